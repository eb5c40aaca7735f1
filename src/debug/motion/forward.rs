//! Searching forwards, with the present.

use super::scanner::Scanner;
use super::{Context, Goal};
use crate::debug::history::History;
use crate::debug::{Moment, Pause};
use crate::machine::Limit;

pub struct Forward {
    goal: Goal,
    /// The moment that it sets out from and does not stop at. `None` if it may stop even there.
    start: Option<Moment>,
    /// It ends here at the latest.
    bound: Moment,
    seen: Option<Moment>,
}

impl Forward {
    pub const fn new(goal: Goal, start: Option<Moment>, bound: Moment) -> Self {
        Self {
            goal,
            start,
            bound,
            seen: start,
        }
    }

    pub fn advance(&mut self, context: &mut Context, limit: Limit) -> Option<Pause> {
        let limit = History::slice(
            context.history.now(),
            Limit {
                steps: limit.steps.min(self.bound),
                ..limit
            },
        );
        let pause = if context.analysis.is_some() {
            self.scan_for_warnings(context, limit)
        } else {
            self.scan(context, limit)
        };
        pause.or_else(|| (context.history.now() >= self.bound).then_some(Pause::Arrived))
    }

    fn scan(&mut self, context: &mut Context, limit: Limit) -> Option<Pause> {
        let history = &mut *context.history;
        let mut scanner = Scanner::new(
            context.program,
            &history.log,
            history.present.machine(),
            context.breakpoints,
        );
        let pause = loop {
            match scanner
                .next(&mut history.present, &self.goal, limit, &mut self.seen)
                .map(|found| found.pause)
            {
                Some(Pause::Arrived) if self.goal.count > 1 => self.goal.count -= 1,
                pause => break pause,
            }
        };
        history.settle();
        pause
    }

    /// Only the analysis sees warnings, so it has to follow each instruction before the next may run.
    fn scan_for_warnings(&mut self, context: &mut Context, limit: Limit) -> Option<Pause> {
        for _ in 0..2000 {
            let before = context.history.now();
            if !context
                .analysis
                .as_mut()?
                .follow(&context.history.log, before)
            {
                return None;
            }
            let pause = self.scan(
                context,
                Limit {
                    steps: limit.steps.min(before + 1),
                    ..limit
                },
            );
            let (analysis, now) = (context.analysis.as_mut()?, context.history.now());
            analysis.follow(&context.history.log, now);
            if let Some(warning) = analysis
                .warning_at(before)
                .filter(|_| before < now && self.start.is_none_or(|start| start < before))
            {
                let pause = Pause::Warning(warning.text.clone());
                context.history.seek(Limit::steps(before));
                return Some(pause);
            }
            if pause.is_some() || now == before {
                return pause;
            }
        }
        None
    }
}
