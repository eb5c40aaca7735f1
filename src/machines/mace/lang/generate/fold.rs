//! Constant folding: doing at compile time the arithmetic whose operands are known already.
//!
//! Expressions are translated from the leaves up. When both operands of an operator turn out to be
//! constants, so is its result, and no instruction is made. That constant may let the next operator
//! fold too, so `x * (60 * 60 + 1)` takes one multiplication.
//!
//! Folding must never change what a program does. So it uses the very code that the emulated
//! machine runs, and overflows and long shifts come out the same. A division by zero is left
//! alone, to fault if it is ever reached. Nor is `0 * a[i]` folded, since reading `a[i]` may fault.

use super::operators::{condition_for, operation_for};
use crate::lance::tree::Operator;
use crate::machines::mace::isa::Operation;

/// `None` if the machine would fault.
pub fn fold(operator: Operator, left: i32, right: i32) -> Option<i32> {
    match operator {
        Operator::Arithmetic(arithmetic) => {
            let (result, _flags) = operation_for(arithmetic).apply(left, right)?;
            Some(result)
        }
        Operator::Comparison(comparison) => {
            let (_difference, flags) = Operation::Subtract.apply(left, right)?;
            Some(i32::from(condition_for(comparison).holds(flags)))
        }
    }
}
