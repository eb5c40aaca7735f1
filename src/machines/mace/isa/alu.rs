//! The arithmetic and logic unit (ALU): each operation's result, and the flags that it sets.
//! The compiler folds constants with the same code.
//!
//! Everything here is `#[inline(always)]`: where the fast path knows the operation, only that
//! operation's few host instructions are left.

use super::flags::Flags;

/// A shift by 32 still moves a bit of the word into C. From 33 on, all shifts do the same.
const LONGEST_SHIFT: u32 = 33;

/// What a ternary or binary instruction does with its two operands, `a` and `b`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operation {
    Add,
    Subtract,
    LogicalAnd,
    LogicalOr,
    LogicalXor,
    And,
    Or,
    Xor,
    Multiply,
    Divide,
    ShiftLeft,
    ShiftRight,
    RotateLeft,
    RotateRight,
    /// Works on `b` alone.
    Negate,
    /// Works on `a` alone.
    LogicalNot,
    /// Works on `a` alone.
    Not,
    Reserved,
}

/// The two flag bits of a ternary instruction that assembly cannot write.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Modifiers {
    /// Takes the C flag into the result.
    pub carry: bool,
    pub unsigned: bool,
}

impl Modifiers {
    pub const NONE: Self = Self {
        carry: false,
        unsigned: false,
    };

    /// The modifiers that count under these flags: CARRY does nothing while C is clear.
    #[inline(always)]
    pub fn in_effect(self, flags: Flags) -> Self {
        Self {
            carry: self.carry && flags.carry(),
            unsigned: self.unsigned,
        }
    }
}

/// Why an operation has no result.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum ArithmeticError {
    #[error("division by zero")]
    DivisionByZero,
    #[error("`SPCL` is a reserved opcode, with no meaning")]
    Reserved,
}

/// A result, with the two flags that cannot be told from it.
#[derive(Clone, Copy, Debug)]
pub struct Outcome {
    pub result: i32,
    carry: bool,
    overflow: bool,
}

impl Outcome {
    /// A result with neither carry nor overflow.
    #[inline(always)]
    fn plain(result: impl Into<i32>) -> Self {
        Self {
            result: result.into(),
            carry: false,
            overflow: false,
        }
    }

    /// Adds to the result, and leaves C and V as they are.
    #[inline(always)]
    fn plus(mut self, amount: i32) -> Self {
        self.result = self.result.wrapping_add(amount);
        self
    }

    #[inline(always)]
    pub fn flags(self) -> Flags {
        Flags::of(self.result)
            .with_carry_if(self.carry)
            .with_overflow_if(self.overflow)
    }
}

impl Operation {
    /// `modifiers` are those that are [in effect](Modifiers::in_effect).
    #[inline(always)]
    pub fn compute(self, a: i32, b: i32, modifiers: Modifiers) -> Result<Outcome, ArithmeticError> {
        let carry = i32::from(modifiers.carry);
        let outcome = match self {
            Self::Add => add(a, b, modifiers),
            Self::Subtract => subtract(a, b, modifiers),
            Self::Negate => subtract(0, b, modifiers),
            Self::LogicalAnd => Outcome::plain((a != 0) & (b != 0)),
            Self::LogicalOr => Outcome::plain((a != 0) | (b != 0)),
            Self::LogicalXor => Outcome::plain((a != 0) ^ (b != 0)),
            Self::LogicalNot => Outcome::plain(a == 0),
            Self::And => Outcome::plain(a & b),
            Self::Or => Outcome::plain(a | b),
            Self::Xor => Outcome::plain(a ^ b),
            Self::Not => Outcome::plain(!a),
            Self::Multiply => multiply(a, b, modifiers).plus(carry),
            Self::Divide => divide(a, b, modifiers)?.plus(-carry),
            Self::ShiftLeft => shift_left(a, b).plus(carry),
            Self::ShiftRight => shift_right(a, b, modifiers).plus(carry),
            Self::RotateLeft => rotate_left(a, b),
            Self::RotateRight => rotate_right(a, b),
            Self::Reserved => return Err(ArithmeticError::Reserved),
        };
        Ok(outcome)
    }

    /// For the compiler: the result and its flags with no modifiers, if there is a result.
    pub fn apply(self, a: i32, b: i32) -> Option<(i32, Flags)> {
        let outcome = self.compute(a, b, Modifiers::NONE).ok()?;
        Some((outcome.result, outcome.flags()))
    }
}

