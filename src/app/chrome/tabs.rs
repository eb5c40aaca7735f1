//! The row of tabs: the start page's, and one for each document.

use crate::app::action::Action;
use crate::app::document::Document;
use crate::app::look::Palette;
use crate::app::request::Request;
use crate::app::state::App;
use eframe::egui::{Button, Response, RichText, Ui};

pub fn show(ui: &mut Ui, app: &mut App) {
    ui.spacing_mut().item_spacing.x = 0.0;
    ui.spacing_mut().button_padding.x = 6.0;

    let start = ui.selectable_label(app.active.is_none(), "Start");
    if start.on_hover_text(Action::StartPage.tooltip(ui)).clicked() {
        app.actions.push(Action::StartPage);
    }
    for (index, tab) in app.tabs.iter().enumerate() {
        let document = &tab.document;
        let is_in_front = app.active == Some(index);
        ui.add_space(8.0);
        let label = ui.selectable_label(is_in_front, document.title());
        if is_in_front {
            keep_in_sight(ui, &label);
        }
        if label.on_hover_text(place_of(document)).clicked() {
            app.requests.push(Request::Show(document.id));
        }
        if close_button(ui, document).clicked() {
            app.requests.push(Request::Close(document.id));
        }
    }
}

fn place_of(document: &Document) -> String {
    match &document.path {
        Some(path) => path.display().to_string(),
        None => "Not in a file".to_owned(),
    }
}

/// Not while the pointer is on the row, as the user may be scrolling it.
fn keep_in_sight(ui: &Ui, label: &Response) {
    let row = ui.clip_rect();
    let is_cut_off = label.rect.left() < row.left() - 1.0 || label.rect.right() > row.right() + 1.0;
    let could_fit = label.rect.width() < row.width();
    if is_cut_off && could_fit && !ui.rect_contains_pointer(row) {
        label.scroll_to_me(None);
    }
}

fn close_button(ui: &mut Ui, document: &Document) -> Response {
    let cross = RichText::new("×").color(Palette::of(ui).dim);
    ui.add(Button::new(cross))
        .accessible_name(format!("Close {}", document.name()))
        .on_hover_text(Action::CloseTab.tooltip(ui))
}
