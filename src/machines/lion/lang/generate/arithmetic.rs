//! Each operation as instructions. The machine cannot multiply, divide or shift with a sign, so a constant
//! operand gets shifts and adds where that is short, and the rest goes to a helper.

use super::Generator;
use crate::machines::lion::isa::Op;
use crate::machines::lion::lang::instruction::{Instruction, Register, Sum};
use crate::machines::lion::lang::runtime::Helper;
use crate::machines::lion::lang::tree::{Constant, Operation, Sign};

pub const SIGN_BIT: u16 = 0x8000;

impl Generator<'_> {
    pub(super) fn apply(&mut self, operation: Operation, left: Sum, right: Sum) -> Sum {
        if let Some(result) = right
            .as_number()
            .and_then(|number| self.apply_number(operation, left, number))
        {
            return result;
        }
        let [first, second, ..] = Register::ARGUMENTS;
        let (helper, result) = match operation {
            Operation::Add => return self.add(left, right),
            Operation::Subtract => return self.alu(Op::Sub, left, right),
            Operation::ShiftLeft => return self.alu(Op::Sll, left, right),
            Operation::ShiftRight(Sign::Unsigned) => return self.alu(Op::Srl, left, right),
            Operation::And => return self.alu(Op::And, left, right),
            Operation::Or => return self.alu(Op::Or, left, right),
            Operation::Xor => return self.xor(left, right),
            Operation::Compare(relation, sign) => {
                return self.truth_of(relation, sign, left, right);
            }
            Operation::Multiply => (Helper::Multiply, first),
            Operation::ShiftRight(Sign::Signed) => (Helper::ShiftSigned, first),
            Operation::Divide(sign) => (Helper::dividing(sign), first),
            Operation::Remainder(sign) => (Helper::dividing(sign), second),
        };
        self.call_helper(helper, &[left, right]);
        Sum::of(self.compute(&[], |to| Instruction::Set(to, Sum::of(result))))
    }

    /// `None`, with nothing emitted, if knowing the right operand does not help.
    fn apply_number(&mut self, operation: Operation, left: Sum, number: u16) -> Option<Sum> {
        let power = number
            .is_power_of_two()
            .then_some(number.trailing_zeros() as u16);
        Some(match (operation, power) {
            (Operation::Subtract, _) => self.add_number(left, number.wrapping_neg()),
            (Operation::Multiply, _) => self.multiply(left, number),
            (Operation::And, _) => Sum::of(self.immediate(Op::Andi, left, number)),
            (Operation::Or, _) => Sum::of(self.immediate(Op::Ori, left, number)),
            (Operation::Xor, _) if number == u16::MAX => self.alu(Op::Nor, left, Sum::number(0)),
            (Operation::ShiftRight(Sign::Signed), _) => self.shift_signed(left, number),
            (Operation::Divide(Sign::Unsigned), Some(power)) => {
                self.alu(Op::Srl, left, Sum::number(power))
            }
            (Operation::Remainder(Sign::Unsigned), Some(_)) => {
                Sum::of(self.immediate(Op::Andi, left, number - 1))
            }
            (Operation::Divide(Sign::Signed), Some(power @ ..15)) => {
                let rounded = self.rounded_towards_zero(left, number - 1);
                self.shift_signed(rounded, power)
            }
            (Operation::Remainder(Sign::Signed), Some(..15)) => {
                let rounded = self.rounded_towards_zero(left, number - 1);
                let low_bits = self.immediate(Op::Andi, rounded, number - 1);
                self.alu(Op::Sub, Sum::of(low_bits), Sum::of(Register::AT))
            }
            _ => return None,
        })
    }

    pub(super) fn alu(&mut self, op: Op, left: Sum, right: Sum) -> Sum {
        let (left, right) = (self.in_register(left), self.in_register(right));
        Sum::of(self.compute(&[left, right], |to| Instruction::Alu(op, to, left, right)))
    }

    pub(super) fn immediate(&mut self, op: Op, left: Sum, number: u16) -> Register {
        let left = self.in_register(left);
        self.compute(&[left], |to| Instruction::Immediate(op, to, left, number))
    }

    pub(super) fn add_number(&mut self, left: Sum, number: u16) -> Sum {
        self.add(left, Sum::number(number))
    }

    /// Adds the registers now and the constants later, when they may cost nothing.
    fn add(&mut self, left: Sum, right: Sum) -> Sum {
        let (left_base, right_base, offset) = match (left.offset.plus(right.offset), left.offset) {
            (Some(offset), _) => (left.base, right.base, offset),
            (None, Constant::Address { .. }) => (left.base, self.in_register(right), left.offset),
            (None, Constant::Number(_)) => (self.in_register(left), right.base, right.offset),
        };
        let base = match (left_base, right_base) {
            (only, Register::ZERO) | (Register::ZERO, only) => only,
            _ => {
                self.alu(Op::Add, Sum::of(left_base), Sum::of(right_base))
                    .base
            }
        };
        Sum { base, offset }
    }

    /// The bits of either, less the bits of both.
    fn xor(&mut self, left: Sum, right: Sum) -> Sum {
        let (left, right) = (self.in_register(left), self.in_register(right));
        self.code
            .emit(Instruction::Alu(Op::And, Register::AT, left, right));
        let either = self.alu(Op::Or, Sum::of(left), Sum::of(right));
        self.alu(Op::Sub, either, Sum::of(Register::AT))
    }

    /// Adding 32768 makes every `int` a `uint` in the same order. That is shifted, and the shifted 32768 taken off.
    fn shift_signed(&mut self, value: Sum, count: u16) -> Sum {
        let count = count.min(15);
        let lifted = self.add_number(value, SIGN_BIT);
        let shifted = self.alu(Op::Srl, lifted, Sum::number(count));
        self.add_number(shifted, (SIGN_BIT >> count).wrapping_neg())
    }

    /// Adds `mask` to a negative value, so that dropping those bits rounds up. `$at` keeps what was added.
    fn rounded_towards_zero(&mut self, value: Sum, mask: u16) -> Sum {
        let (value, at) = (self.in_register(value), Register::AT);
        self.code
            .emit(Instruction::Alu(Op::Slt, at, value, Register::ZERO));
        if mask != 1 {
            self.code
                .emit(Instruction::Alu(Op::Sub, at, Register::ZERO, at));
            self.code
                .emit(Instruction::Immediate(Op::Andi, at, at, mask));
        }
        self.alu(Op::Add, Sum::of(value), Sum::of(at))
    }

    /// Horner's rule over the terms of the multiplier: shift what there is so far, then add or subtract the value.
    fn multiply(&mut self, value: Sum, multiplier: u16) -> Sum {
        let value = self.in_register(value);
        let mut terms = signed_powers(multiplier).into_iter().rev().peekable();
        let mut product = Register::ZERO;
        while let Some((power, op)) = terms.next() {
            let gap = power - terms.peek().map_or(0, |&(next, _)| next);
            product = match (product, op) {
                (Register::ZERO, Op::Add) => value,
                _ => self.accumulate(op, product, value, value),
            };
            if gap == 1 {
                product = self.accumulate(Op::Add, product, product, value);
            } else if gap > 1 {
                self.code
                    .emit(Instruction::Set(Register::AT, Sum::number(gap)));
                product = self.accumulate(Op::Sll, product, Register::AT, value);
            }
        }
        if product != value {
            self.free(value);
        }
        Sum::of(product)
    }

    /// Uses up `product`, unless that is still the multiplicand itself.
    fn accumulate(
        &mut self,
        op: Op,
        product: Register,
        operand: Register,
        multiplicand: Register,
    ) -> Register {
        let spent: &[_] = if product == multiplicand {
            &[]
        } else {
            &[product]
        };
        self.compute(spent, |to| Instruction::Alu(op, to, product, operand))
    }
}

/// The fewest powers of two that add and subtract to `number`, lowest first: 15 is −1 + 16.
fn signed_powers(mut number: u16) -> Vec<(u16, Op)> {
    let mut terms = Vec::new();
    while number != 0 {
        let power = number.trailing_zeros() as u16;
        // A run of ones is a subtraction and a carry. For a last pair, as in 3, two additions are as short.
        let is_run = (number >> power) & 3 == 3 && (number >> power != 3 || power == 14);
        terms.push((power, if is_run { Op::Sub } else { Op::Add }));
        number = if is_run {
            number.wrapping_add(1 << power)
        } else {
            number - (1 << power)
        };
    }
    terms
}
