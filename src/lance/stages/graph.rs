//! The stage `cfg`: the control-flow graph, in the language of the drawing program Graphviz.

use super::blocks::block_title;
use crate::lance::cfg::{self, Block, BlockId};
use crate::lance::ir::{Code, TargetInstruction};

const OPENING: &str = "\
// The control-flow graph, for Graphviz: dot -Tsvg
digraph cfg {
    node [shape=box, fontname=\"monospace\"];
    entry [shape=oval];
    exit [shape=oval];
    entry -> B0;
";

/// Ends a line of a node's label, and sets that line to the left.
const END_OF_ROW: &str = "\\l";
/// Lets a label go on in the next line of the file.
const CONTINUED: &str = "\\\n";

pub fn graph<I: TargetInstruction>(code: &Code<I>) -> String {
    let mut text = OPENING.to_owned();
    for (id, block) in cfg::blocks(&code.steps).iter().enumerate() {
        text += &node(code, id, block);
        text += &edges(id, block);
    }
    text + "}\n"
}

fn node<I: TargetInstruction>(code: &Code<I>, id: BlockId, block: &Block) -> String {
    let mut label = block_title(code, id, block) + END_OF_ROW;
    for step in &code.steps[block.steps.clone()] {
        // Only names and numbers come from the source, and neither can hold a quote or a backslash.
        let instruction = step.instruction.text(code);
        label += &format!("{CONTINUED}        {instruction}{END_OF_ROW}");
    }
    format!("    B{id} [label=\"{label}\"];\n")
}

fn edges(id: BlockId, block: &Block) -> String {
    if let Some(taken) = block.jumps_to
        && let Some(not_taken) = block.falls_to
    {
        let first = format!("    B{id} -> B{taken} [label=\"taken\"];\n");
        let second = format!("    B{id} -> B{not_taken} [label=\"not taken\"];\n");
        return first + &second;
    }
    match block.successors().next() {
        Some(only) => format!("    B{id} -> B{only};\n"),
        None => format!("    B{id} -> exit;\n"),
    }
}
