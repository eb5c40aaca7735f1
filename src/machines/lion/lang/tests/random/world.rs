//! The state of the evaluator, which knows nothing of registers or frames.

use std::collections::BTreeMap;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Shape {
    Int,
    Uint,
    Char,
    Bool,
    Ints,
    Point,
    Record,
    Records,
    IntPointer,
    RecordPointer,
}

pub const STRUCTS: &str =
    "struct Point { x: int, y: int } struct Record { tag: uint, at: Point, items: int[4] }";

impl Shape {
    pub const SCALARS: [Self; 6] = [
        Self::Int,
        Self::Int,
        Self::Int,
        Self::Uint,
        Self::Char,
        Self::Bool,
    ];
    pub const OTHERS: [Self; 6] = [
        Self::Ints,
        Self::Point,
        Self::Record,
        Self::Records,
        Self::IntPointer,
        Self::RecordPointer,
    ];

    pub fn name(self) -> &'static str {
        [
            "int",
            "uint",
            "char",
            "bool",
            "int[4]",
            "Point",
            "Record",
            "Record[2]",
            "int*",
            "Record*",
        ][self as usize]
    }

    pub fn size(self) -> u16 {
        [1, 1, 1, 1, 4, 2, 7, 14, 1, 1][self as usize]
    }

    pub fn is_pointer(self) -> bool {
        matches!(self, Self::IntPointer | Self::RecordPointer)
    }
}

#[derive(Clone)]
pub struct Variable {
    pub name: String,
    pub shape: Shape,
    pub address: u16,
}

/// The words of each variable. For a pointer, the word that it points to.
pub type Values = BTreeMap<String, Vec<u16>>;

pub struct LineStop {
    pub line: u32,
    pub is_condition: bool,
    /// Outermost first.
    pub frames: Vec<Values>,
}

#[derive(Default)]
pub struct World {
    memory: Vec<u16>,
    /// The globals, and then the locals of each call in progress.
    pub frames: Vec<Vec<Variable>>,
    pub output: String,
    pub stops: Vec<LineStop>,
}

impl World {
    pub fn load(&self, address: u16) -> u16 {
        self.memory[usize::from(address)]
    }

    pub fn store(&mut self, address: u16, word: u16) {
        self.memory[usize::from(address)] = word;
    }

    pub fn words(&self, address: u16, shape: Shape) -> Vec<u16> {
        (address..address + shape.size())
            .map(|address| self.load(address))
            .collect()
    }

    /// Memory that `words` leaves out is zero.
    pub fn declare(&mut self, name: &str, shape: Shape, mut words: Vec<u16>) {
        let address = self.memory.len() as u16;
        words.resize(shape.size().into(), 0);
        self.memory.extend(words);
        self.frames.last_mut().unwrap().push(Variable {
            name: name.to_owned(),
            shape,
            address,
        });
    }

    pub fn scoped<T>(&mut self, run: impl FnOnce(&mut Self) -> T) -> T {
        let (variables, words) = (self.frames.last().unwrap().len(), self.memory.len());
        let result = run(self);
        self.frames.last_mut().unwrap().truncate(variables);
        self.memory.truncate(words);
        result
    }

    pub fn address_of(&self, name: &str) -> u16 {
        let visible = self.frames[0].iter().chain(self.frames.last().unwrap());
        visible
            .rev()
            .find(|variable| variable.name == name)
            .unwrap()
            .address
    }

    pub fn stop(&mut self, line: u32, is_condition: bool) {
        let value = |Variable {
                         name,
                         shape,
                         address,
                     }: &Variable| {
            let words = if shape.is_pointer() {
                vec![self.load(self.load(*address))]
            } else {
                self.words(*address, *shape)
            };
            (name.clone(), words)
        };
        let frames = self.frames[1..]
            .iter()
            .map(|frame| frame.iter().map(value).collect())
            .collect();
        self.stops.push(LineStop {
            line,
            is_condition,
            frames,
        });
    }
}
