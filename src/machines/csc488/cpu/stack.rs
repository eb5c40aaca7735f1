//! Divides the stack into frames, for the debugger to draw.
//!
//! A call that is made with the macros leaves this frame, from its lowest address up:
//!
//! ```text
//! result | return address | arguments ... | saved display | variables ...
//! ```
//!
//! The routine's display register points at the variables. Nothing records how many arguments there
//! are, so the start of a frame is found by searching down for its return address.

use super::convention::saves_context;
use super::state::State;
use crate::machine::{Address, Call, Growth, RegisterId, StackFrame, StackLink, StackView};
use crate::machines::csc488::isa::{UNDEFINED, Word};
use crate::machines::csc488::registers::{self, MSP};
use std::ops::Range;

pub fn view(state: &State) -> StackView {
    let bottom = state.bottom as Address;
    let top = state
        .registers
        .msp
        .clamp(state.bottom, state.edition.memory_size) as Address;
    let main_frame = StackFrame {
        addresses: bottom..top,
        routine: None,
    };
    let mut view = StackView {
        growth: Growth::Up,
        frames: vec![main_frame],
        pointers: Vec::new(),
        notes: Vec::new(),
        links: Vec::new(),
    };

    for register in MSP..registers::of(state.edition).len() as RegisterId {
        let address = state.register(register);
        if (bottom..=top).contains(&address) {
            view.pointers.push((register, address));
        }
    }

    // A frame starts above the arguments of the call before it.
    let mut floor = bottom;
    for call in state.control.calls.as_slice() {
        let saved_display = saved_display_of(call);
        if let Some(start) = find_frame(&*state.memory, floor..saved_display, call)
            && start < top
        {
            add_frame(&mut view, start..top, call, state);
        }
        floor = floor.max(saved_display);
    }
    view.notes
        .retain(|(addresses, _)| !addresses.is_empty() && addresses.end <= top);
    view.links
        .retain(|link| link.from < top && (bottom..=top).contains(&link.to));
    view
}

/// The `BR` popped its target, and the routine's first push took that place.
fn saved_display_of(call: &Call) -> Address {
    call.stack_pointer - 1
}

/// The address of the result of `call`. Both it and the return address lie in `within`.
fn find_frame(memory: &[Word], within: Range<Address>, call: &Call) -> Option<Address> {
    let mut highest_match = None;
    for start in (within.start..within.end.saturating_sub(1)).rev() {
        if memory[start as usize + 1] != call.return_address as Word {
            continue;
        }
        // An argument may equal the return address by chance, but hardly after an UNDEFINED word.
        if memory[start as usize] == UNDEFINED {
            return Some(start);
        }
        if highest_match.is_none() {
            highest_match = Some(start);
        }
    }
    highest_match
}

/// Takes `addresses` from the innermost frame, and gives them to `call`.
fn add_frame(view: &mut StackView, addresses: Range<Address>, call: &Call, state: &State) {
    let result = addresses.start;
    let return_address = result + 1;
    let arguments = result + 2;
    let saved_display = saved_display_of(call);

    if let Some(caller) = view.frames.last_mut() {
        caller.addresses.end = result;
    }
    view.frames.push(StackFrame {
        addresses,
        routine: Some(call.target),
    });

    let notes = &mut view.notes;
    notes.push((result..return_address, "result"));
    notes.push((return_address..arguments, "return address"));
    notes.push((arguments..saved_display, "arguments"));
    let routine = call.target as usize;
    let has_begun = state.registers.pc != routine;
    if has_begun && saves_context(&*state.memory, routine) {
        notes.push((saved_display..saved_display + 1, "saved display"));
        if let Some(&saved) = state.memory.get(saved_display as usize)
            && let Ok(to) = Address::try_from(saved)
        {
            let from = saved_display;
            view.links.push(StackLink { from, to });
        }
    }
}
