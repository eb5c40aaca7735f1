//! The four flags of the PSW, and the conditions that test them.
//!
//! Arithmetic leaves four facts about its result: it was negative (N), it was zero (Z), it did not
//! fit as a signed number (V, overflow), and it did not fit as an unsigned one (C, carry). To
//! compare two numbers, a program subtracts them and tests these facts.
//!
//! Most flags are overwritten before anything tests them, so we work them out *lazily*: [`Flags`]
//! keeps the result itself, and finds N and Z from it when asked. The invariant is that Z is set
//! exactly when the kept result is 0, and N when that result is negative or N is stated beside it.
//! The second case is for `XPSW`, which can set both N and Z, as no result does.
//!
//! Everything here is `#[inline(always)]`, so that the fast path keeps the flags in the host's
//! registers. For its sake too, `|` joins truth values: unlike `||`, it needs no branch.

use crate::machine::Bits;

#[derive(Clone, Copy, Debug)]
pub struct Flags {
    result: i32,
    /// C and V, at their places in the PSW. Also N, if it was set by hand.
    stated: Bits,
}

impl Flags {
    const C: Bits = 0b0001;
    const V: Bits = 0b0010;
    const Z: Bits = 0b0100;
    const N: Bits = 0b1000;

    /// No flag is set.
    pub const CLEAR: Self = Self::from_psw(0);

    /// N and Z as `result` has them, with C and V clear.
    #[inline(always)]
    pub const fn of(result: i32) -> Self {
        Self { result, stated: 0 }
    }

    #[inline(always)]
    pub const fn with_carry_if(mut self, carried: bool) -> Self {
        self.stated |= bit_if(carried, Self::C);
        self
    }

    #[inline(always)]
    pub const fn with_overflow_if(mut self, overflowed: bool) -> Self {
        self.stated |= bit_if(overflowed, Self::V);
        self
    }

    /// The flags in the low four bits of `psw`.
    #[inline(always)]
    pub const fn from_psw(psw: Bits) -> Self {
        let is_zero = (psw & Self::Z) != 0;
        Self {
            // A made-up result that gives the right Z, and leaves N to `stated`.
            result: if is_zero { 0 } else { 1 },
            stated: psw & (Self::C | Self::V | Self::N),
        }
    }

    #[inline(always)]
    pub const fn psw(self) -> Bits {
        self.stated | bit_if(self.zero(), Self::Z) | bit_if(self.negative(), Self::N)
    }

    #[inline(always)]
    pub const fn carry(self) -> bool {
        self.is_stated(Self::C)
    }

    #[inline(always)]
    pub const fn overflow(self) -> bool {
        self.is_stated(Self::V)
    }

    #[inline(always)]
    pub const fn zero(self) -> bool {
        self.result == 0
    }

    #[inline(always)]
    pub const fn negative(self) -> bool {
        (self.result < 0) | self.is_stated(Self::N)
    }

    #[inline(always)]
    const fn is_stated(self, flag: Bits) -> bool {
        (self.stated & flag) != 0
    }
}

/// `bit` if `is_set`, and otherwise 0.
#[inline(always)]
const fn bit_if(is_set: bool, bit: Bits) -> Bits {
    (is_set as Bits) * bit
}

/// A test of the flags. After `SUB R0 a b`, `Less` holds if `a` is less than `b`, and so on.
/// "Higher" and "lower" compare unsigned numbers; "greater" and "less" compare signed ones.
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
        // A difference that overflowed has the wrong sign.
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
