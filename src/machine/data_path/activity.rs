//! What one phase of an instruction does on the data path.

use super::column::Column;
use super::layout::{Slot, Wire};
use crate::machine::units::{Address, RegisterId};

/// A unit is at work if it has a note, or if a wire to or from it has a signal.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Activity {
    pub signals: Vec<Signal>,
    pub notes: Vec<Note>,
    /// Only on a stack machine.
    pub stack_before: Option<Column>,
    /// `None` too until the instruction has finished with the stack.
    pub stack_after: Option<Column>,
}

/// A wire in use.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Signal {
    pub wire: Wire,
    /// `None` if what it carries is no single number.
    pub value: Option<String>,
    /// See [`Activity::mark_as_routine`].
    pub is_routine: bool,
}

/// A line of text in a unit. It replaces an earlier one in the same slot.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Note {
    pub slot: Slot,
    pub text: String,
    pub tone: Tone,
    pub link: Option<Link>,
    /// See [`Activity::mark_as_routine`].
    pub is_routine: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tone {
    Plain,
    /// Something that the instruction changes.
    Change,
    /// Why the instruction gets no further.
    Refusal,
}

/// What a note is about, and so where a click on it leads.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Link {
    Register(RegisterId),
    Cell(Address),
    Instruction(Address),
}

impl Activity {
    pub fn carry(&mut self, wire: Wire, value: impl ToString) {
        self.add_signal(wire, Some(value.to_string()));
    }

    /// Uses a wire, and shows no value on it.
    pub fn light(&mut self, wire: Wire) {
        self.add_signal(wire, None);
    }

    pub fn show(&mut self, slot: Slot, text: impl ToString) {
        self.add_note(slot, text.to_string(), Tone::Plain, None);
    }

    pub fn read(&mut self, slot: Slot, text: impl ToString, source: Link) {
        self.add_note(slot, text.to_string(), Tone::Plain, Some(source));
    }

    pub fn write(&mut self, slot: Slot, text: impl ToString, destination: Link) {
        self.add_note(slot, text.to_string(), Tone::Change, Some(destination));
    }

    /// A change that is in no register or cell, such as printing.
    pub fn cause(&mut self, slot: Slot, text: impl ToString) {
        self.add_note(slot, text.to_string(), Tone::Change, None);
    }

    pub fn refuse(&mut self, slot: Slot, reason: impl ToString) {
        self.add_note(slot, reason.to_string(), Tone::Refusal, None);
    }

    /// Says that all so far is what nearly every instruction does, such as being fetched. In the
    /// picture of a whole instruction it stays in the background.
    pub fn mark_as_routine(&mut self) {
        for signal in &mut self.signals {
            signal.is_routine = true;
        }
        for note in &mut self.notes {
            note.is_routine = true;
        }
    }

    fn add_signal(&mut self, wire: Wire, value: Option<String>) {
        self.signals.push(Signal {
            wire,
            value,
            is_routine: false,
        });
    }

    fn add_note(&mut self, slot: Slot, text: String, tone: Tone, link: Option<Link>) {
        self.notes.push(Note {
            slot,
            text,
            tone,
            link,
            is_routine: false,
        });
    }
}
