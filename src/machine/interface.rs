//! The trait that every core implements.

use super::{
    Address, Bits, CallStack, Console, Counters, Effects, Explanation, Flow, Keys, Labels, Limit,
    Region, RegisterGuard, RegisterId, Snapshot, Space, StackView, Stop,
};
use std::collections::BTreeMap;
use std::ops::Range;

/// A deterministic computer. It never blocks, and never reads the host's clock.
///
/// An instruction happens whole or not at all: after [`Stop::NeedsInput`] or [`Stop::Fault`] the
/// machine is as it was before it, and no input has been consumed.
///
/// The debugger makes it stop in two ways. A *trap* is a code address before which it stops, and a
/// *guard* is a range of data before any write to which it stops.
pub trait Machine: Send {
    /// Runs at full speed. A halted machine answers [`Stop::Halted`], even at the limit; next the
    /// limit outranks every other stop. A trap stops even the first instruction: use
    /// [`Self::step`] to pass it.
    fn run(&mut self, limit: Limit, console: &mut Console) -> Stop;

    /// Runs one instruction whatever the traps say, and adds what it did to `effects`.
    /// The error is never [`Stop::Limit`] or [`Stop::Trap`].
    fn step(&mut self, console: &mut Console, effects: &mut Effects) -> Result<(), Stop>;

    /// Replaces the traps. They are not part of a snapshot.
    fn set_traps(&mut self, addresses: &[Address]);

    /// Replaces the guards, and answers whether it will honour them. They only speed up
    /// watchpoints: a machine may answer `false`, and the debugger then goes step by step.
    fn guard_memory(&mut self, ranges: &[Range<Address>]) -> bool {
        ranges.is_empty()
    }

    /// The same for registers.
    fn guard_registers(&mut self, guards: &[RegisterGuard]) -> bool {
        guards.is_empty()
    }

    fn snapshot(&self) -> Snapshot;
    fn restore(&mut self, snapshot: &Snapshot);

    fn counters(&self) -> Counters;
    fn is_halted(&self) -> bool;
    /// The code that the program halted with. `None` until then, and on a machine that has none.
    fn exit_code(&self) -> Option<i32> {
        None
    }
    fn pc(&self) -> Address;
    /// The calls that have not yet returned.
    fn calls(&self) -> &CallStack;

    /// Where instructions lead whose own bits do not say it, but the code before them does.
    fn flows_in_context(&self) -> BTreeMap<Address, Flow> {
        BTreeMap::new()
    }

    /// 0 for a register that does not exist.
    fn register(&self, register: RegisterId) -> Bits;
    /// Keeps the bits that fit, and ignores a register that is constant or does not exist.
    /// Setting the PC wakes a halted machine.
    fn set_register(&mut self, register: RegisterId, value: Bits);

    /// One cell, or `None` where there is no memory. Has no side effects.
    fn peek(&self, space: Space, address: Address) -> Option<Bits>;
    /// The word of data memory at `address`, if all of its cells exist. A machine whose words have
    /// several cells has to provide this.
    #[inline]
    fn peek_word(&self, address: Address) -> Option<Bits> {
        self.peek(Space::Data, address)
    }
    /// Keeps the bits that fit, and ignores an address that has no memory. No device reacts.
    fn poke(&mut self, space: Space, address: Address, value: Bits);

    /// The parts of data memory that have a fixed purpose, the loaded image first. In a sparse
    /// memory they are also all that exists.
    fn regions(&self) -> Vec<Region>;
    /// The stack as it is now, if the program uses one.
    fn stack(&self) -> Option<StackView>;
    /// The cells that have been pushed or reserved, which is quicker to ask than [`Self::stack`].
    /// Empty on a machine that has no stack pointer of its own.
    fn stack_in_use(&self) -> Range<Address> {
        0..0
    }

    /// Explains the next instruction. `outcome` is what a trial run of it did, or `None` if it
    /// would fault or wait for input.
    fn explain(&self, outcome: Option<&Effects>, labels: &Labels) -> Explanation;

    /// Sets which keys are held from the start of the next frame, or at once if nothing has run
    /// yet. The held keys are part of a snapshot.
    fn hold_keys(&mut self, _keys: Keys) {}

    /// Whether the tone was sounding as the previous frame ended.
    fn sounded_last_frame(&self) -> bool {
        false
    }
}
