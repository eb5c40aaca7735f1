//! Finds where a LanCE compiler's code indexes an array.
//!
//! ACSE and our own compiler both label an array `_name`, and reach an element in three steps:
//!
//! ```text
//! MOVA R1 _v        the start
//! ADD  R1 R1 R2     plus the index, which may also be an immediate
//! ADD  R3 R0 (R1)   the element
//! ```
//!
//! Other instructions may stand between them. Without the third step the sum may be a mere limit
//! for a loop, so it is not marked.

use crate::machine::{Address, Flow, Image, LabelKind, Labels, Location, Subscript, Term};
use crate::machines::mace::isa::{Instruction, Operation, Register, Unary};

/// The first `instruction_count` words of `image` are its code.
pub fn find(image: &Image, instruction_count: usize, labels: &Labels) -> Vec<Subscript> {
    let code = &image.code()[..instruction_count];
    let code: Vec<Instruction> = code.iter().copied().map(Instruction::decode).collect();
    let mut subscripts = Vec::new();
    for (index, &instruction) in code.iter().enumerate() {
        let Instruction::Unary {
            operation: Unary::MoveAddress,
            register,
            address,
        } = instruction
        else {
            continue;
        };
        let start = address.cast_unsigned();
        let Some(array) = array_at(labels, start) else {
            continue;
        };
        let Some(sum) = find_sum(&code, index, register) else {
            continue;
        };
        subscripts.push(Subscript {
            address: sum.index as Address,
            array: array.to_owned(),
            length: Some(labels.size_of_data_at(start, image)),
            element_size: 1,
            start: Term::constant(start.into()),
            distance: sum.distance,
        });
    }
    subscripts.sort_by_key(|subscript| subscript.address);
    subscripts
}

fn array_at(labels: &Labels, start: Address) -> Option<&str> {
    let label = labels.all_at(start).next()?;
    if label.kind != LabelKind::Data {
        return None;
    }
    label.name.strip_prefix('_')
}

/// The instruction that adds an index to an array's start.
struct Sum {
    index: usize,
    distance: Term,
}

/// The instruction at `index` has put the start of an array into `start`.
fn find_sum(code: &[Instruction], index: usize, start: Register) -> Option<Sum> {
    let sum_index = next_mention(code, index, start)?;
    let distance = distance_added(code[sum_index], start)?;
    let pointer = code[sum_index].defines()?;
    let use_index = next_mention(code, sum_index, pointer)?;
    if !goes_through(code[use_index], pointer) {
        return None;
    }
    Some(Sum {
        index: sum_index,
        distance,
    })
}

/// The next instruction that reads or writes `register`, unless a jump comes first.
fn next_mention(code: &[Instruction], after: usize, register: Register) -> Option<usize> {
    for (index, instruction) in code.iter().enumerate().skip(after + 1) {
        let is_read = instruction.uses().any(|used| used == register);
        if is_read || instruction.defines() == Some(register) {
            return Some(index);
        }
        if instruction.flow(index as Address) != Flow::Next {
            return None;
        }
    }
    None
}

/// What `instruction` adds to `start`, if that is what it does.
fn distance_added(instruction: Instruction, start: Register) -> Option<Term> {
    match instruction {
        Instruction::Binary {
            operation: Operation::Add,
            source,
            immediate,
            ..
        } if source == start => Some(Term::constant(immediate.into())),
        Instruction::Ternary {
            operation: Operation::Add,
            first,
            second,
            ..
        } if first == start => {
            let base = second.register.0;
            if second.indirect {
                Some(Term::at(Location::Relative { base, offset: 0 }))
            } else {
                Some(Term::at(Location::Register(base)))
            }
        }
        _ => None,
    }
}

fn goes_through(instruction: Instruction, pointer: Register) -> bool {
    let Instruction::Ternary { dest, second, .. } = instruction else {
        return false;
    };
    let is_written = dest.indirect && dest.register == pointer;
    let is_read = second.indirect && second.register == pointer;
    is_written || is_read
}
