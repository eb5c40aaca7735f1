//! Moving forward: one instruction at a time, in fast bursts, or in a leap over an idle loop.

use super::Lion;
use super::memory::{Mark, Memory};
use super::state::Operands;
use crate::machine::{Console, Fault, Limit, Observer, Stop, Unobserved};
use crate::machines::lion::devices::{PACED_BY_FRAMES, PRINT_CHARACTER, PRINT_NUMBER};
use crate::machines::lion::isa::{
    DIVISION_BY_ZERO, Field, INSTRUCTION_WORDS, Instruction, Op, Word,
};
use std::convert::Infallible;

/// In instructions.
const LONGEST_IDLE_LOOP: usize = 48;

/// The instruction at `address`, or `None` if it faults. Blank memory past the image is no `nop`.
fn instruction_at(memory: &Memory, address: Word, image_words: usize) -> Option<Instruction> {
    let bits = memory.fetch(address);
    Instruction::decode(bits).filter(|_| bits != 0 || usize::from(address) < image_words)
}

fn fault_of(bits: u32) -> Fault {
    Fault::Program(match (bits, Field::OPCODE.of(bits)) {
        (0, _) => "the program ran past its end into empty memory: is a `hlt` missing?".to_owned(),
        (DIVISION_BY_ZERO, _) => "division by zero".to_owned(),
        (_, 0) => format!(
            "illegal instruction {bits:#010X}: no operation has func {:04b}",
            Field::FUNC.of(bits)
        ),
        (_, opcode) => {
            format!("illegal instruction {bits:#010X}: no operation has opcode {opcode:04b}")
        }
    })
}

impl Lion {
    pub(super) fn next_instruction(&self) -> Result<Instruction, Fault> {
        let (memory, pc) = (&self.state.memory, self.state.processor.pc);
        instruction_at(memory, pc, self.image_words).ok_or_else(|| fault_of(memory.fetch(pc)))
    }

    pub(super) fn single_step(
        &mut self,
        console: &mut Console,
        observer: &mut impl Observer,
    ) -> Result<(), Stop> {
        let instruction = self.next_instruction()?;
        let operands = Operands::of(instruction);
        let (pc, step) = (self.state.processor.pc, self.state.processor.counters.steps);
        let jump = self
            .state
            .execute(instruction.op, &operands, pc, step, observer);
        if instruction.op == Op::Sw {
            self.react_to_store(self.state.processor.address_of(&operands), console);
        }
        let processor = &mut self.state.processor;
        processor.pc = jump.unwrap_or(pc.wrapping_add(INSTRUCTION_WORDS));
        processor.counters.steps += 1;
        processor.counters.cycles += u64::from(instruction.op.definition().cycles);
        self.state.begin_due_frames(self.clock, observer);
        if self.state.processor.is_halted {
            Err(Stop::Halted)
        } else {
            Ok(())
        }
    }

    fn react_to_store(&mut self, address: Word, console: &mut Console) {
        let value = self.state.memory.peek(address);
        match address {
            PRINT_CHARACTER => console.write(&[value as u8]),
            PRINT_NUMBER => console.write_integer(value.cast_signed().into()),
            _ => self.code.forget(address, &mut self.state.memory),
        }
    }

    /// Takes turns between a single step, which can deal with anything, and a burst of ordinary instructions.
    pub(super) fn run_to(
        &mut self,
        limit: Limit,
        console: &mut Console,
    ) -> Result<Infallible, Stop> {
        let mut turns_this_frame: u64 = 0;
        loop {
            let frame = self.state.processor.counters.frames;
            self.decode_next();
            self.careful_step(limit, console)?;
            if console.is_full() {
                return Err(Stop::Limit);
            }
            self.code.run_burst(&mut self.state, limit);
            turns_this_frame += 1;
            // Looking ever more rarely finds a waiting program soon, and costs a busy one next to nothing.
            if turns_this_frame.is_power_of_two() {
                self.skip_idle_loop(limit, console)?;
            }
            if self.state.processor.counters.frames != frame {
                turns_this_frame = 0;
            }
        }
    }

    fn decode_next(&mut self) {
        let ordinary_at = |memory: &Memory, address| {
            instruction_at(memory, address, self.image_words)
                .filter(|_| self.traps.binary_search(&address).is_err())
        };
        self.code
            .decode(self.state.processor.pc, &mut self.state.memory, ordinary_at);
    }

    /// A single step, unless the limit, a trap or a guard forbids it.
    fn careful_step(&mut self, limit: Limit, console: &mut Console) -> Result<(), Stop> {
        if limit.is_reached(self.state.processor.counters) {
            Err(Stop::Limit)
        } else if self.traps.binary_search(&self.state.processor.pc).is_ok()
            || self.may_write_guarded_memory()
        {
            Err(Stop::Trap)
        } else {
            self.single_step(console, &mut Unobserved)
        }
    }

    fn may_write_guarded_memory(&self) -> bool {
        let is_guarded = |address| self.state.memory.has_mark(address, Mark::Guarded);
        self.next_instruction().is_ok_and(|instruction| {
            let ends_frame =
                u64::from(instruction.op.definition().cycles) > self.state.quiet_cycles();
            instruction.op == Op::Sw
                && is_guarded(self.state.processor.address_of(&Operands::of(instruction)))
                || ends_frame && PACED_BY_FRAMES.clone().any(is_guarded)
        })
    }

    /// Steps on for a little. If the machine comes back to the very state it started from, it will go round
    /// the same way until a frame changes the memory, so those laps need only be counted.
    fn skip_idle_loop(&mut self, limit: Limit, console: &mut Console) -> Result<(), Stop> {
        let start = &self.state.processor;
        let (pc, registers, before) = (start.pc, start.registers(), start.counters);
        for _ in 0..LONGEST_IDLE_LOOP {
            // These change more than the registers.
            if self
                .next_instruction()
                .is_ok_and(|next| matches!(next.op, Op::Sw | Op::Jal | Op::Jr))
            {
                break;
            }
            self.decode_next();
            self.careful_step(limit, console)?;
            let quiet_cycles = self.state.quiet_cycles();
            let processor = &mut self.state.processor;
            if processor.counters.frames != before.frames {
                break;
            } else if processor.pc == pc && processor.registers() == registers {
                let now = &mut processor.counters;
                let (lap_steps, lap_cycles) =
                    (now.steps - before.steps, now.cycles - before.cycles);
                let laps = (quiet_cycles / lap_cycles).min((limit.steps - now.steps) / lap_steps);
                now.steps += laps * lap_steps;
                now.cycles += laps * lap_cycles;
                break;
            }
        }
        Ok(())
    }
}
