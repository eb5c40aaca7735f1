//! The fast path: threaded code.
//!
//! Each address that runs gets a [`Slot`], with the next two instructions decoded and a handler made
//! for just that pair of operations. A handler is [`State::execute`] twice over with constant operations,
//! so the compiler keeps only the two arms it needs. It ends by calling the next slot's handler, which
//! compiles to a jump.
//!
//! Anything out of the ordinary ends the burst just before it, and is left to single stepping: a trap,
//! a fault, `hlt`, a store to a marked word, and code above the cartridge.

use super::memory::{Mark, Memory};
use super::state::{Operands, State};
use crate::machine::{Limit, Unobserved};
use crate::machines::lion::format::MOST_WORDS;
use crate::machines::lion::isa::{INSTRUCTION_WORDS, Instruction, MOST_CYCLES, Op, TABLE, Word};

/// In instructions. This bounds the stack in a build that does not turn the handlers' calls into jumps.
const LONGEST_BURST: u64 = if cfg!(debug_assertions) { 128 } else { 4096 };

/// `fuel` is how many more instructions may run, and is at least 2.
type Handler = fn(state: &mut State, slots: &[Slot], slot: &Slot, pc: Word, fuel: u64);

#[derive(Clone, Copy)]
struct Slot {
    handler: Handler,
    operands: [Operands; 2],
    is_decoded: bool,
}

/// Stands for the second operation of a slot that has only one.
const NO_OP: usize = Op::Hlt as usize;

/// An array with an entry for each operation's number, as a constant.
macro_rules! for_each_op {
    ($op:ident => $entry:expr) => {
        for_each_op!($op => $entry; 0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19)
    };
    ($op:ident => $entry:expr; $($number:literal)*) => {
        [$({ const $op: usize = $number; $entry }),*]
    };
}

static HANDLERS: [[Handler; TABLE.len()]; TABLE.len()] =
    for_each_op!(FIRST => for_each_op!(SECOND => run_pair::<FIRST, SECOND>));

fn run_pair<const FIRST: usize, const SECOND: usize>(
    state: &mut State,
    slots: &[Slot],
    slot: &Slot,
    mut pc: Word,
    mut fuel: u64,
) {
    match run_one::<FIRST>(state, &slot.operands[0], &mut pc, &mut fuel) {
        Outcome::Refused => return end_burst(state, pc, fuel),
        Outcome::WentOn if SECOND != NO_OP => {}
        Outcome::WentOn | Outcome::Jumped => return dispatch(state, slots, pc, fuel),
    }
    match run_one::<SECOND>(state, &slot.operands[1], &mut pc, &mut fuel) {
        Outcome::Refused => end_burst(state, pc, fuel),
        Outcome::WentOn => dispatch(state, slots, pc, fuel),
        Outcome::Jumped => dispatch(state, slots, pc, fuel),
    }
}

enum Outcome {
    Refused,
    WentOn,
    Jumped,
}

#[inline(always)]
fn run_one<const OP: usize>(
    state: &mut State,
    operands: &Operands,
    pc: &mut Word,
    fuel: &mut u64,
) -> Outcome {
    let (op, cycles) = const { (TABLE[OP].op, TABLE[OP].cycles) };
    if OP == NO_OP || op == Op::Sw && !state.memory.is_plain(state.processor.address_of(operands)) {
        return Outcome::Refused;
    }
    let step = state.processor.counters.steps - *fuel;
    let jump = state.execute(op, operands, *pc, step, &mut Unobserved);
    state.processor.counters.cycles -= u64::from(MOST_CYCLES - cycles);
    *fuel -= 1;
    *pc = jump.unwrap_or(*pc + INSTRUCTION_WORDS);
    if jump.is_some() {
        Outcome::Jumped
    } else {
        Outcome::WentOn
    }
}

#[inline(always)]
fn dispatch(state: &mut State, slots: &[Slot], pc: Word, fuel: u64) {
    match slots.get(usize::from(pc)) {
        Some(slot) if fuel >= 2 => (slot.handler)(state, slots, slot, pc, fuel),
        _ => end_burst(state, pc, fuel),
    }
}

#[cold]
#[inline(never)]
fn end_burst(state: &mut State, pc: Word, fuel: u64) {
    state.processor.pc = pc;
    state.processor.counters.steps -= fuel;
    state.processor.counters.cycles -= fuel * u64::from(MOST_CYCLES);
}

/// A slot for each address up to the highest that has run.
#[derive(Default)]
pub struct DecodedCode {
    slots: Vec<Slot>,
}

impl DecodedCode {
    const BLANK: Slot = Slot {
        handler: |state, _, _, pc, fuel| end_burst(state, pc, fuel),
        operands: [Operands::NONE; 2],
        is_decoded: false,
    };

    /// Runs some ordinary instructions, or none. It neither passes the limit nor begins a frame.
    pub fn run_burst(&self, state: &mut State, limit: Limit) {
        let now = state.processor.counters;
        let steps = if limit.is_reached(now) {
            0
        } else {
            limit.steps - now.steps
        };
        let fuel = steps
            .min(state.quiet_cycles() / u64::from(MOST_CYCLES))
            .min(LONGEST_BURST);
        // The counters are paid in advance, and get back what is not used. So most instructions never touch them.
        state.processor.counters.steps += fuel;
        state.processor.counters.cycles += fuel * u64::from(MOST_CYCLES);
        dispatch(state, &self.slots, state.processor.pc, fuel);
    }

    /// Fills the slot at `address` if it is blank. `ordinary_at` gives the instructions that need no single step.
    pub fn decode(
        &mut self,
        address: Word,
        memory: &mut Memory,
        ordinary_at: impl Fn(&Memory, Word) -> Option<Instruction>,
    ) {
        let index = usize::from(address);
        if index >= MOST_WORDS || self.slots.get(index).is_some_and(|slot| slot.is_decoded) {
            return;
        }
        let Some(first) = ordinary_at(memory, address) else {
            return;
        };
        // What follows a jump may well be data, and stores to that should stay fast.
        let goes_on = !matches!(first.op, Op::Jmp | Op::Jal | Op::Jr | Op::Hlt);
        let second = ordinary_at(memory, address + INSTRUCTION_WORDS).filter(|_| goes_on);
        let words = if second.is_some() {
            2 * INSTRUCTION_WORDS
        } else {
            INSTRUCTION_WORDS
        };
        (address..address + words).for_each(|address| memory.mark(address, Mark::Decoded));
        self.slots
            .resize(self.slots.len().max(index + 1), Self::BLANK);
        self.slots[index] = Slot {
            handler: HANDLERS[first.op as usize][second.map_or(NO_OP, |second| second.op as usize)],
            operands: [
                Operands::of(first),
                second.map_or(Operands::NONE, Operands::of),
            ],
            is_decoded: true,
        };
    }

    /// Blanks every slot that may have been decoded from the word at `address`.
    pub fn forget(&mut self, address: Word, memory: &mut Memory) {
        memory.unmark(address, Mark::Decoded);
        let earliest = address.saturating_sub(2 * INSTRUCTION_WORDS - 1);
        self.slots
            .iter_mut()
            .take(usize::from(address) + 1)
            .skip(earliest.into())
            .for_each(|slot| *slot = Self::BLANK);
    }
}
