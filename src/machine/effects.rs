//! What one instruction read and wrote.

use super::{Address, Bits, RegisterId};
use std::ops::Range;

/// Somewhere that holds a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, serde::Serialize, serde::Deserialize)]
pub enum Place {
    Register(RegisterId),
    /// `cells` cells of data memory, lowest first: several for a word of a byte-addressed machine.
    Memory {
        address: Address,
        cells: u8,
    },
}

impl Place {
    pub const fn cell(address: Address) -> Self {
        Self::Memory { address, cells: 1 }
    }

    /// The memory that this covers. Empty for a register.
    pub fn addresses(self) -> Range<Address> {
        match self {
            Self::Register(_) => 0..0,
            Self::Memory { address, cells } => address..address.saturating_add(cells.into()),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Change {
    pub place: Place,
    pub old: Bits,
    pub new: Bits,
}

/// Listens to an instruction as it runs. A core is generic over this, so the compiler makes a copy
/// of it for [`Unobserved`] in which every report has vanished.
pub trait Observer {
    /// If not, a core may take a way that tells it nothing.
    const LISTENS: bool = true;

    /// A read of data memory whose value the instruction uses. Fetches are not reported.
    fn read(&mut self, _place: Place, _value: Bits) {}
    /// A write to a register or to data memory, even of the same value. The PC is not reported.
    fn wrote(&mut self, _place: Place, _old: Bits, _new: Bits) {}
    /// The instruction popped more than had been pushed.
    fn popped_empty_stack(&mut self) {}
}

pub struct Unobserved;

impl Observer for Unobserved {
    const LISTENS: bool = false;
}

/// An observer that keeps everything, in order.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Effects {
    /// Each place with the value that was read from it.
    pub reads: Vec<(Place, Bits)>,
    pub writes: Vec<Change>,
    pub popped_empty_stack: bool,
}

impl Effects {
    pub fn clear(&mut self) {
        self.reads.clear();
        self.writes.clear();
        self.popped_empty_stack = false;
    }

    /// The last value written to `place`.
    pub fn written_to(&self, place: Place) -> Option<Bits> {
        let last = self.writes.iter().rfind(|change| change.place == place)?;
        Some(last.new)
    }
}

impl Observer for Effects {
    #[inline]
    fn read(&mut self, place: Place, value: Bits) {
        self.reads.push((place, value));
    }

    #[inline]
    fn wrote(&mut self, place: Place, old: Bits, new: Bits) {
        self.writes.push(Change { place, old, new });
    }

    fn popped_empty_stack(&mut self) {
        self.popped_empty_stack = true;
    }
}
