//! The last instructions, newest first, with what each changed.

use crate::app::look::{Palette, Row, hint, rows};
use crate::app::scene::{Memo, Panel, Scene, StateKey};
use crate::debug::{Motion, TraceEntry};
use eframe::egui::Ui;

const LENGTH: u64 = 500;
/// The most columns that an instruction's text takes.
const WIDEST_INSTRUCTION: usize = 26;

#[derive(Default)]
pub struct Trace {
    /// Oldest first.
    entries: Memo<StateKey, Vec<TraceEntry>>,
}

/// How many characters wide each column of the table is.
#[derive(Clone, Copy)]
struct Widths {
    moment: usize,
    instruction: usize,
}

impl Panel for Trace {
    fn show(&mut self, ui: &mut Ui, scene: &mut Scene) {
        let mut entries: &[TraceEntry] = &[];
        if scene.is_calm() {
            let state = scene.state_key();
            entries = self
                .entries
                .get_or_compute(state, || scene.session_mut().trace(LENGTH));
        }
        let Some(newest) = entries.last() else {
            hint(
                ui,
                "Whenever the program pauses, the instructions that it last ran are listed here.",
            );
            return;
        };
        let longest = entries.iter().map(|entry| entry.instruction.len()).max();
        let widths = Widths {
            moment: newest.moment.to_string().len(),
            instruction: longest.unwrap_or(0).min(WIDEST_INSTRUCTION),
        };
        rows(ui, entries.len(), None, |ui, row| {
            let entry = &entries[entries.len() - 1 - row.index];
            show_entry(ui, scene, row, entry, widths);
        });
    }
}

fn show_entry(ui: &Ui, scene: &mut Scene, row: &Row, entry: &TraceEntry, widths: Widths) {
    let palette = Palette::of(ui);
    let moment = format!("{:>width$}", entry.moment, width = widths.moment);
    row.text(0, &moment, palette.dim);

    let column = widths.moment + 2;
    row.text_within(column, widths.instruction, &entry.instruction, palette.text);

    let column = column + widths.instruction + 2;
    let changes = entry.changes.to_string();
    row.text_within(
        column,
        row.columns().saturating_sub(column),
        &changes,
        palette.changed,
    );

    let name = format!("Step {}: {}. {changes}", entry.moment, entry.instruction);
    let button = row.button(ui, row.rect, || name.clone());
    if button
        .on_hover_text(format!("{name}\nClick to go back to it."))
        .clicked()
    {
        scene.run.start(Motion::GoTo(entry.moment));
    }
}
