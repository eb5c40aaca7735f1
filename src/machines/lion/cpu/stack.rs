//! The stack, cut into frames by the calls in progress.

use super::state::State;
use crate::machine::{Address, Growth, StackFrame, StackView};
use crate::machines::lion::devices;
use crate::machines::lion::isa::{BP, MEMORY_WORDS, SP, Word};

const END_OF_MEMORY: Address = MEMORY_WORDS as Address;

/// The stack grows down from 0, which is to say from the end of memory.
fn unwrapped(pointer: Address) -> Address {
    if pointer == 0 { END_OF_MEMORY } else { pointer }
}

pub fn view(state: &State) -> StackView {
    let State { processor, memory } = state;
    let calls = processor.calls.as_slice();
    let [top, base] = [SP, BP].map(|register| unwrapped(processor.register(register).into()));
    // Of a stack that the program has moved below the devices, only the part since the first call is known.
    let outermost = calls
        .first()
        .map_or(top, |call| unwrapped(call.stack_pointer));
    let bottom = if outermost >= devices::ALL.end.into() {
        END_OF_MEMORY
    } else {
        outermost.max(top)
    };

    let (mut frames, mut notes) = (Vec::new(), Vec::new());
    let mut end = bottom;
    let owners = [None].into_iter().chain(calls.iter().map(Some));
    let starts = calls
        .iter()
        .map(|call| unwrapped(call.stack_pointer))
        .chain([top]);
    for (owner, start) in owners.zip(starts) {
        let addresses = start.clamp(top, end)..end;
        end = addresses.start;
        // A routine saves `$ra` where it likes, but early: the first cell that holds its value is the one.
        let holds_return = |&at: &Address| {
            owner.is_some_and(|call| call.return_address == Address::from(memory.peek(at as Word)))
        };
        notes.extend(
            addresses
                .clone()
                .rev()
                .find(holds_return)
                .map(|at| (at..at + 1, "return address")),
        );
        frames.push(StackFrame {
            addresses,
            routine: owner.map(|call| call.target),
        });
    }
    let mut pointers = vec![(SP, top)];
    if base != END_OF_MEMORY && (top..=bottom).contains(&base) {
        pointers.push((BP, base));
        // By convention `$bp` points at the saved `$bp` of the frame before, and so on down to a 0.
        let saved_at = |at: Address| unwrapped(memory.peek(at as Word).into());
        let chain = std::iter::successors(Some(base), |&at| Some(saved_at(at)));
        let links = chain.take_while(|&at| at < outermost.min(bottom) && saved_at(at) > at);
        notes.extend(links.map(|at| (at..at + 1, "caller's $bp")));
    }
    StackView {
        growth: Growth::Down,
        frames,
        pointers,
        notes,
    }
}
