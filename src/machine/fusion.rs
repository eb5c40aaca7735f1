//! The fast path of the stack machines, whose instructions do so little that choosing the next one is
//! most of the work.
//!
//! A machine lists runs of opcodes that are common, with [`sequences!`]. Each becomes one arm of a
//! `match` that performs those opcodes in a row, so the compiler specialises the machine's only
//! definition of them and no meaning is written twice. A [`Plan`] notes which sequence starts where.
//! Whatever is rare (a fault, a trap, the console) ends the sprint, and is done by a single step.

use super::{Address, Console, Limit, Machine, Stop};
use std::ops::Range;

/// No sequence has more instructions than this.
pub const LONGEST_SEQUENCE: usize = 8;

/// Proof that a core has noted why an instruction cannot run. Passing the reason itself up through every
/// `Result` would keep values out of the host's registers, and make the fast path several times slower.
pub struct Refused;

pub type Attempt<T = ()> = Result<T, Refused>;

/// A core that can be told which opcode stands at its PC.
pub trait Performer {
    /// The PC, and how many instructions have run.
    fn position(&self) -> (usize, u64);
    /// Performs one instruction, or changes nothing. With the opcode as a constant, the
    /// compiler trims the core to each instruction once, not once for each use.
    fn try_perform<const OPCODE: u8>(&mut self) -> Attempt;
}

/// Implemented by [`sequences!`].
pub trait Sequence: Copy + 'static {
    type Opcode: Copy + PartialEq + 'static;
    const ALL: &[(Self, &[Self::Opcode])];

    fn perform(self, core: &mut impl Performer) -> Attempt;
}

/// Declares an enum of sequences. Only the last opcode of each may jump.
macro_rules! sequences {
    ($visibility:vis enum $name:ident of $opcode:ident { $($variant:ident: $($part:ident)+,)+ }) => {
        #[derive(Clone, Copy)]
        $visibility enum $name { $($variant),+ }

        impl $crate::machine::fusion::Sequence for $name {
            type Opcode = $opcode;
            const ALL: &[(Self, &[$opcode])] = &[$((Self::$variant, &[$($opcode::$part),+])),+];

            #[inline(always)]
            fn perform(self, core: &mut impl $crate::machine::fusion::Performer) -> $crate::machine::fusion::Attempt {
                match self {
                    $(Self::$variant => { $(core.try_perform::<{ $opcode::$part as u8 }>()?;)+ })+
                }
                Ok(())
            }
        }
    };
}
pub(crate) use sequences;

/// Which sequence starts at each address that has been visited. None covers a trap.
pub struct Plan<S, const CELLS: usize> {
    starts: Box<[Option<S>; CELLS]>,
    visited: Vec<bool>,
    /// In ascending order.
    traps: Vec<Address>,
}

impl<S: Sequence, const CELLS: usize> Plan<S, CELLS> {
    /// A plan for the first `length` cells, which no sprint may write to.
    pub fn new(length: usize) -> Self {
        Self {
            starts: Box::new([None; CELLS]),
            visited: vec![false; length],
            traps: Vec::new(),
        }
    }

    /// Call this when the code has changed.
    pub fn forget(&mut self) {
        self.starts[..self.visited.len()].fill(None);
        self.visited.fill(false);
    }

    /// Leaves the cells from `length` on to single steps, so that they may change.
    pub fn shorten(&mut self, length: usize) {
        if length < self.visited.len() {
            self.forget();
            self.visited.truncate(length);
        }
    }

    pub fn set_traps(&mut self, addresses: &[Address]) {
        let mut traps = addresses.to_vec();
        traps.sort_unstable();
        if traps != self.traps {
            self.traps = traps;
            self.forget();
        }
    }

    fn is_trapped(&self, address: usize) -> bool {
        self.traps.binary_search(&(address as Address)).is_ok()
    }

    /// Stops at a trap. Otherwise, on the first visit, picks the longest sequence that starts at `start`.
    /// `decode` gives the opcode and length of the instruction at an address.
    pub fn visit(
        &mut self,
        start: usize,
        decode: impl Fn(usize) -> Option<(S::Opcode, usize)>,
    ) -> Result<(), Stop> {
        if self.is_trapped(start) {
            return Err(Stop::Trap);
        }
        if self.visited.get(start) == Some(&false) {
            self.visited[start] = true;
            let (mut ahead, mut address) = (Vec::with_capacity(LONGEST_SEQUENCE), start);
            while let Some((opcode, length)) = decode(address)
                && ahead.len() < LONGEST_SEQUENCE
                && address + length <= self.visited.len()
                && !self.is_trapped(address)
            {
                ahead.push(opcode);
                address += length;
            }
            let fitting = S::ALL
                .iter()
                .filter(|(_, opcodes)| ahead.starts_with(opcodes));
            self.starts[start] = fitting
                .max_by_key(|(_, opcodes)| opcodes.len())
                .map(|&(sequence, _)| sequence);
        }
        Ok(())
    }

    /// Performs sequences while there is one at the PC, never going past `last_step`.
    #[inline(always)]
    pub fn sprint(&self, core: &mut impl Performer, last_step: u64) {
        let (starts, last_start) = (
            &*self.starts,
            last_step.saturating_sub(LONGEST_SEQUENCE as u64),
        );
        while let (pc, steps) = core.position()
            && steps < last_start
            && let Some(&Some(sequence)) = starts.get(pc)
            && sequence.perform(core).is_ok()
        {}
    }
}

/// A machine that runs by sprints and single steps in turn.
pub trait Sprinter: Machine {
    /// Runs [`Plan::sprint`].
    fn sprint(&mut self, last_step: u64, console: &mut Console);
    /// Runs [`Plan::visit`], and then one instruction.
    fn walk(&mut self, console: &mut Console) -> Result<(), Stop>;

    /// An implementation of [`Machine::run`].
    fn sprint_and_walk(&mut self, limit: Limit, console: &mut Console) -> Stop {
        if self.is_halted() {
            return Stop::Halted;
        }
        while !limit.is_reached(self.counters()) {
            self.sprint(limit.steps, console);
            if let Err(stop) = self.walk(console) {
                return stop;
            }
            if console.is_full() {
                break;
            }
        }
        Stop::Limit
    }
}

/// One range that covers all guarded memory, so that checking a write takes two comparisons.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Guard {
    start: usize,
    end: usize,
}

impl Guard {
    pub const NONE: Self = Self { start: 0, end: 0 };

    pub fn around(ranges: &[Range<Address>]) -> Self {
        let start = ranges
            .iter()
            .map(|range| range.start as usize)
            .min()
            .unwrap_or(0);
        Self {
            start,
            end: ranges
                .iter()
                .map(|range| range.end as usize)
                .max()
                .unwrap_or(0),
        }
    }

    #[inline(always)]
    pub fn covers_any(self, cells: &Range<usize>) -> bool {
        cells.start < self.end && self.start < cells.end
    }
}

/// `memory` without the pages at its end that hold only `blank`, which keeps a snapshot small.
pub fn used_part<T: Copy + PartialEq>(memory: &[T], blank: T) -> &[T] {
    const PAGE: usize = 256;
    let last_used = memory.chunks(PAGE).rposition(|page| page != [blank; PAGE]);
    &memory[..last_used.map_or(0, |page| memory.len().min((page + 1) * PAGE))]
}
