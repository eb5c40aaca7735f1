//! What RISC-V has for each of LanCE's operators.

use super::generator::{Generator, Source, Value};
use crate::lance::tree::{Arithmetic, Comparison, Operator};
use crate::machines::riscv::isa::Operation;

impl Generator<'_> {
    pub fn operate(&mut self, operator: Operator, left: Source, right: Source) -> Value {
        match operator {
            Operator::Arithmetic(arithmetic) => self.arithmetic(arithmetic, left, right),
            Operator::Comparison(comparison) => self.comparison(comparison, left, right),
        }
    }

    pub fn comparison(&mut self, comparison: Comparison, first: Source, second: Source) -> Value {
        if let (Source::Constant(_), Source::Constant(_)) = (first, second) {
            return self.truth_as_number(comparison, first, second);
        }
        Value::Truth {
            comparison,
            first,
            second,
        }
    }

    fn arithmetic(&mut self, arithmetic: Arithmetic, left: Source, right: Source) -> Value {
        // Only the second operand can be an immediate.
        if let (Source::Constant(_), Source::Register(_)) = (left, right)
            && arithmetic.commutes()
        {
            return self.arithmetic(arithmetic, right, left);
        }
        let operation = match arithmetic {
            Arithmetic::Add => Operation::Add,
            Arithmetic::Subtract => Operation::Sub,
            Arithmetic::Multiply => Operation::Mul,
            Arithmetic::Divide => Operation::Div,
            Arithmetic::Remainder => Operation::Rem,
            Arithmetic::ShiftLeft => Operation::Sll,
            Arithmetic::ShiftRight => Operation::Sra,
            Arithmetic::BitwiseAnd => Operation::And,
            Arithmetic::BitwiseOr => Operation::Or,
            Arithmetic::BitwiseXor => Operation::Xor,
            Arithmetic::LogicalAnd => {
                let left = self.one_unless_zero(left);
                let right = self.one_unless_zero(right);
                return Value::of(Operation::And, left, right);
            }
            Arithmetic::LogicalOr => {
                let any_bits = self.settle(Value::of(Operation::Or, left, right));
                return self.comparison(Comparison::NotEqual, any_bits, Source::Constant(0));
            }
        };
        Value::of(operation, left, right)
    }

    fn one_unless_zero(&mut self, source: Source) -> Source {
        let truth = self.comparison(Comparison::NotEqual, source, Source::Constant(0));
        self.settle(truth)
    }
}
