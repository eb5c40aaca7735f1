//! The running machine.

mod explain;
mod fast;
mod frames;
mod memory;
mod run;
mod stack;
mod state;

use super::devices;
use super::isa::{Instruction, MEMORY_WORDS, PC, SP, Word, ZERO};
use crate::machine::{
    Address, Bits, CallStack, Console, Counters, Effects, Explanation, Image, Keys, Labels, Limit,
};
use crate::machine::{
    Machine, Region, RegionKind, RegisterId, Setup, Snapshot, Space, StackView, Stop, Unobserved,
};
use fast::DecodedCode;
use frames::Clock;
use memory::{Mark, Memory, SavedMemory};
use state::{Processor, State};
use std::ops::Range;

pub struct Lion {
    state: State,
    code: DecodedCode,
    clock: Clock,
    image_words: usize,
    /// Whether any instruction of the image sets `$sp`.
    uses_stack: bool,
    /// In order.
    traps: Vec<Word>,
}

impl Lion {
    pub fn new(image: &Image, setup: &Setup) -> Self {
        let clock = Clock::of(setup);
        let mut memory = Memory::new(image.code().iter().map(|&word| word as Word));
        memory.mark(devices::PRINT_CHARACTER, Mark::Prints);
        memory.mark(devices::PRINT_NUMBER, Mark::Prints);
        let image_words = image.code().len();
        let mut instructions = (0..image_words)
            .step_by(2)
            .filter_map(|at| Instruction::decode(memory.fetch(at as Word)));
        let uses_stack = instructions.any(|instruction| instruction.destination() == Some(SP));
        let state = State {
            processor: Processor::new(clock.start_of(1)),
            memory,
        };
        let mut lion = Self {
            state,
            code: DecodedCode::default(),
            clock,
            image_words,
            uses_stack,
            traps: Vec::new(),
        };
        lion.hold_keys(setup.keys.held_in(0));
        lion
    }
}

impl Machine for Lion {
    fn run(&mut self, limit: Limit, console: &mut Console) -> Stop {
        if self.is_halted() {
            return Stop::Halted;
        }
        let Err(stop) = self.run_to(limit, console);
        stop
    }

    fn step(&mut self, console: &mut Console, effects: &mut Effects) -> Result<(), Stop> {
        if self.is_halted() {
            Err(Stop::Halted)
        } else {
            self.single_step(console, effects)
        }
    }

    fn set_traps(&mut self, addresses: &[Address]) {
        let mut traps: Vec<Word> = addresses
            .iter()
            .filter_map(|&address| address.try_into().ok())
            .collect();
        traps.sort_unstable();
        // A slot that stopped short of a lifted trap is forgotten too, so that it becomes a pair again.
        let old = std::mem::replace(&mut self.traps, traps);
        for (these, those) in [(&old, &self.traps), (&self.traps, &old)] {
            for &address in these
                .iter()
                .filter(|address| those.binary_search(address).is_err())
            {
                self.code.forget(address, &mut self.state.memory);
            }
        }
    }

    fn guard_memory(&mut self, ranges: &[Range<Address>]) -> bool {
        self.state.memory.unmark_all(Mark::Guarded);
        for address in ranges
            .iter()
            .flat_map(|range| range.clone().map_while(|address| address.try_into().ok()))
        {
            self.state.memory.mark(address, Mark::Guarded);
        }
        true
    }

    fn snapshot(&self) -> Snapshot {
        let (processor, memory) = (self.state.processor.clone(), self.state.memory.save());
        let bytes = size_of::<Processor>() + processor.calls.bytes() + memory.bytes();
        Snapshot::new((processor, memory), bytes)
    }

    fn restore(&mut self, snapshot: &Snapshot) {
        let (processor, memory) = snapshot.state::<(Processor, SavedMemory)>();
        self.state.processor.clone_from(processor);
        for address in self.state.memory.restore(memory) {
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
            ..PC => self.state.processor.register(register).into(),
            PC => self.pc(),
            _ => 0,
        }
    }

    fn set_register(&mut self, register: RegisterId, value: Bits) {
        let processor = &mut self.state.processor;
        if register == PC {
            (processor.pc, processor.is_halted) = (value as Word, false);
        } else if register != ZERO && register < PC {
            processor.set_register(register, value as Word, &mut Unobserved);
        }
    }

    fn peek(&self, _: Space, address: Address) -> Option<Bits> {
        Some(self.state.memory.peek(address.try_into().ok()?).into())
    }

    fn poke(&mut self, _: Space, address: Address, value: Bits) {
        if let Ok(address) = address.try_into() {
            self.state
                .memory
                .store(address, value as Word, &mut Unobserved);
            self.code.forget(address, &mut self.state.memory);
        }
    }

    fn regions(&self) -> Vec<Region> {
        let image = Region {
            name: "cartridge",
            kind: RegionKind::Loaded,
            addresses: 0..self.image_words as Address,
        };
        let devices = devices::NAMES.map(|(name, addresses)| Region {
            name,
            kind: RegionKind::Device,
            addresses: addresses.start.into()..addresses.end.into(),
        });
        let addresses = devices::ALL.end.into()..MEMORY_WORDS as Address;
        [image]
            .into_iter()
            .chain(devices)
            .chain([Region {
                name: "stack",
                kind: RegionKind::Stack,
                addresses,
            }])
            .collect()
    }

    fn stack(&self) -> Option<StackView> {
        (self.uses_stack || self.state.processor.register(SP) != 0)
            .then(|| stack::view(&self.state))
    }

    fn explain(&self, _: Option<&Effects>, labels: &Labels) -> Explanation {
        explain::explain(&self.state, self.next_instruction(), labels)
    }

    fn hold_keys(&mut self, keys: Keys) {
        let is_new = std::mem::replace(&mut self.state.processor.held_keys, keys) != keys;
        if is_new && self.counters().steps == 0 {
            self.state.update_keys(&mut Unobserved);
        }
    }

    fn sounded_last_frame(&self) -> bool {
        self.state.processor.sounded_last_frame
    }
}
