//! The binary operators: how each is spelt, and how tightly it binds.

use crate::machine::{Minus, Precedence};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Multiply,
    Divide,
    Remainder,
    Add,
    Subtract,
    ShiftLeft,
    ShiftRight,
    And,
    Xor,
    Or,
    Compare(Relation),
    Logical(Connective),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
}

/// What joins conditions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Connective {
    /// `&&`
    All,
    /// `||`
    Any,
}

const SPELLINGS: [(Operator, &str); 18] = [
    (Operator::Multiply, "*"),
    (Operator::Divide, "/"),
    (Operator::Remainder, "%"),
    (Operator::Add, "+"),
    (Operator::Subtract, "-"),
    (Operator::ShiftLeft, "<<"),
    (Operator::ShiftRight, ">>"),
    (Operator::And, "&"),
    (Operator::Xor, "^"),
    (Operator::Or, "|"),
    (Operator::Compare(Relation::Equal), "=="),
    (Operator::Compare(Relation::NotEqual), "!="),
    (Operator::Compare(Relation::Less), "<"),
    (Operator::Compare(Relation::LessOrEqual), "<="),
    (Operator::Compare(Relation::Greater), ">"),
    (Operator::Compare(Relation::GreaterOrEqual), ">="),
    (Operator::Logical(Connective::All), "&&"),
    (Operator::Logical(Connective::Any), "||"),
];

pub const PRECEDENCE: Precedence = Precedence {
    level_of: |text| Operator::spelt(text).map(Operator::level),
    minus: Minus::OneOperand,
};

impl Operator {
    pub fn spelt(text: &str) -> Option<Self> {
        for &(operator, spelling) in &SPELLINGS {
            if spelling == text {
                return Some(operator);
            }
        }
        None
    }

    pub fn spelling(self) -> &'static str {
        for &(operator, spelling) in &SPELLINGS {
            if operator == self {
                return spelling;
            }
        }
        unreachable!("every operator has a spelling")
    }

    /// Its *precedence*. Higher levels bind tighter, so `a + b * c` is `a + (b * c)`.
    pub fn level(self) -> u8 {
        match self {
            Self::Multiply | Self::Divide | Self::Remainder => 8,
            Self::Add | Self::Subtract => 7,
            Self::ShiftLeft | Self::ShiftRight => 6,
            Self::And => 5,
            Self::Xor => 4,
            Self::Or => 3,
            Self::Compare(_) => 2,
            Self::Logical(Connective::All) => 1,
            Self::Logical(Connective::Any) => 0,
        }
    }

    pub fn is_shift(self) -> bool {
        matches!(self, Self::ShiftLeft | Self::ShiftRight)
    }

    pub fn gives_bool(self) -> bool {
        matches!(self, Self::Compare(_) | Self::Logical(_))
    }
}

impl Relation {
    /// The relation that holds with the sides swapped: `a < b` is `b > a`.
    pub fn mirrored(self) -> Self {
        match self {
            Self::Less => Self::Greater,
            Self::LessOrEqual => Self::GreaterOrEqual,
            Self::Greater => Self::Less,
            Self::GreaterOrEqual => Self::LessOrEqual,
            Self::Equal | Self::NotEqual => self,
        }
    }

    pub fn holds(self, left: i32, right: i32) -> bool {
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
