//! The two walkers, what differs between them just now, and what keeps them from going on.

use super::common::{Shared, Slot, name_of, runner_after};
use super::outcome::{Agreement, Divergence, Kind, Role};
use super::output::Matched;
use super::walker::{Ending, Walker};
use crate::debug::Moment;
use std::collections::BTreeSet;
use std::sync::atomic::{AtomicBool, Ordering};

/// No more output than this waits for the other program to print the same.
pub const MOST_UNMATCHED: usize = 100_000;
/// Whether to give up is asked each time that so many more instructions have run.
const CHECK_INTERVAL: u64 = 1_000_000;

#[derive(Clone, Copy)]
pub struct Terms<'a> {
    pub input: &'a [u8],
    /// For each of the two.
    pub max_steps: u64,
    /// Another thread may set this.
    pub is_cancelled: &'a AtomicBool,
}

/// One program seems endless once it has run `times` as long as the whole of the other, and at
/// least `steps` instructions.
#[derive(Clone, Copy)]
pub struct Patience {
    pub times: u64,
    pub steps: u64,
}

/// Why a visit was not finished.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Interruption {
    /// The outputs differ, or one is far ahead.
    WrongOutput,
    Endless(Role),
    Limit(Role),
    Cancelled,
}

pub struct Pair<'a> {
    pub suspect: Walker<'a>,
    pub reference: Walker<'a>,
    shared: &'a [Shared<'a>],
    /// The slots that both have a value for, and not the same.
    pub differing: BTreeSet<Slot>,
    matched: Matched,
    terms: Terms<'a>,
    patience: Patience,
    /// How many instructions both together will have run at the next check.
    next_check: u64,
}

impl<'a> Pair<'a> {
    pub fn new(
        [suspect, reference]: [Walker<'a>; 2],
        shared: &'a [Shared<'a>],
        terms: Terms<'a>,
        patience: Patience,
    ) -> Self {
        Self {
            suspect,
            reference,
            shared,
            differing: BTreeSet::new(),
            matched: Matched::default(),
            terms,
            patience,
            next_check: CHECK_INTERVAL,
        }
    }

