//! The sound of a whole run, and its WAV file.

use super::Tone;
use hound::{SampleFormat, WavSpec, WavWriter};
use std::io::{self, BufWriter, Seek, Write};

const SECONDS_PER_MINUTE: u32 = 60;
const WAV_FORMAT: WavSpec = WavSpec {
    channels: 1,
    sample_rate: 48_000,
    bits_per_sample: 16,
    sample_format: SampleFormat::Int,
};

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

    /// How many frames it holds.
    pub fn frames(&self) -> u64 {
        self.frames.len() as u64
    }

    pub fn is_full(&self) -> bool {
        let most_frames = Self::LONGEST_MINUTES * SECONDS_PER_MINUTE * self.frames_per_second;
        self.frames() >= u64::from(most_frames)
    }

    /// Adds one frame.
    pub fn push(&mut self, sounding: bool) {
        self.frames.push(sounding);
    }

    pub fn write_wav(&self, file: impl Write + Seek) -> io::Result<()> {
        match self.write_samples(file) {
            Ok(()) => Ok(()),
            Err(hound::Error::IoError(error)) => Err(error),
            Err(other) => Err(io::Error::other(other)),
        }
    }

    fn write_samples(&self, file: impl Write + Seek) -> Result<(), hound::Error> {
        let mut wav = WavWriter::new(BufWriter::new(file), WAV_FORMAT)?;
        let mut tone = Tone::new(WAV_FORMAT.sample_rate);
        let samples_per_frame = WAV_FORMAT.sample_rate / self.frames_per_second;
        for &sounding in &self.frames {
            let volume = if sounding { 1.0 } else { 0.0 };
            for _ in 0..samples_per_frame {
                let scaled = tone.sample(volume) * f32::from(i16::MAX);
                wav.write_sample(scaled as i16)?;
            }
        }
        wav.finalize()
    }
}
