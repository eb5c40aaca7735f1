//! Where a machine's units and wires are in its picture.
//!
//! A picture is about 560 points wide and 220 high, and a character of a value is 7 wide.

/// From the left, and from the top.
pub type Point = (i16, i16);

/// Between the text in a unit and each of its sides.
const PADDING: i16 = 3;

pub struct DataPath {
    pub wires: &'static [Wire],
}

impl DataPath {
    /// All that the wires connect, each once.
    pub fn units(&self) -> Vec<Unit> {
        let mut units = Vec::new();
        for wire in self.wires {
            for end in [wire.from, wire.to] {
                if !units.contains(&end) {
                    units.push(end);
                }
            }
        }
        units
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Unit {
    /// As its course calls it. A line feed breaks it in two.
    pub name: &'static str,
    pub shape: Shape,
    pub top_left: Point,
    pub bottom_right: Point,
}

pub const fn unit(name: &'static str, shape: Shape, top_left: Point, bottom_right: Point) -> Unit {
    Unit {
        name,
        shape,
        top_left,
        bottom_right,
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    /// A memory, a device, or one or more registers.
    Box,
    /// It works something out from the instruction, as the control unit does.
    Logic,
    /// Its inputs are on the left, above and below the notch.
    Alu,
    /// It shows this sign in place of its name.
    Adder(&'static str),
    /// It passes on one of its inputs.
    Multiplexer,
    Bus,
    /// The stack as the instruction finds it. Words leave by a rail along its right side.
    StackBefore,
    /// The stack as the instruction leaves it. Words arrive by a rail along its left side.
    StackAfter,
}

/// A place in a unit for one line of text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Slot {
    pub unit: Unit,
    pub centre: Point,
    /// How wide the text may be.
    pub room: i16,
    /// Whether routine shows here only in its own phase, as a fetched word does on a bus.
    pub is_fleeting: bool,
}

/// Right across `unit`, at the height `y`.
pub const fn slot(unit: Unit, y: i16) -> Slot {
    let (left, _) = unit.top_left;
    let (right, _) = unit.bottom_right;
    Slot {
        unit,
        centre: ((left + right) / 2, y),
        room: right - left - 2 * PADDING,
        is_fleeting: false,
    }
}

impl Slot {
    /// Only a part of the unit's width, centred on `x`.
    pub const fn around(mut self, x: i16, room: i16) -> Self {
        self.centre.0 = x;
        self.room = room;
        self
    }

    pub const fn fleeting(mut self) -> Self {
        self.is_fleeting = true;
        self
    }
}

/// Wires may share a part of their routes, and a pair may share a whole route in both directions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Wire {
    pub from: Unit,
    pub to: Unit,
    /// From the edge of one unit to the edge of the other, in level and upright pieces.
    pub route: &'static [Point],
    pub kind: WireKind,
    /// `None` if it is too short to show its value.
    pub tag: Option<Tag>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum WireKind {
    Data,
    /// It carries the outcome of a test.
    Condition,
}

/// Where a wire shows its value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Tag {
    pub centre: Point,
    /// How wide the value may be.
    pub room: i16,
}

pub const fn wire(from: Unit, to: Unit, route: &'static [Point]) -> Wire {
    Wire {
        from,
        to,
        route,
        kind: WireKind::Data,
        tag: None,
    }
}

impl Wire {
    pub const fn tagged(mut self, centre: Point, room: i16) -> Self {
        self.tag = Some(Tag { centre, room });
        self
    }

    pub const fn for_conditions(mut self) -> Self {
        self.kind = WireKind::Condition;
        self
    }

    pub fn is_reverse_of(&self, other: &Self) -> bool {
        self.route.iter().eq(other.route.iter().rev())
    }
}
