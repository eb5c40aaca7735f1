//! Reads what follows the name of a directive.

use super::parser::Parser;
use crate::machines::lion::asm::directives::Directive;
use crate::machines::lion::asm::literals;
use crate::machines::lion::asm::statement::{StatementKind, Value};
use crate::source::{Parsed, Span, TokenKind};

impl<'a> Parser<'a, '_> {
    /// `span` is that of the name, which has been taken.
    pub fn directive(&mut self, directive: Directive, span: Span) -> Parsed<()> {
        match directive {
            Directive::Word => {
                let values = self.value_list()?;
                self.add_statement(span, StatementKind::Words(values));
            }
            Directive::Space => {
                let size = self.number()?;
                self.add_statement(span, StatementKind::Space(size));
            }
            Directive::String => {
                let values = self.string()?;
                self.add_statement(span, StatementKind::Words(values));
            }
            // A constant takes no room in memory, so it needs no statement.
            Directive::Const => self.constant()?,
        }
        Ok(())
    }

    fn value_list(&mut self) -> Parsed<Vec<Value<'a>>> {
        let mut values = vec![self.value()?];
        while self.tokens.eat(",") {
            values.push(self.value()?);
        }
        Ok(values)
    }

    /// A value for each byte of the text, and then the 0 that marks the end.
    fn string(&mut self) -> Parsed<Vec<Value<'a>>> {
        let token = self.tokens.peek();
        if token.kind != TokenKind::Quoted || !token.text.starts_with('"') {
            return Err(self.expected("a text in double quotes"));
        }
        self.tokens.advance();
        let mut words = match literals::string(token) {
            Ok(words) => words,
            Err(error) => return Err(self.tokens.fail(error)),
        };
        words.push(0);
        let values = words
            .iter()
            .map(|&word| Value::of_number(word.into(), token.span));
        Ok(values.collect())
    }

    /// Reads `NAME = n`, and defines the constant.
    fn constant(&mut self) -> Parsed<()> {
        if !self.at_name() {
            return Err(self.expected("a name"));
        }
        let name = self.tokens.advance();
        let outcome = self.constant_value();
        // Even a faulty constant is defined, so that its uses are not reported too.
        let number = outcome.unwrap_or(0);
        let constants = &mut self.unit.constants;
        constants.define(name.text, name.span, number, self.tokens.report);
        outcome?;
        Ok(())
    }

    /// Reads `= n`. If `n` is a name, only the constants of earlier lines are known.
    fn constant_value(&mut self) -> Parsed<i32> {
        self.punctuation("=")?;
        let value = self.number()?;
        let number = value.number(&self.unit.constants, self.tokens.report);
        Ok(number.unwrap_or(0))
    }
}
