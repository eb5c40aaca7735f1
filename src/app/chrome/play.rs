//! The window without the debugger: the screen and its keys, or the console of a machine that has
//! no screen.

use super::action_button;
use super::toolbar::run_button;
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
    self, Align, Button, CentralPanel, FontId, Frame, Layout, Slider, TextFormat, Ui,
};

pub fn toolbar(ui: &mut Ui, run: &mut Run, settings: &mut Settings, actions: &mut Vec<Action>) {
    ui.horizontal(|ui| {
        action_button(
            ui,
            run_button(ui, run),
            Action::Move(Direction::Forward, Reach::Run),
            actions,
        );
        action_button(ui, Button::new("Restart"), Action::Restart, actions);
        if run.session.program().model.arcade.is_none() {
            return;
        }
        for action in [Action::QuickSave, Action::QuickLoad] {
            action_button(ui, Button::new(action.about().name), action, actions);
        }
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            ui.spacing_mut().slider_width = (ui.available_width() - 64.0).clamp(24.0, 100.0);
            let volume = ui.add(Slider::new(&mut settings.volume, 0.0..=1.0).show_value(false));
            volume.accessible_name("Volume").on_hover_text("Volume");
            action_button(
                ui,
                Button::new(if settings.is_muted { "Muted" } else { "Mute" })
                    .selected(settings.is_muted),
                Action::Mute,
                actions,
            );
        });
    });
}

pub fn show(ui: &mut Ui, panels: &mut Panels, scene: &mut Scene) {
    let padded = Frame::NONE.fill(Palette::of(ui).panel).inner_margin(8);
    if scene.session().program().model.arcade.is_none() {
        CentralPanel::default()
            .frame(padded)
            .show(ui, |ui| panels.show(PanelKind::Console, ui, scene));
        return;
    }
    if !scene.session().scrollback().text.is_empty() {
        let console = egui::Panel::bottom("output")
            .frame(padded)
            .resizable(true)
            .default_size(120.0);
        console.show(ui, |ui| panels.show(PanelKind::Console, ui, scene));
    }
    egui::Panel::bottom("keys")
        .show_separator_line(false)
        .show(ui, |ui| {
            ui.vertical_centered(|ui| ui.label(legend(scene, Palette::of(ui))));
            panels::keypad(ui, scene);
            ui.add_space(4.0);
        });
    CentralPanel::no_frame().show(ui, |ui| panels::screen(ui, scene, ui.available_size()));
}

/// The game's keys, by the names that they have on the user's keyboard.
fn legend(scene: &Scene, palette: &Palette) -> LayoutJob {
    let name = |purpose| scene.settings.bindings.name_for(purpose);
    let keys = |keys: &[u8]| {
        keys.iter()
            .map(|&key| name(Purpose::Keypad(key)))
            .collect::<Vec<_>>()
            .join("\u{A0}")
    };
    let own = scene
        .run
        .header
        .controls
        .iter()
        .map(|control| (keys(&control.keys), control.action.as_str()));
    let common = [
        (name(Purpose::Rewind), "hold to rewind"),
        ("F12".to_owned(), "debugger"),
    ];
    let mut job = LayoutJob::default();
    for (index, (keys, meaning)) in own.chain(common).enumerate() {
        let font = FontId::proportional(14.0);
        job.append(
            &format!("{}{keys}", if index > 0 { "       " } else { "" }),
            0.0,
            TextFormat::simple(font.clone(), palette.accent),
        );
        job.append(
            &format!("  {meaning}").replace(' ', "\u{A0}"),
            0.0,
            TextFormat::simple(font, palette.dim),
        );
    }
    job
}
