//! Compares two builds of one source, line by line.
//!
//! While both stand at the same line they are *in step*: each runs that line, and then their
//! variables have to agree. But two right compilers need not count a statement of several lines to
//! the same one, so one may be seen to act a line before the other. A difference is therefore only
//! a *suspicion* at first. It is dropped if the two come to agree again, and is reported once
//!
//! - it arose in step, in a line with no loop, and the next line has not made up for it,
//! - or the output, the ending or the last values differ,
//! - or it has lasted for very many lines.

use super::blame;
use super::common::{Slot, common_stops, shared_variables};
use super::outcome::{Divergence, Kind, Outcome, Role};
use super::output::Spelling;
use super::pair::{Interruption, Pair, Patience, Terms};
use super::walker::{Route, Stride, Walker};
use crate::machine::Program;

/// No compiler's code is this much slower than another's.
const PATIENCE: Patience = Patience {
    times: 100,
    steps: 10_000_000,
};
/// How many lines one runs alone in search of the other.
const LONGEST_SEARCH: usize = 64;
/// In steps of the comparison.
const LONGEST_SUSPICION: u32 = 1_000_000;

struct Suspicion {
    divergence: Divergence,
    age: u32,
    /// The slot and its two values, if it arose so plainly that one more line settles it.
    plain: Option<(Slot, [Option<i64>; 2])>,
}

struct Lockstep<'a> {
    pair: Pair<'a>,
    suspicion: Option<Suspicion>,
    /// Where they parted, while they are out of step.
    fork: Option<Divergence>,
}

/// How the two came to where they are.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Course {
    InStep,
    /// They were out of step, but only lines that did nothing came before the one that both ran.
    Rejoined,
    Apart,
}

pub fn compare(suspect: &Program, reference: &Program, terms: Terms) -> Outcome {
    let shared = shared_variables(suspect, reference);
    let walker_of = |program, other| {
        let route = Route {
            stops: common_stops(program, other),
            stride: Stride::WholeLine,
            shared: &shared,
            spelling: Spelling::Exact,
        };
        Walker::new(program, terms.input, route)
    };
    let walkers = [walker_of(suspect, reference), walker_of(reference, suspect)];
    let mut lockstep = Lockstep {
        pair: Pair::new(walkers, &shared, terms, PATIENCE),
        suspicion: None,
        fork: None,
    };
    let mut outcome = match lockstep.run() {
        Ok(Some(divergence)) => Outcome::Differ(Box::new(divergence)),
        Ok(None) => Outcome::Agree(lockstep.pair.agreement()),
        Err(interruption) => lockstep.outcome_of(interruption),
    };
    if let Outcome::Differ(divergence) = &mut outcome {
        blame::refine(divergence, suspect, terms.input);
    }
    outcome
}

