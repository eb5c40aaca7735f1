//! How an instruction changed what is watched.

use crate::debug::{Value, View};
use crate::machine::{Address, Bits, Change, spell};
use std::fmt;
use std::ops::Range;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Difference {
    /// What was watched, or the element or field of it that changed.
    pub place: String,
    /// `None` if it had no value: it did not exist yet, or was not available.
    pub old: Option<i64>,
    pub new: i64,
    /// The machine's word that is no number, if it has one.
    pub undefined: Option<i64>,
}

/// Such as "from 3 to 4".
impl fmt::Display for Difference {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        if let Some(old) = self.old {
            write!(out, "from {} ", spell(old, self.undefined))?;
        }
        write!(out, "to {}", spell(self.new, self.undefined))
    }
}

impl Difference {
    /// What one write did to `whole`, which is called `name`. `None` if it changed none of it.
    pub(super) fn by_write(view: &View, name: &str, whole: Value, write: &Change) -> Option<Self> {
        let mut written = overlap(view, whole, write);
        let first_changed = written.find(|&address| flipped_at(address, view, write) != 0)?;
        Self::at(first_changed, view, name, whole, write)
    }

    /// The same for a write that gives `whole` a first value, whatever the memory held before.
    pub(super) fn by_first_write(
        view: &View,
        name: &str,
        whole: Value,
        write: &Change,
    ) -> Option<Self> {
        let first_written = overlap(view, whole, write).next()?;
        let difference = Self::at(first_written, view, name, whole, write)?;
        Some(Self {
            old: None,
            ..difference
        })
    }

    /// The write has already happened, and may cover only some of a number's cells. So the old
    /// value is found by flipping back the bits that the write flipped.
    fn at(cell: Address, view: &View, name: &str, whole: Value, write: &Change) -> Option<Self> {
        let part = view.part_holding(whole, Value::cell_at(cell));
        let new = view.number(part.value).ok()?;
        let start = view.addresses(part.value).start;
        let cell_bits = u32::from(view.program.model.data.cell_bits);
        let mut old_bits = (new as Bits) & view.word_mask();
        for address in overlap(view, part.value, write) {
            let position = (address - start).saturating_mul(cell_bits);
            old_bits ^= flipped_at(address, view, write).unbounded_shl(position);
        }
        Some(Self {
            place: format!("{name}{}", part.selector),
            old: Some(view.interpret(old_bits, part.value.shape)),
            new,
            undefined: view.program.model.undefined,
        })
    }
}

/// The cells of `value` that were written.
fn overlap(view: &View, value: Value, write: &Change) -> Range<Address> {
    let watched = view.addresses(value);
    let written = write.place.addresses();
    watched.start.max(written.start)..watched.end.min(written.end)
}

/// The bits that `write` changed in one of its cells.
fn flipped_at(address: Address, view: &View, write: &Change) -> Bits {
    let index = address - write.place.addresses().start;
    view.program
        .model
        .data
        .cell_of(write.old ^ write.new, index)
}
