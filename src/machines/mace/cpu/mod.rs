//! The running machine. `execute` defines the instructions, and `fast` runs them quickly. This
//! file joins them to the console, and to everything that the debugger asks for.
//!
//! The debugger can stop a run in two ways. A *trap* is an address to stop at, before its
//! instruction runs. A *guard* is a word of memory: the run stops before any write to it.

mod execute;
mod explain;
pub mod fast;
mod faults;
mod refusal;
mod stack;
mod state;

use super::isa::{Flags, Instruction, Register};
use super::registers::{PC, PSW};
use crate::lance::input::read_number;
use crate::machine::following::{Core, Followable};
use crate::machine::{
    Address, Bits, CallStack, Console, Counters, Effects, Explanation, Image, Labels, Limit,
    Machine, Observer, Region, RegionKind, RegisterGuard, RegisterId, Rider, Setup, Snapshot,
    Space, StackView, Stop, Unobserved,
};
use execute::Executor;
use fast::Cache;
use faults::ProgramError;
use refusal::Refusal;
use state::State;
use std::ops::Range;

pub fn boot(image: &Image, _setup: &Setup) -> Box<dyn Followable> {
    Box::new(Cpu {
        state: State::new(image.code()),
        cache: Cache::new(),
    })
}

struct Cpu {
    state: State,
    cache: Cache,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Guards {
    Respected,
    Ignored,
}

impl Cpu {
    /// Runs one instruction of any kind, even one that the executor refuses.
    #[inline(always)]
    fn single_step(
        &mut self,
        console: &mut Console,
        observer: &mut impl Observer,
        guards: Guards,
    ) -> Result<(), Stop> {
        let instruction = Instruction::decode(self.state.fetch()?);
        let mut executor = Executor {
            storage: &mut self.state.storage,
            progress: self.state.progress,
            observer,
            may_write: |address| {
                // The program may be writing over its own code.
                self.cache.forget(address);
                guards == Guards::Ignored || !self.cache.is_guarded(address)
            },
        };
        match executor.execute(instruction) {
            Ok(_) => {}
            Err(Refusal::Read(register)) => {
                let number = read_number(console, "`READ`")?;
                executor.set_register(register, number);
                executor.advance();
            }
            Err(Refusal::Write(number)) => {
                console.write_integer(number);
                console.write(b"\n");
                executor.advance();
            }
            Err(Refusal::Halt) => {
                self.state.progress.steps += 1;
                self.state.halted = true;
                return Err(Stop::Halted);
            }
            Err(Refusal::MayNotWrite) => return Err(Stop::Trap),
            Err(Refusal::OutsideMemory(address)) => {
                return Err(ProgramError::outside_memory(address, instruction).into());
            }
            Err(Refusal::Arithmetic(error)) => return Err(ProgramError::Arithmetic(error).into()),
        }
        self.state.progress = executor.progress;
        Ok(())
    }
}

impl Core for Cpu {
    #[inline(always)]
    fn perform(&mut self, console: &mut Console, observer: &mut impl Observer) -> Result<(), Stop> {
        self.single_step(console, observer, Guards::Ignored)
    }

    #[inline]
    fn is_at_trap(&self) -> bool {
        self.cache.stops_at(self.pc() as usize, self.state.image())
    }

    #[inline]
    fn sprint(&mut self, limit: Limit, _console: &mut Console, rider: &mut impl Rider) {
        fast::run(&mut self.state, &mut self.cache, limit.steps, rider);
    }
}

impl Machine for Cpu {
    fn run(&mut self, limit: Limit, console: &mut Console) -> Stop {
        if self.state.halted {
            return Stop::Halted;
        }
        while !limit.is_reached(self.counters()) {
            // This stops short of the limit, before whatever it cannot do itself.
            self.sprint(limit, console, &mut Unobserved);
            if self.is_at_trap() {
                return Stop::Trap;
            }
            if let Err(stop) = self.single_step(console, &mut Unobserved, Guards::Respected) {
                return stop;
            }
            if console.is_full() {
                break;
            }
        }
        Stop::Limit
    }

    fn step(&mut self, console: &mut Console, effects: &mut Effects) -> Result<(), Stop> {
        if self.state.halted {
            return Err(Stop::Halted);
        }
        self.perform(console, effects)
    }

    fn set_traps(&mut self, addresses: &[Address]) {
        self.cache.set_traps(addresses);
    }

    fn guard_memory(&mut self, ranges: &[Range<Address>]) -> bool {
        self.cache.set_guards(ranges);
        true
    }

    fn guard_registers(&mut self, guards: &[RegisterGuard]) -> bool {
        self.cache.set_register_guards(guards);
        guards.iter().all(|guard| guard.register < Register::COUNT)
    }

    fn snapshot(&self) -> Snapshot {
        let bytes = size_of::<State>() + self.calls().bytes();
        Snapshot::new(self.state.clone(), bytes)
    }

    fn restore(&mut self, snapshot: &Snapshot) {
        let restored: &State = snapshot.state();
        // The cache stays good for every word that is the same in both.
        for (address, word) in self.state.image().iter().enumerate() {
            if restored.image().get(address) != Some(word) {
                self.cache.forget(address);
            }
        }
        self.state.clone_from(restored);
    }

    fn counters(&self) -> Counters {
        Counters::of_steps(self.state.progress.steps)
    }

    fn is_halted(&self) -> bool {
        self.state.halted
    }

    fn pc(&self) -> Address {
        self.state.progress.pc
    }

    fn calls(&self) -> &CallStack {
        &self.state.storage.calls
    }

    fn register(&self, id: RegisterId) -> Bits {
        match id {
            PC => self.pc(),
            PSW => self.state.progress.flags.psw(),
            _ => self.state.storage.register(Register(id)).cast_unsigned(),
        }
    }

    fn set_register(&mut self, id: RegisterId, value: Bits) {
        let state = &mut self.state;
        match id {
            0..PC => state
                .storage
                .set_register(Register(id), value.cast_signed()),
            PC => {
                state.progress.pc = value;
                state.halted = false;
            }
            PSW => state.progress.flags = Flags::from_psw(value),
            _ => {}
        }
    }

    fn peek(&self, _space: Space, address: Address) -> Option<Bits> {
        self.state.storage.memory.get(address as usize).copied()
    }

    fn poke(&mut self, _space: Space, address: Address, value: Bits) {
        if let Some(word) = self.state.storage.memory.get_mut(address as usize) {
            *word = value;
            self.cache.forget(address as usize);
        }
    }

    fn regions(&self) -> Vec<Region> {
        let mut regions = vec![Region {
            name: "program",
            kind: RegionKind::Loaded,
            addresses: 0..self.state.image_length as Address,
        }];
        if let Some(stack) = stack::region(&self.state) {
            regions.push(stack);
        }
        regions
    }

    fn stack(&self) -> Option<StackView> {
        stack::view(&self.state)
    }

    fn explain(&self, outcome: Option<&Effects>, labels: &Labels) -> Explanation {
        explain::explain(&self.state, outcome, labels)
    }
}
