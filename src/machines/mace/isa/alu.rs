//! The machine's arithmetic and its flags. The compiler folds constants with the same code.

use crate::machine::Bits;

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
    /// Of the second operand.
    Negate,
    /// Of the first operand, as is `Not`.
    LogicalNot,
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
}

/// The PSW. It keeps the last result, so that N and Z are only worked out when something asks.
#[derive(Clone, Copy, Debug)]
pub struct Flags {
    result: i32,
    /// C and V. Also N if it was set by hand, since no result is both zero and negative.
    stated: Bits,
}

impl Flags {
    const C: Bits = 1;
    const V: Bits = 2;
    const Z: Bits = 4;
    const N: Bits = 8;

    #[inline(always)]
    pub const fn of(result: i32, carry: bool, overflow: bool) -> Self {
        Self {
            result,
            stated: carry as Bits * Self::C + overflow as Bits * Self::V,
        }
    }

    #[inline(always)]
    pub const fn from_psw(psw: Bits) -> Self {
        Self {
            result: (psw & Self::Z == 0) as i32,
            stated: psw & (Self::C | Self::V | Self::N),
        }
    }

    #[inline(always)]
    pub const fn psw(self) -> Bits {
        self.stated | (self.zero() as Bits * Self::Z) | (self.negative() as Bits * Self::N)
    }

    #[inline(always)]
    pub const fn carry(self) -> bool {
        self.stated & Self::C != 0
    }

    #[inline(always)]
    pub const fn overflow(self) -> bool {
        self.stated & Self::V != 0
    }

    #[inline(always)]
    pub const fn zero(self) -> bool {
        self.result == 0
    }

    #[inline(always)]
    pub const fn negative(self) -> bool {
        (self.result < 0) | (self.stated & Self::N != 0)
    }
}

impl Operation {
    /// The result and its flags, or `None` for a division by zero and the reserved operation.
    #[inline(always)]
    pub fn apply(self, a: i32, b: i32) -> Option<(i32, Flags)> {
        self.apply_modified(a, b, false, false)
    }

    /// `carry_in` is whether both the instruction's CARRY bit and the C flag are set.
    #[inline(always)]
    pub fn apply_modified(
        self,
        a: i32,
        b: i32,
        carry_in: bool,
        unsigned: bool,
    ) -> Option<(i32, Flags)> {
        let (bits_a, bits_b) = (a.cast_unsigned(), b.cast_unsigned());
        let plain = |result: i32| (result, false, false);
        let (result, carry, overflow) = match self {
            Self::Add => add(a, b, carry_in),
            Self::Subtract => subtract(a, b, carry_in),
            Self::Negate => subtract(0, b, carry_in),
            Self::LogicalAnd => plain(i32::from((a != 0) & (b != 0))),
            Self::LogicalOr => plain(i32::from((a != 0) | (b != 0))),
            Self::LogicalXor => plain(i32::from((a != 0) ^ (b != 0))),
            Self::LogicalNot => plain(i32::from(a == 0)),
            Self::And => plain(a & b),
            Self::Or => plain(a | b),
            Self::Xor => plain(a ^ b),
            Self::Not => plain(!a),
            Self::Multiply if unsigned => {
                (a.wrapping_mul(b), false, bits_a.overflowing_mul(bits_b).1)
            }
            Self::Multiply => (a.wrapping_mul(b), false, a.overflowing_mul(b).1),
            Self::Divide if b == 0 => return None,
            Self::Divide if unsigned => plain((bits_a / bits_b).cast_signed()),
            Self::Divide => (a.wrapping_div(b), false, a.overflowing_div(b).1),
            Self::ShiftLeft => shift_left(bits_a, b.clamp(0, 33).cast_unsigned()),
            Self::ShiftRight if unsigned => shift_right(bits_a.into(), bits_b.min(33)),
            Self::ShiftRight => shift_right(a.into(), b.clamp(0, 33).cast_unsigned()),
            Self::RotateLeft => (
                a.rotate_left(bits_b),
                bits_b % 32 != 0 && a.rotate_left(bits_b) & 1 != 0,
                false,
            ),
            Self::RotateRight => (
                a.rotate_right(bits_b),
                bits_b % 32 != 0 && a.rotate_right(bits_b) < 0,
                false,
            ),
            Self::Reserved => return None,
        };
        let result = match self {
            Self::Multiply | Self::ShiftLeft | Self::ShiftRight => {
                result.wrapping_add(carry_in.into())
            }
            Self::Divide => result.wrapping_sub(carry_in.into()),
            _ => result,
        };
        Some((result, Flags::of(result, carry, overflow)))
    }
}

/// A result, with its C and V.
type Outcome = (i32, bool, bool);

#[inline(always)]
fn add(a: i32, b: i32, carry_in: bool) -> Outcome {
    let (sum, carry) = a.cast_unsigned().carrying_add(b.cast_unsigned(), carry_in);
    let (partial, overflow) = a.overflowing_add(b);
    (
        sum.cast_signed(),
        carry,
        overflow != partial.overflowing_add(carry_in.into()).1,
    )
}

#[inline(always)]
fn subtract(a: i32, b: i32, borrow_in: bool) -> Outcome {
    let (difference, borrow) = a
        .cast_unsigned()
        .borrowing_sub(b.cast_unsigned(), borrow_in);
    let (partial, overflow) = a.overflowing_sub(b);
    (
        difference.cast_signed(),
        borrow,
        overflow != partial.overflowing_sub(borrow_in.into()).1,
    )
}

/// Shifts in 64 bits, where the last bit to leave the word is still there to be C.
#[inline(always)]
fn shift_left(value: u32, amount: u32) -> Outcome {
    let wide = u64::from(value) << amount;
    (wide as i32, wide & (1 << 32) != 0, false)
}

#[inline(always)]
fn shift_right(value: i64, amount: u32) -> Outcome {
    (
        (value >> amount) as i32,
        ((value << 1) >> amount) & 1 != 0,
        false,
    )
}

/// A test of the flags. The comparisons read as `a ? b` after `SUB R0 a b`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Condition {
    Always,
    Never,
    Higher,
    LowerOrSame,
    CarryClear,
    CarrySet,
    NotEqual,
    Equal,
    OverflowClear,
    OverflowSet,
    Plus,
    Minus,
    GreaterOrEqual,
    Less,
    Greater,
    LessOrEqual,
}

impl Condition {
    #[inline(always)]
    pub const fn holds(self, flags: Flags) -> bool {
        let less = flags.negative() != flags.overflow();
        match self {
            Self::Always => true,
            Self::Never => false,
            Self::Higher => !(flags.carry() | flags.zero()),
            Self::LowerOrSame => flags.carry() | flags.zero(),
            Self::CarryClear => !flags.carry(),
            Self::CarrySet => flags.carry(),
            Self::NotEqual => !flags.zero(),
            Self::Equal => flags.zero(),
            Self::OverflowClear => !flags.overflow(),
            Self::OverflowSet => flags.overflow(),
            Self::Plus => !flags.negative(),
            Self::Minus => flags.negative(),
            Self::GreaterOrEqual => !less,
            Self::Less => less,
            Self::Greater => !(less | flags.zero()),
            Self::LessOrEqual => less | flags.zero(),
        }
    }
}
