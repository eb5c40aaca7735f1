//! The instructions of a function as they are emitted. Code that nothing can reach is dropped on the spot.

use crate::machines::lion::format::MOST_WORDS;
use crate::machines::lion::lang::instruction::{Entry, Instruction, Label, Register};
use crate::source::LineNumber;

/// Twice what fits a cartridge. Whatever follows so many is dropped, since the build will fail anyway.
const MOST_INSTRUCTIONS: usize = MOST_WORDS;

/// From where control can come to a point.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Origin {
    Nowhere,
    Line(LineNumber),
    Elsewhere,
}

impl Origin {
    fn or(self, other: Self) -> Self {
        match (self, other) {
            (Self::Nowhere, only) | (only, Self::Nowhere) => only,
            _ if self == other => self,
            _ => Self::Elsewhere,
        }
    }
}

/// Whether the debugger stops at the next instruction.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Stop {
    Never,
    /// Unless control comes only from the same line.
    OnArrival,
    /// A loop goes round.
    Always,
}

pub struct Code {
    pub entries: Vec<Entry>,
    pub labels: Vec<(&'static str, LineNumber)>,
    /// By label.
    jumps: Vec<Origin>,
    /// How many of the instructions are of a kind that tidying never removes.
    lasting: usize,
    origin: Origin,
    line: LineNumber,
    stop: Stop,
    /// Each register that nothing has read since it was written, with the entry that wrote it.
    /// A label or a call forgets them all.
    unread: Vec<(Register, usize)>,
}

impl Code {
    pub fn new() -> Self {
        let (entries, labels, jumps, unread) = Default::default();
        Self {
            entries,
            labels,
            jumps,
            lasting: 0,
            origin: Origin::Elsewhere,
            line: 0,
            stop: Stop::Never,
            unread,
        }
    }

    pub fn is_reachable(&self) -> bool {
        self.origin != Origin::Nowhere
    }

    /// What follows belongs to `line`. The stop of a loop's head that had no code passes on to it.
    pub fn enter_line(&mut self, line: LineNumber, stop: Stop) {
        self.line = line;
        self.stop = if self.stop == Stop::Always {
            Stop::Always
        } else {
            stop
        };
    }

    pub fn emit(&mut self, instruction: Instruction) {
        let stop = std::mem::replace(&mut self.stop, Stop::Never);
        if !self.is_reachable() || self.lasting >= MOST_INSTRUCTIONS {
            return self.unread.clear();
        }
        self.lasting += usize::from(!matches!(
            instruction,
            Instruction::Jump(_) | Instruction::Set(..)
        ));
        let here = Origin::Line(self.line);
        let is_stop = stop == Stop::Always || (stop == Stop::OnArrival && self.origin != here);
        self.origin = if matches!(instruction, Instruction::Jump(_)) {
            Origin::Nowhere
        } else {
            here
        };
        if let Some(Label(label)) = instruction.target() {
            self.jumps[label] = self.jumps[label].or(here);
        }
        let written = instruction.written();
        self.unread.retain(|&(register, _)| {
            !instruction.is_call() && !instruction.reads(register) && Some(register) != written
        });
        self.unread
            .extend(written.map(|register| (register, self.entries.len())));
        self.entries.push(Entry::Instruction {
            instruction,
            line: self.line,
            is_stop,
        });
    }

    pub fn new_label(&mut self, purpose: &'static str, line: LineNumber) -> Label {
        self.labels.push((purpose, line));
        self.jumps.push(Origin::Nowhere);
        Label(self.labels.len() - 1)
    }

    pub fn label_here(&mut self, purpose: &'static str) -> Label {
        self.new_label(purpose, self.line)
    }

    pub fn place(&mut self, label: Label) {
        self.origin = self.origin.or(self.jumps[label.0]);
        self.unread.clear();
        self.entries.push(Entry::Label(label));
    }

    /// Has the instruction that wrote `from` write `to` instead, which saves a `mov`. A variable must not change
    /// early, so unless `to` is only a carrier, that has to be the last instruction.
    pub fn redirect(&mut self, from: Register, to: Register, is_carrier: bool) -> bool {
        let writer = self.unread.iter().position(|&(register, at)| {
            register == from && (is_carrier || at + 1 == self.entries.len())
        });
        let Some((_, at)) = writer.map(|index| self.unread.remove(index)) else {
            return false;
        };
        if let Entry::Instruction { instruction, .. } = &mut self.entries[at]
            && let Some(destination) = instruction.destination()
        {
            *destination = to;
        }
        true
    }
}
