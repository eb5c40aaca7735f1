//! The types and first values of variables.

use super::Checker;
use crate::machine::{Type, TypeId};
use crate::machines::lion::lang::ast::{self, Binding, ExpressionKind as Written, Name};
use crate::machines::lion::lang::tree::{
    Action, Constant, Expression, ExpressionKind, LocalId, Operation, Place,
};
use crate::machines::lion::lang::types::Types;
use crate::source::{Diagnostic, Parsed, Reported, Span};

/// A piece of a first value, `offset` words into the variable.
struct Part {
    offset: u16,
    span: Span,
    source: Source,
}

enum Source {
    Word(Expression),
    Struct { address: Expression, words: u16 },
}

impl<'a> Checker<'a, '_> {
    /// Where the type is left out, the error says which one to write.
    pub(super) fn declared_type(
        &mut self,
        name: Name<'a>,
        binding: &Binding<'a>,
    ) -> Parsed<TypeId> {
        if let Some(type_name) = &binding.type_name {
            return self.parsed_type(type_name);
        }
        let guess = binding
            .value
            .iter()
            .flatten()
            .next()
            .and_then(|value| self.guess_type(value).ok());
        let hint = format!(
            "write `{}: {}`",
            name.text,
            self.types.name(guess.unwrap_or(Types::INT))
        );
        Err(self
            .fail(Diagnostic::error(name.span, format!("`{}` needs a type", name.text)).hint(hint)))
    }

    fn guess_type(&mut self, value: &ast::Expression<'a>) -> Parsed<TypeId> {
        match &value.kind {
            Written::List(elements) if !elements.is_empty() => {
                let element = self.guess_type(&elements[0])?;
                Ok(self.types.array_of(element, elements.len() as u32))
            }
            _ => Ok(self.operand(value, None)?.type_id()),
        }
    }

    pub(super) fn array_length(&mut self, length: &ast::Expression<'a>) -> Parsed<u32> {
        let checked = self.value(length, Some(Types::UINT))?;
        let constant = self.require_constant(
            &checked,
            length.span,
            "an array's length is a number or a `const`",
        )?;
        match (constant, checked.type_id) {
            (Constant::Number(count @ 1..=0x8000), Types::INT | Types::UINT) => Ok(count.into()),
            _ => Err(self.fail(Diagnostic::error(
                length.span,
                "an array's length must be a number from 1 to 32768",
            ))),
        }
    }

    pub(super) fn require_constant(
        &mut self,
        value: &Expression,
        span: Span,
        hint: &str,
    ) -> Parsed<Constant> {
        value.as_constant().ok_or_else(|| {
            let divides_by_zero = matches!(&value.kind, ExpressionKind::Chain(_, links) if links.iter().any(|link| link.divides_by_zero()));
            self.fail(if divides_by_zero {
                Diagnostic::error(span, "this constant divides by zero")
            } else {
                Diagnostic::error(span, "this must be a constant, known before the program runs").hint(hint)
            })
        })
    }

    /// The words that `value` gives to a global.
    pub(super) fn constant_words(
        &mut self,
        type_id: TypeId,
        value: &ast::Expression<'a>,
    ) -> Parsed<Vec<(u16, Constant)>> {
        const HINT: &str = "leave the value out here, and assign it at the start of `main`";
        let mut parts = Vec::new();
        self.split(type_id, value, 0, &mut parts)?;
        let word = |Part {
                        offset,
                        span,
                        source,
                    }| match source {
            Source::Word(word) => Ok((offset, self.require_constant(&word, span, HINT)?)),
            Source::Struct { .. } => {
                Err(self.fail(Diagnostic::error(span, "a struct is not a constant").hint(HINT)))
            }
        };
        parts.into_iter().map(word).collect()
    }

    /// What gives a local its first value. Whatever `value` leaves out is zero.
    pub(super) fn set_up(
        &mut self,
        local: LocalId,
        value: Option<&ast::Expression<'a>>,
    ) -> Parsed<Vec<Action>> {
        let type_id = self.current.locals[local].type_id;
        if self.types.is_scalar(type_id) {
            let value = value.map_or(Ok(Expression::number(0, type_id)), |value| {
                self.value_of_type(value, type_id)
            })?;
            return Ok(vec![Action::Assign(Place::Local(local), value)]);
        }
        let mut parts = Vec::new();
        if let Some(value) = value {
            self.split(type_id, value, 0, &mut parts)?;
        }
        let pointer = self.types.pointer_to(type_id);
        let at = |offset| {
            let start = Expression {
                type_id: pointer,
                kind: ExpressionKind::AddressOf(local),
            };
            start.then_number(Operation::Add, offset, pointer)
        };
        let gap = |from: u16, to: u16| {
            (from < to).then(|| Action::Clear {
                address: at(from),
                words: to - from,
            })
        };
        let (mut actions, mut filled) = (Vec::new(), 0);
        for Part { offset, source, .. } in parts {
            actions.extend(gap(filled, offset));
            let (action, words) = match source {
                Source::Word(word) => (Action::Assign(Place::Memory(at(offset)), word), 1),
                Source::Struct { address, words } => (
                    Action::Copy {
                        to: at(offset),
                        from: address,
                        words,
                    },
                    words,
                ),
            };
            actions.push(action);
            filled = offset.saturating_add(words);
        }
        actions.extend(gap(filled, self.size(type_id)));
        Ok(actions)
    }

    fn split(
        &mut self,
        type_id: TypeId,
        value: &ast::Expression<'a>,
        offset: u16,
        parts: &mut Vec<Part>,
    ) -> Parsed<()> {
        let source = match *self.types.get(type_id) {
            Type::Array { element, length } => {
                return self.split_array(element, length, value, offset, parts);
            }
            Type::Struct { .. } => Source::Struct {
                address: self.struct_address(value, type_id)?,
                words: self.size(type_id),
            },
            _ => Source::Word(self.value_of_type(value, type_id)?),
        };
        parts.push(Part {
            offset,
            span: value.span,
            source,
        });
        Ok(())
    }

    fn split_array(
        &mut self,
        element: TypeId,
        length: u32,
        value: &ast::Expression<'a>,
        offset: u16,
        parts: &mut Vec<Part>,
    ) -> Parsed<()> {
        let error = match &value.kind {
            Written::List(elements) if elements.len() <= length as usize => {
                let mut outcome = Ok(());
                for (index, value) in (0_u16..).zip(elements) {
                    let offset = offset.wrapping_add(index.wrapping_mul(self.size(element)));
                    outcome = self.split(element, value, offset, parts).and(outcome);
                }
                return outcome;
            }
            Written::Text(text) if element == Types::CHAR && text.len() < length as usize => {
                parts.extend(text.iter().zip(offset..).map(|(&character, offset)| Part {
                    offset,
                    span: value.span,
                    source: Source::Word(Expression::number(character, element)),
                }));
                return Ok(());
            }
            Written::List(elements) => {
                let message = format!(
                    "this list has {} values, but the array holds {length}",
                    elements.len()
                );
                Diagnostic::error(value.span, message)
            }
            Written::Text(text) if element == Types::CHAR => {
                let message = format!(
                    "this string takes {} words, but the array holds {length}",
                    text.len() + 1
                );
                Diagnostic::error(value.span, message)
                    .hint("a string ends with a zero, which needs a word too")
            }
            _ => Diagnostic::error(value.span, "an array's first value must be a list")
                .hint("write it as in `[1, 2, 3]`"),
        };
        self.report.push(error);
        Err(Reported)
    }
}
