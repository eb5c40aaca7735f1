//! A name with its type: in a `let` or `const`, as a field, or as a parameter.

use super::parser::{Parser, is_name};
use crate::machines::lion::lang::ast::{Binding, Declaration, Name, Suffix, TypedName};
use crate::source::{Diagnostic, Parsed, Reported, Token};

impl<'a> Parser<'a, '_> {
    /// `let`, `var` or `const`, a name, and as much of the type and value as can be read.
    pub(super) fn declaration(&mut self) -> Parsed<Declaration<'a>> {
        self.tokens.advance();
        self.refuse_mut();
        let name = self.name("a name")?;
        if let Some(name) = self.name_after_its_type() {
            let binding = Binding::UNREADABLE;
            return Ok(Declaration { name, binding });
        }
        let binding = self.binding(name).unwrap_or(Binding::UNREADABLE);
        Ok(Declaration { name, binding })
    }

    fn refuse_mut(&mut self) {
        if self.tokens.at("mut") && is_name(self.tokens.peek_ahead(1)) {
            let word = self.tokens.advance();
            let error = Diagnostic::error(word.span, "there is no `mut` in this language");
            let hint = "remove it: every `let` can be changed";
            self.tokens.fail(error.hint(hint));
        }
    }

    fn binding(&mut self, name: Name) -> Parsed<Binding<'a>> {
        if self.tokens.eat(":") {
            return self.typed_binding();
        }
        if !self.tokens.at("=") && !self.tokens.at(";") {
            let hint = format!("write it as in `{}: int`", name.text);
            return Err(self.expected("`:` and a type", &hint));
        }
        // The type is missing. The checker reports that, since it can say which one to write.
        let mut value = None;
        if self.tokens.eat("=") {
            value = Some(self.expression());
        }
        Ok(Binding {
            type_name: None,
            value,
        })
    }

    fn typed_binding(&mut self) -> Parsed<Binding<'a>> {
        let mut type_name = self.type_name()?;
        let mut value = None;
        if self.tokens.eat("*=") {
            // In `let p: int*= 0` the lexer has joined the type's `*` to the `=`.
            type_name.suffixes.push(Suffix::Pointer);
            value = Some(self.expression());
        } else if self.tokens.eat("=") {
            value = Some(self.expression());
        }
        Ok(Binding {
            type_name: Some(Ok(type_name)),
            value,
        })
    }

    /// Takes the `;` of the declaration that began with `start`, or else skips what is left of it.
    pub(super) fn end_declaration(&mut self, binding: &mut Binding, start: Token) {
        if binding.is_damaged() || self.semicolon().is_err() {
            binding.value = Some(Err(Reported));
            self.skip_statement(start);
        }
    }

    /// `name: type`. An error calls the name `what`.
    pub(super) fn typed_name(&mut self, what: &str) -> Parsed<TypedName<'a>> {
        let name = self.name(what)?;
        if let Some(name) = self.name_after_its_type() {
            return Ok(with_unreadable_type(name));
        }
        if self.tokens.eat(":") {
            let type_name = Ok(self.type_name()?);
            return Ok(TypedName { name, type_name });
        }
        let hint = "the name comes first and then its type, as in `count: int`";
        self.expected("`:` and a type", hint);
        match self.tokens.peek().text {
            // Only the type is missing, so the list can go on.
            "," | ")" | "}" => Ok(with_unreadable_type(name)),
            _ => Err(Reported),
        }
    }
}

fn with_unreadable_type(name: Name) -> TypedName {
    TypedName {
        name,
        type_name: Err(Reported),
    }
}
