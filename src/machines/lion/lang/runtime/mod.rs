//! The routines that do what the machine has no instruction for. A program gets only those that it uses.
//!
//! They take and give values in `$a0` to `$a3`, and may change those and `$at`, but no other register.
//! Each line of code in them is one instruction, which is how their size is known.

use super::instruction::WIDTH;
use super::tree::Sign;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Helper {
    Multiply,
    Divide,
    DivideUnsigned,
    ShiftSigned,
    Copy,
    Clear,
    Puts,
}

impl Helper {
    /// What [`Self::Divide`] puts on the stack. The others use none.
    pub const MOST_STACK_WORDS: u32 = 3;

    pub fn dividing(sign: Sign) -> Self {
        match sign {
            Sign::Signed => Self::Divide,
            Sign::Unsigned => Self::DivideUnsigned,
        }
    }

    pub fn assembly(self) -> &'static str {
        match self {
            Self::Multiply => include_str!("multiply.lasm"),
            Self::Divide => include_str!("divide.lasm"),
            Self::DivideUnsigned => include_str!("divide_unsigned.lasm"),
            Self::ShiftSigned => include_str!("shift_signed.lasm"),
            Self::Copy => include_str!("copy.lasm"),
            Self::Clear => include_str!("clear.lasm"),
            Self::Puts => include_str!("puts.lasm"),
        }
    }

    /// Itself, and the helper that it calls.
    pub fn with_needs(self) -> impl Iterator<Item = Self> {
        std::iter::once(self).chain((self == Self::Divide).then_some(Self::DivideUnsigned))
    }

    /// The first is its name.
    pub fn labels(self) -> impl Iterator<Item = &'static str> {
        self.assembly()
            .lines()
            .filter_map(|line| line.strip_prefix('.')?.strip_suffix(':'))
    }

    pub fn name(self) -> &'static str {
        self.labels().next().unwrap_or_default()
    }

    pub fn words(self) -> u32 {
        self.assembly()
            .lines()
            .filter(|line| line.starts_with(' '))
            .count() as u32
            * WIDTH
    }
}
