//! The file that a command works on.

use super::arguments::Target;
use super::failure::{Failure, Misuse};
use super::output::{colour, say};
use crate::files;
use crate::open::{Findings, OpenedProgram, Origin, open_program};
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
    show_remarks(&opened.findings);
}

pub fn show_remarks(findings: &Findings) {
    for remark in &findings.remarks {
        let advice = if remark.asks_for_source() {
            "; `--source FILE` names the source"
        } else {
            ""
        };
        say(&format!("note: {remark}{advice}"));
    }
}

/// Refuses to let `output` replace `input`, a file that the command reads.
pub fn protect(input: &Path, output: &Path) -> Result<(), Misuse> {
    if files::is_same_file(input, output) {
        return Err(Misuse::WouldOverwrite(input.to_owned()));
    }
    Ok(())
}
