//! The stack, for the debugger to draw.
//!
//! A routine moves `sp` down to make its frame, so a frame reaches from where `sp` was at its call
//! to where it is at the next call. Where it saves `ra` is its own choice, so that is searched for.

use super::state::Storage;
use crate::machine::{Address, Call, Growth, StackFrame, StackLink, StackView};
use crate::machines::riscv::isa::Width;
use crate::machines::riscv::memory_map::{FIRST_STACK_POINTER, MOST_STACK_BYTES, STACK_END};
use crate::machines::riscv::registers::Register;
use std::ops::Range;

const WORD: Address = Width::Word.bytes() as Address;
/// How many words at the high end of a frame are searched for the return address.
const WORDS_SEARCHED: usize = 32;

/// From `sp` upwards. Empty if a program uses `sp` for something else, or for a stack of its own.
#[inline(always)]
pub fn in_use(storage: &Storage) -> Range<Address> {
    let pointer = storage.stack_pointer();
    if (STACK_END - MOST_STACK_BYTES..=STACK_END).contains(&pointer) {
        pointer..STACK_END
    } else {
        0..0
    }
}

pub fn view(storage: &Storage) -> Option<StackView> {
    let used = in_use(storage);
    if used.end != STACK_END {
        return None;
    }
    // Room that is reserved but not yet touched has no memory to show.
    let top = used.start.max(storage.memory.stack_addresses().start);
    let mut view = StackView {
        growth: Growth::Down,
        frames: Vec::new(),
        pointers: vec![(Register::SP.0, used.start)],
        notes: Vec::new(),
        links: Vec::new(),
    };
    let frame_pointer = storage.get(Register::FP).cast_unsigned();
    if (top..STACK_END).contains(&frame_pointer) {
        view.pointers.push((Register::FP.0, frame_pointer));
    }

    let mut frame_end = FIRST_STACK_POINTER.max(top);
    let mut maker = None;
    for call in storage.calls.as_slice() {
        let frame_start = call.stack_pointer.clamp(top, frame_end);
        add_frame(&mut view, frame_start..frame_end, maker, storage);
        frame_end = frame_start;
        maker = Some(call);
    }
    add_frame(&mut view, top..frame_end, maker, storage);
    if (top..STACK_END).contains(&frame_pointer) {
        link_frames(&mut view, storage);
    }
    Some(view)
}

/// By convention a frame pointer holds the high end of its frame, and each callee saves it.
fn link_frames(view: &mut StackView, storage: &Storage) {
    for [caller, callee] in view.frames.array_windows() {
        let to = caller.addresses.end;
        if let Some(from) = find_word(to, &callee.addresses, storage) {
            view.notes.push((from..from + WORD, "caller's s0"));
            view.links.push(StackLink { from, to });
        }
    }
}

/// `maker` is the call that the frame belongs to. The main program's has none.
fn add_frame(
    view: &mut StackView,
    addresses: Range<Address>,
    maker: Option<&Call>,
    storage: &Storage,
) {
    if let Some(call) = maker
        && let Some(saved_at) = find_word(call.return_address, &addresses, storage)
    {
        view.notes
            .push((saved_at..saved_at + WORD, "return address"));
    }
    view.frames.push(StackFrame {
        addresses,
        routine: maker.map(|call| call.target),
    });
}

fn find_word(wanted: Address, frame: &Range<Address>, storage: &Storage) -> Option<Address> {
    let highest_first = (frame.start..=frame.end - WORD)
        .rev()
        .step_by(WORD as usize);
    let mut searched = highest_first.take(WORDS_SEARCHED);
    searched.find(|&address| storage.memory.read(address, Width::Word) == Some(wanted))
}
