//! The handlers, which run the slots, and the start and end of a burst.
//!
//! A burst is given *fuel*: the number of instructions that it may run. The counters are paid for
//! all of it in advance, as if each instruction took the most cycles, and get back what is not
//! used. So most instructions never touch them.
//!
//! The PC and the fuel pass from handler to handler as arguments, which keeps them in the host's
//! registers. The state's own PC is brought up to date only when the burst ends.

use crate::machine::{Limit, Unobserved};
use crate::machines::lion::cpu::execute::{Executor, Next, Operands};
use crate::machines::lion::cpu::state::State;
use crate::machines::lion::isa::{
    INSTRUCTION_WORDS, Instruction, MOST_CYCLES, Opcode, TABLE, Word,
};

/// In instructions. This bounds the stack in a build that does not turn the handlers' calls into
/// jumps.
const LONGEST_BURST: u64 = if cfg!(debug_assertions) { 128 } else { 4096 };

/// A handler may run two instructions, so it is only called with this much fuel.
const FUEL_FOR_A_PAIR: u64 = 2;

/// The row of [`TABLE`] that stands for the second operation of a slot that has only one. The row
/// of `hlt` is free for that, since no handler runs a `hlt`.
const NO_OPERATION: usize = Opcode::Hlt as usize;

/// Runs `slot`, which is the one of `slots` at `pc`, and then the rest of the burst.
type Handler = fn(state: &mut State, slots: &[Slot], slot: &Slot, pc: Word, fuel: u64);

/// The one or two instructions at an address, ready to run.
#[derive(Clone, Copy)]
pub struct Slot {
    handler: Handler,
    pub first: Operands,
    second: Operands,
    /// Of the first. `None` in a blank slot.
    pub opcode: Option<Opcode>,
}

impl Slot {
    /// A burst that comes to this slot ends.
    pub const BLANK: Self = Self {
        handler: run_blank,
        first: Operands::NONE,
        second: Operands::NONE,
        opcode: None,
    };

    pub fn single(only: Instruction) -> Self {
        Self {
            handler: HANDLERS[only.opcode as usize][NO_OPERATION],
            first: Operands::of(only),
            second: Operands::NONE,
            opcode: Some(only.opcode),
        }
    }

    pub fn pair(first: Instruction, second: Instruction) -> Self {
        Self {
            handler: HANDLERS[first.opcode as usize][second.opcode as usize],
            first: Operands::of(first),
            second: Operands::of(second),
            opcode: Some(first.opcode),
        }
    }

    pub fn is_decoded(&self) -> bool {
        self.opcode.is_some()
    }
}

/// Defines `HANDLERS`, in which `HANDLERS[3][7]` is `run_pair::<3, 7>`. No loop can do that, since
/// what stands between `<` and `>` must be a constant. So this macro is given the number of every
/// row of [`TABLE`], and `$( ... ),*` writes its contents out once for each number.
macro_rules! define_handlers {
    ($($row:literal)*) => {
        const fn handlers_starting_with<const FIRST: usize>() -> [Handler; TABLE.len()] {
            [$( run_pair::<FIRST, $row> ),*]
        }

        static HANDLERS: [[Handler; TABLE.len()]; TABLE.len()] =
            [$( handlers_starting_with::<$row>() ),*];
    };
}

define_handlers!(0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19);

pub fn run_burst(state: &mut State, slots: &[Slot], limit: Limit) {
    let fuel = fuel_for_burst(state, limit);
    state.processor.counters.steps += fuel;
    state.processor.counters.cycles += fuel * u64::from(MOST_CYCLES);
    dispatch(state, slots, state.processor.pc, fuel);
}

/// How many instructions are sure to neither pass the limit nor begin a frame.
#[inline]
pub fn fuel_for_burst(state: &State, limit: Limit) -> u64 {
    let now = state.processor.counters;
    if limit.is_reached(now) {
        return 0;
    }
    let before_limit = limit.steps - now.steps;
    let before_frame = state.quiet_cycles() / u64::from(MOST_CYCLES);
    before_limit.min(before_frame).min(LONGEST_BURST)
}

/// Goes on with the slot at `pc`, or ends the burst. It is inlined so that each handler has jumps
/// of its own, which the host predicts better than one that all of them share.
#[inline(always)]
fn dispatch(state: &mut State, slots: &[Slot], pc: Word, fuel: u64) {
    match slots.get(usize::from(pc)) {
        Some(slot) if fuel >= FUEL_FOR_A_PAIR => (slot.handler)(state, slots, slot, pc, fuel),
        _ => end_burst(state, pc, fuel),
    }
}

/// Gives back the fuel that is left. This is rare (`cold`), so it is kept out of the handlers.
#[cold]
#[inline(never)]
fn end_burst(state: &mut State, pc: Word, fuel: u64) {
    state.processor.pc = pc;
    state.processor.counters.steps -= fuel;
    state.processor.counters.cycles -= fuel * u64::from(MOST_CYCLES);
}

