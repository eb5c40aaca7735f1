//! Paces a session by the clock, not by repaints, and never holds the window for more than a few
//! milliseconds.

use super::devices::{Keypad, Speaker};
use super::storage::Settings;
use crate::debug::{Direction, Motion, Progress, Session};
use crate::machine::{Keys, Limit, Model};
use std::time::{Duration, Instant};

const BUDGET: Duration = Duration::from_millis(12);
/// After a longer gap between repaints, the lost time is not made up.
const LONGEST_GAP: f64 = 0.2;
const REWIND_SPEED: f64 = 2.0;
/// Up to this many instructions a second, the eye can follow the PC.
const CALM_RATE: u32 = 50;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Speed {
    InstructionsPerSecond(u32),
    RealTime,
    Unlimited,
}

impl Speed {
    /// 1, 2, 5, 10, 20 and so on, then real time if the machine has a clock, then unlimited.
    pub fn notches(model: &Model) -> Vec<Self> {
        let rates = (0..7).flat_map(|power| {
            [1, 2, 5].map(|digit| Self::InstructionsPerSecond(digit * 10_u32.pow(power)))
        });
        rates
            .chain(model.arcade.as_ref().map(|_| Self::RealTime))
            .chain([Self::Unlimited])
            .collect()
    }

    pub fn describe(self) -> String {
        match self {
            Self::InstructionsPerSecond(rate @ 1_000_000..) => format!("{} M/s", rate / 1_000_000),
            Self::InstructionsPerSecond(rate @ 1000..) => format!("{} k/s", rate / 1000),
            Self::InstructionsPerSecond(rate) => format!("{rate}/s"),
            Self::RealTime => "real time".to_owned(),
            Self::Unlimited => "unlimited".to_owned(),
        }
    }
}

pub struct Devices<'a> {
    pub keypad: &'a mut Keypad,
    pub speaker: &'a mut Speaker,
    pub settings: &'a Settings,
}

pub struct Transport {
    pub speed: Speed,
    /// Whether the motion is an open-ended run. A step is over at once, however slow the speed.
    is_run: bool,
    /// Instructions or frames that are due, with the fraction of the next.
    owed: f64,
    last_tick: Option<f64>,
    /// While rewinding: whether the machine was running before.
    rewinding: Option<bool>,
}

impl Transport {
    pub const fn new(model: &Model) -> Self {
        let speed = if model.arcade.is_some() {
            Speed::RealTime
        } else {
            Speed::Unlimited
        };
        Self {
            speed,
            is_run: false,
            owed: 0.0,
            last_tick: None,
            rewinding: None,
        }
    }

    pub const fn begin(&mut self, motion: &Motion) {
        self.is_run = matches!(motion, Motion::Continue(_) | Motion::RunTo(..));
        (self.owed, self.last_tick) = (1.0, None);
    }

    /// Whether a motion has begun since the last tick.
    pub const fn is_unpaced(&self) -> bool {
        self.last_tick.is_none()
    }

    /// Keeps a game that is being rewound from playing on when the key is let go.
    pub fn stay_paused(&mut self) {
        self.rewinding = self.rewinding.map(|_| false);
    }

    pub const fn is_rewinding(&self) -> bool {
        self.rewinding.is_some()
    }

    /// Whether the machine stands still, or moves slowly enough for panels to follow it.
    pub const fn is_calm(&self, session: &Session) -> bool {
        let is_slow = matches!(self.speed, Speed::InstructionsPerSecond(..=CALM_RATE))
            && self.is_run
            && session.is_running();
        (session.pause().is_some() || is_slow) && !self.is_rewinding()
    }

