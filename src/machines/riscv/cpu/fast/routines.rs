//! The routines of the fast path. Each runs one operation, or a few in a row.
//!
//! RISC-V does little in one instruction, so programs are full of set phrases: `la` is two, and
//! ACSE reads a variable in three. Each common phrase is *fused* into a routine, which is chosen
//! once for all of its instructions.
//!
//! Fusing cannot be seen. Each instruction still goes through the executor, so a routine can stop
//! after any of them, and a jump into the middle of one finds another that starts there.

use crate::machine::{Address, Counters, Ran, Rider};
use crate::machines::riscv::cpu::execute::{Executor, Went};
use crate::machines::riscv::cpu::stack;
use crate::machines::riscv::isa::{Instruction, Operation, TABLE, Width};
use crate::machines::riscv::registers::Register;
use std::hint::cold_path;

/// No routine runs more instructions than this.
pub const LONGEST_SEQUENCE: usize = 7;

pub struct Sequence {
    pub routine: Routine,
    pub operations: &'static [Operation],
}

/// The sequence that covers the most of `operations`, from the first on.
pub fn longest_sequence(operations: &[Operation]) -> Option<&'static Sequence> {
    let all = SEQUENCES.iter();
    let matching = all.filter(|sequence| operations.starts_with(sequence.operations));
    matching.max_by_key(|sequence| sequence.operations.len())
}

/// The routine that runs from one word, and the operands of that word. It takes eight bytes.
#[derive(Clone, Copy)]
pub struct Slot {
    pub routine: Routine,
    rd: Register,
    rs1: Register,
    rs2: Register,
    immediate: i32,
}

impl Slot {
    pub const UNDECODED: Self = Self {
        routine: Routine::Undecoded,
        rd: Register::ZERO,
        rs1: Register::ZERO,
        rs2: Register::ZERO,
        immediate: 0,
    };

    pub const fn take_operands_of(&mut self, instruction: Instruction) {
        self.rd = instruction.rd;
        self.rs1 = instruction.rs1;
        self.rs2 = instruction.rs2;
        self.immediate = instruction.immediate;
    }
}

/// Why the routines stopped.
#[derive(PartialEq, Eq)]
pub enum Pause {
    /// The word at the PC has to be decoded first.
    Undecoded,
    /// The caller has to take over.
    Leave,
}

/// Runs the operation in row `ROW` of the table. Rust makes a copy of this for each row, and in
/// each the executor shrinks to that one operation. `None` if the routines have to stop, before the
/// instruction or after it.
#[inline]
fn run_row<const ROW: usize>(
    executor: &mut Executor<impl Rider, impl FnMut(Address, Width) -> bool>,
    slot: Option<&Slot>,
) -> Option<Went> {
    let slot = slot.expect("no sequence is longer than the longest");
    let operation = const { TABLE[ROW].operation };
    let pc = executor.progress.pc;
    if !executor.observer.may_run(pc) {
        return None;
    }
    let instruction = Instruction {
        operation,
        rd: slot.rd,
        rs1: slot.rs1,
        rs2: slot.rs2,
        immediate: slot.immediate,
    };
    let went = executor.execute(instruction).ok()?;
    let may_call = matches!(operation, Operation::Jal | Operation::Jalr);
    let ran = Ran {
        pc,
        cycles: 1,
        counters: Counters::of_steps(executor.progress.steps),
        calls: may_call.then_some(&executor.storage.calls),
        stack: stack::in_use(executor.storage),
    };
    executor.observer.ran(ran).then_some(went)
}

/// One instruction of an arm of `dispatch`. It is a macro so that it can `continue` and `return`.
macro_rules! run_next {
    ($operation:ident, $executor:ident, $slots:ident) => {
        match run_row::<{ Operation::$operation as usize }>($executor, $slots.next()) {
            Some(Went::Onward) => {}
            Some(Went::Elsewhere) => continue,
            None => {
                cold_path();
                return Pause::Leave;
            }
        }
    };
}

