//! Goes through the recorded run again, to count and to warn.
//!
//! Each of those is a `study` with a machine of its own, so that asking for the `profile` does not
//! cost the time of the `warnings`.

mod idling;
mod profile;
mod study;
#[cfg(test)]
mod tests;
mod warnings;

pub use profile::{Profile, RoutineCost};
pub use warnings::{Slip, Warning};

use super::Moment;
use super::history::Log;
use crate::machine::{Program, Setup};
use std::ops::Range;
use study::Student;
use warnings::Lookout;

/// What the analysis can be asked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Findings {
    Warnings,
    Profile,
}

pub struct Analysis {
    profile: Student<Profile>,
    lookout: Student<Lookout>,
}

impl Analysis {
    pub fn new(program: &Program, setup: &Setup) -> Self {
        Self {
            profile: Student::new(program, setup, |_| Profile::new(program)),
            lookout: new_lookout(program, setup),
        }
    }

    /// How many instructions these findings cover.
    pub fn reached(&self, findings: Findings) -> Moment {
        match findings {
            Findings::Warnings => self.lookout.reached(),
            Findings::Profile => self.profile.reached(),
        }
    }

    /// Counts cannot be taken back, so a study that has gone past `moment` starts again.
    pub fn forget_after(&mut self, moment: Moment, program: &Program, setup: &Setup) {
        if self.profile.reached() > moment {
            *self = Self::new(program, setup);
        } else if self.lookout.reached() > moment {
            self.lookout = new_lookout(program, setup);
        }
    }

    pub const fn profile(&self) -> &Profile {
        &self.profile.study
    }

    pub fn warnings(&self) -> &[Warning] {
        self.lookout.study.warnings()
    }

    pub const fn has_more_warnings(&self) -> bool {
        self.lookout.study.has_more()
    }

    #[cfg(test)]
    pub const fn effort(&self) -> u64 {
        self.profile.effort() + self.lookout.effort()
    }

    /// Does a slice of the work of getting to `target`. Answers whether there is no more to do.
    pub fn follow(
        &mut self,
        findings: Findings,
        target: Moment,
        program: &Program,
        log: &Log,
    ) -> bool {
        match findings {
            Findings::Warnings => self.lookout.follow(program, log, target),
            Findings::Profile => self.profile.follow(program, log, target),
        }
    }

    /// It looks no further than it has to, so `moments` may lie beyond the recorded run.
    pub fn first_warning_in(
        &mut self,
        moments: Range<Moment>,
        program: &Program,
        log: &Log,
    ) -> Option<Warning> {
        let mut is_done = false;
        loop {
            let mut known = self.warnings().iter();
            let found = known.find(|warning| moments.contains(&warning.moment));
            if found.is_some() || is_done {
                return found.cloned();
            }
            is_done = self.lookout.follow(program, log, moments.end);
        }
    }
}

fn new_lookout(program: &Program, setup: &Setup) -> Student<Lookout> {
    Student::new(program, setup, |cursor| {
        Lookout::new(program, cursor.machine())
    })
}
