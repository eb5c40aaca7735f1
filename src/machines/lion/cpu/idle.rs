//! The leap over an idle loop.
//!
//! A game spends most of each frame in a small loop that waits for the next one. Such a loop need
//! not be run. Suppose that the machine comes back to the same PC with the same registers, having
//! stored nothing, called nothing and begun no frame. Then it is in the very state it started from,
//! so it will go round the same way until a frame changes the memory. Those laps need only be
//! counted. The leap adds whole laps to the counters, and stops short of the next frame and of the
//! limit, so it leaves the machine exactly as single steps would have.

use super::Cpu;
use crate::machine::{Console, Counters, Limit, Stop};
use crate::machines::lion::isa::Opcode;

/// No loop of more instructions than this is taken for an idle one.
const LONGEST_IDLE_LOOP: usize = 48;

impl Cpu {
    /// Steps on for a little, and leaps if that completes the lap of an idle loop. A trap in the
    /// loop stops this first lap, so no leap passes one.
    pub(super) fn leap_over_idle_loop(
        &mut self,
        limit: Limit,
        console: &mut Console,
    ) -> Result<(), Stop> {
        let start_pc = self.state.processor.pc;
        let start_registers = self.state.processor.registers();
        let start_counters = self.state.processor.counters;
        for _ in 0..LONGEST_IDLE_LOOP {
            if self.next_changes_memory_or_calls() {
                break;
            }
            self.careful_step(limit, console)?;
            let processor = &self.state.processor;
            if processor.counters.frames != start_counters.frames {
                break;
            }
            if processor.pc == start_pc && processor.registers() == start_registers {
                self.count_more_laps(start_counters, limit);
                break;
            }
        }
        Ok(())
    }

    fn next_changes_memory_or_calls(&self) -> bool {
        let Ok(instruction) = self.state.next_instruction() else {
            return false;
        };
        matches!(instruction.opcode, Opcode::Sw | Opcode::Jal | Opcode::Jr)
    }

    /// Counts as many laps as fit, each like the one that began at `lap_start` and has just ended.
    fn count_more_laps(&mut self, lap_start: Counters, limit: Limit) {
        let now = self.state.processor.counters;
        let steps_a_lap = now.steps - lap_start.steps;
        let cycles_a_lap = now.cycles - lap_start.cycles;

        let laps_before_frame = self.state.quiet_cycles() / cycles_a_lap;
        let laps_before_limit = (limit.steps - now.steps) / steps_a_lap;
        let laps = laps_before_frame.min(laps_before_limit);

        let counters = &mut self.state.processor.counters;
        counters.steps += laps * steps_a_lap;
        counters.cycles += laps * cycles_a_lap;
    }
}
