//! Source-level debugging of the assembly that ACSE 1 writes, even one that a student has extended.
//!
//! `lance::marks` matches its marks to the source. What needs MACE's instructions is here:
//! `marked_code` decodes them. A scalar is not simply in its memory, so one of two modules finds
//! the instructions that assign it, and `whereabouts` follows its value from those.
//!
//! | ACSE | marks | a scalar's assignments are found by |
//! |---|---|---|
//! | 1.1 | none | `stored`, from the `STORE`s to its label |
//! | 1.2.0 to 1.2.3 | `/* line N */` | the same |
//! | 1.2.4 | the same | `logged`, from the compiler's `logs`, since it has no label |

mod logged;
mod logs;
mod marked_code;
mod stored;
#[cfg(test)]
mod tests;
mod whereabouts;

use super::asm;
use crate::lance::marks::{
    Compiled, Labelled, Marks, Mentions, judge, judge_end, labelled_variables,
};
use crate::lance::variables::{declare_array, declare_moving_scalar};
use crate::machine::{
    Absence, Assembled, CourseCompiler, DebugInfo, LabelKind, Labels, Listing, Location, Misfit,
    Output,
};
use crate::source::LineNumber;
use logged::Alignment;
use logs::Logs;
use marked_code::MarkedCode;

pub const ACSE: CourseCompiler = CourseCompiler {
    older_assembly: Some(&asm::OLDER_LANGUAGE),
    log_endings: &["_frontend.log", "_reg_alloc.log"],
    read,
};

struct AcseOutput<'a> {
    debug: &'a DebugInfo,
    marks: Marks,
    code: MarkedCode,
    labelled: Vec<Labelled>,
    /// Or why there are none to go by.
    logs: Result<Alignment<'a>, Absence>,
}

fn read<'a>(assembled: &'a Assembled<'a>) -> Option<Box<dyn Output + 'a>> {
    let Assembled { image, debug, logs } = *assembled;
    let assembly = debug.assembly.as_ref()?;
    let marks = Marks::find(assembly, &asm::SYNTAX, read_mark);
    let labelled = labelled_variables(image, &debug.labels, "_", 1);
    if marks.is_empty() && (labelled.is_empty() || !has_only_acse_labels(&debug.labels)) {
        return None;
    }
    // The data follows the code, and has no entries in the listing.
    let words = image.code().get(..assembly.ranges().len())?;
    let code = MarkedCode::new(words, &marks, &debug.labels);
    let logs = match logs {
        [Some(front_end), Some(allocation)] => {
            let logs = Logs::read(front_end, allocation);
            Alignment::of(logs, &code, &debug.labels).ok_or(Absence::LogsOfOtherBuild)
        }
        _ => Err(Absence::LogsMissing),
    };
    Some(Box::new(AcseOutput {
        debug,
        marks,
        code,
        labelled,
        logs,
    }))
}

/// The N of `/* line N */`.
fn read_mark(comment: &str) -> Option<LineNumber> {
    let inside = comment.strip_prefix("/*")?.strip_suffix("*/")?;
    let number = inside.trim().strip_prefix("line")?;
    number.trim().parse().ok()
}

/// ACSE writes `_name` for a variable and `L12` for all else, where a person would choose names.
fn has_only_acse_labels(labels: &Labels) -> bool {
    labels.iter().all(|label| {
        let number = label.name.strip_prefix('L');
        let is_numbered = number.is_some_and(|digits| digits.parse::<u32>().is_ok());
        is_numbered || (label.kind == LabelKind::Data && label.name.starts_with('_'))
    })
}

impl Output for AcseOutput<'_> {
    fn has_lines(&self) -> bool {
        !self.marks.is_empty()
    }

    fn judge(&self, source: &str) -> Result<(), Misfit> {
        let mentions = Mentions::of(source);
        let mut variables: Vec<Compiled> =
            self.labelled.iter().map(Labelled::as_compiled).collect();
        for name in self.unlabelled_scalars(Some(&mentions)) {
            variables.push(Compiled { name, words: 1 });
        }
        judge(&mentions, &self.marks, &variables)?;
        match self.code.mark_of_final_halt(&self.marks) {
            Some(line) => judge_end(&mentions, line),
            None => Ok(()),
        }
    }

    fn describe(&self, source: Option<&str>) -> DebugInfo {
        let mut debug = self.debug.clone();
        let mentions = source.map(Mentions::of);
        let mentions = mentions.as_ref();
        if let (Some(source), Some(mentions)) = (source, mentions) {
            debug.source = Some(Listing::new(source, self.code.line_ranges(mentions)));
        }
        // The lines of a source that does not fit would mislead the search for assignments.
        let fits = source.is_some_and(|source| self.judge(source).is_ok());
        let trusted = mentions.filter(|_| fits);

        for name in self.unlabelled_scalars(mentions) {
            match &self.logs {
                Ok(logs) => {
                    let homes = whereabouts::homes(&self.code, &logs.scalar(name, &self.code));
                    declare_moving_scalar(&mut debug, name, homes, Absence::RegisterReused);
                }
                Err(absence) => declare_moving_scalar(&mut debug, name, Vec::new(), *absence),
            }
        }
        for variable in &self.labelled {
            if variable.is_users(trusted) {
                self.declare_labelled(&mut debug, variable, trusted);
            }
        }
        debug
    }
}

impl AcseOutput<'_> {
    /// Those of ACSE 1.2.4. Without its logs, only the source has their names.
    fn unlabelled_scalars<'n>(&'n self, source: Option<&Mentions<'n>>) -> Vec<&'n str> {
        if let Ok(logs) = &self.logs {
            return logs.scalar_names();
        }
        let Some(source) = source else {
            return Vec::new();
        };
        let mut labelled = self.labelled.iter();
        if labelled.any(|variable| variable.array_length(Some(source)).is_none()) {
            return Vec::new();
        }
        let scalars = source
            .declared()
            .filter(|(_, usage)| usage.length.is_none());
        scalars.map(|(name, _)| name).collect()
    }

    fn declare_labelled(
        &self,
        debug: &mut DebugInfo,
        variable: &Labelled,
        source: Option<&Mentions>,
    ) {
        let name = &variable.name;
        let mut length = variable.array_length(source);
        if source.is_none() && self.code.only_takes_address_of(variable.address) {
            length = Some(variable.words);
        }
        if let Some(length) = length {
            declare_array(debug, name, length, Location::Memory(variable.address));
            debug.set_array_length(variable.address, length);
            return;
        }
        let usage = source.and_then(|source| source.usage(name));
        match stored::scalar(&self.code, variable.address, usage) {
            Some(scalar) => {
                let homes = whereabouts::homes(&self.code, &scalar);
                declare_moving_scalar(debug, name, homes, Absence::MayBeChanging);
            }
            None => declare_moving_scalar(debug, name, Vec::new(), Absence::NotStored),
        }
    }
}
