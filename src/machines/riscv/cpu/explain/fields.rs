//! Cuts an instruction's word into the fields that the specification draws.

use crate::machine::{BitField, Bits};
use crate::machines::riscv::isa::{Form, ImmediatePiece, Instruction};
use std::cmp::Reverse;

/// From the most significant.
pub fn split(instruction: Instruction) -> Vec<BitField> {
    let row = instruction.operation.row();
    let form = row.form;
    let mut cutter = Cutter {
        word: instruction.encode(),
        fields: Vec::new(),
    };
    cutter.cut("opcode", 0, 7, kind_of(form, row.mnemonic));
    if form == Form::System {
        cutter.cut("unused", 7, 13, "");
        cutter.cut("funct12", 20, 12, row.mnemonic);
    }
    if form.has_rd() {
        cutter.cut("rd", 7, 5, instruction.rd);
    }
    if form.has_rs1() {
        cutter.cut("funct3", 12, 3, row.mnemonic);
        cutter.cut("rs1", 15, 5, instruction.rs1);
    }
    if form.has_rs2() {
        cutter.cut("rs2", 20, 5, instruction.rs2);
    }
    if let Form::Register | Form::Shift = form {
        cutter.cut("funct7", 25, 7, row.mnemonic);
    }
    for piece in form.immediate_pieces() {
        let meaning = meaning_of(piece, instruction);
        cutter.cut(piece.name, piece.lowest_in_word, piece.width, meaning);
    }
    cutter.fields.sort_by_key(|(lowest, _)| Reverse(*lowest));
    cutter.fields.into_iter().map(|(_, field)| field).collect()
}

struct Cutter {
    word: Bits,
    /// Each with the number of its lowest bit.
    fields: Vec<(u8, BitField)>,
}

impl Cutter {
    fn cut(&mut self, name: &'static str, lowest: u8, width: u8, meaning: impl ToString) {
        let field = BitField {
            name,
            width,
            value: (self.word >> lowest) & ((1 << width) - 1),
            meaning: meaning.to_string(),
        };
        self.fields.push((lowest, field));
    }
}

/// What the opcode alone says.
const fn kind_of(form: Form, mnemonic: &'static str) -> &'static str {
    match form {
        Form::Register => "on registers",
        Form::Immediate | Form::Shift => "on immediate",
        Form::Load => "load",
        Form::Store => "store",
        Form::Branch => "branch",
        Form::System => "system",
        Form::Upper | Form::Jump | Form::JumpRegister => mnemonic,
    }
}

/// What these bits add to the immediate, so that the pieces' meanings sum to it.
fn meaning_of(piece: &ImmediatePiece, instruction: Instruction) -> String {
    let form = instruction.operation.form();
    let immediate = instruction.immediate;
    if form == Form::Upper {
        return format!("{immediate:#X}");
    }
    let from_here_up = immediate >> piece.lowest_in_number;
    let has_sign_bit = piece.lowest_in_word + piece.width == 32;
    let own_bits = if has_sign_bit {
        from_here_up
    } else {
        from_here_up & ((1 << piece.width) - 1)
    };
    let share = own_bits << piece.lowest_in_number;
    if form.immediate_pieces().len() == 1 {
        share.to_string()
    } else {
        format!("{share:+}")
    }
}
