//! The picture of a machine at work, as plain data.
//!
//! A [`DataPath`] is what never changes: the units, and the wires between them. An [`Activity`] is
//! what one phase of one instruction does there: which wires it uses, and with which values. The
//! window draws both, and so needs to know no machine.

mod activity;
mod column;
mod layout;

pub use activity::{Activity, Link, Note, Signal, Tone};
pub use column::{Column, Move, StackWord};
pub use layout::{DataPath, Point, Shape, Slot, Tag, Unit, Wire, WireKind, slot, unit, wire};
