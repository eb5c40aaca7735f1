//! Calls: each argument must have the type of its parameter.

use super::checker::{Checker, Meaning, Signature};
use crate::machine::TypeId;
use crate::machines::lion::lang::ast::{self, Name};
use crate::machines::lion::lang::tree::{Call, Expression, ExpressionKind};
use crate::source::{Diagnostic, Parsed, Reported, Span};
use std::rc::Rc;

pub struct TypedCall {
    pub call: Call,
    /// `None` for a function that returns no value.
    pub result: Option<TypeId>,
}

impl<'a> Checker<'a, '_> {
    pub(super) fn call_for_value(
        &mut self,
        name: Name<'a>,
        arguments: &[ast::Expression<'a>],
        span: Span,
    ) -> Parsed<Expression> {
        let TypedCall { call, result } = self.call(name, arguments, span)?;
        let Some(type_id) = result else {
            let error = Diagnostic::error(span, format!("`{}` returns no value", name.text));
            let hint = "a function that returns one says so after its parameters, as in `-> int`";
            return Err(self.fail(error.hint(hint)));
        };
        Ok(Expression {
            type_id,
            kind: ExpressionKind::Call(call),
        })
    }

    pub(super) fn call(
        &mut self,
        name: Name<'a>,
        written: &[ast::Expression<'a>],
        span: Span,
    ) -> Parsed<TypedCall> {
        let Ok(signature) = self.signature_to_call(name, written.len(), span) else {
            for argument in written {
                self.check_alone(argument);
            }
            return Err(Reported);
        };
        let call = Call {
            callee: signature.callee,
            arguments: self.arguments(written, &signature)?,
        };
        let result = match signature.result {
            Some(type_id) => Some(type_id?),
            None => None,
        };
        Ok(TypedCall { call, result })
    }

    /// Goes on after a wrong argument, so that the others are checked too.
    fn arguments(
        &mut self,
        written: &[ast::Expression<'a>],
        signature: &Signature,
    ) -> Parsed<Vec<Expression>> {
        let mut arguments = Vec::new();
        for (argument, &parameter) in written.iter().zip(&signature.parameters) {
            let checked = match parameter {
                Ok(wanted) => self.value_of_type(argument, wanted),
                Err(Reported) => Err(self.check_alone(argument)),
            };
            arguments.push(checked);
        }
        // Collecting results gives all their values, or else the first error.
        arguments.into_iter().collect()
    }

    /// `name` must be a function that takes `given` arguments.
    fn signature_to_call(
        &mut self,
        name: Name<'a>,
        given: usize,
        span: Span,
    ) -> Parsed<Rc<Signature>> {
        let Meaning::Function(signature) = self.meaning(name)? else {
            let message = format!("`{}` is not a function", name.text);
            return Err(self.fail(Diagnostic::error(name.span, message)));
        };
        if signature.parameters.len() != given {
            return Err(self.fail(wrong_count(name.text, &signature, given, span)));
        }
        Ok(signature)
    }
}

fn wrong_count(name: &str, signature: &Signature, given: usize, span: Span) -> Diagnostic {
    let wanted = signature.parameters.len();
    let noun = if wanted == 1 { "argument" } else { "arguments" };
    let message = format!("`{name}` takes {wanted} {noun}, but is given {given}");
    let error = Diagnostic::error(span, message);
    match signature.span {
        Some(definition) => error.related(definition, "defined here"),
        None => error.hint("print one thing with each call"),
    }
}
