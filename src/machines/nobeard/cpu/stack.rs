//! The stack, for the debugger to draw. The machine has no calls, so it is always one frame.

use super::state::State;
use crate::machine::{Address, Growth, StackFrame, StackLink, StackView};
use crate::machines::nobeard::isa::{FRAME_HEADER, MEMORY_SIZE, WORD};
use crate::machines::nobeard::registers::{FP, TOP};
use std::ops::Range;

pub fn view(state: &State) -> StackView {
    let registers = state.registers;
    // The registers may point anywhere. A `top` that has gone below 0 counts as negative.
    let start = registers.fp.min(MEMORY_SIZE as Address);
    let after_top = registers.top.wrapping_add(WORD) as i32;
    let end = after_top.clamp(start as i32, MEMORY_SIZE as i32) as Address;

    let housekeeping = (start + WORD).min(end);
    let variables = (start + FRAME_HEADER).min(end);
    let operands = registers.operands_start().clamp(start, end);
    let mut notes = vec![
        (start..housekeeping, "static link"),
        (housekeeping..variables, "housekeeping"),
        (variables..operands, "variables"),
        (operands..end, "operands"),
    ];
    notes.retain(|(addresses, _)| !addresses.is_empty());

    StackView {
        growth: Growth::Up,
        frames: vec![StackFrame {
            addresses: start..end,
            routine: None,
        }],
        pointers: vec![(FP, registers.fp), (TOP, registers.top)],
        notes,
        links: Vec::from_iter(static_link(state, start..end)),
    }
}

/// The outermost frame has no other round it, and its link is still 0.
fn static_link(state: &State, frame: Range<Address>) -> Option<StackLink> {
    let bytes = state.data.get(frame.start as usize..frame.end as usize)?;
    let from = frame.start;
    let to = Address::from_le_bytes(*bytes.first_chunk()?);
    (to != 0).then_some(StackLink { from, to })
}