impl Lockstep<'_> {
    fn run(&mut self) -> Result<Option<Divergence>, Interruption> {
        let mut course = self.start()?;
        loop {
            self.pair.find_differences();
            if !self.is_all_well(course)
                && let Some(divergence) = self.judge(course)
            {
                return Ok(Some(divergence));
            }
            if self.pair.suspect.has_ended() && self.pair.reference.has_ended() {
                return Ok(self.suspicion.take().map(|open| open.divergence));
            }
            course = if self.are_at_one_line() {
                self.pair.visit_both()?;
                Course::InStep
            } else {
                self.seek_each_other()?
            };
        }
    }

    /// Brings each to its first line.
    fn start(&mut self) -> Result<Course, Interruption> {
        for role in [Role::Suspect, Role::Reference] {
            if self.pair.walker(role).next_line.is_none() {
                self.pair.visit(role)?;
            }
        }
        Ok(Course::Rejoined)
    }

    fn are_at_one_line(&self) -> bool {
        self.pair.suspect.next_line == self.pair.reference.next_line
    }

    /// Runs the suspect until it does something, and then the reference until it has run that line.
    fn seek_each_other(&mut self) -> Result<Course, Interruption> {
        let mut has_suspect_acted = false;
        for _ in 0..LONGEST_SEARCH {
            if has_suspect_acted || self.pair.suspect.has_ended() {
                break;
            }
            self.pair.visit(Role::Suspect)?;
            has_suspect_acted = self.pair.suspect.has_effect;
            if !has_suspect_acted && self.are_at_one_line() {
                return Ok(Course::Apart);
            }
        }
        let mut course = Course::Rejoined;
        for _ in 0..LONGEST_SEARCH {
            if self.pair.reference.has_ended() {
                break;
            }
            self.pair.visit(Role::Reference)?;
            if self.pair.reference.visit.line == self.pair.suspect.visit.line {
                return Ok(course);
            }
            if self.pair.reference.has_effect {
                course = Course::Apart;
            }
        }
        Ok(Course::Apart)
    }

    /// This is nearly always so, and is quick to ask.
    fn is_all_well(&self, course: Course) -> bool {
        course == Course::InStep
            && self.are_at_one_line()
            && self.pair.suspect.next_line.is_some()
            && self.suspicion.is_none()
            && self.pair.differing.is_empty()
            && !self.pair.has_unmatched_output()
    }

    /// Gives a divergence that is beyond doubt.
    fn judge(&mut self, course: Course) -> Option<Divergence> {
        if let Some(fault) = self.settled_fault(course) {
            return Some(self.first_sign_or(fault, course));
        }
        if let Some(open) = &mut self.suspicion {
            open.age += 1;
            let is_confirmed = open
                .plain
                .take()
                .is_some_and(|(slot, values)| !has_caught_up(&self.pair, slot, values));
            if is_confirmed || open.age > LONGEST_SUSPICION {
                return Some(open.divergence.clone());
            }
        }
        if self.pair.differing.is_empty() && !self.pair.has_unmatched_output() {
            self.drop_suspicion_if_in_step();
            self.note_fork(course);
        } else if self.suspicion.is_none() {
            self.suspicion = Some(self.new_suspicion(course));
        }
        None
    }

    /// A fault of one is no difference while the other may yet come to the same.
    fn settled_fault(&self, course: Course) -> Option<Divergence> {
        let have_both_ended = self.pair.suspect.has_ended() && self.pair.reference.has_ended();
        let is_settled = have_both_ended || course != Course::InStep;
        if is_settled {
            self.pair.lone_fault()
        } else {
            None
        }
    }

    /// A wrong value may have led the suspect astray, and be out of sight by now.
    fn drop_suspicion_if_in_step(&mut self) {
        if self.suspicion.is_some() && self.are_at_one_line() {
            self.suspicion = None;
        }
    }

    fn note_fork(&mut self, course: Course) {
        if self.are_at_one_line() {
            self.fork = None;
        } else if course != Course::Apart {
            self.fork = self.pair.lone_fault().or_else(|| Some(self.wrong_branch()));
        }
    }

    fn wrong_branch(&self) -> Divergence {
        self.pair.divergence(Kind::Branch {
            suspect: self.pair.suspect.next_line,
            reference: self.pair.reference.next_line,
        })
    }

    fn new_suspicion(&self, course: Course) -> Suspicion {
        let pair = &self.pair;
        let sign = pair
            .lone_fault()
            .or_else(|| pair.wrong_value())
            .unwrap_or_else(|| pair.wrong_output());
        let has_looped = pair.suspect.has_looped || pair.reference.has_looped;
        let mut plain = None;
        if course == Course::InStep && self.are_at_one_line() && !has_looped {
            plain = pair
                .differing
                .first()
                .map(|&slot| (slot, values_of(pair, slot)));
        }
        Suspicion {
            divergence: self.first_sign_or(sign, course),
            age: 0,
            plain,
        }
    }

    /// What went before `latest`, if anything did.
    fn first_sign_or(&self, latest: Divergence, course: Course) -> Divergence {
        match (&self.suspicion, &self.fork) {
            (Some(open), _) => open.divergence.clone(),
            (None, Some(fork)) if course == Course::Apart => fork.clone(),
            _ => latest,
        }
    }

    fn outcome_of(&self, interruption: Interruption) -> Outcome {
        let pair = &self.pair;
        let latest = match interruption {
            Interruption::WrongOutput => pair.wrong_output(),
            Interruption::Endless(role) => pair.divergence(Kind::Endless(role)),
            Interruption::Limit(role) => {
                let steps = pair.walker(role).now();
                match &self.suspicion {
                    Some(open) if pair.other_ends_within(role, steps) => open.divergence.clone(),
                    _ => return Outcome::Unfinished(role, steps),
                }
            }
            Interruption::Cancelled => return Outcome::Cancelled,
        };
        let is_on_one_line = pair.suspect.visit.line == pair.reference.visit.line;
        let is_in_step = is_on_one_line && self.fork.is_none();
        let course = if is_in_step {
            Course::InStep
        } else {
            Course::Apart
        };
        Outcome::Differ(Box::new(self.first_sign_or(latest, course)))
    }
}

fn values_of(pair: &Pair, slot: Slot) -> [Option<i64>; 2] {
    [
        pair.suspect.readings[slot].known,
        pair.reference.readings[slot].known,
    ]
}

/// Whether one has now given the slot the value that the other gave it earlier.
fn has_caught_up(pair: &Pair, slot: Slot, earlier: [Option<i64>; 2]) -> bool {
    let [ours, theirs] = values_of(pair, slot);
    ours == earlier[1] || theirs == earlier[0]
}
