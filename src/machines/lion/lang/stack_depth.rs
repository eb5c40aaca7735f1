//! Whether the frames of each chain of calls fit the stack.
//!
//! A function needs its own frame, plus the most that any function that it calls needs. That is
//! worked out by a *depth-first search* from `main`: a function is finished only after all that it
//! calls. A call back to an unfinished function is a recursion, whose depth only a run can tell,
//! so it counts as nothing. The search keeps its own stack, since a chain of calls can be long.

use super::routine::Routine;
use super::runtime::Helper;
use super::tree::{FunctionId, Program};
use crate::machines::lion::devices;
use crate::machines::lion::isa::MEMORY_WORDS;
use crate::source::Diagnostic;
use std::collections::{HashMap, VecDeque};

/// The stack's room, from the end of memory down to the devices.
const STACK_WORDS: u32 = MEMORY_WORDS as u32 - devices::ALL.end as u32;
/// What is left for functions, since the deepest of them may still call a helper.
const ROOM: u32 = STACK_WORDS - Helper::MOST_STACK_WORDS;

/// A function that the search has started and not finished.
struct Visit<'r> {
    routine: &'r Routine,
    /// The functions that it calls and that have not been looked at yet.
    callees: VecDeque<FunctionId>,
}

impl<'r> Visit<'r> {
    fn new(routine: &'r Routine) -> Self {
        Self {
            routine,
            callees: routine.callees().collect(),
        }
    }
}

pub fn check<'r>(
    program: &Program,
    routines: impl Iterator<Item = &'r Routine>,
) -> Result<(), Diagnostic> {
    let by_function: HashMap<FunctionId, &Routine> = routines
        .map(|routine| (routine.function, routine))
        .collect();
    let mut is_started = vec![false; program.functions.len()];
    // By function. It stays 0 until the function is finished.
    let mut words_needed = vec![0; program.functions.len()];

    is_started[program.main] = true;
    let mut chain = vec![Visit::new(by_function[&program.main])];
    while let Some(visit) = chain.last_mut() {
        if let Some(callee) = visit.callees.pop_front() {
            if !is_started[callee] {
                is_started[callee] = true;
                chain.push(Visit::new(by_function[&callee]));
            }
            continue;
        }
        let routine = visit.routine;
        let for_callees = routine.callees().map(|callee| words_needed[callee]).max();
        let total = routine.frame_words + for_callees.unwrap_or(0);
        if total > ROOM {
            return Err(too_deep(program, routine, total));
        }
        words_needed[routine.function] = total;
        chain.pop();
    }
    Ok(())
}

fn too_deep(program: &Program, routine: &Routine, total: u32) -> Diagnostic {
    let function = &program.functions[routine.function];
    let who = if routine.frame_words == total {
        format!("`{}`", function.name)
    } else {
        format!("`{}` and what it calls", function.name)
    };
    let message = format!(
        "the variables of {who} are too large for the stack: \
         they take {total} words, and it holds {ROOM}"
    );
    let hint = "make a large array smaller, or move it outside the function";
    Diagnostic::error(function.span, message).hint(hint)
}
