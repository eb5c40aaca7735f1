//! The fast path. Each address is decoded once, to a routine: `execute` specialised for one shape of
//! instruction, or for a few in a row. It leaves input, output, faults, traps and writes to code to its caller.

use super::State;
use super::cache::{Cache, DEST, SECOND, Shape, Slot, shape_named};
use super::execute::{Datapath, Went};
use crate::machine::Unobserved;
use crate::machines::mace::isa::Instruction;

pub const LONGEST_SEQUENCE: usize = 6;

/// Why the routines stopped.
enum Pause {
    Undecoded,
    Leave,
}

/// Runs some instructions, and stops with fewer than `limit` done. The caller has done fewer than that.
pub fn run(state: &mut State, cache: &mut Cache, limit: u64) {
    // Between two jumps there is at most the whole image, so the limit is only checked at jumps.
    let deadline = limit.saturating_sub(state.image_length as u64 + 1);
    while state.progress.steps < deadline {
        match run_decoded(state, cache, deadline) {
            Pause::Undecoded => cache.decode(state.progress.pc as usize, state.image()),
            Pause::Leave => return,
        }
    }
}

#[inline(never)]
fn run_decoded(state: &mut State, cache: &Cache, deadline: u64) -> Pause {
    let may_write = |address| cache.is_plain_data(address);
    let (storage, progress) = (&mut state.storage, state.progress);
    let mut datapath = Datapath {
        storage,
        progress,
        observer: &mut Unobserved,
        may_write,
    };
    let pause = dispatch(&mut datapath, cache, deadline);
    state.progress = datapath.progress;
    pause
}

macro_rules! shape {
    ($mnemonic:ident $($indirect:ident)*) => { shape_named(stringify!($mnemonic)) $(| $indirect)* };
}

/// Makes [`Routine`] and `dispatch` from a list of instructions and named sequences of them.
macro_rules! routines {
    (alone: $($single:ident)+; $($name:ident = $($mnemonic:ident $(($($indirect:ident)+))?)+;)+) => {
        routines!($($single = $single;)+ $($name = $($mnemonic $(($($indirect)+))?)+;)+);
    };
    ($($name:ident = $($mnemonic:ident $(($($indirect:ident)+))?)+;)+) => {
        #[derive(Clone, Copy)]
        #[expect(clippy::upper_case_acronyms, reason = "these are mnemonics")]
        pub enum Routine {
            Undecoded,
            /// At a trap, or outside the image.
            Leave,
            /// A rare instruction, decoded each time it runs.
            Any,
            $($name,)+
        }

        const ROUTINES: &[(Routine, &[Shape])] = &[$((Routine::$name, &[$(shape!($mnemonic $($($indirect)+)?)),+]),)+];

        #[inline(always)]
        fn dispatch(
            datapath: &mut Datapath<Unobserved, impl FnMut(usize) -> bool>,
            cache: &Cache,
            deadline: u64,
        ) -> Pause {
            loop {
                let pc = datapath.progress.pc as usize;
                let Some(slots) = cache.slots.get(pc..pc + LONGEST_SEQUENCE) else { return Pause::Leave };
                let mut operands = slots.iter();
                match slots[0].routine {
                    Routine::Undecoded => return Pause::Undecoded,
                    Routine::Leave => return Pause::Leave,
                    Routine::Any => {
                        let instruction = Instruction::decode(datapath.storage.memory[pc]);
                        follow!(datapath.execute(instruction), datapath.progress.steps < deadline);
                    }
                    $(Routine::$name => {$(
                        let went = execute::<{ shape!($mnemonic $($($indirect)+)?) }>(datapath, operands.next());
                        follow!(went, datapath.progress.steps < deadline);
                    )+})+
                }
            }
        }
    };
}

/// Goes on with the routine, starts the next after a jump, or leaves.
macro_rules! follow {
    ($went:expr, $has_time:expr) => {
        match $went {
            Ok(Went::Onward) => {}
            Ok(Went::Elsewhere) if $has_time => continue,
            _ => {
                std::hint::cold_path();
                return Pause::Leave;
            }
        }
    };
}

/// Not `inline(always)`: each copy should shrink to its one shape before it is inlined, or the build takes minutes.
#[inline]
fn execute<const SHAPE: Shape>(
    datapath: &mut Datapath<Unobserved, impl FnMut(usize) -> bool>,
    slot: Option<&Slot>,
) -> Result<Went, super::Exception> {
    datapath.execute(
        slot.expect("no sequence is longer than the longest")
            .instruction::<SHAPE>(),
    )
}

impl Routine {
    /// The routine that covers the most of `shapes`, and how many that is.
    pub fn longest_for(shapes: &[Shape]) -> Option<(Self, usize)> {
        let fitting = ROUTINES
            .iter()
            .filter(|(_, sequence)| shapes.starts_with(sequence));
        fitting
            .map(|&(routine, sequence)| (routine, sequence.len()))
            .max_by_key(|&(_, length)| length)
    }

