//! What reaches a machine from outside. Saves store this, so its shape is a file format.

use crate::debug::Moment;
use crate::machine::{Address, Bits, Keys, RegisterId, Runner, Space};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Event {
    Input(String),
    /// Input that is not UTF-8.
    InputBytes(Vec<u8>),
    EndOfInput,
    /// The input that had not been read was taken back.
    DiscardInput,
    /// From now on, the user holds these keys down.
    Keys(Keys),
    SetRegister(RegisterId, Bits),
    SetMemory(Space, Address, Bits),
}

impl Event {
    /// Text is kept as text, so that a save can be read.
    pub fn input(bytes: &[u8]) -> Self {
        match str::from_utf8(bytes) {
            Ok(text) => Self::Input(text.to_owned()),
            Err(_) => Self::InputBytes(bytes.to_vec()),
        }
    }

    pub const fn is_edit(&self) -> bool {
        matches!(self, Self::SetRegister(..) | Self::SetMemory(..))
    }

    pub(super) fn apply(&self, runner: &mut Runner) {
        match self {
            Self::Input(text) => runner.console.feed(text.as_bytes()),
            Self::InputBytes(bytes) => runner.console.feed(bytes),
            Self::EndOfInput => runner.console.close(),
            Self::DiscardInput => runner.console.discard(),
            Self::Keys(keys) => runner.live_keys = *keys,
            Self::SetRegister(register, value) => runner.machine.set_register(*register, *value),
            Self::SetMemory(space, address, value) => runner.machine.poke(*space, *address, *value),
        }
    }
}

/// Events, each with its moment, in order.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Log(Vec<(Moment, Event)>);

impl Log {
    pub fn entries(&self) -> &[(Moment, Event)] {
        &self.0
    }

    /// All but the first `skipped`.
    pub fn entries_from(&self, skipped: usize) -> &[(Moment, Event)] {
        self.0.get(skipped..).unwrap_or_default()
    }

    /// A recorded log always is; one from a save might not be.
    pub fn is_ordered(&self) -> bool {
        self.0.is_sorted_by_key(|&(moment, _)| moment)
    }

    pub fn next_after(&self, moment: Moment) -> Option<Moment> {
        let &(next, _) = self.0.get(self.count_up_to(moment))?;
        Some(next)
    }

    pub(super) fn push(&mut self, moment: Moment, event: Event) {
        self.0.push((moment, event));
    }

    pub(super) fn forget_after(&mut self, moment: Moment) {
        self.0.truncate(self.count_up_to(moment));
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(self.entries())
    }

    fn count_up_to(&self, moment: Moment) -> usize {
        self.0.partition_point(|&(at, _)| at <= moment)
    }
}
