//! Makes the machine's instructions for one step of three-address code.
//!
//! Only the last of them writes the step's result. Until then the work is kept in `t6`, so that
//! a debugger which stops halfway never finds half a number in a variable.

use super::target::Instruction;
use crate::lance::allocate::Allocation;
use crate::lance::ir::{Names, Symbol, TargetInstruction, Transfer};
use crate::machines::riscv::isa::{Operation, Service, high_part, low_part};
use crate::machines::riscv::registers::Register;

const SCRATCH: Register = Register::T6;

/// Whether a branch can reach its label by itself.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reach {
    Near,
    Far,
}

/// Each line is one of the machine's instructions.
pub fn expand(
    instruction: Instruction,
    reach: Reach,
    allocation: &Allocation<Instruction>,
) -> Vec<String> {
    let name = |register| allocation.register_name(register);
    // `user` is given the low part of the address, and the high part is in `SCRATCH`.
    let near_memory = |owner, user: &dyn Fn(&str) -> String| {
        let label = allocation.symbol_name(Symbol::Data(owner));
        let high = format!("lui {SCRATCH}, %hi({label})");
        vec![high, user(&format!("%lo({label})"))]
    };
    match instruction {
        Instruction::Constant { dest, value } if low_part(value) != value => vec![
            format!("lui {SCRATCH}, {:#X}", high_part(value)),
            format!("addi {}, {SCRATCH}, {}", name(dest), low_part(value)),
        ],
        Instruction::Address { dest, owner } => near_memory(owner, &|low| {
            format!("addi {}, {SCRATCH}, {low}", name(dest))
        }),
        Instruction::Transfer(Transfer::Load { register, owner }) => near_memory(owner, &|low| {
            format!("lw {}, {low}({SCRATCH})", name(register))
        }),
        Instruction::Transfer(Transfer::Store { register, owner }) => near_memory(owner, &|low| {
            format!("sw {}, {low}({SCRATCH})", name(register))
        }),
        Instruction::Branch {
            operation,
            first,
            second,
            label,
        } if reach == Reach::Far => {
            let mnemonic = opposite(operation).row().mnemonic;
            let target = allocation.symbol_name(Symbol::Label(label));
            let skip = format!("{mnemonic} {}, {}, 1f", name(first), name(second));
            vec![skip, format!("j {target}; 1:")]
        }
        Instruction::Read(dest) => {
            let mut lines = system_call(Service::ReadNumber);
            lines.push(format!("addi {}, a0, 0", name(dest)));
            lines
        }
        Instruction::Write(source) => {
            let mut lines = vec![format!("addi a0, {}, 0", name(source))];
            lines.extend(system_call(Service::PrintNumber));
            lines.push(format!("li a0, {}", b'\n'));
            lines.extend(system_call(Service::PrintByte));
            lines
        }
        Instruction::Halt => system_call(Service::Halt),
        _ => vec![instruction.text(allocation)],
    }
}

fn system_call(service: Service) -> Vec<String> {
    vec![format!("li a7, {}", service.number()), "ecall".to_owned()]
}

/// The branch that is taken exactly when this one is not.
fn opposite(branch: Operation) -> Operation {
    match branch {
        Operation::Beq => Operation::Bne,
        Operation::Bne => Operation::Beq,
        Operation::Blt => Operation::Bge,
        _ => Operation::Blt,
    }
}
