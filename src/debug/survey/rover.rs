//! A survey's own machine, which goes to any recorded moment without disturbing the present.

use crate::debug::Moment;
use crate::debug::history::{Cursor, History, end_of_slice};
use crate::machine::{Limit, Program, Setup};

pub struct Rover {
    pub cursor: Cursor,
    /// That of the history when it last looked.
    revision: u64,
}

impl Rover {
    pub fn new(program: &Program, setup: &Setup, history: &History) -> Self {
        Self {
            cursor: Cursor::new(program, setup),
            revision: history.revision(),
        }
    }

    /// The first moment at which the user has interfered with the run since the last call.
    pub fn notice_change(&mut self, history: &History) -> Option<Moment> {
        let change = history.first_change_since(self.revision)?;
        self.revision = history.revision();
        if self.cursor.now() > change {
            // It stands in a future that is gone.
            history.restore(&mut self.cursor, change);
        }
        Some(change)
    }

    /// Does a slice of the work of getting to `target`. Answers whether it is as near as it gets.
    pub fn approach(&mut self, target: Moment, history: &History) -> bool {
        let on_the_way = history.last_checkpoint(target)..=target;
        if !on_the_way.contains(&self.cursor.now()) {
            history.restore(&mut self.cursor, target);
        }
        self.cursor.catch_up(&history.log);
        let start = self.cursor.now();
        if start < target {
            let limit = Limit::steps(target).sooner(end_of_slice(start));
            self.cursor.glide_to(limit, &history.log);
            self.cursor.discard_output();
        }
        self.cursor.now() == target || self.cursor.now() == start
    }
}
