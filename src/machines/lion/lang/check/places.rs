//! Places, which have an address or can be assigned: variables, elements, fields and what pointers point to.

use super::Checker;
use crate::machine::{Type, TypeId};
use crate::machines::lion::lang::ast::{self, Name};
use crate::machines::lion::lang::tree::{Expression, ExpressionKind, Operation, Place};
use crate::machines::lion::lang::types::Types;
use crate::source::{Diagnostic, Parsed, Reported, Span};

pub enum Operand {
    Value(Expression),
    Place {
        place: Place,
        type_id: TypeId,
        is_constant: bool,
    },
}

/// Which constant indices are sound. An address may be taken one element further than can be read.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reach {
    Inside,
    JustPastTheEnd,
}

impl Operand {
    pub fn type_id(&self) -> TypeId {
        match self {
            Self::Value(value) => value.type_id,
            Self::Place { type_id, .. } => *type_id,
        }
    }

    fn at(address: Expression, type_id: TypeId, is_constant: bool) -> Self {
        Self::Place {
            place: Place::Memory(address),
            type_id,
            is_constant,
        }
    }
}

impl<'a> Checker<'a, '_> {
    pub(super) fn element_of(&self, id: TypeId) -> Option<TypeId> {
        match *self.types.get(id) {
            Type::Array { element, .. } => Some(element),
            _ => None,
        }
    }

    /// The word that an operand holds. An array gives the address of its first element.
    pub(super) fn read(&mut self, operand: Operand, span: Span) -> Parsed<Expression> {
        let (place, type_id) = match operand {
            Operand::Value(value) => return Ok(value),
            Operand::Place { place, type_id, .. } => (place, type_id),
        };
        match (self.types.get(type_id), place) {
            (&Type::Array { element, .. }, place) => Ok(self.address_of(place, element)),
            (Type::Struct { name, .. }, _) => {
                let error =
                    Diagnostic::error(span, format!("a whole `{name}` cannot be used here"));
                Err(self.fail(
                    error.hint("pick one of its fields with `.`, or take its address with `&`"),
                ))
            }
            (_, Place::Local(local)) => Ok(Expression {
                type_id,
                kind: ExpressionKind::Local(local),
            }),
            (_, Place::Memory(address)) => Ok(Expression {
                type_id,
                kind: ExpressionKind::Load(Box::new(address)),
            }),
        }
    }

    pub(super) fn address_of(&mut self, place: Place, target: TypeId) -> Expression {
        let type_id = self.types.pointer_to(target);
        match place {
            Place::Memory(address) => address.retyped(type_id),
            Place::Local(local) => {
                self.current.locals[local].has_address = true;
                Expression {
                    type_id,
                    kind: ExpressionKind::AddressOf(local),
                }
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
            Operand::Place { place, type_id, .. } if type_id == wanted => {
                Ok(self.address_of(place, wanted))
            }
            other => Err(self.mismatch(written.span, wanted, other.type_id())),
        }
    }

    /// `&place`, or `&(pointer + n)`, which is another way to write `*(pointer + n)`.
    pub(super) fn ampersand(&mut self, written: &ast::Expression<'a>) -> Parsed<Operand> {
        let operand = match &written.kind {
            ast::ExpressionKind::Index(array, index) => {
                self.element(array, index, Reach::JustPastTheEnd)
            }
            _ => self.operand(written, None),
        };
        match operand? {
            Operand::Place { place, type_id, .. } => {
                Ok(Operand::Value(self.address_of(place, type_id)))
            }
            Operand::Value(pointer) => match self.types.target(pointer.type_id) {
                Some(target) if written.is_parenthesised => Ok(Operand::at(pointer, target, false)),
                _ => {
                    let error = Diagnostic::error(written.span, "this value has no address");
                    Err(self.fail(error.hint(
                        "`&` takes a variable, an element or a field; `*` follows a pointer",
                    )))
                }
            },
        }
    }

    pub(super) fn follow(&mut self, written: &ast::Expression<'a>) -> Parsed<Operand> {
        let for_literal = self.types.pointer_to(Types::INT);
        let operand = self.operand(written, Some(for_literal))?;
        let is_constant = self.is_constant_array(&operand);
        let (pointer, target) = self.pointer(operand, written.span, "`*` needs a pointer")?;
        Ok(Operand::at(pointer, target, is_constant))
    }

    fn is_constant_array(&self, operand: &Operand) -> bool {
        matches!(operand, Operand::Place { is_constant: true, type_id, .. } if !self.types.is_scalar(*type_id))
    }

    fn pointer(
        &mut self,
        operand: Operand,
        span: Span,
        need: &str,
    ) -> Parsed<(Expression, TypeId)> {
        let type_id = operand.type_id();
        let Some(target) = self.types.target(type_id).or(self.element_of(type_id)) else {
            return Err(self.fail(Diagnostic::error(
                span,
                format!("{need}, but this is `{}`", self.types.name(type_id)),
            )));
        };
        Ok((self.read(operand, span)?, target))
    }

    pub(super) fn element(
        &mut self,
        array: &ast::Expression<'a>,
        index: &ast::Expression<'a>,
        reach: Reach,
    ) -> Parsed<Operand> {
        let (operand, position) = (self.operand(array, None), self.value(index, None));
        let (operand, position) = (operand?, position?);
        self.check_index(operand.type_id(), &position, reach, index.span)?;
        let is_constant = self.is_constant_array(&operand);
        let (pointer, element) =
            self.pointer(operand, array.span, "`[…]` needs an array or a pointer")?;
        let (type_id, distance) = (pointer.type_id, self.scaled(position, element));
        Ok(Operand::at(
            pointer.then(Operation::Add, distance, type_id),
            element,
            is_constant,
        ))
    }

    fn check_index(
        &mut self,
        array: TypeId,
        index: &Expression,
        reach: Reach,
        span: Span,
    ) -> Parsed<()> {
        if !matches!(index.type_id, Types::INT | Types::UINT) {
            return Err(self.mismatch(span, Types::INT, index.type_id));
        }
        if let (&Type::Array { length, .. }, Some(position)) =
            (self.types.get(array), index.as_number())
            && u32::from(position) >= length + u32::from(reach == Reach::JustPastTheEnd)
        {
            let message = format!("the index {} is outside the array", position.cast_signed());
            self.report.push(
                Diagnostic::warning(span, message)
                    .hint(format!("it runs from 0 to {}", length - 1)),
            );
        }
        Ok(())
    }

    /// How many words `count` elements take.
    pub(super) fn scaled(&self, count: Expression, element: TypeId) -> Expression {
        count.then_number(Operation::Multiply, self.size(element), Types::INT)
    }

    pub(super) fn field(
        &mut self,
        record: &ast::Expression<'a>,
        name: Name<'a>,
    ) -> Parsed<Operand> {
        let operand = self.operand(record, None)?;
        let outer = operand.type_id();
        let inner = self
            .types
            .target(outer)
            .or(self.element_of(outer))
            .unwrap_or(outer);
        let (offset, type_id) = self.find_field(inner, outer, name)?;
        let is_constant = self.is_constant_array(&operand);
        let address = match operand {
            Operand::Place { place, .. } if inner == outer => self.address_of(place, inner),
            pointer => self.read(pointer, record.span)?,
        };
        let pointer = self.types.pointer_to(type_id);
        Ok(Operand::at(
            address.then_number(Operation::Add, offset, pointer),
            type_id,
            is_constant,
        ))
    }

    fn find_field(
        &mut self,
        record: TypeId,
        written: TypeId,
        name: Name<'a>,
    ) -> Parsed<(u16, TypeId)> {
        const MOST_LISTED: usize = 8;
        let message = || {
            format!(
                "`{}` has no field called `{}`",
                self.types.name(written),
                name.text
            )
        };
        let error = match (self.types.get(record), self.fields.get(&record)) {
            (_, Some(fields)) if let Some(&field) = fields.get(name.text) => return field,
            (Type::Struct { .. }, None) if self.report.has_errors() => return Err(Reported),
            (_, Some(fields)) if !self.report.is_full() => {
                let names = || fields.iter().map(|(name, _)| name);
                let listed: Vec<_> = names()
                    .take(MOST_LISTED)
                    .map(|name| format!("`{name}`"))
                    .collect();
                let error = Diagnostic::error(name.span, message());
                error
                    .hint(format!("its fields include {}", listed.join(", ")))
                    .suggest(name.text, names())
            }
            _ => Diagnostic::error(name.span, message())
                .hint("`.` needs a struct, or a pointer to one"),
        };
        Err(self.fail(error))
    }
}
