//! Finds the assignments to a scalar of ACSE 1.1 to 1.2.3, which has a word of memory.
//!
//! Between basic blocks it is in that word. A block that touches it loads it if it needs the old
//! value, works on a register, and stores it after its last use, changed or not. So following what
//! is stored backwards leads either to the load, or to the last assignment. There may be earlier
//! ones in the block. Those are told from other uses of the register by the allocator's habits and
//! by the source, and where neither can tell they count as possible.

use super::marked_code::{FIRST_SCRATCH, MarkedCode, Transfer};
use super::whereabouts::{Change, Keeping, Scalar};
use crate::lance::marks::{NO_LINE, Touch, Usage};
use crate::machine::{Address, Location};
use crate::machines::mace::isa::{Register, Unary};
use crate::source::LineNumber;
use std::collections::HashMap;
use std::ops::Range;

/// `usage` is what the source says of it. `None` if the code does not keep it as ACSE's does.
pub fn scalar(code: &MarkedCode, word: Address, usage: Option<&Usage>) -> Option<Scalar> {
    let mut accesses: Vec<(usize, Transfer)> = code.transfers_of(word).collect();
    accesses.retain(|(_, access)| access.operation != Unary::MoveAddress);
    let mut search = Search {
        code,
        word,
        usage,
        accesses,
        changes: HashMap::new(),
    };
    if !search.is_stored_after_every_assignment() {
        return None;
    }
    search.find_changes();
    Some(Scalar {
        keeping: Keeping::Stored(word),
        changes: search.changes,
    })
}

struct Search<'a> {
    code: &'a MarkedCode,
    word: Address,
    usage: Option<&'a Usage>,
    /// Its loads and stores with their indexes, in order.
    accesses: Vec<(usize, Transfer)>,
    changes: HashMap<usize, Change>,
}

impl Search<'_> {
    /// Whether it has a `STORE` at `index`, or later in the same block.
    fn is_stored_from(&self, index: usize) -> bool {
        let block = self.code.outline.block_around(index);
        let first = self.accesses.partition_point(|&(at, _)| at < index);
        let after_last = self.accesses.partition_point(|&(at, _)| at < block.end);
        let mut later = self.accesses[first..after_last].iter();
        later.any(|(_, access)| access.operation == Unary::Store)
    }

    /// A back end that was changed to keep values in registers between blocks cannot be followed.
    fn is_stored_after_every_assignment(&self) -> bool {
        for line in self.usage.into_iter().flat_map(Usage::assignments) {
            if let Some(on_line) = self.code.by_line.get(&line)
                && !on_line.iter().any(|&index| self.is_stored_from(index))
            {
                return false;
            }
        }
        true
    }

    /// Unless it is spilled, a variable has a register to itself from its first access to its last.
    fn owns_register(&self) -> bool {
        let (Some(&(first, access)), Some(&(last, _))) =
            (self.accesses.first(), self.accesses.last())
        else {
            return false;
        };
        let register = access.register;
        let has_others = self
            .accesses
            .iter()
            .any(|(_, other)| other.register != register);
        if has_others || register >= FIRST_SCRATCH {
            return false;
        }
        // A value that is never stored to the variable must belong to something else.
        let mut writes =
            (first..last).filter(|&index| self.code.written_by(index) == Some(register));
        writes.all(|index| self.is_stored_from(index))
    }

    fn find_changes(&mut self) {
        let owns_register = self.owns_register();
        let mut after_last_access = 0;
        for (position, (index, access)) in self.accesses.clone().into_iter().enumerate() {
            let start = after_last_access.max(self.code.outline.block_around(index).start);
            after_last_access = index + 1;
            if access.operation != Unary::Store {
                continue;
            }
            if owns_register && position > 0 {
                self.note_every_write(start..index, access.register);
            } else if let Some(last) = self.origin_of_stored(start, index, access.register) {
                // A faulty compiler may store what an earlier line left in the register.
                if self.touch_on(self.code.lines[last]) == Touch::Never {
                    self.changes.insert(last, Change::Possible);
                } else {
                    self.note_certain(last);
                }
                self.note_earlier_writes(start, last, access.register);
            }
        }
    }

    fn note_every_write(&mut self, stretch: Range<usize>, register: Register) {
        for index in stretch {
            if self.code.written_by(index) == Some(register) && !self.code.is_half_done(index) {
                self.note_certain(index);
            }
        }
    }

    fn note_certain(&mut self, index: usize) {
        if let Some(register) = self.code.written_by(index) {
            self.changes.insert(index, Change::Certain(register));
        }
    }

    /// The instruction from `start` on that made what `store` stores, through any spills. `None` if
    /// the value is older.
    fn origin_of_stored(&self, start: usize, store: usize, register: Register) -> Option<usize> {
        let mut place = Location::Register(register.0);
        for index in (start..store).rev() {
            let transfer = self.code.transfer(index);
            if let Some(spill) = transfer
                && spill.operation == Unary::Store
                && place == Location::Memory(spill.address)
            {
                place = Location::Register(spill.register.0);
            } else if let Some(written) = self.code.written_by(index)
                && place == Location::Register(written.0)
            {
                match transfer {
                    Some(load) if self.is_reload(load, start, index) => {
                        place = Location::Memory(load.address);
                    }
                    _ => return Some(index),
                }
            }
        }
        None
    }

    /// Whether `load`, which is at `index`, fetches what was spilled since `start`.
    fn is_reload(&self, load: Transfer, start: usize, index: usize) -> bool {
        let is_spill = |earlier| {
            let transfer = self.code.transfer(earlier);
            self.code.is(earlier, Unary::Store)
                && transfer.is_some_and(|store| store.address == load.address)
        };
        load.operation == Unary::Load && load.address != self.word && (start..index).any(is_spill)
    }

    /// Judges the writes from `start` up to `last`, which is the block's last assignment.
    fn note_earlier_writes(&mut self, start: usize, last: usize, register: Register) {
        let is_spilled = register >= FIRST_SCRATCH;
        let mut settled_line = self.code.lines[last];
        for index in (start..last).rev() {
            let transfer = self.code.transfer(index);
            // Before another variable was stored from the register, it was that one's.
            if transfer.is_some_and(|other| other.register == register)
                && self.code.is(index, Unary::Store)
                && !is_spilled
            {
                return;
            }
            let may_be_ours = match self.code.written_by(index) {
                Some(written) if is_spilled => written >= FIRST_SCRATCH,
                written => written == Some(register),
            };
            if !may_be_ours || transfer.is_some() || self.code.is_half_done(index) {
                continue;
            }
            let line = self.code.lines[index];
            match self.touch_on(line) {
                Touch::Never => {}
                Touch::AssignsOnce if line == settled_line => {}
                Touch::AssignsOnce if self.ends_line(index) => {
                    settled_line = line;
                    self.note_certain(index);
                }
                Touch::AssignsOnce | Touch::Unknown => {
                    self.changes.insert(index, Change::Possible);
                }
            }
        }
    }

    /// Whether only loads and stores follow the instruction on its line.
    fn ends_line(&self, index: usize) -> bool {
        let on_line = &self.code.by_line[&self.code.lines[index]];
        let mut later = on_line.iter().filter(|&&other| other > index);
        later.all(|&other| self.code.transfer(other).is_some())
    }

    fn touch_on(&self, line: LineNumber) -> Touch {
        match self.usage {
            Some(usage) if line != NO_LINE => usage.touch_on(line),
            _ => Touch::Unknown,
        }
    }
}
