//! Things that a machine allows, and a learner seldom means.
//!
//! This is shadow memory, as in Valgrind: beside each cell of the machine it keeps whether the cell
//! holds code, holds data, or has never been written. Each read and write is checked against that.

use super::address_table::AddressTable;
use crate::debug::Moment;
use crate::machine::{Address, Effects, Machine, MemoryMap, Program, RegionKind, discover};
use std::fmt;
use std::mem::discriminant;
use std::ops::Range;

const MOST_WARNINGS: usize = 200;

/// The first time that one instruction made one kind of slip.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Warning {
    /// Just before the instruction.
    pub moment: Moment,
    pub pc: Address,
    pub slip: Slip,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Slip {
    ReadsUnwritten(Address),
    WritesCode(Address),
    PopsEmptyStack,
}

/// What the instruction does, worded to follow "this instruction".
impl fmt::Display for Slip {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::ReadsUnwritten(address) => {
                write!(out, "reads address {address}, which nothing has written")
            }
            Self::WritesCode(address) => {
                write!(out, "writes to address {address}, which holds code")
            }
            Self::PopsEmptyStack => write!(out, "pops more than was pushed"),
        }
    }
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Contents {
    #[default]
    Unwritten,
    Data,
    Code,
}

/// Looks at each instruction for slips.
#[derive(Default)]
pub struct Lookout {
    shadow: AddressTable<Contents>,
    /// In order of their moments.
    warnings: Vec<Warning>,
}

impl Lookout {
    /// `machine` is at reset.
    pub fn new(program: &Program, machine: &dyn Machine) -> Self {
        let mut lookout = Self::default();
        for region in machine.regions() {
            if region.kind != RegionKind::Stack {
                lookout.fill(region.addresses, Contents::Data);
            }
        }
        if program.model.has_one_memory() {
            let map = MemoryMap::of(program.model.data, machine);
            for code in known_code(program) {
                // A damaged save could claim code where there is no memory.
                let end = code.end.min(map.rest_of_stretch(code.start).end);
                lookout.fill(code.start..end, Contents::Code);
            }
        }
        lookout
    }

    fn fill(&mut self, addresses: Range<Address>, contents: Contents) {
        for address in addresses {
            *self.shadow.get_mut(address) = contents;
        }
    }

    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }

    pub fn note_written(&mut self, address: Address) {
        let contents = self.shadow.get_mut(address);
        if *contents == Contents::Unwritten {
            *contents = Contents::Data;
        }
    }

    /// Looks at the instruction at `pc`, which ran at `moment` and had `effects`.
    #[inline]
    pub fn inspect(&mut self, moment: Moment, pc: Address, effects: &Effects) {
        // What lies below an empty stack is usually unwritten too, and one warning is enough.
        if effects.popped_empty_stack {
            self.warn(moment, pc, Slip::PopsEmptyStack);
        } else if let Some(address) = self.first_unwritten_read(effects) {
            self.warn(moment, pc, Slip::ReadsUnwritten(address));
        }
        for change in &effects.writes {
            for address in change.place.addresses() {
                match self.shadow.get(address) {
                    Contents::Unwritten => self.note_written(address),
                    Contents::Data => {}
                    Contents::Code => self.warn(moment, pc, Slip::WritesCode(address)),
                }
            }
        }
    }

    fn first_unwritten_read(&self, effects: &Effects) -> Option<Address> {
        for (place, _) in &effects.reads {
            for address in place.addresses() {
                if self.shadow.get(address) == Contents::Unwritten {
                    return Some(address);
                }
            }
        }
        None
    }

    #[cold]
    fn warn(&mut self, moment: Moment, pc: Address, slip: Slip) {
        // A `discriminant` tells which kind of slip it is, whatever its address.
        let is_repeat = self
            .warnings
            .iter()
            .any(|known| known.pc == pc && discriminant(&known.slip) == discriminant(&slip));
        if !is_repeat && self.warnings.len() < MOST_WARNINGS {
            self.warnings.push(Warning { moment, pc, slip });
        }
    }
}

/// The instructions that can be reached from the entry, and those that the assembler knows of.
fn known_code(program: &Program) -> Vec<Range<Address>> {
    let mut code = Vec::new();
    for (address, length) in discover(program.model.decode, &program.image).instructions {
        code.push(address..address + Address::from(length));
    }
    if let Some(assembly) = &program.debug.assembly {
        for range in assembly.ranges() {
            code.push(range.addresses.clone());
        }
    }
    code
}
