//! The window without the debugger: the screen and its keys, or the console of a machine that has
//! no screen.

use super::buttons::{action_button, run_button};
use crate::app::action::{Action, Reach};
use crate::app::devices::Purpose;
use crate::app::layout::PanelKind;
use crate::app::look::Palette;
use crate::app::panels::{self, Panels};
use crate::app::run::Run;
use crate::app::scene::Scene;
use crate::app::storage::Settings;
use crate::debug::Direction;
use eframe::egui::text::LayoutJob;
use eframe::egui::{
    Align, Button, CentralPanel, FontId, Frame, Layout, Panel, Slider, TextFormat, Ui,
};

/// A line is never broken at this blank.
const FIXED_BLANK: &str = "\u{A0}";

pub fn toolbar(ui: &mut Ui, run: &mut Run, settings: &mut Settings, actions: &mut Vec<Action>) {
    ui.horizontal(|ui| {
        let play = Action::Move(Direction::Forward, Reach::Run);
        action_button(ui, run_button(ui, run), play, actions);
        action_button(ui, Button::new("Restart"), Action::Restart, actions);
        if run.session.program().model.arcade.is_none() {
            return;
        }
        for action in [Action::QuickSave, Action::QuickLoad] {
            action_button(ui, Button::new(action.name()), action, actions);
        }
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            sound_controls(ui, settings, actions);
        });
    });
}

fn sound_controls(ui: &mut Ui, settings: &mut Settings, actions: &mut Vec<Action>) {
    ui.spacing_mut().slider_width = (ui.available_width() - 64.0).clamp(24.0, 100.0);
    let volume = ui.add(Slider::new(&mut settings.volume, 0.0..=1.0).show_value(false));
    volume.accessible_name("Volume").on_hover_text("Volume");

    let text = if settings.is_muted { "Muted" } else { "Mute" };
    let mute = Button::new(text).selected(settings.is_muted);
    action_button(ui, mute, Action::Mute, actions);
}

pub fn show(ui: &mut Ui, panels: &mut Panels, scene: &mut Scene) {
    let padded = Frame::NONE.fill(Palette::of(ui).panel).inner_margin(8);
    if scene.session().program().model.arcade.is_none() {
        let console = CentralPanel::default().frame(padded);
        console.show(ui, |ui| panels.show(PanelKind::Console, ui, scene));
        return;
    }
    if !scene.session().scrollback().text.is_empty() {
        let console = Panel::bottom("output")
            .frame(padded)
            .resizable(true)
            .default_size(120.0);
        console.show(ui, |ui| panels.show(PanelKind::Console, ui, scene));
    }
    let keys = Panel::bottom("keys").show_separator_line(false);
    keys.show(ui, |ui| {
        let legend = legend(scene, Palette::of(ui));
        ui.vertical_centered(|ui| ui.label(legend));
        panels::keypad(ui, scene);
        ui.add_space(4.0);
    });
    CentralPanel::no_frame().show(ui, |ui| panels::screen(ui, scene, ui.available_size()));
}

/// The game's keys, by the names that they have on the user's keyboard.
fn legend(scene: &Scene, palette: &Palette) -> LayoutJob {
    let bindings = &scene.settings.bindings;
    let mut legend = LayoutJob::default();
    for control in &scene.run.header.controls {
        let mut names = Vec::new();
        for &key in &control.keys {
            names.push(bindings.name_for(Purpose::Keypad(key)));
        }
        let keys = names.join(FIXED_BLANK);
        add_entry(&mut legend, &keys, &control.action, palette);
    }
    let rewind = bindings.name_for(Purpose::Rewind);
    add_entry(&mut legend, &rewind, "hold to rewind", palette);
    add_entry(&mut legend, "F12", "debugger", palette);
    legend
}

/// The legend wraps only between entries.
fn add_entry(legend: &mut LayoutJob, keys: &str, meaning: &str, palette: &Palette) {
    let font = FontId::proportional(14.0);
    let key_format = TextFormat::simple(font.clone(), palette.accent);
    let meaning_format = TextFormat::simple(font, palette.dim);

    let gap = if legend.is_empty() { "" } else { "       " };
    legend.append(&format!("{gap}{keys}"), 0.0, key_format);
    let meaning = format!("  {meaning}").replace(' ', FIXED_BLANK);
    legend.append(&meaning, 0.0, meaning_format);
}
