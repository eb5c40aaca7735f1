//! Code as text: a row for each step, under comments that quote the source.

use super::allocate::Allocation;
use super::ir::{Code, Names, Step, Symbol, TargetInstruction};
use crate::source::{LineIndex, LineNumber};

/// A longer source line is cut short in the comment that quotes it.
const LONGEST_QUOTE: usize = 100;

/// `row` gives the text for the step with an index.
pub fn listing<I>(code: &Code<I>, source: &str, row: impl Fn(usize) -> String) -> String {
    let lines = LineIndex::new(source);
    let mut text = String::new();
    let mut quoted_line = None;
    for (index, step) in code.steps.iter().enumerate() {
        if step.line != quoted_line {
            match step.line {
                Some(line) => text += &quote(line, &source[lines.span_of(line).range()]),
                None => text += "/* the end */\n",
            }
            quoted_line = step.line;
        }
        text += row(index).trim_end();
        text.push('\n');
    }
    text
}

/// The text of a step's instruction, after a column for its label.
pub fn with_label<I: TargetInstruction>(code: &Code<I>, step: &Step<I>, text: &str) -> String {
    let label = match step.label {
        Some(label) => code.symbol_name(Symbol::Label(label)) + ":",
        None => String::new(),
    };
    format!("{label:<7} {text}")
}

/// Tells the reader which register each variable has.
pub fn register_comments<I: TargetInstruction>(allocation: &Allocation<I>) -> String {
    let code = &allocation.code;
    let mut text = String::new();
    for interval in &allocation.intervals {
        if code.is_variable(interval.register) {
            let name = code.register_name(interval.register);
            let register = allocation.register_name(interval.register);
            text += &format!("/* {name} is in {register} */\n");
        }
    }
    text
}

fn quote(line: LineNumber, text: &str) -> String {
    let mut shown = String::new();
    for character in text.trim_start().chars().take(LONGEST_QUOTE) {
        if character.is_control() {
            shown.push(' ');
        } else {
            shown.push(character);
        }
    }
    // A comment in the source must not end the one that quotes it.
    let harmless = shown.trim_end().replace("*/", "* /").replace("/*", "/ *");
    format!("/* {line}: {harmless} */\n")
}
