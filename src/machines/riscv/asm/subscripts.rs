//! Finds where a LanCE compiler's code indexes an array.
//!
//! ACSE 2 and our own compiler both label an array `l_name`, and reach an element in three steps:
//!
//! ```text
//! la  s2, l_v       the start
//! add s2, s2, s1    plus the index times four
//! lw  s2, 0(s2)     the element
//! ```
//!
//! Other instructions may stand between them. A constant index may be the offset of the load.

use crate::machine::{
    Address, Flow, Image, LabelKind, Labels, Listing, Location, Space, Subscript, Term,
};
use crate::machines::riscv::isa::{Form, Instruction, Operation};
use crate::machines::riscv::registers::Register;

/// What stands before a variable's name in its label.
pub const VARIABLE_PREFIX: &str = "l_";
const ELEMENT_BYTES: u32 = 4;
/// The steps are no further apart than this many instructions.
const FURTHEST_APART: usize = 32;

#[derive(Clone, Copy)]
struct Located {
    address: Address,
    instruction: Instruction,
}

pub fn find(image: &Image, assembly: &Listing, labels: &Labels) -> Vec<Subscript> {
    let mut code = Vec::new();
    for range in assembly.ranges() {
        let address = range.addresses.start;
        let cells = image.cells_from(Space::Code, address);
        if let Some(instruction) = Instruction::decode_cells(cells) {
            code.push(Located {
                address,
                instruction,
            });
        }
    }

    let mut subscripts = Vec::new();
    for (index, &[upper, lower]) in code.array_windows().enumerate() {
        if let Some(start) = address_made_by(upper, lower.instruction)
            && let Some(array) = array_at(labels, start)
            && let Some((address, distance)) = indexing(&code[index + 2..], lower.instruction.rd)
        {
            subscripts.push(Subscript {
                address,
                array: array.to_owned(),
                length: Some(labels.size_of_data_at(start, image) / ELEMENT_BYTES),
                element_size: ELEMENT_BYTES,
                start: Term::constant(start.into()),
                distance,
            });
        }
    }
    subscripts.sort_by_key(|subscript| subscript.address);
    subscripts
}

/// The address that `auipc` or `lui`, and then `addi`, leave in a register.
fn address_made_by(upper: Located, lower: Instruction) -> Option<Address> {
    let origin = match upper.instruction.operation {
        Operation::Auipc => upper.address,
        Operation::Lui => 0,
        _ => return None,
    };
    if lower.operation != Operation::Addi || lower.rs1 != upper.instruction.rd {
        return None;
    }
    let offset = (upper.instruction.immediate << 12).wrapping_add(lower.immediate);
    Some(origin.wrapping_add_signed(offset))
}

fn array_at(labels: &Labels, start: Address) -> Option<&str> {
    let mut here = labels.all_at(start);
    let label = here.find(|label| label.kind == LabelKind::Data)?;
    label.name.strip_prefix(VARIABLE_PREFIX)
}

/// Where `code` adds a distance to the array's start, which is in `start`, and that distance.
fn indexing(code: &[Located], start: Register) -> Option<(Address, Term)> {
    let index = next_mention(code, start)?;
    let Located {
        address,
        instruction,
    } = code[index];
    if goes_through(instruction, start) && instruction.immediate != 0 {
        return Some((address, Term::constant(instruction.immediate.into())));
    }
    if instruction.operation != Operation::Add || instruction.rs1 != start {
        return None;
    }
    // Without the third step the sum may be a mere limit for a loop.
    let rest = &code[index + 1..];
    let user = rest[next_mention(rest, instruction.rd)?].instruction;
    if !goes_through(user, instruction.rd) || user.immediate != 0 {
        return None;
    }
    Some((address, Term::at(Location::Register(instruction.rs2.0))))
}

/// The index of the first instruction that reads or writes `register`, unless a jump comes first.
fn next_mention(code: &[Located], register: Register) -> Option<usize> {
    for (index, next) in code.iter().enumerate().take(FURTHEST_APART) {
        let Instruction { rd, rs1, rs2, .. } = next.instruction;
        if [rd, rs1, rs2].contains(&register) {
            return Some(index);
        }
        if next.instruction.flow(next.address) != Flow::Next {
            return None;
        }
    }
    None
}

fn goes_through(instruction: Instruction, pointer: Register) -> bool {
    let is_access = matches!(instruction.operation.form(), Form::Load | Form::Store);
    is_access && instruction.rs1 == pointer
}
