//! Looks back at earlier moments while the present or the scout is busy.
//!
//! A caller's variables may be in registers that a callee has since reused. Other debuggers need
//! tables of where each callee saved them. This one sends a third machine to the call, and looks.
//! A search asks for ever later calls, so that machine mostly trails along without a restore.

use super::checkpoints::Checkpoints;
use super::cursor::Cursor;
use super::events::Log;
use crate::debug::Moment;
use crate::machine::{Limit, Machine};

pub struct Past<'a> {
    pub log: &'a Log,
    pub(super) checkpoints: &'a Checkpoints,
    pub(super) trailer: &'a mut Cursor,
}

impl Past<'_> {
    /// `moment` is one that the run has reached.
    pub fn machine_at(&mut self, moment: Moment) -> &dyn Machine {
        let target = Limit::steps(moment);
        let checkpoint = self.checkpoints.before(target);
        let is_on_the_way = (checkpoint.moment()..=moment).contains(&self.trailer.now());
        if !is_on_the_way {
            self.trailer.restore(checkpoint, self.log);
        }
        self.trailer.catch_up(self.log);
        if self.trailer.now() < moment {
            self.trailer.glide_to(target, self.log);
            self.trailer.discard_output();
        }
        self.trailer.machine()
    }
}