    pub const fn walker(&self, role: Role) -> &Walker<'a> {
        match role {
            Role::Suspect => &self.suspect,
            Role::Reference => &self.reference,
        }
    }

    pub const fn walker_mut(&mut self, role: Role) -> &mut Walker<'a> {
        match role {
            Role::Suspect => &mut self.suspect,
            Role::Reference => &mut self.reference,
        }
    }

    /// Runs a whole visit of one of them.
    pub fn visit(&mut self, role: Role) -> Result<(), Interruption> {
        self.walker_mut(role).begin_visit();
        while !self.advance(role)? {}
        Ok(())
    }

    /// Runs a visit of each. The one that has printed less goes first, so little output waits.
    pub fn visit_both(&mut self) -> Result<(), Interruption> {
        self.suspect.begin_visit();
        self.reference.begin_visit();
        let mut is_suspect_done = false;
        let mut is_reference_done = false;
        while !is_suspect_done || !is_reference_done {
            if !is_suspect_done && (is_reference_done || self.suspect.output.is_empty()) {
                is_suspect_done = self.advance(Role::Suspect)?;
            }
            if !is_reference_done && (is_suspect_done || self.reference.output.is_empty()) {
                is_reference_done = self.advance(Role::Reference)?;
            }
        }
        Ok(())
    }

    /// Does a slice of a visit. Answers whether that is over.
    #[inline]
    pub fn advance(&mut self, role: Role) -> Result<bool, Interruption> {
        let max_steps = self.terms.max_steps;
        let walker = self.walker_mut(role);
        let is_over = walker.advance(max_steps);
        if !is_over && walker.visit.end >= max_steps {
            return Err(Interruption::Limit(role));
        }
        if !walker.output.is_empty() {
            self.match_output()?;
        }
        if self.suspect.visit.end + self.reference.visit.end >= self.next_check {
            self.check_progress()?;
        }
        Ok(is_over)
    }

    fn match_output(&mut self) -> Result<(), Interruption> {
        let suspect = &mut self.suspect.output;
        let reference = &mut self.reference.output;
        self.matched.take_from(suspect, reference);
        let do_both_wait = !suspect.is_empty() && !reference.is_empty();
        if do_both_wait || suspect.len().max(reference.len()) > MOST_UNMATCHED {
            return Err(Interruption::WrongOutput);
        }
        Ok(())
    }

    #[cold]
    fn check_progress(&mut self) -> Result<(), Interruption> {
        if self.terms.is_cancelled.load(Ordering::Relaxed) {
            return Err(Interruption::Cancelled);
        }
        // A long visit changes the same elements again and again.
        self.find_differences();
        self.next_check += CHECK_INTERVAL;
        // The check of the other's length runs it from the start, so it is made ever more rarely.
        if !(self.next_check / CHECK_INTERVAL).is_power_of_two() {
            return Ok(());
        }
        for role in [Role::Suspect, Role::Reference] {
            let steps = self.walker(role).now();
            if steps >= self.patience.steps
                && self.other_ends_within(role, steps / self.patience.times)
            {
                return Err(Interruption::Endless(role));
            }
        }
        Ok(())
    }

    pub fn other_ends_within(&self, role: Role, steps: Moment) -> bool {
        let other = match role {
            Role::Suspect => &self.reference,
            Role::Reference => &self.suspect,
        };
        runner_after(steps, other.program, self.terms.input).is_none()
    }

    /// Brings [`Self::differing`] up to date.
    pub fn find_differences(&mut self) {
        let touched = self.suspect.touched.iter().chain(&self.reference.touched);
        for &slot in touched {
            let ours = self.suspect.readings[slot];
            let theirs = self.reference.readings[slot];
            if ours.is_available && theirs.is_available && ours.known != theirs.known {
                self.differing.insert(slot);
            } else if !self.differing.is_empty() {
                self.differing.remove(&slot);
            }
        }
        self.suspect.touched.clear();
        self.reference.touched.clear();
    }

    pub fn has_unmatched_output(&self) -> bool {
        !self.suspect.output.is_empty() || !self.reference.output.is_empty()
    }

    /// Blames the latest visit of each.
    pub fn divergence(&self, kind: Kind) -> Divergence {
        Divergence {
            kind,
            suspect: self.suspect.visit,
            reference: self.reference.visit,
        }
    }

    pub fn name_of(&self, slot: Slot) -> String {
        name_of(slot, self.shared)
    }

    /// The first of the differing values.
    pub fn wrong_value(&self) -> Option<Divergence> {
        let &slot = self.differing.first()?;
        Some(self.divergence(Kind::Value {
            name: self.name_of(slot),
            suspect: self.suspect.readings[slot].known?,
            reference: self.reference.readings[slot].known?,
        }))
    }

    /// Blames the instructions that printed it. For one that printed nothing, its latest visit.
    pub fn wrong_output(&self) -> Divergence {
        let suspect = &self.suspect;
        let reference = &self.reference;
        Divergence {
            kind: self.matched.difference(&suspect.output, &reference.output),
            suspect: suspect.output.printer().unwrap_or(suspect.visit),
            reference: reference.output.printer().unwrap_or(reference.visit),
        }
    }

    /// `None` unless exactly one has faulted.
    pub fn lone_fault(&self) -> Option<Divergence> {
        let (role, fault) = match (&self.suspect.ending, &self.reference.ending) {
            (Some(Ending::Fault(_)), Some(Ending::Fault(_))) => return None,
            (Some(Ending::Fault(fault)), _) => (Role::Suspect, fault),
            (_, Some(Ending::Fault(fault))) => (Role::Reference, fault),
            _ => return None,
        };
        let mut divergence = self.divergence(Kind::Fault(role, fault.clone()));
        let walker = self.walker(role);
        let faulting = walker.instruction(walker.last_pc(), walker.now()..walker.now());
        match role {
            Role::Suspect => divergence.suspect = faulting,
            Role::Reference => divergence.reference = faulting,
        }
        Some(divergence)
    }

    pub fn agreement(&self) -> Agreement {
        let fault = match &self.suspect.ending {
            Some(Ending::Fault(fault)) => Some(fault.clone()),
            _ => None,
        };
        Agreement {
            variable_count: self.shared.len(),
            other_use: self.differing.first().map(|&slot| self.name_of(slot)),
            fault,
        }
    }
}
