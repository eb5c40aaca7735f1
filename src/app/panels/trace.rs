//! The last instructions, newest first, with what each changed.

use super::{Follower, Panel, Scene};
use crate::app::look::{Palette, hint, rows};
use crate::debug::{Motion, TraceEntry};
use eframe::egui::Ui;

const LENGTH: u64 = 500;

#[derive(Default)]
pub struct Trace {
    entries: Vec<TraceEntry>,
    follower: Follower,
}

impl Panel for Trace {
    fn show(&mut self, ui: &mut Ui, scene: &mut Scene) {
        if self.follower.has_moved(scene) {
            self.entries = scene.document.session.trace(LENGTH);
            self.entries.reverse();
        }
        let Some(newest) = self.entries.first().filter(|_| scene.is_calm()) else {
            return hint(ui, "Whenever the program pauses, the instructions that it last ran are listed here.");
        };
        let digits = newest.moment.to_string().len();
        let width = self.entries.iter().map(|entry| entry.instruction.len()).max().unwrap_or(0).min(26);
        rows(ui, self.entries.len(), None, |ui, row| {
            let (entry, palette) = (&self.entries[row.index], Palette::of(ui));
            row.text(0, &format!("{:>digits$}", entry.moment), palette.dim);
            row.text_within(digits + 2, width, &entry.instruction, palette.text);
            let start = digits + width + 4;
            row.text_within(start, row.columns().saturating_sub(start), &entry.changes, palette.changed);
            let name = format!("Step {}: {}. {}", entry.moment, entry.instruction, entry.changes);
            if row
                .button(ui, row.rect, || name.clone())
                .on_hover_text(format!("{name}\nClick to go back to it."))
                .clicked()
            {
                scene.document.start(Motion::GoTo(entry.moment));
            }
        });
    }
}
