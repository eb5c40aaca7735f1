//! The machine has no call instruction, so calls are recognised from the way that the macros make them:
//!
//! ```text
//!       SETUPCALL back      routine: SAVECTX level
//!       (arguments)                  (body)
//!       JMP routine                  RESTORECTX level count
//! back:                              BR
//! ```
//!
//! A frame is then the result, the return address, the arguments, the saved display register, and the
//! variables, at which the display register points.

use super::isa::{Opcode, UNDEFINED, Word};
use super::macros::{JMP, SAVECTX, SETUPCALL};
use crate::machine::{Address, Call, StackFrame};
use std::ops::Range;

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

/// The role that a `BR` has at each address of `fixed_code`, and in the word after it, which may become one.
pub fn classify_branches(fixed_code: &[Word]) -> Vec<Branch> {
    let code = &[fixed_code, &[Opcode::Br as Word]].concat();
    let mut branches = vec![Branch::Computed; code.len()];
    // The return addresses of the calls whose arguments are being pushed, innermost last.
    let mut pending = Vec::new();
    for (address, opcode) in Opcode::sweep(code) {
        if opcode == Opcode::Br && pending.last() == Some(&(address as u16 + 1)) {
            branches[address] = Branch::Call {
                return_address: address as u16 + 1,
            };
            pending.pop();
        } else if opcode != Opcode::Push {
            continue;
        } else if let Some([return_address, _]) = SETUPCALL.recognise(&code[address..]) {
            pending.push(return_address as u16);
        } else if let Some([target, _]) = JMP.recognise(&code[address..]) {
            let call = pending.pop_if(|_| saves_context(code, target as usize));
            branches[address + JMP.length() - 1] = call.map_or(Branch::Jump, |return_address| {
                Branch::Call { return_address }
            });
        }
    }
    branches
}

fn saves_context(code: &[Word], routine: usize) -> bool {
    code.get(routine..)
        .and_then(|start| SAVECTX.recognise(start))
        .is_some()
}

pub type Notes = Vec<(Range<Address>, &'static str)>;

/// Divides the stack, which is `in_use`, between the main program and `calls`.
pub fn frames(
    memory: &[Word],
    in_use: Range<Address>,
    calls: &[Call],
    pc: Address,
) -> (Vec<StackFrame>, Notes) {
    let mut frames = vec![StackFrame {
        addresses: in_use.clone(),
        routine: None,
    }];
    let mut notes = Notes::new();
    let mut floor = in_use.start;
    for call in calls {
        // The `BR` popped its target, and the routine's first push took that place.
        let saved_display = call.stack_pointer - 1;
        let holds_return = |&at: &Address| memory[at as usize + 1] == call.return_address as Word;
        let mut candidates = (floor..saved_display.saturating_sub(1))
            .rev()
            .filter(holds_return);
        floor = floor.max(saved_display);
        // An argument may equal the return address by chance, but hardly after an UNDEFINED word.
        let awaiting_result = candidates
            .clone()
            .find(|&at| memory[at as usize] == UNDEFINED);
        let Some(result) = awaiting_result
            .or_else(|| candidates.next())
            .filter(|&at| at < in_use.end)
        else {
            continue;
        };

        if let Some(caller) = frames.last_mut() {
            caller.addresses.end = result;
        }
        frames.push(StackFrame {
            addresses: result..in_use.end,
            routine: Some(call.target),
        });
        notes.push((result..result + 1, "result"));
        notes.push((result + 1..result + 2, "return address"));
        notes.push((result + 2..saved_display, "arguments"));
        if saves_context(memory, call.target as usize) && pc != call.target {
            notes.push((saved_display..saved_display + 1, "saved display"));
        }
    }
    notes.retain(|(addresses, _)| !addresses.is_empty() && addresses.end <= in_use.end);
    (frames, notes)
}
