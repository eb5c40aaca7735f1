//! From a file to a program.

use super::{Contents, identify};
use crate::files::{self, FileError};
use crate::machine::{DebugInfo, Model, Program, discover};
use crate::source::{Colour, Diagnostic, LineIndex, Report, render};
use std::path::Path;

/// What a build said, with the text that it is about.
#[derive(Clone, Debug, Default)]
pub struct Diagnostics {
    pub name: String,
    pub text: String,
    pub report: Report,
}

impl Diagnostics {
    /// Empty if there are none.
    pub fn render(&self, colour: Colour) -> String {
        render(&self.name, &self.text, &self.report, colour)
    }
}

#[derive(Debug, thiserror::Error)]
pub enum OpenError {
    #[error(transparent)]
    Unreadable(#[from] FileError),
    #[error("cannot load {name}: {cause}")]
    Unusable { name: String, cause: String },
    #[error("{}", .0.render(Colour::Plain))]
    Build(Diagnostics),
}

impl OpenError {
    /// On one line: of a failed build, only the first error.
    pub fn summary(&self) -> String {
        let Self::Build(Diagnostics { text, report, .. }) = self else {
            return self.to_string();
        };
        let describe = |first: &Diagnostic| {
            format!(
                "line {}: {}",
                LineIndex::new(text).line_of(first.span.start),
                first.message
            )
        };
        report.errors().next().map(describe).unwrap_or_default()
    }
}

pub struct Opened {
    pub program: Program,
    pub warnings: Diagnostics,
}

/// Reads the file, and builds it if it is source.
pub fn open(path: &Path, machine: Option<&'static Model>) -> Result<Opened, OpenError> {
    load(path, &files::read(path)?, machine)
}

/// As [`open`], for a file that has been read.
pub fn load(
    path: &Path,
    bytes: &[u8],
    machine: Option<&'static Model>,
) -> Result<Opened, OpenError> {
    let name = path.display().to_string();
    match identify(path, bytes, machine) {
        Err(cause) => Err(OpenError::Unusable { name, cause }),
        Ok(Contents::Text { text, .. }) if text.trim().is_empty() => Err(OpenError::Unusable {
            name,
            cause: "the file is empty".to_owned(),
        }),
        Ok(Contents::Binary { model, image }) => {
            let debug = DebugInfo {
                labels: discover(model.decode, &image).labels,
                ..DebugInfo::default()
            };
            let program = Program {
                model,
                name: files::name_of(path),
                image,
                debug,
            };
            Ok(Opened {
                program,
                warnings: Diagnostics::default(),
            })
        }
        Ok(Contents::Text { dialect, text, .. }) => {
            let mut report = Report::default();
            let program = dialect.build(&files::name_of(path), &text, &mut report);
            let diagnostics = Diagnostics { name, text, report };
            match program {
                Some(program) => Ok(Opened {
                    program,
                    warnings: diagnostics,
                }),
                None => Err(OpenError::Build(diagnostics)),
            }
        }
    }
}
