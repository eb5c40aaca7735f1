//! Searching backwards with a machine that can only run forwards.
//!
//! To find the last stop before the present, a second machine, the *scout*, goes back a *stretch*.
//! It runs forwards to the present, remembering the last stop that it saw. If it saw none, it takes
//! the stretch before that one, and so on. Most searches end close by, so the first stretch is
//! short, and each is longer than the last, up to the gap between two checkpoints.
//!
//! The invariant: there is nothing left to stop at from `searched` up to where the search set out.
//! So the last finding in the stretch that ends at `searched` is the nearest of all.

use super::Context;
use super::goal::Goal;
use super::origin::Fallback;
use super::scanner::{Finding, Scanner, Sought};
use crate::debug::history::{History, end_of_slice};
use crate::debug::{Moment, Pause, Watch};
use crate::machine::Limit;

const FIRST_STRETCH: Moment = 1000;
/// Each stretch is this many times as long as the last.
const GROWTH: Moment = 16;

pub struct Backward {
    goal: Goal,
    /// How many more times the goal has to be met.
    count: u64,
    /// If present, a change of this is all that is looked for.
    origin_of: Option<Watch>,
    /// It goes no further back than this.
    bound: Moment,
    /// The answer if nothing turns up on the way there.
    otherwise: Finding,
    searched: Moment,
    next_length: Moment,
    /// The one that the scout is part of the way through.
    stretch: Option<Stretch>,
}

/// The moments from `from` up to [`Backward::searched`].
struct Stretch {
    from: Moment,
    /// Where the scout was left, as others may use it between slices.
    reached: Moment,
    last_look: Option<Moment>,
    last_finding: Option<Finding>,
}

impl Backward {
    pub const fn new(goal: Goal, count: u64, start: Moment, bound: Moment) -> Self {
        Self {
            goal,
            count,
            origin_of: None,
            bound,
            otherwise: Finding {
                moment: bound,
                pause: Pause::on_going_back_to(bound),
            },
            searched: start,
            next_length: FIRST_STRETCH,
            stretch: None,
        }
    }

    pub fn for_origin(watch: Watch, context: &mut Context) -> Self {
        let start = context.history.now();
        let Fallback { bound, finding } = Fallback::of(&watch, context);
        let mut search = Self::new(Goal::nowhere(), 1, start, bound);
        search.origin_of = Some(watch);
        search.otherwise = finding;
        search
    }

    /// Does one slice. Gives where to go and why, once that is known.
    pub fn advance(&mut self, context: &mut Context) -> Option<Finding> {
        if self.searched <= self.bound {
            return Some(self.otherwise.clone());
        }
        let mut stretch = match self.stretch.take() {
            Some(unfinished) => unfinished,
            None => self.next_stretch(context.history),
        };
        self.search_slice(&mut stretch, context);
        if stretch.reached < self.searched {
            self.stretch = Some(stretch);
            return None;
        }

        let Some(finding) = stretch.last_finding else {
            self.searched = stretch.from;
            return None;
        };
        if finding.pause == Pause::Arrived && self.count > 1 {
            // One stride of several is done, and the next starts from there.
            self.count -= 1;
            self.searched = finding.moment;
            self.next_length = FIRST_STRETCH;
            return None;
        }
        Some(finding)
    }

    /// Chooses the stretch that ends at `searched`, and sends the scout to its start.
    fn next_stretch(&mut self, history: &mut History) -> Stretch {
        let wanted = self.searched.saturating_sub(self.next_length);
        let checkpoint = history.last_checkpoint(self.searched - 1);
        let from = wanted.max(checkpoint).max(self.bound);
        self.next_length = self.next_length.saturating_mul(GROWTH);

        // An instruction that asks for a pause stops the machine just after it. To see one that
        // stops it at `from`, start one early, unless that means replaying from the checkpoint
        // before.
        let scout_start = if from > checkpoint { from - 1 } else { from };
        history.scout_to(Limit::steps(scout_start));
        Stretch {
            from,
            reached: history.scout.now(),
            last_look: None,
            last_finding: None,
        }
    }

    /// Runs the scout through one slice of the stretch.
    fn search_slice(&self, stretch: &mut Stretch, context: &mut Context) {
        let history = &mut *context.history;
        if history.scout.now() != stretch.reached {
            history.scout_to(Limit::steps(stretch.reached));
        }
        let sought = match &self.origin_of {
            Some(watch) => Sought::Origin(watch),
            None => Sought::Breakpoints(context.breakpoints),
        };
        let (scout, past) = history.scout_and_past();
        let mut scanner = Scanner::new(context.program, past, scout.machine(), &self.goal, sought);
        let limit = Limit::steps(self.searched).sooner(end_of_slice(stretch.reached));
        while let Some(finding) = scanner.next_finding(scout, limit, &mut stretch.last_look) {
            if let Pause::Halted | Pause::NeedsInput | Pause::Fault(_) = finding.pause {
                // The scout can go no further, so this is the end of the stretch.
                stretch.reached = self.searched;
                return;
            }
            let is_ignored = self.origin_of.is_some() && finding.pause == Pause::BreakInstruction;
            let is_within = (stretch.from..self.searched).contains(&finding.moment);
            if is_within && !is_ignored {
                stretch.last_finding = Some(finding);
            }
        }
        scout.discard_output();
        stretch.reached = scout.now();
    }
}
