//! The state of a program that is being made.
//!
//! [`super::program`] makes the globals and functions, of [`super::statements`], which are made of
//! [`super::expressions`] and [`super::places`]. A `depth` says how much further they may nest.

use super::shape::Shape;
use super::world::World;
use crate::source::LineNumber;
use fastrand::Rng;
use std::rc::Rc;

/// Ends the name of each parameter that is not a pointer.
pub const WATCHED_SUFFIX: &str = "_value";

pub struct Maker {
    pub random: Rng,
    pub lines: Vec<String>,
    /// Innermost last.
    pub visible: Vec<Variable>,
    /// Those of the open loops. They are only read, so that every loop ends.
    pub counters: Vec<String>,
    /// Those that are finished. Only they are called, so there is no recursion.
    pub functions: Vec<Function>,
    /// That of the current function.
    pub result: Option<Shape>,
    /// How many more calls the current function may contain, which keeps runs short.
    pub calls_left: u8,
}

#[derive(Clone)]
pub struct Variable {
    pub name: String,
    pub shape: Shape,
}

/// The meaning of a statement.
pub type Run = Rc<dyn Fn(&mut World) -> Flow>;

/// Where control goes after a statement.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Flow {
    Onwards,
    Break,
    Continue,
    Return(u16),
}

#[derive(Clone)]
pub struct Function {
    pub name: String,
    pub parameters: Vec<Variable>,
    pub result: Option<Shape>,
    pub body: Run,
}

impl Function {
    pub fn invoke(&self, world: &mut World, arguments: Vec<u16>) -> u16 {
        let scope = world.enter_call();
        for (parameter, word) in self.parameters.iter().zip(arguments) {
            world.declare(&parameter.name, parameter.shape, vec![word]);
        }
        let flow = (self.body)(world);
        world.leave_call(scope);
        match flow {
            Flow::Return(word) => word,
            _ => 0,
        }
    }
}

impl Maker {
    pub fn new(seed: u64) -> Self {
        Self {
            random: Rng::with_seed(seed),
            lines: Vec::new(),
            visible: Vec::new(),
            counters: Vec::new(),
            functions: Vec::new(),
            result: None,
            calls_left: 0,
        }
    }

    pub fn write(&mut self, line: &str) -> LineNumber {
        self.lines.push(line.to_owned());
        self.lines.len() as LineNumber
    }

    pub fn pick<T: Copy>(&mut self, options: &[T]) -> T {
        options[self.random.usize(..options.len())]
    }

    pub fn one_in(&mut self, times: u8) -> bool {
        self.random.u8(0..times) == 0
    }

    /// Mostly a small number, a power of two or an edge of a range, where the bugs are.
    pub fn word(&mut self) -> u16 {
        match self.random.u8(0..5) {
            0 => self.random.u16(..),
            1 => 1 << self.random.u8(0..16),
            2 => self.pick(&[0, 1, 0x7FFF, 0x8000, 0x8001, 0xFFFF, 0xC000, 0xFFFE]),
            _ => self.random.u16(0..20),
        }
    }
}

/// Such a parameter is never shadowed, and nothing takes its address. So a test can watch it.
pub fn is_watched(name: &str) -> bool {
    name.ends_with(WATCHED_SUFFIX)
}
