//! The ways in which a document comes to be.

use super::{Buffer, Document};
use crate::app::storage::{Draft, Stamp};
use crate::debug::{Session, Site, Trigger, is_session};
use crate::machine::{DebugInfo, Image, Level, Model, Program};
use crate::machines::{self, Contents, Dialect, Example, MODELS, OpenError};
use crate::source::TextFormat;
use crate::{files, stored};
use std::path::{Path, PathBuf};

impl Document {
    pub fn open(path: &Path, machine: Option<&'static Model>) -> Result<Self, OpenError> {
        let stamp = Stamp::of(path);
        let bytes = files::read_up_to(path, stored::LARGEST)?;
        if is_session(path, &bytes) {
            return Self::of_session(&path.display().to_string(), &bytes);
        }
        let mut document = Self::of_bytes(path, &bytes, machine, |program| {
            machines::adopt_neighbours(program, path)
        })?;
        document.set_path(path, stamp);
        Ok(document)
    }

    /// Opens assembly for editing, even if there is a source beside it to debug by.
    pub fn open_alone(path: &Path) -> Result<Self, OpenError> {
        let stamp = Stamp::of(path);
        let mut document = Self::of_bytes(path, &files::read(path)?, None, |_| ())?;
        document.set_path(path, stamp);
        Ok(document)
    }

    pub fn of_example(example: &Example) -> Result<Self, OpenError> {
        let path = Path::new(example.path);
        if is_session(path, example.bytes) {
            return Self::of_session(example.path, example.bytes);
        }
        Self::of_bytes(path, example.bytes, None, |program| {
            let source = example
                .source()
                .filter(|_| program.debug.listing().is_none());
            if let Some(Ok(opened)) =
                source.map(|it| machines::load(Path::new(it.path), it.bytes, None))
            {
                program.debug = opened.program.debug;
            }
        })
    }

    pub fn starter(dialect: Dialect, name: String) -> Self {
        Self::of_buffer(
            name,
            Buffer::new(
                dialect,
                dialect.language.starter.to_owned(),
                TextFormat::default(),
            ),
        )
    }

    pub fn of_draft(draft: &Draft) -> Option<Self> {
        let mut buffer = Buffer::new(
            Dialect::with_extension(&draft.language)?,
            draft.text.clone(),
            draft.format.clone(),
        );
        buffer.saved_text.clone_from(&draft.saved_text);
        let mut document = Self::of_buffer(draft.name.clone(), buffer);
        document.session.interrupt();
        document.face = super::Face::Debug;
        draft
            .breakpoints
            .iter()
            .for_each(|&line| document.toggle_line_breakpoint(line));
        if let Some(path) = &draft.path {
            document.set_path(Path::new(path), Stamp::default());
            document.follow_disk();
        }
        Some(document)
    }

    /// `None` if there is nothing unsaved.
    pub fn draft(&self) -> Option<Draft> {
        let buffer = self.buffer.as_ref().filter(|_| self.is_unsaved())?;
        let line = |trigger: &Trigger| {
            if let &Trigger::Reach(Site::Line(line)) = trigger {
                Some(line)
            } else {
                None
            }
        };
        Some(Draft {
            name: self.name.clone(),
            path: self
                .path
                .as_ref()
                .and_then(|path| Some(path.to_str()?.to_owned())),
            language: buffer.dialect.language.extension.to_owned(),
            format: buffer.format.clone(),
            breakpoints: self
                .session
                .breakpoints
                .iter()
                .filter_map(|it| line(&it.trigger))
                .collect(),
            text: buffer.text().to_owned(),
            saved_text: buffer.saved_text.clone(),
        })
    }

    fn of_bytes(
        path: &Path,
        bytes: &[u8],
        machine: Option<&'static Model>,
        adopt: impl FnOnce(&mut Program),
    ) -> Result<Self, OpenError> {
        let name = files::name_of(path);
        let Ok(Contents::Text {
            dialect,
            text,
            format,
        }) = machines::identify(path, bytes, machine)
        else {
            let mut program = machines::load(path, bytes, machine)?.program;
            adopt(&mut program);
            return Ok(Self::of_program(program, None));
        };
        let document = Self::of_buffer(name, Buffer::new(dialect, text, format));
        let mut program = document.session.program().clone();
        if dialect.language.level == Level::Assembly && !document.is_stale() {
            adopt(&mut program);
        }
        // Another compiler's output is debugged by its source, and is not for editing.
        let has_adopted =
            program.debug.source.is_some() && dialect.language.level == Level::Assembly;
        Ok(if has_adopted {
            Self::of_program(program, None)
        } else {
            document
        })
    }

    fn of_buffer(name: String, mut buffer: Buffer) -> Self {
        let built = buffer.build(&name);
        buffer.loaded_text = built.as_ref().map(|_| buffer.text().to_owned());
        let empty = || Program {
            model: buffer.dialect.model,
            name,
            image: Image::default(),
            debug: DebugInfo::default(),
        };
        Self::of_program(built.unwrap_or_else(empty), Some(buffer))
    }

    /// Its source can be edited, and saved as a new file, if it is in a language of ours.
    fn of_session(name: &str, bytes: &[u8]) -> Result<Self, OpenError> {
        let unusable = |cause: stored::StoredError| OpenError::Unusable {
            name: name.to_owned(),
            cause: cause.to_string(),
        };
        let (session, _) = Session::from_ron(bytes, MODELS).map_err(unusable)?;
        let program = session.program();
        let buffer =
            program
                .debug
                .listing()
                .zip(program.language())
                .and_then(|(listing, language)| {
                    let mut buffer = Buffer::new(
                        Dialect {
                            model: program.model,
                            language,
                        },
                        listing.text.clone(),
                        TextFormat::default(),
                    );
                    buffer.loaded_text = Some(listing.text.clone());
                    buffer.build(&listing.name).map(|_| buffer)
                });
        let shown = program
            .debug
            .listing()
            .filter(|_| buffer.is_some())
            .map_or(&program.name, |listing| &listing.name);
        let document = Self::new(files::name_of(Path::new(shown)), session, buffer);
        Ok(Self {
            session_name: Some(files::name_of(Path::new(name))),
            ..document
        })
    }

    pub(super) fn set_path(&mut self, path: &Path, stamp: Stamp) {
        let path = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
        let debug = &self.session.program().debug;
        let listings = [&debug.source, &debug.assembly]
            .into_iter()
            .flatten()
            .filter(|_| self.buffer.is_none());
        let sources = listings
            .filter(|listing| !listing.name.is_empty())
            .map(|listing| path.with_file_name(&listing.name));
        let sources: Vec<PathBuf> = sources.filter(|source| *source != path).collect();
        self.stamps = sources
            .into_iter()
            .map(|source| (Stamp::of(&source), source))
            .map(|(stamp, it)| (it, stamp))
            .collect();
        self.stamps.push((path.clone(), stamp));
        (self.name, self.path) = (files::name_of(&path), Some(path));
    }
}
