//! The shortcuts, from the table that serves them.

use super::{Stay, close_button};
use crate::app::action::Action;
use crate::app::devices::{Bindings, Purpose};
use crate::app::look::{Palette, hint};
use eframe::egui::{Grid, Ui};

pub fn show(ui: &mut Ui, bindings: &Bindings) -> Stay {
    let stay = ui.horizontal(|ui| {
        ui.heading("Shortcuts");
        ui.weak(concat!("Cyclescope ", env!("CARGO_PKG_VERSION")));
        close_button(ui, "Close")
    });
    hint(
        ui,
        "Click on any value, or on a pixel of the screen, to ask who wrote it. Tab and the arrow keys move between controls, and Escape leaves a text field.",
    );
    let named = Action::all().map(|action| {
        (
            action.shortcut_text(ui),
            action.about().name,
            action.about().meaning,
        )
    });
    let mut entries: Vec<_> = named.filter(|(keys, ..)| !keys.is_empty()).collect();
    entries.insert(
        0,
        (
            bindings.name_for(Purpose::Rewind),
            "Rewind a game",
            "Hold it to run the screen backwards",
        ),
    );
    let columns = ((ui.available_width() / 280.0) as usize).max(1);
    ui.add_space(6.0);
    ui.columns(columns, |uis| {
        for ((index, entries), ui) in entries
            .chunks(entries.len().div_ceil(columns))
            .enumerate()
            .zip(uis)
        {
            Grid::new(index).show(ui, |ui| {
                for (keys, name, meaning) in entries {
                    ui.colored_label(Palette::of(ui).accent, keys);
                    ui.label(*name).on_hover_text(*meaning);
                    ui.end_row();
                }
            });
        }
    });
    stay.inner
}
