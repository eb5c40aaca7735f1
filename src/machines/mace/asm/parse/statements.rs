//! Reads labels, directives and instructions, and adds each to its section.

use super::parser::Parser;
use crate::machines::mace::asm::sections::{Section, SpaceUnit, Statement};
use crate::machines::mace::asm::syntax::{DIRECTIVES, is_data_directive, is_mnemonic, is_name};
use crate::machines::mace::isa::{MEMORY_WORDS, Opcode, TABLE};
use crate::source::{Diagnostic, Parsed, Reported, Span, Token, TokenKind};

impl Parser<'_, '_> {
    pub fn statement(&mut self) -> Parsed<()> {
        let token = self.tokens.peek();
        if is_name(token) {
            if self.is_label_definition_next() {
                self.label_definition();
                return Ok(());
            }
            return self.instruction();
        }
        if token.kind == TokenKind::Word && token.text.starts_with('.') {
            return self.directive();
        }
        Err(self.not_a_statement(token))
    }

    /// Reports that no statement starts with `token`, and guesses what was meant.
    fn not_a_statement(&mut self, token: Token) -> Reported {
        if token.text == "//" || token.text == ";" {
            let message = format!("`{}` starts no comment here", token.text);
            return self.fail(token.span, &message, "write `/* … */`");
        }
        // The only words that are neither names nor directives are registers.
        if token.kind == TokenKind::Word && self.tokens.peek_ahead(1).text == ":" {
            let message = format!("{} is a register", token.describe());
            return self.fail(token.span, &message, "give the label another name");
        }
        self.tokens
            .unexpected("an instruction, a directive or a label")
    }

    /// Whether the name that comes next defines a label. That of data needs no colon.
    fn is_label_definition_next(&self) -> bool {
        let after_name = self.tokens.peek_ahead(1).text;
        let labels_data = is_data_directive(after_name) && self.section != Some(Section::Text);
        after_name == ":" || labels_data
    }

    fn label_definition(&mut self) {
        let name = self.tokens.advance();
        self.tokens.eat(":");
        // Until a section is named, a label goes with whatever follows it.
        let section = match self.section {
            Some(section) => section,
            None if is_data_directive(self.tokens.peek().text) => Section::Data,
            None => Section::Text,
        };
        let position = self.sections.end_of(section);
        let labels = &mut self.sections.labels;
        labels.define(name.text, name.span, position, self.tokens.report);
    }

    fn directive(&mut self) -> Parsed<()> {
        let directive = self.tokens.advance();
        if is_data_directive(directive.text) && self.section == Some(Section::Text) {
            let message = "data cannot stand among the instructions";
            return Err(self.fail(directive.span, message, "put `.data` before it"));
        }
        match directive.text.to_ascii_lowercase().as_str() {
            ".data" => self.section = Some(Section::Data),
            ".text" => self.section = Some(Section::Text),
            ".word" => self.words()?,
            ".space" => self.space()?,
            _ => return Err(self.unknown_directive(directive)),
        }
        Ok(())
    }

    /// The numbers after `.word`, with or without commas between them.
    fn words(&mut self) -> Parsed<()> {
        loop {
            let number = self.number("a number")?;
            let word = number.as_word(self.tokens.report);
            if self.check_room(1, number.span) {
                self.sections.data.push(word);
            }
            let has_comma = self.tokens.eat(",");
            if !has_comma && !self.is_number_next() {
                return Ok(());
            }
        }
    }

    /// The size after `.space`, which stands for that many zeros.
    fn space(&mut self) -> Parsed<()> {
        let size = self.number("a number of words")?;
        let Ok(count) = usize::try_from(size.value) else {
            let hint = "`.space` takes a number of words";
            return Err(self.fail(size.span, "this size is negative", hint));
        };
        self.has_space = true;
        let words = match self.space_unit {
            SpaceUnit::Words => count,
            SpaceUnit::Bytes => count.div_ceil(4),
        };
        if self.check_room(words, size.span) {
            let new_length = self.sections.data.len() + words;
            self.sections.data.resize(new_length, 0);
        }
        Ok(())
    }

    fn unknown_directive(&mut self, directive: Token) -> Reported {
        let message = format!("there is no directive {}", directive.describe());
        let error = Diagnostic::error(directive.span, message)
            .hint("the directives are `.data`, `.text`, `.word` and `.space`")
            .suggest(directive.text, DIRECTIVES);
        self.tokens.fail(error)
    }

    fn instruction(&mut self) -> Parsed<()> {
        let mnemonic = self.tokens.advance();
        let span = mnemonic.span;
        let Some(opcode) = Opcode::named(mnemonic.text) else {
            return Err(self.unknown_instruction(mnemonic));
        };
        if self.section == Some(Section::Data) {
            // Go on as if `.text` were there, or each later instruction would get this error too.
            self.section = Some(Section::Text);
            let message = "an instruction cannot stand among the data";
            return Err(self.fail(span, message, "put `.text` before it"));
        }
        let instruction = self.operands(opcode)?;
        if self.check_room(1, span) {
            self.sections.code.push(Statement { instruction, span });
        }
        Ok(())
    }

    fn unknown_instruction(&mut self, mnemonic: Token) -> Reported {
        let message = format!("there is no instruction {}", mnemonic.describe());
        let mut error = Diagnostic::error(mnemonic.span, message);
        if is_mnemonic(self.tokens.peek().text) {
            error = error.hint("if it is a label, put `:` after it");
        }
        let mnemonics = TABLE.iter().map(|row| row.mnemonic);
        self.tokens.fail(error.suggest(mnemonic.text, mnemonics))
    }

    /// Whether this many more words fit the memory. Reports the first statement that does not.
    fn check_room(&mut self, words: usize, span: Span) -> bool {
        if words <= self.sections.free_words() {
            return true;
        }
        if !self.is_too_large {
            self.is_too_large = true;
            let message =
                format!("this does not fit: code and data share {MEMORY_WORDS} words of memory");
            let mut error = Diagnostic::error(span, message);
            if self.has_space && self.space_unit == SpaceUnit::Words {
                error = error.hint(
                    "`.space` counts words; in ACSE 1.1 and 1.2.0 it counted bytes, so for their \
                     output divide it by 4, or keep their `.o` beside this file",
                );
            }
            self.tokens.report.push(error);
        }
        false
    }
}
