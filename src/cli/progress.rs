//! Shows how far the grading has got: a line that counts up on a terminal, and a line now and then
//! in a log.

use std::io::{self, IsTerminal, Write};
use std::sync::Mutex;
use std::time::{Duration, Instant};

const INTERVAL_ON_TERMINAL: Duration = Duration::from_millis(50);
const INTERVAL_IN_LOG: Duration = Duration::from_secs(2);

pub struct Progress {
    total: usize,
    is_terminal: bool,
    /// Several threads count at once.
    count: Mutex<Count>,
}

struct Count {
    done: usize,
    last_shown: Instant,
}

impl Progress {
    pub fn new(total: usize) -> Self {
        let count = Count {
            done: 0,
            last_shown: Instant::now(),
        };
        Self {
            total,
            is_terminal: io::stderr().is_terminal(),
            count: Mutex::new(count),
        }
    }

    pub fn count_one(&self) {
        let Ok(mut count) = self.count.lock() else {
            return;
        };
        count.done += 1;
        let interval = if self.is_terminal {
            INTERVAL_ON_TERMINAL
        } else {
            INTERVAL_IN_LOG
        };
        if count.last_shown.elapsed() > interval {
            count.last_shown = Instant::now();
            self.show(&format!("graded {} of {}", count.done, self.total));
        }
    }

    /// Clears the line on a terminal, so that something else can be printed there.
    pub fn wipe(&self) {
        if self.is_terminal {
            self.show(&" ".repeat(40));
        }
    }

    fn show(&self, text: &str) {
        // After `\r`, the next line is written over this one.
        let end = if self.is_terminal { '\r' } else { '\n' };
        // Grading goes on even if nobody can see its progress.
        let _ = write!(io::stderr(), "{text}{end}");
    }
}
