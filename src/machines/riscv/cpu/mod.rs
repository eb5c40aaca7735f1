//! The running machine. `execute` defines the instructions on a `memory`, and `fast` runs them
//! quickly. This file does what they leave undone: it grows the stack, hands a `system` call to the
//! console, and answers the debugger.

mod execute;
mod exits;
mod explain;
pub mod fast;
mod faults;
mod guards;
mod memory;
mod refusal;
mod stack;
mod state;
mod system;

use super::isa::{Instruction, Width};
use super::registers::{PC, Register};
use crate::machine::following::{Core, Followable};
use crate::machine::{
    Address, Bits, CallStack, Console, Counters, Effects, Explanation, Flow, Image, Labels, Limit,
    Machine, Observer, Region, RegionKind, RegisterGuard, RegisterId, Rider, Setup, Snapshot,
    Space, StackView, Stop, Unobserved,
};
use execute::Executor;
use fast::Cache;
use faults::{ProgramError, fetch};
use guards::Guards;
use memory::StackGrowth;
use refusal::Refusal;
use state::State;
use std::collections::BTreeMap;
use std::ops::Range;
use system::Outcome;

pub fn boot(image: &Image, _setup: &Setup) -> Box<dyn Followable> {
    let state = State::at_reset(image);
    Box::new(Cpu {
        cache: Cache::new(state.storage.memory.code.addresses()),
        state,
        guards: Guards::default(),
    })
}

struct Cpu {
    state: State,
    cache: Cache,
    guards: Guards,
}

/// Runs one instruction of any kind, even one that the executor refuses.
#[inline(always)]
fn single_step(
    state: &mut State,
    cache: &mut Cache,
    guards: &Guards,
    console: &mut Console,
    observer: &mut impl Observer,
) -> Result<(), Stop> {
    let pc = state.progress.pc;
    let instruction = match cache.instruction_at(pc, &state.storage.memory.code) {
        Some(instruction) => instruction,
        None => fetch(&state.storage.memory, pc)?,
    };
    let mut executor = Executor {
        storage: &mut state.storage,
        progress: state.progress,
        observer,
        may_write: |address, width| {
            // The program may be writing over its own code.
            cache.forget(address, width);
            !guards.stop(address, width)
        },
    };
    let mut stop = None;
    match execute_growing_stack(&mut executor, instruction) {
        Ok(()) => {}
        Err(Refusal::SystemCall) => match system::serve(executor.storage, console)? {
            Outcome::Done => executor.advance(),
            Outcome::Result(value) => {
                executor.set(Register::A0, value);
                executor.advance();
            }
            Outcome::Halt { exit_code } => {
                executor.progress.steps += 1;
                state.exit_code = Some(exit_code);
                stop = Some(Stop::Halted);
            }
        },
        Err(Refusal::Breakpoint) => {
            executor.advance();
            stop = Some(Stop::Break);
        }
        Err(Refusal::MayNotWrite) => return Err(Stop::Trap),
        Err(Refusal::NoMemory(address)) => {
            let memory = &executor.storage.memory;
            return Err(ProgramError::of_access(instruction.operation, address, memory).into());
        }
    }
    state.progress = executor.progress;
    match stop {
        Some(stop) => Err(stop),
        None => Ok(()),
    }
}

/// An access just below the stack adds a page to it, and is then tried again.
#[inline(always)]
fn execute_growing_stack(
    executor: &mut Executor<impl Observer, impl FnMut(Address, Width) -> bool>,
    instruction: Instruction,
) -> Result<(), Refusal> {
    loop {
        let Err(refusal) = executor.execute(instruction) else {
            return Ok(());
        };
        let memory = &mut executor.storage.memory;
        match refusal {
            Refusal::NoMemory(address) if memory.growth_to(address) == StackGrowth::Possible => {
                memory.grow_stack();
            }
            _ => return Err(refusal),
        }
    }
}

impl Core for Cpu {
    #[inline(always)]
    fn perform(&mut self, console: &mut Console, observer: &mut impl Observer) -> Result<(), Stop> {
        let unguarded = &Guards::default();
        single_step(
            &mut self.state,
            &mut self.cache,
            unguarded,
            console,
            observer,
        )
    }

    #[inline]
    fn is_at_trap(&self) -> bool {
        let pc = self.pc();
        if self.cache.is_trapped(pc) {
            return true;
        }
        self.cache.has_register_guards()
            && fetch(&self.state.storage.memory, pc)
                .is_ok_and(|next| self.cache.is_guarded(pc, next))
    }

