//! A machine that plays through the log: as it reaches the moment of each event, the event happens
//! to it again.

use super::Log;
use super::checkpoints::Checkpoint;
use super::tripwires::Tripwires;
use crate::debug::Moment;
use crate::machine::following::Follower;
use crate::machine::{Console, Effects, Keys, Limit, Machine, Program, Runner, Setup, Stop};

pub struct Cursor {
    runner: Runner,
    /// How many events of the log have been applied.
    applied: usize,
    /// What the machine was last told, since telling it again may cost it its decoded code.
    tripwires: Tripwires,
    /// What the machine answered about those guards.
    guards_memory: bool,
    guards_registers: bool,
}

impl Cursor {
    pub fn new(program: &Program, setup: &Setup) -> Self {
        Self {
            runner: Runner::new(program, setup, Console::default()),
            applied: 0,
            tripwires: Tripwires::default(),
            guards_memory: true,
            guards_registers: true,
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

    /// Sets where [`Self::run`] stops. Answers whether the machine will honour all of that.
    pub fn arm(&mut self, tripwires: Tripwires) -> bool {
        let machine = &mut self.runner.machine;
        if self.tripwires.traps != tripwires.traps {
            machine.set_traps(&tripwires.traps);
        }
        if self.tripwires.memory != tripwires.memory {
            self.guards_memory = machine.guard_memory(&tripwires.memory);
        }
        if self.tripwires.registers != tripwires.registers {
            self.guards_registers = machine.guard_registers(&tripwires.registers);
        }
        self.tripwires = tripwires;
        self.guards_memory && self.guards_registers
    }

    /// Applies the events that are due.
    pub fn catch_up(&mut self, log: &Log) {
        for (moment, event) in log.entries_from(self.applied) {
            if *moment > self.now() {
                break;
            }
            event.apply(&mut self.runner);
            self.applied += 1;
        }
    }

    /// Runs at full speed, but only as far as the next event, so it may answer [`Stop::Limit`]
    /// early.
    pub fn run(&mut self, limit: Limit, log: &Log) -> Stop {
        let stop = self.runner.run(limit.sooner(self.next_event(log)));
        self.catch_up_after(stop, log)
    }

    /// The same, with a follower.
    pub fn follow(&mut self, follower: Follower, limit: Limit, log: &Log) -> Stop {
        let limit = limit.sooner(self.next_event(log));
        let stop = self.runner.follow(follower, limit);
        self.catch_up_after(stop, log)
    }

    fn next_event(&self, log: &Log) -> Limit {
        match log.entries_from(self.applied).first() {
            Some(&(moment, _)) => Limit::steps(moment),
            None => Limit::NONE,
        }
    }

    fn catch_up_after(&mut self, stop: Stop, log: &Log) -> Stop {
        self.catch_up(log);
        if self.was_woken(&stop) {
            return Stop::Limit;
        }
        stop
    }

    pub fn step(&mut self, effects: &mut Effects, log: &Log) -> Result<(), Stop> {
        self.step_and_look(effects, log, |_, _| ())
    }

    /// Lets `look` see what the instruction did, before any edit at the new moment is applied.
    /// Otherwise the user's edit would be blamed on the instruction.
    pub fn step_and_look<Seen>(
        &mut self,
        effects: &mut Effects,
        log: &Log,
        look: impl FnOnce(&dyn Machine, &Effects) -> Seen,
    ) -> Result<Seen, Stop> {
        let result = self.runner.step(effects);
        let seen = look(self.machine(), effects);
        self.catch_up(log);
        match result {
            Err(stop) if !self.was_woken(&stop) => Err(stop),
            _ => Ok(seen),
        }
    }

    /// Whether the machine halted, and an edit of its PC at that very moment has woken it again.
    fn was_woken(&self, stop: &Stop) -> bool {
        *stop == Stop::Halted && !self.machine().is_halted()
    }

    /// As [`Self::run`], but with no traps, and past instructions that only ask for a pause.
    pub fn glide(&mut self, limit: Limit, log: &Log) -> Stop {
        self.arm(Tripwires::default());
        loop {
            let stop = self.run(limit, log);
            if stop != Stop::Break {
                return stop;
            }
        }
    }

    /// Glides all the way, and throws the output away.
    pub fn glide_to(&mut self, target: Limit, log: &Log) {
        loop {
            let stop = self.glide(target, log);
            if stop != Stop::Limit || target.is_reached(self.machine().counters()) {
                return;
            }
            self.discard_output();
        }
    }

    /// Only the present's output is shown. Any other cursor's would pile up until it was full.
    pub fn discard_output(&mut self) {
        self.runner.console.take_output();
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
