//! Runs the slots for a rider, which has to be told of each instruction.
//!
//! There are four hundred handlers, and Rust would compile them all again for each rider. So this
//! is a plain loop, which takes one instruction from each slot.

use super::handlers::{Slot, fuel_for_burst, needs_single_step};
use crate::machine::{Counters, Limit, Ran, Rider};
use crate::machines::lion::cpu::execute::{Executor, Operands};
use crate::machines::lion::cpu::stack;
use crate::machines::lion::cpu::state::State;
use crate::machines::lion::isa::{Opcode, Word};

/// What changes with every instruction, kept apart so that it can be in the host's registers.
struct Progress {
    pc: Word,
    counters: Counters,
}

#[inline(never)]
pub fn run_burst(state: &mut State, slots: &[Slot], limit: Limit, rider: &mut impl Rider) {
    let mut progress = Progress {
        pc: state.processor.pc,
        counters: state.processor.counters,
    };
    let last_step = progress.counters.steps + fuel_for_burst(state, limit);
    while progress.counters.steps < last_step
        && let Some(slot) = slots.get(usize::from(progress.pc))
        && let Some(opcode) = slot.opcode
    {
        /// Makes a `match` whose arms all mean the same. But in each the opcode is a constant, so
        /// the compiler keeps only that one's code.
        macro_rules! run_any_of {
            ($($name:ident)+) => {
                match opcode {
                    $(Opcode::$name => {
                        run_one(Opcode::$name, &slot.first, state, &mut progress, rider)
                    })+
                }
            };
        }
        let may_go_on = run_any_of!(
            And Or Add Sub Slt Nor Sll Srl Andi Ori Addi Slti Lw Sw Jr Beq Bne Jal Jmp Hlt
        );
        if !may_go_on {
            break;
        }
    }
    state.processor.pc = progress.pc;
    state.processor.counters = progress.counters;
}

/// Answers whether the burst may go on.
#[inline(always)]
fn run_one(
    opcode: Opcode,
    operands: &Operands,
    state: &mut State,
    progress: &mut Progress,
    rider: &mut impl Rider,
) -> bool {
    let pc = progress.pc;
    if !rider.may_run(pc.into()) || needs_single_step(opcode, operands, state) {
        return false;
    }
    let mut executor = Executor {
        state,
        observer: rider,
        pc,
        step: progress.counters.steps,
    };
    progress.pc = executor.execute(opcode, operands).after(pc);

    let cycles = u64::from(opcode.definition().cycles);
    progress.counters.steps += 1;
    progress.counters.cycles += cycles;
    let may_call = matches!(opcode, Opcode::Jal | Opcode::Jr);
    rider.ran(Ran {
        pc: pc.into(),
        cycles,
        counters: progress.counters,
        calls: may_call.then_some(&state.processor.calls),
        stack: stack::in_use(state),
    })
}
