//! Reads what follows a directive.

use super::parser::{Parser, ends_statement};
use crate::machine::Space;
use crate::machines::riscv::asm::statement::{Content, Name};
use crate::machines::riscv::asm::syntax::Directive;
use crate::machines::riscv::memory_map::MOST_PROGRAM_BYTES;
use crate::source::{Diagnostic, Parsed, TokenKind};

/// The sections of other assemblers that become `.data` here, with whatever name follows theirs.
const DATA_SECTIONS: [&str; 6] = [".data", ".rodata", ".bss", ".sdata", ".srodata", ".sbss"];

impl Parser<'_, '_> {
    pub fn directive(&mut self, directive: Directive) -> Parsed<()> {
        match directive {
            Directive::Text => self.section = Space::Code,
            Directive::Data => self.section = Space::Data,
            Directive::Section => self.section = self.named_section()?,
            // With no linker there is nobody to show a name to.
            Directive::Global => self.list(|parser| parser.label().map(drop))?,
            Directive::Constant => self.constant_definition()?,
            Directive::Space => {
                let count = self.number_in(0..=MOST_PROGRAM_BYTES as i32, "a size in bytes")?;
                self.add(Content::Zeros(count.cast_unsigned()));
            }
            Directive::Word => self.list(Self::word)?,
            Directive::Half => self.list(Self::half)?,
            Directive::Byte => self.list(Self::byte)?,
            Directive::Characters => self.list(|parser| parser.characters(&[]))?,
            Directive::ZeroEndedCharacters => self.list(|parser| parser.characters(&[0]))?,
            Directive::AlignToPower => {
                let power = self.number_in(1..=31, "the power of two")?;
                self.padding(1 << power)?;
            }
            Directive::AlignToMultiple => {
                let multiple = self.number_in(1..=i32::MAX, "an alignment")?;
                self.padding(multiple.cast_unsigned())?;
            }
        }
        Ok(())
    }

    /// One item or more, with commas between.
    fn list(&mut self, item: impl Fn(&mut Self) -> Parsed<()>) -> Parsed<()> {
        item(self)?;
        while self.tokens.eat(",") {
            item(self)?;
        }
        Ok(())
    }

    fn named_section(&mut self) -> Parsed<Space> {
        let token = self
            .tokens
            .expect_kind(TokenKind::Word, "`.text` or `.data`")?;
        // Any flags after it say how memory is protected, and here it is not.
        self.tokens.skip_until(ends_statement);
        let name = token.text.to_ascii_lowercase();
        if name.starts_with(".text") {
            return Ok(Space::Code);
        }
        if DATA_SECTIONS.iter().any(|data| name.starts_with(data)) {
            return Ok(Space::Data);
        }
        let message = format!("there is no section {}", token.describe());
        let hint = "a program has `.text` and `.data`, which also takes `.rodata` and `.bss`";
        let error = Diagnostic::error(token.span, message).hint(hint);
        Err(self.tokens.fail(error))
    }

    fn constant_definition(&mut self) -> Parsed<()> {
        let name = self.tokens.expect_kind(TokenKind::Word, "a name")?;
        self.comma()?;
        let value = self.number()?;
        self.define_name(name, Name::Constant(value));
        Ok(())
    }

    fn word(&mut self) -> Parsed<()> {
        let content = if self.is_at_label() {
            Content::Address(self.label()?)
        } else {
            Content::Bytes(self.number()?.to_le_bytes().to_vec())
        };
        self.add(content);
        Ok(())
    }

    fn half(&mut self) -> Parsed<()> {
        let half = self.number_in(-32768..=65535, "a half")? as u16;
        self.add(Content::Bytes(half.to_le_bytes().to_vec()));
        Ok(())
    }

    fn byte(&mut self) -> Parsed<()> {
        let byte = self.byte_value()?;
        self.add(Content::Bytes(vec![byte]));
        Ok(())
    }

    fn byte_value(&mut self) -> Parsed<u8> {
        Ok(self.number_in(-128..=255, "a byte")? as u8)
    }

    fn characters(&mut self, ending: &[u8]) -> Parsed<()> {
        let mut bytes = self.string()?;
        bytes.extend(ending);
        self.add(Content::Bytes(bytes));
        Ok(())
    }

    fn padding(&mut self, multiple: u32) -> Parsed<()> {
        let mut fill = None;
        if self.tokens.eat(",") {
            fill = Some(self.byte_value()?);
        }
        self.add(Content::Padding { multiple, fill });
        Ok(())
    }
}
