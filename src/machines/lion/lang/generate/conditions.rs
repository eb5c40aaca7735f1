//! Conditions as jumps, and the *short circuit* of `&&` and `||`.
//!
//! An `if` has no use for its condition as a 0 or 1 in a register: it only wants to be in one
//! place or another. So a condition is compiled for a *target*, and for *when* to go there. Then
//! `!` costs nothing, since it only turns the "when" round. And `a && b` needs no `and`: if `a` is
//! false, so is the whole, and a jump takes control past `b`, which must not be evaluated.
//!
//! ```text
//! jump to target if a && b is false:       jump to target if a && b is true:
//!     if a is false, jump to target            if a is false, jump to decided
//!     if b is false, jump to target            if b is true, jump to target
//!                                          decided:
//! ```
//!
//! The invariant of [`Generator::jump_if`] is that its code has two ways out, to the target and
//! off its end, and that on both every temporary is as it was before.

use super::generator::Generator;
use crate::machines::lion::lang::instruction::{Instruction, Label, Sum, Test};
use crate::machines::lion::lang::operator::Connective;
use crate::machines::lion::lang::tree::{Expression, ExpressionKind, Operation};

/// Which outcome of a condition takes the jump.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum When {
    True,
    False,
}

impl When {
    fn opposite(self) -> Self {
        match self {
            Self::True => Self::False,
            Self::False => Self::True,
        }
    }
}

impl Generator<'_> {
    /// Jumps to `target` if the condition comes out as `when` says, and otherwise goes on.
    pub(super) fn jump_if(&mut self, condition: &Expression, when: When, target: Label) {
        if let Some(truth) = condition.as_truth() {
            let outcome = if truth { When::True } else { When::False };
            if outcome == when {
                self.code.emit(Instruction::Jump(target));
            }
            return;
        }
        match &condition.kind {
            ExpressionKind::Not(inner) => self.jump_if(inner, when.opposite(), target),
            ExpressionKind::Logical(connective, operands) => {
                self.short_circuit(*connective, operands, when, target);
            }
            _ => {
                let test = self.test_of(condition);
                self.branch(test, when, target);
            }
        }
    }

    fn short_circuit(
        &mut self,
        connective: Connective,
        operands: &[Expression],
        when: When,
        target: Label,
    ) {
        // One false operand decides a `&&`, and one true operand a `||`.
        let decisive = match connective {
            Connective::All => When::False,
            Connective::Any => When::True,
        };
        if decisive == when {
            for operand in operands {
                self.jump_if(operand, when, target);
            }
            return;
        }
        let (last, earlier) = operands.split_last().expect("folding leaves at least two");
        let decided = self.code.new_label_on_this_line("decided");
        for operand in earlier {
            self.jump_if(operand, decisive, decided);
        }
        self.jump_if(last, when, target);
        self.code.place(decided);
    }

    /// Works `condition` out as far as a test that passes if it is true.
    fn test_of(&mut self, condition: &Expression) -> Test {
        // A comparison at the end of a chain can be left to the branch.
        if let ExpressionKind::Chain(first, links) = &condition.kind
            && let Some((last, earlier)) = links.split_last()
            && let Operation::Compare(relation, sign) = last.operation
        {
            let left = self.chain(first, earlier);
            self.hold(left);
            let right = self.value(&last.operand);
            let left = self.release();
            return self.compare(relation, sign, left, right);
        }
        let truth = self.value(condition);
        Test::not_zero(self.in_register(truth))
    }

    fn branch(&mut self, test: Test, when: When, target: Label) {
        let test = match when {
            When::True => test,
            When::False => test.opposite(),
        };
        self.code.emit(Instruction::Branch(test, target));
        self.free(test.left);
        self.free(test.right);
    }

    /// Works out a `&&` or `||` whose value is wanted after all, as 1 or 0.
    pub(super) fn truth_by_branching(&mut self, condition: &Expression) -> Sum {
        self.spill_all();
        let untrue = self.code.new_label_on_this_line("false");
        let known = self.code.new_label_on_this_line("known");
        self.jump_if(condition, When::False, untrue);
        let truth = self.copy_to_temporary(Sum::number(1));
        self.code.emit(Instruction::Jump(known));
        self.code.place(untrue);
        self.code.emit(Instruction::Set(truth, Sum::number(0)));
        self.code.place(known);
        Sum::of(truth)
    }
}
