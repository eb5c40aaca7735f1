//! Why the executor did not run an instruction. It has then changed nothing.

use crate::machine::Address;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Refusal {
    /// `ecall` needs the console, which the executor does not have.
    SystemCall,
    Breakpoint,
    /// A load or a store found no memory here. The stack may yet grow to it.
    NoMemory(Address),
    /// The executor's `may_write` said no.
    MayNotWrite,
}
