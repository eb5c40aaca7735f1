//! Moving forward: one instruction at a time, or in turns with the fast path.
//!
//! A single step can deal with anything, but is slow. A burst of the fast path is quick, but stops
//! before anything out of the ordinary. So a run takes one of each in turn, and the single step
//! does whatever stopped the burst before it.

use super::Cpu;
use super::execute::{Executor, Operands};
use super::memory::Mark;
use crate::machine::{Console, Limit, Observer, Stop, Unobserved};
use crate::machines::lion::devices::{PACED_BY_FRAMES, PRINT_CHARACTER, PRINT_NUMBER};
use crate::machines::lion::isa::{Opcode, Word};

impl Cpu {
    #[inline(always)]
    pub(super) fn single_step(
        &mut self,
        console: &mut Console,
        observer: &mut impl Observer,
    ) -> Result<(), Stop> {
        let instruction = self.state.next_instruction()?;
        let operands = Operands::of(instruction);
        let pc = self.state.processor.pc;
        let step = self.state.processor.counters.steps;

        let mut executor = Executor {
            state: &mut self.state,
            observer,
            pc,
            step,
        };
        let next = executor.execute(instruction.opcode, &operands);
        if instruction.opcode == Opcode::Sw {
            let address = operands.address(&self.state.processor);
            self.react_to_store(address, console);
        }

        let processor = &mut self.state.processor;
        processor.pc = next.after(pc);
        processor.counters.steps += 1;
        processor.counters.cycles += u64::from(instruction.opcode.definition().cycles);
        self.state.begin_due_frames(self.clock, observer);

        if self.state.processor.is_halted {
            return Err(Stop::Halted);
        }
        Ok(())
    }

    fn react_to_store(&mut self, address: Word, console: &mut Console) {
        let value = self.state.memory.peek(address);
        match address {
            PRINT_CHARACTER => console.write(&[value as u8]),
            PRINT_NUMBER => console.write_integer(value.cast_signed().into()),
            // The program may have overwritten its own code.
            _ => self.code.forget(address, &mut self.state.memory),
        }
    }

    pub(super) fn run_to(&mut self, limit: Limit, console: &mut Console) -> Stop {
        let mut turns_this_frame: u64 = 0;
        loop {
            let frame = self.state.processor.counters.frames;
            if let Err(stop) = self.careful_step(limit, console) {
                return stop;
            }
            if console.is_full() {
                return Stop::Limit;
            }
            self.code.run_burst(&mut self.state, limit, &mut Unobserved);

            turns_this_frame += 1;
            // Looking ever more rarely finds a waiting program soon, and costs a busy one next to
            // nothing.
            if turns_this_frame > 1
                && turns_this_frame.is_power_of_two()
                && let Err(stop) = self.leap_over_idle_loop(limit, console)
            {
                return stop;
            }
            if self.state.processor.counters.frames != frame {
                turns_this_frame = 0;
            }
        }
    }

    /// A single step, unless the limit, a trap or a guard forbids it. It also has the instruction
    /// decoded, so that next time a burst need not stop here.
    pub(super) fn careful_step(&mut self, limit: Limit, console: &mut Console) -> Result<(), Stop> {
        let pc = self.state.processor.pc;
        self.code.decode(pc, &mut self.state.memory, &self.traps);
        if limit.is_reached(self.state.processor.counters) {
            return Err(Stop::Limit);
        }
        if self.traps.contains(pc) || self.may_write_what_is_guarded() {
            return Err(Stop::Trap);
        }
        self.single_step(console, &mut Unobserved)
    }

    /// The next instruction can write memory by being a store, or by ending a frame.
    fn may_write_what_is_guarded(&self) -> bool {
        let Ok(instruction) = self.state.next_instruction() else {
            return false;
        };
        if self
            .traps
            .guard_against(self.state.processor.pc, instruction)
        {
            return true;
        }
        if instruction.opcode == Opcode::Sw {
            let address = Operands::of(instruction).address(&self.state.processor);
            if self.is_guarded(address) {
                return true;
            }
        }
        let cycles = u64::from(instruction.opcode.definition().cycles);
        let ends_frame = cycles > self.state.quiet_cycles();
        ends_frame
            && PACED_BY_FRAMES
                .into_iter()
                .any(|address| self.is_guarded(address))
    }

    fn is_guarded(&self, address: Word) -> bool {
        self.state.memory.has_mark(address, Mark::Guarded)
    }
}
