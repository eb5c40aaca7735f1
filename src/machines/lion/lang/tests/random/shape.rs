//! The few types that random programs use.

/// The first line of every program.
pub const STRUCTS: &str =
    "struct Point { x: int, y: int } struct Record { tag: uint, at: Point, items: int[4] }";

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

impl Shape {
    /// `Int` stands here three times, so that it is picked most often.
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

    pub fn scalars_and(more: &[Self]) -> Vec<Self> {
        let mut shapes = Self::SCALARS.to_vec();
        shapes.extend(more);
        shapes
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Int => "int",
            Self::Uint => "uint",
            Self::Char => "char",
            Self::Bool => "bool",
            Self::Ints => "int[4]",
            Self::Point => "Point",
            Self::Record => "Record",
            Self::Records => "Record[2]",
            Self::IntPointer => "int*",
            Self::RecordPointer => "Record*",
        }
    }

    /// In words.
    pub fn size(self) -> u16 {
        match self {
            Self::Ints => 4,
            Self::Point => 2,
            Self::Record => 7,
            Self::Records => 14,
            _ => 1,
        }
    }

    /// What it points to, if it is a pointer.
    pub fn target(self) -> Option<Self> {
        match self {
            Self::IntPointer => Some(Self::Int),
            Self::RecordPointer => Some(Self::Record),
            _ => None,
        }
    }

    pub fn is_pointer(self) -> bool {
        self.target().is_some()
    }

    pub fn is_integer(self) -> bool {
        matches!(self, Self::Int | Self::Uint)
    }
}

#[derive(Clone, Copy)]
pub struct Field {
    pub name: &'static str,
    pub offset: u16,
}

impl Field {
    // Of `Point`.
    pub const X: Self = Self::new("x", 0);
    pub const Y: Self = Self::new("y", 1);
    // Of `Record`.
    pub const TAG: Self = Self::new("tag", 0);
    pub const AT: Self = Self::new("at", 1);
    pub const ITEMS: Self = Self::new("items", 3);

    const fn new(name: &'static str, offset: u16) -> Self {
        Self { name, offset }
    }
}
