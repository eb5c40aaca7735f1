//! The first pass: gives each statement and each label its address.

use crate::machine::{Address, Space};
use crate::machines::riscv::asm::statement::{Content, Statement, Unit};
use crate::machines::riscv::isa::INSTRUCTION_BYTES;
use crate::machines::riscv::memory_map::{MOST_PROGRAM_BYTES, TEXT_START};
use crate::source::Report;
use std::ops::Range;

pub struct Placement<'u, 'a> {
    /// In order of address.
    pub statements: Vec<Placed<'u, 'a>>,
    /// Where each label is, and in which section. `None` for a `1f` with no `1:` after it.
    pub labels: Vec<Option<(Address, Space)>>,
}

pub struct Placed<'u, 'a> {
    pub statement: &'u Statement<'a>,
    pub section: Space,
    pub addresses: Range<Address>,
}

/// `None` if the program is too large.
pub fn place<'u, 'a>(unit: &'u Unit<'a>, report: &mut Report) -> Option<Placement<'u, 'a>> {
    let mut placement = Placement {
        statements: Vec::new(),
        labels: vec![None; unit.label_count],
    };
    let mut address = TEXT_START;
    for (section, statements) in [(Space::Code, &unit.text), (Space::Data, &unit.data)] {
        for statement in statements {
            let end = address.saturating_add(size_of(&statement.content, address));
            if end - TEXT_START > MOST_PROGRAM_BYTES {
                let message = format!("this does not fit: the limit is {MOST_PROGRAM_BYTES} bytes");
                report.error(statement.span, message);
                return None;
            }
            if let Content::Label(id) = statement.content {
                placement.labels[id] = Some((address, section));
            }
            placement.statements.push(Placed {
                statement,
                section,
                addresses: address..end,
            });
            address = end;
        }
    }
    Some(placement)
}

/// In bytes, if it stands at `address`.
fn size_of(content: &Content, address: Address) -> u32 {
    match content {
        Content::Label(_) => 0,
        Content::Instruction(_) | Content::Address(_) => INSTRUCTION_BYTES,
        Content::Bytes(bytes) => bytes.len() as u32,
        Content::Zeros(count) => *count,
        Content::Padding { multiple, .. } => address.next_multiple_of(*multiple) - address,
    }
}
