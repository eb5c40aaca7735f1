//! The instructions of a function as they are emitted.
//!
//! As each is added, [`Code`] knows from where control can come to it: from the instruction
//! before, unless that was a jump, and from each jump so far to a label that was just placed. If
//! it can come from nowhere, the instruction is dropped on the spot. If it can come from another
//! line, this may be where the debugger should stop.

use crate::machines::lion::format::MOST_WORDS;
use crate::machines::lion::lang::instruction::{Instruction, Label, Register};
use crate::machines::lion::lang::routine::{Entry, IndexMark, LabelPurpose};
use crate::source::LineNumber;

/// Twice what fits a cartridge. Whatever follows so many is dropped, since the build will fail
/// anyway.
const MOST_INSTRUCTIONS: usize = MOST_WORDS;

/// From where control can come to a point.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Origin {
    Nowhere,
    /// From this line alone.
    Line(LineNumber),
    /// From several lines, or from the caller.
    Elsewhere,
}

impl Origin {
    /// Where two paths meet.
    fn or(self, other: Self) -> Self {
        if self == Self::Nowhere {
            other
        } else if other == Self::Nowhere || other == self {
            self
        } else {
            Self::Elsewhere
        }
    }
}

/// Whether the debugger stops at the next instruction.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Stop {
    Never,
    /// Unless control comes only from the same line.
    OnArrival,
    /// A loop goes round.
    Always,
}

/// An instruction whose result nothing has read yet.
#[derive(Clone, Copy)]
pub struct UnreadWrite {
    register: Register,
    /// An index into [`Code::entries`].
    entry: usize,
}

pub struct Code {
    pub entries: Vec<Entry>,
    /// What each label is for, in the order of their numbers.
    pub labels: Vec<LabelPurpose>,
    /// For each label, where the jumps to it come from.
    jumps: Vec<Origin>,
    /// How many of the instructions are of a kind that the peephole pass never removes.
    lasting: usize,
    /// At most one for each register. A label or a call forgets them all.
    unread: Vec<UnreadWrite>,

    // These three are about the next instruction.
    origin: Origin,
    line: LineNumber,
    stop: Stop,
}

impl Code {
    pub fn new() -> Self {
        Self {
            entries: Vec::new(),
            labels: Vec::new(),
            jumps: Vec::new(),
            lasting: 0,
            unread: Vec::new(),
            origin: Origin::Elsewhere,
            line: 0,
            stop: Stop::Never,
        }
    }

    pub fn is_reachable(&self) -> bool {
        self.origin != Origin::Nowhere
    }

    /// What follows belongs to `line`. The stop of a loop's head that had no code passes on to it.
    pub fn enter_line(&mut self, line: LineNumber, stop: Stop) {
        self.line = line;
        if self.stop != Stop::Always {
            self.stop = stop;
        }
    }

    pub fn emit(&mut self, instruction: Instruction) {
        let is_stop = match self.stop {
            Stop::Never => false,
            Stop::OnArrival => self.origin != Origin::Line(self.line),
            Stop::Always => true,
        };
        self.stop = Stop::Never;
        if !self.is_reachable() || self.lasting >= MOST_INSTRUCTIONS {
            self.unread.clear();
            return;
        }
        if !matches!(instruction, Instruction::Jump(_) | Instruction::Set(..)) {
            self.lasting += 1;
        }
        self.follow_control(instruction);
        self.follow_registers(instruction);
        self.entries.push(Entry::Instruction {
            instruction,
            line: self.line,
            is_stop,
        });
    }

    /// Notes where control can go from the instruction that is being added.
    fn follow_control(&mut self, instruction: Instruction) {
        let here = Origin::Line(self.line);
        if let Some(Label(label)) = instruction.target() {
            self.jumps[label] = self.jumps[label].or(here);
        }
        self.origin = match instruction {
            Instruction::Jump(_) => Origin::Nowhere,
            _ => here,
        };
    }

    /// Notes what the instruction that is being added reads and writes.
    fn follow_registers(&mut self, instruction: Instruction) {
        if instruction.is_call() {
            self.unread.clear();
            return;
        }
        self.unread
            .retain(|write| !instruction.reads(write.register));
        if let Some(register) = instruction.destination() {
            let entry = self.entries.len();
            self.unread.retain(|write| write.register != register);
            self.unread.push(UnreadWrite { register, entry });
        }
    }

    /// The debugger will read the mark's registers here, so their writes may not be redirected.
    pub fn mark_index(&mut self, mark: IndexMark) {
        if !self.is_reachable() {
            return;
        }
        let read = [mark.start.base, mark.distance.base];
        self.unread.retain(|write| !read.contains(&write.register));
        self.entries.push(Entry::Index(mark));
    }

    /// A label can be jumped to at once, and be given its place later.
    pub fn new_label(&mut self, stem: &'static str, line: LineNumber) -> Label {
        self.labels.push(LabelPurpose { stem, line });
        self.jumps.push(Origin::Nowhere);
        Label(self.labels.len() - 1)
    }

    pub fn new_label_on_this_line(&mut self, stem: &'static str) -> Label {
        self.new_label(stem, self.line)
    }

    pub fn place(&mut self, label: Label) {
        self.origin = self.origin.or(self.jumps[label.0]);
        self.unread.clear();
        self.entries.push(Entry::Label(label));
    }

    pub fn unread_write_to(&self, register: Register) -> Option<UnreadWrite> {
        let found = self.unread.iter().find(|write| write.register == register);
        found.copied()
    }

    pub fn is_last_entry(&self, write: UnreadWrite) -> bool {
        write.entry + 1 == self.entries.len()
    }

    /// Has that instruction write `to` instead, which saves a `mov`.
    pub fn redirect(&mut self, write: UnreadWrite, to: Register) {
        self.unread.retain(|other| other.entry != write.entry);
        if let Entry::Instruction { instruction, .. } = &mut self.entries[write.entry]
            && let Some(destination) = instruction.destination_mut()
        {
            *destination = to;
        }
    }
}
