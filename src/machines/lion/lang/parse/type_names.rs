//! Types as they are written.

use super::parser::Parser;
use crate::machines::lion::lang::ast::{Name, Namespace, Need, Suffix, TypeName};
use crate::machines::lion::lang::vocabulary::is_builtin_type;
use crate::source::{Diagnostic, Parsed, TokenKind};

/// Later passes recurse once for each `*` and `[N]`.
const MOST_SUFFIXES: usize = 32;

/// Where a type stands, which decides what a `*` after it may be.
#[derive(Clone, Copy)]
enum Position {
    /// Every `*` belongs to the type.
    Declaration,
    /// A `*` may be a multiplication.
    AfterAs,
}

impl<'a> Parser<'a, '_> {
    pub(super) fn type_name(&mut self) -> Parsed<TypeName<'a>> {
        self.type_at(Position::Declaration)
    }

    pub(super) fn type_after_as(&mut self) -> Parsed<TypeName<'a>> {
        self.type_at(Position::AfterAs)
    }

    fn type_at(&mut self, position: Position) -> Parsed<TypeName<'a>> {
        let base = self.base_type()?;
        let mut suffixes = Vec::new();
        while let Some(suffix) = self.suffix(position)? {
            suffixes.push(suffix);
            if suffixes.len() > MOST_SUFFIXES {
                let message =
                    format!("this type is nested too deeply: the limit is {MOST_SUFFIXES} levels");
                return Err(self.tokens.fail(Diagnostic::error(base.span, message)));
            }
        }
        Ok(TypeName {
            base,
            suffixes,
            span: self.span_since(base.span),
        })
    }

    fn base_type(&mut self) -> Parsed<Name<'a>> {
        if matches!(self.tokens.peek().text, "*" | "&" | "[") {
            let hint = "a pointer is written as in `int*`, and an array as in `int[8]`";
            return Err(self.expected("a type", hint));
        }
        let name = self.name("a type")?;
        if !is_builtin_type(name.text) {
            let namespace = Namespace::Types;
            self.needs.push(Need { namespace, name });
        }
        Ok(name)
    }

    /// `None` where the type ends.
    fn suffix(&mut self, position: Position) -> Parsed<Option<Suffix<'a>>> {
        if self.at_pointer_star(position) {
            self.tokens.advance();
            return Ok(Some(Suffix::Pointer));
        }
        if !self.tokens.eat("[") {
            return Ok(None);
        }
        if self.tokens.at("]") {
            let hint = "give it as in `int[8]`, or use a pointer: `int*`";
            return Err(self.expected("the array's length", hint));
        }
        let length = self.expression()?;
        self.tokens.expect("]")?;
        Ok(Some(Suffix::Array(length)))
    }

    fn at_pointer_star(&self, position: Position) -> bool {
        match position {
            Position::Declaration => self.tokens.at("*"),
            Position::AfterAs => self.tokens.at("*") && !self.star_multiplies(),
        }
    }

    /// Tells `x as int * 2` from `x as int*`, by whether an operand follows the stars. Where both
    /// would parse, as in `x as int* - 1`, the spaces decide.
    fn star_multiplies(&self) -> bool {
        let stars = self.stars_ahead(0, MOST_SUFFIXES + 1);
        let next = self.tokens.peek_ahead(stars);
        match next.text {
            "(" | "!" | "~" => true,
            "-" | "&" => {
                let first_star = self.tokens.peek();
                let last_star = self.tokens.peek_ahead(stars - 1);
                let touches_type = self.tokens.previous().span.end == first_star.span.start;
                let touches_next = last_star.span.end == next.span.start;
                !touches_type || touches_next
            }
            "as" => false,
            _ => matches!(
                next.kind,
                TokenKind::Word | TokenKind::Number | TokenKind::Quoted
            ),
        }
    }
}
