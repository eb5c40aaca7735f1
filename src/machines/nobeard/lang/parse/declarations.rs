//! Parses declarations, and gives each variable its place in the frame.

use super::parser::Parser;
use super::unsupported::missing_feature;
use crate::machines::nobeard::lang::tree::{Action, Variable, VariableId};
use crate::machines::nobeard::lang::types::{Scalar, Type};
use crate::machines::nobeard::lang::vocabulary::is_name;
use crate::source::{Diagnostic, Parsed, Token};

impl<'a> Parser<'a, '_> {
    /// Such as `int n`, `int n = 1` or `char[3] word`. The next token is the name of `scalar`.
    pub fn declaration(&mut self, scalar: Scalar) -> Parsed<Action> {
        let of_type = self.declared_type(scalar)?;
        // `int function f` starts a function, but `int function;` declares a variable.
        if let Some(error) = missing_feature(self.tokens.peek())
            && is_name(self.tokens.peek_ahead(1))
        {
            return self.fail(error);
        }
        let name = self.name("the variable's name")?;

        if self.tokens.eat("=") {
            // The name comes into scope after its initial value, even if that has an error.
            let value = self.expression_of(of_type, "this variable");
            let variable = self.declare(name, of_type);
            let value = Some(value?);
            return Ok(Action::Declare { variable, value });
        }

        let variable = self.declare(name, of_type);
        if self.tokens.at("[") {
            let bracket = self.tokens.peek().span;
            let error = Diagnostic::error(bracket, "an array's length goes after its type");
            let hint = format!("write it as in `{of_type}[10] {};`", name.text);
            return self.fail(error.hint(hint));
        }
        Ok(Action::Declare {
            variable,
            value: None,
        })
    }

    fn declared_type(&mut self, scalar: Scalar) -> Parsed<Type> {
        self.tokens.advance();
        if !self.tokens.eat("[") {
            return Ok(Type::Scalar(scalar));
        }
        let length = self.number("the array's length")?;
        if length == 0 {
            // The array is declared all the same, so that its uses get no errors of their own.
            let zero = self.tokens.previous().span;
            let error = Diagnostic::error(zero, "an array needs at least one element");
            self.tokens.fail(error);
        }
        self.tokens.expect("]")?;
        Ok(Type::Array {
            element: scalar,
            length: u32::from(length),
        })
    }

    fn declare(&mut self, name: Token<'a>, of_type: Type) -> VariableId {
        let id = self.variables.len();
        self.variables.push(Variable {
            name: name.text,
            of_type,
            offset: self.frame_size,
            level: self.level,
            shadows: self.scopes.get(name.text).is_some(),
        });
        self.scopes
            .define(name.text, name.span, id, self.tokens.report);

        // One that does not fit takes no room, so that the variables after it get no errors.
        let fits = self.require_room(of_type.size(), name.span).is_ok();
        if fits {
            self.frame_size += of_type.size();
        }
        id
    }
}
