//! The stack as frames of cells, newest first, with the registers that point into it.

use super::inspector::{Subject, value_cell};
use crate::app::look::{Palette, hint, rows};
use crate::app::scene::Panel;
use crate::app::scene::Scene;
use crate::debug::{Value, routine_name};
use crate::machine::{Address, Growth, Place, StackView};
use eframe::egui::{Rect, Ui, vec2};
use std::ops::Range;

pub struct Stack;

enum Entry {
    Heading(Option<Address>),
    /// A word of a frame.
    Word(Range<Address>),
    /// Where a register points outside the frames.
    Free(Range<Address>),
}

impl Panel for Stack {
    fn show(&mut self, ui: &mut Ui, scene: &mut Scene) {
        let Some(stack) = scene.session().machine().stack() else {
            return hint(ui, "The program is not using a stack here.");
        };
        let model = scene.session().program().model;
        let entries = entries(
            &stack,
            model.cells_per_word.into(),
            model.data.last_address + 1,
        );
        let symbols: Vec<_> = scene
            .view()
            .symbols()
            .into_iter()
            .map(|symbol| (symbol.address, symbol.name))
            .collect();
        let digits = stack
            .pointers
            .iter()
            .map(|(_, address)| address.to_string().len())
            .max()
            .unwrap_or(0)
            .max(3);
        let value_width = scene
            .settings
            .radix
            .format(-9999, model.word_bits())
            .len()
            .max(6);
        rows(ui, entries.len(), None, |ui, row| {
            let (view, palette) = (scene.view(), Palette::of(ui));
            let addresses = match &entries[row.index] {
                &Entry::Heading(routine) => {
                    row.fill(palette.control);
                    return row.text_within(
                        1,
                        row.columns(),
                        &routine_name(view.program, routine),
                        palette.text,
                    );
                }
                Entry::Word(addresses) => {
                    let edge = Rect::from_min_size(row.rect.min, vec2(2.0, row.rect.height()));
                    row.painter.rect_filled(edge, 0.0, palette.control);
                    row.painter.hline(
                        row.cell(digits + 2, value_width + 1).x_range(),
                        row.rect.bottom(),
                        (1.0, palette.line),
                    );
                    addresses
                }
                Entry::Free(addresses) => addresses,
            };
            row.text(1, &format!("{:>digits$}", addresses.start), palette.dim);
            let pointing = stack
                .pointers
                .iter()
                .filter(|(_, address)| addresses.contains(address));
            let pointers: String = pointing
                .map(|&(id, _)| format!("◀{} ", view.place_name(Place::Register(id))))
                .collect();
            let named = symbols
                .iter()
                .filter(|(address, _)| addresses.contains(address))
                .map(|(_, name)| name.as_str());
            // A note that covers several words stands at the first of them.
            let above = row
                .index
                .checked_sub(1)
                .and_then(|index| match &entries[index] {
                    Entry::Word(above) => Some(above.start),
                    _ => None,
                });
            let starts_here = |noted: &Range<Address>| {
                noted.contains(&addresses.start) && !above.is_some_and(|at| noted.contains(&at))
            };
            let noted = stack
                .notes
                .iter()
                .filter(|(noted, _)| starts_here(noted))
                .map(|&(_, note)| note);
            let start = digits + value_width + 4;
            row.text(start, &pointers, palette.current);
            let start = start + pointers.chars().count();
            row.remark(
                ui,
                start,
                &named.chain(noted).collect::<Vec<_>>().join(", "),
                palette.dim,
            );
            if let Entry::Word(_) = entries[row.index] {
                let value = if addresses.len() == usize::from(model.cells_per_word) {
                    Value::word_at(addresses.start)
                } else {
                    Value::cell_at(addresses.start)
                };
                let (name, text) = (
                    format!("[{}]", addresses.start),
                    view.format(value, scene.settings.radix),
                );
                value_cell(
                    ui,
                    scene,
                    row,
                    (digits + 2, value_width),
                    Subject::Fixed(&name),
                    value,
                    &text,
                );
            }
        });
    }
}

fn entries(stack: &StackView, word: Address, memory_end: Address) -> Vec<Entry> {
    let is_free = |address: &Address| {
        *address < memory_end && !stack.frames.iter().any(|it| it.addresses.contains(address))
    };
    let mut free: Vec<_> = stack
        .pointers
        .iter()
        .map(|&(_, address)| address)
        .filter(is_free)
        .collect();
    free.sort_unstable();
    free.dedup();
    let mut entries: Vec<_> = free
        .into_iter()
        .map(|address| Entry::Free(address..address + 1))
        .collect();
    for frame in stack.frames.iter().rev() {
        let Range { start, end } = frame.addresses;
        // Words are counted from the top, which need not be aligned; odd cells are left at the
        // bottom.
        let aligned = start + end.saturating_sub(start) % word;
        let words = (aligned..end)
            .step_by(word as usize)
            .map(|at| at..at + word);
        let mut cells: Vec<_> = (start..aligned)
            .map(|at| at..at + 1)
            .chain(words)
            .map(Entry::Word)
            .collect();
        if stack.growth == Growth::Up {
            cells.reverse();
        }
        entries.push(Entry::Heading(frame.routine));
        entries.extend(cells);
    }
    entries
}
