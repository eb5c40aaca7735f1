//! How far a machine has run, how far it may run, and why it stopped.

use super::NeedsInput;

/// How much has happened since reset.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Counters {
    /// Instructions completed. One that halts counts; one that faults or waits for input does not.
    pub steps: u64,
    pub cycles: u64,
    /// The number of the screen's current frame. Always 0 on a machine with no screen.
    pub frames: u64,
}

impl Counters {
    /// Of a machine that takes one cycle for each instruction, and has no screen.
    #[inline(always)]
    pub const fn of_steps(steps: u64) -> Self {
        Self {
            steps,
            cycles: steps,
            frames: 0,
        }
    }
}

/// Where a run ends: as soon as either counter has reached its value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limit {
    pub steps: u64,
    pub frames: u64,
}

impl Limit {
    /// A limit that is never reached.
    pub const NONE: Self = Self::steps(u64::MAX);

    pub const fn steps(steps: u64) -> Self {
        Self {
            steps,
            frames: u64::MAX,
        }
    }

    /// The limit that is reached as soon as either of the two is.
    #[must_use]
    pub fn sooner(self, other: Self) -> Self {
        Self {
            steps: self.steps.min(other.steps),
            frames: self.frames.min(other.frames),
        }
    }

    pub const fn is_reached(self, counters: Counters) -> bool {
        counters.steps >= self.steps || counters.frames >= self.frames
    }
}

/// Why a machine is no longer running.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Stop {
    /// The [`Limit`] was reached. A machine whose instructions can print a lot also stops early
    /// like this once its console is full, so callers check the counters.
    Limit,
    /// The halting instruction has run, and the PC stays on it.
    Halted,
    /// The next instruction is at a trapped address, or may write to guarded memory.
    Trap,
    /// An instruction that asks the debugger to pause has just run.
    Break,
    /// The next instruction needs more input than the console has.
    NeedsInput,
    /// The next instruction cannot run.
    Fault(Fault),
}

/// Why an instruction cannot run. Each machine has faults of its own, so it puts them into words
/// itself: lower case, with no full stop and no mention of the PC.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Fault {
    #[error("{0}")]
    Program(String),
    /// The input was not what the instruction reads. A user at the console can try again.
    #[error("{0}")]
    BadInput(String),
}

impl From<NeedsInput> for Stop {
    fn from(_: NeedsInput) -> Self {
        Self::NeedsInput
    }
}

impl From<Fault> for Stop {
    fn from(fault: Fault) -> Self {
        Self::Fault(fault)
    }
}