fn run_blank(state: &mut State, _slots: &[Slot], _slot: &Slot, pc: Word, fuel: u64) {
    end_burst(state, pc, fuel);
}

/// What came of trying to run an instruction.
enum Outcome {
    /// It needs a single step, and nothing has changed.
    NotRun,
    /// It is a jump that makes work for the list of calls, and nothing has changed. A handler that
    /// might call a function for that would have to save the host's registers every time.
    Unusual,
    WentOn,
    Jumped,
}

/// The handler for the operations in rows `FIRST` and `SECOND` of [`TABLE`].
///
/// Those are *const generics*: the compiler makes a copy of this function for each pair of numbers.
/// In each copy the opcodes are constants, so only the two arms of [`Executor::execute`] that it
/// needs are left. Nothing may follow a `dispatch`, or that would be no tail call.
fn run_pair<const FIRST: usize, const SECOND: usize>(
    state: &mut State,
    slots: &[Slot],
    slot: &Slot,
    mut pc: Word,
    mut fuel: u64,
) {
    match run_one::<FIRST, true>(state, &slot.first, &mut pc, &mut fuel) {
        Outcome::NotRun => end_burst(state, pc, fuel),
        Outcome::Unusual => run_unusual(state, slots, pc, fuel),
        Outcome::Jumped => dispatch(state, slots, pc, fuel),
        Outcome::WentOn if SECOND == NO_OPERATION => dispatch(state, slots, pc, fuel),
        Outcome::WentOn => match run_one::<SECOND, true>(state, &slot.second, &mut pc, &mut fuel) {
            Outcome::NotRun => end_burst(state, pc, fuel),
            Outcome::Unusual => run_unusual(state, slots, pc, fuel),
            // Two arms, so that each way out of a branch has its own jump for the host to predict.
            Outcome::WentOn => dispatch(state, slots, pc, fuel),
            Outcome::Jumped => dispatch(state, slots, pc, fuel),
        },
    }
}

/// Runs the `jal` or the `jr` at `pc`, and then the rest of the burst.
#[inline(never)]
fn run_unusual(state: &mut State, slots: &[Slot], mut pc: Word, mut fuel: u64) {
    const JAL: usize = Opcode::Jal as usize;
    const JR: usize = Opcode::Jr as usize;
    let Some(slot) = slots.get(usize::from(pc)) else {
        return end_burst(state, pc, fuel);
    };
    match slot.opcode {
        Some(Opcode::Jal) => run_one::<JAL, false>(state, &slot.first, &mut pc, &mut fuel),
        Some(Opcode::Jr) => run_one::<JR, false>(state, &slot.first, &mut pc, &mut fuel),
        // It was the second of a pair, and has no slot of its own yet.
        _ => return end_burst(state, pc, fuel),
    };
    dispatch(state, slots, pc, fuel);
}

/// Runs the operation in row `ROW` of [`TABLE`], moves `pc` on, and uses up one of the `fuel`.
/// If it `IS_QUICK`, it leaves alone what is [unusual](Outcome::Unusual).
#[inline(always)]
fn run_one<const ROW: usize, const IS_QUICK: bool>(
    state: &mut State,
    operands: &Operands,
    pc: &mut Word,
    fuel: &mut u64,
) -> Outcome {
    // The compiler works out a `const` block, even in a build that is not optimised.
    let opcode = const { TABLE[ROW].opcode };
    let overpaid_cycles = const { MOST_CYCLES - TABLE[ROW].cycles };

    if needs_single_step(opcode, operands, state) {
        return Outcome::NotRun;
    }
    let calls = &state.processor.calls;
    let is_unusual = match opcode {
        Opcode::Jal => !calls.has_room(),
        Opcode::Jr => !calls.expects_return_to(operands.target(&state.processor).into()),
        _ => false,
    };
    if IS_QUICK && is_unusual {
        return Outcome::Unusual;
    }

    // The counter already includes the fuel that is still unused.
    let step = state.processor.counters.steps - *fuel;
    let mut executor = Executor {
        state,
        observer: &mut Unobserved,
        pc: *pc,
        step,
    };
    let next = executor.execute(opcode, operands);
    state.processor.counters.cycles -= u64::from(overpaid_cycles);
    *fuel -= 1;

    match next {
        Next::Following => {
            *pc += INSTRUCTION_WORDS;
            Outcome::WentOn
        }
        Next::JumpTo(target) => {
            *pc = target;
            Outcome::Jumped
        }
    }
}

#[inline(always)]
pub fn needs_single_step(opcode: Opcode, operands: &Operands, state: &State) -> bool {
    match opcode {
        Opcode::Hlt => true,
        Opcode::Sw => !state.memory.is_plain(operands.address(&state.processor)),
        _ => false,
    }
}
