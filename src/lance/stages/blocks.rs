//! How the stages name a basic block.

use crate::lance::cfg::{Block, BlockId};
use crate::lance::ir::{Code, Names, Symbol, TargetInstruction};

/// Such as `B1 (L1), lines 3-4`.
pub fn block_title<I: TargetInstruction>(code: &Code<I>, id: BlockId, block: &Block) -> String {
    let steps = &code.steps[block.steps.clone()];
    let mut title = format!("B{id}");
    if let Some(label) = steps[0].label {
        title += &format!(" ({})", code.symbol_name(Symbol::Label(label)));
    }

    let mut lines: Vec<_> = steps.iter().filter_map(|step| step.line).collect();
    lines.sort();
    lines.dedup();
    match lines.as_slice() {
        [] => {}
        [only] => title += &format!(", line {only}"),
        [first, .., last] => title += &format!(", lines {first}-{last}"),
    }
    title
}
