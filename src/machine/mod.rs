//! What every machine has in common.
//!
//! A [`Model`] describes a kind of machine and never changes. A [`Machine`] is one of that kind,
//! running a [`Program`]. A [`Runner`] connects it to its console and keys. The debugger and the
//! window see machines through these types alone.

mod calls;
mod console;
mod debug_info;
mod discover;
mod effects;
mod explanation;
pub mod fusion;
mod keys;
mod labels;
mod language;
mod layout;
mod listing;
mod model;
mod program;
mod runner;
mod targets;
#[cfg(test)]
pub mod testing;

pub use calls::{Call, CallStack};
pub use console::{Console, ConsoleMark, NeedsInput};
pub use debug_info::{DebugInfo, Field, Home, Location, Routine, Type, TypeId, Variable};
pub use discover::discover;
pub use effects::{Change, Effects, Observer, Place, Unobserved};
pub use explanation::{BitField, Explanation, Part, Phase};
pub use keys::{KeyScript, Keys};
pub use labels::{Label, LabelKind, Labels};
pub use language::{Language, Level, Stage, WordClass};
pub use layout::{Growth, Region, RegionKind, StackFrame, StackView};
pub use listing::{LineRange, Listing};
pub use model::{
    Arcade, BinaryFormat, Flow, Instruction, Memory, Model, Reference, Register, RegisterRole,
};
pub use program::{Built, Image, Program};
pub use runner::{Runner, Setup};

use std::any::Any;
use std::ops::Range;
use std::sync::Arc;

/// The index of a memory cell.
pub type Address = u32;
/// The bits of a register or memory cell, zero-extended.
pub type Bits = u32;
/// An index into [`Model::registers`]. Saves store these, so a model's order is fixed.
pub type RegisterId = u8;

/// On a machine with one memory, both name that memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub enum Space {
    Code,
    Data,
}

/// How much has happened since reset.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Counters {
    /// Instructions completed. One that halts counts; one that faults or waits for input does not.
    pub steps: u64,
    pub cycles: u64,
    /// The number of the current frame. Always 0 on a machine with no screen.
    pub frames: u64,
}

/// Where a run ends: as soon as either counter has reached its value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limit {
    pub steps: u64,
    pub frames: u64,
}

impl Limit {
    pub const fn steps(steps: u64) -> Self {
        Self {
            steps,
            frames: u64::MAX,
        }
    }

    pub const fn is_reached(self, counters: Counters) -> bool {
        counters.steps >= self.steps || counters.frames >= self.frames
    }
}

/// Why a machine is no longer running.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Stop {
    /// The [`Limit`] was reached. A machine whose instructions can print a lot also stops early like
    /// this once the console [is full](Console::is_full), so callers check the counters.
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

/// Why an instruction cannot run, in plain words: lower case, with no full stop and no mention of the PC.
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

/// A machine's whole state at one moment, without anything it can work out again, such as decoded code.
#[derive(Clone)]
pub struct Snapshot {
    state: Arc<dyn Any + Send + Sync>,
    bytes: usize,
}

impl Snapshot {
    /// `bytes` is roughly how much memory `state` holds.
    pub fn new(state: impl Any + Send + Sync, bytes: usize) -> Self {
        Self {
            state: Arc::new(state),
            bytes,
        }
    }

    pub fn state<T: Any>(&self) -> &T {
        self.state
            .downcast_ref()
            .expect("a snapshot only goes back into the kind of machine that made it")
    }

    pub fn bytes(&self) -> usize {
        self.bytes
    }
}

/// A deterministic computer. It never blocks, and never reads the host's clock.
///
/// An instruction happens whole or not at all: after [`Stop::NeedsInput`] or [`Stop::Fault`] the
/// machine is as it was before it, and no input has been consumed.
pub trait Machine: Send {
    /// Runs at full speed. A halted machine answers [`Stop::Halted`], even at the limit; next the limit
    /// outranks every other stop. A trap stops even the first instruction: use [`Self::step`] to pass it.
    fn run(&mut self, limit: Limit, console: &mut Console) -> Stop;

    /// Runs one instruction whatever the traps say, and adds what it did to `effects`.
    /// The error is never [`Stop::Limit`] or [`Stop::Trap`].
    fn step(&mut self, console: &mut Console, effects: &mut Effects) -> Result<(), Stop>;

    /// Replaces the code addresses before which [`Self::run`] stops. They are not part of a snapshot.
    fn set_traps(&mut self, addresses: &[Address]);

    /// Replaces the data before any write to which [`Self::run`] stops. This only speeds up watchpoints:
    /// a machine may answer `false` and guard nothing, and the debugger then goes step by step.
    fn guard_memory(&mut self, ranges: &[Range<Address>]) -> bool {
        ranges.is_empty()
    }

    fn snapshot(&self) -> Snapshot;
    fn restore(&mut self, snapshot: &Snapshot);

    fn counters(&self) -> Counters;
    fn is_halted(&self) -> bool;
    fn pc(&self) -> Address;
    /// The calls that have not yet returned.
    fn calls(&self) -> &CallStack;

    /// 0 for a register that does not exist.
    fn register(&self, register: RegisterId) -> Bits;
    /// Keeps the bits that fit, and ignores a register that is constant or does not exist.
    /// Setting the PC wakes a halted machine.
    fn set_register(&mut self, register: RegisterId, value: Bits);

    /// One cell, or `None` outside the memory. Has no side effects.
    fn peek(&self, space: Space, address: Address) -> Option<Bits>;
    /// Keeps the bits that fit, and ignores an address outside the memory. No device reacts.
    fn poke(&mut self, space: Space, address: Address, value: Bits);

    /// The parts of data memory that have a fixed purpose, the loaded image first.
    fn regions(&self) -> Vec<Region>;
    /// The stack as it is now, if the program uses one.
    fn stack(&self) -> Option<StackView>;

    /// Explains the next instruction. `outcome` is what a trial run of it did, or `None` if it would
    /// fault or wait for input.
    fn explain(&self, outcome: Option<&Effects>, labels: &Labels) -> Explanation;

    /// Sets which keys are held from the start of the next frame, or at once if nothing has run yet.
    /// The held keys are part of a snapshot.
    fn hold_keys(&mut self, _keys: Keys) {}

    /// Whether the tone was sounding as the previous frame ended.
    fn sounded_last_frame(&self) -> bool {
        false
    }
}
