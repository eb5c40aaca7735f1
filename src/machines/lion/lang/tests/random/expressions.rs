//! Random expressions and places.

use super::statements::Maker;
use super::world::{Shape, World};
use std::rc::Rc;

const LEVELS: [&[&str]; 9] = [
    &["||"],
    &["&&"],
    &["==", "!=", "<", "<=", ">", ">="],
    &["|"],
    &["^"],
    &["&"],
    &["<<", ">>"],
    &["+", "-"],
    &["*", "/", "%"],
];
const PREFIX: usize = 10;
const TIGHTEST: usize = 11;
pub const ARITHMETIC: [&str; 10] = ["+", "-", "*", "/", "%", "<<", ">>", "&", "^", "|"];

/// A value, or for a place, its address.
#[derive(Clone)]
pub struct Term {
    pub text: String,
    level: usize,
    /// Made only of literals, so it would be an `int` if nothing said otherwise.
    is_untyped: bool,
    pub run: Rc<dyn Fn(&mut World) -> u16>,
}

impl Term {
    pub fn new(text: String, run: impl Fn(&mut World) -> u16 + 'static) -> Self {
        Self {
            text,
            level: TIGHTEST,
            is_untyped: false,
            run: Rc::new(run),
        }
    }

    fn literal(word: u16) -> Self {
        Self {
            is_untyped: true,
            ..Self::new(format!("{word:#x}"), move |_| word)
        }
    }

    /// With only the brackets that it needs to stand at `level`.
    fn at(&self, level: usize) -> String {
        if self.level < level {
            format!("({})", self.text)
        } else {
            self.text.clone()
        }
    }

    fn map(
        self,
        text: String,
        level: usize,
        change: impl Fn(&World, u16) -> u16 + 'static,
    ) -> Self {
        let run = move |world: &mut World| {
            let word = (self.run)(world);
            change(world, word)
        };
        Self {
            level,
            ..Self::new(text, run)
        }
    }

    fn prefixed(self, sign: &str, change: impl Fn(&World, u16) -> u16 + 'static) -> Self {
        let (text, is_untyped) = (format!("{sign}{}", self.at(TIGHTEST)), self.is_untyped);
        Self {
            is_untyped,
            ..self.map(text, PREFIX, change)
        }
    }

    fn loaded(self) -> Self {
        let (text, level) = (self.text.clone(), self.level);
        self.map(text, level, World::load)
    }

    fn field(self, name: &str, offset: u16) -> Self {
        let text = format!("{}.{name}", self.at(TIGHTEST));
        self.map(text, TIGHTEST, move |_, address| address + offset)
    }

    pub fn cast(self, to: Shape) -> Self {
        let text = format!("({} as {})", self.at(PREFIX), to.name());
        self.map(text, TIGHTEST, move |_, word| {
            if to == Shape::Bool {
                (word != 0).into()
            } else {
                word
            }
        })
    }

    /// Keeps its type where its context gives none.
    pub fn pinned(self, shape: Shape) -> Self {
        if self.is_untyped && shape == Shape::Uint {
            self.join("|", Self::literal(0).cast(shape), shape)
        } else {
            self
        }
    }

    fn join(self, operator: &'static str, right: Self, shape: Shape) -> Self {
        let level = LEVELS
            .iter()
            .position(|level| level.contains(&operator))
            .unwrap();
        let text = format!("{} {operator} {}", self.at(level), right.at(level + 1));
        let is_untyped = self.is_untyped && level > 2 && (right.is_untyped || level == 6);
        let run = move |world: &mut World| match ((self.run)(world), operator) {
            (0, "&&") => 0,
            (1, "||") => 1,
            (left, _) => operate(operator, shape, left, (right.run)(world)),
        };
        Self {
            level,
            is_untyped,
            ..Self::new(text, run)
        }
    }
}

pub fn operate(operator: &str, shape: Shape, left: u16, right: u16) -> u16 {
    let read = |word: u16| {
        if shape == Shape::Uint {
            i64::from(word)
        } else {
            i64::from(word as i16)
        }
    };
    let (a, b) = (read(left), read(right));
    (match operator {
        "+" => a + b,
        "-" => a - b,
        "*" => a * b,
        "/" => a / b,
        "%" => a % b,
        "<<" => a << right.min(16),
        ">>" => a >> right.min(16),
        "&" | "&&" => a & b,
        "|" | "||" => a | b,
        "^" => a ^ b,
        "==" => (a == b).into(),
        "!=" => (a != b).into(),
        "<" => (a < b).into(),
        "<=" => (a <= b).into(),
        ">" => (a > b).into(),
        _ => (a >= b).into(),
    }) as u16
}

impl Maker {
    pub fn word(&mut self) -> u16 {
        match self.random.u8(0..5) {
            0 => self.random.u16(..),
            1 => 1 << self.random.u8(0..16),
            2 => self.pick(&[0, 1, 0x7FFF, 0x8000, 0x8001, 0xFFFF, 0xC000, 0xFFFE]),
            _ => self.random.u16(0..20),
        }
    }

