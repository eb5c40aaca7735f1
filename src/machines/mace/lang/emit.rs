//! Writes the assembly, in the strict form that the original assembler takes.

use super::allocate::Allocation;
use super::ast::VariableKind;
use super::ir::{Code, Instruction, Step, Symbol};
use crate::source::{LineIndex, LineNumber};

/// A longer source line is cut in the comment that quotes it.
const LONGEST_QUOTE: usize = 100;

pub fn data_words(allocation: &Allocation) -> usize {
    allocation
        .with_data
        .iter()
        .map(|register| allocation.code.kind(register).words())
        .sum()
}

pub fn assembly(allocation: &Allocation, source: &str) -> String {
    let code = &allocation.code;
    let mut text = String::new();
    for interval in allocation
        .intervals
        .iter()
        .filter(|interval| code.is_variable(interval.register))
    {
        text += &format!(
            "/* {} is in {} */\n",
            code.name(interval.register),
            allocation.register(interval.register)
        );
    }
    if data_words(allocation) > 0 {
        text += "        .data\n";
    }
    for register in allocation.with_data.iter() {
        let label = code.symbol_name(Symbol::Data(register)) + ":";
        text += &match code.kind(register) {
            VariableKind::Scalar { initial } => format!("{label:<7} .word {initial}\n"),
            VariableKind::Array { length } => format!("{label:<7} .space {length}\n"),
        };
    }
    text += "        .text\n";
    text + &listing(code, source, |_, step| {
        labelled(code, step, &machine_text(allocation, step.instruction))
    })
}

pub fn machine_text(allocation: &Allocation, instruction: Instruction) -> String {
    instruction
        .map(
            |register| allocation.register(register),
            |symbol| allocation.code.symbol_name(symbol),
        )
        .to_string()
}

pub fn labelled(code: &Code, step: &Step, text: &str) -> String {
    let label = step
        .label
        .map(|label| code.symbol_name(Symbol::Label(label)) + ":");
    format!("{:<7} {text}", label.unwrap_or_default())
}

/// A row for each step, under comments that quote the source.
pub fn listing(code: &Code, source: &str, row: impl Fn(usize, &Step) -> String) -> String {
    let lines = LineIndex::new(source);
    let mut text = String::new();
    let mut quoted = None;
    for (index, step) in code.steps.iter().enumerate() {
        if std::mem::replace(&mut quoted, step.line) != step.line {
            text += &step.line.map_or("/* the end */\n".to_owned(), |line| {
                comment(line, &source[lines.span_of(line).range()])
            });
        }
        text += row(index, step).trim_end();
        text.push('\n');
    }
    text
}

fn comment(line: LineNumber, text: &str) -> String {
    let shown = text
        .trim_start()
        .chars()
        .take(LONGEST_QUOTE)
        .map(|it| if it.is_control() { ' ' } else { it });
    format!(
        "/* {line}: {} */\n",
        shown
            .collect::<String>()
            .trim_end()
            .replace("*/", "* /")
            .replace("/*", "/ *")
    )
}
