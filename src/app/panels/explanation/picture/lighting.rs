//! Works out what is lit, from the activity of several phases.
//!
//! For one phase, its own activity is bright, and what earlier phases did stays faintly. For the
//! whole instruction, every phase is bright, except for the routine. Where two phases use one wire
//! or one slot, the later is shown.

use crate::machine::Phase;
use crate::machine::data_path::{Activity, Column, Note, Signal, Tone, Unit, Wire};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Glow {
    Idle,
    Faint,
    Bright,
}

/// With nothing in it, the data path is idle.
#[derive(Default)]
pub struct Lighting<'a> {
    /// `None` for a whole instruction.
    pub phase_name: Option<&'static str>,
    pub signals: Vec<(&'a Signal, Glow)>,
    pub notes: Vec<(&'a Note, Glow)>,
    pub stack_before: Option<&'a Column>,
    pub stack_after: Option<&'a Column>,
    /// The most words that the stack has in any phase, shown or not.
    pub deepest_stack: usize,
}

impl<'a> Lighting<'a> {
    /// `chosen` is the index of a phase, or `None` for all of them.
    pub fn of(phases: &'a [Phase], chosen: Option<usize>) -> Self {
        let chosen = chosen.filter(|&index| index < phases.len());
        let mut lighting = Self {
            phase_name: chosen.map(|index| phases[index].name),
            ..Self::default()
        };
        for (index, phase) in phases.iter().enumerate() {
            let activity = &phase.activity;
            match chosen {
                None => lighting.add(activity, Glow::Bright, Glow::Faint),
                Some(last) if index < last => lighting.add(activity, Glow::Faint, Glow::Faint),
                Some(last) if index == last => lighting.add(activity, Glow::Bright, Glow::Bright),
                Some(_) => {}
            }
            for column in activity.stack_before.iter().chain(&activity.stack_after) {
                lighting.deepest_stack = lighting.deepest_stack.max(column.depth);
            }
        }
        lighting
    }

    fn add(&mut self, activity: &'a Activity, usual: Glow, routine: Glow) {
        for signal in &activity.signals {
            let glow = if signal.is_routine { routine } else { usual };
            if glow >= self.glow_of_wire(&signal.wire) {
                self.signals.retain(|(old, _)| old.wire != signal.wire);
                self.signals.push((signal, glow));
            }
        }
        for note in &activity.notes {
            let glow = if note.is_routine { routine } else { usual };
            let is_gone = note.slot.is_fleeting && note.is_routine && glow == Glow::Faint;
            if !is_gone {
                self.notes.retain(|(old, _)| old.slot != note.slot);
                self.notes.push((note, glow));
            }
        }
        self.stack_before = activity.stack_before.as_ref().or(self.stack_before);
        self.stack_after = activity.stack_after.as_ref().or(self.stack_after);
    }

    pub fn glow_of_wire(&self, wire: &Wire) -> Glow {
        let found = self.signals.iter().find(|(signal, _)| signal.wire == *wire);
        found.map_or(Glow::Idle, |&(_, glow)| glow)
    }

    pub fn glow_of_unit(&self, unit: Unit) -> Glow {
        let mut brightest = Glow::Idle;
        for &(signal, glow) in &self.signals {
            if signal.wire.from == unit || signal.wire.to == unit {
                brightest = brightest.max(glow);
            }
        }
        for &(note, glow) in &self.notes {
            if note.slot.unit == unit {
                brightest = brightest.max(glow);
            }
        }
        brightest
    }

    pub fn is_refusing(&self, unit: Unit) -> bool {
        let mut notes = self.notes.iter();
        notes.any(|(note, _)| note.slot.unit == unit && note.tone == Tone::Refusal)
    }

    pub fn bright_signals(&self) -> impl Iterator<Item = &'a Signal> {
        let bright = self
            .signals
            .iter()
            .filter(|(_, glow)| *glow == Glow::Bright);
        bright.map(|&(signal, _)| signal)
    }
}
