//! The mistakes that stop a program, and their words.

use super::memory::{Memory, StackGrowth};
use crate::machine::{Address, Bits, Fault, Stop};
use crate::machines::riscv::isa::{Form, Instruction, Operation, Width};
use crate::machines::riscv::memory_map::STACK_END;

#[derive(Debug, thiserror::Error)]
pub enum ProgramError {
    #[error("the program ran past its last instruction: to halt, it needs `li a7, 10` and `ecall`")]
    RanPastEnd,
    #[error("the program jumped to address {0:#X}, which is outside the memory")]
    JumpedOutside(Address),
    #[error("{:#010X} is an illegal instruction{}", .0, why_illegal(*.0))]
    Illegal(Bits),
    #[error("cannot {verb} the {} at address {address:#X}: it is outside the memory", width.name())]
    OutsideMemory {
        verb: &'static str,
        width: Width,
        address: Address,
    },
    #[error(
        "cannot {verb} the {} at address {address:#X}: it runs past the end of its segment",
        width.name()
    )]
    AcrossEnd {
        verb: &'static str,
        width: Width,
        address: Address,
    },
    #[error("stack overflow: the stack has grown to {kilobytes} kB, and has no more room")]
    StackOverflow { kilobytes: u32 },
    #[error("there is no system call {0}; a7 must be 1, 5, 10, 11, 12 or 93")]
    UnknownService(i32),
}

impl ProgramError {
    /// The load or store `operation` found no memory at `address`.
    pub fn of_access(operation: Operation, address: Address, memory: &Memory) -> Self {
        if memory.growth_to(address) == StackGrowth::Overflow {
            let kilobytes = (STACK_END - memory.stack_addresses().start) / 1024;
            return Self::StackOverflow { kilobytes };
        }
        let verb = match operation.form() {
            Form::Store => "write",
            _ => "read",
        };
        let width = operation.width();
        match memory.read(address, Width::Byte) {
            Some(_) => Self::AcrossEnd {
                verb,
                width,
                address,
            },
            None => Self::OutsideMemory {
                verb,
                width,
                address,
            },
        }
    }
}

/// Lets `?` end a run with this error.
impl From<ProgramError> for Stop {
    fn from(error: ProgramError) -> Self {
        Self::Fault(Fault::Program(error.to_string()))
    }
}

/// The instruction at `pc`, or why there is none.
pub fn fetch(memory: &Memory, pc: Address) -> Result<Instruction, ProgramError> {
    let in_code = memory.code.read(pc, Width::Word);
    let word = in_code.or_else(|| memory.read(pc, Width::Word));
    if let Some(instruction) = word.and_then(Instruction::decode) {
        return Ok(instruction);
    }
    let code = memory.code.addresses();
    if pc == code.end && !code.is_empty() {
        return Err(ProgramError::RanPastEnd);
    }
    match word {
        Some(word) => Err(ProgramError::Illegal(word)),
        None => Err(ProgramError::JumpedOutside(pc)),
    }
}

/// The end of the sentence, for the words that other RISC-V machines would run.
fn why_illegal(word: Bits) -> &'static str {
    const FENCE: Bits = 0x0F;
    const SYSTEM: Bits = 0x73;
    match word & 0x7F {
        _ if word & 0xFFFF == 0 => "",
        FENCE => ": this machine has no `fence`",
        SYSTEM => ": this machine has no control and status registers",
        opcode if opcode & 0b11 != 0b11 => ": it is data, or compressed, which RV32IM is not",
        _ => "",
    }
}
