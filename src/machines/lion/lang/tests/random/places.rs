//! Random places: variables, fields, elements and what pointers point to.

use super::maker::{Maker, is_watched};
use super::shape::{Field, Shape};
use super::term::{PREFIX, TIGHTEST, Term};

/// What a place is wanted for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    /// To be read or written.
    Access,
    Address,
}

impl Maker {
    /// A roll of the dice picks its form. The first two are always a plain variable.
    pub fn place(&mut self, shape: Shape, depth: u8, purpose: Purpose) -> Term {
        let deeper = depth.saturating_sub(1);
        let forms = if depth == 0 { 2 } else { 6 };
        let roll = self.random.u8(0..forms);
        match (shape, roll) {
            (Shape::Int, 2) => self.load(Shape::IntPointer, 0).followed(),
            (Shape::Int, 3) => {
                let field = self.pick(&[Field::X, Field::Y]);
                let point = self.place(Shape::Point, depth, Purpose::Address);
                point.field(field)
            }
            (Shape::Int, 4..) => {
                let array = self.place(Shape::Ints, depth, Purpose::Address);
                self.element(array, Shape::Int, 4, deeper)
            }
            (Shape::Uint, 2) => self.record(depth).field(Field::TAG),
            (Shape::Point, 2..) => self.record(depth).field(Field::AT),
            (Shape::Ints, 2 | 3) => self.record(depth).field(Field::ITEMS),
            (Shape::Record, 2) => self.load(Shape::RecordPointer, 0).followed(),
            (Shape::Record, 3..) => {
                let array = self.place(Shape::Records, 0, Purpose::Address);
                self.element(array, Shape::Record, 2, deeper)
            }
            _ => self.variable(shape, purpose),
        }
    }

    /// There is a global of every shape, so one can always be found.
    fn variable(&mut self, shape: Shape, purpose: Purpose) -> Term {
        let mut names = Vec::new();
        for (index, variable) in self.visible.iter().enumerate() {
            let later = &self.visible[index + 1..];
            let is_shadowed = later.iter().any(|other| other.name == variable.name);
            let is_forbidden = purpose == Purpose::Address && is_watched(&variable.name);
            if variable.shape == shape && !is_shadowed && !is_forbidden {
                names.push(&variable.name);
            }
        }
        let name = names[self.random.usize(..names.len())];
        Term::named(name.clone())
    }

    /// What a field can be taken from: a record, or a pointer to one.
    fn record(&mut self, depth: u8) -> Term {
        if self.one_in(3) {
            self.load(Shape::RecordPointer, 0)
        } else {
            self.place(Shape::Record, depth, Purpose::Address)
        }
    }

    /// In one of its three spellings. `length` is a power of two, so a mask keeps the index inside.
    fn element(&mut self, array: Term, element: Shape, length: u16, depth: u8) -> Term {
        let any_index = self.value(Shape::Int, depth);
        let index = any_index.join("&", Term::literal(length - 1), Shape::Int);
        let spelling = self.random.u8(0..5);
        let text = match spelling {
            0 => format!("*({} + ({}))", array.text, index.text),
            1 => format!("&({} + ({}))", array.text, index.text),
            _ => format!("{}[{}]", array.text_at(TIGHTEST), index.text),
        };
        let level = match spelling {
            0 | 1 => PREFIX,
            _ => TIGHTEST,
        };
        Term::new(text, level, move |world| {
            let start = array.evaluate(world);
            start + element.size() * index.evaluate(world)
        })
    }
}
