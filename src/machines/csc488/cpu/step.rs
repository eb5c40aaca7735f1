//! One instruction with every check: fetch it, execute it, and trace it.

use super::execute::Executor;
use super::refusal::FetchError;
use super::state::{Registers, State};
use crate::machine::fusion::{Guard, Performer};
use crate::machine::{Console, Observer, Stop};
use crate::machines::csc488::isa::{Instruction, Opcode, shown};

/// How many words from the top of the stack a line of the trace shows.
const TRACED_WORDS: usize = 4;

#[inline(always)]
pub fn step(
    state: &mut State,
    guard: Guard,
    console: &mut Console,
    observer: &mut impl Observer,
) -> Result<(), Stop> {
    let instruction = fetch(state)?;
    let opcode = instruction.opcode;
    // The line shows the stack as it was before, but is only written if the instruction runs.
    let is_tracing = state.control.is_tracing;
    let trace = is_tracing.then(|| trace_line(state, instruction));

    let changes_code = opcode == Opcode::Store && is_code_about_to_change(state);

    let mut executor = Executor::new(state, guard, console, observer);
    if executor.perform(opcode).is_err()
        && let Some(refusal) = executor.refusal
    {
        return Err(refusal.into_stop(console));
    }
    state.registers = executor.registers;
    if changes_code {
        state.has_new_code = true;
        state.classify_branches();
    }

    if let Some(line) = trace {
        console.trace(|| line);
    }
    if opcode == Opcode::Halt {
        state.control.halted = true;
        return Err(Stop::Halted);
    }
    Ok(())
}

/// Whether a `STORE` would now put something else into the program.
fn is_code_about_to_change(state: &State) -> bool {
    let stack = state.memory.get(..state.registers.msp).unwrap_or_default();
    let &[.., address, value] = stack else {
        return false;
    };
    let old = state.fixed_code().get(address as usize);
    old.is_some_and(|&old| old != value)
}

/// The instruction at the PC, if the machine may go on.
#[inline]
pub fn fetch(state: &State) -> Result<Instruction<'_>, FetchError> {
    let Registers { pc, msp, steps } = state.registers;
    let bottom = state.bottom;
    if steps >= state.control.last_step {
        return Err(FetchError::LimitUsedUp);
    }
    if msp < bottom {
        return Err(FetchError::BelowBottom { msp, bottom });
    }
    let words = state.words_from(pc);
    if let Some(instruction) = Instruction::read(words) {
        return Ok(instruction);
    }
    match words.first() {
        Some(&word) if Opcode::from_word(word).is_none() => {
            if pc < bottom {
                Err(FetchError::UnknownOpcode(word))
            } else {
                Err(FetchError::PastEnd(word))
            }
        }
        _ => Err(FetchError::OutsideMemory),
    }
}

#[cold]
fn trace_line(state: &State, instruction: Instruction) -> String {
    let Registers { pc, msp, .. } = state.registers;
    let first_shown = msp.saturating_sub(TRACED_WORDS).max(state.bottom);
    let mut stack = String::new();
    if first_shown > state.bottom {
        stack += " ...";
    }
    for &word in state.memory.get(first_shown..msp).unwrap_or_default() {
        stack += &format!(" {}", shown(word));
    }
    let text = instruction.to_string();
    format!("{pc:5}  {text:<16} msp {msp:<5} stack:{stack}")
}