    #[cfg(test)]
    pub fn sequences() -> impl Iterator<Item = &'static [Shape]> {
        ROUTINES.iter().map(|&(_, sequence)| sequence)
    }
}

// `(DEST)` and `(SECOND)` mark an indirect operand.
routines! {
    alone:
        ADD SUB ANDL ORL ANDB ORB EORB MUL DIV SHL SHR ROTL ROTR NEG
        ADDI SUBI ANDBI ORBI EORBI MULI DIVI SHLI SHRI ROTLI ROTRI NOTL NOTB
        NOP MOVA JSR RET LOAD STORE SEQ SGE SGT SLE SLT SNE
        BT BHI BLS BCC BCS BNE BEQ BPL BMI BGE BLT BGT BLE;

    // Memory through a register.
    Fetch = ADD(SECOND);
    SubtractFetched = SUB(SECOND);
    MultiplyFetched = MUL(SECOND);
    XorFetched = EORB(SECOND);
    Put = ADD(DEST);
    PutDifference = SUB(DEST);
    PutConstant = ADDI ADD(DEST);
    AddInPlace = ADD(DEST SECOND);
    SubtractInPlace = SUB(DEST SECOND);
    Push = SUBI ADD(DEST);
    Pop = ADD(SECOND) ADDI;
    Element = MOVA ADD;
    FetchElement = MOVA ADD ADD(SECOND);
    PutElement = MOVA ADD ADD(DEST);
    PutConstantElement = MOVA ADD ADDI ADD(DEST);
    IfElementZero = MOVA ADD ADD(SECOND) BEQ;
    IfElementNotZero = MOVA ADD ADD(SECOND) BNE;

    // Calls.
    CallWithSum = ADDI JSR;
    CallWithDifference = SUBI JSR;
    ReturnSum = ADD RET;
    ReturnConstant = ADDI RET;

    // Compare and branch.
    IfEqual = SUB BEQ;
    IfNotEqual = SUB BNE;
    IfLess = SUB BLT;
    IfGreater = SUB BGT;
    IfAtMost = SUB BLE;
    IfAtLeast = SUB BGE;
    IfEqualConstant = SUBI BEQ;
    IfNotEqualConstant = SUBI BNE;
    IfLessConstant = SUBI BLT;
    IfGreaterConstant = SUBI BGT;
    IfAtMostConstant = SUBI BLE;
    IfAtLeastConstant = SUBI BGE;
    IfZero = ANDB BEQ;
    IfNotZero = ANDB BNE;
    IfBitsClear = ANDBI BEQ;
    IfBitsSet = ANDBI BNE;

    // The ends of counting loops.
    CountUpTo = ADDI SUB BLT;
    CountUpToConstant = ADDI SUBI BLT;
    CountUntil = ADDI SUB BNE;
    CountUntilConstant = ADDI SUBI BNE;
    StrideUpTo = ADD SUB BLT;
    StrideUpToConstant = ADD SUBI BLT;
    AccumulateAndCountDown = ADD SUBI BNE;
    StepAndRepeat = ADDI BT;

    // Arithmetic that comes in pairs.
    LargeConstant = ADDI SHLI ADDI;
    AddTwice = ADD ADD;
    AddAndStep = ADD ADDI;
    StepAndAdd = ADDI ADD;
    MultiplyAdd = MUL ADD;
    ScaleAndOffset = MULI ADDI;
    ExtractBits = SHRI ANDBI;
    InsertBits = SHLI ORB;
    ShiftAndAdd = SHLI ADD;
    Remainder = DIV MUL SUB;
    RemainderByConstant = DIVI MULI SUB;

    // ACSE loads and stores each variable in each block, and makes a truth value before each branch.
    LoadTwo = LOAD LOAD;
    LoadAndAdd = LOAD ADD;
    LoadAndStep = LOAD ADDI;
    LoadAndCompare = LOAD SUBI STORE;
    LoadAndCompareTwo = LOAD LOAD SUB STORE STORE;
    LoadIndex = MOVA LOAD ADD;
    Assign = ADD STORE;
    AssignConstant = ADDI STORE;
    Increment = LOAD ADDI ADD STORE;
    StoreAndRepeat = STORE BT;
    AssignAndRepeat = ADD STORE BT;
    UnlessEqual = SEQ ANDB BEQ;
    UnlessNotEqual = SNE ANDB BEQ;
    UnlessLess = SLT ANDB BEQ;
    UnlessGreater = SGT ANDB BEQ;
    UnlessAtMost = SLE ANDB BEQ;
    UnlessAtLeast = SGE ANDB BEQ;
    WhileLess = LOAD SUBI STORE SLT ANDB BEQ;
}
