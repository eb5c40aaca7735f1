//! Frames: what happens sixty times in each second of the machine's own time.
//!
//! A game paces itself by the timers, and reads the keys. If those changed whenever the host's
//! clock or keyboard said so, no run could be replayed. So time is counted in cycles, and the
//! devices change only as a frame begins: frame `n` begins at cycle `n × clock ÷ 60`, rounded down,
//! and takes effect after the instruction that reaches that cycle. Between instructions, the cycle
//! count is therefore always below `next_frame`, and until it gets there only the program itself
//! changes the memory.

use super::state::State;
use crate::machine::{Keys, Observer, Setup};
use crate::machines::lion::devices::{ARCADE, DELAY, FRAME, KEYS, SOUND};
use crate::machines::lion::isa::Word;

#[derive(Clone, Copy)]
pub struct Clock {
    /// Cycles a second.
    hertz: u32,
}

impl Clock {
    pub fn of(setup: &Setup) -> Self {
        let slowest = *ARCADE.clock.start();
        let fastest = *ARCADE.clock.end();
        let wanted = setup.clock.unwrap_or(fastest);
        Self {
            hertz: wanted.clamp(slowest, fastest),
        }
    }

    /// The cycle at which a frame begins.
    pub fn start_of(self, frame: u64) -> u64 {
        // Dividing last keeps rounding from adding up, and 128 bits keep the product whole.
        let product = u128::from(frame) * u128::from(self.hertz);
        let cycle = product / u128::from(ARCADE.frames_per_second);
        cycle as u64
    }
}

impl State {
    /// How many cycles can pass with no frame beginning.
    pub fn quiet_cycles(&self) -> u64 {
        self.processor.next_frame - self.processor.counters.cycles - 1
    }

    pub fn begin_due_frames(&mut self, clock: Clock, observer: &mut impl Observer) {
        while self.processor.counters.cycles >= self.processor.next_frame {
            self.begin_frame(clock, observer);
        }
    }

    fn begin_frame(&mut self, clock: Clock, observer: &mut impl Observer) {
        let frame = self.processor.counters.frames + 1;
        self.processor.counters.frames = frame;
        self.processor.next_frame = clock.start_of(frame + 1);
        self.processor.sounded_last_frame = self.memory.peek(SOUND) != 0;

        for timer in [DELAY, SOUND] {
            let frames_left = self.memory.peek(timer).saturating_sub(1);
            self.update_device(timer, frames_left, observer);
        }
        let frame_count = self.memory.peek(FRAME).wrapping_add(1);
        self.update_device(FRAME, frame_count, observer);
        self.update_keys(observer);
    }

    pub fn update_keys(&mut self, observer: &mut impl Observer) {
        for key in 0..Keys::COUNT {
            let address = KEYS + Word::from(key);
            let is_held = self.processor.held_keys.contains(key);
            self.update_device(address, Word::from(is_held), observer);
        }
    }

    /// Only a change counts as a write, or the instruction that ends a frame would seem to write
    /// every key.
    fn update_device(&mut self, address: Word, value: Word, observer: &mut impl Observer) {
        if self.memory.peek(address) != value {
            self.memory.store(address, value, observer);
        }
    }
}
