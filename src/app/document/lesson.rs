//! A lesson that is open, and the run that its links lead into.

use crate::app::layout::PanelKind;
use crate::app::run::{Buffer, Run};
use crate::app::storage::WatchedFile;
use crate::debug::{Moment, Motion, Refusal, Session};
use crate::lesson::{self, Attachment, Lesson, LessonError};
use crate::machine::Setup;
use crate::machines::model_named;
use crate::open::{NotItsSource, OpenError, Origin, adopt_given_source, open_program};
use std::rc::Rc;

/// So much of the run is recorded beforehand, and so far can a link reach.
const LONGEST_RUN: Moment = 2_000_000;

pub struct OpenLesson {
    /// Shared, so that it can be drawn while a click on it changes the document.
    pub text: Rc<Lesson>,
    /// `None` for one of our own.
    pub file: Option<WatchedFile>,
    pub is_hidden: bool,
    /// Why its file could not be reloaded, as the banner says it.
    pub problem: Option<String>,
    /// The generation and the revision of the run when it was as the lesson means it.
    prepared: Option<(u64, u64)>,
}

/// Worded to follow a colon.
#[derive(Debug, thiserror::Error)]
pub enum Unteachable {
    #[error(transparent)]
    Text(#[from] LessonError),
    #[error("there is no machine `{0}`")]
    UnknownMachine(String),
    #[error("its program does not open: within that block, {}", .0.summary())]
    Program(#[from] OpenError),
    #[error(transparent)]
    Source(#[from] NotItsSource),
}

#[derive(Debug, thiserror::Error)]
pub enum Unreachable {
    #[error(transparent)]
    Refused(#[from] Refusal),
    #[error("the source has errors")]
    SourceHasErrors,
    #[error("the lesson's run has only {0} steps")]
    Step(Moment),
    #[error("the lesson's run has no visit {visit} to {place}")]
    Visit { place: String, visit: u64 },
}

/// The panel whose title is `name`, in any letter case and with or without its blank.
pub fn panel_named(name: &str) -> Option<PanelKind> {
    let wanted = name.replace(' ', "");
    let mut kinds = PanelKind::ALL.into_iter();
    kinds.find(|kind| kind.title().replace(' ', "").eq_ignore_ascii_case(&wanted))
}

pub fn read_lesson(bytes: &[u8]) -> Result<Lesson, Unteachable> {
    Ok(Lesson::read(bytes, &|title| panel_named(title).is_some())?)
}

/// It is opened from memory, so no file beside the lesson is looked at.
pub fn run_of(lesson: &Lesson) -> Result<Run, Unteachable> {
    let Attachment {
        name,
        machine,
        text,
    } = &lesson.program;
    let mut model = None;
    if let Some(id) = machine {
        model = Some(model_named(id).ok_or_else(|| Unteachable::UnknownMachine(id.clone()))?);
    }
    let bytes = text.as_bytes();
    let mut opened = open_program(Origin::Memory { name, bytes }, model)?;
    let mut buffer = None;
    if let Some(source) = &lesson.source {
        adopt_given_source(&mut opened.program, &source.name, &source.text)?;
    } else if let Some(file) = opened.source {
        buffer.insert(Buffer::of_file(file)).mark_loaded();
    }
    let session = Session::new(opened.program, Setup::default());
    Ok(Run::new(name.clone(), session, buffer))
}

impl OpenLesson {
    pub fn new(text: Lesson) -> Self {
        Self {
            text: Rc::new(text),
            file: None,
            is_hidden: false,
            problem: None,
            prepared: None,
        }
    }

    /// Records the run from its start, with the lesson's input, unless that is what `run` has.
    pub fn prepare(&mut self, run: &mut Run) -> Result<(), Unreachable> {
        let version_of = |run: &Run| (run.generation, run.session.version().revision);
        if self.prepared == Some(version_of(run)) && !run.is_stale() {
            return Ok(());
        }
        if !run.restart() {
            return Err(Unreachable::SourceHasErrors);
        }
        if let Some(input) = &self.text.input {
            run.session.provide_input(input.as_bytes());
        }
        run.session.perform(Motion::GoTo(LONGEST_RUN))?;
        run.uses
            .notice(run.session.program(), run.session.machine());
        run.session.perform(Motion::GoTo(0))?;
        run.session.remember_state();
        self.prepared = Some(version_of(run));
        Ok(())
    }

    /// A student may have changed values or typed input since, so the run is prepared first.
    pub fn go_to(&mut self, wanted: &lesson::Moment, run: &mut Run) -> Result<(), Unreachable> {
        run.session.interrupt();
        self.prepare(run)?;
        let session = &mut run.session;
        let end = session.end();
        let moment = match wanted {
            lesson::Moment::End => end,
            lesson::Moment::Step(step) if *step <= end => *step,
            lesson::Moment::Step(_) => return Err(Unreachable::Step(end)),
            lesson::Moment::Visit { place, visit } => {
                let site = session.site(place)?;
                let addresses = site.addresses(session.program())?;
                let found = session.moment_of_visit(addresses, *visit, LONGEST_RUN);
                found.ok_or(Unreachable::Visit {
                    place: site.to_string(),
                    visit: *visit,
                })?
            }
        };
        session.perform(Motion::GoTo(moment))?;
        // After a leap, all that differs would be marked, and that says nothing.
        session.remember_state();
        run.phase = None;
        Ok(())
    }
}
