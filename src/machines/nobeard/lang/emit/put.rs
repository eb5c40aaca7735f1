//! Translates `put`. The language cuts a string to its width, which `out 2` never does.

use super::Emitter;
use crate::machines::nobeard::isa::{Opcode, relation, transfer};
use crate::machines::nobeard::lang::tree::{Expression, Form, Type};

/// The temporaries that cutting a string uses, with their names.
type Temporary = (u32, &'static str);
const POINTER: Temporary = (0, "pointer");
const WIDTH: Temporary = (1, "width");
const LEFT: Temporary = (2, "characters left");

impl Emitter<'_> {
    pub(super) fn put(&mut self, value: &Expression, width: Option<&Expression>) {
        self.value(value);
        let kind = match (value.of_type, width) {
            (Type::Array(_, length), Some(width)) => return self.put_cut(value, length, width),
            (Type::Array(_, length), None) => {
                self.out.with(Opcode::Lit, length);
                transfer::STRING
            }
            (Type::CHAR, _) => transfer::CHARACTER,
            _ => transfer::INTEGER,
        };
        match width {
            Some(width) => self.value(width),
            None => self.out.with(Opcode::Lit, 0_u8),
        }
        self.out.with(Opcode::Out, kind);
    }

    /// The string's address is on the stack.
    fn put_cut(&mut self, string: &Expression, length: u32, width: &Expression) {
        // Text only enters a program through its strings, so without UTF-8 in them a character is a byte.
        let is_ascii = self.unit.strings.is_ascii();
        if let (Form::Constant(width), true) = (&width.form, is_ascii) {
            self.out.with(Opcode::Lit, length.min((*width).into()));
            self.out.with(Opcode::Lit, *width);
        } else {
            self.set(WIDTH, |emitter| emitter.value(width));
            if is_ascii {
                self.bytes_within_width(length)
            } else {
                self.characters_within_width(string, length)
            }
            self.get(WIDTH);
        }
        self.out.with(Opcode::Out, transfer::STRING);
    }

    /// Pushes the smaller of the width and `length`. `out 2` takes a negative length as 0.
    fn bytes_within_width(&mut self, length: u32) {
        let [whole, measured] = self.out.labels(["whole", "measured"]);
        self.get(WIDTH);
        self.jump_if(relation::AT_LEAST, length, &whole);
        self.get(WIDTH);
        self.out.jump(Opcode::Jmp, &measured);
        self.out.place(&whole);
        self.out.with(Opcode::Lit, length);
        self.out.place(&measured);
    }

    /// Pushes how many of the string's `length` bytes make up as many characters as the width allows.
    fn characters_within_width(&mut self, string: &Expression, length: u32) {
        let [scan, take, measured] = self.out.labels(["scan", "take", "measured"]);
        let bytes_taken = |emitter: &mut Self| {
            emitter.get(POINTER);
            emitter.value(string);
            emitter.out.plain(Opcode::Sub);
        };
        self.set(POINTER, |emitter| emitter.value(string));
        self.set(LEFT, |emitter| emitter.get(WIDTH));
        self.out.place(&scan);
        bytes_taken(self);
        self.jump_if(relation::EQUAL, length, &measured);
        // A byte whose top two bits are 10 continues a character.
        self.temporary(Opcode::Lci, POINTER.0, "the next byte");
        self.out.with(Opcode::Lit, 64_u8);
        self.out.plain(Opcode::Div);
        self.jump_if(relation::EQUAL, 2, &take);
        self.get(LEFT);
        self.jump_if(relation::AT_MOST, 0, &measured);
        self.count(LEFT, Opcode::Sub);
        self.out.place(&take);
        self.count(POINTER, Opcode::Add);
        self.out.jump(Opcode::Jmp, &scan);
        self.out.place(&measured);
        bytes_taken(self);
    }

    /// Jumps if the top of the stack stands in `relation` to `constant`.
    fn jump_if(&mut self, relation: u8, constant: u32, label: &str) {
        self.out.with(Opcode::Lit, constant);
        self.out.with(Opcode::Rel, relation);
        self.out.jump(Opcode::Tjmp, label);
    }

    /// Adds or subtracts 1.
    fn count(&mut self, counter: Temporary, direction: Opcode) {
        self.set(counter, |emitter| {
            emitter.get(counter);
            emitter.out.with(Opcode::Lit, 1_u8);
            emitter.out.plain(direction);
        });
    }

    fn get(&mut self, (index, name): Temporary) {
        self.temporary(Opcode::Lv, index, name);
    }

    fn set(&mut self, (index, name): Temporary, push_value: impl FnOnce(&mut Self)) {
        self.temporary(Opcode::La, index, name);
        push_value(self);
        self.out.plain(Opcode::Sto);
    }
}
