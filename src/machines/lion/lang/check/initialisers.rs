//! The types and first values of variables.
//!
//! A first value such as `[[1, 2], [3]]` is cut into flat *parts*, each with its offset into the
//! variable. For a global they must be constants, and go into the cartridge. For a local they
//! become actions, which run each time that its `let` does.

use super::checker::Checker;
use crate::machine::{Type, TypeId};
use crate::machines::lion::lang::ast::{self, Binding, ExpressionKind as Written, Name};
use crate::machines::lion::lang::tree::{
    Action, Constant, Expression, ExpressionKind, GivenWord, Link, LocalId, Operation, Place,
};
use crate::machines::lion::lang::types::Types;
use crate::source::{Diagnostic, Parsed, Reported, Span};
use std::ops::Range;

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
    pub(super) fn declared_type(&mut self, name: Name, binding: &Binding<'a>) -> Parsed<TypeId> {
        if let Some(type_name) = &binding.type_name {
            return self.parsed_type(type_name);
        }
        let guess = match &binding.value {
            Some(Ok(value)) => self.guess_type(value).unwrap_or(Types::INT),
            _ => Types::INT,
        };
        let error = Diagnostic::error(name.span, format!("`{}` needs a type", name.text));
        let hint = format!("write `{}: {}`", name.text, self.types.name(guess));
        Err(self.fail(error.hint(hint)))
    }

    fn guess_type(&mut self, value: &ast::Expression<'a>) -> Parsed<TypeId> {
        if let Written::List(elements) = &value.kind
            && let Some(first) = elements.first()
        {
            let element = self.guess_type(first)?;
            return Ok(self.types.array_of(element, elements.len() as u32));
        }
        let operand = self.operand(value, None)?;
        Ok(operand.type_id())
    }

    /// Folding has been done, so a value that is not a constant by now cannot be made one.
    pub(super) fn require_constant(
        &mut self,
        value: &Expression,
        span: Span,
        hint: &str,
    ) -> Parsed<Constant> {
        if let Some(constant) = value.as_constant() {
            return Ok(constant);
        }
        if let ExpressionKind::Chain(_, links) = &value.kind
            && links.iter().any(Link::divides_by_zero)
        {
            return Err(self.fail(Diagnostic::error(span, "this constant divides by zero")));
        }
        let message = "this must be a constant, known before the program runs";
        Err(self.fail(Diagnostic::error(span, message).hint(hint)))
    }

    /// The words that `value` gives to a global.
    pub(super) fn words_of_global(
        &mut self,
        type_id: TypeId,
        value: &ast::Expression<'a>,
    ) -> Parsed<Vec<GivenWord>> {
        let hint = "leave the value out here, and assign it at the start of `main`";
        let mut words = Vec::new();
        for part in self.split(type_id, value, 0)? {
            let Source::Word(word) = part.source else {
                let error = Diagnostic::error(part.span, "a struct is not a constant");
                return Err(self.fail(error.hint(hint)));
            };
            words.push(GivenWord {
                offset: part.offset,
                value: self.require_constant(&word, part.span, hint)?,
            });
        }
        Ok(words)
    }

    /// What gives a local its first value. Whatever `value` leaves out is zero.
    pub(super) fn set_up(
        &mut self,
        local: Parsed<LocalId>,
        value: Option<&ast::Expression<'a>>,
    ) -> Parsed<Vec<Action>> {
        let Ok(local) = local else {
            if let Some(value) = value {
                self.check_alone(value);
            }
            return Err(Reported);
        };
        let type_id = self.current.locals[local].type_id;
        if self.types.is_scalar(type_id) {
            let value = match value {
                Some(value) => self.assigned_value(value, type_id)?,
                None => Expression::number(0, type_id),
            };
            return Ok(vec![Action::Assign(Place::Local(local), value)]);
        }
        let parts = match value {
            Some(value) => self.split(type_id, value, 0)?,
            None => Vec::new(),
        };
        Ok(self.fill_local(local, parts))
    }

    /// Stores each part in an array or struct, and clears the gaps.
    fn fill_local(&mut self, local: LocalId, parts: Vec<Part>) -> Vec<Action> {
        let mut actions = Vec::new();
        let mut filled = 0;
        for Part { offset, source, .. } in parts {
            if filled < offset {
                actions.push(self.clear(local, filled..offset));
            }
            let to = self.address_in(local, offset);
            match source {
                Source::Word(word) => {
                    actions.push(Action::Assign(Place::Memory(to), word));
                    filled = offset.saturating_add(1);
                }
                Source::Struct { address, words } => {
                    let from = address;
                    actions.push(Action::Copy { to, from, words });
                    filled = offset.saturating_add(words);
                }
            }
        }
        let size = self.size(self.current.locals[local].type_id);
        if filled < size {
            actions.push(self.clear(local, filled..size));
        }
        actions
    }

    fn clear(&mut self, local: LocalId, gap: Range<u16>) -> Action {
        Action::Clear {
            address: self.address_in(local, gap.start),
            words: gap.end - gap.start,
        }
    }

    fn address_in(&mut self, local: LocalId, offset: u16) -> Expression {
        let start = self.address_of(Place::Local(local), self.current.locals[local].type_id);
        let pointer = start.type_id;
        start.combine_number(Operation::Add, offset, pointer)
    }

    /// The parts of a `value` of type `type_id` that starts `offset` words into its variable.
    fn split(
        &mut self,
        type_id: TypeId,
        value: &ast::Expression<'a>,
        offset: u16,
    ) -> Parsed<Vec<Part>> {
        let source = match *self.types.get(type_id) {
            Type::Array { element, length } => {
                return self.split_array(element, length as usize, value, offset);
            }
            Type::Struct { .. } => Source::Struct {
                address: self.struct_address(value, type_id)?,
                words: self.size(type_id),
            },
            _ => Source::Word(self.assigned_value(value, type_id)?),
        };
        Ok(vec![Part {
            offset,
            span: value.span,
            source,
        }])
    }

    fn split_array(
        &mut self,
        element: TypeId,
        length: usize,
        value: &ast::Expression<'a>,
        offset: u16,
    ) -> Parsed<Vec<Part>> {
        let span = value.span;
        match &value.kind {
            Written::List(values) => {
                if values.len() > length {
                    return Err(self.fail(list_too_long(span, values.len(), length)));
                }
                self.split_list(element, values, offset)
            }
            Written::Text(text) if element == Types::CHAR => {
                let words = text.len() + 1;
                if words > length {
                    return Err(self.fail(string_too_long(span, words, length)));
                }
                Ok(split_string(text, span, offset))
            }
            _ => {
                let error = Diagnostic::error(span, "an array's first value must be a list");
                Err(self.fail(error.hint("write it as in `[1, 2, 3]`")))
            }
        }
    }

    /// Goes on after a wrong value, so that the others are checked too.
    fn split_list(
        &mut self,
        element: TypeId,
        values: &[ast::Expression<'a>],
        start: u16,
    ) -> Parsed<Vec<Part>> {
        let mut parts = Vec::new();
        let mut has_failed = false;
        let mut offset = start;
        for value in values {
            match self.split(element, value, offset) {
                Ok(more) => parts.extend(more),
                Err(Reported) => has_failed = true,
            }
            offset = offset.wrapping_add(self.size(element));
        }
        if has_failed {
            return Err(Reported);
        }
        Ok(parts)
    }
}

fn split_string(text: &[u16], span: Span, start: u16) -> Vec<Part> {
    let mut parts = Vec::new();
    for (index, &character) in text.iter().enumerate() {
        parts.push(Part {
            offset: start + index as u16,
            span,
            source: Source::Word(Expression::number(character, Types::CHAR)),
        });
    }
    parts
}

fn list_too_long(span: Span, values: usize, length: usize) -> Diagnostic {
    let message = format!("this list has {values} values, but the array holds {length}");
    Diagnostic::error(span, message)
}

fn string_too_long(span: Span, words: usize, length: usize) -> Diagnostic {
    let message = format!("this string takes {words} words, but the array holds {length}");
    Diagnostic::error(span, message).hint("a string ends with a zero, which needs a word too")
}
