//! The buttons that more than one bar or page has.

use crate::app::action::Action;
use crate::app::look::Palette;
use crate::app::request::Request;
use crate::app::run::Run;
use crate::machines::Dialect;
use eframe::egui::{Button, RichText, Ui, vec2};

/// Shows `button`, which asks for `action`, under that action's name and with its tooltip.
pub fn action_button(ui: &mut Ui, button: Button, action: Action, actions: &mut Vec<Action>) {
    let response = ui.add(button).accessible_name(action.name());
    if response.on_hover_text(action.tooltip(ui)).clicked() {
        actions.push(action);
    }
}

/// It keeps its width as it turns from Run to Pause.
pub fn run_button(ui: &Ui, run: &Run) -> Button<'static> {
    let palette = Palette::of(ui);
    let text = if run.session.is_moving() {
        "Pause"
    } else {
        "Run ▶"
    };
    Button::new(RichText::new(text).color(palette.chrome))
        .fill(palette.accent)
        .min_size(vec2(60.0, 0.0))
}

/// A menu entry for each language.
pub fn new_file_buttons(ui: &mut Ui, requests: &mut Vec<Request>) {
    for dialect in Dialect::all() {
        let extension = format!(".{}", dialect.language.extension);
        let button = Button::new(dialect.language.name).shortcut_text(extension);
        if ui.add(button).clicked() {
            requests.push(Request::New(dialect));
            ui.close();
        }
    }
}
