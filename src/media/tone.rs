//! The sound of a machine's one tone.

use std::f32::consts::TAU;
use std::io::{self, BufWriter, Seek, Write};

const PITCH: f32 = 440.0;
/// A tone that starts or stops at once clicks.
const FADE_SECONDS: f32 = 0.002;
const WAV_RATE: u32 = 48_000;

pub struct Tone {
    sample_rate: f32,
    /// In turns.
    phase: f32,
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
        let fade = 1.0 / (FADE_SECONDS * self.sample_rate);
        self.level = volume.clamp(self.level - fade, self.level + fade);
        if self.level == 0.0 {
            self.phase = 0.0;
            return 0.0;
        }
        self.phase = (self.phase + PITCH / self.sample_rate).fract();
        // The first three harmonics of a square wave: its character without its harshness.
        let wave: f32 = [1.0, 3.0, 5.0]
            .iter()
            .map(|harmonic| (TAU * self.phase * harmonic).sin() / harmonic)
            .sum();
        0.4 * self.level * wave
    }
}

/// Whether the tone sounded, for each frame of a run.
pub struct Recording {
    frames_per_second: u32,
    frames: Vec<bool>,
}

impl Recording {
    pub const LONGEST_MINUTES: u32 = 60;

    pub fn new(frames_per_second: u32) -> Self {
        Self {
            frames_per_second,
            frames: Vec::new(),
        }
    }

    pub fn frames(&self) -> u64 {
        self.frames.len() as u64
    }

    pub fn is_full(&self) -> bool {
        self.frames() >= u64::from(Self::LONGEST_MINUTES * 60 * self.frames_per_second)
    }

    pub fn push(&mut self, sounding: bool) {
        self.frames.push(sounding);
    }

    pub fn write_wav(&self, file: impl Write + Seek) -> io::Result<()> {
        let sample_format = hound::SampleFormat::Int;
        let spec = hound::WavSpec {
            channels: 1,
            sample_rate: WAV_RATE,
            bits_per_sample: 16,
            sample_format,
        };
        let attempt = || {
            let mut wav = hound::WavWriter::new(BufWriter::new(file), spec)?;
            let mut tone = Tone::new(WAV_RATE);
            for &sounding in &self.frames {
                for _ in 0..WAV_RATE / self.frames_per_second {
                    wav.write_sample(
                        (tone.sample(f32::from(sounding)) * f32::from(i16::MAX)) as i16,
                    )?;
                }
            }
            wav.finalize()
        };
        attempt().map_err(|error| match error {
            hound::Error::IoError(error) => error,
            other => io::Error::other(other),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_tone_starts_and_stops_without_a_jump() {
        let mut tone = Tone::new(48_000);
        let samples: Vec<_> = (0..3000)
            .map(|at| tone.sample(f32::from((100..1333).contains(&at))))
            .collect();
        let steepest = |samples: &[f32]| {
            samples
                .windows(2)
                .map(|pair| (pair[1] - pair[0]).abs())
                .fold(0.0, f32::max)
        };
        assert!(samples[400..800].iter().any(|&sample| sample > 0.3));
        assert!(steepest(&samples) <= steepest(&samples[400..800]) * 1.1);
        assert!(samples[1440..].iter().all(|&sample| sample == 0.0));
    }
}
