//! The stage `regalloc`: a chart of the intervals, the spills, and the code before and after.

use crate::lance::allocate::Allocation;
use crate::lance::intervals::Interval;
use crate::lance::ir::{Names, Symbol, TargetInstruction};
use crate::lance::listing::{listing, with_label};
use crate::lance::tree::VariableKind;

const INTRODUCTION: &str = "\
Linear scan takes the live intervals in order of their start, and gives each a register that is \
free.
When none is, the least used value is spilled: it lives in memory, and x.1, x.2, ... are short-lived
copies of x. A variable with an initial value that may never be needed stays in memory too.

value          from    to  register
";

const CODE_HEADING: &str = "\n              before                       after\n";

/// The chart has a column for each step, unless it would be wider than this.
const CHART_WIDTH: usize = 48;

pub fn register_allocation<I: TargetInstruction>(
    allocation: &Allocation<I>,
    source: &str,
) -> String {
    let code = &allocation.code;
    let mut text = INTRODUCTION.to_owned();
    for interval in &allocation.intervals {
        text += &interval_row(allocation, interval);
    }
    for register in allocation.in_memory.iter() {
        if let VariableKind::Scalar { .. } = code.kind(register) {
            let name = code.register_name(register);
            let label = code.symbol_name(Symbol::Data(register));
            text += &format!("{name:<26} memory, at {label}\n");
        }
    }
    text += CODE_HEADING;
    text += &listing(code, source, |index| code_row(allocation, index));
    text
}

fn interval_row<I: TargetInstruction>(allocation: &Allocation<I>, interval: &Interval) -> String {
    let name = allocation.code.register_name(interval.register);
    let register = allocation.register_name(interval.register);
    let from = interval.start.step();
    let to = interval.end.step();

    let step_count = allocation.code.steps.len();
    let first_column = chart_column(from, step_count);
    let last_column = chart_column(to, step_count);
    let indent = " ".repeat(first_column);
    let bar = "=".repeat(last_column - first_column + 1);
    format!("{name:<13} {from:>5} {to:>5}  {register:<8} |{indent}{bar}\n")
}

fn chart_column(step: usize, step_count: usize) -> usize {
    if step_count <= CHART_WIDTH {
        step
    } else {
        step * CHART_WIDTH / step_count
    }
}

fn code_row<I: TargetInstruction>(allocation: &Allocation<I>, index: usize) -> String {
    let code = &allocation.code;
    let step = &code.steps[index];
    let before = with_label(code, step, &step.instruction.text(code));
    let after = step.instruction.text(allocation);
    format!("{index:>4}  {before:<36} {after}")
}
