//! What happens sixty times in each second of the machine's own time.

use super::state::State;
use crate::machine::{Keys, Observer, Setup};
use crate::machines::lion::devices::{ARCADE, DELAY, FRAME, KEYS, SOUND};
use crate::machines::lion::isa::Word;

#[derive(Clone, Copy)]
pub struct Clock {
    hertz: u32,
}

impl Clock {
    pub fn of(setup: &Setup) -> Self {
        let (slowest, fastest) = ARCADE.clock.into_inner();
        Self {
            hertz: setup.clock.unwrap_or(fastest).clamp(slowest, fastest),
        }
    }

    /// The cycle at which a frame begins.
    pub fn start_of(self, frame: u64) -> u64 {
        (u128::from(frame) * u128::from(self.hertz) / u128::from(ARCADE.frames_per_second)) as u64
    }
}

impl State {
    /// How many cycles can pass with no frame beginning.
    pub fn quiet_cycles(&self) -> u64 {
        self.processor.next_frame - self.processor.counters.cycles - 1
    }

    pub fn begin_due_frames(&mut self, clock: Clock, observer: &mut impl Observer) {
        while self.processor.counters.cycles >= self.processor.next_frame {
            self.processor.counters.frames += 1;
            self.processor.next_frame = clock.start_of(self.processor.counters.frames + 1);
            self.processor.sounded_last_frame = self.memory.peek(SOUND) != 0;
            for timer in [DELAY, SOUND] {
                self.update_device(timer, self.memory.peek(timer).saturating_sub(1), observer);
            }
            self.update_device(FRAME, self.memory.peek(FRAME).wrapping_add(1), observer);
            self.update_keys(observer);
        }
    }

    pub fn update_keys(&mut self, observer: &mut impl Observer) {
        for key in 0..Keys::COUNT {
            self.update_device(
                KEYS + Word::from(key),
                self.processor.held_keys.contains(key).into(),
                observer,
            );
        }
    }

    /// Only a change counts as a write, or the instruction that ends a frame would seem to write every key.
    fn update_device(&mut self, address: Word, value: Word, observer: &mut impl Observer) {
        if self.memory.peek(address) != value {
            self.memory.store(address, value, observer);
        }
    }
}
