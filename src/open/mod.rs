//! From a file to something that can run. The command line, the library, the grader and the window
//! all come through [`open`].
//!
//! It reads the bytes, and tells a saved session from a program. A session becomes a [`Replay`].
//! For a program, `identify` says which machine and language it is for. A binary is then ready, and
//! a text is built. Last, `neighbours` looks beside the file for the sources that it was made from.

mod error;
mod extensions;
mod given_source;
mod identify;
mod neighbours;
mod remark;
mod replay;
mod source_file;
#[cfg(test)]
mod tests;

pub use error::OpenError;
pub use extensions::{is_program_extension, is_source_extension};
pub use given_source::{NotItsSource, adopt_given_source};
pub use neighbours::{Findings, NamedSource, adopt_neighbours, likely_source};
pub use remark::Remark;
pub use replay::{Patience, Replay, ReplayEnd};
pub use source_file::SourceFile;

use crate::debug::{Session, is_session};
use crate::machine::{DebugInfo, Image, Labels, Model, Program, discover};
use crate::machines::{Example, MODELS};
use crate::source::Report;
use crate::{files, stored};
use identify::{Contents, identify, why_not_the_usual};
use neighbours::older_dialect_for;
use std::borrow::Cow;
use std::path::Path;

/// Where a file's bytes are.
#[derive(Clone, Copy)]
pub enum Origin<'a> {
    Disk(&'a Path),
    /// `name` serves to tell its kind, and in messages.
    Memory {
        name: &'a str,
        bytes: &'a [u8],
    },
    Example(&'a Example),
}

#[derive(Clone, Copy, Default)]
pub struct Options<'a> {
    /// The machine that the user named. Without one, the file has to tell.
    pub machine: Option<&'static Model>,
    pub neighbours: Neighbours,
    /// The source that the user named, for a binary or for a compiler's assembly.
    pub source: Option<&'a Path>,
    pub sessions: Sessions,
}

/// Whether to look beside a binary or an assembly for its sources.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Neighbours {
    #[default]
    Adopt,
    /// This saves building them, for a caller that has no use for names and lines.
    Ignore,
}

/// What to do with a saved session.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Sessions {
    #[default]
    Restore,
    Refuse,
}

pub enum Opened {
    Program(Box<OpenedProgram>),
    Session(Box<Replay>),
}

pub struct OpenedProgram {
    pub program: Program,
    /// The text that it was built from, with any warnings. `None` for a binary.
    pub source: Option<SourceFile>,
    pub findings: Findings,
}

pub fn open(origin: Origin, options: Options) -> Result<Opened, OpenError> {
    let path = origin.path();
    let bytes = origin.read(options.sessions)?;
    if is_session(path, &bytes) {
        let replay = restore_session(path, &bytes, options.sessions)?;
        return Ok(Opened::Session(Box::new(replay)));
    }
    let named_source = options.source.map(NamedSource::read).transpose()?;
    let mut opened = load_program(origin, &bytes, options.machine.or(origin.machine()))?;
    if options.neighbours == Neighbours::Adopt {
        match origin {
            Origin::Disk(path) => opened.adopt_neighbours(path, named_source.as_ref()),
            Origin::Example(example) => adopt_example_source(&mut opened.program, example),
            Origin::Memory { .. } => {}
        }
    }
    Ok(Opened::Program(Box::new(opened)))
}

/// [`open`] for a caller that only runs or builds: a session is refused, and no source is adopted.
pub fn open_program(
    origin: Origin,
    machine: Option<&'static Model>,
) -> Result<OpenedProgram, OpenError> {
    let options = Options {
        machine,
        neighbours: Neighbours::Ignore,
        ..Options::default()
    };
    open_no_session(origin, options)
}

/// [`open`] for a caller that wants lines and names, but no session.
pub fn open_with_sources(
    origin: Origin,
    machine: Option<&'static Model>,
    source: Option<&Path>,
) -> Result<OpenedProgram, OpenError> {
    let options = Options {
        machine,
        source,
        ..Options::default()
    };
    open_no_session(origin, options)
}

/// [`open`] for a caller that has no use for a session, whatever `options` say of those.
pub fn open_no_session(origin: Origin, mut options: Options) -> Result<OpenedProgram, OpenError> {
    options.sessions = Sessions::Refuse;
    match open(origin, options)? {
        Opened::Program(opened) => Ok(*opened),
        Opened::Session(_) => unreachable!("a session has been refused"),
    }
}

