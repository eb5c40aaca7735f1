//! The stage `liveness`: each block's sets, and what is live after each instruction.

use super::blocks::block_title;
use crate::lance::cfg::{self, Block};
use crate::lance::ir::{Code, Names, TargetInstruction};
use crate::lance::liveness;
use crate::lance::register_set::RegisterSet;

const INTRODUCTION: &str = "\
A register is live where its value may still be read. For each block, until nothing changes:
    out = the union of its successors' in
    in  = use + (out - def)
Temporaries never outlive their block, so only the sets beside the instructions list them.
";

/// A crowded set is cut short, or a large program's text would run to megabytes.
const MOST_SHOWN: usize = 40;

pub fn live_sets<I: TargetInstruction>(code: &Code<I>) -> String {
    let blocks = cfg::blocks(&code.steps);
    let all_sets = liveness::analyse(code, &blocks);
    let mut text = INTRODUCTION.to_owned();
    for (id, block) in blocks.iter().enumerate() {
        let sets = &all_sets[id];
        let title = block_title(code, id, block);
        text += &format!("\n{title} -> {}\n", successors_text(block));
        text += &format!("    use = {}\n", set_text(code, &sets.uses));
        text += &format!("    def = {}\n", set_text(code, &sets.defines));
        text += &format!("    in  = {}\n", set_text(code, &sets.live_in));
        text += &format!("    out = {}\n", set_text(code, &sets.live_out));
        text += &instruction_rows(code, block, &sets.live_out);
    }
    text
}

fn successors_text(block: &Block) -> String {
    let names: Vec<_> = block.successors().map(|id| format!("B{id}")).collect();
    if names.is_empty() {
        "exit".to_owned()
    } else {
        names.join(", ")
    }
}

fn instruction_rows<I: TargetInstruction>(
    code: &Code<I>,
    block: &Block,
    live_out: &RegisterSet,
) -> String {
    // Liveness flows backwards, so the rows are made from the last to the first.
    let mut rows = Vec::new();
    let mut live = live_out.clone();
    for index in block.steps.clone().rev() {
        let instruction = code.steps[index].instruction;
        let shown = instruction.text(code);
        let after = set_text(code, &live);
        rows.push(format!("    {index:>4}  {shown:<28} live after: {after}\n"));
        liveness::step_back(&mut live, instruction);
    }
    rows.reverse();
    rows.concat()
}

/// Such as `{sum, %1}`.
fn set_text<I: TargetInstruction>(code: &Code<I>, set: &RegisterSet) -> String {
    let mut names = Vec::new();
    for register in set.iter() {
        if names.len() == MOST_SHOWN {
            names.push("...".to_owned());
            break;
        }
        names.push(code.register_name(register));
    }
    // In a format, `{{` and `}}` stand for the braces themselves.
    format!("{{{}}}", names.join(", "))
}
