//! Searching backwards, by scouting forwards through one stretch of history after another.

use super::scanner::{Finding, Scanner};
use super::{Context, Goal};
use crate::debug::history::History;
use crate::debug::watch::Watch;
use crate::debug::{Moment, Pause};
use crate::machine::Limit;

/// Most searches end close by, so the first stretch is short, and each is longer than the last.
const FIRST_STRETCH: Moment = 1000;
const GROWTH: Moment = 16;

pub struct Backward {
    goal: Goal,
    /// If present, this alone is looked for.
    origin_of: Option<Watch>,
    start: Moment,
    /// It ends here at the latest.
    bound: Moment,
    /// Nothing from here on is left to search.
    searched: Moment,
    next_length: Moment,
    stretch: Option<Stretch>,
}

struct Stretch {
    from: Moment,
    /// Where the scout was left, as others may use it between slices.
    reached: Moment,
    seen: Option<Moment>,
    last: Option<Finding>,
}

impl Backward {
    pub const fn new(goal: Goal, start: Moment, bound: Moment) -> Self {
        Self {
            goal,
            origin_of: None,
            start,
            bound,
            searched: start,
            next_length: FIRST_STRETCH,
            stretch: None,
        }
    }

    pub fn for_origin(watch: Watch, start: Moment) -> Self {
        Self {
            bound: watch.born(),
            origin_of: Some(watch),
            ..Self::new(Goal::nowhere(), start, 0)
        }
    }

    /// Gives where to go and why, once that is known.
    pub fn advance(&mut self, context: &mut Context) -> Option<(Moment, Pause)> {
        if self.searched <= self.bound {
            return Some(match &self.origin_of {
                Some(watch) => (self.start, Pause::NoOrigin(watch.text.clone())),
                None => (
                    self.bound,
                    if self.bound == 0 {
                        Pause::AtStart
                    } else {
                        Pause::Arrived
                    },
                ),
            });
        }
        let mut stretch = self
            .stretch
            .take()
            .unwrap_or_else(|| self.next_stretch(context.history));
        self.scout(&mut stretch, context);
        if stretch.reached < self.searched {
            self.stretch = Some(stretch);
            return None;
        }
        match stretch.last {
            Some(Finding {
                pause: Pause::Arrived,
                moment,
            }) if self.goal.count > 1 => {
                self.goal.count -= 1;
                (self.searched, self.next_length) = (moment, FIRST_STRETCH);
            }
            Some(Finding { pause, moment }) => return Some((moment, pause)),
            None => self.searched = stretch.from,
        }
        None
    }

    fn next_stretch(&mut self, history: &mut History) -> Stretch {
        let wanted = self
            .searched
            .saturating_sub(self.next_length)
            .max(self.bound);
        let from = wanted.max(history.checkpoint_before(self.searched));
        self.next_length = self.next_length.saturating_mul(GROWTH);
        // Starting an instruction early sees one that asks for a pause at `from`, unless that costs a long replay.
        history.scout_to(Limit::steps(
            from.saturating_sub(1)
                .max(history.checkpoint_before(from + 1)),
        ));
        Stretch {
            from,
            reached: history.scout.now(),
            seen: None,
            last: None,
        }
    }

    fn scout(&self, stretch: &mut Stretch, context: &mut Context) {
        let (program, history) = (context.program, &mut *context.history);
        if history.scout.now() != stretch.reached {
            history.scout_to(Limit::steps(stretch.reached));
        }
        let limit = History::slice(stretch.reached, Limit::steps(self.searched));
        let mut scanner = match &self.origin_of {
            Some(watch) => {
                Scanner::for_origin(program, &history.log, history.scout.machine(), watch)
            }
            None => Scanner::new(
                program,
                &history.log,
                history.scout.machine(),
                context.breakpoints,
            ),
        };
        while let Some(finding) =
            scanner.next(&mut history.scout, &self.goal, limit, &mut stretch.seen)
        {
            match finding.pause {
                Pause::Halted | Pause::NeedsInput | Pause::Fault(_) => {
                    stretch.reached = self.searched;
                    return;
                }
                Pause::BreakInstruction if self.origin_of.is_some() => {}
                _ if (stretch.from..self.searched).contains(&finding.moment) => {
                    stretch.last = Some(finding)
                }
                _ => {}
            }
        }
        history.scout.console_mut().take_output();
        stretch.reached = history.scout.now();
    }
}