    /// Brings the session up to the time `now`, in seconds. Gives how soon it wants the next tick.
    pub fn tick(
        &mut self,
        session: &mut Session,
        now: f64,
        devices: &mut Devices,
    ) -> Option<Duration> {
        let gap = self.last_tick.replace(now).map_or(0.0, |last| now - last);
        let frame_rate = session
            .program()
            .model
            .arcade
            .as_ref()
            .map(|arcade| f64::from(arcade.frames_per_second));
        let frames_due = frame_rate.map(|rate| if gap > LONGEST_GAP { 1.0 } else { gap * rate });
        let deadline = Instant::now() + BUDGET;
        if let Some(frames) =
            frames_due.filter(|_| devices.keypad.wants_rewind(&devices.settings.bindings))
        {
            self.rewind(session, frames);
            devices.speaker.hush();
            return Some(Duration::ZERO);
        } else if self.rewinding.take() == Some(true) {
            session.forget_future();
            session.start(Motion::Continue(Direction::Forward)).ok()?;
        }

        let mut wait = Duration::ZERO;
        match (self.speed, frame_rate.zip(frames_due)) {
            _ if !session.is_running() => drop(advance_until(session, None, deadline)),
            (Speed::RealTime, Some((rate, frames))) => {
                self.play_frames(session, frames, rate, deadline, devices)
            }
            (Speed::InstructionsPerSecond(rate), _) if self.is_run => {
                let rate = f64::from(rate);
                self.owed += gap.min(LONGEST_GAP.max(1.0 / rate)) * rate;
                if self.owed >= 1.0 {
                    session.remember_state();
                    run_with_keys(
                        session,
                        Some(Limit::steps(session.now() + self.owed as u64)),
                        deadline,
                        devices,
                    );
                }
                self.owed = self.owed.fract();
                wait = Duration::from_secs_f64((1.0 - self.owed) / rate);
            }
            _ => drop(run_with_keys(session, None, deadline, devices)),
        }
        session.take_new_output();
        if session.pause().is_some() {
            devices.speaker.hush();
            devices.keypad.forget_taps();
            self.last_tick = None;
        }
        session.pause().is_none().then_some(wait)
    }

    fn play_frames(
        &mut self,
        session: &mut Session,
        due: f64,
        rate: f64,
        deadline: Instant,
        devices: &mut Devices,
    ) {
        self.owed += due;
        while self.owed >= 1.0 {
            let pace = Limit {
                steps: u64::MAX,
                frames: session.machine().counters().frames + 1,
            };
            if run_with_keys(session, Some(pace), deadline, devices) != Progress::OnPace {
                // A host that cannot keep up plays slowly, rather than falling ever further behind.
                self.owed = 1.0;
                return;
            }
            let is_audible = session.machine().sounded_last_frame() && !devices.settings.is_muted;
            devices.speaker.play_frame(
                Duration::from_secs_f64(1.0 / rate),
                devices.settings.volume * f32::from(is_audible),
            );
            self.owed -= 1.0;
        }
    }

    fn rewind(&mut self, session: &mut Session, frames: f64) {
        self.rewinding.get_or_insert(session.is_running());
        self.owed += frames * REWIND_SPEED;
        session.interrupt();
        if self.owed >= 1.0 {
            session.rewind_frames(self.owed as u64);
        }
        self.owed = self.owed.fract();
    }
}

fn run_with_keys(
    session: &mut Session,
    pace: Option<Limit>,
    deadline: Instant,
    devices: &mut Devices,
) -> Progress {
    let (keys, frame) = (
        devices.keypad.keys(&devices.settings.bindings),
        session.machine().counters().frames,
    );
    // In the past the recorded keys play again, until the user takes over by pressing one.
    if session.program().model.arcade.is_some()
        && (session.now() == session.end() || keys != Keys::default())
    {
        session.hold_keys(keys);
    }
    let progress = advance_until(session, pace, deadline);
    if session.machine().counters().frames != frame {
        devices.keypad.forget_taps();
    }
    progress
}

fn advance_until(session: &mut Session, pace: Option<Limit>, deadline: Instant) -> Progress {
    // A frame may span two slices, and a moment's stall between them should not cost it.
    let mut progress = session.advance_at_pace(pace.unwrap_or(Limit::NONE));
    while progress == Progress::Working {
        progress = session.advance_at_pace(pace.unwrap_or(Limit::NONE));
        if Instant::now() > deadline {
            break;
        }
    }
    progress
}
