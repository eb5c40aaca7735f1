//! Lines and variables for the debugger. `lance` works them out, given the address of each step.

use super::target::Instruction;
use crate::lance::allocate::Allocation;
use crate::lance::debug_info;
use crate::machine::{Address, DebugInfo};
use std::ops::Range;

/// Adds to `debug`, which the assembler made.
pub fn describe(allocation: &Allocation<Instruction>, source: &str, debug: &mut DebugInfo) {
    debug_info::describe(allocation, source, &step_addresses(allocation), debug);
}

/// Each step is one instruction of one word, and the code starts at address 0.
pub fn step_addresses(allocation: &Allocation<Instruction>) -> Vec<Range<Address>> {
    let mut step_addresses = Vec::new();
    for address in 0..allocation.code.steps.len() as Address {
        step_addresses.push(address..address + 1);
    }
    step_addresses
}
