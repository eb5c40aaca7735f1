//! Constant folding. Expressions are built through these functions, so they are folded from the start.
//!
//! Nothing that loads, calls or may fault is ever folded away.

use super::ast::{Connective, Relation};
use super::tree::{Constant, DataId, Expression, ExpressionKind, Link, Operation, Sign};
use super::types::Types;
use crate::machine::TypeId;

impl Constant {
    pub const ZERO: Self = Self::Number(0);

    /// The data and offset of an address.
    pub fn place(self) -> Option<(DataId, u16)> {
        match self {
            Self::Address { data, offset, .. } => Some((data, offset)),
            Self::Number(_) => None,
        }
    }

    /// `None` if no label could stand for the sum.
    pub fn plus(self, other: Self) -> Option<Self> {
        match (self, other) {
            (Self::Number(left), Self::Number(right)) => {
                Some(Self::Number(left.wrapping_add(right)))
            }
            (Self::Address { data, offset, size }, Self::Number(step))
            | (Self::Number(step), Self::Address { data, offset, size }) => {
                let offset = offset.wrapping_add(step);
                (offset <= size).then_some(Self::Address { data, offset, size })
            }
            (Self::Address { .. }, Self::Address { .. }) => None,
        }
    }
}

impl Sign {
    fn read(self, word: u16) -> i32 {
        match self {
            Self::Signed => word.cast_signed().into(),
            Self::Unsigned => word.into(),
        }
    }
}

impl Relation {
    /// The relation that holds with the sides swapped.
    pub fn mirrored(self) -> Self {
        match self {
            Self::Less => Self::Greater,
            Self::LessOrEqual => Self::GreaterOrEqual,
            Self::Greater => Self::Less,
            Self::GreaterOrEqual => Self::LessOrEqual,
            Self::Equal | Self::NotEqual => self,
        }
    }

    fn holds(self, left: i32, right: i32) -> bool {
        match self {
            Self::Equal => left == right,
            Self::NotEqual => left != right,
            Self::Less => left < right,
            Self::LessOrEqual => left <= right,
            Self::Greater => left > right,
            Self::GreaterOrEqual => left >= right,
        }
    }
}

impl Operation {
    /// `None` for a division by zero, which is left to fault when it runs.
    fn on_numbers(self, left: u16, right: u16) -> Option<u16> {
        Some(match self {
            Self::Add => left.wrapping_add(right),
            Self::Subtract => left.wrapping_sub(right),
            Self::Multiply => left.wrapping_mul(right),
            Self::Divide(sign) => sign.read(left).checked_div(sign.read(right))? as u16,
            Self::Remainder(sign) => sign.read(left).checked_rem(sign.read(right))? as u16,
            Self::ShiftLeft => left.unbounded_shl(right.into()),
            Self::ShiftRight(sign) => (sign.read(left) >> right.min(16)) as u16,
            Self::And => left & right,
            Self::Or => left | right,
            Self::Xor => left ^ right,
            Self::Compare(relation, sign) => {
                relation.holds(sign.read(left), sign.read(right)).into()
            }
        })
    }

    fn on_constants(self, left: Constant, right: Constant) -> Option<Constant> {
        match (self, left, right) {
            (_, Constant::Number(left), Constant::Number(right)) => {
                self.on_numbers(left, right).map(Constant::Number)
            }
            (Self::Add, ..) => left.plus(right),
            (Self::Subtract, _, Constant::Number(step)) => {
                left.plus(Constant::Number(step.wrapping_neg()))
            }
            _ => None,
        }
    }

    fn with_sides_swapped(self) -> Option<Self> {
        match self {
            Self::Add | Self::Multiply | Self::And | Self::Or | Self::Xor => Some(self),
            Self::Compare(relation, sign) => Some(Self::Compare(relation.mirrored(), sign)),
            _ => None,
        }
    }

    /// The right operand that changes nothing.
    fn identity(self) -> Option<u16> {
        match self {
            Self::Add
            | Self::Subtract
            | Self::ShiftLeft
            | Self::ShiftRight(_)
            | Self::Or
            | Self::Xor => Some(0),
            Self::Multiply | Self::Divide(_) => Some(1),
            Self::And => Some(u16::MAX),
            Self::Remainder(_) | Self::Compare(..) => None,
        }
    }
}

impl Expression {
    pub fn constant(value: Constant, type_id: TypeId) -> Self {
        Self {
            type_id,
            kind: ExpressionKind::Constant(value),
        }
    }

    pub fn number(value: u16, type_id: TypeId) -> Self {
        Self::constant(Constant::Number(value), type_id)
    }

    pub fn as_constant(&self) -> Option<Constant> {
        match self.kind {
            ExpressionKind::Constant(value) => Some(value),
            _ => None,
        }
    }

    pub fn as_number(&self) -> Option<u16> {
        match self.kind {
            ExpressionKind::Constant(Constant::Number(value)) => Some(value),
            _ => None,
        }
    }

    pub fn retyped(self, type_id: TypeId) -> Self {
        Self { type_id, ..self }
    }

    /// `self operation operand`, which has the type `type_id`.
    pub fn then(self, operation: Operation, operand: Self, type_id: TypeId) -> Self {
        match (self.as_constant(), operand.as_constant()) {
            (Some(left), Some(right)) if let Some(value) = operation.on_constants(left, right) => {
                return Self::constant(value, type_id);
            }
            // Instructions take their constant on the right.
            (Some(_), None) if let Some(swapped) = operation.with_sides_swapped() => {
                return operand.then(swapped, self, type_id);
            }
            (_, Some(Constant::Number(right))) if operation.identity() == Some(right) => {
                return self.retyped(type_id);
            }
            _ => {}
        }
        let (first, mut links) = match self.kind {
            ExpressionKind::Chain(first, links) => (first, links),
            _ => (Box::new(self), Vec::new()),
        };
        links.push(Link { operation, operand });
        Self {
            type_id,
            kind: ExpressionKind::Chain(first, links),
        }
    }

    pub fn then_number(self, operation: Operation, number: u16, type_id: TypeId) -> Self {
        self.then(operation, Self::number(number, Types::INT), type_id)
    }

    pub fn negated(self) -> Self {
        match self.kind {
            ExpressionKind::Constant(Constant::Number(value)) => {
                Self::number((value == 0).into(), Types::BOOL)
            }
            ExpressionKind::Not(inner) => *inner,
            _ => Self {
                type_id: Types::BOOL,
                kind: ExpressionKind::Not(Box::new(self)),
            },
        }
    }

    pub fn logical(connective: Connective, operands: Vec<Self>) -> Self {
        let neutral = u16::from(connective == Connective::All);
        let mut kept = Vec::new();
        for operand in operands
            .into_iter()
            .filter(|operand| operand.as_number() != Some(neutral))
        {
            let decides = operand.as_number().is_some();
            kept.push(operand);
            if decides {
                break;
            }
        }
        match kept.len() {
            0 => Self::number(neutral, Types::BOOL),
            1 => kept.remove(0),
            _ => Self {
                type_id: Types::BOOL,
                kind: ExpressionKind::Logical(connective, kept),
            },
        }
    }
}
