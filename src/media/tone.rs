//! The sound of a machine's one tone.
//!
//! Digital sound is a row of *samples*, each the height of the wave at one instant. We keep the
//! *phase*, which is how far the wave is through its present turn, and move it on a little for each
//! sample. The wave is a sum of sines at whole multiples of the pitch, its *harmonics*. Any jump
//! from one sample to the next is heard as a click, so nothing here jumps: the loudness glides
//! towards what is asked for, and the phase starts afresh only in silence.

use std::f32::consts::TAU;

/// In turns a second.
const PITCH: f32 = 440.0;
/// The first three harmonics of a square wave: its character without its harshness.
const HARMONICS: [f32; 3] = [1.0, 3.0, 5.0];
/// How long the glide from silence to full volume takes.
const FADE_SECONDS: f32 = 0.002;
/// Scales the wave at full volume, to keep it well inside a sample's range of -1 to 1.
const GAIN: f32 = 0.4;

pub struct Tone {
    /// In samples a second.
    sample_rate: f32,
    /// In turns, from 0 up to 1.
    phase: f32,
    /// The loudness now, from 0 to 1.
    level: f32,
}

impl Tone {
    pub fn new(sample_rate: u32) -> Self {
        Self {
            sample_rate: sample_rate as f32,
            phase: 0.0,
            level: 0.0,
        }
    }

    /// The next sample, while fading towards `volume`, which is from 0 to 1.
    pub fn sample(&mut self, volume: f32) -> f32 {
        let largest_change = 1.0 / (FADE_SECONDS * self.sample_rate);
        self.level = volume.clamp(self.level - largest_change, self.level + largest_change);
        if self.level == 0.0 {
            self.phase = 0.0;
            return 0.0;
        }
        let turns_per_sample = PITCH / self.sample_rate;
        self.phase = (self.phase + turns_per_sample).fract();
        GAIN * self.level * wave_at(self.phase)
    }
}

fn wave_at(phase: f32) -> f32 {
    let angle = TAU * phase;
    let mut height = 0.0;
    for harmonic in HARMONICS {
        height += (angle * harmonic).sin() / harmonic;
    }
    height
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The largest difference between two neighbours.
    fn steepest_step(samples: &[f32]) -> f32 {
        let mut steepest = 0.0;
        for pair in samples.windows(2) {
            let step = (pair[1] - pair[0]).abs();
            steepest = step.max(steepest);
        }
        steepest
    }

    #[test]
    fn the_tone_starts_and_stops_without_a_jump() {
        let sounding = 100..1333;
        let mut tone = Tone::new(48_000);
        let mut samples = Vec::new();
        for index in 0..3000 {
            let volume = if sounding.contains(&index) { 1.0 } else { 0.0 };
            samples.push(tone.sample(volume));
        }

        let steady = &samples[400..800];
        let after_the_fade = &samples[1440..];
        assert!(steady.iter().any(|&sample| sample > 0.3));
        assert!(steepest_step(&samples) <= steepest_step(steady) * 1.1);
        assert!(after_the_fade.iter().all(|&sample| sample == 0.0));
    }
}
