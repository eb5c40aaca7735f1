//! Turns lines into comments, and back.

use super::change::{Change, Selection, lines_touched};
use super::content::Text;
use crate::source::Syntax;

const OPENING: &str = "/*";
const CLOSING: &str = "*/";

/// If all the lines that `selection` touches are comments, they stop being so. Otherwise each
/// becomes one, even one that is already, so that doing it twice changes nothing.
pub fn toggle(text: &Text, selection: Selection) -> Change {
    let syntax = text.syntax();
    let string = text.as_str();
    let touched = &string[lines_touched(string, selection)];
    let lines: Vec<&str> = touched.split('\n').filter(|line| !is_blank(line)).collect();
    if lines.is_empty() && selection.is_empty() {
        return empty_comment(syntax, selection);
    }
    if lines.iter().all(|line| uncommented(syntax, line).is_some()) {
        let rewrite = |line: &str| uncommented(syntax, line).unwrap_or_else(|| line.to_owned());
        return Change::of_lines(string, selection, rewrite);
    }
    // The marks stand in one column.
    let indents = lines.iter().map(|line| indent_of(line).len());
    let indent = indents.min().unwrap_or(0);
    Change::of_lines(string, selection, |line| commented(syntax, line, indent))
}

fn is_blank(line: &str) -> bool {
    line.trim().is_empty()
}

fn indent_of(line: &str) -> &str {
    let code = line.trim_start_matches([' ', '\t']);
    &line[..line.len() - code.len()]
}

/// One to type in, with the cursor inside.
fn empty_comment(syntax: &Syntax, selection: Selection) -> Change {
    if let Some(mark) = syntax.line_comments.first() {
        return Change::replacing(selection.place(), &format!("{mark} "));
    }
    Change {
        place: selection.place(),
        new_text: format!("{OPENING}  {CLOSING}"),
        selection: Selection::at(selection.cursor + OPENING.len() + 1),
    }
}

fn commented(syntax: &Syntax, line: &str, indent: usize) -> String {
    if is_blank(line) {
        return line.to_owned();
    }
    let (blanks, code) = line.split_at(indent);
    match syntax.line_comments.first() {
        Some(mark) => format!("{blanks}{mark} {code}"),
        None => format!("{blanks}{OPENING} {} {CLOSING}", disarmed(code)),
    }
}

/// `None` if the line is not one comment.
fn uncommented(syntax: &Syntax, line: &str) -> Option<String> {
    let blanks = indent_of(line);
    let comment = &line[blanks.len()..];
    for mark in syntax.line_comments {
        if let Some(code) = comment.strip_prefix(mark) {
            let code = code.strip_prefix(' ').unwrap_or(code);
            return Some(format!("{blanks}{code}"));
        }
    }
    if !syntax.line_comments.is_empty() {
        return None;
    }
    let (code, after) = comment.strip_prefix(OPENING)?.split_once(CLOSING)?;
    if !is_blank(after) {
        return None;
    }
    let code = code.strip_prefix(' ').unwrap_or(code);
    let code = code.strip_suffix(' ').unwrap_or(code);
    Some(format!("{blanks}{}", rearmed(code)))
}

/// Block comments do not nest, so a `*/` in the line would end ours. It gets a backslash. So does a
/// `*\`, which keeps the way back certain.
fn disarmed(code: &str) -> String {
    code.replace(r"*\", r"*\\").replace(CLOSING, r"*\/")
}

fn rearmed(code: &str) -> String {
    code.replace(r"*\", "*")
}
