//! Spots a loop that changes nothing, such as a game's wait for the next frame. It can only go on repeating
//! until something arrives from outside, so its turns can be counted without being followed.

use crate::machine::Address;

const LONGEST_LOOP: usize = 16;

#[derive(Clone, Copy)]
pub struct Executed {
    pub pc: Address,
    pub routine: Option<Address>,
    pub cycles: u64,
}

/// The instructions since anything last changed.
#[derive(Default)]
pub struct Idling(Vec<Executed>);

impl Idling {
    #[inline]
    pub fn note(&mut self, executed: Executed, has_changed_anything: bool) {
        if has_changed_anything || self.0.len() == LONGEST_LOOP {
            self.0.clear();
        } else {
            self.0.push(executed);
        }
    }

    /// One turn of the loop, if the machine is back at `pc` with nothing changed.
    #[inline]
    pub fn take_loop(&mut self, pc: Address) -> Option<Vec<Executed>> {
        let start = self.0.iter().position(|executed| executed.pc == pc)?;
        Some(std::mem::take(&mut self.0).split_off(start))
    }
}
