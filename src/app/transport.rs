//! Paces a session by the clock, not by repaints, and never holds the window for more than a few
//! milliseconds.
//!
//! Repaints come at no steady rate. So each tick works out how many frames or instructions the time
//! since the last one is worth, and adds that to what is *owed*. It runs the whole ones, and keeps
//! the fraction for the next tick. Over a second the machine then runs just as much as it should.

use super::devices::{Keypad, Speaker};
use super::speed::Speed;
use super::storage::Settings;
use crate::debug::{Direction, Motion, Progress, Session};
use crate::machine::{Keys, Limit, Model};
use std::time::{Duration, Instant};

/// How much of a repaint the machine may take.
const BUDGET: Duration = Duration::from_millis(12);
/// After more seconds than this between repaints, the lost time is not made up.
const LONGEST_GAP: f64 = 0.2;
/// As a multiple of real time.
const REWIND_SPEED: f64 = 2.0;
/// Up to this many instructions a second, the eye can follow the PC.
const CALM_RATE: u32 = 50;

pub struct Devices<'a> {
    pub keypad: &'a mut Keypad,
    pub speaker: &'a mut Speaker,
    pub settings: &'a Settings,
}

/// What happens when the rewind key is let go.
#[derive(Clone, Copy, PartialEq, Eq)]
enum AfterRewind {
    PlayOn,
    StayPaused,
}

/// The time that one tick has.
#[derive(Clone, Copy)]
struct Tick {
    /// The seconds since the last.
    gap: f64,
    deadline: Instant,
}

impl Tick {
    fn frames_due(self, frames_per_second: f64) -> f64 {
        if self.gap > LONGEST_GAP {
            return 1.0;
        }
        self.gap * frames_per_second
    }
}

pub struct Transport {
    pub speed: Speed,
    /// Whether the motion is an open-ended run. A step is over at once, however slow the speed.
    is_run: bool,
    /// Instructions or frames that are due, with the fraction of the next.
    owed: f64,
    last_tick: Option<f64>,
    /// `Some` while the rewind key is held.
    rewinding: Option<AfterRewind>,
}

impl Transport {
    pub const fn new(model: &Model) -> Self {
        Self {
            speed: Speed::usual_for(model),
            is_run: false,
            owed: 0.0,
            last_tick: None,
            rewinding: None,
        }
    }

    pub const fn begin(&mut self, motion: &Motion) {
        self.is_run = matches!(motion, Motion::Continue(_) | Motion::RunTo(..));
        // The first instruction or frame runs at once.
        self.owed = 1.0;
        self.last_tick = None;
    }

    /// Whether a motion has begun since the last tick.
    pub const fn is_unpaced(&self) -> bool {
        self.last_tick.is_none()
    }

    /// Keeps a game that is being rewound from playing on when the key is let go.
    pub const fn stay_paused(&mut self) {
        if self.is_rewinding() {
            self.rewinding = Some(AfterRewind::StayPaused);
        }
    }

    pub const fn is_rewinding(&self) -> bool {
        self.rewinding.is_some()
    }

    /// Whether the machine stands still, or moves slowly enough for panels to follow it.
    pub const fn is_calm(&self, session: &Session) -> bool {
        if self.is_rewinding() {
            return false;
        }
        let is_slow = matches!(self.speed, Speed::InstructionsPerSecond(..=CALM_RATE));
        let is_running_slowly = is_slow && self.is_run && session.is_running();
        !session.is_moving() || is_running_slowly
    }

    /// Brings the session up to the time `now`, in seconds. Gives how soon it wants the next tick.
    pub fn tick(
        &mut self,
        session: &mut Session,
        now: f64,
        devices: &mut Devices,
    ) -> Option<Duration> {
        let tick = Tick {
            gap: now - self.last_tick.unwrap_or(now),
            deadline: Instant::now() + BUDGET,
        };
        self.last_tick = Some(now);

        if let Some(rate) = frame_rate(session)
            && devices.keypad.wants_rewind(&devices.settings.bindings)
        {
            self.rewind(session, tick.frames_due(rate));
            devices.speaker.hush();
            return Some(Duration::ZERO);
        }
        if self.rewinding.take() == Some(AfterRewind::PlayOn) {
            session.forget_future();
            session.start(Motion::Continue(Direction::Forward)).ok()?;
        }

        let wait = self.advance(session, tick, devices);
        // The console shows the scrollback, so this copy of the output is not needed.
        session.take_new_output();
        if session.is_moving() {
            return Some(wait);
        }
        devices.speaker.hush();
        devices.keypad.forget_taps();
        self.last_tick = None;
        None
    }

