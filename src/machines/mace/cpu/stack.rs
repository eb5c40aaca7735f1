//! The stack, for the debugger to draw.
//!
//! MACE has no stack of its own: any register that `JSR` names is a stack pointer. So the program's
//! code is searched for that register, and for the value that it starts with. The stack grows
//! down from there.

use super::state::State;
use crate::machine::{Address, Growth, Region, RegionKind, StackFrame, StackView};
use crate::machines::mace::isa::{Instruction, MEMORY_WORDS, Operation, Register, Unary};

struct Stack {
    pointer: Register,
    /// The pointer's value while the stack is empty.
    base: Address,
}

/// The memory between the image and the base of the stack.
pub fn region(state: &State) -> Option<Region> {
    let stack = find(state)?;
    let addresses = state.image_length as Address..stack.base;
    if addresses.is_empty() {
        return None;
    }
    Some(Region {
        name: "stack",
        kind: RegionKind::Stack,
        addresses,
    })
}

pub fn view(state: &State) -> Option<StackView> {
    let stack = find(state)?;
    let calls = state.storage.calls.as_slice();
    let mut view = StackView {
        growth: Growth::Down,
        frames: Vec::new(),
        pointers: Vec::new(),
        notes: Vec::new(),
        links: Vec::new(),
    };

    // Until the program sets the pointer, it is 0, and the stack is shown empty.
    let pointer_value = state.storage.register(stack.pointer).cast_unsigned();
    let is_set = pointer_value > 0 || !calls.is_empty();
    let mut top = stack.base;
    if is_set && pointer_value <= stack.base {
        top = pointer_value;
        view.pointers.push((stack.pointer.0, top));
    }

    // Each call closes its caller's frame, and opens the next with the return address.
    let mut frame_end = stack.base;
    let mut routine = None;
    for call in calls {
        let frame_start = call.stack_pointer.clamp(top, frame_end);
        view.frames.push(StackFrame {
            addresses: frame_start..frame_end,
            routine,
        });
        let is_still_on_stack = frame_start == call.stack_pointer && frame_start > top;
        if is_still_on_stack {
            let pushed = frame_start - 1..frame_start;
            view.notes.push((pushed, "return address"));
        }
        frame_end = frame_start;
        routine = Some(call.target);
    }
    view.frames.push(StackFrame {
        addresses: top..frame_end,
        routine,
    });
    Some(view)
}

/// The base is the highest value within the memory that the pointer is known to have.
fn find(state: &State) -> Option<Stack> {
    let pointer = find_pointer(state)?;
    let mut values = vec![state.storage.register(pointer).cast_unsigned()];
    if let Some(initial) = initial_value(state, pointer) {
        values.push(initial.cast_unsigned());
    }
    if let Some(outermost) = state.storage.calls.as_slice().first() {
        values.push(outermost.stack_pointer);
    }
    values.retain(|&value| value as usize <= MEMORY_WORDS);
    let base = values.into_iter().max()?;
    Some(Stack { pointer, base })
}

/// The register of the first `JSR`. One that leaves the image is likely data that looks like code.
fn find_pointer(state: &State) -> Option<Register> {
    for &word in state.image() {
        if let Instruction::Unary {
            operation: Unary::Call,
            register,
            address,
        } = Instruction::decode(word)
            && (address.cast_unsigned() as usize) < state.image_length
        {
            return Some(register);
        }
    }
    None
}

/// The constant of the first `ADDI pointer R0 #n` or `MOVA pointer n`.
fn initial_value(state: &State, pointer: Register) -> Option<i32> {
    for &word in state.image() {
        match Instruction::decode(word) {
            Instruction::Binary {
                operation: Operation::Add,
                dest,
                source: Register::ZERO,
                immediate,
            } if dest == pointer => return Some(immediate),
            Instruction::Unary {
                operation: Unary::MoveAddress,
                register,
                address,
            } if register == pointer => return Some(address),
            _ => {}
        }
    }
    None
}
