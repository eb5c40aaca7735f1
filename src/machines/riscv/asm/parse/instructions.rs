//! Reads an instruction's operands, and expands the pseudo-instructions.

use super::parser::Parser;
use crate::machines::riscv::asm::pseudo::{self, Alias, Field, LOAD_ADDRESS, LOAD_IMMEDIATE};
use crate::machines::riscv::asm::statement::{Content, Draft, Patch, PatchKind, Target};
use crate::machines::riscv::asm::syntax::{ADDRESS_PARTS, AddressPart, DIRECTIVES, look_up};
use crate::machines::riscv::isa::{Form, Instruction, Operation, high_part, low_part};
use crate::machines::riscv::registers::{Register, register_named};
use crate::source::{Diagnostic, Parsed, Reported, Token};

/// `lui` and `auipc` take their 20 bits as a signed or an unsigned number.
const LOWEST_UPPER: i32 = -0x8_0000;
const HIGHEST_UPPER: i32 = 0xF_FFFF;

impl<'a> Parser<'a, '_> {
    /// `mnemonic` has been taken.
    pub fn instruction(&mut self, mnemonic: Token) -> Parsed<()> {
        if let Some(operation) = Operation::named(mnemonic.text) {
            self.real_instruction(operation)
        } else if let Some(alias) = Alias::named(mnemonic.text) {
            self.fields(alias.instruction, alias.fields)
        } else if mnemonic.text.eq_ignore_ascii_case(LOAD_IMMEDIATE) {
            self.load_immediate()
        } else if mnemonic.text.eq_ignore_ascii_case(LOAD_ADDRESS) {
            self.load_address()
        } else {
            Err(self.unknown_mnemonic(mnemonic))
        }
    }

    fn unknown_mnemonic(&mut self, word: Token) -> Reported {
        let shown = word.describe();
        let error = if word.text.starts_with('.') {
            let directives = DIRECTIVES.map(|(name, _)| name);
            Diagnostic::error(word.span, format!("there is no directive {shown}"))
                .suggest(word.text, directives)
        } else {
            Diagnostic::error(word.span, format!("RV32IM has no instruction {shown}"))
                .hint("if it is a label, put `:` after it")
                .suggest(word.text, pseudo::mnemonics())
        };
        self.tokens.fail(error)
    }

    fn real_instruction(&mut self, operation: Operation) -> Parsed<()> {
        use Field::{Immediate, Label, Rd, Rs1, Rs2};
        let mut bare = Instruction::bare(operation);
        match operation.form() {
            Form::Register => self.fields(bare, &[Rd, Rs1, Rs2]),
            Form::Immediate | Form::Shift => self.fields(bare, &[Rd, Rs1, Immediate]),
            Form::Branch => self.fields(bare, &[Rs1, Rs2, Label]),
            Form::Upper => self.fields(bare, &[Rd, Immediate]),
            Form::System => self.fields(bare, &[]),
            Form::Load => self.load(bare),
            Form::Store => self.store(bare),
            // With one operand, each of these two is a call.
            Form::Jump if self.has_second_operand() => self.fields(bare, &[Rd, Label]),
            Form::JumpRegister if self.has_second_operand() => self.jump_register(bare),
            Form::Jump => {
                bare.rd = Register::RA;
                self.fields(bare, &[Label])
            }
            Form::JumpRegister => {
                bare.rd = Register::RA;
                self.fields(bare, &[Rs1])
            }
        }
    }

    fn has_second_operand(&self) -> bool {
        self.tokens.peek_ahead(1).text == ","
    }

    /// Reads an operand into each of `fields`, and adds the instruction.
    fn fields(&mut self, instruction: Instruction, fields: &[Field]) -> Parsed<()> {
        let mut draft = Draft::complete(instruction);
        for (index, field) in fields.iter().enumerate() {
            if index > 0 {
                self.comma()?;
            }
            match field {
                Field::Rd => draft.instruction.rd = self.register()?,
                Field::Rs1 => draft.instruction.rs1 = self.register()?,
                Field::Rs2 => draft.instruction.rs2 = self.register()?,
                Field::Immediate => self.immediate(&mut draft)?,
                Field::Label => {
                    let target = self.label()?;
                    let kind = PatchKind::Distance;
                    draft.patch = Some(Patch { kind, target });
                }
            }
        }
        self.add(Content::Instruction(draft));
        Ok(())
    }

    fn immediate(&mut self, draft: &mut Draft<'a>) -> Parsed<()> {
        let form = draft.instruction.operation.form();
        if let Some(part) = look_up(&ADDRESS_PARTS, self.tokens.peek().text) {
            draft.patch = Some(self.address_part(part, form)?);
            return Ok(());
        }
        draft.instruction.immediate = match form {
            Form::Upper => self.number_in(LOWEST_UPPER..=HIGHEST_UPPER, "an upper immediate")?,
            Form::Shift => self.number_in(form.immediates(), "a shift count")?,
            _ => self.number_in(form.immediates(), "an immediate")?,
        };
        Ok(())
    }

    /// Such as `%hi(label)`.
    fn address_part(&mut self, part: AddressPart, form: Form) -> Parsed<Patch<'a>> {
        let word = self.tokens.advance();
        let is_high = matches!(part, AddressPart::High | AddressPart::RelativeHigh);
        if form == Form::Shift || (is_high && form != Form::Upper) {
            let message = format!("{} has more bits than fit here", word.describe());
            return Err(self.fail(word.span, message));
        }
        self.tokens.expect("(")?;
        let target = self.label()?;
        self.tokens.expect(")")?;
        let kind = PatchKind::Part(part);
        Ok(Patch { kind, target })
    }

    /// Reads `imm(rs1)` or `(rs1)`, and adds the instruction.
    fn offset_and_base(&mut self, instruction: Instruction) -> Parsed<()> {
        let mut draft = Draft::complete(instruction);
        if !self.tokens.at("(") {
            self.immediate(&mut draft)?;
        }
        self.tokens.expect("(")?;
        draft.instruction.rs1 = self.register()?;
        self.tokens.expect(")")?;
        self.add(Content::Instruction(draft));
        Ok(())
    }

    /// Whether a label stands in the place of `imm(rs1)`.
    fn is_at_labelled_memory(&self) -> bool {
        self.is_at_label() && self.tokens.peek_ahead(1).text != "("
    }

    fn load(&mut self, mut load: Instruction) -> Parsed<()> {
        load.rd = self.register()?;
        self.comma()?;
        if !self.is_at_labelled_memory() {
            return self.offset_and_base(load);
        }
        let target = self.label()?;
        self.add_relative(load, load.rd, target);
        Ok(())
    }

    fn store(&mut self, mut store: Instruction) -> Parsed<()> {
        store.rs2 = self.register()?;
        self.comma()?;
        if !self.is_at_labelled_memory() {
            return self.offset_and_base(store);
        }
        let target = self.label()?;
        if !self.tokens.eat(",") {
            let message = "a store to a label needs a register to put the address in";
            let hint = format!("add one that is free: `{}, t6`", target.token.text);
            let error = Diagnostic::error(target.token.span.after(), message).hint(hint);
            return Err(self.tokens.fail(error));
        }
        let scratch = self.register()?;
        self.add_relative(store, scratch, target);
        Ok(())
    }

    /// `rd, imm(rs1)`, `rd, rs1, imm` or `rd, rs1`.
    fn jump_register(&mut self, mut jump: Instruction) -> Parsed<()> {
        jump.rd = self.register()?;
        self.comma()?;
        if register_named(self.tokens.peek().text).is_none() {
            self.offset_and_base(jump)
        } else if self.has_second_operand() {
            self.fields(jump, &[Field::Rs1, Field::Immediate])
        } else {
            self.fields(jump, &[Field::Rs1])
        }
    }

    fn load_address(&mut self) -> Parsed<()> {
        let mut add = Instruction::bare(Operation::Addi);
        add.rd = self.register()?;
        self.comma()?;
        let target = self.label()?;
        self.add_relative(add, add.rd, target);
        Ok(())
    }

    /// Adds an `auipc` that brings `base` near to `target`, and `user`, which goes the rest.
    fn add_relative(&mut self, mut user: Instruction, base: Register, target: Target<'a>) {
        let mut auipc = Instruction::bare(Operation::Auipc);
        auipc.rd = base;
        user.rs1 = base;
        let high = PatchKind::Part(AddressPart::RelativeHigh);
        let low = PatchKind::RestOfDistance;
        self.add(Content::Instruction(Draft::patched(auipc, high, target)));
        self.add(Content::Instruction(Draft::patched(user, low, target)));
    }

    fn load_immediate(&mut self) -> Parsed<()> {
        let mut add = Instruction::bare(Operation::Addi);
        add.rd = self.register()?;
        self.comma()?;
        let number = self.number()?;
        add.immediate = low_part(number);
        if add.immediate != number {
            let mut upper = Instruction::bare(Operation::Lui);
            upper.rd = add.rd;
            upper.immediate = high_part(number);
            self.add(Content::Instruction(Draft::complete(upper)));
            add.rs1 = add.rd;
        }
        self.add(Content::Instruction(Draft::complete(add)));
        Ok(())
    }
}
