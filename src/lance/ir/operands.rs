//! What three-address code has in place of the machine's registers and addresses.

use crate::lance::tree::VariableId;

/// A virtual register. The first always reads 0, then each variable has one, and the rest are made
/// as they are needed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Virtual(pub usize);

impl Virtual {
    pub const ZERO: Self = Self(0);

    /// An array has one too. It holds nothing, but it gives the array's memory a [`Symbol`].
    pub const fn of(variable: VariableId) -> Self {
        Self(variable + 1)
    }

    /// The reverse of [`Self::of`], for a register that is known to be a variable's.
    pub const fn variable(self) -> VariableId {
        self.0 - 1
    }
}

/// A place in the code that a jump can go to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Label(pub usize);

/// An address that the assembler will work out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Symbol {
    Label(Label),
    /// The memory of a variable, or of a temporary that was spilled.
    Data(Virtual),
}

/// What to call operands in the text of an instruction. The same register is `sum` before
/// allocation and one of the machine's after it, so there is more than one answer.
pub trait Names {
    fn register_name(&self, register: Virtual) -> String;
    fn symbol_name(&self, symbol: Symbol) -> String;
}
