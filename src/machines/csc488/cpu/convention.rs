//! Recognises calls and returns.
//!
//! The machine has no call instruction, so calls are told from the way that the macros make them:
//!
//! ```text
//!       SETUPCALL back      routine: SAVECTX level
//!       (arguments)                  (body)
//!       JMP routine                  RESTORECTX level count
//! back:                              BR
//! ```
//!
//! An argument may itself be a call, so `SETUPCALL` and its `JMP` pair up like brackets. One pass
//! over the code matches them with a stack, which holds the calls that are set up but not yet made.
//! A `JMP` is the call if it goes to a `SAVECTX`. So is a bare `BR` that stands just before the
//! return address, which is how a routine is called through a variable.

use crate::machine::{Address, Flow};
use crate::machines::csc488::asm::macros::{BFALSE, JMP, SAVECTX, SETUPCALL};
use crate::machines::csc488::isa::{Opcode, Word};
use std::collections::BTreeMap;

/// What a `BR` does for the call stack.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Branch {
    Jump,
    Call {
        return_address: u16,
    },
    /// Its target is not written before it, so it may be a return.
    Computed,
}

/// The role that a `BR` has at each address of the program.
///
/// `fixed_code` is all of the program but its last word, which a `STORE` can overwrite. That word
/// may be a `BR` by the time it runs, so it is classified as if it were one.
pub fn classify_branches(fixed_code: &[Word]) -> Vec<Branch> {
    let mut code = fixed_code.to_vec();
    code.push(Opcode::Br as Word);

    let mut branches = vec![Branch::Computed; code.len()];
    // The return addresses of the calls whose arguments are being pushed, innermost last.
    let mut pending: Vec<u16> = Vec::new();
    let mut address = 0;
    while let Some(opcode) = Opcode::starting(&code[address..]) {
        let next = address + opcode.length();
        if opcode == Opcode::Push {
            // A macro has at most two operands, and these have only the first.
            if let Some([return_address, _unused]) = SETUPCALL.recognise(&code[address..]) {
                pending.push(return_address as u16);
            } else if let Some([target, _unused]) = JMP.recognise(&code[address..]) {
                // The `BR` of this `JMP` is the next instruction.
                branches[next] = role_of_jump(&code, target as usize, &mut pending);
            }
        } else if opcode == Opcode::Br && pending.last() == Some(&(next as u16)) {
            // Wherever it goes, it is expected to come straight back, so it is a call too.
            let return_address = next as u16;
            branches[address] = Branch::Call { return_address };
            pending.pop();
        }
        address = next;
    }
    branches
}

/// Where each `BR` and `BF` goes, as far as the `PUSH` before it says.
pub fn flows(code: &[Word]) -> BTreeMap<Address, Flow> {
    let branches = classify_branches(code);
    let mut flows = BTreeMap::new();
    let mut address = 0;
    while let Some(opcode) = Opcode::starting(&code[address..]) {
        let next = address + opcode.length();
        let is_call = |at: usize| matches!(branches[at], Branch::Call { .. });
        if let Some([target, _unused]) = JMP.recognise(&code[address..]) {
            let flow = if is_call(next) {
                Flow::Call(target as Address)
            } else {
                Flow::Jump(target as Address)
            };
            flows.insert(next as Address, flow);
        } else if let Some([target, _unused]) = BFALSE.recognise(&code[address..]) {
            flows.insert(next as Address, Flow::Branch(target as Address));
        } else if is_call(address) {
            // A call through a variable goes who knows where, and comes back to the next.
            flows.entry(address as Address).or_insert(Flow::Next);
        }
        address = next;
    }
    flows
}

/// A jump to a routine makes the innermost `pending` call, and takes that off the list.
fn role_of_jump(code: &[Word], target: usize, pending: &mut Vec<u16>) -> Branch {
    if !saves_context(code, target) {
        return Branch::Jump;
    }
    match pending.pop() {
        Some(return_address) => Branch::Call { return_address },
        None => Branch::Jump,
    }
}

/// Whether the code at `address` begins with `SAVECTX`, as a routine does.
pub fn saves_context(code: &[Word], address: usize) -> bool {
    let words = code.get(address..).unwrap_or_default();
    SAVECTX.recognise(words).is_some()
}
