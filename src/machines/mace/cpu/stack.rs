//! The stack. MACE has none of its own: any register that `JSR` names is a stack pointer.

use super::State;
use crate::machine::{Address, Growth, Region, RegionKind, StackFrame, StackView};
use crate::machines::mace::isa::{Instruction, MEMORY_WORDS, Operation, Register, Unary};

/// The program's stack pointer, and its value while the stack is empty.
fn find(state: &State) -> Option<(Register, Address)> {
    let instructions = || state.image().iter().map(|&word| Instruction::decode(word));
    let pointer = instructions().find_map(|instruction| match instruction {
        Instruction::Unary {
            operation: Unary::Call,
            register,
            address,
        } if (address.cast_unsigned() as usize) < state.image_length => Some(register),
        _ => None,
    })?;
    let initial = instructions().find_map(|instruction| match instruction {
        Instruction::Binary {
            operation: Operation::Add,
            dest,
            source: Register::ZERO,
            immediate: value,
        }
        | Instruction::Unary {
            operation: Unary::MoveAddress,
            register: dest,
            address: value,
        } if dest == pointer => Some(value.cast_unsigned()),
        _ => None,
    });
    let outermost = state
        .storage
        .calls
        .as_slice()
        .first()
        .map(|call| call.stack_pointer);
    let now = state.storage.register(pointer).cast_unsigned();
    let base = [initial, outermost, Some(now)]
        .into_iter()
        .flatten()
        .filter(|&at| at as usize <= MEMORY_WORDS)
        .max();
    Some((pointer, base?))
}

/// The memory between the image and the base of the stack.
pub fn region(state: &State) -> Option<Region> {
    let addresses = state.image_length as Address..find(state)?.1;
    (!addresses.is_empty()).then_some(Region {
        name: "stack",
        kind: RegionKind::Stack,
        addresses,
    })
}

pub fn view(state: &State) -> Option<StackView> {
    let (pointer, base) = find(state)?;
    let calls = state.storage.calls.as_slice();
    let value = state.storage.register(pointer).cast_unsigned();
    let is_set = value <= base && (value > 0 || !calls.is_empty());
    let top = if is_set { value } else { base };

    let mut view = StackView {
        growth: Growth::Down,
        frames: Vec::new(),
        pointers: Vec::new(),
        notes: Vec::new(),
    };
    view.pointers.extend(is_set.then_some((pointer.0, top)));
    let (mut end, mut routine) = (base, None);
    for call in calls {
        let start = call.stack_pointer.clamp(top, end);
        view.frames.push(StackFrame {
            addresses: start..end,
            routine,
        });
        if start == call.stack_pointer && start > top {
            view.notes.push((start - 1..start, "return address"));
        }
        (end, routine) = (start, Some(call.target));
    }
    view.frames.push(StackFrame {
        addresses: top..end,
        routine,
    });
    Some(view)
}
