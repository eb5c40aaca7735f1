//! The routines of the fast path. Each runs one shape of instruction, or a few in a row.
//!
//! Once an instruction is down to a few host instructions, choosing the next one costs as much as
//! running it. But programs repeat the same few sequences, such as "subtract, then branch". So we
//! *fuse* each common sequence into one routine, which is chosen once. The compiler then sees its
//! instructions together, and drops work such as flags that the next one overwrites.
//!
//! The invariant is that fusing cannot be seen. Each instruction of a routine still goes through
//! the executor, which moves the PC and counts the step, so a routine can stop after any of them.
//! A jump into the middle of a sequence just finds another routine, which starts there.

use super::shape::{INDIRECT_DEST, INDIRECT_SECOND, Operands, Shape, shape_named};
use crate::machine::{Address, Counters, Ran, Rider};
use crate::machines::mace::cpu::execute::{Executor, Went};
use crate::machines::mace::cpu::refusal::Refusal;
use crate::machines::mace::isa::{Instruction, MEMORY_WORDS};
use std::hint::cold_path;

/// No routine runs more instructions than this.
pub const LONGEST_SEQUENCE: usize = 6;

/// A routine, and the instructions that it runs.
pub struct Sequence {
    pub routine: Routine,
    pub shapes: &'static [Shape],
}

/// The sequence that covers the most of `shapes`, from the first on.
pub fn longest_sequence(shapes: &[Shape]) -> Option<&'static Sequence> {
    SEQUENCES
        .iter()
        .filter(|sequence| shapes.starts_with(sequence.shapes))
        .max_by_key(|sequence| sequence.shapes.len())
}

/// For each address, the routine that runs from there and the operands of the instruction there.
pub struct Decoded {
    pub routines: [Routine; MEMORY_WORDS],
    /// With spares, so that a whole sequence's can be fetched from the last address.
    pub operands: [Operands; MEMORY_WORDS + LONGEST_SEQUENCE],
}

/// Why the routines stopped.
pub enum Pause {
    /// The word at the PC has to be decoded first.
    Undecoded,
    /// The caller has to take over.
    Leave,
}

/// Runs an instruction of one shape.
///
/// Not `inline(always)`: each copy should shrink to its one shape before it is inlined, or the
/// build takes minutes.
#[inline]
fn run_shape<const SHAPE: Shape>(
    executor: &mut Executor<impl Rider, impl FnMut(usize) -> bool>,
    operands: Option<&Operands>,
) -> Result<Went, Refusal> {
    let operands = operands.expect("no sequence is longer than the longest");
    executor.execute(operands.with_shape::<SHAPE>())
}

/// Tells the rider that the instruction at `pc` has run. Answers whether the routines may go on.
#[inline(always)]
fn tell_rider(
    executor: &mut Executor<impl Rider, impl FnMut(usize) -> bool>,
    pc: Address,
    went: Went,
) -> bool {
    executor.observer.ran(Ran {
        pc,
        cycles: 1,
        counters: Counters::of_steps(executor.progress.steps),
        calls: (went == Went::Elsewhere).then_some(&executor.storage.calls),
        stack: 0..0,
    })
}

/// One instruction of `dispatch`: runs it, and then goes on with the routine, starts the next
/// routine after a jump, or leaves. It is a macro so that it can `continue` and `return`. A
/// function would have to hand back a value, and testing that costs up to a fifth more host
/// instructions.
macro_rules! follow {
    ($executor:ident, $deadline:ident, $run:expr) => {
        let pc = $executor.progress.pc;
        if !$executor.observer.may_run(pc) {
            return Pause::Leave;
        }
        match $run {
            Ok(Went::Onward) if tell_rider($executor, pc, Went::Onward) => {}
            Ok(Went::Elsewhere)
                if tell_rider($executor, pc, Went::Elsewhere)
                    && $executor.progress.steps < $deadline =>
            {
                continue;
            }
            _ => {
                // This says that leaving is rare. Only in a loop that it knows to be hot does the
                // compiler inline every `run_shape`.
                cold_path();
                return Pause::Leave;
            }
        }
    };
}

