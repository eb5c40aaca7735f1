//! The language's types, and their sizes.

use crate::machines::nobeard::isa::WORD;
use std::fmt;

/// A type of one single value, as opposed to an array.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scalar {
    Int,
    Char,
    Bool,
}

impl Scalar {
    pub const ALL: [Self; 3] = [Self::Int, Self::Char, Self::Bool];

    pub fn named(word: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|scalar| scalar.name() == word)
    }

    pub const fn name(self) -> &'static str {
        match self {
            Self::Int => "int",
            Self::Char => "char",
            Self::Bool => "bool",
        }
    }

    /// In bytes.
    pub const fn size(self) -> u32 {
        match self {
            Self::Char => 1,
            Self::Int | Self::Bool => WORD,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Type {
    Scalar(Scalar),
    Array { element: Scalar, length: u32 },
}

impl Type {
    pub const INT: Self = Self::Scalar(Scalar::Int);
    pub const CHAR: Self = Self::Scalar(Scalar::Char);
    pub const BOOL: Self = Self::Scalar(Scalar::Bool);

    /// In bytes.
    pub const fn size(self) -> u32 {
        match self {
            Self::Scalar(scalar) => scalar.size(),
            Self::Array { element, length } => element.size() * length,
        }
    }

    /// The type of an array's elements. A scalar has none.
    pub const fn element(self) -> Option<Scalar> {
        match self {
            Self::Scalar(_) => None,
            Self::Array { element, .. } => Some(element),
        }
    }
}

impl fmt::Display for Type {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Scalar(scalar) => formatter.write_str(scalar.name()),
            Self::Array { element, length } => write!(formatter, "{}[{length}]", element.name()),
        }
    }
}
