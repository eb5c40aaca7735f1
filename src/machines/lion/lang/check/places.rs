//! Places: reading one, taking its address, and reaching one by `*`, `[…]` or `.`.
//!
//! The last three all become arithmetic on addresses. `a[i]` is the place at `a + i * size`, and
//! `r.x` the one at `&r + offset`.

use super::checker::{Checker, FieldLayout};
use super::operand::{Access, Operand, TypedPlace};
use crate::machine::TypeId;
use crate::machines::lion::lang::ast::{self, Name};
use crate::machines::lion::lang::tree::{
    Element, Expression, ExpressionKind, Indexing, IndexingId, Operation, Place,
};
use crate::machines::lion::lang::types::Types;
use crate::source::{Diagnostic, Parsed, Reported, Span};

/// Which constant indices are sound. An address may be taken one element further than can be read.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reach {
    Inside,
    JustPastTheEnd,
}

impl<'a> Checker<'a, '_> {
    /// The word that an operand holds. An array gives the address of its first element.
    pub(super) fn read(&mut self, operand: Operand, span: Span) -> Parsed<Expression> {
        let TypedPlace { place, type_id, .. } = match operand {
            Operand::Value(value) => return Ok(value),
            Operand::Place(place) => place,
        };
        if let Some(element) = self.types.element(type_id) {
            return Ok(self.address_of(place, element));
        }
        if self.types.is_struct(type_id) {
            return Err(self.whole_struct(span, type_id));
        }
        let kind = match place {
            Place::Local(local) => ExpressionKind::Local(local),
            Place::Memory(address) => ExpressionKind::Load(Box::new(address)),
        };
        Ok(Expression { type_id, kind })
    }

    fn whole_struct(&mut self, span: Span, type_id: TypeId) -> Reported {
        let message = format!("a whole `{}` cannot be used here", self.types.name(type_id));
        let hint = "pick one of its fields with `.`, or take its address with `&`";
        self.fail(Diagnostic::error(span, message).hint(hint))
    }

    /// As a pointer to `target`.
    pub(super) fn address_of(&mut self, place: Place, target: TypeId) -> Expression {
        let type_id = self.types.pointer_to(target);
        match place {
            Place::Memory(address) => address.retyped(type_id),
            Place::Local(local) => {
                self.current.locals[local].has_address = true;
                let kind = ExpressionKind::AddressOf(local);
                Expression { type_id, kind }
            }
        }
    }

    /// Where the struct of type `wanted` that is to be copied lies.
    pub(super) fn struct_address(
        &mut self,
        written: &ast::Expression<'a>,
        wanted: TypeId,
    ) -> Parsed<Expression> {
        if let ast::ExpressionKind::List(_) = written.kind {
            let error = Diagnostic::error(written.span, "a struct does not take a list");
            return Err(self.fail(error.hint("it starts as zero: set its fields one at a time")));
        }
        match self.operand(written, None)? {
            Operand::Place(source) if source.type_id == wanted => {
                Ok(self.address_of(source.place, wanted))
            }
            other => Err(self.mismatch(written.span, wanted, other.type_id())),
        }
    }

    /// `&place`, or `&(pointer + n)`, which is another way to write `*(pointer + n)`.
    pub(super) fn ampersand(&mut self, written: &ast::Expression<'a>) -> Parsed<Operand> {
        let operand = match &written.kind {
            ast::ExpressionKind::Index(array, index) => {
                self.element(array, index, Reach::JustPastTheEnd)?
            }
            _ => self.operand(written, None)?,
        };
        let value = match operand {
            Operand::Place(TypedPlace { place, type_id, .. }) => {
                return Ok(Operand::Value(self.address_of(place, type_id)));
            }
            Operand::Value(value) => value,
        };
        if written.is_parenthesised
            && let Some(target) = self.types.target(value.type_id)
        {
            return Ok(Operand::at(value, target, Access::Writable));
        }
        let error = Diagnostic::error(written.span, "this value has no address");
        let hint = "`&` takes a variable, an element or a field; `*` follows a pointer";
        Err(self.fail(error.hint(hint)))
    }

    /// `*written`
    pub(super) fn follow(&mut self, written: &ast::Expression<'a>) -> Parsed<Operand> {
        // A bare number, as in `*0x8000`, is the address of an `int`.
        let int_pointer = self.types.pointer_to(Types::INT);
        let operand = self.operand(written, Some(int_pointer))?;
        let target = self.require_target(&operand, written.span, "`*` needs a pointer")?;
        let access = self.access_through(&operand);
        let address = self.read(operand, written.span)?;
        Ok(Operand::at(address, target, access))
    }

    /// `array[index]`
    pub(super) fn element(
        &mut self,
        array: &ast::Expression<'a>,
        index: &ast::Expression<'a>,
        reach: Reach,
    ) -> Parsed<Operand> {
        let operand = self.operand(array, None);
        let position = self.value(index, None)?;
        let operand = operand?;
        if !Types::is_integer(position.type_id) {
            return Err(self.mismatch(index.span, Types::INT, position.type_id));
        }
        if let Some(number) = position.as_number() {
            self.warn_if_outside(operand.type_id(), number, reach, index.span);
        }
        let need = "`[…]` needs an array or a pointer";
        let element = self.require_target(&operand, array.span, need)?;
        let access = self.access_through(&operand);

        let length = self.types.length(operand.type_id());
        let start = self.read(operand, array.span)?;
        let pointer = start.type_id;
        // To take an element's address is not yet to use it.
        let is_used = reach == Reach::Inside && self.is_in_function();
        let needs_check = is_used && may_be_outside(&position, length);
        let distance = self.scaled(position, element);
        if !needs_check {
            let address = start.combine(Operation::Add, distance, pointer);
            return Ok(Operand::at(address, element, access));
        }

        let indexing = self.note_indexing(array.span, length, element);
        let sum = Element {
            start,
            distance,
            indexing,
        };
        let address = Expression {
            type_id: pointer,
            kind: ExpressionKind::Element(Box::new(sum)),
        };
        Ok(Operand::at(address, element, access))
    }

    fn note_indexing(&mut self, array: Span, length: Option<u32>, element: TypeId) -> IndexingId {
        let indexing = Indexing {
            array: &self.text[array.range()],
            length,
            element_size: self.size(element),
        };
        self.current.indexings.push(indexing);
        self.current.indexings.len() - 1
    }

    fn warn_if_outside(&mut self, array: TypeId, index: u16, reach: Reach, span: Span) {
        let Some(length) = self.types.length(array) else {
            return;
        };
        let is_sound = match reach {
            Reach::Inside => u32::from(index) < length,
            Reach::JustPastTheEnd => u32::from(index) <= length,
        };
        if !is_sound {
            let message = format!("the index {} is outside the array", index.cast_signed());
            let hint = format!("it runs from 0 to {}", length - 1);
            let warning = Diagnostic::warning(span, message).hint(hint);
            self.report.push(warning);
        }
    }

    /// How many words `count` elements take.
    pub(super) fn scaled(&self, count: Expression, element: TypeId) -> Expression {
        count.combine_number(Operation::Multiply, self.size(element), Types::INT)
    }

    /// `record.name`, where `record` is a struct or leads to one.
    pub(super) fn field(
        &mut self,
        record: &ast::Expression<'a>,
        name: Name<'a>,
    ) -> Parsed<Operand> {
        let operand = self.operand(record, None)?;
        let written_type = operand.type_id();
        let struct_type = self.leads_to(written_type).unwrap_or(written_type);
        let FieldLayout { offset, type_id } = self.find_field(struct_type, written_type, name)?;
        let access = self.access_through(&operand);

        let start = match operand {
            Operand::Place(whole) if whole.type_id == struct_type => {
                self.address_of(whole.place, struct_type)
            }
            pointer => self.read(pointer, record.span)?,
        };
        let pointer = self.types.pointer_to(type_id);
        let address = start.combine_number(Operation::Add, offset, pointer);
        Ok(Operand::at(address, type_id, access))
    }

    /// The target of a pointer, or the element of an array.
    fn leads_to(&self, id: TypeId) -> Option<TypeId> {
        self.types.target(id).or(self.types.element(id))
    }

    /// What `operand` leads to. An error starts with `need`.
    fn require_target(&mut self, operand: &Operand, span: Span, need: &str) -> Parsed<TypeId> {
        let type_id = operand.type_id();
        if let Some(target) = self.leads_to(type_id) {
            return Ok(target);
        }
        let message = format!("{need}, but this is `{}`", self.types.name(type_id));
        Err(self.fail(Diagnostic::error(span, message)))
    }

    /// The parts of a constant are constant too. What a constant pointer points to is not.
    fn access_through(&self, operand: &Operand) -> Access {
        match operand {
            Operand::Place(whole) if !self.types.is_scalar(whole.type_id) => whole.access,
            _ => Access::Writable,
        }
    }
}

/// Whether the debugger has anything to check. `length` is `None` for a pointer.
fn may_be_outside(index: &Expression, length: Option<u32>) -> bool {
    let Some(number) = index.as_number() else {
        return true;
    };
    match length {
        Some(length) => u32::from(number) >= length,
        None => number != 0,
    }
}
