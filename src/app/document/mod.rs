//! One tab: a file, the run of its program, and perhaps a second run to compare that with.

mod comparing;
mod comparison;
mod conflict;
mod disk;
mod drafts;
mod lesson;
mod opening;
mod sources;
mod teaching;

pub use comparison::{Comparison, Reference};
pub use conflict::{Conflict, EncodingTrouble};
pub use disk::Encoding;
pub use lesson::{OpenLesson, panel_named};
pub use teaching::is_lesson;

use super::notice::Notice;
use super::run::Run;
use super::storage::{Stamp, WatchedFile};
use super::transport::Devices;
use crate::debug::{Direction, Motion, Session};
use crate::files;
use crate::machine::Level;
use sources::Sources;
use std::path::{self, Path, PathBuf};
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::Duration;

const LOOK_FOR_RESULT_AFTER: Duration = Duration::from_millis(30);

/// No two documents of one process have the same, even after one is closed.
pub type DocumentId = u64;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Face {
    /// Only the screen, or the console of a machine that has none.
    Play,
    Debug,
}

/// Which of a document's runs is meant.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Side {
    Main,
    Second,
}

pub struct Document {
    pub id: DocumentId,
    pub path: Option<PathBuf>,
    /// The run of the file's own program.
    pub main: Run,
    /// Another program, to be shown beside the main one.
    pub second: Option<Run>,
    pub comparison: Option<Comparison>,
    pub lesson: Option<OpenLesson>,
    pub conflict: Option<Conflict>,
    pub encoding_trouble: Option<EncodingTrouble>,
    pub face: Face,
    pub is_note_hidden: bool,
    pub sources: Sources,
    /// The file of the saved session or the lesson that it came from.
    session_name: Option<String>,
    /// The file and any sources adopted from beside it, as they were when they were read.
    watched: Vec<WatchedFile>,
    /// Whether the buffer has outlived its file, so that no file of that name may replace it
    /// unasked.
    is_last_copy: bool,
    /// What was last saved. Not every text reads back as it was typed, so it is known by these.
    written: Option<Vec<u8>>,
}

impl Document {
    fn new(main: Run) -> Self {
        static NEXT_ID: AtomicU64 = AtomicU64::new(0);
        Self {
            id: NEXT_ID.fetch_add(1, Ordering::Relaxed),
            path: None,
            main,
            second: None,
            comparison: None,
            lesson: None,
            conflict: None,
            encoding_trouble: None,
            face: Face::Debug,
            is_note_hidden: false,
            sources: Sources::default(),
            session_name: None,
            watched: Vec::new(),
            is_last_copy: false,
            written: None,
        }
    }

    /// `None` if it has no run on that side.
    pub const fn run_mut(&mut self, side: Side) -> Option<&mut Run> {
        match side {
            Side::Main => Some(&mut self.main),
            Side::Second => self.second.as_mut(),
        }
    }

    /// The name of its file, or what its file would be called.
    pub fn name(&self) -> &str {
        &self.main.name
    }

    /// The text on its tab. A dot marks unsaved edits.
    pub fn title(&self) -> String {
        let name = match &self.session_name {
            Some(session_name) if self.path.is_none() => session_name,
            _ => self.name(),
        };
        let mark = if self.is_unsaved() { " •" } else { "" };
        format!("{name}{mark}")
    }

    /// Whether closing it would lose text.
    pub fn is_unsaved(&self) -> bool {
        let Some(buffer) = &self.main.buffer else {
            return false;
        };
        buffer.is_unsaved() || self.is_last_copy || self.conflict.is_some()
    }

    /// A game starts playing again by itself.
    pub fn restart(&mut self) {
        if self.comparison.is_some() {
            self.send_both_to([0, 0]);
            return;
        }
        let has_restarted = self.main.restart();
        if has_restarted && self.face == Face::Play {
            self.main.start(Motion::Continue(Direction::Forward));
        }
    }

    /// Swaps in a quick-save of this same program.
    pub fn resume(&mut self, saved: Session) {
        self.main.resume(saved);
        if self.face == Face::Play {
            self.main.play_on_after_replay();
        }
    }

    /// Moves its runs on to the time `now`, in seconds. Gives how soon it wants the next tick.
    pub fn tick(&mut self, now: f64, devices: &mut Devices) -> Option<Duration> {
        if self.follow_comparison() {
            return Some(LOOK_FOR_RESULT_AFTER);
        }
        let wait = self.main.tick(now, devices);
        // A run that stands still hushes the speaker, which the main one may be using.
        if let Some(second) = &mut self.second
            && second.session.is_moving()
        {
            let waits = [wait, second.tick(now, devices)];
            return waits.into_iter().flatten().min();
        }
        wait
    }

    /// Turns to the debugger if a run has asked for it.
    pub fn heed_runs(&mut self) {
        for side in [Side::Main, Side::Second] {
            if let Some(run) = self.run_mut(side)
                && run.wants_debugger
            {
                run.wants_debugger = false;
                self.face = Face::Debug;
            }
        }
    }

    /// What its runs have had to tell the user since the last call.
    pub fn take_notices(&mut self) -> Vec<Notice> {
        let mut notices = Vec::new();
        notices.append(&mut self.main.notices);
        if let Some(second) = &mut self.second {
            notices.append(&mut second.notices);
        }
        notices
    }

    /// Ties it to the file at `path`, which was as `stamp` says when it was read or written.
    fn set_path(&mut self, path: &Path, stamp: Stamp) {
        let path = path::absolute(path).unwrap_or_else(|_| path.to_owned());
        self.watched.clear();
        for source in self.adopted_sources() {
            self.watched.push(WatchedFile {
                stamp: Stamp::of(&source),
                path: source,
            });
        }
        self.watched.push(WatchedFile {
            stamp,
            path: path.clone(),
        });
        self.main.name = files::name_of(&path);
        self.path = Some(path);
    }

    /// The files that the program took its lines from, or might.
    fn adopted_sources(&self) -> Vec<PathBuf> {
        match self.main.buffer {
            Some(_) => Vec::new(),
            None => self.sources.consulted.clone(),
        }
    }

    /// Whether it is shown in the dock.
    pub fn has_panels(&self) -> bool {
        self.face == Face::Debug && self.comparison.is_none()
    }

    /// Whether it is what a compiler reads.
    fn is_source(&self) -> bool {
        let buffer = self.main.buffer.as_ref();
        buffer.is_some_and(|text| text.dialect.language.level == Level::Compiled)
    }

    /// Whether it is a file that a compiler may have made.
    pub fn can_take_source(&self) -> bool {
        self.path.is_some() && !self.is_source() && !self.is_unsaved()
    }
}
