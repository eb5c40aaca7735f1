//! Searching forwards, which is simply running the present until the scanner finds something.

use super::Context;
use super::goal::Goal;
use super::scanner::{Scanner, Sought};
use crate::debug::history::{Cursor, Past, end_of_slice};
use crate::debug::{Breakpoints, Findings, Moment, OnWarning, Pause};
use crate::machine::{Limit, Program};

pub struct Forward {
    goal: Goal,
    /// The moment that it sets out from and does not stop at. `None` if it may stop even there.
    start: Option<Moment>,
    /// It ends here at the latest.
    bound: Moment,
    progress: Progress,
}

#[derive(Clone, Copy)]
struct Progress {
    /// How many more times the goal has to be met.
    count: u64,
    last_look: Option<Moment>,
}

impl Forward {
    pub const fn new(goal: Goal, count: u64, start: Option<Moment>, bound: Moment) -> Self {
        Self {
            goal,
            start,
            bound,
            progress: Progress {
                count,
                last_look: start,
            },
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
        let scanner = self.scanner(context.program, context.breakpoints, present, past);
        let mut progress = self.progress;
        let pause = progress.run(scanner, present, limit);
        self.progress = progress;
        context.history.settle();
        pause
    }

    /// Only the analysis sees warnings, and the present must not run past one: it would print. So
    /// the scout first finds how far the slice goes, and the analysis checks the way there.
    fn scan_for_warnings(&mut self, context: &mut Context, limit: Limit) -> Option<Pause> {
        let now = context.history.now();
        let log = &context.history.log;
        if !context
            .analysis
            .follow(Findings::Warnings, now, context.program, log)
        {
            return None;
        }
        // The user has usually just been warned of the instruction that the motion starts on.
        let first = if self.start == Some(now) {
            now + 1
        } else {
            now
        };
        let reach = self.rehearse(context, limit);
        let log = &context.history.log;
        let Some(warning) = context
            .analysis
            .first_warning_in(first..reach, context.program, log)
        else {
            return self.scan(context, limit);
        };

        let pause = self.scan(context, limit.sooner(Limit::steps(warning.moment)));
        if pause.is_none() && context.history.now() == warning.moment {
            return Some(Pause::Warning(warning.slip));
        }
        pause
    }

    /// The moment to which [`Self::scan`] would bring the present.
    fn rehearse(&self, context: &mut Context, limit: Limit) -> Moment {
        context.history.scout_to_present();
        let (scout, past) = context.history.scout_and_past();
        let scanner = self.scanner(context.program, context.breakpoints, scout, past);
        let mut progress = self.progress;
        progress.run(scanner, scout, limit);
        scout.now()
    }

    fn scanner<'a>(
        &'a self,
        program: &'a Program,
        breakpoints: &'a Breakpoints,
        cursor: &Cursor,
        past: Past<'a>,
    ) -> Scanner<'a> {
        let sought = Sought::Breakpoints(breakpoints);
        Scanner::new(program, past, cursor.machine(), &self.goal, sought)
    }
}

impl Progress {
    fn run(&mut self, mut scanner: Scanner, cursor: &mut Cursor, limit: Limit) -> Option<Pause> {
        loop {
            let found = scanner.next_finding(cursor, limit, &mut self.last_look)?;
            if found.pause != Pause::Arrived || self.count <= 1 {
                return Some(found.pause);
            }
            self.count -= 1;
        }
    }
}
