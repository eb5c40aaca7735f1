//! Calls.

use super::{Checker, Meaning, Signature};
use crate::machine::TypeId;
use crate::machines::lion::lang::ast::{self, Name};
use crate::machines::lion::lang::tree::{Call, Expression, ExpressionKind};
use crate::source::{Diagnostic, Parsed, Reported, Span};

impl<'a> Checker<'a, '_> {
    pub(super) fn call_for_value(
        &mut self,
        name: Name<'a>,
        arguments: &[ast::Expression<'a>],
        span: Span,
    ) -> Parsed<Expression> {
        let (call, result) = self.call(name, arguments, span)?;
        let Some(type_id) = result else {
            let error = Diagnostic::error(span, format!("`{}` returns no value", name.text));
            return Err(self.fail(error.hint(
                "a function that returns one says so after its parameters, as in `-> int`",
            )));
        };
        Ok(Expression {
            type_id,
            kind: ExpressionKind::Call(call),
        })
    }

    /// Also gives the type of the result, if there is one.
    pub(super) fn call(
        &mut self,
        name: Name<'a>,
        written: &[ast::Expression<'a>],
        span: Span,
    ) -> Parsed<(Call, Option<TypeId>)> {
        let function = self.meaning(name).and_then(|meaning| match meaning {
            Meaning::Function(callee, signature) if signature.parameters.len() == written.len() => {
                Ok((callee, signature))
            }
            Meaning::Function(_, signature) => {
                Err(self.wrong_count(name, &signature, written.len(), span))
            }
            _ => Err(self.fail(Diagnostic::error(
                name.span,
                format!("`{}` is not a function", name.text),
            ))),
        });
        let mut arguments = Vec::new();
        for (index, argument) in written.iter().enumerate() {
            arguments.push(
                match function
                    .as_ref()
                    .map(|(_, signature)| signature.parameters[index])
                {
                    Ok(Ok(wanted)) => self.value_of_type(argument, wanted),
                    _ => self.check_alone(argument),
                },
            );
        }
        let (callee, signature) = function?;
        Ok((
            Call {
                callee,
                arguments: arguments.into_iter().collect::<Parsed<_>>()?,
            },
            signature.result.transpose()?,
        ))
    }

    /// Looks for the mistakes of an expression whose context is already wrong.
    pub(super) fn check_alone<T>(&mut self, written: &ast::Expression<'a>) -> Parsed<T> {
        if !matches!(written.kind, ast::ExpressionKind::List(_)) && !written.is_untyped {
            self.operand(written, None)?;
        }
        Err(Reported)
    }

    fn wrong_count(
        &mut self,
        name: Name,
        signature: &Signature,
        given: usize,
        span: Span,
    ) -> Reported {
        let wanted = signature.parameters.len();
        let noun = if wanted == 1 { "argument" } else { "arguments" };
        let error = Diagnostic::error(
            span,
            format!(
                "`{}` takes {wanted} {noun}, but is given {given}",
                name.text
            ),
        );
        self.fail(match signature.span {
            Some(definition) => error.related(definition, "defined here"),
            None => error.hint("print one thing with each call"),
        })
    }
}
