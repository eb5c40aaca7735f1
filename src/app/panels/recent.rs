//! The memory that the last instructions read and wrote, for the panels that tint it.

use crate::app::drawing::Ink;
use crate::app::scene::{Memo, Scene, StateKey};
use crate::debug::{Access, AccessKind};
use crate::machine::Address;
use std::ops::Range;

/// An access has faded away after this many steps.
const MEMORY_OF_STEPS: u64 = 200;

#[derive(Default)]
pub struct Recent {
    accesses: Memo<StateKey, Vec<Access>>,
}

impl Recent {
    /// Oldest first. There are none while the machine is too fast to follow.
    pub fn accesses(&mut self, scene: &mut Scene) -> &[Access] {
        if !scene.is_calm() {
            return &[];
        }
        let state = scene.state_key();
        let find = || scene.session_mut().recent_accesses(MEMORY_OF_STEPS);
        self.accesses.get_or_compute(state, find)
    }
}

/// The latest use of some cells.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Touch {
    pub kind: AccessKind,
    pub steps_ago: u64,
}

impl Touch {
    pub fn of(cells: &Range<Address>, accesses: &[Access]) -> Option<Self> {
        let overlaps = |access: &&Access| {
            access.addresses.start < cells.end && cells.start < access.addresses.end
        };
        let latest = accesses.iter().rfind(overlaps)?;
        Some(Self {
            kind: latest.kind,
            steps_ago: latest.steps_ago,
        })
    }

    pub const fn ink(self) -> Ink {
        match self.kind {
            AccessKind::Read => Ink::Register,
            AccessKind::Write => Ink::Changed,
        }
    }

    /// From 1 down towards 0. It falls fastest at first, so the very latest stands out.
    pub fn freshness(self) -> f32 {
        1.0 - (self.steps_ago as f32).ln() / (2.0 * MEMORY_OF_STEPS as f32).ln()
    }

    pub fn in_words(self) -> String {
        let verb = match self.kind {
            AccessKind::Read => "read",
            AccessKind::Write => "written",
        };
        match self.steps_ago {
            1 => format!("{verb} by the last step"),
            steps => format!("{verb} {steps} steps ago"),
        }
    }
}
