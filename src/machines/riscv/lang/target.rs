//! RISC-V as three-address code, and its description for the passes of `lance`.
//!
//! Some of these instructions stand for several of the machine's. Kept whole until registers have
//! been given out, they spare the passes from knowing that a system call needs `a0` and `a7`.

use crate::lance::capacity::Capacity;
use crate::lance::ir::{Exit, Label, Names, Symbol, TargetInstruction, Transfer, Virtual};
use crate::machine::RegisterId;
use crate::machines::riscv::asm::VARIABLE_PREFIX;
use crate::machines::riscv::isa::Operation;
use crate::machines::riscv::registers::Register;

/// With these, code and data together stay below the assembler's limit.
pub const CAPACITY: Capacity = Capacity::Separate {
    steps: 40_000,
    data_words: 1_600_000,
};

#[derive(Clone, Copy)]
pub enum Instruction {
    /// Such as `add`.
    OnRegisters {
        operation: Operation,
        dest: Virtual,
        first: Virtual,
        second: Virtual,
    },
    /// Such as `addi`.
    OnImmediate {
        operation: Operation,
        dest: Virtual,
        source: Virtual,
        immediate: i32,
    },
    Constant {
        dest: Virtual,
        value: i32,
    },
    /// Of the memory that belongs to `owner`.
    Address {
        dest: Virtual,
        owner: Virtual,
    },
    Load {
        dest: Virtual,
        from: Pointer,
    },
    Store {
        value: Virtual,
        to: Pointer,
    },
    Transfer(Transfer),
    Branch {
        operation: Operation,
        first: Virtual,
        second: Virtual,
        label: Label,
    },
    Jump(Label),
    Read(Virtual),
    Write(Virtual),
    Halt,
}

/// The word at `offset` bytes from where `base` points.
#[derive(Clone, Copy)]
pub struct Pointer {
    pub base: Virtual,
    pub offset: i32,
}

impl TargetInstruction for Instruction {
    const ZERO_REGISTER: RegisterId = Register::ZERO.0;
    const VARIABLE_PREFIX: &'static str = VARIABLE_PREFIX;

    /// `s0` to `s11`, `t0` to `t5`, and `a1` to `a6`. `expand` needs `a0`, `a7` and `t6`.
    fn usable_registers() -> Vec<RegisterId> {
        let mut registers = Vec::new();
        for run in [8..=9, 18..=27, 5..=7, 28..=30, 11..=16] {
            registers.extend(run);
        }
        registers
    }

    fn machine_register_name(register: RegisterId) -> String {
        Register(register).to_string()
    }

    fn reads(self) -> impl Iterator<Item = Virtual> {
        const NONE: Virtual = Virtual::ZERO;
        let sources = match self {
            Self::OnRegisters { first, second, .. } | Self::Branch { first, second, .. } => {
                [first, second]
            }
            Self::OnImmediate { source, .. } | Self::Write(source) => [source, NONE],
            Self::Load { from, .. } => [from.base, NONE],
            Self::Store { value, to } => [value, to.base],
            Self::Transfer(Transfer::Store { register, .. }) => [register, NONE],
            _ => [NONE, NONE],
        };
        sources.into_iter().filter(|&source| source != NONE)
    }

    fn writes(self) -> Option<Virtual> {
        match self {
            Self::OnRegisters { dest, .. }
            | Self::OnImmediate { dest, .. }
            | Self::Constant { dest, .. }
            | Self::Address { dest, .. }
            | Self::Load { dest, .. }
            | Self::Transfer(Transfer::Load { register: dest, .. })
            | Self::Read(dest) => Some(dest),
            _ => None,
        }
    }

    fn exit(self) -> Exit {
        match self {
            Self::Branch { label, .. } => Exit::Branch(label),
            Self::Jump(label) => Exit::Jump(label),
            Self::Halt => Exit::Halt,
            _ => Exit::Next,
        }
    }

    fn renamed(mut self, rename: impl Fn(Virtual) -> Virtual) -> Self {
        for register in self.registers_mut() {
            *register = rename(*register);
        }
        self
    }

    fn from_transfer(transfer: Transfer) -> Self {
        Self::Transfer(transfer)
    }

    fn as_transfer(self) -> Option<Transfer> {
        match self {
            Self::Transfer(transfer) => Some(transfer),
            _ => None,
        }
    }

    fn text(self, names: &dyn Names) -> String {
        let name = |register| names.register_name(register);
        let memory = |owner| names.symbol_name(Symbol::Data(owner));
        let place = |label| names.symbol_name(Symbol::Label(label));
        let pointee = |pointer: Pointer| format!("{}({})", pointer.offset, name(pointer.base));
        let (mnemonic, operands) = match self {
            Self::OnRegisters {
                operation,
                dest,
                first,
                second,
            } => (
                operation.row().mnemonic,
                vec![name(dest), name(first), name(second)],
            ),
            Self::OnImmediate {
                operation,
                dest,
                source,
                immediate,
            } => {
                let operands = vec![name(dest), name(source), immediate.to_string()];
                (operation.row().mnemonic, operands)
            }
            Self::Branch {
                operation,
                first,
                second,
                label,
            } => (
                operation.row().mnemonic,
                vec![name(first), name(second), place(label)],
            ),
            Self::Constant { dest, value } => ("li", vec![name(dest), value.to_string()]),
            Self::Address { dest, owner } => ("la", vec![name(dest), memory(owner)]),
            Self::Load { dest, from } => ("lw", vec![name(dest), pointee(from)]),
            Self::Store { value, to } => ("sw", vec![name(value), pointee(to)]),
            Self::Transfer(Transfer::Load { register, owner }) => {
                ("lw", vec![name(register), memory(owner)])
            }
            Self::Transfer(Transfer::Store { register, owner }) => {
                ("sw", vec![name(register), memory(owner)])
            }
            Self::Jump(label) => ("j", vec![place(label)]),
            Self::Read(dest) => ("read", vec![name(dest)]),
            Self::Write(source) => ("write", vec![name(source)]),
            Self::Halt => return "halt".to_owned(),
        };
        format!("{mnemonic} {}", operands.join(", "))
    }
}

impl Instruction {
    /// All that it names. An `owner` is not among them: it stands for memory.
    fn registers_mut(&mut self) -> Vec<&mut Virtual> {
        match self {
            Self::OnRegisters {
                dest,
                first,
                second,
                ..
            } => vec![dest, first, second],
            Self::OnImmediate { dest, source, .. } => vec![dest, source],
            Self::Branch { first, second, .. } => vec![first, second],
            Self::Load { dest, from } => vec![dest, &mut from.base],
            Self::Store { value, to } => vec![value, &mut to.base],
            Self::Constant { dest: only, .. }
            | Self::Address { dest: only, .. }
            | Self::Transfer(Transfer::Load { register: only, .. })
            | Self::Transfer(Transfer::Store { register: only, .. })
            | Self::Read(only)
            | Self::Write(only) => vec![only],
            Self::Jump(_) | Self::Halt => Vec::new(),
        }
    }
}
