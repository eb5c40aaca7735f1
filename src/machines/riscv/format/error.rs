//! Why a file cannot be loaded.

use crate::machine::Address;
use crate::machines::riscv::memory_map::MOST_PROGRAM_BYTES;
use object::elf;

pub const MOST_SEGMENTS: usize = 64;

#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum ReadError {
    #[error("it does not start as an ELF file does, so it is no RISC-V object file")]
    WrongMagic,
    #[error("it is cut short: it ends within {0}")]
    CutShort(&'static str),
    #[error("it is damaged: {0}")]
    Damaged(object::Error),

    #[error("it is an ELF file for {}, not for RISC-V", processor_name(*.0))]
    OtherProcessor(elf::Machine),
    #[error("it is an ELF file for 64-bit RISC-V, and this machine is RV32IM")]
    SixtyFourBits,
    #[error("it is a big-endian ELF file, and this machine is little-endian")]
    BigEndian,
    #[error("it is an ELF file for RISC-V, but {}", kind_name(*.0))]
    NotExecutable(elf::FileType),

    #[error("it has more segments than the limit of {MOST_SEGMENTS}")]
    TooManySegments,
    #[error("its segments take {0} bytes, and the limit is {MOST_PROGRAM_BYTES}")]
    TooLarge(u64),
    #[error("its segment at {0:#X} is larger in the file than in memory")]
    Overfull(Address),
    #[error("its segment at {0:#X} runs past the last address")]
    PastTheEnd(Address),
    #[error("its segments at {0:#X} and {1:#X} overlap")]
    Overlap(Address, Address),
    #[error("its segment at {0:#X} overlaps the stack, which lies just below 0x80000000")]
    OverlapsStack(Address),
}

fn processor_name(machine: elf::Machine) -> String {
    let name = match machine {
        elf::EM_386 => "32-bit x86",
        elf::EM_X86_64 => "x86-64",
        elf::EM_ARM => "32-bit ARM",
        elf::EM_AARCH64 => "64-bit ARM",
        elf::EM_MIPS => "MIPS",
        elf::EM_PPC | elf::EM_PPC64 => "PowerPC",
        _ => return format!("processor number {}", machine.0),
    };
    name.to_owned()
}

fn kind_name(kind: elf::FileType) -> &'static str {
    match kind {
        elf::ET_REL => "a relocatable one, which has to be linked before it can run",
        elf::ET_DYN => "a shared library or a position-independent one; link it with `-static`",
        elf::ET_CORE => "a core dump",
        _ => "no executable",
    }
}
