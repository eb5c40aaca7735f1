//! Plays the tone through cpal, and carries on when the sound device comes and goes.

use super::sound_queue::{SoundFrame, SoundQueue};
use crate::media::Tone;
use cpal::traits::{DeviceTrait, HostTrait, StreamTrait};
use cpal::{Device, ErrorKind, FromSample, SampleFormat, SizedSample, Stream, StreamConfig};
use eframe::egui::Context;
use std::sync::mpsc::{self, Sender};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

/// ALSA reports a broken pipe to its device as one underrun after another.
const MOST_UNDERRUNS_A_SECOND: u32 = 200;
/// A device that is gone or busy may be back later. But ALSA complains at each try, so the pause
/// between tries doubles from the first of these to the second.
const SHORTEST_PAUSE: Duration = Duration::from_millis(500);
const LONGEST_PAUSE: Duration = Duration::from_secs(16);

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
    /// `None` if it is to have no device.
    context: Option<Context>,
    /// The thread that has the device, once one has been needed.
    player: Option<JoinHandle<()>>,
    retries: Retries,
}

impl Speaker {
    pub fn with_device(context: &Context) -> Self {
        Self {
            context: Some(context.clone()),
            ..Self::default()
        }
    }

    pub fn play_frame(&mut self, length: Duration, volume: f32) {
        let has_no_player = self.player.as_ref().is_none_or(JoinHandle::is_finished);
        if has_no_player && self.retries.take_turn(Instant::now()) {
            self.start_player();
        }
        self.sound.lock().queue.push(SoundFrame { length, volume });
    }

    /// Opening can block, and a stream cannot move between threads on every platform.
    fn start_player(&mut self) {
        if let Some(context) = self.context.clone() {
            let sound = self.sound.clone();
            self.player = Some(thread::spawn(move || play(&sound, &context)));
        }
    }

    pub fn hush(&self) {
        self.sound.lock().queue.clear();
    }

    pub fn trouble(&self) -> Option<SoundTrouble> {
        self.sound.lock().trouble
    }
}

/// When the device may next be tried.
#[derive(Default)]
struct Retries {
    last_try: Option<Instant>,
    pause: Duration,
}

impl Retries {
    /// Answers whether it is time, and if so counts a try.
    fn take_turn(&mut self, now: Instant) -> bool {
        let waited = match self.last_try {
            Some(last_try) => now - last_try,
            None => Duration::MAX,
        };
        if waited < self.pause {
            return false;
        }
        // After a device that has worked for a while, the count starts afresh.
        if waited > LONGEST_PAUSE * 2 {
            self.pause = SHORTEST_PAUSE;
        } else {
            self.pause = LONGEST_PAUSE.min(self.pause * 2);
        }
        self.last_try = Some(now);
        true
    }
}

/// Returns when the default device cannot be opened, or has been lost.
fn play(sound: &SharedSound, context: &Context) {
    let report = |trouble: Option<SoundTrouble>| {
        sound.lock().trouble = trouble;
        context.request_repaint();
    };
    let (tell_of_loss, loss) = mpsc::channel();
    let Some(_stream) = open(sound, tell_of_loss) else {
        report(Some(SoundTrouble::NoDevice));
        return;
    };
    report(None);
    // The stream plays by itself, until the device fails.
    let _ = loss.recv();
    report(Some(SoundTrouble::DeviceGone));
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_missing_device_is_tried_ever_more_rarely_but_never_given_up() {
        let start = Instant::now();
        let mut retries = Retries::default();
        let mut tries = Vec::new();
        for second in (0..60).chain(200..204) {
            if retries.take_turn(start + Duration::from_secs(second)) {
                tries.push(second);
            }
        }
        assert_eq!(tries, [0, 1, 2, 4, 8, 16, 32, 48, 200, 201, 202]);
    }
}