    pub fn value(&mut self, shape: Shape, depth: u8) -> Term {
        let deeper = depth.saturating_sub(1);
        match (shape, self.random.u8(0..if depth == 0 { 3 } else { 12 })) {
            (Shape::IntPointer | Shape::RecordPointer, _) => {
                let target = if shape == Shape::IntPointer {
                    Shape::Int
                } else {
                    Shape::Record
                };
                self.place(target, deeper, true)
                    .prefixed("&", |_, address| address)
            }
            (Shape::Int | Shape::Uint, 0) => Term::literal(self.word()),
            (_, 0) => Term::literal(self.word()).cast(shape),
            (Shape::Int, 1) if let Some(counter) = self.counter() => self.named(counter).loaded(),
            (_, 1..=3) => self.place(shape, deeper, false).loaded(),
            (_, 4) if let Some(call) = self.call(Some(shape), deeper) => call,
            (_, 4 | 5) => {
                let from = self.pick(&Shape::SCALARS);
                self.value(from, deeper).pinned(from).cast(shape)
            }
            (Shape::Bool, choice) => self.truth(choice, deeper),
            (Shape::Char, _) => {
                let operator = self.pick(&["+", "-"]);
                self.value(shape, deeper)
                    .join(operator, self.value(Shape::Int, deeper), shape)
            }
            (_, 6) if self.random.bool() => self
                .value(shape, deeper)
                .prefixed("-", |_, word| word.wrapping_neg()),
            (_, 6) => self.value(shape, deeper).prefixed("~", |_, word| !word),
            (_, 7) if depth >= 3 && self.random.u8(0..4) == 0 => self.tower(shape),
            _ => {
                let operator = self.pick(&ARITHMETIC);
                self.value(shape, deeper).join(
                    operator,
                    self.right_operand(operator, shape, deeper),
                    shape,
                )
            }
        }
    }

    pub fn right_operand(&mut self, operator: &str, shape: Shape, depth: u8) -> Term {
        match (operator, self.random.bool()) {
            ("/" | "%", true) => Term::literal(self.word().max(1)),
            ("/" | "%", false) => self.value(shape, depth).join("|", Term::literal(1), shape),
            ("<<" | ">>", true) => {
                self.value(Shape::Int, depth)
                    .join("&", Term::literal(0x801F), Shape::Int)
            }
            ("<<" | ">>", false) => Term::literal(self.random.u16(0..18)),
            _ => self.value(shape, depth),
        }
    }

    fn truth(&mut self, choice: u8, depth: u8) -> Term {
        let (shape, operator) = match choice {
            6 => {
                return self
                    .value(Shape::Bool, depth)
                    .prefixed("!", |_, word| word ^ 1);
            }
            7 | 8 => (
                Shape::Bool,
                self.pick(&["&&", "||", "&&", "||", "&", "|", "^", "==", "!="]),
            ),
            _ => (
                self.pick(&[Shape::Int, Shape::Uint, Shape::Char]),
                self.pick(LEVELS[2]),
            ),
        };
        let left = self.value(shape, depth);
        // A call that may be skipped is hard on the values that are waiting.
        let call = self.pick(&[Shape::Int, Shape::Uint]);
        let call = self.call(Some(call), 1).map(|call| call.cast(shape));
        let right = call.unwrap_or_else(|| self.value(shape, depth));
        left.clone().join(
            operator,
            if left.is_untyped {
                right.pinned(shape)
            } else {
                right
            },
            shape,
        )
    }

    /// Nested to the right, so that more values wait than there are temporaries.
    fn tower(&mut self, shape: Shape) -> Term {
        (0..14).fold(self.value(shape, 2), |inner, _| {
            let operator = self.pick(&["+", "-", "^", "*"]);
            self.value(shape, 1)
                .join("^", self.place(shape, 0, false).loaded(), shape)
                .join(operator, inner, shape)
        })
    }

    fn named(&self, name: String) -> Term {
        Term::new(name.clone(), move |world| world.address_of(&name))
    }

    fn element(&mut self, array: Term, size: u16, mask: u16, depth: u8) -> Term {
        let index = self
            .value(Shape::Int, depth)
            .join("&", Term::literal(mask), Shape::Int);
        let (text, level) = match self.random.u8(0..5) {
            0 => (format!("*({} + ({}))", array.text, index.text), PREFIX),
            1 => (format!("&({} + ({}))", array.text, index.text), PREFIX),
            _ => (format!("{}[{}]", array.at(TIGHTEST), index.text), TIGHTEST),
        };
        Term {
            level,
            ..Term::new(text, move |world| {
                (array.run)(world) + size * (index.run)(world)
            })
        }
    }

    pub fn place(&mut self, shape: Shape, depth: u8, needs_address: bool) -> Term {
        let deeper = depth.saturating_sub(1);
        match (shape, self.random.u8(0..if depth == 0 { 2 } else { 6 })) {
            (Shape::Int, 2) => self
                .place(Shape::IntPointer, 0, false)
                .loaded()
                .prefixed("*", |_, address| address),
            (Shape::Int, 3) => {
                let (name, offset) = self.pick(&[("x", 0), ("y", 1)]);
                self.place(Shape::Point, depth, true).field(name, offset)
            }
            (Shape::Int, 4 | 5) => {
                let array = self.place(Shape::Ints, depth, true);
                self.element(array, 1, 3, deeper)
            }
            (Shape::Uint, 2) => self.record(depth).field("tag", 0),
            (Shape::Point, 2..) => self.record(depth).field("at", 1),
            (Shape::Ints, 2..=3) => self.record(depth).field("items", 3),
            (Shape::Record, 2) => self
                .place(Shape::RecordPointer, 0, false)
                .loaded()
                .prefixed("*", |_, address| address),
            (Shape::Record, 3..) => {
                let array = self.place(Shape::Records, 0, true);
                self.element(array, Shape::Record.size(), 1, deeper)
            }
            _ => {
                let name = self.variable(shape, needs_address);
                self.named(name)
            }
        }
    }

    /// What a field can be taken from: a record, or a pointer to one.
    fn record(&mut self, depth: u8) -> Term {
        if self.random.u8(0..3) == 0 {
            self.place(Shape::RecordPointer, 0, false).loaded()
        } else {
            self.place(Shape::Record, depth, true)
        }
    }
}
