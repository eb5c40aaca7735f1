//! Random values.

use super::maker::Maker;
use super::places::Purpose;
use super::shape::Shape;
use super::term::{ARITHMETIC, COMPARISONS, TIGHTEST, Term, evaluate_all, list_of};

/// More than there are temporaries.
const TOWER_HEIGHT: usize = 14;

impl Maker {
    /// A roll of the dice picks its form. Only the first three need no depth.
    pub fn value(&mut self, shape: Shape, depth: u8) -> Term {
        let deeper = depth.saturating_sub(1);
        let forms = if depth == 0 { 3 } else { 12 };
        let roll = self.random.u8(0..forms);
        if let Some(target) = shape.target() {
            return self.place(target, deeper, Purpose::Address).address();
        }
        match roll {
            0 => self.literal(shape),
            1 => self.counter_or_load(shape, deeper),
            2 | 3 => self.load(shape, deeper),
            4 => match self.call(Some(shape), deeper) {
                Some(call) => call,
                None => self.conversion(shape, deeper),
            },
            5 => self.conversion(shape, deeper),
            _ => match shape {
                Shape::Bool => self.truth(roll, deeper),
                Shape::Char => self.stepped_character(deeper),
                _ => self.arithmetic(shape, roll, deeper),
            },
        }
    }

    fn literal(&mut self, shape: Shape) -> Term {
        let literal = Term::literal(self.word());
        if shape.is_integer() {
            literal
        } else {
            literal.cast(shape)
        }
    }

    fn counter_or_load(&mut self, shape: Shape, depth: u8) -> Term {
        if shape == Shape::Int
            && let Some(counter) = self.random.choice(&self.counters)
        {
            return Term::named(counter.clone()).loaded();
        }
        self.load(shape, depth)
    }

    pub fn load(&mut self, shape: Shape, depth: u8) -> Term {
        self.place(shape, depth, Purpose::Access).loaded()
    }

    /// With `None` for `result`, any function will do. There may be none that can be called.
    pub fn call(&mut self, result: Option<Shape>, depth: u8) -> Option<Term> {
        let fitting: Vec<_> = self
            .functions
            .iter()
            .filter(|function| result.is_none() || function.result == result)
            .collect();
        let function = self.random.choice(fitting)?.clone();
        if self.calls_left == 0 {
            return None;
        }
        self.calls_left -= 1;
        let mut arguments = Vec::new();
        for parameter in &function.parameters {
            arguments.push(self.value(parameter.shape, depth));
        }
        let text = format!("{}({})", function.name, list_of(&arguments));
        Some(Term::new(text, TIGHTEST, move |world| {
            let words = evaluate_all(&arguments, world);
            function.invoke(world, words)
        }))
    }

    /// A value of any scalar type, cast to `shape`.
    pub fn conversion(&mut self, shape: Shape, depth: u8) -> Term {
        let from = self.pick(&Shape::SCALARS);
        self.value(from, depth).pinned(from).cast(shape)
    }

    fn truth(&mut self, roll: u8, depth: u8) -> Term {
        match roll {
            6 => {
                let operand = self.value(Shape::Bool, depth);
                operand.prefixed("!", |word| word ^ 1)
            }
            7 | 8 => {
                let operator = self.pick(&["&&", "||", "&&", "||", "&", "|", "^", "==", "!="]);
                self.test(operator, Shape::Bool, depth)
            }
            _ => {
                let shape = self.pick(&[Shape::Int, Shape::Uint, Shape::Char]);
                let operator = self.pick(&COMPARISONS);
                self.test(operator, shape, depth)
            }
        }
    }

    /// A `bool` made of two values of the type `shape`.
    fn test(&mut self, operator: &'static str, shape: Shape, depth: u8) -> Term {
        let left = self.value(shape, depth);
        // A call that may be skipped is hard on the values that are waiting.
        let result = self.pick(&[Shape::Int, Shape::Uint]);
        let mut right = match self.call(Some(result), 1) {
            Some(call) => call.cast(shape),
            None => self.value(shape, depth),
        };
        if left.is_untyped {
            right = right.pinned(shape);
        }
        left.join(operator, right, shape)
    }

    fn stepped_character(&mut self, depth: u8) -> Term {
        let operator = self.pick(&["+", "-"]);
        let character = self.value(Shape::Char, depth);
        let step = self.value(Shape::Int, depth);
        character.join(operator, step, Shape::Char)
    }

    fn arithmetic(&mut self, shape: Shape, roll: u8, depth: u8) -> Term {
        if roll == 6 {
            if self.random.bool() {
                return self.value(shape, depth).prefixed("-", u16::wrapping_neg);
            }
            return self.value(shape, depth).prefixed("~", |word| !word);
        }
        if roll == 7 && depth >= 2 && self.one_in(4) {
            return self.tower(shape);
        }
        let operator = self.pick(&ARITHMETIC);
        let left = self.value(shape, depth);
        let right = self.right_operand(operator, shape, depth);
        left.join(operator, right, shape)
    }

    /// A divisor is never zero, and most shift counts are small.
    pub fn right_operand(&mut self, operator: &str, shape: Shape, depth: u8) -> Term {
        let heads = self.random.bool();
        match operator {
            "/" | "%" if heads => Term::literal(self.word().max(1)),
            "/" | "%" => self.value(shape, depth).join("|", Term::literal(1), shape),
            "<<" | ">>" if heads => {
                let count = self.value(Shape::Int, depth);
                count.join("&", Term::literal(0x801F), Shape::Int)
            }
            "<<" | ">>" => Term::literal(self.random.u16(0..18)),
            _ => self.value(shape, depth),
        }
    }

    /// Nested to the right, so that more values wait than there are temporaries.
    fn tower(&mut self, shape: Shape) -> Term {
        let mut tower = self.value(shape, 2);
        for _ in 0..TOWER_HEIGHT {
            let operator = self.pick(&["+", "-", "^", "*"]);
            let value = self.value(shape, 1);
            // With a variable in it, it cannot be folded, and so needs a temporary.
            let variable = self.load(shape, 0);
            let waiting = value.join("^", variable, shape);
            tower = waiting.join(operator, tower, shape);
        }
        tower
    }
}
