//! Follows a scalar's value through ACSE's code, given the instructions that assign it.
//!
//! This is a forward data-flow analysis, whose fact is the list of places that hold the value. An
//! assignment leaves it in one register. A `LOAD` or a `STORE` copies it, and any other write to a
//! place takes that off the list. Where paths join, a place stays only if it is on every list. So
//! whatever is left is right whichever way the program went, and an empty list means that nobody
//! can know.

use super::marked_code::{MarkedCode, Transfer};
use crate::lance::variables::extend_homes;
use crate::machine::{Address, Flow, Home, Location};
use crate::machines::mace::isa::{Register, Unary};
use std::collections::{BTreeSet, HashMap};

pub struct Scalar {
    pub keeping: Keeping,
    /// By the index of the instruction.
    pub changes: HashMap<usize, Change>,
}

#[derive(Clone, Copy)]
pub enum Keeping {
    /// It is in this word whenever a basic block starts.
    Stored(Address),
    /// It has no memory of its own. This is the value that it starts with, if that is known.
    InRegisters { initial: Option<i32> },
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Change {
    /// The new value is in this register afterwards.
    Certain(Register),
    Possible,
}

type Places = Vec<Location>;

pub fn homes(code: &MarkedCode, scalar: &Scalar) -> Vec<Home> {
    let mut in_memory = Vec::new();
    let mut elsewhere = Vec::new();
    for (index, places) in solve(code, scalar).into_iter().enumerate() {
        let address = index as Address;
        for place in places.unwrap_or_default() {
            let homes = match place {
                Location::Memory(_) => &mut in_memory,
                _ => &mut elsewhere,
            };
            extend_homes(homes, address..address + 1, place);
        }
    }
    // The debugger shows the first, and a store through a pointer changes only the memory.
    [in_memory, elsewhere].concat()
}

/// The places before each instruction, or `None` for one that cannot be reached.
fn solve(code: &MarkedCode, scalar: &Scalar) -> Vec<Option<Places>> {
    let count = code.instructions.len();
    let mut before: Vec<Option<Places>> = vec![None; count];
    let mut pending = BTreeSet::new();
    for (index, places) in before.iter_mut().enumerate() {
        *places = known_places(code, scalar.keeping, index);
        if places.is_some() {
            pending.insert(index);
        }
    }

    while let Some(index) = pending.pop_first() {
        let mut places = before[index].clone().unwrap_or_default();
        pass(code, scalar, index, &mut places);
        for (next, arriving) in successors(code, index, places) {
            let is_settled =
                matches!(scalar.keeping, Keeping::Stored(_)) && code.outline.starts_block(next);
            if next < count && !is_settled && meet(&mut before[next], arriving) {
                pending.insert(next);
            }
        }
    }
    before
}

/// What holds before the instruction, whatever led there.
fn known_places(code: &MarkedCode, keeping: Keeping, index: usize) -> Option<Places> {
    match keeping {
        Keeping::Stored(word) if code.outline.starts_block(index) => {
            Some(vec![Location::Memory(word)])
        }
        Keeping::InRegisters { initial } if index == 0 => {
            let constant = initial.map(|value| Location::Constant(value.into()));
            Some(Vec::from_iter(constant))
        }
        _ => None,
    }
}

/// Each instruction that can run next, with the places that hold the value when it does.
fn successors(code: &MarkedCode, index: usize, places: Places) -> Vec<(usize, Places)> {
    let mut successors = Vec::new();
    if let Some(destination) = code.outline.destination(index) {
        successors.push((destination, places.clone()));
    }
    match code.outline.instructions[index].flow {
        Flow::Next | Flow::Branch(_) => successors.push((index + 1, places)),
        // A routine may have done anything.
        Flow::Call(_) => successors.push((index + 1, Vec::new())),
        Flow::Jump(_) | Flow::Indirect | Flow::Halt => {}
    }
    successors
}

/// Keeps only the places that are `arriving` too, and answers whether `known` has changed.
fn meet(known: &mut Option<Places>, arriving: Places) -> bool {
    let Some(places) = known else {
        *known = Some(arriving);
        return true;
    };
    let old_count = places.len();
    places.retain(|place| arriving.contains(place));
    places.len() < old_count
}

/// Turns the places before an instruction into those after it.
fn pass(code: &MarkedCode, scalar: &Scalar, index: usize, places: &mut Places) {
    match scalar.changes.get(&index) {
        Some(Change::Certain(register)) => *places = vec![Location::Register(register.0)],
        Some(Change::Possible) => places.clear(),
        None => match code.transfer(index) {
            Some(transfer) if transfer.operation != Unary::MoveAddress => {
                pass_transfer(transfer, scalar.keeping, places);
            }
            _ => {
                let written = code.written_by(index);
                let overwritten = written.map(|register| Location::Register(register.0));
                places.retain(|&place| Some(place) != overwritten);
            }
        },
    }
}

fn pass_transfer(transfer: Transfer, keeping: Keeping, places: &mut Places) {
    let register = Location::Register(transfer.register.0);
    let memory = Location::Memory(transfer.address);
    let is_store = transfer.operation == Unary::Store;
    if let Keeping::Stored(word) = keeping
        && word == transfer.address
    {
        // ACSE stores it after its last use, so the register is of no more interest.
        *places = if is_store {
            vec![memory]
        } else {
            vec![memory, register]
        };
        return;
    }
    let (from, to) = if is_store {
        (register, memory)
    } else {
        (memory, register)
    };
    places.retain(|&place| place != to);
    if places.contains(&from) {
        places.push(to);
    }
}
