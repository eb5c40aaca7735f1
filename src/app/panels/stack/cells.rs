//! Cuts the memory of one frame into the rows that are drawn.
//!
//! A variable is a row, or a row for each of its parts. What lies between variables is cut into
//! words. Of a long stretch only the ends are shown, and whatever is pointed at.

use crate::debug::{Value, View};
use crate::machine::{Address, Type};
use std::collections::BTreeSet;
use std::ops::Range;

/// A stretch of up to this many rows is shown whole.
const LONGEST_UNFOLDED: usize = 10;
const SHOWN_AT_EACH_END: usize = 3;
/// An array of arrays of structs is not taken further apart than this.
const DEEPEST_PART: usize = 3;

#[derive(Clone, Debug)]
pub struct Row {
    /// Empty for a variable that is not in memory.
    pub addresses: Range<Address>,
    pub contents: Contents,
    /// Of the variable or its part. Empty if it has none.
    pub name: String,
    /// Such as "return address", or "in $r0".
    pub remark: String,
    pub points_to: Option<Address>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Contents {
    Value(Value),
    /// It stands for this many rows.
    Folded(usize),
    Unknown,
}

impl Row {
    pub fn of(value: Value, name: String, view: &View) -> Self {
        let mut points_to = None;
        if let Some(Type::Pointer(_)) = view.declared(value.shape)
            && let Ok(number @ 1..) = view.number(value)
        {
            points_to = view.address(number).ok();
        }
        Self {
            addresses: view.addresses(value),
            contents: Contents::Value(value),
            name,
            remark: String::new(),
            points_to,
        }
    }

    pub const fn nameless(addresses: Range<Address>, contents: Contents) -> Self {
        Self {
            addresses,
            contents,
            name: String::new(),
            remark: String::new(),
            points_to: None,
        }
    }
}

pub struct Cutter<'a> {
    pub view: View<'a>,
    /// The addresses that must not be folded away.
    pub wanted: &'a BTreeSet<Address>,
    /// Lowest first.
    pub rows: Vec<Row>,
}

impl Cutter<'_> {
    /// `variables` are in order of address.
    pub fn add_frame(&mut self, frame: Range<Address>, variables: &[(String, Value)]) {
        let mut next = frame.start;
        for (name, value) in variables {
            let own = self.view.addresses(*value);
            if own.start >= next && own.end <= frame.end {
                self.add_words(next..own.start);
                self.add_variable(name, *value, 0);
                next = own.end;
            }
        }
        self.add_words(next..frame.end);
    }

    pub fn add_variable(&mut self, name: &str, value: Value, depth: usize) {
        if !self.view.is_aggregate(value) || depth == DEEPEST_PART {
            self.rows.push(Row::of(value, name.to_owned(), &self.view));
            return;
        }
        let whole = self.view.addresses(value);
        let count = self.view.part_count(value);
        let mut next = whole.start;
        let mut next_index = 0;
        for index in self.indexes_to_show(&whole, count) {
            let Some(part) = self.view.part(value, index) else {
                break;
            };
            let own = self.view.addresses(part.value);
            self.fold(next..own.start, index - next_index);
            self.add_variable(&format!("{name}{}", part.selector), part.value, depth + 1);
            next = own.end;
            next_index = index + 1;
        }
    }

    /// Words are counted from the end, which need not be aligned, so any odd cells come first.
    pub fn add_words(&mut self, addresses: Range<Address>) {
        let size = Address::from(self.view.program.model.cells_per_word);
        let first_word = addresses.start + addresses.len() as Address % size;
        for address in addresses.start..first_word {
            self.rows
                .push(Row::of(Value::cell_at(address), String::new(), &self.view));
        }
        let words = first_word..addresses.end;
        let mut next = first_word;
        for index in self.indexes_to_show(&words, words.len() / size as usize) {
            let address = first_word + index as Address * size;
            self.fold(next..address, ((address - next) / size) as usize);
            self.rows
                .push(Row::of(Value::word_at(address), String::new(), &self.view));
            next = address + size;
        }
    }

    fn fold(&mut self, addresses: Range<Address>, count: usize) {
        if count > 0 {
            self.rows
                .push(Row::nameless(addresses, Contents::Folded(count)));
        }
    }

    /// Of `count` equal parts of `whole`.
    fn indexes_to_show(&self, whole: &Range<Address>, count: usize) -> BTreeSet<usize> {
        if count <= LONGEST_UNFOLDED || whole.is_empty() {
            return (0..count.min(LONGEST_UNFOLDED)).collect();
        }
        let mut indexes: BTreeSet<usize> = (0..SHOWN_AT_EACH_END).collect();
        indexes.extend(count - SHOWN_AT_EACH_END..count);
        let size = (whole.len() / count).max(1);
        for address in self.wanted.range(whole.clone()).take(2 * LONGEST_UNFOLDED) {
            indexes.insert(((address - whole.start) as usize / size).min(count - 1));
        }
        indexes
    }
}
