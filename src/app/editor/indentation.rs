//! Indents and outdents whole lines, as Tab and Shift+Tab do.

use std::ops::Range;

pub const INDENT: &str = "    ";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shift {
    In,
    Out,
}

/// A replacement for some lines of a text.
pub struct Shifted {
    /// The bytes that those lines take, without the last line end.
    pub lines: Range<usize>,
    pub new_text: String,
    /// What is selected once they are replaced.
    pub selection: Range<usize>,
}

/// Shifts each line that `selection` touches.
pub fn shift_lines(text: &str, selection: Range<usize>, shift: Shift) -> Shifted {
    let lines = lines_touched(text, &selection);
    let old_text = &text[lines.clone()];
    let shifted: Vec<String> = old_text
        .split('\n')
        .map(|line| shift_line(line, shift))
        .collect();
    let new_text = shifted.join("\n");

    let new_selection = if selection.is_empty() {
        // The cursor stays before the same character.
        let rest_of_line = lines.end - selection.start;
        let cursor = lines.start + new_text.len().saturating_sub(rest_of_line);
        cursor..cursor
    } else {
        let after_lines = selection.end.saturating_sub(lines.end);
        lines.start..lines.start + new_text.len() + after_lines
    };
    Shifted {
        lines,
        new_text,
        selection: new_selection,
    }
}

/// A selection that ends just after a line end does not touch the next line.
fn lines_touched(text: &str, selection: &Range<usize>) -> Range<usize> {
    let start = text[..selection.start]
        .rfind('\n')
        .map_or(0, |line_end| line_end + 1);
    if text[selection.clone()].ends_with('\n') {
        return start..selection.end - 1;
    }
    match text[selection.end..].find('\n') {
        Some(distance) => start..selection.end + distance,
        None => start..text.len(),
    }
}

fn shift_line(line: &str, shift: Shift) -> String {
    match shift {
        Shift::In if line.is_empty() => String::new(),
        Shift::In if line.starts_with('\t') => format!("\t{line}"),
        Shift::In => format!("{INDENT}{line}"),
        Shift::Out if line.starts_with('\t') => line[1..].to_owned(),
        Shift::Out => {
            let blanks = line.len() - line.trim_start_matches(' ').len();
            line[blanks.min(INDENT.len())..].to_owned()
        }
    }
}
