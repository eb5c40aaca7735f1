//! Source-level debugging of the assembly that ACSE writes, even an ACSE that a student has extended.
//!
//! ACSE puts `/* line N */` on the first instruction of each line, and labels each variable `_name`.
//! The source may use syntax that our parser does not know, so only its tokens are read.

mod mentions;
#[cfg(test)]
mod tests;
mod whereabouts;

use super::isa::Instruction;
use super::{asm, lang, variables};
use crate::machine::{Address, DebugInfo, Home, Image, LabelKind, LineRange, Listing, Location};
use crate::source::{Lexer, LineIndex, LineNumber, Report, TokenKind};
use mentions::Mentions;
use std::collections::BTreeMap;
use whereabouts::Layout;

pub fn adopt_source(image: &Image, debug: &mut DebugInfo, source: &str) {
    let Some(assembly) = &debug.assembly else {
        return;
    };
    // Our own compiler's assembly has no marks, but it can simply be made again.
    if let Some(built) =
        lang::compile(source, &mut Report::default()).filter(|built| built.image == *image)
    {
        (debug.source, debug.variables, debug.types) =
            (built.debug.source, built.debug.variables, built.debug.types);
        return;
    }
    let words = image.code();
    let code: Vec<_> = words
        .iter()
        .take(assembly.ranges().len())
        .map(|&word| Instruction::decode(word))
        .collect();
    let (marks, mentions) = (marks(assembly), Mentions::of(source));
    let data: Vec<_> = debug
        .labels
        .iter()
        .filter(|label| label.kind == LabelKind::Data)
        .cloned()
        .collect();
    let mut names: Vec<_> = data
        .iter()
        .filter_map(|label| Some((label.name.strip_prefix('_')?, label.address)))
        .collect();
    names.dedup_by_key(|&mut (_, address)| address);
    if !fits(&marks, &names, &mentions) {
        return;
    }

    let layout = Layout::new(code, &marks, &debug.labels);
    let ranges = layout
        .line_ranges()
        .filter(|range: &LineRange| range.line <= mentions.last_line());
    debug.source = Some(Listing::new(source, ranges));
    for (name, address) in names {
        let Some(usage) = mentions.usage(name) else {
            continue;
        };
        let end = data
            .get(data.partition_point(|label| label.address <= address))
            .map(|label| label.address);
        let length = end.unwrap_or(words.len() as Address) - address;
        let (length, homes) = match usage.is_array || length > 1 {
            true => (
                Some(length),
                vec![Home::everywhere(Location::Memory(address))],
            ),
            false => (None, layout.homes(address, usage)),
        };
        variables::declare(debug, name, length, homes);
    }
}

/// The source line that starts at each marked address. A mark on a line of its own is for the next instruction.
fn marks(assembly: &Listing) -> BTreeMap<usize, LineNumber> {
    let lines = LineIndex::new(&assembly.text);
    let comments =
        Lexer::new(&asm::SYNTAX, &assembly.text).filter(|token| token.kind == TokenKind::Comment);
    let marks = comments.filter_map(|comment| {
        let inside = comment.text.strip_prefix("/*")?.strip_suffix("*/")?;
        let line = inside
            .trim()
            .strip_prefix("line")?
            .trim()
            .parse()
            .ok()
            .filter(|&line| line > 0)?;
        let here = lines.line_of(comment.span.start);
        let address = assembly.ranges().partition_point(|range| range.line < here);
        (address < assembly.ranges().len()).then_some((address, line))
    });
    marks.collect()
}

/// Whether the source could be the one that was compiled. An extended compiler may add variables of its
/// own, and may mark a line that it has only looked ahead to, so a few strays are allowed.
fn fits(
    marks: &BTreeMap<usize, LineNumber>,
    names: &[(&str, Address)],
    mentions: &Mentions,
) -> bool {
    let on_code = marks
        .values()
        .filter(|&&line| mentions.has_tokens_on(line))
        .count();
    let on_blanks = marks
        .values()
        .filter(|&&line| line <= mentions.last_line())
        .count()
        - on_code;
    let unknown_names = names
        .iter()
        .filter(|(name, _)| mentions.usage(name).is_none())
        .count();
    // The final `HALT` is marked with the line on which the file ends.
    let is_too_short = marks.values().any(|&line| line > mentions.line_count + 1);
    on_code > 3 * on_blanks && 2 * unknown_names <= names.len() && !is_too_short
}
