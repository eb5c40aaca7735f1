//! An expression in both its forms, and the ways to make a larger one of it.
//!
//! The rules of the operators are written again here, so that they are a check on the compiler's.

use super::shape::{Field, Shape};
use super::world::World;
use std::rc::Rc;

pub const COMPARISONS: [&str; 6] = ["==", "!=", "<", "<=", ">", ">="];
pub const ARITHMETIC: [&str; 10] = ["+", "-", "*", "/", "%", "<<", ">>", "&", "^", "|"];

/// The binary operators by level, from the loosest up.
const LEVELS: [&[&str]; 9] = [
    &["||"],
    &["&&"],
    &COMPARISONS,
    &["|"],
    &["^"],
    &["&"],
    &["<<", ">>"],
    &["+", "-"],
    &["*", "/", "%"],
];
/// Two more levels, above those.
pub const PREFIX: usize = 10;
pub const TIGHTEST: usize = 11;

/// A value, or for a place, its address.
#[derive(Clone)]
pub struct Term {
    pub text: String,
    /// That of its outermost operator.
    pub level: usize,
    /// Made only of literals, so it would be an `int` if nothing said otherwise.
    pub is_untyped: bool,
    /// Each closure has a type of its own. `dyn Fn` lets one field hold any of them.
    meaning: Rc<dyn Fn(&mut World) -> u16>,
}

impl Term {
    pub fn new(text: String, level: usize, meaning: impl Fn(&mut World) -> u16 + 'static) -> Self {
        Self {
            text,
            level,
            is_untyped: false,
            meaning: Rc::new(meaning),
        }
    }

    pub fn literal(word: u16) -> Self {
        let mut literal = Self::new(format!("{word:#x}"), TIGHTEST, move |_| word);
        literal.is_untyped = true;
        literal
    }

    /// The place of a variable.
    pub fn named(name: String) -> Self {
        Self::new(name.clone(), TIGHTEST, move |world| world.address_of(&name))
    }

    pub fn evaluate(&self, world: &mut World) -> u16 {
        (self.meaning)(world)
    }

    /// With only the brackets that it needs to stand at `level`.
    pub fn text_at(&self, level: usize) -> String {
        if self.level < level {
            format!("({})", self.text)
        } else {
            self.text.clone()
        }
    }

    /// With a prefix operator that does `change` to its word.
    pub fn prefixed(self, sign: &str, change: fn(u16) -> u16) -> Self {
        let text = format!("{sign}{}", self.text_at(TIGHTEST));
        let is_untyped = self.is_untyped;
        let mut term = Self::new(text, PREFIX, move |world| change(self.evaluate(world)));
        term.is_untyped = is_untyped;
        term
    }

    /// The value in this place. It is written just as the place is.
    pub fn loaded(self) -> Self {
        Self::new(self.text.clone(), self.level, move |world| {
            let address = self.evaluate(world);
            world.load(address)
        })
    }

    /// The address of this place, as a value.
    pub fn address(self) -> Self {
        self.prefixed("&", |address| address)
    }

    /// The place that this value points to.
    pub fn followed(self) -> Self {
        self.prefixed("*", |address| address)
    }

    pub fn field(self, field: Field) -> Self {
        let text = format!("{}.{}", self.text_at(TIGHTEST), field.name);
        Self::new(text, TIGHTEST, move |world| {
            self.evaluate(world) + field.offset
        })
    }

    pub fn cast(self, to: Shape) -> Self {
        let text = format!("({} as {})", self.text_at(PREFIX), to.name());
        Self::new(text, TIGHTEST, move |world| {
            let word = self.evaluate(world);
            match to {
                Shape::Bool => u16::from(word != 0),
                _ => word,
            }
        })
    }

    /// Keeps its type where its context gives none, by way of `| (0 as uint)`.
    pub fn pinned(self, shape: Shape) -> Self {
        if self.is_untyped && shape == Shape::Uint {
            return self.join("|", Self::literal(0).cast(shape), shape);
        }
        self
    }

    /// `self operator right`, where `self` is of the type `shape`.
    pub fn join(self, operator: &'static str, right: Self, shape: Shape) -> Self {
        let level = LEVELS.iter().position(|level| level.contains(&operator));
        let level = level.unwrap();
        let left_text = self.text_at(level);
        let right_text = right.text_at(level + 1);
        let text = format!("{left_text} {operator} {right_text}");

        let is_shift = matches!(operator, "<<" | ">>");
        let keeps_type = ARITHMETIC.contains(&operator);
        let is_untyped = self.is_untyped && keeps_type && (right.is_untyped || is_shift);

        let mut term = Self::new(text, level, move |world| {
            let left = self.evaluate(world);
            let is_decided = (operator == "&&" && left == 0) || (operator == "||" && left == 1);
            if is_decided {
                return left;
            }
            operate(operator, shape, left, right.evaluate(world))
        });
        term.is_untyped = is_untyped;
        term
    }
}

/// Works in 64 bits, where nothing overflows, and keeps the low 16.
pub fn operate(operator: &str, shape: Shape, left: u16, right: u16) -> u16 {
    let places = right.min(16);
    let left = widened(left, shape);
    let right = widened(right, shape);
    let result = match operator {
        "+" => left + right,
        "-" => left - right,
        "*" => left * right,
        "/" => left / right,
        "%" => left % right,
        "<<" => left << places,
        ">>" => left >> places,
        "&" | "&&" => left & right,
        "|" | "||" => left | right,
        "^" => left ^ right,
        "==" => (left == right).into(),
        "!=" => (left != right).into(),
        "<" => (left < right).into(),
        "<=" => (left <= right).into(),
        ">" => (left > right).into(),
        ">=" => (left >= right).into(),
        _ => panic!("{operator} is not an operator"),
    };
    result as u16
}

fn widened(word: u16, shape: Shape) -> i64 {
    match shape {
        Shape::Uint => word.into(),
        _ => word.cast_signed().into(),
    }
}

pub fn list_of(terms: &[Term]) -> String {
    let texts: Vec<_> = terms.iter().map(|term| term.text.as_str()).collect();
    texts.join(", ")
}

/// From left to right.
pub fn evaluate_all(terms: &[Term], world: &mut World) -> Vec<u16> {
    let mut words = Vec::new();
    for term in terms {
        words.push(term.evaluate(world));
    }
    words
}
