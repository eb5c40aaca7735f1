//! An instruction of any machine, as far as the debugger needs to understand it.

use super::{Address, Bits, Labels};

/// Decodes the instruction at `address`, where `cells` starts. `None` if it is no whole
/// instruction.
pub type Decode = fn(cells: &[Bits], address: Address, labels: &Labels) -> Option<Instruction>;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Instruction {
    /// In cells.
    pub length: u8,
    /// As the assembler would read it, with labels for the addresses that have one.
    pub text: String,
    pub flow: Flow,
}

/// Where execution can go after an instruction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flow {
    Next,
    Jump(Address),
    /// There or to the next.
    Branch(Address),
    Call(Address),
    /// To an address that is only known at run time, as a return does.
    Indirect,
    Halt,
}

/// An entry of the instruction reference.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Reference {
    pub mnemonic: String,
    /// Such as "rd, rs, rt".
    pub operands: String,
    pub meaning: String,
}
