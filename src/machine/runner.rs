//! A machine with its console and keypad plugged in.

use super::{Console, Effects, KeyScript, Keys, Limit, Machine, Program, Stop};
use serde::{Deserialize, Serialize};
use std::sync::Arc;

/// What is decided before a run starts.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Setup {
    /// In hertz, within [`Arcade::clock`](super::Arcade::clock). `None` for the machine's default.
    pub clock: Option<u32>,
    pub keys: Arc<KeyScript>,
}

pub struct Runner {
    pub machine: Box<dyn Machine>,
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

    /// As [`Machine::run`], but it may answer [`Stop::Limit`] early.
    pub fn run(&mut self, limit: Limit) -> Stop {
        let now = self.machine.counters();
        if self.machine.is_halted() || limit.is_reached(now) {
            return self.machine.run(limit, &mut self.console);
        }
        self.hold_keys();
        // Keys are set a frame ahead, and the first instruction alone sees those of frame 0.
        let limit = match self
            .script
            .next_change_after(now.frames + u64::from(now.steps > 0))
        {
            Some(_) if now.steps == 0 => Limit { steps: 1, ..limit },
            Some(change) => Limit {
                frames: limit.frames.min(change - 1),
                ..limit
            },
            None => limit,
        };
        self.machine.run(limit, &mut self.console)
    }

    /// As [`Machine::step`], but `effects` is cleared first.
    pub fn step(&mut self, effects: &mut Effects) -> Result<(), Stop> {
        effects.clear();
        self.hold_keys();
        self.machine.step(&mut self.console, effects)
    }

    fn hold_keys(&mut self) {
        let now = self.machine.counters();
        let frame = now.frames + u64::from(now.steps > 0);
        self.machine
            .hold_keys(self.script.held_in(frame).union(self.live_keys));
    }
}