/// Makes [`Routine`], [`SEQUENCES`] and [`dispatch`] from the one list below, so that they cannot
/// disagree. Whatever stands in `$( .. )+` is repeated for each entry of the list. For
/// `IfEqual = SUB, BEQ;` the arm of the `match` comes out as:
///
/// ```text
/// Routine::IfEqual => {
///     follow!(executor, deadline, run_shape::<{ SUB }>(executor, operands.next()));
///     follow!(executor, deadline, run_shape::<{ BEQ }>(executor, operands.next()));
/// }
/// ```
macro_rules! routines {
    (
        alone: $($mnemonic:ident)+;
        $($name:ident = $($shape:expr),+;)+
    ) => {
        // Each mnemonic becomes a constant, for the sequences to use.
        $(const $mnemonic: Shape = shape_named(stringify!($mnemonic));)+

        /// What the fast path does at an address.
        #[derive(Clone, Copy)]
        #[expect(clippy::upper_case_acronyms, reason = "these are mnemonics")]
        pub enum Routine {
            Undecoded,
            /// At a trap, or outside the image.
            Leave,
            /// A rare instruction, decoded each time it runs.
            Any,
            $($mnemonic,)+
            $($name,)+
        }

        pub const SEQUENCES: &[Sequence] = &[
            $(Sequence { routine: Routine::$mnemonic, shapes: &[$mnemonic] },)+
            $(Sequence { routine: Routine::$name, shapes: &[$($shape),+] },)+
        ];

        /// The hot loop: runs one routine after another, at most until the first jump after
        /// `deadline` steps. It is inlined, so that `executor` can be in the host's registers.
        #[inline(always)]
        pub fn dispatch(
            executor: &mut Executor<impl Rider, impl FnMut(usize) -> bool>,
            decoded: &Decoded,
            deadline: u64,
        ) -> Pause {
            loop {
                let pc = executor.progress.pc as usize;
                if pc >= MEMORY_WORDS {
                    return Pause::Leave;
                }
                // The length is a constant, so no routine needs a bounds check.
                let mut operands = decoded.operands[pc..pc + LONGEST_SEQUENCE].iter();
                match decoded.routines[pc] {
                    Routine::Undecoded => return Pause::Undecoded,
                    Routine::Leave => return Pause::Leave,
                    Routine::Any => {
                        let instruction = Instruction::decode(executor.storage.memory[pc]);
                        follow!(executor, deadline, executor.execute(instruction));
                    }
                    $(Routine::$mnemonic => {
                        let next = operands.next();
                        follow!(executor, deadline, run_shape::<{ $mnemonic }>(executor, next));
                    })+
                    $(Routine::$name => {
                        $(
                            let next = operands.next();
                            follow!(executor, deadline, run_shape::<{ $shape }>(executor, next));
                        )+
                    })+
                }
            }
        }
    };
}

