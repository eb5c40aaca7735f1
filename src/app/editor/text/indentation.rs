//! What Tab, Shift+Tab and Enter do about blanks.

use super::change::{Change, Selection};
use super::columns::{TAB_WIDTH, column_after};
use super::content::Text;

const INDENT: &str = "    ";

/// Goes to the next tab stop, or indents the selected lines.
pub fn indent(text: &Text, selection: Selection) -> Change {
    if !selection.is_empty() {
        return Change::of_lines(text.as_str(), selection, indented);
    }
    let column = column_after(line_before(text, selection), 0);
    Change::replacing(selection.place(), &INDENT[column % TAB_WIDTH..])
}

pub fn outdent(text: &Text, selection: Selection) -> Change {
    Change::of_lines(text.as_str(), selection, outdented)
}

pub fn new_line(text: &Text, selection: Selection) -> Change {
    let indent = indent_after(line_before(text, selection));
    Change::replacing(selection.place(), &format!("\n{indent}"))
}

/// Whether typing `typed` ends a block, so that the line should first move out.
pub fn closes_block(text: &Text, selection: Selection, typed: &str) -> bool {
    if typed != "}" || !selection.is_empty() {
        return false;
    }
    let before = line_before(text, selection);
    !before.is_empty() && before.trim().is_empty()
}

fn line_before(text: &Text, selection: Selection) -> &str {
    let end = selection.place().start;
    &text.as_str()[text.line_around(end).start..end]
}

fn indented(line: &str) -> String {
    if line.is_empty() {
        String::new()
    } else if line.starts_with('\t') {
        format!("\t{line}")
    } else {
        format!("{INDENT}{line}")
    }
}

fn outdented(line: &str) -> String {
    if let Some(rest) = line.strip_prefix('\t') {
        return rest.to_owned();
    }
    let blanks = line.len() - line.trim_start_matches(' ').len();
    line[blanks.min(INDENT.len())..].to_owned()
}

/// The indentation of the line that follows `line`.
fn indent_after(line: &str) -> String {
    let code = line.trim_start();
    let mut indent = line[..line.len() - code.len()].to_owned();
    let last_word = code.split_whitespace().next_back().unwrap_or_default();
    let opens_block = last_word.ends_with('{') || last_word == "do";
    if opens_block {
        let step = if indent.contains('\t') { "\t" } else { INDENT };
        indent.push_str(step);
    }
    indent
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_new_line_keeps_the_indent_and_a_block_deepens_it() {
        assert_eq!(indent_after("  x;"), "  ");
        assert_eq!(indent_after("  if a {"), "      ");
        assert_eq!(indent_after("\tdo"), "\t\t");
        assert_eq!(indent_after("undo"), "");
    }
}
