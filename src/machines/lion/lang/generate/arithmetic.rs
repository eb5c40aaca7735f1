//! Each operation as instructions.
//!
//! The machine cannot multiply, divide, or shift with a sign. Where the right operand is a
//! constant, a few shifts and adds often do instead, which is called *strength reduction*. The
//! rest goes to a helper.

use super::generator::Generator;
use crate::machines::lion::isa::Opcode;
use crate::machines::lion::lang::instruction::{Instruction, Register, Sum};
use crate::machines::lion::lang::runtime::Helper;
use crate::machines::lion::lang::tree::{Constant, Operation, Sign};

pub const SIGN_BIT: u16 = 0x8000;
/// After so many places only copies of the sign are left.
const LONGEST_SIGNED_SHIFT: u16 = 15;

/// Where a helper leaves what it has worked out.
const HELPER_RESULT: Register = Register::ARGUMENTS[0];
const HELPER_REMAINDER: Register = Register::ARGUMENTS[1];

impl Generator<'_> {
    pub(super) fn apply(&mut self, operation: Operation, left: Sum, right: Sum) -> Sum {
        if let Some(number) = right.as_number()
            && let Some(result) = self.apply_number(operation, left, number)
        {
            return result;
        }
        match operation {
            Operation::Add => self.add(left, right),
            Operation::Subtract => self.alu(Opcode::Sub, left, right),
            Operation::ShiftLeft => self.alu(Opcode::Sll, left, right),
            Operation::ShiftRight(Sign::Unsigned) => self.alu(Opcode::Srl, left, right),
            Operation::And => self.alu(Opcode::And, left, right),
            Operation::Or => self.alu(Opcode::Or, left, right),
            Operation::Xor => self.xor(left, right),
            Operation::Compare(relation, sign) => self.truth_of(relation, sign, left, right),
            Operation::Multiply => self.by_helper(Helper::Multiply, left, right, HELPER_RESULT),
            Operation::ShiftRight(Sign::Signed) => {
                self.by_helper(Helper::ShiftSigned, left, right, HELPER_RESULT)
            }
            Operation::Divide(sign) => {
                self.by_helper(Helper::dividing(sign), left, right, HELPER_RESULT)
            }
            Operation::Remainder(sign) => {
                self.by_helper(Helper::dividing(sign), left, right, HELPER_REMAINDER)
            }
        }
    }

    /// `None`, with nothing emitted, if knowing the right operand does not help.
    fn apply_number(&mut self, operation: Operation, left: Sum, number: u16) -> Option<Sum> {
        let result = match operation {
            Operation::Subtract => self.add_number(left, number.wrapping_neg()),
            Operation::Multiply => self.multiply(left, number),
            Operation::And => self.immediate(Opcode::Andi, left, number),
            Operation::Or => self.immediate(Opcode::Ori, left, number),
            Operation::Xor if number == u16::MAX => self.alu(Opcode::Nor, left, Sum::number(0)),
            Operation::ShiftRight(Sign::Signed) => self.shift_signed(left, number),
            Operation::Divide(sign) if is_power_of_two(number, sign) => {
                self.divide_by_power(sign, left, number)
            }
            Operation::Remainder(sign) if is_power_of_two(number, sign) => {
                self.remainder_by_power(sign, left, number)
            }
            _ => return None,
        };
        Some(result)
    }

    fn by_helper(&mut self, helper: Helper, left: Sum, right: Sum, result: Register) -> Sum {
        self.call_helper(helper, &[left, right]);
        Sum::of(self.copy_to_temporary(Sum::of(result)))
    }

    /// One instruction on two registers. Its result is a temporary alone.
    pub(super) fn alu(&mut self, opcode: Opcode, left: Sum, right: Sum) -> Sum {
        let left = self.in_register(left);
        let right = self.in_register(right);
        self.free(left);
        self.free(right);
        let to = self.take_temporary();
        self.code.emit(Instruction::Alu(opcode, to, left, right));
        Sum::of(to)
    }

    /// One instruction on a register and a number. Its result is a temporary alone.
    pub(super) fn immediate(&mut self, opcode: Opcode, left: Sum, number: u16) -> Sum {
        let left = self.in_register(left);
        self.free(left);
        let to = self.take_temporary();
        let instruction = Instruction::Immediate(opcode, to, left, number);
        self.code.emit(instruction);
        Sum::of(to)
    }

    pub(super) fn add_number(&mut self, left: Sum, number: u16) -> Sum {
        self.add(left, Sum::number(number))
    }

    /// Adds the registers now and the constants later, when they may cost nothing.
    fn add(&mut self, left: Sum, right: Sum) -> Sum {
        if let Some(offset) = left.offset.plus(right.offset) {
            let base = self.add_registers(left.base, right.base);
            return Sum { base, offset };
        }
        // No label could stand for the two constants together. An address stays the offset, and
        // the other side is worked out now.
        if let Constant::Address { .. } = left.offset {
            let whole_right = self.in_register(right);
            let base = self.add_registers(left.base, whole_right);
            Sum { base, ..left }
        } else {
            let whole_left = self.in_register(left);
            let base = self.add_registers(whole_left, right.base);
            Sum { base, ..right }
        }
    }

    fn add_registers(&mut self, left: Register, right: Register) -> Register {
        if right == Register::ZERO {
            return left;
        }
        if left == Register::ZERO {
            return right;
        }
        self.alu(Opcode::Add, Sum::of(left), Sum::of(right)).base
    }

    /// The machine has no `xor`. It is the bits of either, less the bits of both.
    fn xor(&mut self, left: Sum, right: Sum) -> Sum {
        let left = self.in_register(left);
        let right = self.in_register(right);
        let both = Register::AT;
        self.code
            .emit(Instruction::Alu(Opcode::And, both, left, right));
        let either = self.alu(Opcode::Or, Sum::of(left), Sum::of(right));
        self.alu(Opcode::Sub, either, Sum::of(both))
    }

    /// Adding 32768 makes every `int` a `uint` in the same order. That is shifted, and the shifted
    /// 32768 taken off.
    fn shift_signed(&mut self, value: Sum, count: u16) -> Sum {
        let count = count.min(LONGEST_SIGNED_SHIFT);
        let lifted = self.add_number(value, SIGN_BIT);
        let shifted = self.alu(Opcode::Srl, lifted, Sum::number(count));
        self.add_number(shifted, (SIGN_BIT >> count).wrapping_neg())
    }

    /// To divide by 8 is to drop the 3 low bits.
    fn divide_by_power(&mut self, sign: Sign, value: Sum, divisor: u16) -> Sum {
        let places = divisor.trailing_zeros() as u16;
        match sign {
            Sign::Unsigned => self.alu(Opcode::Srl, value, Sum::number(places)),
            Sign::Signed => {
                let biased = self.add_bias(value, divisor - 1);
                self.shift_signed(biased, places)
            }
        }
    }

    /// What is left over from a division by 8 is the 3 low bits.
    fn remainder_by_power(&mut self, sign: Sign, value: Sum, divisor: u16) -> Sum {
        let mask = divisor - 1;
        match sign {
            Sign::Unsigned => self.immediate(Opcode::Andi, value, mask),
            Sign::Signed => {
                let biased = self.add_bias(value, mask);
                let low_bits = self.immediate(Opcode::Andi, biased, mask);
                let bias = Sum::of(Register::AT);
                self.alu(Opcode::Sub, low_bits, bias)
            }
        }
    }

    /// Dropping bits rounds down, but a division rounds towards zero. So this adds `mask` to a
    /// negative value, which then rounds up. `$at` keeps what was added.
    fn add_bias(&mut self, value: Sum, mask: u16) -> Sum {
        let value = self.in_register(value);
        let bias = Register::AT;
        let zero = Register::ZERO;
        // 1 if it is negative, and else 0.
        self.code
            .emit(Instruction::Alu(Opcode::Slt, bias, value, zero));
        if mask != 1 {
            // The 1 becomes -1, which is all ones, and then the mask.
            self.code
                .emit(Instruction::Alu(Opcode::Sub, bias, zero, bias));
            let keep_mask = Instruction::Immediate(Opcode::Andi, bias, bias, mask);
            self.code.emit(keep_mask);
        }
        self.alu(Opcode::Add, Sum::of(value), Sum::of(bias))
    }
}

/// With a sign, the top bit alone is not one: it is -32768.
fn is_power_of_two(number: u16, sign: Sign) -> bool {
    match sign {
        Sign::Unsigned => number.is_power_of_two(),
        Sign::Signed => number.is_power_of_two() && number != SIGN_BIT,
    }
}
