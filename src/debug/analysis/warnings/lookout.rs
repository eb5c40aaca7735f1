//! Looks for slips in each instruction that the sentry does not let pass, and keeps the list of
//! them.

use super::bounds::{self, Trespass};
use super::owners::Owners;
use super::shadow;
use super::slip::{Slip, Warning};
use crate::debug::analysis::study::{Study, Subject};
use crate::debug::history::Event;
use crate::debug::{Frame, Moment, View};
use crate::machine::following::{Contents, Follower, Sentry, Strictness};
use crate::machine::{Address, DataUse, Effects, Limit, Machine, Program, Stop};
use std::collections::HashSet;
use std::mem::{self, Discriminant, discriminant};
use std::ops::Range;

const MOST_WARNINGS: usize = 200;

pub struct Lookout {
    sentry: Sentry,
    owners: Owners,
    /// Reusing these saves allocating for each instruction.
    effects: Effects,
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
struct Ran<'a> {
    moment: Moment,
    pc: Address,
    effects: &'a Effects,
    /// As the instruction has left it.
    machine: &'a dyn Machine,
}

impl Study for Lookout {
    fn step(&mut self, subject: &mut Subject, effects: &mut Effects) {
        let moment = subject.cursor.now();
        let pc = subject.cursor.machine().pc();
        let trespass = self.check_indexes(subject.program, subject.cursor.machine());
        // Whatever stopped it, the moment tells whether the instruction happened.
        let _ = subject.cursor.step(effects, subject.log);
        if subject.cursor.now() > moment {
            let ran = Ran {
                moment,
                pc,
                effects,
                machine: subject.cursor.machine(),
            };
            self.inspect(ran, trespass, subject.program);
        }
    }

    fn hurry(&mut self, subject: &mut Subject, limit: Limit) {
        let follower = Follower::Sentry(&mut self.sentry);
        if subject.cursor.follow(follower, limit, subject.log) != Stop::Trap {
            return;
        }
        // Rust lets nothing borrow a field while a method changes the whole, so they are moved out.
        let mut effects = mem::take(&mut self.effects);
        match self.sentry.doubt.take() {
            Some(pc) => {
                mem::swap(&mut effects, &mut self.sentry.effects);
                let ran = Ran {
                    moment: subject.cursor.now() - 1,
                    pc,
                    effects: &effects,
                    machine: subject.cursor.machine(),
                };
                self.inspect(ran, None, subject.program);
            }
            None => self.step(subject, &mut effects),
        }
        self.effects = effects;
    }

    fn note_event(&mut self, event: &Event) {
        if let Event::SetMemory(_, address, _) = event {
            self.note_written(*address);
        }
    }

    fn finding_count(&self) -> usize {
        self.warnings.len()
    }
}

impl Lookout {
    /// `machine` is at reset.
    pub fn new(program: &Program, machine: &dyn Machine) -> Self {
        let owners = Owners::new(program, machine);
        let strictness = Strictness {
            may_use_any_memory: may_use_any_memory(program),
            stops_after_calls_and_returns: owners.follows_calls(),
        };
        let sentry = Sentry::new(
            &program.image,
            &program.debug.subscripts,
            program.model.word_mask(),
            shadow::at_reset(program, machine),
            strictness,
        );
        Self {
            sentry,
            owners,
            effects: Effects::default(),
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

    fn note_written(&mut self, address: Address) {
        if self.sentry.shadow.get(address) == Contents::Unwritten {
            *self.sentry.shadow.get_mut(address) = Contents::Written;
        }
    }

    /// Checks the indexes of the instruction that `machine` is about to run.
    fn check_indexes(&self, program: &Program, machine: &dyn Machine) -> Option<Trespass> {
        let pc = machine.pc();
        if !self.sentry.has_index_at(pc) {
            return None;
        }
        let frame = Frame::innermost(machine);
        let view = View::new(program, machine, &frame);
        let subscripts = &program.debug.subscripts;
        let first = subscripts.partition_point(|subscript| subscript.address < pc);
        let from_here = subscripts[first..].iter();
        let mut here = from_here.take_while(|subscript| subscript.address == pc);
        here.find_map(|subscript| {
            bounds::check(subscript, &view, &self.owners, &self.sentry.shadow)
        })
    }

    /// `trespass` is what [`Self::check_indexes`] found before the instruction.
    fn inspect(&mut self, ran: Ran, trespass: Option<Trespass>, program: &Program) {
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

    fn inspect_read(&mut self, address: Address, ran: Ran, program: &Program) {
        match self.sentry.shadow.get(address) {
            Contents::Code => *self.sentry.shadow.get_mut(address) = Contents::CodeAsData,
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

    fn inspect_write(&mut self, address: Address, ran: Ran, program: &Program) {
        let is_compiled = program.debug.source.is_some();
        match self.sentry.shadow.get(address) {
            Contents::Data => {}
            Contents::Written if self.stack.contains(&address) => {}
            Contents::Unwritten | Contents::Written => {
                self.note_written(address);
                if !may_use_any_memory(program) && !self.stack.contains(&address) {
                    self.warn_of_access(address, ran, Slip::WritesNowhere(address));
                }
            }
            // Whoever changes an instruction on purpose reads it first, or names it by its label.
            Contents::CodeAsData if !is_compiled => {}
            Contents::Code if !is_compiled && names_label_at(address, ran.pc, program) => {
                *self.sentry.shadow.get_mut(address) = Contents::CodeAsData;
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

fn may_use_any_memory(program: &Program) -> bool {
    let is_compiled = program.debug.source.is_some();
    !is_compiled && program.model.data_use == DataUse::Anywhere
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
