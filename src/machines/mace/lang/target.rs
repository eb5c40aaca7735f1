//! MACE's instructions as three-address code, and their description for the passes of `lance`.

use crate::lance::capacity::Capacity;
use crate::lance::ir::{Exit, Label, Names, Symbol, TargetInstruction, Transfer, Virtual};
use crate::machine::RegisterId;
use crate::machines::mace::isa::{
    self, Condition, MEMORY_WORDS, Modifiers, Operand, Operation, Register, Unary,
};
use std::fmt;

pub const CAPACITY: Capacity = Capacity::Shared {
    words: MEMORY_WORDS,
};

/// An instruction on virtual registers. Its address operand is `None` if it has no use for one.
pub type Instruction = isa::Instruction<Virtual, Option<Symbol>>;

/// `dest = first OPERATION second`. MACE calls this form ternary, as it names three registers.
/// Both `dest` and `second` may be in memory.
pub fn ternary(
    operation: Operation,
    dest: Operand<Virtual>,
    first: Virtual,
    second: Operand<Virtual>,
) -> Instruction {
    Instruction::Ternary {
        operation,
        dest,
        first,
        second,
        modifiers: Modifiers::NONE,
    }
}

/// `dest = source OPERATION immediate`. MACE calls this form binary, as it names two registers.
pub fn binary(operation: Operation, dest: Virtual, source: Virtual, immediate: i32) -> Instruction {
    Instruction::Binary {
        operation,
        dest,
        source,
        immediate,
    }
}

/// An instruction on one register that has no use for its address operand, such as `READ`.
pub fn unary(operation: Unary, register: Virtual) -> Instruction {
    Instruction::Unary {
        operation,
        register,
        address: None,
    }
}

/// An instruction such as `LOAD`, whose address operand is a variable's memory. `owner` is the
/// virtual register that stands for that variable.
pub fn unary_on_data(operation: Unary, register: Virtual, owner: Virtual) -> Instruction {
    Instruction::Unary {
        operation,
        register,
        address: Some(Symbol::Data(owner)),
    }
}

pub fn jump_if(condition: Condition, label: Label) -> Instruction {
    Instruction::Jump {
        condition,
        target: Some(Symbol::Label(label)),
    }
}

impl TargetInstruction for Instruction {
    const ZERO_REGISTER: RegisterId = Register::ZERO.0;
    const VARIABLE_PREFIX: &'static str = "_";

    fn usable_registers() -> Vec<RegisterId> {
        (1..Register::COUNT).collect()
    }

    fn machine_register_name(register: RegisterId) -> String {
        Register(register).to_string()
    }

    fn reads(self) -> impl Iterator<Item = Virtual> {
        self.uses().filter(|&register| register != Virtual::ZERO)
    }

    fn writes(self) -> Option<Virtual> {
        self.defines().filter(|&register| register != Virtual::ZERO)
    }

    fn exit(self) -> Exit {
        match self {
            Self::Jump {
                condition,
                target: Some(Symbol::Label(label)),
            } => match condition {
                Condition::Always => Exit::Jump(label),
                _ => Exit::Branch(label),
            },
            Self::Unary {
                operation: Unary::Halt,
                ..
            } => Exit::Halt,
            _ => Exit::Next,
        }
    }

    fn renamed(self, rename: impl Fn(Virtual) -> Virtual) -> Self {
        let keep_address = |address| address;
        self.map(rename, keep_address)
    }

    fn from_transfer(transfer: Transfer) -> Self {
        match transfer {
            Transfer::Load { register, owner } => unary_on_data(Unary::Load, register, owner),
            Transfer::Store { register, owner } => unary_on_data(Unary::Store, register, owner),
        }
    }

    fn as_transfer(self) -> Option<Transfer> {
        let Self::Unary {
            operation,
            register,
            address: Some(Symbol::Data(owner)),
        } = self
        else {
            return None;
        };
        match operation {
            Unary::Load => Some(Transfer::Load { register, owner }),
            Unary::Store => Some(Transfer::Store { register, owner }),
            _ => None,
        }
    }

    fn text(self, names: &dyn Names) -> String {
        let named = self.map(
            |register| NamedRegister { register, names },
            |address| address_text(address, names),
        );
        named.to_string()
    }
}

/// The original assembler wants a number even for an address that is not used.
pub fn address_text(address: Option<Symbol>, names: &dyn Names) -> String {
    match address {
        Some(symbol) => names.symbol_name(symbol),
        None => "0".to_owned(),
    }
}

/// Shows as the register's name. A `String` would not do: an instruction's registers are `Copy`.
#[derive(Clone, Copy)]
struct NamedRegister<'a> {
    register: Virtual,
    names: &'a dyn Names,
}

impl fmt::Display for NamedRegister<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&self.names.register_name(self.register))
    }
}
