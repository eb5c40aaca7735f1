//! What gets one row of the report.

use super::file::HandedFile;
use super::trouble::Trouble;
use std::path::PathBuf;

pub struct Submission {
    pub name: PathBuf,
    pub work: Work,
}

pub enum Work {
    /// One program for all the cases.
    Program(HandedFile),
    /// For each case, what a compiler made for it.
    Paired(Vec<Vec<HandedFile>>),
    Missing(Trouble),
}

impl Submission {
    pub const fn missing(name: PathBuf, trouble: Trouble) -> Self {
        let work = Work::Missing(trouble);
        Self { name, work }
    }
}