routines! {
    alone:
        ADD SUB ANDL ORL ANDB ORB EORB MUL DIV SHL SHR ROTL ROTR NEG
        ADDI SUBI ANDBI ORBI EORBI MULI DIVI SHLI SHRI ROTLI ROTRI NOTL NOTB
        NOP MOVA JSR RET LOAD STORE SEQ SGE SGT SLE SLT SNE
        BT BHI BLS BCC BCS BNE BEQ BPL BMI BGE BLT BGT BLE;

    // Memory through a register.
    Fetch = ADD | INDIRECT_SECOND;
    SubtractFetched = SUB | INDIRECT_SECOND;
    MultiplyFetched = MUL | INDIRECT_SECOND;
    XorFetched = EORB | INDIRECT_SECOND;
    Put = ADD | INDIRECT_DEST;
    PutDifference = SUB | INDIRECT_DEST;
    PutConstant = ADDI, ADD | INDIRECT_DEST;
    AddInPlace = ADD | INDIRECT_DEST | INDIRECT_SECOND;
    SubtractInPlace = SUB | INDIRECT_DEST | INDIRECT_SECOND;
    Push = SUBI, ADD | INDIRECT_DEST;
    Pop = ADD | INDIRECT_SECOND, ADDI;
    Element = MOVA, ADD;
    FetchElement = MOVA, ADD, ADD | INDIRECT_SECOND;
    PutElement = MOVA, ADD, ADD | INDIRECT_DEST;
    PutConstantElement = MOVA, ADD, ADDI, ADD | INDIRECT_DEST;
    IfElementZero = MOVA, ADD, ADD | INDIRECT_SECOND, BEQ;
    IfElementNotZero = MOVA, ADD, ADD | INDIRECT_SECOND, BNE;

    // Calls.
    CallWithSum = ADDI, JSR;
    CallWithDifference = SUBI, JSR;
    ReturnSum = ADD, RET;
    ReturnConstant = ADDI, RET;

    // Compare and branch.
    IfEqual = SUB, BEQ;
    IfNotEqual = SUB, BNE;
    IfLess = SUB, BLT;
    IfGreater = SUB, BGT;
    IfAtMost = SUB, BLE;
    IfAtLeast = SUB, BGE;
    IfEqualConstant = SUBI, BEQ;
    IfNotEqualConstant = SUBI, BNE;
    IfLessConstant = SUBI, BLT;
    IfGreaterConstant = SUBI, BGT;
    IfAtMostConstant = SUBI, BLE;
    IfAtLeastConstant = SUBI, BGE;
    IfZero = ANDB, BEQ;
    IfNotZero = ANDB, BNE;
    IfBitsClear = ANDBI, BEQ;
    IfBitsSet = ANDBI, BNE;

    // The ends of counting loops.
    CountUpTo = ADDI, SUB, BLT;
    CountUpToConstant = ADDI, SUBI, BLT;
    CountUntil = ADDI, SUB, BNE;
    CountUntilConstant = ADDI, SUBI, BNE;
    StrideUpTo = ADD, SUB, BLT;
    StrideUpToConstant = ADD, SUBI, BLT;
    AccumulateAndCountDown = ADD, SUBI, BNE;
    StepAndRepeat = ADDI, BT;

    // Arithmetic that comes in pairs.
    LargeConstant = ADDI, SHLI, ADDI;
    AddTwice = ADD, ADD;
    AddAndStep = ADD, ADDI;
    StepAndAdd = ADDI, ADD;
    MultiplyAdd = MUL, ADD;
    ScaleAndOffset = MULI, ADDI;
    ExtractBits = SHRI, ANDBI;
    InsertBits = SHLI, ORB;
    ShiftAndAdd = SHLI, ADD;
    Remainder = DIV, MUL, SUB;
    RemainderByConstant = DIVI, MULI, SUB;

    // ACSE, the course's own compiler, loads and stores each variable in each block, and makes a
    // truth value before each branch.
    LoadTwo = LOAD, LOAD;
    LoadAndAdd = LOAD, ADD;
    LoadAndStep = LOAD, ADDI;
    LoadAndCompare = LOAD, SUBI, STORE;
    LoadAndCompareTwo = LOAD, LOAD, SUB, STORE, STORE;
    LoadIndex = MOVA, LOAD, ADD;
    Assign = ADD, STORE;
    AssignConstant = ADDI, STORE;
    Increment = LOAD, ADDI, ADD, STORE;
    StoreAndRepeat = STORE, BT;
    AssignAndRepeat = ADD, STORE, BT;
    UnlessEqual = SEQ, ANDB, BEQ;
    UnlessNotEqual = SNE, ANDB, BEQ;
    UnlessLess = SLT, ANDB, BEQ;
    UnlessGreater = SGT, ANDB, BEQ;
    UnlessAtMost = SLE, ANDB, BEQ;
    UnlessAtLeast = SGE, ANDB, BEQ;
    WhileLess = LOAD, SUBI, STORE, SLT, ANDB, BEQ;
}
