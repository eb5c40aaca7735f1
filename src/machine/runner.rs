//! A machine with its console and keypad plugged in.

use super::following::{Followable, Follower};
use super::{Console, Effects, KeyScript, Keys, Limit, Program, Setup, Stop};
use std::sync::Arc;

pub struct Runner {
    pub machine: Box<dyn Followable>,
    pub console: Console,
    /// Held by the user, on top of those that the script holds.
    pub live_keys: Keys,
    script: Arc<KeyScript>,
}

impl Runner {
    pub fn new(program: &Program, setup: &Setup, console: Console) -> Self {
        Self {
            machine: program.boot(setup),
            console,
            live_keys: Keys::default(),
            script: setup.keys.clone(),
        }
    }

    /// As [`Machine::run`](super::Machine::run), but it answers [`Stop::Limit`] early where the
    /// script changes the keys.
    pub fn run(&mut self, limit: Limit) -> Stop {
        let limit = self.prepare(limit);
        self.machine.run(limit, &mut self.console)
    }

    /// The same for [`Followable::follow`].
    pub fn follow(&mut self, follower: Follower, limit: Limit) -> Stop {
        let limit = self.prepare(limit);
        self.machine.follow(follower, limit, &mut self.console)
    }

    /// Sets the keys, and answers how far they hold on the way to `limit`.
    fn prepare(&mut self, limit: Limit) -> Limit {
        let is_over = self.machine.is_halted() || limit.is_reached(self.machine.counters());
        if is_over {
            return limit;
        }
        self.hold_keys();
        limit.sooner(self.until_keys_change())
    }

    /// As [`Machine::step`], but `effects` is cleared first.
    pub fn step(&mut self, effects: &mut Effects) -> Result<(), Stop> {
        effects.clear();
        self.hold_keys();
        self.machine.step(&mut self.console, effects)
    }

    fn hold_keys(&mut self) {
        let scripted = self.script.held_in(self.frame_to_set_keys_for());
        self.machine.hold_keys(scripted.union(self.live_keys));
    }

    /// A machine takes up new keys as a frame starts, so they are set a frame ahead. Only before
    /// the first instruction can those of frame 0 be set.
    fn frame_to_set_keys_for(&self) -> u64 {
        let now = self.machine.counters();
        if now.steps == 0 {
            now.frames
        } else {
            now.frames + 1
        }
    }

    /// How far the machine may run before it has to be told of other keys.
    fn until_keys_change(&self) -> Limit {
        let Some(change) = self.script.next_change_after(self.frame_to_set_keys_for()) else {
            return Limit::NONE;
        };
        if self.machine.counters().steps == 0 {
            return Limit::steps(1);
        }
        Limit {
            steps: u64::MAX,
            frames: change - 1,
        }
    }
}
