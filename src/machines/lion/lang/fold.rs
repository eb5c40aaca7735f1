//! Constant folding: doing now the arithmetic that need not wait until the program runs.
//!
//! Folding is not a pass of its own here. The checker builds every operation through the functions
//! of this file, from the leaves up, and each gives back a constant if its operands are constants.
//! So `2 * 3` is 6 before the `+` of `2 * 3 + 1` is looked at. The invariant is that every
//! expression in the typed tree is folded already, and to ask "is this constant?" is to look at
//! its root.
//!
//! A folded result is the very word that the machine would have worked out, wrapping and all. And
//! nothing that would load, call or fault is ever folded away: `f() * 0` still calls `f`.

use super::operator::Connective;
use super::tree::{Constant, Expression, ExpressionKind, Link, Operation, Sign};
use super::types::Types;
use crate::machine::TypeId;

/// A longer shift moves no more bits out of a word.
const LONGEST_SHIFT: u16 = 16;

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

    /// `true` is 1, and `false` is 0.
    pub fn truth(value: bool) -> Self {
        Self::number(value.into(), Types::BOOL)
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

    /// The outcome of a condition, if it is a constant.
    pub fn as_truth(&self) -> Option<bool> {
        self.as_number().map(|number| number != 0)
    }

    /// The same bits, read as another type.
    pub fn retyped(self, type_id: TypeId) -> Self {
        Self { type_id, ..self }
    }

    /// `self operation operand`, which has the type `type_id`.
    pub fn combine(self, operation: Operation, operand: Self, type_id: TypeId) -> Self {
        if let Some(left) = self.as_constant()
            && let Some(right) = operand.as_constant()
            && let Some(value) = operation.on_constants(left, right)
        {
            return Self::constant(value, type_id);
        }
        // Instructions take their constant on the right, so `1 + x` becomes `x + 1`.
        if self.as_constant().is_some()
            && operand.as_constant().is_none()
            && let Some(swapped) = operation.with_sides_swapped()
        {
            return operand.combine(swapped, self, type_id);
        }
        if let Some(right) = operand.as_number()
            && operation.identity() == Some(right)
        {
            return self.retyped(type_id);
        }
        self.chained(Link { operation, operand }, type_id)
    }

    pub fn combine_number(self, operation: Operation, number: u16, type_id: TypeId) -> Self {
        self.combine(operation, Self::number(number, Types::INT), type_id)
    }

    /// A chain gets longer rather than deeper, so later passes loop over it instead of recursing.
    fn chained(self, link: Link, type_id: TypeId) -> Self {
        let kind = match self.kind {
            ExpressionKind::Chain(first, mut links) => {
                links.push(link);
                ExpressionKind::Chain(first, links)
            }
            _ => ExpressionKind::Chain(Box::new(self), vec![link]),
        };
        Self { type_id, kind }
    }

    /// `!self`
    pub fn negated(self) -> Self {
        if let Some(truth) = self.as_truth() {
            return Self::truth(!truth);
        }
        if let ExpressionKind::Not(inner) = self.kind {
            return *inner;
        }
        Self {
            type_id: Types::BOOL,
            kind: ExpressionKind::Not(Box::new(self)),
        }
    }

    /// `a && b && …`, or `a || b || …`.
    pub fn logical(connective: Connective, operands: Vec<Self>) -> Self {
        // `true &&` changes nothing, and nor does `false ||`.
        let neutral = connective == Connective::All;
        let mut kept = Vec::new();
        for operand in operands {
            match operand.as_truth() {
                None => kept.push(operand),
                Some(truth) if truth == neutral => {}
                Some(_) => {
                    // This one decides, so those after it would never be evaluated.
                    kept.push(operand);
                    break;
                }
            }
        }
        match kept.len() {
            0 => Self::truth(neutral),
            1 => kept.remove(0),
            _ => Self {
                type_id: Types::BOOL,
                kind: ExpressionKind::Logical(connective, kept),
            },
        }
    }
}

impl Link {
    /// Whether folding has left it to fault when it runs.
    pub fn divides_by_zero(&self) -> bool {
        match self.operation {
            Operation::Divide(_) | Operation::Remainder(_) => self.operand.as_number() == Some(0),
            _ => false,
        }
    }
}

impl Operation {
    /// `None` if the result is left for the running program to work out.
    fn on_constants(self, left: Constant, right: Constant) -> Option<Constant> {
        if let Constant::Number(left) = left
            && let Constant::Number(right) = right
        {
            return self.on_numbers(left, right).map(Constant::Number);
        }
        // One side is an address, which can only be moved by a number.
        match self {
            Self::Add => left.plus(right),
            Self::Subtract if let Constant::Number(step) = right => {
                left.plus_number(step.wrapping_neg())
            }
            _ => None,
        }
    }

    /// `None` for a division by zero, which is left to fault when it runs.
    fn on_numbers(self, left: u16, right: u16) -> Option<u16> {
        let result = match self {
            Self::Add => left.wrapping_add(right),
            Self::Subtract => left.wrapping_sub(right),
            Self::Multiply => left.wrapping_mul(right),
            Self::Divide(sign) => sign.read(left).checked_div(sign.read(right))? as u16,
            Self::Remainder(sign) => sign.read(left).checked_rem(sign.read(right))? as u16,
            Self::ShiftLeft => left.unbounded_shl(right.into()),
            Self::ShiftRight(sign) => (sign.read(left) >> right.min(LONGEST_SHIFT)) as u16,
            Self::And => left & right,
            Self::Or => left | right,
            Self::Xor => left ^ right,
            Self::Compare(relation, sign) => {
                let holds = relation.holds(sign.read(left), sign.read(right));
                u16::from(holds)
            }
        };
        Some(result)
    }

    /// The operation that gives the same result from swapped operands, if there is one.
    fn with_sides_swapped(self) -> Option<Self> {
        match self {
            Self::Add | Self::Multiply | Self::And | Self::Or | Self::Xor => Some(self),
            Self::Compare(relation, sign) => Some(Self::Compare(relation.mirrored(), sign)),
            _ => None,
        }
    }

    /// The right operand that changes nothing, as in `x + 0` and `x * 1`.
    fn identity(self) -> Option<u16> {
        match self {
            Self::Add | Self::Subtract | Self::Or | Self::Xor => Some(0),
            Self::ShiftLeft | Self::ShiftRight(_) => Some(0),
            Self::Multiply | Self::Divide(_) => Some(1),
            Self::And => Some(u16::MAX),
            Self::Remainder(_) | Self::Compare(..) => None,
        }
    }
}

impl Constant {
    /// `None` if no label could stand for the sum.
    pub fn plus(self, other: Self) -> Option<Self> {
        if let Self::Number(step) = other {
            self.plus_number(step)
        } else if let Self::Number(step) = self {
            other.plus_number(step)
        } else {
            None
        }
    }

    /// `None` if that would take an address out of its data.
    pub fn plus_number(self, step: u16) -> Option<Self> {
        match self {
            Self::Number(number) => Some(Self::Number(number.wrapping_add(step))),
            Self::Address { data, offset, size } => {
                let offset = offset.wrapping_add(step);
                if offset > size {
                    return None;
                }
                Some(Self::Address { data, offset, size })
            }
        }
    }
}

impl Sign {
    /// The number that a word stands for: 0xFFFF is -1 with a sign, and 65535 without.
    fn read(self, word: u16) -> i32 {
        match self {
            Self::Signed => word.cast_signed().into(),
            Self::Unsigned => word.into(),
        }
    }
}
