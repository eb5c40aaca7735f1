//! Types as they are written.

use super::Parser;
use crate::machines::lion::lang::ast::{Namespace, Suffix, TypeName};
use crate::machines::lion::lang::types::Types;
use crate::source::{Diagnostic, Parsed, TokenKind};

/// Later passes recurse once for each `*` and `[N]`.
const MOST_SUFFIXES: usize = 32;

pub fn is_builtin(word: &str) -> bool {
    Types::NAMED.iter().any(|&(name, _)| name == word)
}

impl TypeName<'_> {
    pub(super) fn points_to_struct(&self) -> bool {
        !is_builtin(self.base.text)
            && self
                .suffixes
                .iter()
                .any(|suffix| matches!(suffix, Suffix::Pointer))
    }
}

impl<'a> Parser<'a, '_> {
    pub(super) fn type_name(&mut self) -> Parsed<TypeName<'a>> {
        self.type_with(|_| true)
    }

    pub(super) fn type_after_as(&mut self) -> Parsed<TypeName<'a>> {
        self.type_with(|parser| !parser.star_multiplies())
    }

    fn type_with(&mut self, star_is_suffix: fn(&Self) -> bool) -> Parsed<TypeName<'a>> {
        if matches!(self.tokens.peek().text, "*" | "&" | "[") {
            return Err(self.expected(
                "a type",
                "a pointer is written as in `int*`, and an array as in `int[8]`",
            ));
        }
        let base = self.name("a type")?;
        if !is_builtin(base.text) {
            self.needs.push((Namespace::Types, base));
        }
        let mut suffixes = Vec::new();
        loop {
            if self.tokens.at("*") && star_is_suffix(self) {
                self.tokens.advance();
                suffixes.push(Suffix::Pointer);
            } else if self.tokens.eat("[") {
                if self.tokens.at("]") {
                    return Err(self.expected(
                        "the array's length",
                        "give it as in `int[8]`, or use a pointer: `int*`",
                    ));
                }
                suffixes.push(Suffix::Array(self.expression()?));
                self.tokens.expect("]")?;
            } else {
                return Ok(TypeName {
                    base,
                    suffixes,
                    span: base.span.to(self.tokens.previous().span),
                });
            }
            if suffixes.len() > MOST_SUFFIXES {
                let message =
                    format!("this type is nested too deeply: the limit is {MOST_SUFFIXES} levels");
                return Err(self.tokens.fail(Diagnostic::error(base.span, message)));
            }
        }
    }

    /// Tells `x as int * 2` from `x as int*`. Where both would parse, as in `x as int* - 1`, the spaces decide.
    fn star_multiplies(&self) -> bool {
        let stars = (0..=MOST_SUFFIXES)
            .take_while(|&distance| self.tokens.peek_ahead(distance).text == "*")
            .count();
        let next = self.tokens.peek_ahead(stars);
        match next.text {
            "(" | "!" | "~" => true,
            "-" | "&" => {
                let touches_type = self.tokens.previous().span.end == self.tokens.peek().span.start;
                !touches_type || self.tokens.peek_ahead(stars - 1).span.end == next.span.start
            }
            "as" => false,
            _ => matches!(
                next.kind,
                TokenKind::Word | TokenKind::Number | TokenKind::Quoted
            ),
        }
    }
}
