//! The stack, cut into frames by the calls in progress.
//!
//! A stack frame is the words that one call has pushed. The stack grows down, so its *top* is its
//! lowest address, and its *bottom* is just past its highest. Each call noted `$sp` as it was made,
//! and that is where the caller's frame ends and the new one begins.

use super::memory::Memory;
use super::state::State;
use crate::machine::{Address, Call, Growth, StackFrame, StackLink, StackView};
use crate::machines::lion::devices;
use crate::machines::lion::isa::{MEMORY_WORDS, Word};
use crate::machines::lion::registers::{BP, SP};
use std::ops::Range;

const END_OF_MEMORY: Address = MEMORY_WORDS as Address;

/// Where the stack is, unless the program moves it: everything above the devices.
pub const REGION: Range<Address> = (devices::ALL.end as Address)..END_OF_MEMORY;

#[inline(always)]
pub fn in_use(state: &State) -> Range<Address> {
    unwrapped(state.processor.register(SP).into())..END_OF_MEMORY
}

pub fn view(state: &State) -> StackView {
    let calls = state.processor.calls.as_slice();
    let top = unwrapped(state.processor.register(SP).into());
    let base = unwrapped(state.processor.register(BP).into());
    let top_at_first_call = match calls.first() {
        Some(call) => unwrapped(call.stack_pointer),
        None => top,
    };
    // Of a stack that the program has moved below the devices, only the part since the first call
    // is known.
    let bottom = if top_at_first_call >= REGION.start {
        END_OF_MEMORY
    } else {
        top_at_first_call.max(top)
    };
    let frames = cut_into_frames(calls, top, bottom);

    let mut notes = Vec::new();
    // The first frame is the main program's, which no call made.
    for (call, frame) in calls.iter().zip(&frames[1..]) {
        if let Some(address) = find_return_address(&state.memory, call, frame) {
            notes.push((address..address + 1, "return address"));
        }
    }

    let mut pointers = vec![(SP, top)];
    let mut links = Vec::new();
    let base_is_in_stack = base != END_OF_MEMORY && (top..=bottom).contains(&base);
    if base_is_in_stack {
        pointers.push((BP, base));
        for address in saved_base_pointers(&state.memory, base, top_at_first_call) {
            notes.push((address..address + 1, "caller's $bp"));
            let to = unwrapped(pointer_at(&state.memory, address));
            if to < bottom {
                links.push(StackLink { from: address, to });
            }
        }
    }
    StackView {
        growth: Growth::Down,
        frames,
        pointers,
        notes,
        links,
    }
}

/// The stack grows down from 0, which is to say from the end of memory.
fn unwrapped(pointer: Address) -> Address {
    if pointer == 0 { END_OF_MEMORY } else { pointer }
}

/// A frame for the main program, and then one for each call.
fn cut_into_frames(calls: &[Call], top: Address, bottom: Address) -> Vec<StackFrame> {
    let mut frames = Vec::new();
    let mut routine = None;
    let mut end = bottom;
    for call in calls {
        // Whatever the program has done with `$sp`, frames stay in order and inside the stack.
        let start = unwrapped(call.stack_pointer).clamp(top, end);
        frames.push(StackFrame {
            addresses: start..end,
            routine,
        });
        routine = Some(call.target);
        end = start;
    }
    frames.push(StackFrame {
        addresses: top..end,
        routine,
    });
    frames
}

/// A routine saves `$ra` where it likes, but early: the first cell that holds its value is the one.
fn find_return_address(memory: &Memory, call: &Call, frame: &StackFrame) -> Option<Address> {
    let mut in_order_of_pushing = frame.addresses.clone().rev();
    in_order_of_pushing.find(|&address| pointer_at(memory, address) == call.return_address)
}

/// By convention `$bp` points at the saved `$bp` of the frame before, and so on down to a 0. This
/// follows that chain from `base`, for as long as it leads to higher addresses and is below `end`.
fn saved_base_pointers(memory: &Memory, base: Address, end: Address) -> Vec<Address> {
    let mut addresses = Vec::new();
    let mut address = base;
    while address < end {
        let callers_base = unwrapped(pointer_at(memory, address));
        if callers_base <= address {
            break;
        }
        addresses.push(address);
        address = callers_base;
    }
    addresses
}

fn pointer_at(memory: &Memory, address: Address) -> Address {
    memory.peek(address as Word).into()
}
