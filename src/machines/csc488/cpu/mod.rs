//! The machine, as the debugger reaches it.

mod convention;
mod execute;
mod explain;
pub mod fast;
mod refusal;
mod stack;
mod state;
mod step;

use super::edition::Edition;
use super::isa::{MEMORY_SIZE, Word, bits};
use crate::machine::following::{Core, Followable};
use crate::machine::fusion::{FastPath, Guard};
use crate::machine::{
    Address, Bits, CallStack, Console, Counters, Effects, Explanation, Flow, Image, Labels, Limit,
    Machine, Observer, Region, RegionKind, RegisterId, Rider, Snapshot, Space, StackView, Stop,
};
use fast::Fused;
use state::State;
use std::collections::BTreeMap;
use std::ops::Range;

pub fn boot(image: &Image, edition: Edition) -> Box<dyn Followable> {
    Box::new(Cpu {
        state: State::at_reset(image, edition),
        fast_path: FastPath::new(image.code().len()),
    })
}

struct Cpu {
    state: State,
    fast_path: FastPath<Fused, MEMORY_SIZE>,
}

impl Cpu {
    /// Drops all that was worked out from the old code.
    fn code_changed(&mut self) {
        self.fast_path.plan.forget();
        self.state.classify_branches();
    }
}

impl Core for Cpu {
    #[inline(always)]
    fn perform(&mut self, console: &mut Console, observer: &mut impl Observer) -> Result<(), Stop> {
        step::step(&mut self.state, Guard::NONE, console, observer)
    }

    #[inline]
    fn is_at_trap(&self) -> bool {
        self.fast_path.plan.is_trapped(self.pc() as usize)
    }

    #[inline]
    fn sprint(&mut self, limit: Limit, console: &mut Console, rider: &mut impl Rider) {
        self.fast_path
            .sprint_with(&mut self.state, limit, console, rider);
    }
}

impl Machine for Cpu {
    fn run(&mut self, limit: Limit, console: &mut Console) -> Stop {
        self.fast_path.run(&mut self.state, limit, console)
    }

    fn step(&mut self, console: &mut Console, effects: &mut Effects) -> Result<(), Stop> {
        if self.is_halted() {
            return Err(Stop::Halted);
        }
        self.perform(console, effects)
    }

    fn set_traps(&mut self, addresses: &[Address]) {
        self.fast_path.plan.set_traps(addresses);
    }

    fn guard_memory(&mut self, ranges: &[Range<Address>]) -> bool {
        self.fast_path.guard = Guard::around(ranges);
        true
    }

    fn snapshot(&self) -> Snapshot {
        self.state.snapshot()
    }

    fn restore(&mut self, snapshot: &Snapshot) {
        let is_same_code = self.state.has_code_of(snapshot);
        self.state.restore(snapshot);
        if !is_same_code {
            self.code_changed();
        }
    }

    fn counters(&self) -> Counters {
        self.state.registers.position().counters()
    }

    fn is_halted(&self) -> bool {
        self.state.control.halted
    }

    fn pc(&self) -> Address {
        self.state.registers.pc as Address
    }

    fn calls(&self) -> &CallStack {
        &self.state.control.calls
    }

    fn flows_in_context(&self) -> BTreeMap<Address, Flow> {
        convention::flows(&self.state.memory[..self.state.bottom])
    }

    fn register(&self, register: RegisterId) -> Bits {
        self.state.register(register)
    }

    fn set_register(&mut self, register: RegisterId, value: Bits) {
        self.state.set_register(register, value);
    }

    fn peek(&self, _space: Space, address: Address) -> Option<Bits> {
        let word = self.state.words_from(address as usize).first()?;
        Some(bits(*word))
    }

    fn poke(&mut self, _space: Space, address: Address, value: Bits) {
        let address = address as usize;
        if address < self.state.edition.memory_size {
            self.state.memory[address] = value as Word;
        }
        if address < self.state.fixed_code().len() {
            self.code_changed();
        }
    }

    fn regions(&self) -> Vec<Region> {
        let bottom = self.state.bottom as Address;
        vec![
            Region {
                name: "program",
                kind: RegionKind::Loaded,
                addresses: 0..bottom,
            },
            Region {
                name: "stack",
                kind: RegionKind::Stack,
                addresses: bottom..self.state.edition.memory_size as Address,
            },
        ]
    }

    fn stack(&self) -> Option<StackView> {
        Some(stack::view(&self.state))
    }

    fn stack_in_use(&self) -> Range<Address> {
        self.state.bottom as Address..self.state.registers.msp as Address
    }

    fn explain(&self, outcome: Option<&Effects>, labels: &Labels) -> Explanation {
        explain::explain(&self.state, outcome, labels)
    }
}
