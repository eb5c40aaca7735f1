//! How a machine reads the output of its course's own compiler, which students change and extend.
//!
//! Their source cannot be parsed, so it cannot be built again to compare. Lines and variables come
//! from the *marks* that the compiler leaves: comments with line numbers, and labels with names.

use super::{DebugInfo, Image, Language};
use crate::source::LineNumber;

pub struct CourseCompiler {
    /// The assembly as early versions of the course's tools read it, if that differs.
    pub older_assembly: Option<&'static Language>,
    /// How the names of its logs end. They start as the assembly's name does.
    pub log_endings: &'static [&'static str],
    /// `None` if the assembly does not look like its work.
    pub read: for<'a> fn(&'a Assembled<'a>) -> Option<Box<dyn Output + 'a>>,
}

/// An assembly that has been built, and what lies beside it.
pub struct Assembled<'a> {
    pub image: &'a Image,
    pub debug: &'a DebugInfo,
    /// One for each of [`CourseCompiler::log_endings`], or `None` where there is no such file.
    pub logs: &'a [Option<String>],
}

/// What the compiler left in one assembly.
pub trait Output {
    /// Whether there are marks of lines. Without them a source is of no use.
    fn has_lines(&self) -> bool;

    /// The path of the source, if the marks give it.
    fn source_path(&self) -> Option<&str> {
        None
    }

    fn judge(&self, source: &str) -> Result<(), Misfit>;

    /// The assembly's debug info with the variables added, and with the lines of `source`.
    fn describe(&self, source: Option<&str>) -> DebugInfo;
}

/// Why a source cannot be the one that was compiled. Each is worded to follow a colon.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Misfit {
    #[error("code is marked as line {0}, which the source does not have")]
    NoSuchLine(LineNumber),
    #[error("code is marked as line {0}, where the source has none")]
    EmptyLine(LineNumber),
    #[error("the source that was compiled ended on line {marked}, and this ends on line {actual}")]
    OtherEnd {
        marked: LineNumber,
        actual: LineNumber,
    },
    #[error("no code is marked for the statement on line {0}")]
    NoCode(LineNumber),
    #[error("the code has a variable `{0}`, and the source has none")]
    UnknownVariable(String),
    #[error("the source declares `{0}`, and the code has no such variable")]
    MissingVariable(String),
    #[error("`{0}` is longer in the source than in the code")]
    LongerArray(String),
}
