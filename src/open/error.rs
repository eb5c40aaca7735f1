//! Why a file cannot be opened.

use super::SourceFile;
use super::identify::IdentifyError;
use crate::debug::LoadError;
use crate::files::FileError;
use crate::source::{Colour, LineIndex};
use std::path::PathBuf;

#[derive(Debug, thiserror::Error)]
pub enum OpenError {
    #[error(transparent)]
    Unreadable(#[from] FileError),
    #[error("cannot load {}: {cause}", path.display())]
    Unrecognised { path: PathBuf, cause: IdentifyError },
    /// A source with nothing in it. It carries the file, as `Build` does, for an editor to show.
    #[error("cannot load {}: the file is empty", .0.path.display())]
    Blank(Box<SourceFile>),
    /// A source with errors.
    #[error("{}", .0.render_report(Colour::Plain))]
    Build(Box<SourceFile>),
    #[error("cannot load {}: {cause}", path.display())]
    BadSession { path: PathBuf, cause: LoadError },
    #[error("{} is a saved session; open it with `debug`, or in the window", path.display())]
    IsSession { path: PathBuf },
}

impl OpenError {
    /// On one line: of a failed build, only the first error.
    pub fn summary(&self) -> String {
        if let Self::Build(source) = self
            && let Some(first) = source.report.errors().next()
        {
            let line = LineIndex::new(&source.text).line_of(first.span.start);
            return format!("line {line}: {}", first.message);
        }
        self.to_string()
    }
}
