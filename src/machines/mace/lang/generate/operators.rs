//! What MACE has for each of LanCE's operators.

use crate::lance::tree::{Arithmetic, Comparison};
use crate::machines::mace::isa::{Condition, Operation};

pub fn operation_for(arithmetic: Arithmetic) -> Operation {
    match arithmetic {
        Arithmetic::Add => Operation::Add,
        Arithmetic::Subtract => Operation::Subtract,
        Arithmetic::Multiply => Operation::Multiply,
        Arithmetic::Divide => Operation::Divide,
        Arithmetic::ShiftLeft => Operation::ShiftLeft,
        Arithmetic::ShiftRight => Operation::ShiftRight,
        Arithmetic::BitwiseAnd => Operation::And,
        Arithmetic::BitwiseOr => Operation::Or,
        Arithmetic::BitwiseXor | Arithmetic::Remainder => {
            unreachable!("the parser refuses the operators of ACSE 2")
        }
        Arithmetic::LogicalAnd => Operation::LogicalAnd,
        Arithmetic::LogicalOr => Operation::LogicalOr,
    }
}

/// The test of the flags that makes the comparison, once `left - right` has set them.
pub fn condition_for(comparison: Comparison) -> Condition {
    match comparison {
        Comparison::Equal => Condition::Equal,
        Comparison::NotEqual => Condition::NotEqual,
        Comparison::Less => Condition::Less,
        Comparison::LessOrEqual => Condition::LessOrEqual,
        Comparison::Greater => Condition::Greater,
        Comparison::GreaterOrEqual => Condition::GreaterOrEqual,
    }
}
