//! The second pass: fills in the labels, and writes the bytes and the debug info.

use super::parse::{Assembly, Statement};
use crate::machine::{
    Address, Built, DebugInfo, Image, Label, LabelKind, Labels, LineRange, Listing,
};
use crate::machines::nobeard::isa::MEMORY_SIZE;
use crate::source::{Report, SymbolTable};

/// `None` if the report has an error, from this pass or the first.
pub fn lay_out(mut assembly: Assembly, text: &str, report: &mut Report) -> Option<Built> {
    for statement in &mut assembly.statements {
        resolve_label(statement, &assembly.labels, report);
    }
    if report.has_errors() {
        return None;
    }
    let mut code = Vec::new();
    for statement in &assembly.statements {
        statement.instruction.write(&mut code);
    }
    Some(Built {
        image: Image::of_code_and_data(code, assembly.strings),
        debug: DebugInfo {
            assembly: Some(Listing::new(text, line_ranges(&assembly.statements))),
            labels: labels_for_debugger(&assembly.labels),
            ..DebugInfo::default()
        },
    })
}

fn resolve_label(statement: &mut Statement, labels: &SymbolTable<Address>, report: &mut Report) {
    let Some(label) = statement.label else {
        return;
    };
    let Some(&address) = labels.resolve(label.text, label.span, report) else {
        return;
    };
    // A label beyond even this is in a program that has been reported as too large.
    if address as usize == MEMORY_SIZE {
        let message = "this label is past the end of the program memory";
        report.error(label.span, message);
        return;
    }
    statement.instruction.values[0] = address as u16;
}

fn labels_for_debugger(labels: &SymbolTable<Address>) -> Labels {
    let without_dots = labels.iter().map(|(name, &address)| Label {
        name: name[1..].to_owned(),
        address,
        kind: LabelKind::Code,
    });
    without_dots.collect()
}

/// A line may hold many instructions. The debugger stops at its first, and wherever a jump enters
/// the line or goes back in it.
fn line_ranges(statements: &[Statement]) -> Vec<LineRange> {
    let mut ranges = Vec::with_capacity(statements.len());
    let mut previous_line = 0;
    for statement in statements {
        let length = statement.instruction.opcode.length() as Address;
        ranges.push(LineRange {
            addresses: statement.address..statement.address + length,
            line: statement.line,
            is_stop: statement.line != previous_line,
        });
        previous_line = statement.line;
    }

    for jump in statements {
        let Some(target) = jump.instruction.target() else {
            continue;
        };
        let Ok(index) = ranges.binary_search_by_key(&target, |range| range.addresses.start) else {
            continue;
        };
        let goes_back = target <= jump.address;
        let enters_line = ranges[index].line != jump.line;
        if goes_back || enters_line {
            ranges[index].is_stop = true;
        }
    }
    ranges
}
