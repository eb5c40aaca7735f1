//! Where the panels are, as the settings store it. These are types of our own, so that they outlive
//! any version of the dock.

use serde::{Deserialize, Serialize};

/// Settings store these names.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub enum PanelKind {
    Source,
    Instructions,
    Compiler,
    Reference,
    Registers,
    Variables,
    Calls,
    Breakpoints,
    Stack,
    Memory,
    Screen,
    Console,
    Commands,
    Explanation,
    Trace,
    Profile,
    Warnings,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Room {
    Wide,
    /// A small window, or a large zoom.
    Narrow,
    /// Too low for one panel above another.
    Tiny,
    Presentation,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Arrangement {
    Tabs(Vec<PanelKind>),
    /// With the share of the first.
    Beside(f32, Box<Self>, Box<Self>),
    Above(f32, Box<Self>, Box<Self>),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct SavedLayout {
    pub room: Room,
    pub arrangement: Arrangement,
}