    /// Gives how long it is until more is due.
    fn advance(&mut self, session: &mut Session, tick: Tick, devices: &mut Devices) -> Duration {
        if !session.is_running() {
            // A search through the history is neither paced nor given keys.
            advance_until(session, Limit::NONE, tick.deadline);
        } else if self.speed == Speed::RealTime
            && let Some(rate) = frame_rate(session)
        {
            self.play_frames(session, rate, tick, devices);
        } else if let Speed::InstructionsPerSecond(rate) = self.speed
            && self.is_run
        {
            return self.run_instructions(session, f64::from(rate), tick, devices);
        } else {
            run_with_keys(session, Limit::NONE, tick.deadline, devices);
        }
        Duration::ZERO
    }

    fn play_frames(&mut self, session: &mut Session, rate: f64, tick: Tick, devices: &mut Devices) {
        let frame_length = Duration::from_secs_f64(1.0 / rate);
        self.owed += tick.frames_due(rate);
        while self.owed >= 1.0 {
            let next_frame = Limit {
                steps: u64::MAX,
                frames: session.machine().counters().frames + 1,
            };
            let progress = run_with_keys(session, next_frame, tick.deadline, devices);
            if progress != Progress::OnPace {
                // A host that cannot keep up plays slowly, rather than falling ever further behind.
                self.owed = 1.0;
                return;
            }
            let settings = devices.settings;
            let is_audible = session.machine().sounded_last_frame() && !settings.is_muted;
            let volume = if is_audible { settings.volume } else { 0.0 };
            devices.speaker.play_frame(frame_length, volume);
            self.owed -= 1.0;
        }
    }

    /// Gives how long it is until the next instruction is due.
    fn run_instructions(
        &mut self,
        session: &mut Session,
        rate: f64,
        tick: Tick,
        devices: &mut Devices,
    ) -> Duration {
        // At the slowest speeds, long gaps are what was asked for.
        let longest_gap = LONGEST_GAP.max(1.0 / rate);
        self.owed += tick.gap.min(longest_gap) * rate;
        if self.owed >= 1.0 {
            session.remember_state();
            let pace = Limit::steps(session.now() + self.owed as u64);
            run_with_keys(session, pace, tick.deadline, devices);
        }
        self.owed = self.owed.fract();
        Duration::from_secs_f64((1.0 - self.owed) / rate)
    }

    fn rewind(&mut self, session: &mut Session, frames_due: f64) {
        if self.rewinding.is_none() {
            self.rewinding = if session.is_running() {
                Some(AfterRewind::PlayOn)
            } else {
                Some(AfterRewind::StayPaused)
            };
        }
        session.interrupt();
        self.owed += frames_due * REWIND_SPEED;
        if self.owed >= 1.0 {
            session.rewind_frames(self.owed as u64);
        }
        self.owed = self.owed.fract();
    }
}

/// `None` for a machine with no screen.
fn frame_rate(session: &Session) -> Option<f64> {
    let arcade = session.program().model.arcade.as_ref()?;
    Some(f64::from(arcade.frames_per_second))
}

fn run_with_keys(
    session: &mut Session,
    pace: Limit,
    deadline: Instant,
    devices: &mut Devices,
) -> Progress {
    let keys = devices.keypad.keys(&devices.settings.bindings);
    let has_keypad = session.program().model.arcade.is_some();
    // In the past the recorded keys play again, until the user takes over by pressing one.
    let is_users_turn = session.now() == session.end() || keys != Keys::default();
    if has_keypad && is_users_turn {
        session.hold_keys(keys);
    }

    let frame_before = session.machine().counters().frames;
    let progress = advance_until(session, pace, deadline);
    if session.machine().counters().frames != frame_before {
        devices.keypad.forget_taps();
    }
    progress
}

fn advance_until(session: &mut Session, pace: Limit, deadline: Instant) -> Progress {
    // The clock is first read after two slices. A frame may span two, and a moment's stall between
    // them should not cost it.
    let mut progress = session.advance_at_pace(pace);
    while progress == Progress::Working {
        progress = session.advance_at_pace(pace);
        if Instant::now() > deadline {
            break;
        }
    }
    progress
}
