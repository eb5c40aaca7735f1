//! The running machine, as the debugger sees it.
//!
//! Read `state` and `execute` first: they say what the machine holds and does. Then `run` moves it
//! forward, and `fast` and `idle` only make that quicker.

mod execute;
mod explain;
mod fast;
mod frames;
mod idle;
mod memory;
mod refusal;
mod run;
mod stack;
mod state;
mod traps;

use super::devices::{self, DEVICES};
use super::isa::{INSTRUCTION_WORDS, Instruction, MEMORY_WORDS, Word};
use super::registers::{PC, SP, ZERO};
use crate::machine::following::{Core, Followable};
use crate::machine::{
    Address, Bits, CallStack, Console, Counters, Effects, Explanation, Image, Keys, Labels, Limit,
    Machine, Observer, Region, RegionKind, RegisterGuard, RegisterId, Rider, Setup, Snapshot,
    Space, StackView, Stop, Unobserved,
};
use fast::DecodedCode;
use frames::Clock;
use memory::{Mark, Memory};
use state::{Processor, SavedState, State};
use std::ops::Range;
use traps::Traps;

pub struct Cpu {
    state: State,
    /// The fast path's copy of the code. Whatever changes the memory must tell it.
    code: DecodedCode,
    clock: Clock,
    traps: Traps,
    /// Whether any instruction of the image sets `$sp`.
    uses_stack: bool,
}

pub fn boot(image: &Image, setup: &Setup) -> Box<dyn Followable> {
    let clock = Clock::of(setup);
    let mut memory = Memory::new(image.code());
    memory.mark(devices::PRINT_CHARACTER, Mark::Prints);
    memory.mark(devices::PRINT_NUMBER, Mark::Prints);
    let uses_stack = image_sets_stack_pointer(&memory);
    let processor = Processor::new(clock.start_of(1));
    let mut cpu = Cpu {
        state: State { processor, memory },
        code: DecodedCode::default(),
        clock,
        traps: Traps::default(),
        uses_stack,
    };
    cpu.hold_keys(setup.keys.held_in(0));
    Box::new(cpu)
}

fn image_sets_stack_pointer(memory: &Memory) -> bool {
    for address in (0..memory.image_words()).step_by(INSTRUCTION_WORDS.into()) {
        let bits = memory.fetch(address as Word);
        if let Some(instruction) = Instruction::decode(bits)
            && instruction.destination() == Some(SP)
        {
            return true;
        }
    }
    false
}

impl Core for Cpu {
    #[inline(always)]
    fn perform(&mut self, console: &mut Console, observer: &mut impl Observer) -> Result<(), Stop> {
        self.single_step(console, observer)
    }

    #[inline]
    fn is_at_trap(&self) -> bool {
        self.traps.contains(self.state.processor.pc)
    }

    #[inline]
    fn sprint(&mut self, limit: Limit, _console: &mut Console, rider: &mut impl Rider) {
        self.code.run_burst(&mut self.state, limit, rider);
        let pc = self.state.processor.pc;
        self.code.decode(pc, &mut self.state.memory, &self.traps);
    }
}

impl Machine for Cpu {
    fn run(&mut self, limit: Limit, console: &mut Console) -> Stop {
        if self.is_halted() {
            return Stop::Halted;
        }
        self.run_to(limit, console)
    }

    fn step(&mut self, console: &mut Console, effects: &mut Effects) -> Result<(), Stop> {
        if self.is_halted() {
            return Err(Stop::Halted);
        }
        self.single_step(console, effects)
    }

    fn set_traps(&mut self, addresses: &[Address]) {
        let traps = self.traps.with_addresses(addresses);
        // A slot that would run through a new trap must go. One that stopped short of a lifted trap
        // goes too, so that it becomes a pair again.
        for address in traps.differences(&self.traps) {
            self.code.forget(address, &mut self.state.memory);
        }
        self.traps = traps;
    }

    fn guard_memory(&mut self, ranges: &[Range<Address>]) -> bool {
        self.state.memory.unmark_all(Mark::Guarded);
        for range in ranges {
            let end = range.end.min(MEMORY_WORDS as Address);
            for address in range.start..end {
                self.state.memory.mark(address as Word, Mark::Guarded);
            }
        }
        true
    }

    fn guard_registers(&mut self, guards: &[RegisterGuard]) -> bool {
        self.traps.register_guards = guards.to_vec();
        self.code = DecodedCode::default();
        guards.iter().all(|guard| guard.register < PC)
    }

    fn snapshot(&self) -> Snapshot {
        let saved = self.state.save();
        let bytes = saved.bytes();
        Snapshot::new(saved, bytes)
    }

    fn restore(&mut self, snapshot: &Snapshot) {
        let saved: &SavedState = snapshot.state();
        let stale_addresses = self.state.restore(saved);
        for address in stale_addresses {
            self.code.forget(address, &mut self.state.memory);
        }
    }

    fn counters(&self) -> Counters {
        self.state.processor.counters
    }

    fn is_halted(&self) -> bool {
        self.state.processor.is_halted
    }

    fn pc(&self) -> Address {
        self.state.processor.pc.into()
    }

    fn calls(&self) -> &CallStack {
        &self.state.processor.calls
    }

    fn register(&self, register: RegisterId) -> Bits {
        match register {
            0..PC => self.state.processor.register(register).into(),
            PC => self.pc(),
            _ => 0,
        }
    }

    fn set_register(&mut self, register: RegisterId, value: Bits) {
        let processor = &mut self.state.processor;
        if register == PC {
            processor.pc = value as Word;
            processor.is_halted = false;
        } else if register != ZERO && register < PC {
            processor.set_register(register, value as Word, &mut Unobserved);
        }
    }

    fn peek(&self, _: Space, address: Address) -> Option<Bits> {
        let address = Word::try_from(address).ok()?;
        Some(self.state.memory.peek(address).into())
    }

    fn poke(&mut self, _: Space, address: Address, value: Bits) {
        let Ok(address) = Word::try_from(address) else {
            return;
        };
        let memory = &mut self.state.memory;
        memory.store(address, value as Word, &mut Unobserved);
        self.code.forget(address, memory);
    }

    fn regions(&self) -> Vec<Region> {
        let mut regions = vec![Region {
            name: "cartridge",
            kind: RegionKind::Loaded,
            addresses: 0..self.state.memory.image_words() as Address,
        }];
        for device in DEVICES {
            regions.push(Region {
                name: device.name,
                kind: RegionKind::Device,
                addresses: device.addresses.start.into()..device.addresses.end.into(),
            });
        }
        regions.push(Region {
            name: "stack",
            kind: RegionKind::Stack,
            addresses: stack::REGION,
        });
        regions
    }

    fn stack(&self) -> Option<StackView> {
        let has_stack = self.uses_stack || self.state.processor.register(SP) != 0;
        if !has_stack {
            return None;
        }
        Some(stack::view(&self.state))
    }

    fn stack_in_use(&self) -> Range<Address> {
        stack::in_use(&self.state)
    }

    fn explain(&self, _: Option<&Effects>, labels: &Labels) -> Explanation {
        explain::explain(&self.state, labels)
    }

    fn hold_keys(&mut self, keys: Keys) {
        let is_change = keys != self.state.processor.held_keys;
        self.state.processor.held_keys = keys;
        // Keys reach the memory as a frame begins, and until the first step frame 0 is beginning.
        if is_change && self.counters().steps == 0 {
            self.state.update_keys(&mut Unobserved);
        }
    }

    fn sounded_last_frame(&self) -> bool {
        self.state.processor.sounded_last_frame
    }
}
