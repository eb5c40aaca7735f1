//! Keeps the stack out of the devices.
//!
//! Without recursion the compiler can add up the deepest chain of calls, and needs no check while
//! the program runs. But nothing is known of the depth in a recursive function, or in any function
//! that one calls. Each of those first tests whether its own frame fits.
//!
//! They are found as in *Kahn's topological sort*. Take away a function that nothing calls, along
//! with its calls, and repeat. A function on a circle of calls always keeps a caller, and so does
//! each that it calls. So the functions that are left are just those that need the check.

use crate::machines::lion::devices;
use crate::machines::lion::isa::Opcode;
use crate::machines::lion::lang::instruction::{Instruction, Register};
use crate::machines::lion::lang::routine::{Entry, Routine};
use crate::machines::lion::lang::runtime::Helper;
use crate::machines::lion::lang::tree::{FunctionId, Program};
use std::collections::BTreeMap;

pub fn add(program: &Program, routines: &mut BTreeMap<FunctionId, Routine>) {
    let calls_left = calls_from_recursion(program, routines);
    for (&id, routine) in routines {
        if calls_left[id] > 0 {
            add_check(routine, program);
        }
    }
}

/// For each function, how many calls to it are left once all that can be taken away has been.
fn calls_from_recursion(program: &Program, routines: &BTreeMap<FunctionId, Routine>) -> Vec<u32> {
    let mut calls_to = vec![0; program.functions.len()];
    for routine in routines.values() {
        for callee in routine.callees() {
            calls_to[callee] += 1;
        }
    }
    // Every other routine is here because something calls it.
    let mut uncalled = Vec::new();
    if calls_to[program.main] == 0 {
        uncalled.push(program.main);
    }
    while let Some(id) = uncalled.pop() {
        // A program that is too large lacks some of its routines.
        let Some(routine) = routines.get(&id) else {
            continue;
        };
        for callee in routine.callees() {
            calls_to[callee] -= 1;
            if calls_to[callee] == 0 {
                uncalled.push(callee);
            }
        }
    }
    calls_to
}

/// Read with a sign, `$sp` runs from 0 down to about -30,000. So one `slti` compares it.
fn add_check(routine: &mut Routine, program: &Program) {
    let mut words = routine.frame_words;
    if routine.instructions().any(divides_with_signs) {
        words += Helper::MOST_STACK_WORDS;
    }
    if words == 0 {
        return;
    }
    // A frame so large that this wraps is refused when the program is laid out.
    let lowest_pointer = devices::ALL.end.wrapping_add(words as u16);
    let check = [
        Instruction::Immediate(Opcode::Slti, Register::AT, Register::SP, lowest_pointer),
        Instruction::FaultIf(Register::AT, Helper::StackOverflow),
    ];
    let line = program.functions[routine.function].line;
    for (index, instruction) in check.into_iter().enumerate() {
        let entry = Entry::Instruction {
            instruction,
            line,
            is_stop: false,
        };
        routine.entries.insert(index, entry);
    }
}

fn divides_with_signs(instruction: Instruction) -> bool {
    instruction.helper() == Some(Helper::Divide)
}