    #[inline]
    fn sprint(&mut self, limit: Limit, _console: &mut Console, rider: &mut impl Rider) {
        let guarded = self.guards.span();
        fast::run(
            &mut self.state,
            &mut self.cache,
            &guarded,
            limit.steps,
            rider,
        );
    }
}

impl Machine for Cpu {
    fn run(&mut self, limit: Limit, console: &mut Console) -> Stop {
        if self.is_halted() {
            return Stop::Halted;
        }
        while !limit.is_reached(self.counters()) && !console.is_full() {
            self.sprint(limit, console, &mut Unobserved);
            if self.is_at_trap() {
                return Stop::Trap;
            }
            let Self {
                state,
                cache,
                guards,
            } = self;
            if let Err(stop) = single_step(state, cache, guards, console, &mut Unobserved) {
                return stop;
            }
        }
        Stop::Limit
    }

    fn step(&mut self, console: &mut Console, effects: &mut Effects) -> Result<(), Stop> {
        if self.is_halted() {
            return Err(Stop::Halted);
        }
        self.perform(console, effects)
    }

    fn set_traps(&mut self, addresses: &[Address]) {
        self.cache.set_traps(addresses);
    }

    fn guard_memory(&mut self, ranges: &[Range<Address>]) -> bool {
        self.guards = Guards::of(ranges);
        true
    }

    fn guard_registers(&mut self, guards: &[RegisterGuard]) -> bool {
        self.cache.set_register_guards(guards);
        guards.iter().all(|guard| guard.register < PC)
    }

    fn snapshot(&self) -> Snapshot {
        let bytes = size_of::<State>() + self.state.storage.memory.size() + self.calls().bytes();
        Snapshot::new(self.state.clone(), bytes)
    }

    fn restore(&mut self, snapshot: &Snapshot) {
        let restored: &State = snapshot.state();
        if restored.storage.memory.code != self.state.storage.memory.code {
            self.cache.forget_all();
        }
        self.state.clone_from(restored);
    }

    fn counters(&self) -> Counters {
        Counters::of_steps(self.state.progress.steps)
    }

    fn is_halted(&self) -> bool {
        self.state.exit_code.is_some()
    }

    fn exit_code(&self) -> Option<i32> {
        self.state.exit_code
    }

    fn pc(&self) -> Address {
        self.state.progress.pc
    }

    fn calls(&self) -> &CallStack {
        &self.state.storage.calls
    }

    fn flows_in_context(&self) -> BTreeMap<Address, Flow> {
        exits::flows(&self.state.storage.memory)
    }

    fn register(&self, id: RegisterId) -> Bits {
        match id {
            PC => self.pc(),
            _ => self.state.storage.get(Register(id)).cast_unsigned(),
        }
    }

    fn set_register(&mut self, id: RegisterId, value: Bits) {
        match id {
            0..PC => self.state.storage.set(Register(id), value.cast_signed()),
            PC => {
                self.state.progress.pc = value;
                self.state.exit_code = None;
            }
            _ => {}
        }
    }

    fn peek(&self, _space: Space, address: Address) -> Option<Bits> {
        self.state.storage.memory.read(address, Width::Byte)
    }

    #[inline]
    fn peek_word(&self, address: Address) -> Option<Bits> {
        self.state.storage.memory.read(address, Width::Word)
    }

    fn poke(&mut self, _space: Space, address: Address, value: Bits) {
        self.state.storage.memory.write(address, Width::Byte, value);
        self.cache.forget(address, Width::Byte);
    }

    fn regions(&self) -> Vec<Region> {
        let memory = &self.state.storage.memory;
        let mut regions = Vec::new();
        for area in memory.segments() {
            let is_code = area.addresses() == memory.code.addresses();
            regions.push(Region {
                name: if is_code { "text" } else { "data" },
                kind: RegionKind::Loaded,
                addresses: area.addresses(),
            });
        }
        regions.push(Region {
            name: "stack",
            kind: RegionKind::Stack,
            addresses: memory.stack_addresses(),
        });
        regions
    }

    fn stack(&self) -> Option<StackView> {
        stack::view(&self.state.storage)
    }

    fn stack_in_use(&self) -> Range<Address> {
        stack::in_use(&self.state.storage)
    }

    fn explain(&self, outcome: Option<&Effects>, labels: &Labels) -> Explanation {
        explain::explain(&self.state, outcome, labels)
    }
}
