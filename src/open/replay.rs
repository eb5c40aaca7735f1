//! Brings a saved session back to the moment at which it was saved.
//!
//! A save holds no machine state, so the program is run again from reset. That can take any time at
//! all, since a save can claim any moment. So opening never replays: the caller does, in slices,
//! and can show the output or give up between them.

use crate::debug::{Moment, Progress, Restored, Session};
use std::time::{Duration, Instant};

const LONGEST_UNATTENDED: Duration = Duration::from_secs(8);

pub struct Replay {
    session: Session,
    saved_at: Moment,
    opened: Instant,
}

/// How long a replay may take.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Patience {
    /// Somebody can interrupt it, or has chosen to wait.
    Endless,
    /// Nobody is there, so a script that opens a save should still end.
    Unattended,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ReplayEnd {
    Arrived,
    /// A limit, an interruption or the program itself stopped it earlier.
    StoppedShort,
    OutOfPatience,
}

impl Replay {
    pub(super) fn new(restored: Restored) -> Self {
        Self {
            session: restored.session,
            saved_at: restored.saved_at,
            opened: Instant::now(),
        }
    }

    pub const fn saved_at(&self) -> Moment {
        self.saved_at
    }

    pub const fn session_mut(&mut self) -> &mut Session {
        &mut self.session
    }

    /// Does a few milliseconds of the replay. `None` while there is more to do.
    pub fn advance(&mut self, patience: Patience) -> Option<ReplayEnd> {
        let has_paused = self.session.advance() == Progress::Paused;
        let is_overdue =
            patience == Patience::Unattended && self.opened.elapsed() > LONGEST_UNATTENDED;
        if is_overdue {
            self.session.interrupt();
        } else if !has_paused {
            return None;
        }
        Some(if self.session.now() == self.saved_at {
            ReplayEnd::Arrived
        } else if is_overdue {
            ReplayEnd::OutOfPatience
        } else {
            ReplayEnd::StoppedShort
        })
    }

    /// Whatever is left of the replay goes on as the session's motion, like any other. That is how
    /// the window replays, with Pause at hand.
    pub fn into_session(self) -> Session {
        self.session
    }
}
