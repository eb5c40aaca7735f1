//! A machine that plays through the log.

use super::Log;
use super::checkpoints::Checkpoint;
use crate::debug::Moment;
use crate::machine::{
    Address, Console, Effects, Keys, Limit, Machine, Program, Runner, Setup, Stop,
};
use std::ops::Range;

pub struct Cursor {
    runner: Runner,
    /// How many events of the log have been applied.
    applied: usize,
    /// What the machine was last told, since telling it again may cost it its decoded code.
    traps: Vec<Address>,
    guards: Vec<Range<Address>>,
    is_guarded: bool,
}

impl Cursor {
    pub fn new(program: &Program, setup: &Setup) -> Self {
        let runner = Runner::new(program, setup, Console::default());
        Self {
            runner,
            applied: 0,
            traps: Vec::new(),
            guards: Vec::new(),
            is_guarded: true,
        }
    }

    pub fn machine(&self) -> &dyn Machine {
        &*self.runner.machine
    }

    pub const fn console(&self) -> &Console {
        &self.runner.console
    }

    pub const fn console_mut(&mut self) -> &mut Console {
        &mut self.runner.console
    }

    pub const fn live_keys(&self) -> Keys {
        self.runner.live_keys
    }

    pub fn now(&self) -> Moment {
        self.runner.machine.counters().steps
    }

    /// Sets where [`Self::run`] stops. Answers whether the machine can guard that memory.
    pub fn arm(&mut self, traps: &[Address], guards: &[Range<Address>]) -> bool {
        if self.traps != traps {
            self.runner.machine.set_traps(traps);
            self.traps = traps.to_vec();
        }
        if self.guards != guards {
            self.is_guarded = self.runner.machine.guard_memory(guards);
            self.guards = guards.to_vec();
        }
        self.is_guarded
    }

    /// Applies the events that are due.
    pub fn catch_up(&mut self, log: &Log) {
        while let Some((_, event)) = log
            .entries()
            .get(self.applied)
            .filter(|&&(moment, _)| moment <= self.now())
        {
            event.apply(&mut self.runner);
            self.applied += 1;
        }
    }

    /// As [`Runner::run`], so it may answer [`Stop::Limit`] early.
    pub fn run(&mut self, limit: Limit, log: &Log) -> Stop {
        let next_event = log
            .entries()
            .get(self.applied)
            .map_or(Moment::MAX, |&(moment, _)| moment);
        let stop = self.runner.run(Limit {
            steps: limit.steps.min(next_event),
            ..limit
        });
        self.catch_up(log);
        if stop == Stop::Halted && !self.machine().is_halted() {
            Stop::Limit
        } else {
            stop
        }
    }

    pub fn step(&mut self, effects: &mut Effects, log: &Log) -> Result<(), Stop> {
        self.step_and_look(effects, log, |_, _| ())
    }

    /// Lets `look` see what the instruction did, before any edit at the new moment is applied.
    pub fn step_and_look<T>(
        &mut self,
        effects: &mut Effects,
        log: &Log,
        look: impl FnOnce(&dyn Machine, &Effects) -> T,
    ) -> Result<T, Stop> {
        let result = self.runner.step(effects);
        let seen = look(self.machine(), effects);
        self.catch_up(log);
        match result {
            Err(stop) if stop != Stop::Halted || self.machine().is_halted() => Err(stop),
            _ => Ok(seen),
        }
    }

    /// As [`Self::run`], past anything that only asks for a pause.
    pub fn glide(&mut self, limit: Limit, log: &Log) -> Stop {
        self.arm(&[], &[]);
        loop {
            match self.run(limit, log) {
                Stop::Break => {}
                stop => return stop,
            }
        }
    }

    /// Goes all the way, and throws the output away.
    pub fn glide_to(&mut self, target: Limit, log: &Log) {
        while self.glide(target, log) == Stop::Limit
            && !target.is_reached(self.machine().counters())
        {
            self.runner.console.take_output();
        }
    }

    /// Restores `checkpoint` if that is the quicker way to `target`, or the only one.
    pub(super) fn jump_towards(&mut self, target: Limit, checkpoint: &Checkpoint, log: &Log) {
        if self.now() > target.steps || self.now() < checkpoint.counters.steps {
            self.restore(checkpoint, log);
        }
    }

    pub fn copy_from(&mut self, other: &Self, log: &Log) {
        self.restore(&other.checkpoint(), log);
    }

    pub(super) fn checkpoint(&self) -> Checkpoint {
        Checkpoint {
            counters: self.machine().counters(),
            written: self.console().written(),
            machine: self.machine().snapshot(),
            console: self.console().mark(),
            live_keys: self.live_keys(),
            applied: self.applied,
        }
    }

    pub(super) fn restore(&mut self, checkpoint: &Checkpoint, log: &Log) {
        self.runner.machine.restore(&checkpoint.machine);
        self.runner.console.restore(&checkpoint.console);
        self.runner.live_keys = checkpoint.live_keys;
        self.applied = checkpoint.applied;
        self.catch_up(log);
    }
}
