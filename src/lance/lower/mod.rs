//! Lowering: from the tree to three-address code.
//!
//! An `if` or a loop becomes labels and jumps in the same way on any machine, and `statements` does
//! that. Which instructions compute an expression is up to the target, which is asked through
//! [`Select`]. Both add their instructions to one [`Builder`].
//!
//! No statement relies on what an earlier one left in a temporary or in a machine's flags. So a
//! debugger may change a variable between any two, and only variables live past a jump or a label.

mod builder;
mod labels;
mod select;
mod statements;

pub use builder::Builder;
pub use select::{JumpIf, Select};

use super::capacity::Capacity;
use super::ir::{Code, Step};
use super::tree::Tree;
use crate::source::Report;

/// `None` if `report` has an error, whether from the parser or from here.
pub fn lower<I: Select>(tree: Tree, capacity: Capacity, report: &mut Report) -> Option<Code<I>> {
    if report.has_errors() {
        return None;
    }
    let mut builder = Builder::new(tree.variables, capacity);
    builder.statements(&tree.statements);
    for diagnostic in builder.diagnostics {
        report.push(diagnostic);
    }
    if report.has_errors() {
        return None;
    }

    let mut code = builder.code;
    code.steps.push(Step::plain(I::halt(), None));
    labels::attach(&mut code.steps, &builder.label_steps);
    Some(code)
}
