//! Comparisons, as branches and as values.

use super::Generator;
use super::arithmetic::SIGN_BIT;
use crate::machines::lion::isa::Op;
use crate::machines::lion::lang::ast::{Connective, Relation};
use crate::machines::lion::lang::instruction::{Instruction, Label, Register, Sum, Test};
use crate::machines::lion::lang::tree::{Expression, ExpressionKind, Link, Operation, Sign};

impl Generator<'_> {
    /// Jumps to `target` if the condition is `wanted`, and otherwise goes on.
    pub(super) fn branch(&mut self, condition: &Expression, wanted: bool, target: Label) {
        let test = match &condition.kind {
            _ if let Some(truth) = condition.as_number() => {
                if (truth != 0) == wanted {
                    self.code.emit(Instruction::Jump(target));
                }
                return;
            }
            ExpressionKind::Not(inner) => return self.branch(inner, !wanted, target),
            ExpressionKind::Logical(connective, operands) => {
                return self.short_circuit(*connective, operands, wanted, target);
            }
            ExpressionKind::Chain(first, links)
                if let [
                    earlier @ ..,
                    Link {
                        operation: Operation::Compare(relation, sign),
                        operand,
                    },
                ] = &links[..] =>
            {
                let left = self.chain(first, earlier);
                let (left, right) = self.beside(left, operand);
                self.test(*relation, *sign, left, right)
            }
            _ => {
                let truth = self.value(condition);
                self.test(Relation::NotEqual, Sign::Signed, truth, Sum::number(0))
            }
        };
        self.code.emit(Instruction::Branch(
            if wanted { test } else { test.opposite() },
            target,
        ));
        self.free(test.left);
        self.free(test.right);
    }

    fn short_circuit(
        &mut self,
        connective: Connective,
        operands: &[Expression],
        wanted: bool,
        target: Label,
    ) {
        let decisive = connective == Connective::Any;
        let decided = if decisive == wanted {
            target
        } else {
            self.code.label_here("decided")
        };
        for (index, operand) in operands.iter().enumerate() {
            if index + 1 < operands.len() {
                self.branch(operand, decisive, decided);
            } else {
                self.branch(operand, wanted, target);
            }
        }
        if decided != target {
            self.code.place(decided);
        }
    }

    pub(super) fn truth_by_branching(&mut self, condition: &Expression) -> Sum {
        self.put_all_aside();
        let (untrue, known) = (self.code.label_here("false"), self.code.label_here("known"));
        self.branch(condition, false, untrue);
        let truth = self.compute(&[], |to| Instruction::Set(to, Sum::number(1)));
        self.code.emit(Instruction::Jump(known));
        self.code.place(untrue);
        self.code.emit(Instruction::Set(truth, Sum::number(0)));
        self.code.place(known);
        Sum::of(truth)
    }

    /// 1 if the relation holds, else 0.
    pub(super) fn truth_of(
        &mut self,
        relation: Relation,
        sign: Sign,
        left: Sum,
        right: Sum,
    ) -> Sum {
        let test = if let Relation::Equal | Relation::NotEqual = relation {
            // Only 0 is below 1 without a sign.
            let difference = self.apply(Operation::Subtract, left, right);
            let relation = if relation == Relation::Equal {
                Relation::Less
            } else {
                Relation::GreaterOrEqual
            };
            self.test(relation, Sign::Unsigned, difference, Sum::number(1))
        } else {
            self.test(relation, sign, left, right)
        };
        Sum::of(if test.equal {
            self.immediate(Op::Slti, Sum::of(test.left), 1)
        } else {
            test.left
        })
    }

    /// For an order, the test is of a 0 or 1 against `$zero`.
    fn test(&mut self, relation: Relation, sign: Sign, mut left: Sum, mut right: Sum) -> Test {
        if let Relation::Equal | Relation::NotEqual = relation {
            let (left, right) = (self.in_register(left), self.in_register(right));
            return Test {
                left,
                right,
                equal: relation == Relation::Equal,
            };
        }
        if sign == Sign::Unsigned {
            // `slt` is signed. Flipping both sign bits puts unsigned numbers in that order.
            (left, right) = (
                self.add_number(left, SIGN_BIT),
                self.add_number(right, SIGN_BIT),
            );
        }
        let is_below = matches!(relation, Relation::Less | Relation::LessOrEqual);
        let (flag, when_set) = match (relation, right.as_number()) {
            (Relation::Less | Relation::GreaterOrEqual, Some(limit)) => {
                (self.immediate(Op::Slti, left, limit), is_below)
            }
            (Relation::Less | Relation::GreaterOrEqual, None) => {
                (self.alu(Op::Slt, left, right).base, is_below)
            }
            (_, Some(limit)) if limit != SIGN_BIT - 1 => (
                self.immediate(Op::Slti, left, limit.wrapping_add(1)),
                is_below,
            ),
            _ => (self.alu(Op::Slt, right, left).base, !is_below),
        };
        Test {
            left: flag,
            right: Register::ZERO,
            equal: !when_set,
        }
    }
}
