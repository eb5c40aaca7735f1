//! One instruction with every check: fetch it, and execute it.

use super::execute::Executor;
use super::state::State;
use crate::machine::fusion::{Guard, Performer};
use crate::machine::{Console, Observer, Stop};
use crate::machines::nobeard::isa::Opcode;

#[inline(always)]
pub fn step(
    state: &mut State,
    guard: Guard,
    console: &mut Console,
    observer: &mut impl Observer,
) -> Result<(), Stop> {
    let pc = state.registers.pc;
    let Some(opcode) = state.code.opcode_at(pc) else {
        return Err(Stop::from(state.code.why_no_instruction(pc)));
    };

    let mut executor = Executor::new(state, guard, console, observer);
    if executor.perform(opcode).is_err()
        && let Some(refusal) = executor.refusal
    {
        return Err(Stop::from(refusal));
    }
    state.registers = executor.registers;

    match opcode {
        Opcode::Halt => {
            state.halted = true;
            Err(Stop::Halted)
        }
        Opcode::Break => Err(Stop::Break),
        _ => Ok(()),
    }
}