/// Makes [`Routine`], [`SEQUENCES`] and [`dispatch`] from the one list below, so that they cannot
/// disagree. For `Address = Auipc Addi;` the arm of the `match` comes out as:
///
/// ```text
/// Routine::Address => {
///     run_next!(Auipc, executor, ahead);
///     run_next!(Addi, executor, ahead);
/// }
/// ```
macro_rules! routines {
    (alone: $($single:ident)+; $($name:ident = $($operation:ident)+;)+) => {
        #[derive(Clone, Copy)]
        pub enum Routine {
            Undecoded,
            /// At a trap, a system call, or what is no instruction.
            Leave,
            $($single,)+
            $($name,)+
        }

        pub const SEQUENCES: &[Sequence] = &[
            $(Sequence { routine: Routine::$single, operations: &[Operation::$single] },)+
            $(Sequence { routine: Routine::$name, operations: &[$(Operation::$operation),+] },)+
        ];

        /// The hot loop: starts one routine after another until `deadline` steps have run. The
        /// first slot is that of the address `start`.
        #[inline(always)]
        pub fn dispatch(
            executor: &mut Executor<impl Rider, impl FnMut(Address, Width) -> bool>,
            start: Address,
            slots: &[Slot],
            deadline: u64,
        ) -> Pause {
            while executor.progress.steps < deadline {
                // Rotating divides by four, and makes an index far too large of a PC that is not a
                // whole number of words into the text.
                let index = executor.progress.pc.wrapping_sub(start).rotate_right(2) as usize;
                let Some(ahead) = slots.get(index..index.wrapping_add(LONGEST_SEQUENCE)) else {
                    break;
                };
                let routine = ahead[0].routine;
                let mut ahead = ahead.iter();
                match routine {
                    Routine::Undecoded => return Pause::Undecoded,
                    Routine::Leave => break,
                    $(Routine::$single => run_next!($single, executor, ahead),)+
                    $(Routine::$name => {
                        $(run_next!($operation, executor, ahead);)+
                    })+
                }
            }
            Pause::Leave
        }
    };
}

routines! {
    alone:
        Add Sub And Or Xor Sll Srl Sra Slt Sltu Addi Andi Ori Xori Slli Srli Srai Slti Sltiu
        Mul Mulh Mulhsu Mulhu Div Divu Rem Remu Lui Auipc Lb Lbu Lh Lhu Lw Sb Sh Sw
        Beq Bne Blt Bge Bltu Bgeu Jal Jalr;

    // What pseudo-instructions become.
    Constant = Lui Addi;
    Address = Auipc Addi;

    // Arrays.
    Element = Slli Add;
    FetchElement = Slli Add Lw;
    PutElement = Slli Add Sw;
    FetchByte = Add Lbu;
    PutByte = Add Sb;
    FetchFromArray = Lui Addi Slli Add Lw;
    PutInArray = Lui Addi Slli Add Sw;
    FetchTwo = Lw Lw;
    PutTwo = Sw Sw;
    FetchAndAdd = Lw Add;
    PutAndStep = Sw Addi;

    // Calls.
    Push = Addi Sw;
    PushTwo = Addi Sw Sw;
    CallWith = Addi Jal;
    Return = Addi Jalr;
    PopAndReturn = Lw Addi Jalr;

    // Tests against a constant, and the ends of counting loops.
    StepUnlessEqual = Addi Beq;
    StepUntilEqual = Addi Bne;
    StepWhileLess = Addi Blt;
    StepUnlessLess = Addi Bge;
    StrideWhileLess = Add Blt;
    IfBitsClear = Andi Beq;
    IfBitsSet = Andi Bne;
    IfWordEqual = Lw Beq;
    IfWordNotEqual = Lw Bne;
    WhileLessThanConstant = Lui Addi Blt;

    // Arithmetic that comes in pairs.
    StepTwice = Addi Addi;
    StepAndAdd = Addi Add;
    AddAndStep = Add Addi;
    MultiplyAdd = Mul Add;
    ScaleAndOffset = Addi Mul Addi;
    DivideByConstant = Addi Div;
    RemainderByConstant = Addi Rem;

    // ACSE 2, the course's own compiler, keeps every variable in memory, loads every constant, and
    // makes a truth value before each branch.
    Variable = Auipc Addi Lw;
    TwoVariables = Auipc Addi Lw Auipc Addi Lw;
    VariableAndConstant = Auipc Addi Lw Addi;
    Assign = Auipc Addi Sw;
    AssignConstant = Addi Auipc Addi Sw;
    AssignSum = Add Auipc Addi Sw;
    AssignSumAndRepeat = Add Auipc Addi Sw Jal;
    FetchIndexed = Auipc Addi Addi Mul Add Lw;
    PutIndexed = Auipc Addi Addi Mul Add Sw;
    UnlessLess = Slt Beq;
    UnlessLessThanConstant = Auipc Addi Lw Addi Slt Beq;
    UnlessLessThanLarge = Auipc Addi Lw Lui Addi Slt Beq;
    UnlessAtLeast = Slt Xori Beq;
    UnlessEqual = Sub Sltiu Beq;
    UnlessNotEqual = Sub Sltu Beq;
}
