//! What lowering leaves to the target.

use super::builder::Builder;
use crate::lance::ir::{Label, TargetInstruction};
use crate::lance::tree::{Expression, Place, VariableId};

/// *Instruction selection*: choosing the target's instructions for each piece of a program.
pub trait Select: TargetInstruction {
    /// Emits the code for `place = value;`.
    fn assign(builder: &mut Builder<Self>, place: &Place, value: &Expression);

    /// Emits the code for `read(variable);`.
    fn read(builder: &mut Builder<Self>, variable: VariableId);

    /// Emits the code for `write(value);`.
    fn write(builder: &mut Builder<Self>, value: &Expression);

    /// Emits code that evaluates `condition`, and then either jumps to `label` or runs on.
    fn branch(builder: &mut Builder<Self>, condition: &Expression, when: JumpIf, label: Label);

    fn jump(label: Label) -> Self;

    fn halt() -> Self;

    /// The same jump or branch, to another label.
    fn redirected(self, label: Label) -> Self;
}

/// Which result of its condition makes a branch jump. Any number but 0 is true.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum JumpIf {
    True,
    False,
}
