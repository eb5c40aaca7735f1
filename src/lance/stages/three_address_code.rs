//! The stage `ir`: the variables, and the code on virtual registers.

use crate::lance::ir::{Code, TargetInstruction};
use crate::lance::listing::{listing, with_label};
use crate::lance::tree::VariableKind;

const INTRODUCTION: &str =
    "Three-address code. Each scalar is a register of its own, and %1, %2, ... are temporaries.";

/// `remark` is a line on what is special about the target's code.
pub fn three_address_code<I: TargetInstruction>(
    code: &Code<I>,
    source: &str,
    remark: &str,
) -> String {
    let mut text = format!("/* {INTRODUCTION}\n   {remark} */\n");
    for variable in &code.variables {
        let name = &variable.name;
        text += &match variable.kind {
            VariableKind::Scalar { initial } => format!("register {name} = {initial}\n"),
            VariableKind::Array { length } => {
                format!("memory   {}{name}[{length}]\n", I::VARIABLE_PREFIX)
            }
        };
    }
    text += "\n";
    text += &listing(code, source, |index| row(code, index));
    text
}

fn row<I: TargetInstruction>(code: &Code<I>, index: usize) -> String {
    let step = &code.steps[index];
    with_label(code, step, &step.instruction.text(code))
}
