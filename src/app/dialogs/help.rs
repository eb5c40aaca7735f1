//! The shortcuts, from the table that serves them.

use super::answer::{Stay, close_button};
use crate::app::action::Action;
use crate::app::devices::{Bindings, Purpose};
use crate::app::look::{Palette, hint};
use eframe::egui::{Context, Grid, Ui};

const ADVICE: &str = "Click on any value, or on a pixel of the screen, to ask who wrote it. \
    Tab and the arrow keys move between controls, and Escape leaves a text field. In the source, \
    Ctrl+I tells what the pointer would, and Alt with ↓ or ↑ goes from problem to problem.";
const NARROWEST_COLUMN: f32 = 280.0;

struct Entry {
    keys: String,
    name: &'static str,
    meaning: &'static str,
}

pub fn show(ui: &mut Ui, bindings: &Bindings) -> Stay {
    let top_row = ui.horizontal(|ui| {
        ui.heading("Shortcuts");
        ui.weak(concat!("Cyclescope ", env!("CARGO_PKG_VERSION")));
        close_button(ui, "Close")
    });
    hint(ui, ADVICE);
    ui.add_space(6.0);

    let entries = entries(ui, bindings);
    let column_count = ((ui.available_width() / NARROWEST_COLUMN) as usize).max(1);
    let column_length = entries.len().div_ceil(column_count);
    ui.columns(column_count, |columns| {
        for (index, part) in entries.chunks(column_length).enumerate() {
            Grid::new(index).show(&mut columns[index], |ui| list(ui, part));
        }
    });
    top_row.inner
}

fn entries(context: &Context, bindings: &Bindings) -> Vec<Entry> {
    let mut entries = vec![Entry {
        keys: bindings.name_for(Purpose::Rewind),
        name: "Rewind a game",
        meaning: "Hold it to run the screen backwards",
    }];
    for action in Action::all() {
        if action.shortcut().is_some() {
            entries.push(Entry {
                keys: action.shortcut_text(context),
                name: action.name(),
                meaning: action.meaning(),
            });
        }
    }
    entries
}

fn list(ui: &mut Ui, entries: &[Entry]) {
    for entry in entries {
        ui.colored_label(Palette::of(ui).accent, &entry.keys);
        ui.label(entry.name).on_hover_text(entry.meaning);
        ui.end_row();
    }
}
