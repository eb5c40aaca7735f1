//! The values of expressions, and the instructions that put one where it is wanted.
//!
//! The plain way to compile `x = a + b` is to add into a temporary, and then copy that to `x`. To
//! save the copy, an expression's last instruction is held back as a [`Value`], until whoever uses
//! the value says where it should go.

use super::operators::condition_for;
use crate::lance::ir::Virtual;
use crate::lance::lower::Builder;
use crate::lance::tree::Comparison;
use crate::machines::mace::isa::{Operand, Operation, Unary};
use crate::machines::mace::lang::target::{Instruction, binary, ternary, unary};

/// What an instruction can take as its second source.
#[derive(Clone, Copy)]
pub enum Source {
    Constant(i32),
    /// In a register, or in the memory that a register points to.
    At(Operand<Virtual>),
}

/// What an expression comes to. It must be used before any other code is emitted.
#[derive(Clone, Copy)]
pub enum Value {
    /// It needs no instruction.
    Ready(Source),
    /// It is `first OPERATION second`, and that instruction is not emitted yet.
    Pending {
        operation: Operation,
        first: Virtual,
        second: Source,
    },
    /// It is 1 if the flags say that the comparison holds, and else 0.
    InFlags(Comparison),
}

impl Value {
    pub const fn constant(number: i32) -> Self {
        Self::Ready(Source::Constant(number))
    }
}

pub struct Generator<'a> {
    pub builder: &'a mut Builder<Instruction>,
}

impl Generator<'_> {
    pub fn put_in_register(&mut self, dest: Virtual, value: Value) {
        let instruction = match value {
            // MACE has no instruction that only moves: adding to R0 does that.
            Value::Ready(source) => compute(Operation::Add, dest, Virtual::ZERO, source),
            Value::Pending {
                operation,
                first,
                second,
            } => compute(operation, dest, first, second),
            Value::InFlags(comparison) => unary(Unary::Set(condition_for(comparison)), dest),
        };
        self.builder.emit(instruction);
    }

    /// Only a ternary instruction can write through a pointer, and it has no immediate.
    pub fn put_in_memory(&mut self, pointer: Virtual, value: Value) {
        let dest = Operand::indirect(pointer);
        let instruction = match value {
            Value::Ready(Source::At(source)) => {
                ternary(Operation::Add, dest, Virtual::ZERO, source)
            }
            Value::Pending {
                operation,
                first,
                second: Source::At(second),
            } => ternary(operation, dest, first, second),
            Value::Pending {
                operation: Operation::Add,
                first,
                second: Source::Constant(0),
            } => ternary(Operation::Add, dest, first, Operand::direct(Virtual::ZERO)),
            _ => {
                let source = Operand::direct(self.register_with(value));
                ternary(Operation::Add, dest, Virtual::ZERO, source)
            }
        };
        self.builder.emit(instruction);
    }

    /// Computes the value only for the flags that it sets: what is written to R0 is lost.
    pub fn set_flags_from(&mut self, value: Value) {
        self.put_in_register(Virtual::ZERO, value);
    }

    /// The register that has the value already, or else a new temporary that is given it.
    pub fn register_with(&mut self, value: Value) -> Virtual {
        match value {
            Value::Ready(Source::Constant(0)) => Virtual::ZERO,
            Value::Ready(Source::At(operand)) if !operand.indirect => operand.register,
            _ => {
                let temporary = self.builder.new_temporary();
                self.put_in_register(temporary, value);
                temporary
            }
        }
    }

    /// Emits whatever the value has held back, so that other code may follow.
    pub fn settle(&mut self, value: Value) -> Source {
        if let Value::Ready(source) = value {
            return source;
        }
        let register = self.register_with(value);
        Source::At(Operand::direct(register))
    }
}

/// `dest = first OPERATION second`.
fn compute(operation: Operation, dest: Virtual, first: Virtual, second: Source) -> Instruction {
    match second {
        Source::Constant(immediate) => binary(operation, dest, first, immediate),
        Source::At(operand) => ternary(operation, Operand::direct(dest), first, operand),
    }
}
