//! The *runtime*: helper routines that do what the machine has no instruction for.
//!
//! They are written in assembly, in the files beside this one, and a program gets only those that
//! it uses. They take and give values in `$a0` to `$a3`, and may change those and `$at`, but no
//! other register. Each indented line in them is one instruction, which is how their size is known.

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
    StackOverflow,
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

    /// `include_str!` puts the text of a file into this program when it is compiled.
    pub fn assembly(self) -> &'static str {
        match self {
            Self::Multiply => include_str!("multiply.lasm"),
            Self::Divide => include_str!("divide.lasm"),
            Self::DivideUnsigned => include_str!("divide_unsigned.lasm"),
            Self::ShiftSigned => include_str!("shift_signed.lasm"),
            Self::Copy => include_str!("copy.lasm"),
            Self::Clear => include_str!("clear.lasm"),
            Self::Puts => include_str!("puts.lasm"),
            Self::StackOverflow => include_str!("stack_overflow.lasm"),
        }
    }

    /// The other helper that this one calls.
    pub fn callee(self) -> Option<Self> {
        match self {
            Self::Divide => Some(Self::DivideUnsigned),
            _ => None,
        }
    }

    pub fn labels(self) -> impl Iterator<Item = &'static str> {
        self.assembly().lines().filter_map(label_on)
    }

    /// Its first label.
    pub fn name(self) -> &'static str {
        self.labels().next().unwrap_or_default()
    }

    pub fn instruction_count(self) -> u32 {
        let lines = self.assembly().lines();
        lines.filter(|line| line.starts_with(' ')).count() as u32
    }
}

/// The name in a line such as `._copy:`.
fn label_on(line: &str) -> Option<&str> {
    line.strip_prefix('.')?.strip_suffix(':')
}
