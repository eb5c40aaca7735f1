//! Translates `put`.
//!
//! `out` takes the value and the width from the stack, and for a string also its length in bytes.
//! The language cuts a string to its width, which `out` never does. So most of this file works out
//! a shorter length to give it.

use super::generator::{Generator, POINTER, Temporary};
use crate::machines::nobeard::isa::{Opcode, relation, transfer};
use crate::machines::nobeard::lang::assembly::Label;
use crate::machines::nobeard::lang::tree::{Expression, Form};
use crate::machines::nobeard::lang::types::Type;

/// The pointer, under the name of what is loaded through it.
const NEXT_BYTE: Temporary = Temporary::new(POINTER.index, "the next byte");
const WIDTH: Temporary = Temporary::new(1, "width");
const CHARACTERS_LEFT: Temporary = Temporary::new(2, "characters left");

/// Dividing a byte by this leaves its top two bits. The machine has no shift.
const TOP_TWO_BITS: u32 = 64;
/// In UTF-8, a byte with these top two bits continues a character.
const CONTINUATION: u32 = 0b10;

impl Generator<'_> {
    pub fn put(&mut self, value: &Expression, width: Option<&Expression>) {
        self.push_value(value);
        match value.of_type {
            Type::Array { length, .. } => {
                self.push_length_and_width(value, length, width);
                self.out.with(Opcode::Out, transfer::STRING);
            }
            Type::CHAR => {
                self.push_width(width);
                self.out.with(Opcode::Out, transfer::CHARACTER);
            }
            Type::Scalar(_) => {
                self.push_width(width);
                self.out.with(Opcode::Out, transfer::INTEGER);
            }
        }
    }

    /// A width of 0 asks for no padding.
    fn push_width(&mut self, width: Option<&Expression>) {
        match width {
            Some(width) => self.push_value(width),
            None => self.out.literal(0),
        }
    }

    /// Pushes how many of the string's `length` bytes are to be printed, and then the width.
    fn push_length_and_width(
        &mut self,
        string: &Expression,
        length: u32,
        width: Option<&Expression>,
    ) {
        let Some(width) = width else {
            self.out.literal(length);
            self.push_width(None);
            return;
        };
        // Text only enters a program through its strings, so if they are all ASCII then every
        // character is one byte.
        let is_ascii = self.unit.strings.is_ascii();
        if is_ascii && let Form::Constant(constant) = width.form {
            let known_width = u32::from(constant);
            self.out.literal(length.min(known_width));
            self.out.literal(known_width);
            return;
        }

        self.set(WIDTH, width);
        if is_ascii {
            self.push_bytes_within_width(length);
        } else {
            self.push_bytes_of_characters_within_width(string, length);
        }
        self.push_temporary(WIDTH);
    }

    /// Pushes the smaller of the width and `length`. `out` takes a negative length as 0.
    fn push_bytes_within_width(&mut self, length: u32) {
        let labels = self.out.new_label_group();
        let whole = labels.label("whole");
        let measured = labels.label("measured");

        self.push_temporary(WIDTH);
        self.jump_if(relation::AT_LEAST, length, whole);
        self.push_temporary(WIDTH);
        self.out.jump(Opcode::Jmp, measured);

        self.out.place(whole);
        self.out.literal(length);
        self.out.place(measured);
    }

    /// Pushes how many of the string's `length` bytes make up as many characters as the width
    /// allows. The code is a loop that moves the pointer along the string, a byte at a time.
    fn push_bytes_of_characters_within_width(&mut self, string: &Expression, length: u32) {
        let labels = self.out.new_label_group();
        let scan = labels.label("scan");
        let take = labels.label("take");
        let measured = labels.label("measured");

        self.set(POINTER, string);
        self.on_temporary(Opcode::La, CHARACTERS_LEFT);
        self.push_temporary(WIDTH);
        self.out.plain(Opcode::Sto);

        // Stop at the end of the string.
        self.out.place(scan);
        self.push_bytes_taken(string);
        self.jump_if(relation::EQUAL, length, measured);

        // A byte that continues a character is always taken.
        self.on_temporary(Opcode::Lci, NEXT_BYTE);
        self.out.literal(TOP_TWO_BITS);
        self.out.plain(Opcode::Div);
        self.jump_if(relation::EQUAL, CONTINUATION, take);

        // One that starts a character needs room for it.
        self.push_temporary(CHARACTERS_LEFT);
        self.jump_if(relation::AT_MOST, 0, measured);
        self.change_by_one(CHARACTERS_LEFT, Opcode::Sub);

        self.out.place(take);
        self.change_by_one(POINTER, Opcode::Add);
        self.out.jump(Opcode::Jmp, scan);

        self.out.place(measured);
        self.push_bytes_taken(string);
    }

    /// Pushes how far the pointer is from the start of the string.
    fn push_bytes_taken(&mut self, string: &Expression) {
        self.push_temporary(POINTER);
        self.push_value(string);
        self.out.plain(Opcode::Sub);
    }

    /// Pops a value, and jumps if it stands in `relation` to `constant`.
    fn jump_if(&mut self, relation: u8, constant: u32, target: Label) {
        self.out.literal(constant);
        self.out.with(Opcode::Rel, relation);
        self.out.jump(Opcode::Tjmp, target);
    }

    /// `operation` is `add` or `sub`.
    fn change_by_one(&mut self, counter: Temporary, operation: Opcode) {
        self.on_temporary(Opcode::La, counter);
        self.push_temporary(counter);
        self.out.literal(1);
        self.out.plain(operation);
        self.out.plain(Opcode::Sto);
    }

    fn push_temporary(&mut self, temporary: Temporary) {
        self.on_temporary(Opcode::Lv, temporary);
    }

    fn set(&mut self, temporary: Temporary, value: &Expression) {
        self.on_temporary(Opcode::La, temporary);
        self.push_value(value);
        self.out.plain(Opcode::Sto);
    }
}
