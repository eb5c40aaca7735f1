//! Assignments: what may stand on the left, and what is then done with the right.

use super::checker::Checker;
use super::operand::{Access, Operand, TypedPlace};
use super::operators::literal_context;
use crate::machines::lion::lang::ast::{self, Assignment, OperatorAt};
use crate::machines::lion::lang::tree::{Action, Expression};
use crate::source::{Diagnostic, Parsed, Span};

impl<'a> Checker<'a, '_> {
    pub(super) fn assignment(&mut self, written: &Assignment<'a>) -> Parsed<Action> {
        let Ok(target) = self.assignable(&written.target) else {
            return Err(self.check_alone(&written.value));
        };
        match written.operator {
            None => self.assign(target, &written.value),
            Some(operator) => self.update(target, operator, &written.value),
        }
    }

    /// `target = written`
    fn assign(&mut self, target: TypedPlace, written: &ast::Expression<'a>) -> Parsed<Action> {
        let TypedPlace { place, type_id, .. } = target;
        if self.types.is_struct(type_id) {
            let to = self.address_of(place, type_id);
            let from = self.struct_address(written, type_id)?;
            let words = self.size(type_id);
            return Ok(Action::Copy { to, from, words });
        }
        let value = self.assigned_value(written, type_id)?;
        Ok(Action::Assign(place, value))
    }

    /// `target += written`, and so on.
    fn update(
        &mut self,
        target: TypedPlace,
        at: OperatorAt,
        written: &ast::Expression<'a>,
    ) -> Parsed<Action> {
        let TypedPlace { place, type_id, .. } = target;
        if self.types.is_struct(type_id) {
            let spelling = at.operator.spelling();
            let type_name = self.types.name(type_id);
            let message = format!("`{spelling}` does not work on a whole `{type_name}`");
            let error = Diagnostic::error(at.span, message);
            return Err(self.fail(error.hint("pick one of its fields with `.`")));
        }
        let value = self.value(written, literal_context(at.operator, type_id))?;
        let link = self.link(type_id, at, value)?;
        Ok(Action::Update(place, link))
    }

    fn assignable(&mut self, written: &ast::Expression<'a>) -> Parsed<TypedPlace> {
        let target = match self.operand(written, None)? {
            Operand::Place(target) => target,
            Operand::Value(value) => return Err(self.fail(self.not_a_place(written, &value))),
        };
        if self.types.is_array(target.type_id) {
            let error = Diagnostic::error(written.span, "a whole array cannot be assigned");
            return Err(self.fail(error.hint("assign its elements one at a time")));
        }
        if target.access == Access::ReadOnly {
            return Err(self.fail(assigns_to_constant(written.span)));
        }
        Ok(target)
    }

    fn not_a_place(&self, written: &ast::Expression, value: &Expression) -> Diagnostic {
        let is_pointer = self.types.is_pointer(value.type_id);
        // A name that is not a place is a constant's.
        if let ast::ExpressionKind::Name(_) = written.kind {
            let error = assigns_to_constant(written.span);
            if is_pointer {
                return error.hint("to store where it points, put `*` before it");
            }
            return error;
        }
        let hint = if is_pointer {
            "to store through a pointer, put `*` before it"
        } else {
            "only a variable, an element, a field or `*pointer` can be"
        };
        Diagnostic::error(written.span, "this cannot be assigned to").hint(hint)
    }
}

fn assigns_to_constant(span: Span) -> Diagnostic {
    let error = Diagnostic::error(span, "a constant cannot be assigned to");
    error.hint("declare it with `let` if it should change")
}
