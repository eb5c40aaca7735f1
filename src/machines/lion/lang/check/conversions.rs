//! Where one type is needed and another is found.

use super::Checker;
use crate::machine::{Type, TypeId};
use crate::machines::lion::lang::ast::{self, Relation, TypeName};
use crate::machines::lion::lang::tree::{Expression, Operation, Sign};
use crate::machines::lion::lang::types::Types;
use crate::source::{Diagnostic, Parsed, Reported, Span};

impl<'a> Checker<'a, '_> {
    pub(super) fn value_of_type(
        &mut self,
        written: &ast::Expression<'a>,
        wanted: TypeId,
    ) -> Parsed<Expression> {
        let operand = self.operand(written, Some(wanted))?;
        if let Type::Struct { .. } = self.types.get(operand.type_id()) {
            return Err(self.mismatch(written.span, wanted, operand.type_id()));
        }
        let value = self.read(operand, written.span)?;
        if value.type_id == wanted {
            Ok(value)
        } else {
            Err(self.mismatch(written.span, wanted, value.type_id))
        }
    }

    pub(super) fn condition(&mut self, written: &ast::Expression<'a>) -> Parsed<Expression> {
        let value = self.value(written, None)?;
        if value.type_id == Types::BOOL {
            return Ok(value);
        }
        let message = format!(
            "a condition must be `bool`, but this is `{}`",
            self.types.name(value.type_id)
        );
        let zero = if value.type_id == Types::CHAR {
            "'\\0'"
        } else {
            "0"
        };
        let hint = format!("compare it with something, as in `… != {zero}` or `… == {zero}`");
        Err(self.fail(Diagnostic::error(written.span, message).hint(hint)))
    }

    pub(super) fn cast(
        &mut self,
        written: &ast::Expression<'a>,
        type_name: &TypeName<'a>,
    ) -> Parsed<Expression> {
        // The bits of a lone literal are the same whatever its type, and as a `uint` none is out of range.
        let context = matches!(written.kind, ast::ExpressionKind::Number(_)).then_some(Types::UINT);
        let (value, wanted) = (self.value(written, context), self.resolve_type(type_name)?);
        if !self.types.is_scalar(wanted) {
            let message = format!(
                "nothing converts to `{}`, only to scalars and pointers",
                self.types.name(wanted)
            );
            return Err(self.fail(Diagnostic::error(type_name.span, message)));
        }
        let value = value?;
        Ok(if wanted == Types::BOOL && value.type_id != Types::BOOL {
            value.then_number(
                Operation::Compare(Relation::NotEqual, Sign::Signed),
                0,
                Types::BOOL,
            )
        } else {
            value.retyped(wanted)
        })
    }

    pub(super) fn mismatch(&mut self, span: Span, wanted: TypeId, found: TypeId) -> Reported {
        let (wanted_name, found_name) = (self.types.name(wanted), self.types.name(found));
        let error = Diagnostic::error(
            span,
            format!("expected `{wanted_name}`, found `{found_name}`"),
        );
        let (wanted_target, found_target) = (self.types.target(wanted), self.types.target(found));
        let hint = match (wanted, found) {
            (Types::CHAR, _) if found_target == Some(Types::CHAR) => {
                "one character takes single quotes, as in `'a'`; `puts` prints a whole string"
                    .to_owned()
            }
            (Types::INT, _) if found_target == Some(Types::CHAR) => {
                "a string has the type `char*`, and `puts` prints one".to_owned()
            }
            (_, Types::CHAR) if wanted_target == Some(Types::CHAR) => {
                "a string takes double quotes, as in `\"a\"`; `putc` prints one character"
                    .to_owned()
            }
            (_, Types::INT) if wanted_target == Some(Types::CHAR) => {
                "a string takes double quotes; `puti` prints a number".to_owned()
            }
            (Types::BOOL, Types::INT | Types::UINT) => {
                "write `true` or `false`, or compare it: `… != 0`".to_owned()
            }
            _ if wanted_target == Some(found) => "take its address with `&`".to_owned(),
            _ if found_target == Some(wanted) => {
                "follow the pointer with `*`, or pick an element with `[…]`".to_owned()
            }
            _ if wanted_target.is_some()
                && found_target.and_then(|array| self.element_of(array)) == wanted_target =>
            {
                "an array already acts as a pointer: leave out the `&`".to_owned()
            }
            _ if self.types.is_scalar(wanted) && self.types.is_scalar(found) => {
                format!("to convert it, write `(…) as {wanted_name}`")
            }
            _ => return self.fail(error),
        };
        self.fail(error.hint(hint))
    }
}
