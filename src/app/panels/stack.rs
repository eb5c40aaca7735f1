//! The stack as frames of cells, newest first, with the registers that point into it.

use super::inspector::{Subject, value_cell};
use crate::app::look::{Palette, Row, hint, rows};
use crate::app::scene::{Panel, Scene};
use crate::debug::{Radix, Symbol, Value, View, routine_name};
use crate::machine::{Address, Growth, Place, Space, StackFrame, StackView};
use eframe::egui::Ui;
use std::ops::Range;

pub struct Stack;

/// A row of the list.
enum Entry {
    /// The start of a frame, with the address of its routine.
    Heading(Option<Address>),
    /// A word of a frame, or an odd cell.
    Slot(Range<Address>),
    /// Where a register points outside the frames.
    Free(Address),
}

impl Panel for Stack {
    fn show(&mut self, ui: &mut Ui, scene: &mut Scene) {
        let Some(stack) = scene.session().machine().stack() else {
            hint(ui, "The program is not using a stack here.");
            return;
        };
        let view = scene.view();
        let addresses = stack.pointers.iter().map(|&(_, address)| address);
        let highest = addresses.max().unwrap_or(0);
        let model = view.program.model;
        let typical_value = match model.undefined {
            Some(word) if scene.settings.radix == Radix::Signed => model.spell(word),
            _ => scene.settings.radix.format(-9999, model.word_bits()),
        };
        let sheet = Sheet {
            entries: entries(&stack, &view),
            symbols: view.symbols(),
            address_width: model.spell_address(highest).len().max(3),
            value_width: typical_value.len().max(6),
            stack,
        };
        rows(ui, sheet.entries.len(), None, |ui, row| {
            sheet.show_row(ui, scene, row)
        });
    }
}

/// What every row needs to know.
struct Sheet {
    stack: StackView,
    entries: Vec<Entry>,
    symbols: Vec<Symbol>,
    /// How many columns an address takes.
    address_width: usize,
    value_width: usize,
}

impl Sheet {
    fn show_row(&self, ui: &Ui, scene: &mut Scene, row: &Row) {
        let palette = Palette::of(ui);
        match &self.entries[row.index] {
            Entry::Heading(routine) => {
                let name = routine_name(scene.session().program(), *routine);
                row.fill(palette.control);
                row.text_within(1, row.columns(), &name, palette.text);
            }
            Entry::Free(address) => self.show_captions(ui, scene, row, &(*address..address + 1)),
            Entry::Slot(addresses) => {
                row.edge(palette.control);
                let slot = row.cell(self.address_width + 2, self.value_width + 1);
                row.painter
                    .hline(slot.x_range(), slot.bottom(), (1.0, palette.line));
                self.show_captions(ui, scene, row, addresses);
                self.show_value(ui, scene, row, addresses);
            }
        }
    }

    /// The address on the left. On the right, the registers that point here, and what is kept here.
    fn show_captions(&self, ui: &Ui, scene: &Scene, row: &Row, addresses: &Range<Address>) {
        let palette = Palette::of(ui);
        let width = self.address_width;
        let start = scene.spell_address(addresses.start);
        row.text(1, &format!("{start:>width$}"), palette.dim);

        let mut pointers = String::new();
        for (id, address) in &self.stack.pointers {
            if addresses.contains(address) {
                pointers += &format!("◀{} ", scene.view().place_name(Place::Register(*id)));
            }
        }
        let column = self.address_width + self.value_width + 4;
        row.text(column, &pointers, palette.current);
        let remark = self.names_at(row.index, addresses).join(", ");
        row.remark(ui, column + pointers.chars().count(), &remark, palette.dim);
    }

    fn names_at(&self, index: usize, addresses: &Range<Address>) -> Vec<&str> {
        let mut names = Vec::new();
        for symbol in &self.symbols {
            if addresses.contains(&symbol.address) {
                names.push(symbol.name.as_str());
            }
        }
        for (noted, note) in &self.stack.notes {
            // A note that covers several words stands at the first of them.
            let covers_row_above = match self.entries[..index].last() {
                Some(Entry::Slot(above)) => noted.contains(&above.start),
                _ => false,
            };
            if noted.contains(&addresses.start) && !covers_row_above {
                names.push(note);
            }
        }
        names
    }

    fn show_value(&self, ui: &Ui, scene: &mut Scene, row: &Row, addresses: &Range<Address>) {
        let cells_per_word = scene.session().program().model.cells_per_word;
        let value = if addresses.len() == usize::from(cells_per_word) {
            Value::word_at(addresses.start)
        } else {
            Value::cell_at(addresses.start)
        };
        let name = format!("[{}]", scene.spell_address(addresses.start));
        let text = scene.view().format(value, scene.settings.radix);
        let start = self.address_width + 2;
        let columns = start..start + self.value_width;
        value_cell(ui, scene, row, columns, Subject::fixed(&name, value), &text);
    }
}

fn entries(stack: &StackView, view: &View) -> Vec<Entry> {
    let mut free = Vec::new();
    for (_, address) in &stack.pointers {
        let exists = view.machine.peek(Space::Data, *address).is_some();
        let is_in_frame = stack
            .frames
            .iter()
            .any(|frame| frame.addresses.contains(address));
        if exists && !is_in_frame {
            free.push(*address);
        }
    }
    free.sort_unstable();
    free.dedup();

    let mut entries: Vec<Entry> = free.into_iter().map(Entry::Free).collect();
    for frame in stack.frames.iter().rev() {
        let mut slots = slots_of(frame, view.program.model.cells_per_word.into());
        if stack.growth == Growth::Up {
            slots.reverse();
        }
        entries.push(Entry::Heading(frame.routine));
        entries.extend(slots);
    }
    entries
}

/// Lowest first. Words are counted from the frame's end, which need not be aligned, so any odd
/// cells are at its start.
fn slots_of(frame: &StackFrame, cells_per_word: Address) -> Vec<Entry> {
    let Range { start, end } = frame.addresses;
    let first_word = start + end.saturating_sub(start) % cells_per_word;
    let mut slots = Vec::new();
    for address in start..first_word {
        slots.push(Entry::Slot(address..address + 1));
    }
    for address in (first_word..end).step_by(cells_per_word as usize) {
        slots.push(Entry::Slot(address..address + cells_per_word));
    }
    slots
}
