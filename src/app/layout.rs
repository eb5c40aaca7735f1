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
    Graph,
    Tree,
    Intervals,
    Array,
    Time,
    SecondMemory,
}

impl PanelKind {
    /// In the order of the menu.
    pub const ALL: [Self; 23] = [
        Self::Source,
        Self::Instructions,
        Self::Compiler,
        Self::Reference,
        Self::Explanation,
        Self::Graph,
        Self::Tree,
        Self::Intervals,
        Self::Array,
        Self::Time,
        Self::Registers,
        Self::Variables,
        Self::Stack,
        Self::Calls,
        Self::Memory,
        Self::SecondMemory,
        Self::Screen,
        Self::Console,
        Self::Commands,
        Self::Breakpoints,
        Self::Trace,
        Self::Profile,
        Self::Warnings,
    ];

    pub fn title(self) -> String {
        match self {
            Self::SecondMemory => "Memory 2".to_owned(),
            _ => format!("{self:?}"),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Room {
    Wide,
    /// A small window, or a large zoom.
    Narrow,
    /// Too low for one panel above another.
    Tiny,
    Presentation,
    /// The same, with no room for a third column.
    TightPresentation,
}

/// A tree: the window is split in two, and each side again, down to groups of tabs.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Arrangement {
    Tabs(Vec<PanelKind>),
    /// Two side by side. The number is the first one's share of the width.
    Beside(f32, Box<Self>, Box<Self>),
    Above(f32, Box<Self>, Box<Self>),
}

impl Arrangement {
    /// In order of kind.
    pub fn panels(&self) -> Vec<PanelKind> {
        let mut panels = self.groups().concat();
        panels.sort();
        panels
    }

    /// The groups of tabs, from the left and from the top.
    pub fn groups(&self) -> Vec<Vec<PanelKind>> {
        match self {
            Self::Tabs(kinds) => vec![kinds.clone()],
            Self::Beside(_, first, second) | Self::Above(_, first, second) => {
                [first.groups(), second.groups()].concat()
            }
        }
    }

    /// Adds `kind` as the last tab of the group that has `companion`.
    pub fn add_beside(&mut self, companion: PanelKind, kind: PanelKind) {
        match self {
            Self::Tabs(kinds) if kinds.contains(&companion) => kinds.push(kind),
            Self::Tabs(_) => {}
            Self::Beside(_, first, second) | Self::Above(_, first, second) => {
                first.add_beside(companion, kind);
                second.add_beside(companion, kind);
            }
        }
    }

    /// Whether it is one that the dock could have made. People edit the settings.
    pub fn is_sound(&self) -> bool {
        match self {
            Self::Tabs(kinds) => !kinds.is_empty(),
            Self::Beside(share, first, second) | Self::Above(share, first, second) => {
                (0.0..=1.0).contains(share) && first.is_sound() && second.is_sound()
            }
        }
    }

    /// A side that is left with no panels gives its room to the other. `None` if none is left.
    pub fn keep_only(&self, is_wanted: &impl Fn(PanelKind) -> bool) -> Option<Self> {
        match self {
            Self::Tabs(kinds) => {
                let mut kept = kinds.clone();
                kept.retain(|&kind| is_wanted(kind));
                (!kept.is_empty()).then_some(Self::Tabs(kept))
            }
            Self::Beside(_, first, second) | Self::Above(_, first, second) => {
                match (first.keep_only(is_wanted), second.keep_only(is_wanted)) {
                    (Some(first), Some(second)) => Some(self.with_sides(first, second)),
                    (only, None) | (None, only) => only,
                }
            }
        }
    }

    fn with_sides(&self, new_first: Self, new_second: Self) -> Self {
        let mut changed = self.clone();
        if let Self::Beside(_, first, second) | Self::Above(_, first, second) = &mut changed {
            **first = new_first;
            **second = new_second;
        }
        changed
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct SavedLayout {
    pub room: Room,
    pub arrangement: Arrangement,
}

impl SavedLayout {
    /// Whether either could stand in for the other: it is the same panels in the same room.
    pub fn is_like(&self, other: &Self) -> bool {
        self.room == other.room && self.arrangement.panels() == other.arrangement.panels()
    }
}
