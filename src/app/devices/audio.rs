//! Plays the tone through cpal, one machine frame after another.

use crate::media::Tone;
use cpal::traits::{DeviceTrait, HostTrait, StreamTrait};
use cpal::{ErrorKind, FromSample, SampleFormat, SizedSample};
use eframe::egui::Context;
use std::collections::VecDeque;
use std::sync::mpsc::{self, Sender};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

/// Frames arrive in bursts, one burst a repaint, so playing starts only once this many wait.
const FRAMES_AHEAD: usize = 4;
/// Beyond this the sound would lag behind the picture.
const MOST_FRAMES: usize = 10;
/// ALSA reports a broken pipe to its device as one underrun after another.
const MOST_UNDERRUNS_A_SECOND: u32 = 200;
const DEVICE_GONE: &str = "The sound device is gone";

#[derive(Default)]
struct Queue {
    /// Each frame's length and volume.
    frames: VecDeque<(Duration, f32)>,
    is_flowing: bool,
    samples_left: u32,
    volume: f32,
    trouble: Option<&'static str>,
}

impl Queue {
    fn push(&mut self, length: Duration, volume: f32) {
        if self.frames.len() >= MOST_FRAMES {
            let silent = self.frames.iter().position(|&(_, volume)| volume == 0.0);
            self.frames.remove(silent.unwrap_or(0));
        }
        self.frames.push_back((length, volume));
        self.is_flowing |= self.frames.len() >= FRAMES_AHEAD;
    }

    fn next_volume(&mut self, sample_rate: u32) -> f32 {
        if self.samples_left == 0 {
            let frame = if self.is_flowing {
                self.frames.pop_front()
            } else {
                None
            };
            self.is_flowing = frame.is_some();
            let (length, volume) = frame.unwrap_or_default();
            (self.samples_left, self.volume) = (
                (length.as_secs_f64() * f64::from(sample_rate)).round() as u32,
                volume,
            );
        }
        self.samples_left = self.samples_left.saturating_sub(1);
        self.volume
    }
}

#[derive(Clone, Default)]
struct Shared(Arc<Mutex<Queue>>);

impl Shared {
    fn lock(&self) -> MutexGuard<'_, Queue> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// With no device, it takes frames all the same.
#[derive(Default)]
pub struct Speaker {
    queue: Shared,
    /// Present until the device is first needed. Trying only once matters, as ALSA complains at each try.
    opener: Option<Context>,
}

impl Speaker {
    pub fn with_device(context: &Context) -> Self {
        Self {
            queue: Shared::default(),
            opener: Some(context.clone()),
        }
    }

    pub fn play_frame(&mut self, length: Duration, volume: f32) {
        if let Some(context) = self.opener.take() {
            let queue = self.queue.clone();
            // Opening can block, and a stream cannot move between threads on every platform.
            std::thread::spawn(move || keep_playing(&queue, &context));
        }
        self.queue.lock().push(length, volume);
    }

    pub fn hush(&self) {
        let mut queue = self.queue.lock();
        (queue.samples_left, queue.is_flowing) = (0, false);
        queue.frames.clear();
    }

    pub fn trouble(&self) -> Option<&'static str> {
        self.queue.lock().trouble
    }
}

/// Only returns when there is no more sound to be had.
fn keep_playing(queue: &Shared, context: &Context) {
    let report = |trouble| {
        queue.lock().trouble = trouble;
        context.request_repaint();
    };
    // When headphones are unplugged there is usually another default device, but a broken one must not spin.
    for attempt in 0..16 {
        let (lost, loss) = mpsc::channel();
        let Some(stream) = open(queue, lost) else {
            return report(Some(if attempt == 0 {
                "No sound device"
            } else {
                DEVICE_GONE
            }));
        };
        report(None);
        let _ = loss.recv();
        report(Some(DEVICE_GONE));
        drop(stream);
        std::thread::sleep(Duration::from_millis(500));
    }
}

fn open(queue: &Shared, lost: Sender<()>) -> Option<cpal::Stream> {
    let device = cpal::default_host().default_output_device()?;
    let config = device.default_output_config().ok()?;
    let build = match config.sample_format() {
        SampleFormat::F32 => build::<f32>,
        SampleFormat::F64 => build::<f64>,
        SampleFormat::I8 => build::<i8>,
        SampleFormat::I16 => build::<i16>,
        SampleFormat::I24 => build::<cpal::I24>,
        SampleFormat::I32 => build::<i32>,
        SampleFormat::I64 => build::<i64>,
        SampleFormat::U8 => build::<u8>,
        SampleFormat::U16 => build::<u16>,
        SampleFormat::U24 => build::<cpal::U24>,
        SampleFormat::U32 => build::<u32>,
        SampleFormat::U64 => build::<u64>,
        _ => return None,
    };
    build(&device, config.into(), queue.clone(), lost).filter(|stream| stream.play().is_ok())
}

fn build<T: SizedSample + FromSample<f32>>(
    device: &cpal::Device,
    config: cpal::StreamConfig,
    queue: Shared,
    lost: Sender<()>,
) -> Option<cpal::Stream> {
    let (rate, channels) = (config.sample_rate, usize::from(config.channels.max(1)));
    let mut tone = Tone::new(rate);
    let fill = move |output: &mut [T], _: &cpal::OutputCallbackInfo| {
        let mut queue = queue.lock();
        output
            .chunks_mut(channels)
            .for_each(|frame| frame.fill(T::from_sample(tone.sample(queue.next_volume(rate)))));
    };
    let (mut underruns, mut since) = (0, Instant::now());
    let report = move |error: cpal::Error| {
        if since.elapsed() > Duration::from_secs(1) {
            (underruns, since) = (0, Instant::now());
        }
        underruns += u32::from(error.kind() == ErrorKind::Xrun);
        let is_harmless = matches!(
            error.kind(),
            ErrorKind::Xrun | ErrorKind::DeviceChanged | ErrorKind::RealtimeDenied
        );
        if !is_harmless || underruns > MOST_UNDERRUNS_A_SECOND {
            let _ = lost.send(());
        }
    };
    device.build_output_stream(config, fill, report, None).ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    const FRAME: Duration = Duration::from_nanos(1_000_000_000 / 60);

    #[test]
    fn a_tone_lasts_exactly_its_frames_even_when_they_come_in_bursts() {
        let (mut queue, mut heard) = (Queue::default(), Vec::new());
        for burst in 0..10 {
            (0..2).for_each(|frame| {
                queue.push(FRAME, f32::from((3..8).contains(&(burst * 2 + frame))))
            });
            heard.extend((0..1600).map(|_| queue.next_volume(48_000)));
        }
        let tones: Vec<_> = heard
            .chunk_by(f32::eq)
            .filter(|run| run[0] > 0.0)
            .map(<[f32]>::len)
            .collect();
        assert_eq!(tones, [5 * 800]);
    }

    #[test]
    fn a_pause_is_silent_at_once() {
        let mut speaker = Speaker::default();
        (0..5).for_each(|_| speaker.play_frame(FRAME, 1.0));
        assert_eq!(speaker.queue.lock().next_volume(48_000), 1.0);
        speaker.hush();
        assert_eq!(speaker.queue.lock().next_volume(48_000), 0.0);
    }
}
