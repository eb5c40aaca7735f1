//! Searching forwards, which is simply running the present until the scanner finds something.

use super::Context;
use super::goal::Goal;
use super::scanner::{Scanner, Sought};
use crate::debug::history::end_of_slice;
use crate::debug::{Moment, OnWarning, Pause};
use crate::machine::Limit;

/// While warnings pause, a slice is this many instructions.
const WATCHFUL_SLICE: u32 = 2000;

pub struct Forward {
    goal: Goal,
    /// How many more times the goal has to be met.
    count: u64,
    /// The moment that it sets out from and does not stop at. `None` if it may stop even there.
    start: Option<Moment>,
    /// It ends here at the latest.
    bound: Moment,
    last_look: Option<Moment>,
}

impl Forward {
    pub const fn new(goal: Goal, count: u64, start: Option<Moment>, bound: Moment) -> Self {
        Self {
            goal,
            count,
            start,
            bound,
            last_look: start,
        }
    }

    /// Does one slice, never beyond `limit`. Gives the reason for pausing once it is over.
    pub fn advance(&mut self, context: &mut Context, limit: Limit) -> Option<Pause> {
        let slice = end_of_slice(context.history.now());
        let limit = limit.sooner(slice).sooner(Limit::steps(self.bound));
        let pause = match context.on_warning {
            OnWarning::GoOn => self.scan(context, limit),
            OnWarning::Pause => self.scan_for_warnings(context, limit),
        };
        if pause.is_none() && context.history.now() >= self.bound {
            return Some(Pause::Arrived);
        }
        pause
    }

    fn scan(&mut self, context: &mut Context, limit: Limit) -> Option<Pause> {
        let (present, past) = context.history.present_and_past();
        let sought = Sought::Breakpoints(context.breakpoints);
        let mut scanner =
            Scanner::new(context.program, past, present.machine(), &self.goal, sought);
        let mut pause = None;
        while let Some(found) = scanner.next_finding(present, limit, &mut self.last_look) {
            if found.pause == Pause::Arrived && self.count > 1 {
                self.count -= 1;
            } else {
                pause = Some(found.pause);
                break;
            }
        }
        context.history.settle();
        pause
    }

    /// Only the analysis sees warnings, and it trails behind. So the present runs one instruction,
    /// the analysis follows, and if it warns, the present goes back to before that instruction.
    fn scan_for_warnings(&mut self, context: &mut Context, limit: Limit) -> Option<Pause> {
        for _ in 0..WATCHFUL_SLICE {
            let before = context.history.now();
            let has_caught_up =
                context
                    .analysis
                    .follow(context.program, &context.history.log, before);
            if !has_caught_up {
                return None;
            }
            let pause = self.scan(context, limit.sooner(Limit::steps(before + 1)));
            let after = context.history.now();
            if after == before {
                return pause;
            }
            context
                .analysis
                .follow(context.program, &context.history.log, after);

            // The user has usually just been warned of the instruction that the motion starts on.
            let is_first_instruction = self.start == Some(before);
            if !is_first_instruction && let Some(warning) = context.analysis.warning_at(before) {
                context.history.seek(Limit::steps(before));
                return Some(Pause::Warning(warning.slip.clone()));
            }
            if pause.is_some() {
                return pause;
            }
        }
        None
    }
}
