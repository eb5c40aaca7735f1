//! Spots a loop that changes nothing, such as a game's wait for the next frame.
//!
//! If the machine comes back to an address with no register, memory or console changed since it was
//! last there, it is in the very same state. Being deterministic, it can only go on repeating until
//! something arrives from outside. So the turns can be counted without being followed.

use crate::machine::Address;
use crate::machine::following::Cost;

pub const LONGEST_LOOP: usize = 16;

/// One run of one instruction.
#[derive(Clone, Copy)]
pub struct Executed {
    pub pc: Address,
    /// Where the routine that it ran in starts, or `None` in the main program.
    pub routine: Option<Address>,
    pub cost: Cost,
}

#[derive(Default)]
pub struct Idling {
    /// The instructions since anything last changed.
    quiet: Vec<Executed>,
}

impl Idling {
    pub fn note_change(&mut self) {
        self.quiet.clear();
    }

    /// Notes an instruction that changed nothing.
    pub fn note_quiet(&mut self, executed: Executed) {
        if self.quiet.len() == LONGEST_LOOP {
            self.quiet.clear();
        } else {
            self.quiet.push(executed);
        }
    }

    /// One turn of the loop, if the machine is back at `pc` with nothing changed.
    pub fn take_loop(&mut self, pc: Address) -> Option<Vec<Executed>> {
        let start = self.quiet.iter().position(|executed| executed.pc == pc)?;
        let turn = self.quiet.split_off(start);
        self.quiet.clear();
        Some(turn)
    }
}
