//! Code generation: from the typed tree to instructions, one function at a time.
//!
//! The generator walks a function's tree once, and emits the instructions of each node as it
//! comes to it. There is no form in between and no register allocator. A variable gets a register
//! while there are any, and half-finished values take their turns in the temporaries.
//!
//! Read [`generator`] first, and then the three things that it holds: [`code`], [`frame`] and
//! [`temporaries`], with [`values`] for the use of the last. The walk starts in [`statements`] and
//! goes down through [`actions`], [`expressions`], [`calls`] and [`conditions`], to the single
//! operations of [`arithmetic`], [`multiply`] and [`comparisons`]. [`peephole`] tidies the result,
//! and [`stack_checks`] guards it against a recursion that goes too deep.

mod actions;
mod arithmetic;
mod calls;
mod code;
mod comparisons;
mod conditions;
mod expressions;
mod frame;
mod generator;
mod multiply;
mod peephole;
mod stack_checks;
mod statements;
mod temporaries;
mod values;

pub use frame::LINK_WORDS;

use super::instruction::Instruction;
use super::routine::Routine;
use super::tree::{FunctionId, Program};
use crate::machines::lion::format::MOST_WORDS;
use frame::Role;
use generator::Generator;
use std::collections::BTreeMap;

/// The routines that `main` can reach, in the order of the source. Stops once they cannot all fit.
pub fn generate(program: &Program) -> Vec<Routine> {
    let mut routines = BTreeMap::new();
    let mut wanted = vec![program.main];
    let mut words = 0;
    while let Some(id) = wanted.pop() {
        if routines.contains_key(&id) {
            continue;
        }
        let routine = generate_routine(program, id);
        words += routine.words() as usize;
        wanted.extend(routine.callees());
        routines.insert(id, routine);
        if words > MOST_WORDS {
            break;
        }
    }
    stack_checks::add(program, &mut routines);
    routines.into_values().collect()
}

/// A leaf gets cheaper code. Trying is the simplest way to find out whether this is one, since an
/// operator may call a helper, and a call may be in dead code.
fn generate_routine(program: &Program, id: FunctionId) -> Routine {
    let as_leaf = Generator::new(program, id, Role::Leaf).run();
    if as_leaf.instructions().any(Instruction::is_call) {
        return Generator::new(program, id, Role::Caller).run();
    }
    as_leaf
}
