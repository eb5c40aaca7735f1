//! Finds the system calls that halt. An `ecall`'s own bits do not say so: the number in `a7` does.

use super::faults::fetch;
use super::memory::Memory;
use crate::machine::{Address, Flow};
use crate::machines::riscv::isa::{INSTRUCTION_BYTES, Instruction, Operation, Service};
use crate::machines::riscv::registers::Register;
use std::collections::{BTreeMap, BTreeSet};

pub fn flows(memory: &Memory) -> BTreeMap<Address, Flow> {
    let mut code = Vec::new();
    let mut targets = BTreeSet::new();
    for address in memory.code.addresses().step_by(INSTRUCTION_BYTES as usize) {
        let instruction = fetch(memory, address).ok();
        targets.extend(instruction.and_then(|found| found.target(address)));
        code.push((address, instruction));
    }

    let mut flows = BTreeMap::new();
    // What `a7` asks for is only known in straight code that nothing jumps into.
    let mut service = None;
    for (address, instruction) in code {
        if targets.contains(&address) {
            service = None;
        }
        let Some(instruction) = instruction else {
            service = None;
            continue;
        };
        let would_halt = matches!(service, Some(Service::Halt | Service::HaltWithCode));
        if instruction.operation == Operation::Ecall && would_halt {
            flows.insert(address, Flow::Halt);
            service = None;
        } else if instruction.flow(address) != Flow::Next {
            service = None;
        } else if instruction.rd == Register::A7 {
            service = constant_of(instruction).and_then(Service::numbered);
        }
    }
    flows
}

/// The number that `li` loads, if this is one.
fn constant_of(instruction: Instruction) -> Option<i32> {
    let is_constant = instruction.operation == Operation::Addi && instruction.rs1 == Register::ZERO;
    is_constant.then_some(instruction.immediate)
}