/// Adds as unsigned numbers to find C, and again as signed ones to find V.
#[inline(always)]
fn add(a: i32, b: i32, modifiers: Modifiers) -> Outcome {
    let carry_in = modifiers.carry;
    let (sum, carry) = a.cast_unsigned().carrying_add(b.cast_unsigned(), carry_in);
    let (partial, first_overflow) = a.overflowing_add(b);
    let (_, second_overflow) = partial.overflowing_add(i32::from(carry_in));
    Outcome {
        result: sum.cast_signed(),
        carry,
        // A second overflow undoes the first.
        overflow: first_overflow != second_overflow,
    }
}

/// As [`add`], with C as the borrow.
#[inline(always)]
fn subtract(a: i32, b: i32, modifiers: Modifiers) -> Outcome {
    let borrow_in = modifiers.carry;
    let (difference, borrow) = a
        .cast_unsigned()
        .borrowing_sub(b.cast_unsigned(), borrow_in);
    let (partial, first_overflow) = a.overflowing_sub(b);
    let (_, second_overflow) = partial.overflowing_sub(i32::from(borrow_in));
    Outcome {
        result: difference.cast_signed(),
        carry: borrow,
        overflow: first_overflow != second_overflow,
    }
}

/// The low 32 bits of a product are the same, signed or not. Only whether it fits differs.
#[inline(always)]
fn multiply(a: i32, b: i32, modifiers: Modifiers) -> Outcome {
    let (result, signed_overflow) = a.overflowing_mul(b);
    let (_, unsigned_overflow) = a.cast_unsigned().overflowing_mul(b.cast_unsigned());
    let overflow = if modifiers.unsigned {
        unsigned_overflow
    } else {
        signed_overflow
    };
    Outcome {
        result,
        carry: false,
        overflow,
    }
}

#[inline(always)]
fn divide(a: i32, b: i32, modifiers: Modifiers) -> Result<Outcome, ArithmeticError> {
    if b == 0 {
        return Err(ArithmeticError::DivisionByZero);
    }
    if modifiers.unsigned {
        let quotient = a.cast_unsigned() / b.cast_unsigned();
        return Ok(Outcome::plain(quotient.cast_signed()));
    }
    // Only the most negative number over -1 overflows.
    let (result, overflow) = a.overflowing_div(b);
    Ok(Outcome {
        result,
        carry: false,
        overflow,
    })
}

/// A negative amount is no shift at all.
#[inline(always)]
fn signed_shift_amount(amount: i32) -> u32 {
    amount.clamp(0, LONGEST_SHIFT.cast_signed()).cast_unsigned()
}

/// Shifts in 64 bits, where the last bit to leave the word is still there to be C.
#[inline(always)]
fn shift_left(value: i32, amount: i32) -> Outcome {
    let wide = u64::from(value.cast_unsigned()) << signed_shift_amount(amount);
    Outcome {
        result: wide as i32,
        carry: (wide & (1 << 32)) != 0,
        overflow: false,
    }
}

/// Zeros come in from the left of an unsigned number, and copies of the sign from that of a signed
/// one. Widening it to 64 bits puts them there.
#[inline(always)]
fn shift_right(value: i32, amount: i32, modifiers: Modifiers) -> Outcome {
    if modifiers.unsigned {
        let amount = amount.cast_unsigned().min(LONGEST_SHIFT);
        shift_wide_right(i64::from(value.cast_unsigned()), amount)
    } else {
        shift_wide_right(i64::from(value), signed_shift_amount(amount))
    }
}

#[inline(always)]
fn shift_wide_right(value: i64, amount: u32) -> Outcome {
    // A spare bit on the right catches the last bit to leave the word.
    let with_spare_bit = (value << 1) >> amount;
    Outcome {
        result: (value >> amount) as i32,
        carry: (with_spare_bit & 1) != 0,
        overflow: false,
    }
}

/// C is the last bit to go round, which ends as the lowest.
#[inline(always)]
fn rotate_left(value: i32, amount: i32) -> Outcome {
    let amount = amount.cast_unsigned() % i32::BITS;
    let result = value.rotate_left(amount);
    Outcome {
        result,
        carry: amount != 0 && (result & 1) != 0,
        overflow: false,
    }
}

/// C is the last bit to go round, which ends as the sign.
#[inline(always)]
fn rotate_right(value: i32, amount: i32) -> Outcome {
    let amount = amount.cast_unsigned() % i32::BITS;
    let result = value.rotate_right(amount);
    Outcome {
        result,
        carry: amount != 0 && result < 0,
        overflow: false,
    }
}
