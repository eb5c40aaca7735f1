//! Parses what stands around a program's one block: `unit Name; do … done Name;`.

use super::parser::Parser;
use super::unsupported::missing_feature;
use crate::machines::nobeard::lang::tree::Unit;
use crate::source::{Diagnostic, Parsed, Reported, Token, TokenKind};

impl<'a> Parser<'a, '_> {
    pub fn unit(mut self) -> Parsed<Unit<'a>> {
        // After a bad heading the block is still read, for the sake of its own errors.
        let heading = self.heading();
        if heading.is_err() {
            self.tokens.skip_until(|token| token.text == "do");
            if self.tokens.at_end() {
                return Err(Reported);
            }
        }
        let body = self.block()?;
        let name = heading?;

        let end = self.tokens.previous().span;
        self.closing_name(name)?;
        self.tokens.expect(";")?;
        self.tokens
            .expect_kind(TokenKind::End, "the end of the file")?;
        Ok(Unit {
            name,
            body,
            end,
            variables: self.variables,
            frame_size: self.frame_size,
            strings: self.strings,
        })
    }

    /// Parses `unit Name;`, and gives the name.
    fn heading(&mut self) -> Parsed<Token<'a>> {
        self.tokens.expect("unit")?;
        let name = self.name("the unit's name")?;
        self.tokens.report.define(name.text, name.span);
        self.tokens.expect(";")?;
        if !self.tokens.at("do") {
            self.refuse_missing_features()?;
        }
        Ok(name)
    }

    /// The manual's sketch of functions puts them after the heading, their type first. So the word
    /// `function` may be the next token, or the one after it.
    fn refuse_missing_features(&mut self) -> Parsed<()> {
        for token in [self.tokens.peek(), self.tokens.peek_ahead(1)] {
            if let Some(error) = missing_feature(token) {
                self.tokens.fail(error);
                // The function's block would be taken for the unit's, so nothing more is read.
                self.tokens.skip_until(|token| token.kind == TokenKind::End);
                return Err(Reported);
            }
        }
        Ok(())
    }

    /// Takes the unit's name again, after the last `done`.
    fn closing_name(&mut self, name: Token) -> Parsed<()> {
        if self.tokens.eat(name.text) {
            return Ok(());
        }
        let found = self.tokens.peek();
        let span = if self.tokens.at_end() {
            self.tokens.previous().span.after()
        } else {
            found.span
        };
        let message = format!(
            "expected the unit's name {}, found {}",
            name.describe(),
            found.describe()
        );
        let error = Diagnostic::error(span, message)
            .hint("the unit's last `done` is followed by its name and `;`")
            .related(name.span, "the unit starts here");
        self.fail(error)
    }
}
