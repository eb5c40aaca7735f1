//! One tab: a file, its source if that can be edited, and the session that runs it.

mod buffer;
mod disk;
mod moves;
mod opening;

pub use buffer::Buffer;
pub use disk::Conflict;

use super::notice::Notice;
use super::storage::Stamp;
use super::transport::Transport;
use crate::debug::{Direction, Motion, Session};
use crate::machine::{Program, Setup};
use crate::machines::Header;
use std::path::PathBuf;
use std::sync::atomic::{AtomicU64, Ordering};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Face {
    /// Only the screen, or the console of a machine that has none.
    Play,
    Debug,
}

pub struct Document {
    pub id: u64,
    pub name: String,
    pub path: Option<PathBuf>,
    /// The file of the saved session that it came from.
    session_name: Option<String>,
    /// The file and any sources adopted from beside it, as they were when they were read.
    stamps: Vec<(PathBuf, Stamp)>,
    /// `None` for a binary, whose source, if it has one, can only be read.
    pub buffer: Option<Buffer>,
    pub conflict: Option<Conflict>,
    /// Until a source first builds, this runs an empty program.
    pub session: Session,
    /// Counts the sessions that it has had, so that panels can tell when to forget what they know.
    pub generation: u64,
    pub transport: Transport,
    /// The phase of the next instruction that the user has walked to.
    pub phase: Option<usize>,
    /// What to carry on with once the program has the input that it waits for.
    interrupted: Option<Motion>,
    /// Whether to play on from a quick-save, once the replay has got there.
    plays_on: bool,
    pub header: Header,
    pub face: Face,
    pub is_note_hidden: bool,
    pub notices: Vec<Notice>,
}

impl Document {
    fn new(name: String, session: Session, buffer: Option<Buffer>) -> Self {
        static LAST_ID: AtomicU64 = AtomicU64::new(0);
        let mut document = Self {
            id: LAST_ID.fetch_add(1, Ordering::Relaxed),
            name,
            path: None,
            session_name: None,
            stamps: Vec::new(),
            buffer,
            conflict: None,
            transport: Transport::new(session.program().model),
            session,
            generation: 0,
            phase: None,
            interrupted: None,
            plays_on: false,
            header: Header::default(),
            face: Face::Debug,
            is_note_hidden: false,
            notices: Vec::new(),
        };
        document.program_changed();
        document
    }

    fn of_program(program: Program, buffer: Option<Buffer>) -> Self {
        let mut document = Self::new(
            program.name.clone(),
            Session::new(program, Setup::default()),
            buffer,
        );
        // A game says which keys it takes, and a cartridge with no source is most likely one.
        let program = document.session.program();
        if program.model.arcade.is_some()
            && (!document.header.controls.is_empty() || document.source_text().is_none())
        {
            document.face = Face::Play;
            document.start(Motion::Continue(Direction::Forward));
        }
        document
    }

    pub fn title(&self) -> String {
        let name = self
            .session_name
            .as_ref()
            .filter(|_| self.path.is_none())
            .unwrap_or(&self.name);
        format!("{name}{}", if self.is_unsaved() { " •" } else { "" })
    }

    /// What the source panel shows.
    pub fn source_text(&self) -> Option<&str> {
        self.buffer
            .as_ref()
            .map(Buffer::text)
            .or_else(|| Some(&self.session.program().debug.listing()?.text))
    }

    pub fn is_unsaved(&self) -> bool {
        self.buffer
            .as_ref()
            .is_some_and(|buffer| buffer.is_unsaved() || self.conflict == Some(Conflict::Removed))
    }

    /// Whether the source has been edited since it was loaded, so that its lines no longer fit the program.
    pub fn is_stale(&self) -> bool {
        self.buffer
            .as_ref()
            .is_some_and(|buffer| !buffer.is_loaded())
    }

    pub fn edit(&mut self, text: String) {
        if let Some(buffer) = &mut self.buffer {
            self.session
                .breakpoints
                .move_lines(buffer.replace_text(text));
        }
    }

    /// Builds the source if it has changed. Answers whether the session now runs what is shown.
    pub fn ensure_loaded(&mut self) -> bool {
        !self.is_stale() || self.build()
    }

    /// Builds the source and loads it. Answers whether it had no errors.
    pub fn build(&mut self) -> bool {
        let Some(buffer) = &mut self.buffer else {
            return true;
        };
        let Some(program) = buffer.build(&self.name) else {
            let count = buffer.report().0.errors().count();
            let errors = if count == 1 {
                "an error".to_owned()
            } else {
                format!("{count} errors")
            };
            self.notices.push(Notice::Done(format!(
                "{} has {errors}, listed under the source.",
                self.name
            )));
            self.face = Face::Debug;
            return false;
        };
        buffer.loaded_text = Some(buffer.text().to_owned());
        self.load(program);
        true
    }

    fn load(&mut self, program: Program) {
        let problems = self.session.rebuild(program);
        self.notices
            .extend(problems.into_iter().map(Notice::Problem));
        self.program_changed();
    }

    pub fn restart(&mut self) {
        if !self.ensure_loaded() {
            return;
        }
        let problems = self
            .session
            .restart_with(self.session.program().clone(), self.session.setup().clone());
        self.notices
            .extend(problems.into_iter().map(Notice::Problem));
        self.program_changed();
        if self.face == Face::Play {
            self.start(Motion::Continue(Direction::Forward));
        }
    }

    /// Swaps in a quick-save of this same program.
    pub fn resume(&mut self, mut session: Session) {
        session.rebuild(self.session.program().clone());
        session.breakpoints = std::mem::take(&mut self.session.breakpoints);
        session.watches = std::mem::take(&mut self.session.watches);
        self.session = session;
        self.program_changed();
        self.plays_on = self.face == Face::Play;
    }

    fn program_changed(&mut self) {
        self.header = Header::of(self.source_text().unwrap_or_default());
        (self.phase, self.interrupted) = (None, None);
        self.generation += 1;
    }
}
