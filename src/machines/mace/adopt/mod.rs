//! Source-level debugging of the assembly that ACSE writes, even an ACSE that a student has
//! extended.
//!
//! ACSE puts `/* line N */` on the first instruction of each line, and labels each variable
//! `_name`. `lance::marks` matches those to the source. What needs MACE's instructions is here:
//! `marked_code` decodes them, and `whereabouts` follows a variable into its register.

mod marked_code;
#[cfg(test)]
mod tests;
mod whereabouts;

use super::{asm, lang};
use crate::lance::marks::{Marks, Mentions, fits};
use crate::lance::variables::{declare_array, declare_scalar};
use crate::machine::{Address, DebugInfo, Image, LabelKind, Labels, Listing, Location};
use crate::source::{LineNumber, Report};
use marked_code::MarkedCode;

/// Adds the lines and variables of `source` to `debug`, if `image` can have been compiled from it.
pub fn adopt_source(image: &Image, debug: &mut DebugInfo, source: &str) {
    let Some(assembly) = &debug.assembly else {
        return;
    };
    // Our own compiler's assembly has no marks, but it can simply be made again.
    if let Some(built) = lang::compile(source, &mut Report::default())
        && built.image == *image
    {
        debug.source = built.debug.source;
        debug.variables = built.debug.variables;
        debug.types = built.debug.types;
        return;
    }

    let words = image.code();
    let marks = Marks::find(assembly, &asm::SYNTAX, read_mark);
    let mentions = Mentions::of(source);
    let variables = labelled_variables(&debug.labels, words.len() as Address);
    let names: Vec<&str> = variables.iter().map(|found| found.name.as_str()).collect();
    if !fits(&mentions, &marks, &names) {
        return;
    }

    // The data follows the code, and has no entries in the listing.
    let instruction_count = assembly.ranges().len().min(words.len());
    let code = MarkedCode::new(&words[..instruction_count], &marks, &debug.labels);
    let ranges = code.line_ranges(mentions.last_line());
    debug.source = Some(Listing::new(source, ranges));
    for variable in &variables {
        declare(debug, variable, &mentions, &code);
    }
}

/// The N of `/* line N */`.
fn read_mark(comment: &str) -> Option<LineNumber> {
    let inside = comment.strip_prefix("/*")?.strip_suffix("*/")?;
    let number = inside.trim().strip_prefix("line")?;
    number.trim().parse().ok()
}

/// The memory under a label `_name`.
struct LabelledVariable {
    name: String,
    address: Address,
    /// The address of the next label, or else the end of the program.
    end: Address,
}

/// In order of address. Of several names at one address, the first counts.
fn labelled_variables(labels: &Labels, program_end: Address) -> Vec<LabelledVariable> {
    let data_labels: Vec<_> = labels
        .iter()
        .filter(|label| label.kind == LabelKind::Data)
        .collect();

    let mut variables = Vec::new();
    for label in &data_labels {
        let Some(name) = label.name.strip_prefix('_') else {
            continue;
        };
        let next = data_labels.partition_point(|other| other.address <= label.address);
        let end = match data_labels.get(next) {
            Some(next_label) => next_label.address,
            None => program_end,
        };
        variables.push(LabelledVariable {
            name: name.to_owned(),
            address: label.address,
            end,
        });
    }
    variables.dedup_by_key(|variable| variable.address);
    variables
}

fn declare(
    debug: &mut DebugInfo,
    variable: &LabelledVariable,
    mentions: &Mentions,
    code: &MarkedCode,
) {
    // A name that is not in the source is the compiler's own business.
    let Some(usage) = mentions.usage(&variable.name) else {
        return;
    };
    let length = variable.end - variable.address;
    if usage.is_array || length > 1 {
        let location = Location::Memory(variable.address);
        declare_array(debug, &variable.name, length, location);
    } else {
        let homes = whereabouts::homes(code, variable.address, usage);
        declare_scalar(debug, &variable.name, homes);
    }
}