impl OpenedProgram {
    fn adopt_neighbours(&mut self, path: &Path, named_source: Option<&NamedSource>) {
        let mut findings = adopt_neighbours(&mut self.program, path, named_source);
        findings.remarks.append(&mut self.findings.remarks);
        self.findings = findings;
    }
}

impl<'a> Origin<'a> {
    pub fn path(self) -> &'a Path {
        match self {
            Self::Disk(path) => path,
            Self::Memory { name, .. } => Path::new(name),
            Self::Example(example) => Path::new(example.path),
        }
    }

    fn machine(self) -> Option<&'static Model> {
        match self {
            Self::Example(example) => example.model(),
            Self::Disk(_) | Self::Memory { .. } => None,
        }
    }

    /// A `Cow` holds either bytes of its own or borrowed ones, so those in memory are not copied.
    fn read(self, sessions: Sessions) -> Result<Cow<'a, [u8]>, OpenError> {
        let largest = match sessions {
            Sessions::Restore => stored::LARGEST,
            Sessions::Refuse => files::LARGEST_FILE,
        };
        Ok(match self {
            Self::Disk(path) => Cow::Owned(files::read_up_to(path, largest)?),
            Self::Memory { bytes, .. } => Cow::Borrowed(bytes),
            Self::Example(example) => Cow::Borrowed(example.bytes),
        })
    }
}

fn restore_session(path: &Path, bytes: &[u8], sessions: Sessions) -> Result<Replay, OpenError> {
    let path = path.to_owned();
    if sessions == Sessions::Refuse {
        return Err(OpenError::IsSession { path });
    }
    match Session::restore(bytes, MODELS) {
        Ok(restored) => Ok(Replay::new(restored)),
        Err(cause) => Err(OpenError::BadSession { path, cause }),
    }
}

fn load_program(
    origin: Origin,
    bytes: &[u8],
    machine: Option<&'static Model>,
) -> Result<OpenedProgram, OpenError> {
    let path = origin.path();
    let contents = identify(path, bytes, machine).map_err(|cause| OpenError::Unrecognised {
        path: path.to_owned(),
        cause,
    })?;
    let (mut dialect, decoded) = match contents {
        Contents::Binary {
            model,
            image,
            labels,
        } => {
            return Ok(load_binary(path, model, image, &labels));
        }
        Contents::Text { dialect, decoded } => (dialect, decoded),
    };
    if let Origin::Disk(_) = origin {
        dialect = older_dialect_for(dialect, path, &decoded.text).unwrap_or(dialect);
    }
    let mut findings = Findings::default();
    if machine.is_none() {
        findings
            .remarks
            .extend(why_not_the_usual(dialect, &decoded.text));
    }
    let source = SourceFile {
        path: path.to_owned(),
        dialect,
        text: decoded.text,
        format: decoded.format,
        report: Report::default(),
    };
    build_source(source, findings)
}

/// A binary has few `labels` or none, so the places that it jumps to are given some.
fn load_binary(path: &Path, model: &'static Model, image: Image, labels: &Labels) -> OpenedProgram {
    let discovered = discover(model.decode, &image).labels;
    let debug = DebugInfo {
        labels: labels.filled_from(&discovered),
        ..DebugInfo::default()
    };
    let program = Program {
        model,
        name: files::name_of(path),
        image,
        debug,
    };
    OpenedProgram {
        program,
        source: None,
        findings: Findings::default(),
    }
}

fn build_source(mut source: SourceFile, findings: Findings) -> Result<OpenedProgram, OpenError> {
    if source.text.trim().is_empty() {
        return Err(OpenError::Blank(Box::new(source)));
    }
    let name = files::name_of(&source.path);
    match source
        .dialect
        .build(&name, &source.text, &mut source.report)
    {
        Some(program) => Ok(OpenedProgram {
            program,
            source: Some(source),
            findings,
        }),
        None => Err(OpenError::Build(Box::new(source))),
    }
}

/// An example that is a binary is known to come from the source of the same name.
fn adopt_example_source(program: &mut Program, example: &Example) {
    if program.debug.listing().is_some() {
        return;
    }
    let Some(source) = example.source() else {
        return;
    };
    if let Ok(built) = open_program(Origin::Example(source), None) {
        program.debug = built.program.debug;
    }
}
