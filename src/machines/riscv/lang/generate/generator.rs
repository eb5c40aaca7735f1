//! The values of expressions, and the instructions that put one where it is wanted.
//!
//! An expression's last instruction is held back as a [`Value`]. So `x = a + b` adds straight into
//! `x`, and `if (a < b)` is one branch, with no truth value in between.

use crate::lance::ir::Virtual;
use crate::lance::lower::Builder;
use crate::lance::tree::Comparison;
use crate::machines::riscv::isa::{Form, Operation};
use crate::machines::riscv::lang::target::{Instruction, Pointer};

/// What needs no instruction.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Source {
    Constant(i32),
    Register(Virtual),
}

#[derive(Clone, Copy)]
pub enum Value {
    Ready(Source),
    /// `operation` is of the form that takes two registers.
    Pending {
        operation: Operation,
        first: Source,
        second: Source,
    },
    InMemory(Pointer),
    /// It is 1 if the comparison holds, and else 0.
    Truth {
        comparison: Comparison,
        first: Source,
        second: Source,
    },
}

impl Value {
    /// Constant folding: if both operands are known, the machine's own arithmetic is done at once.
    pub fn of(operation: Operation, first: Source, second: Source) -> Self {
        if let (Source::Constant(left), Source::Constant(right)) = (first, second) {
            return Self::Ready(Source::Constant(operation.compute(left, right)));
        }
        Self::Pending {
            operation,
            first,
            second,
        }
    }
}

pub struct Generator<'a> {
    pub builder: &'a mut Builder<Instruction>,
}

impl Generator<'_> {
    /// Only the last instruction writes `dest`, so the value may be made from its old one.
    pub fn put_in(&mut self, dest: Virtual, value: Value) {
        let instruction = match value {
            Value::Ready(Source::Constant(value)) => Instruction::Constant { dest, value },
            Value::Ready(source) => self.compute(Operation::Add, dest, source, Source::Constant(0)),
            Value::Pending {
                operation,
                first,
                second,
            } => self.compute(operation, dest, first, second),
            Value::InMemory(from) => Instruction::Load { dest, from },
            Value::Truth {
                comparison,
                first,
                second,
            } => {
                let number = self.truth_as_number(comparison, first, second);
                return self.put_in(dest, number);
            }
        };
        self.builder.emit(instruction);
    }

    /// Emits whatever the value has held back.
    pub fn settle(&mut self, value: Value) -> Source {
        match value {
            Value::Ready(source) => source,
            _ => Source::Register(self.register_with(value)),
        }
    }

    /// The register that has the value already, or else a new temporary that is given it.
    pub fn register_with(&mut self, value: Value) -> Virtual {
        match value {
            Value::Ready(Source::Constant(0)) => Virtual::ZERO,
            Value::Ready(Source::Register(register)) => register,
            _ => {
                let temporary = self.builder.new_temporary();
                self.put_in(temporary, value);
                temporary
            }
        }
    }

    /// RISC-V computes only "less than". The other comparisons are made from that.
    pub fn truth_as_number(
        &mut self,
        comparison: Comparison,
        left: Source,
        right: Source,
    ) -> Value {
        match comparison {
            Comparison::Less => Value::of(Operation::Slt, left, right),
            Comparison::Greater => Value::of(Operation::Slt, right, left),
            Comparison::LessOrEqual | Comparison::GreaterOrEqual => {
                let opposite = self.truth_as_number(comparison.negated(), left, right);
                Value::of(Operation::Xor, self.settle(opposite), Source::Constant(1))
            }
            // Unsigned, only 0 is less than 1, and every other number is above 0.
            Comparison::Equal => {
                let difference = self.difference(left, right);
                Value::of(Operation::Sltu, difference, Source::Constant(1))
            }
            Comparison::NotEqual => {
                let difference = self.difference(left, right);
                Value::of(Operation::Sltu, Source::Constant(0), difference)
            }
        }
    }

    /// A number that is 0 exactly if the two are equal.
    fn difference(&mut self, left: Source, right: Source) -> Source {
        if right == Source::Constant(0) {
            return left;
        }
        self.settle(Value::of(Operation::Xor, left, right))
    }

    /// `dest = first OPERATION second`, with an immediate if there is an instruction for that.
    fn compute(
        &mut self,
        operation: Operation,
        dest: Virtual,
        first: Source,
        second: Source,
    ) -> Instruction {
        let first = self.register_with(Value::Ready(first));
        if let Source::Constant(number) = second
            && let Some((operation, immediate)) = with_immediate(operation, number)
        {
            return Instruction::OnImmediate {
                operation,
                dest,
                source: first,
                immediate,
            };
        }
        Instruction::OnRegisters {
            operation,
            dest,
            first,
            second: self.register_with(Value::Ready(second)),
        }
    }
}

/// The instruction that does `operation` with the constant `number`, and its immediate.
fn with_immediate(operation: Operation, number: i32) -> Option<(Operation, i32)> {
    let (operation, immediate) = match operation {
        Operation::Add => (Operation::Addi, number),
        Operation::Sub => (Operation::Addi, number.wrapping_neg()),
        Operation::And => (Operation::Andi, number),
        Operation::Or => (Operation::Ori, number),
        Operation::Xor => (Operation::Xori, number),
        Operation::Slt => (Operation::Slti, number),
        Operation::Sltu => (Operation::Sltiu, number),
        Operation::Sll => (Operation::Slli, number & 31),
        Operation::Sra => (Operation::Srai, number & 31),
        _ => return None,
    };
    let fits = Form::Immediate.immediates().contains(&immediate);
    fits.then_some((operation, immediate))
}
