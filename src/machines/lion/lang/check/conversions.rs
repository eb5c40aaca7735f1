//! Where one type is needed and another is found.
//!
//! The program has to ask for a conversion with `as`. Three happen unasked: an array is read as a
//! pointer to its first element, a bare number takes its context's type, and, with a warning, a
//! `char` that is assigned to a number or compared with one stands for its code.

use super::checker::Checker;
use crate::machine::TypeId;
use crate::machines::lion::lang::ast::{self, TypeName};
use crate::machines::lion::lang::operator::Relation;
use crate::machines::lion::lang::tree::{Expression, Operation, Sign};
use crate::machines::lion::lang::types::Types;
use crate::source::{Diagnostic, Parsed, Reported, Span};

impl<'a> Checker<'a, '_> {
    pub(super) fn value_of_type(
        &mut self,
        written: &ast::Expression<'a>,
        wanted: TypeId,
    ) -> Parsed<Expression> {
        let value = self.value_meant_as(written, wanted)?;
        if value.type_id != wanted {
            return Err(self.mismatch(written.span, wanted, value.type_id));
        }
        Ok(value)
    }

    /// As [`Self::value_of_type`], for the right side of an `=`.
    pub(super) fn assigned_value(
        &mut self,
        written: &ast::Expression<'a>,
        wanted: TypeId,
    ) -> Parsed<Expression> {
        let value = self.value_meant_as(written, wanted)?;
        if value.type_id == Types::CHAR && is_int_or_uint(wanted) {
            let name = self.types.name(wanted);
            let message = "this `char` is assigned to a number, which gets its code";
            let hint = format!("to say so, write `(…) as {name}`");
            self.report
                .push(Diagnostic::warning(written.span, message).hint(hint));
            return Ok(value.retyped(wanted));
        }
        if value.type_id != wanted {
            return Err(self.mismatch(written.span, wanted, value.type_id));
        }
        Ok(value)
    }

    /// It may still be of another type, but it is no struct.
    fn value_meant_as(
        &mut self,
        written: &ast::Expression<'a>,
        wanted: TypeId,
    ) -> Parsed<Expression> {
        let operand = self.operand(written, Some(wanted))?;
        // `read` would refuse a struct too, but without saying what was wanted.
        if self.types.is_struct(operand.type_id()) {
            return Err(self.mismatch(written.span, wanted, operand.type_id()));
        }
        self.read(operand, written.span)
    }

    pub(super) fn condition(&mut self, written: &ast::Expression<'a>) -> Parsed<Expression> {
        let value = self.value(written, None)?;
        if value.type_id != Types::BOOL {
            return Err(self.not_a_condition(written.span, value.type_id));
        }
        Ok(value)
    }

    fn not_a_condition(&mut self, span: Span, found: TypeId) -> Reported {
        let found_name = self.types.name(found);
        let message = format!("a condition must be `bool`, but this is `{found_name}`");
        let zero = if found == Types::CHAR { r"'\0'" } else { "0" };
        let hint = format!("compare it with something, as in `… != {zero}` or `… == {zero}`");
        self.fail(Diagnostic::error(span, message).hint(hint))
    }

    /// Every scalar is one word, so a cast keeps the bits. Only a `bool` has to be made 0 or 1.
    pub(super) fn cast(
        &mut self,
        written: &ast::Expression<'a>,
        type_name: &TypeName<'a>,
    ) -> Parsed<Expression> {
        // The bits of a lone literal are the same whatever its type, and as a `uint` none is out
        // of range.
        let context = match written.kind {
            ast::ExpressionKind::Number(_) => Some(Types::UINT),
            _ => None,
        };
        let value = self.value(written, context);
        let wanted = self.scalar_type(type_name)?;
        let value = value?;
        if wanted == Types::BOOL && value.type_id != Types::BOOL {
            let differs = Operation::Compare(Relation::NotEqual, Sign::Signed);
            return Ok(value.combine_number(differs, 0, Types::BOOL));
        }
        Ok(value.retyped(wanted))
    }

    fn scalar_type(&mut self, type_name: &TypeName<'a>) -> Parsed<TypeId> {
        let id = self.resolve_type(type_name)?;
        if self.types.is_scalar(id) {
            return Ok(id);
        }
        let name = self.types.name(id);
        let message = format!("nothing converts to `{name}`, only to scalars and pointers");
        Err(self.fail(Diagnostic::error(type_name.span, message)))
    }

    pub(super) fn mismatch(&mut self, span: Span, wanted: TypeId, found: TypeId) -> Reported {
        let wanted_name = self.types.name(wanted);
        let found_name = self.types.name(found);
        let message = format!("expected `{wanted_name}`, found `{found_name}`");
        let mut error = Diagnostic::error(span, message);
        if let Some(hint) = likely_slip(&self.types, wanted, found) {
            error = error.hint(hint);
        } else if self.types.is_scalar(wanted) && self.types.is_scalar(found) {
            error = error.hint(format!("to convert it, write `(…) as {wanted_name}`"));
        }
        self.fail(error)
    }
}

pub fn is_int_or_uint(type_id: TypeId) -> bool {
    type_id == Types::INT || type_id == Types::UINT
}

/// A hint for the pairs of types that a common mistake leads to.
fn likely_slip(types: &Types, wanted: TypeId, found: TypeId) -> Option<&'static str> {
    let wants_string = types.points_to(wanted, Types::CHAR);
    let found_string = types.points_to(found, Types::CHAR);
    if wanted == Types::CHAR && found_string {
        Some("one character takes single quotes, as in `'a'`; `puts` prints a whole string")
    } else if wanted == Types::INT && found_string {
        Some("a string has the type `char*`, and `puts` prints one")
    } else if wants_string && found == Types::CHAR {
        Some("a string takes double quotes, as in `\"a\"`; `putc` prints one character")
    } else if wants_string && found == Types::INT {
        Some("a string takes double quotes; `puti` prints a number")
    } else if wanted == Types::BOOL && Types::is_integer(found) {
        Some("write `true` or `false`, or compare it: `… != 0`")
    } else if types.points_to(wanted, found) {
        Some("take its address with `&`")
    } else if types.points_to(found, wanted) {
        Some("follow the pointer with `*`, or pick an element with `[…]`")
    } else if let Some(array) = types.target(found)
        && let Some(element) = types.element(array)
        && types.points_to(wanted, element)
    {
        Some("an array already acts as a pointer: leave out the `&`")
    } else {
        None
    }
}
