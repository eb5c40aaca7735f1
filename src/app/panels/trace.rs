//! The last instructions, newest first, with what each changed.

use crate::app::look::{Palette, hint, rows};
use crate::app::scene::Memo;
use crate::app::scene::Panel;
use crate::app::scene::Scene;
use crate::app::scene::StateKey;
use crate::debug::{Motion, TraceEntry};
use eframe::egui::Ui;

const LENGTH: u64 = 500;

#[derive(Default)]
pub struct Trace {
    /// Newest first.
    entries: Memo<StateKey, Vec<TraceEntry>>,
}

impl Panel for Trace {
    fn show(&mut self, ui: &mut Ui, scene: &mut Scene) {
        let entries = match scene.is_calm() {
            true => &self.entries.get(scene.state_key(), || {
                scene.run.session.trace(LENGTH).into_iter().rev().collect()
            })[..],
            false => &[],
        };
        let Some(newest) = entries.first() else {
            return hint(
                ui,
                "Whenever the program pauses, the instructions that it last ran are listed here.",
            );
        };
        let digits = newest.moment.to_string().len();
        let width = entries
            .iter()
            .map(|entry| entry.instruction.len())
            .max()
            .unwrap_or(0)
            .min(26);
        rows(ui, entries.len(), None, |ui, row| {
            let (entry, palette) = (&entries[row.index], Palette::of(ui));
            row.text(0, &format!("{:>digits$}", entry.moment), palette.dim);
            row.text_within(digits + 2, width, &entry.instruction, palette.text);
            let start = digits + width + 4;
            row.text_within(
                start,
                row.columns().saturating_sub(start),
                &entry.changes.to_string(),
                palette.changed,
            );
            let name = format!(
                "Step {}: {}. {}",
                entry.moment, entry.instruction, entry.changes
            );
            if row
                .button(ui, row.rect, || name.clone())
                .on_hover_text(format!("{name}\nClick to go back to it."))
                .clicked()
            {
                scene.run.start(Motion::GoTo(entry.moment));
            }
        });
    }
}
