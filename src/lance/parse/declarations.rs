//! Reads the declarations at the top of a program, such as `int n, total = 1, list[10];`.

use super::parser::Parser;
use crate::lance::edition::Edition;
use crate::lance::tree::{Variable, VariableKind};
use crate::source::{Parsed, Reported, Token, TokenKind};

impl<'a> Parser<'a, '_> {
    pub fn declarations(&mut self) {
        while self.tokens.at("int") {
            if self.declaration().is_err() {
                self.recover();
            }
        }
    }

    /// Parses from an `int` to its `;`.
    pub fn declaration(&mut self) -> Parsed<()> {
        self.tokens.advance();
        self.variable()?;
        while self.tokens.eat(",") {
            self.variable()?;
        }
        self.end_statement()
    }

    /// A name, and its length or initial value.
    fn variable(&mut self) -> Parsed<()> {
        let name = self.name()?;
        // A name is declared even if the rest is wrong, or each use of it would be an error too.
        let stand_in = if self.tokens.at("[") {
            VariableKind::Array { length: 1 }
        } else {
            VariableKind::ZERO_SCALAR
        };
        match self.variable_kind() {
            Ok(kind) => self.declare(name, kind),
            Err(Reported) => {
                self.declare(name, stand_in);
                self.tokens
                    .skip_until(|token| matches!(token.text, "," | ";"));
            }
        }
        Ok(())
    }

    fn variable_kind(&mut self) -> Parsed<VariableKind> {
        if self.tokens.eat("[") {
            let length = self.array_length()?;
            Ok(VariableKind::Array { length })
        } else if self.tokens.eat("=") {
            let initial = self.initial_value()?;
            Ok(VariableKind::Scalar { initial })
        } else {
            Ok(VariableKind::ZERO_SCALAR)
        }
    }

    /// What follows the `[`.
    fn array_length(&mut self) -> Parsed<usize> {
        let span = self.tokens.peek().span;
        let length = self.unsigned_number("the length of the array, as a number")?;
        self.tokens.expect("]")?;
        if length == 0 {
            let hint = "give it a length of 1 or more";
            return Err(self.fail(span, "an array cannot be empty", hint));
        }
        Ok(length as usize)
    }

    /// What follows the `=`.
    fn initial_value(&mut self) -> Parsed<i32> {
        let hint = "assign the value in a statement after the declarations";
        let start = self.tokens.peek().span;
        let is_negative = self.tokens.eat("-");

        let is_number = self.tokens.peek().kind == TokenKind::Number;
        let after_number = self.tokens.peek_ahead(1).text;
        if !is_number || after_number.starts_with(['+', '-', '*', '/', '%', '^']) {
            return Err(self.fail(start, "an initial value must be a plain number", hint));
        }
        self.warn_of_extension(Edition::Acse2, start, "an initial value", hint);
        if !is_negative {
            return self.number();
        }
        self.warn_of_extension(Edition::Acse1, start, "a negative initial value", hint);
        let number = self.number()?;
        Ok(number.wrapping_neg())
    }

    fn declare(&mut self, name: Token<'a>, kind: VariableKind) {
        // Only the variable that fills the memory is blamed, and not each one after it.
        let had_room = self.has_room_for_code();
        self.data_words = self.data_words.saturating_add(kind.words());
        if had_room && !self.has_room_for_code() {
            self.tokens.fail(self.capacity.exceeded_at(name.span));
        }

        let id = self.variables.len();
        self.names
            .define(name.text, name.span, id, self.tokens.report);
        self.variables.push(Variable {
            name: name.text.to_owned(),
            line: self.line_of(name),
            kind,
        });
    }

    fn has_room_for_code(&self) -> bool {
        self.capacity.has_room_beside(self.data_words)
    }
}
