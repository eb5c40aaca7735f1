//! Looks at each instruction for slips, and keeps the list of them.

use super::bounds::{self, Trespass};
use super::owners::Owners;
use super::shadow::{Contents, Shadow};
use super::slip::{Slip, Warning};
use crate::debug::analysis::address_table::AddressTable;
use crate::debug::{Frame, Moment, View};
use crate::machine::{Address, DataUse, Effects, Machine, Program};
use std::collections::HashSet;
use std::mem::{Discriminant, discriminant};
use std::ops::Range;

const MOST_WARNINGS: usize = 200;

pub struct Lookout {
    shadow: Shadow,
    owners: Owners,
    has_subscript: AddressTable<bool>,
    /// What the last bad index led to. To use it is the same slip, and one warning is enough.
    trespassed: Range<Address>,
    /// The stack in use after the instruction that is being inspected.
    stack: Range<Address>,
    /// In order of their moments.
    warnings: Vec<Warning>,
    /// The address and the kind of each. A `Discriminant` tells an enum's variant and no more.
    warned: HashSet<(Address, Discriminant<Slip>)>,
    has_more: bool,
}

/// An instruction that has just run.
#[derive(Clone, Copy)]
pub struct Ran<'a> {
    pub moment: Moment,
    pub pc: Address,
    pub effects: &'a Effects,
    /// As the instruction has left it.
    pub machine: &'a dyn Machine,
}

impl Lookout {
    /// `machine` is at reset.
    pub fn new(program: &Program, machine: &dyn Machine) -> Self {
        let mut has_subscript = AddressTable::default();
        for subscript in &program.debug.subscripts {
            // A damaged save could name addresses all over a huge memory.
            if program.image.has_code_at(subscript.address) {
                *has_subscript.get_mut(subscript.address) = true;
            }
        }
        Self {
            shadow: Shadow::new(program, machine),
            owners: Owners::new(program, machine),
            has_subscript,
            trespassed: 0..0,
            stack: 0..0,
            warnings: Vec::new(),
            warned: HashSet::new(),
            has_more: false,
        }
    }

    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }

    /// Whether there were too many warnings to keep.
    pub const fn has_more(&self) -> bool {
        self.has_more
    }

    pub fn note_written(&mut self, address: Address) {
        if self.shadow.get(address) == Contents::Unwritten {
            self.shadow.set(address, Contents::Written);
        }
    }

    /// Checks the indexes of the instruction that `machine` is about to run.
    #[inline]
    pub fn check_indexes(&self, program: &Program, machine: &dyn Machine) -> Option<Trespass> {
        let pc = machine.pc();
        if !self.has_subscript.get(pc) {
            return None;
        }
        let frame = Frame::innermost(machine);
        let view = View::new(program, machine, &frame);
        let subscripts = &program.debug.subscripts;
        let first = subscripts.partition_point(|subscript| subscript.address < pc);
        let from_here = subscripts[first..].iter();
        let mut here = from_here.take_while(|subscript| subscript.address == pc);
        here.find_map(|subscript| bounds::check(subscript, &view, &self.owners, &self.shadow))
    }

    /// `trespass` is what [`Self::check_indexes`] found before the instruction.
    #[inline]
    pub fn inspect(&mut self, ran: Ran, trespass: Option<Trespass>, program: &Program) {
        if let Some(trespass) = trespass {
            self.trespassed = trespass.addresses;
            self.warn(ran, Slip::BadIndex(Box::new(trespass.bad_index)));
        }
        if ran.effects.popped_empty_stack {
            self.warn(ran, Slip::PopsEmptyStack);
        }
        self.stack = ran.machine.stack_in_use();
        for (place, _) in &ran.effects.reads {
            for address in place.addresses() {
                self.inspect_read(address, ran, program);
            }
        }
        for change in &ran.effects.writes {
            for address in change.place.addresses() {
                self.inspect_write(address, ran, program);
            }
        }
        self.owners.follow_calls(program, ran.machine);
    }

    #[inline]
    fn inspect_read(&mut self, address: Address, ran: Ran, program: &Program) {
        match self.shadow.get(address) {
            Contents::Code => self.shadow.set(address, Contents::CodeAsData),
            Contents::Unwritten => {
                // On such a machine a program reserves its variables, and may count on their value.
                let is_reserved =
                    program.model.data_use == DataUse::OnTheStack && self.stack.contains(&address);
                // What lies below an empty stack is usually unwritten too.
                if !is_reserved && !ran.effects.popped_empty_stack {
                    self.warn_of_access(address, ran, Slip::ReadsUnwritten(address));
                }
            }
            Contents::Written | Contents::Data | Contents::CodeAsData => {}
        }
    }

    #[inline]
    fn inspect_write(&mut self, address: Address, ran: Ran, program: &Program) {
        let is_compiled = program.debug.source.is_some();
        match self.shadow.get(address) {
            Contents::Data => {}
            Contents::Written if self.stack.contains(&address) => {}
            Contents::Unwritten | Contents::Written => {
                self.note_written(address);
                let may_use_any = !is_compiled && program.model.data_use == DataUse::Anywhere;
                if !may_use_any && !self.stack.contains(&address) {
                    self.warn_of_access(address, ran, Slip::WritesNowhere(address));
                }
            }
            // Whoever changes an instruction on purpose reads it first, or names it by its label.
            Contents::CodeAsData if !is_compiled => {}
            Contents::Code if !is_compiled && names_label_at(address, ran.pc, program) => {
                self.shadow.set(address, Contents::CodeAsData);
            }
            Contents::Code | Contents::CodeAsData => {
                self.warn_of_access(address, ran, Slip::WritesCode(address));
            }
        }
    }

    fn warn_of_access(&mut self, address: Address, ran: Ran, slip: Slip) {
        if !self.trespassed.contains(&address) {
            self.warn(ran, slip);
        }
    }

    #[cold]
    fn warn(&mut self, ran: Ran, slip: Slip) {
        let kind = (ran.pc, discriminant(&slip));
        if self.warned.contains(&kind) {
            return;
        }
        if self.warnings.len() == MOST_WARNINGS {
            self.has_more = true;
            return;
        }
        self.warned.insert(kind);
        self.warnings.push(Warning {
            moment: ran.moment,
            pc: ran.pc,
            slip,
        });
    }
}

/// Whether the assembly line of the instruction at `pc` mentions a label of `address`.
fn names_label_at(address: Address, pc: Address, program: &Program) -> bool {
    let Some(assembly) = &program.debug.assembly else {
        return false;
    };
    let Some(line) = assembly.line_at(pc) else {
        return false;
    };
    let is_between_words = |character: char| !character.is_alphanumeric() && character != '_';
    let words: Vec<&str> = assembly.text_of(line).split(is_between_words).collect();
    let mut labels = program.debug.labels.all_at(address);
    labels.any(|label| words.contains(&label.name.as_str()))
}
