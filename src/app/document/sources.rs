//! What a document knows of the files that its program was made from, and how it takes a new build.
//!
//! A student saves the source, compiles it and assembles it, and the window may look at the folder
//! between any two of those. Breakpoints have to come through all of that on the lines of the
//! source.

use crate::app::run::{LineMap, Run};
use crate::debug::{BreakpointId, Site, Trigger};
use crate::machine::Program;
use crate::open::{Findings, Remark};
use std::path::{self, PathBuf};

#[derive(Default)]
pub struct Sources {
    /// The source that the user chose, if any.
    pub named: Option<PathBuf>,
    /// Shown until they are dismissed, or the files change.
    pub remarks: Vec<Remark>,
    pub consulted: Vec<PathBuf>,
    parked: Option<Parked>,
}

/// Breakpoints that are disabled while the source that they are lines of is not shown.
struct Parked {
    text: String,
    breakpoints: Vec<BreakpointId>,
}

impl Sources {
    pub fn take_note_of(&mut self, findings: Findings) {
        self.remarks = findings.remarks;
        // A file that has stopped fitting is still watched, as it is likely to fit again.
        for file in findings.consulted {
            let file = path::absolute(&file).unwrap_or(file);
            if !self.consulted.contains(&file) {
                self.consulted.push(file);
            }
        }
    }

    /// Answers whether `run` has taken the program.
    pub fn reload(&mut self, run: &mut Run, program: Program, findings: Findings) -> bool {
        self.take_note_of(findings);
        // While the code is the same, the texts that were read with it are still the right ones.
        let old = run.session.program();
        let is_mid_build = self.remarks.iter().any(Remark::is_of_stale_files);
        if is_mid_build && old.image == program.image && old.debug.source.is_some() {
            return false;
        }
        self.carry_breakpoints(run, &program);
        run.load(program);
        true
    }

    fn carry_breakpoints(&mut self, run: &mut Run, new: &Program) {
        let old = &run.session.program().debug;
        let mut old_text = old.listing().map(|listing| listing.text.clone());
        match (&old.source, &new.debug.source) {
            (Some(source), None) => {
                let text = source.text.clone();
                self.parked = Some(park(run, text));
                return;
            }
            (None, None) if self.parked.is_some() => return,
            _ => {}
        }
        if let Some(parked) = self.parked.take() {
            old_text = Some(parked.text);
            for id in parked.breakpoints {
                // The user may have deleted it meanwhile.
                let _ = run.session.enable_breakpoint(id);
            }
        }
        if let (Some(old_text), Some(listing)) = (old_text, new.debug.listing()) {
            let lines = LineMap::between(&old_text, &listing.text);
            run.session.move_breakpoint_lines(|line| lines.moved(line));
        }
    }
}

fn park(run: &mut Run, text: String) -> Parked {
    let mut breakpoints = Vec::new();
    for breakpoint in run.session.breakpoints().iter() {
        if breakpoint.is_enabled && matches!(breakpoint.trigger, Trigger::Reach(Site::Line(_))) {
            breakpoints.push(breakpoint.id);
        }
    }
    for &id in &breakpoints {
        let disabled = run.session.disable_breakpoint(id);
        run.mention(disabled);
    }
    Parked { text, breakpoints }
}
