//! The machine's frames, waiting to be heard.
//!
//! Frames arrive in bursts, one burst a repaint, but the sound card wants samples at a steady rate.
//! So playing starts only once a few frames wait, and each then lasts exactly its length. If the
//! queue runs dry, it fills up again before it goes on.

use std::collections::VecDeque;
use std::time::Duration;

const FRAMES_AHEAD: usize = 4;
/// Beyond this the sound would lag behind the picture.
const MOST_FRAMES: usize = 10;

#[derive(Clone, Copy, Default)]
pub struct SoundFrame {
    pub length: Duration,
    /// From 0 to 1.
    pub volume: f32,
}

#[derive(Default)]
pub struct SoundQueue {
    waiting: VecDeque<SoundFrame>,
    is_flowing: bool,
    /// How many samples remain of the frame that is being heard.
    samples_left: u32,
    volume: f32,
}

impl SoundQueue {
    pub fn push(&mut self, frame: SoundFrame) {
        if self.waiting.len() >= MOST_FRAMES {
            // A silent frame is missed least.
            let silent = self.waiting.iter().position(|old| old.volume == 0.0);
            self.waiting.remove(silent.unwrap_or(0));
        }
        self.waiting.push_back(frame);
        if self.waiting.len() >= FRAMES_AHEAD {
            self.is_flowing = true;
        }
    }

    pub fn clear(&mut self) {
        self.waiting.clear();
        self.is_flowing = false;
        self.samples_left = 0;
    }

    /// How loud the next sample is.
    pub fn next_volume(&mut self, sample_rate: u32) -> f32 {
        if self.samples_left == 0 {
            let frame = self.next_frame().unwrap_or_default();
            let samples = frame.length.as_secs_f64() * f64::from(sample_rate);
            self.samples_left = samples.round() as u32;
            self.volume = frame.volume;
        }
        self.samples_left = self.samples_left.saturating_sub(1);
        self.volume
    }

    fn next_frame(&mut self) -> Option<SoundFrame> {
        if !self.is_flowing {
            return None;
        }
        let frame = self.waiting.pop_front();
        self.is_flowing = frame.is_some();
        frame
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const SAMPLE_RATE: u32 = 48_000;
    const SAMPLES_A_FRAME: usize = 800;

    fn frame(volume: f32) -> SoundFrame {
        SoundFrame {
            length: Duration::from_secs(1) / 60,
            volume,
        }
    }

    #[test]
    fn a_tone_lasts_exactly_its_frames_even_when_they_come_in_bursts() {
        let mut volumes = [0.0; 20];
        volumes[3..8].fill(1.0);
        let mut queue = SoundQueue::default();
        let mut heard = Vec::new();
        for burst in volumes.chunks(2) {
            for &volume in burst {
                queue.push(frame(volume));
            }
            for _ in 0..2 * SAMPLES_A_FRAME {
                heard.push(queue.next_volume(SAMPLE_RATE));
            }
        }
        let start = heard.iter().position(|&volume| volume > 0.0).unwrap();
        let last = heard.iter().rposition(|&volume| volume > 0.0).unwrap();
        assert_eq!(heard[start..=last], [1.0; 5 * SAMPLES_A_FRAME]);
    }

    #[test]
    fn a_pause_is_silent_at_once() {
        let mut queue = SoundQueue::default();
        for _ in 0..5 {
            queue.push(frame(1.0));
        }
        assert_eq!(queue.next_volume(SAMPLE_RATE), 1.0);
        queue.clear();
        assert_eq!(queue.next_volume(SAMPLE_RATE), 0.0);
    }
}
