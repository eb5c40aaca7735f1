//! Plays the tone through cpal, and carries on when the sound device comes and goes.

use super::sound_queue::{SoundFrame, SoundQueue};
use crate::media::Tone;
use cpal::traits::{DeviceTrait, HostTrait, StreamTrait};
use cpal::{Device, ErrorKind, FromSample, SampleFormat, SizedSample, Stream, StreamConfig};
use eframe::egui::Context;
use std::sync::mpsc::{self, Sender};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

/// ALSA reports a broken pipe to its device as one underrun after another.
const MOST_UNDERRUNS_A_SECOND: u32 = 200;
/// When headphones are unplugged there is usually another default device, but a broken one must
/// not be tried for ever.
const MOST_OPENINGS: u32 = 16;
const PAUSE_BEFORE_REOPENING: Duration = Duration::from_millis(500);

/// Why nothing can be heard.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum SoundTrouble {
    #[error("No sound device")]
    NoDevice,
    #[error("The sound device is gone")]
    DeviceGone,
}

#[derive(Default)]
struct Sound {
    queue: SoundQueue,
    trouble: Option<SoundTrouble>,
}

/// What the window and the sound's threads both see.
#[derive(Clone, Default)]
struct SharedSound(Arc<Mutex<Sound>>);

impl SharedSound {
    /// Even after a panic in another thread, the queue is good enough to use.
    fn lock(&self) -> MutexGuard<'_, Sound> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// With no device, it takes frames all the same.
#[derive(Default)]
pub struct Speaker {
    sound: SharedSound,
    /// Present until the device is first needed. Trying only once matters, as ALSA complains at
    /// each try.
    opener: Option<Context>,
}

impl Speaker {
    pub fn with_device(context: &Context) -> Self {
        Self {
            sound: SharedSound::default(),
            opener: Some(context.clone()),
        }
    }

    pub fn play_frame(&mut self, length: Duration, volume: f32) {
        if let Some(context) = self.opener.take() {
            let sound = self.sound.clone();
            // Opening can block, and a stream cannot move between threads on every platform.
            thread::spawn(move || keep_playing(&sound, &context));
        }
        self.sound.lock().queue.push(SoundFrame { length, volume });
    }

    pub fn hush(&self) {
        self.sound.lock().queue.clear();
    }

    pub fn trouble(&self) -> Option<SoundTrouble> {
        self.sound.lock().trouble
    }
}

/// Only returns when there is no more sound to be had.
fn keep_playing(sound: &SharedSound, context: &Context) {
    let report = |trouble: Option<SoundTrouble>| {
        sound.lock().trouble = trouble;
        context.request_repaint();
    };
    for opening in 0..MOST_OPENINGS {
        let (tell_of_loss, loss) = mpsc::channel();
        let Some(stream) = open(sound, tell_of_loss) else {
            if opening == 0 {
                report(Some(SoundTrouble::NoDevice));
            }
            return;
        };
        report(None);
        // The stream plays by itself, until the device fails.
        let _ = loss.recv();
        report(Some(SoundTrouble::DeviceGone));
        drop(stream);
        thread::sleep(PAUSE_BEFORE_REOPENING);
    }
}

fn open(sound: &SharedSound, tell_of_loss: Sender<()>) -> Option<Stream> {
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
    let stream = build(&device, config.into(), sound.clone(), tell_of_loss)?;
    stream.play().ok()?;
    Some(stream)
}

/// `Sample` is the type of number that the device takes.
fn build<Sample: SizedSample + FromSample<f32>>(
    device: &Device,
    config: StreamConfig,
    sound: SharedSound,
    tell_of_loss: Sender<()>,
) -> Option<Stream> {
    let sample_rate = config.sample_rate;
    let channels = usize::from(config.channels.max(1));
    let mut tone = Tone::new(sample_rate);
    let fill = move |output: &mut [Sample], _: &cpal::OutputCallbackInfo| {
        let mut sound = sound.lock();
        for all_channels in output.chunks_mut(channels) {
            let volume = sound.queue.next_volume(sample_rate);
            all_channels.fill(Sample::from_sample(tone.sample(volume)));
        }
    };
    let mut health = Health::new();
    let on_error = move |error: cpal::Error| {
        let is_lost = health.note(error.kind());
        if is_lost {
            // If nobody listens, the stream is being dropped already.
            let _ = tell_of_loss.send(());
        }
    };
    let stream = device.build_output_stream(config, fill, on_error, None);
    stream.ok()
}

/// Tells a stream that stutters from one that is broken.
struct Health {
    underruns: u32,
    counted_since: Instant,
}

impl Health {
    fn new() -> Self {
        Self {
            underruns: 0,
            counted_since: Instant::now(),
        }
    }

    /// Answers whether the device is lost.
    fn note(&mut self, error: ErrorKind) -> bool {
        if self.counted_since.elapsed() > Duration::from_secs(1) {
            *self = Self::new();
        }
        match error {
            ErrorKind::Xrun => {
                self.underruns += 1;
                self.underruns > MOST_UNDERRUNS_A_SECOND
            }
            ErrorKind::DeviceChanged | ErrorKind::RealtimeDenied => false,
            _ => true,
        }
    }
}
