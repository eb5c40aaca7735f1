//! The file that a command works on.

use super::arguments::Target;
use super::failure::{Failure, Misuse};
use super::output::{colour, say};
use crate::files;
use crate::open::{OpenedProgram, Origin, open_program};
use std::path::Path;

impl Target {
    /// Opens the program, and shows any warnings.
    pub fn open(&self) -> Result<OpenedProgram, Failure> {
        let opened = open_program(Origin::Disk(&self.file), self.machine)?;
        show_warnings(&opened);
        Ok(opened)
    }
}

pub fn show_warnings(opened: &OpenedProgram) {
    if let Some(source) = &opened.source {
        say(&source.render_report(colour()));
    }
}

/// Refuses to let `output` replace `input`, a file that the command reads.
pub fn protect(input: &Path, output: &Path) -> Result<(), Misuse> {
    if files::is_same_file(input, output) {
        return Err(Misuse::WouldOverwrite(input.to_owned()));
    }
    Ok(())
}
