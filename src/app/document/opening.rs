//! The ways in which a document comes to be.
//!
//! [`open`] does the reading and building. What is decided here is whether the text can be edited,
//! and whether the program starts playing by itself.

use super::{Document, Face};
use crate::app::run::{Buffer, Run};
use crate::app::storage::Stamp;
use crate::debug::{Direction, Motion, Session};
use crate::files;
use crate::machine::{DebugInfo, Image, Level, Program, Setup};
use crate::machines::{Dialect, Example};
use crate::open::{OpenError, Opened, OpenedProgram, Options, Origin, open};
use crate::source::TextFormat;
use std::path::{self, Path};

impl Document {
    pub fn of_example(example: &Example) -> Result<Self, OpenError> {
        Self::of_origin(Origin::Example(example), Options::default())
    }

    /// A new file in this language.
    pub fn starter(dialect: Dialect, name: String) -> Self {
        let text = dialect.language.starter.to_owned();
        Self::of_new_text(name, Buffer::new(dialect, text, TextFormat::default()))
    }

    pub fn open(path: &Path, options: Options) -> Result<Self, OpenError> {
        files::require_plain(path)?;
        // Taken before reading, so that a change during the read is noticed later.
        let stamp = Stamp::of(path);
        let mut document = Self::of_origin(Origin::Disk(path), options)?;
        // Saving writes source, which must never replace a session's file.
        let is_session = document.session_name.is_some();
        if !is_session {
            document.sources.named = options
                .source
                .and_then(|source| path::absolute(source).ok());
            document.set_path(path, stamp);
        }
        Ok(document)
    }

    fn of_origin(origin: Origin, options: Options) -> Result<Self, OpenError> {
        let name = files::name_of(origin.path());
        match open(origin, options) {
            Ok(Opened::Program(opened)) => Ok(Self::of_opened_program(*opened)),
            Ok(Opened::Session(replay)) => Ok(Self::of_session(name, replay.into_session())),
            // A text that does not build is just what an editor is for.
            Err(OpenError::Build(file)) => Ok(Self::of_broken_text(name, Buffer::of_file(*file))),
            Err(OpenError::Blank(file)) => {
                let buffer = Buffer::new(file.dialect, file.text, file.format);
                Ok(Self::of_new_text(name, buffer))
            }
            Err(error) => Err(error),
        }
    }

    fn of_opened_program(opened: OpenedProgram) -> Self {
        let mut buffer = None;
        if let Some(file) = opened.source {
            // A compiler's output is debugged by its source, and is not for editing.
            let is_assembly = file.dialect.language.level == Level::Assembly;
            let has_source = opened.program.debug.source.is_some();
            if !(is_assembly && (has_source || opened.findings.is_marked)) {
                buffer.insert(Buffer::of_file(file)).mark_loaded();
            }
        }
        let mut document = Self::of_program(opened.program, buffer);
        document.sources.take_note_of(opened.findings);
        document
    }

    /// A text that has not been built yet.
    pub(super) fn of_new_text(name: String, mut buffer: Buffer) -> Self {
        let Some(program) = buffer.check(&name) else {
            return Self::of_broken_text(name, buffer);
        };
        buffer.mark_loaded();
        Self::of_program(program, Some(buffer))
    }

    /// An empty program stands in until the text builds.
    fn of_broken_text(name: String, buffer: Buffer) -> Self {
        let empty = Program {
            model: buffer.dialect.model,
            name,
            image: Image::default(),
            debug: DebugInfo::default(),
        };
        Self::of_program(empty, Some(buffer))
    }

    fn of_program(program: Program, buffer: Option<Buffer>) -> Self {
        let name = program.name.clone();
        let session = Session::new(program, Setup::default());
        let mut document = Self::new(Run::new(name, session, buffer));
        if is_game(&document.main) {
            document.face = Face::Play;
            document.main.start(Motion::Continue(Direction::Forward));
            // It does not start if its source has errors.
            document.heed_runs();
        }
        document
    }

    /// `file_name` is the session's own. The document is named after the program in it.
    fn of_session(file_name: String, session: Session) -> Self {
        let program = session.program();
        let buffer = editable_source(program);
        let name = match program.debug.listing() {
            Some(listing) if buffer.is_some() => &listing.name,
            _ => &program.name,
        };
        let name = files::name_of(Path::new(name));
        let mut document = Self::new(Run::new(name, session, buffer));
        document.session_name = Some(file_name);
        document
    }
}

/// A game says which keys it takes, and a cartridge with no source is most likely one.
fn is_game(run: &Run) -> bool {
    let has_screen = run.session.program().model.arcade.is_some();
    let names_keys = !run.header.controls.is_empty();
    has_screen && (names_keys || run.source_text().is_none())
}

/// The source in a saved session can be edited, and saved as a new file, if our compiler builds it.
fn editable_source(program: &Program) -> Option<Buffer> {
    let listing = program.debug.listing()?;
    let dialect = Dialect {
        model: program.model,
        language: program.language()?,
    };
    let mut buffer = Buffer::new(dialect, listing.text.clone(), TextFormat::default());
    buffer.check(&listing.name)?;
    buffer.mark_loaded();
    Some(buffer)
}
