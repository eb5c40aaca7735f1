//! Judges whether a source could be the one that an assembly was compiled from.

use super::comments::Marks;
use super::mentions::Mentions;

/// There must be more than this many marks on lines with code, for each one on a blank line.
const GOOD_MARKS_PER_STRAY: usize = 3;

/// `variables` are the names that the assembly's labels give. An extended compiler may add
/// variables of its own, and may mark a line that it has only looked ahead to, so a few strays of
/// each kind are allowed.
pub fn fits(mentions: &Mentions, marks: &Marks, variables: &[&str]) -> bool {
    has_marked_lines(mentions, marks) && has_half_of(mentions, variables)
}

fn has_marked_lines(mentions: &Mentions, marks: &Marks) -> bool {
    let mut on_code = 0;
    let mut on_blanks = 0;
    for line in marks.named_lines() {
        // The final halt is marked with the line on which the file ends, which may be one more.
        if line > mentions.line_count() + 1 {
            return false;
        }
        if mentions.has_tokens_on(line) {
            on_code += 1;
        } else if line <= mentions.last_line() {
            on_blanks += 1;
        }
    }
    on_code > GOOD_MARKS_PER_STRAY * on_blanks
}

fn has_half_of(mentions: &Mentions, variables: &[&str]) -> bool {
    let known = variables
        .iter()
        .filter(|name| mentions.usage(name).is_some());
    2 * known.count() >= variables.len()
}
