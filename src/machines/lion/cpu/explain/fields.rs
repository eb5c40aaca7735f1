//! An instruction's 32 bits, cut into fields for the debugger to draw.

use super::explainer::Explainer;
use crate::machine::BitField;
use crate::machines::lion::isa::{Encoding, Field};
use std::cmp::Reverse;

/// A field that the instruction uses, and what its bits stand for.
pub struct NamedField {
    field: Field,
    meaning: String,
}

impl NamedField {
    pub fn new(field: Field, meaning: String) -> Self {
        Self { field, meaning }
    }
}

impl Explainer<'_> {
    pub fn named_fields(&self) -> Vec<NamedField> {
        let definition = self.instruction.opcode.definition();
        let mut fields = Vec::new();
        match definition.encoding {
            Encoding::OpcodeField(_) => {
                fields.push(NamedField::new(Field::OPCODE, self.mnemonic()));
            }
            Encoding::FuncField(_) => {
                fields.push(NamedField::new(Field::OPCODE, "ALU".to_owned()));
                fields.push(NamedField::new(Field::FUNC, self.mnemonic()));
            }
        }
        for &operand in definition.operands {
            fields.push(NamedField::new(operand.field(), self.name(operand)));
        }
        fields
    }
}

/// Puts the fields in order, highest bits first, with an unused one in each gap.
pub fn with_gaps(mut named_fields: Vec<NamedField>, bits: u32) -> Vec<BitField> {
    named_fields.sort_by_key(|named| Reverse(named.field.lowest_bit));
    let mut shown = Vec::new();
    // The bits from this one up have been shown.
    let mut lowest_shown = u32::BITS as u8;
    for NamedField { field, meaning } in named_fields {
        let field_end = field.lowest_bit + field.width;
        if field_end < lowest_shown {
            shown.push(gap(field_end, lowest_shown, bits));
        }
        shown.push(bit_field(field, meaning, bits));
        lowest_shown = field.lowest_bit;
    }
    if lowest_shown > 0 {
        shown.push(gap(0, lowest_shown, bits));
    }
    shown
}

/// The unused bits from `lowest_bit` up to just below `end`.
fn gap(lowest_bit: u8, end: u8, bits: u32) -> BitField {
    let field = Field {
        name: "unused",
        lowest_bit,
        width: end - lowest_bit,
    };
    bit_field(field, String::new(), bits)
}

fn bit_field(field: Field, meaning: String, bits: u32) -> BitField {
    BitField {
        name: field.name,
        width: field.width,
        value: field.of(bits),
        meaning,
    }
}
