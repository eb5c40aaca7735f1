//! The machine, as the debugger reaches it.

mod code;
mod execute;
mod explain;
pub mod fast;
mod refusal;
mod stack;
mod state;
mod step;

use super::isa::{MEMORY_SIZE, WORD};
use super::registers::{FP, PC, TOP};
use crate::machine::following::{Core, Followable};
use crate::machine::fusion::{FastPath, Guard};
use crate::machine::{
    Address, Bits, CallStack, Console, Counters, Effects, Explanation, Image, Labels, Limit,
    Machine, Observer, Region, RegionKind, RegisterId, Rider, Setup, Snapshot, Space, StackView,
    Stop,
};
use fast::Fused;
use state::State;
use std::ops::Range;
use std::sync::Arc;

pub fn boot(image: &Image, _setup: &Setup) -> Box<dyn Followable> {
    Box::new(Cpu {
        state: State::at_reset(image),
        fast_path: FastPath::new(image.code().len()),
        string_bytes: image.data().len(),
    })
}

struct Cpu {
    state: State,
    fast_path: FastPath<Fused, MEMORY_SIZE>,
    /// How much of the data memory the program's strings filled at reset.
    string_bytes: usize,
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
        if !self.state.has_code_of(snapshot) {
            self.fast_path.plan.forget();
        }
        self.state.restore(snapshot);
    }

    fn counters(&self) -> Counters {
        self.state.registers.position().counters()
    }

    fn is_halted(&self) -> bool {
        self.state.halted
    }

    fn pc(&self) -> Address {
        self.state.registers.pc as Address
    }

    /// The machine has no call instruction.
    fn calls(&self) -> &CallStack {
        CallStack::empty()
    }

    fn register(&self, register: RegisterId) -> Bits {
        match register {
            PC => self.pc(),
            FP => self.state.registers.fp,
            TOP => self.state.registers.top,
            _ => 0,
        }
    }

    fn set_register(&mut self, register: RegisterId, value: Bits) {
        match register {
            PC => {
                self.state.registers.pc = value as usize;
                self.state.halted = false;
            }
            FP => self.state.registers.fp = value,
            TOP => self.state.registers.top = value,
            _ => {}
        }
    }

    /// Program memory ends where the program does, as it does for the PC.
    fn peek(&self, space: Space, address: Address) -> Option<Bits> {
        let memory = match space {
            Space::Code => self.state.code.bytes(),
            Space::Data => self.state.data.as_slice(),
        };
        let byte = memory.get(address as usize)?;
        Some(Bits::from(*byte))
    }

    #[inline]
    fn peek_word(&self, address: Address) -> Option<Bits> {
        let bytes = self.state.data.get(address as usize..)?.first_chunk()?;
        Some(Bits::from_le_bytes(*bytes))
    }

    fn poke(&mut self, space: Space, address: Address, value: Bits) {
        if self.peek(space, address).is_none() {
            return;
        }
        match space {
            Space::Data => self.state.data[address as usize] = value as u8,
            Space::Code => {
                // This copies the code first if a snapshot shares it.
                let code = Arc::make_mut(&mut self.state.code);
                code.set_byte(address as usize, value as u8);
                self.fast_path.plan.forget();
            }
        }
    }

    fn regions(&self) -> Vec<Region> {
        vec![
            Region {
                name: "strings",
                kind: RegionKind::Loaded,
                addresses: 0..self.string_bytes as Address,
            },
            Region {
                name: "stack",
                kind: RegionKind::Stack,
                addresses: self.state.stack_start..MEMORY_SIZE as Address,
            },
        ]
    }

    fn stack(&self) -> Option<StackView> {
        Some(stack::view(&self.state))
    }

    fn stack_in_use(&self) -> Range<Address> {
        let after_top = self.state.registers.top.wrapping_add(WORD);
        self.state.stack_start..after_top
    }

    fn explain(&self, outcome: Option<&Effects>, labels: &Labels) -> Explanation {
        explain::explain(&self.state, outcome, labels)
    }
}
