//! Expressions for their values. Operands are worked out from left to right.

use super::generator::Generator;
use crate::machines::lion::lang::instruction::Sum;
use crate::machines::lion::lang::routine::{IndexMark, Slot};
use crate::machines::lion::lang::tree::{Element, Expression, ExpressionKind, Link, Operation};

impl Generator<'_> {
    /// Emits what works `expression` out, and says where its value then is.
    pub(super) fn value(&mut self, expression: &Expression) -> Sum {
        match &expression.kind {
            ExpressionKind::Constant(constant) => Sum::constant(*constant),
            ExpressionKind::Local(local) => match self.frame.slot(*local) {
                // No expression can change a variable that is in a register, so it need not be
                // copied.
                Slot::Register(register) => Sum::of(register),
                Slot::Frame(offset) => Sum::of(self.load(Sum::in_frame(offset))),
            },
            ExpressionKind::AddressOf(local) => match self.frame.slot(*local) {
                Slot::Frame(offset) => Sum::in_frame(offset),
                Slot::Register(_) => unreachable!("a variable with an address lives in the frame"),
            },
            ExpressionKind::Load(address) => {
                let address = self.value(address);
                Sum::of(self.load(address))
            }
            ExpressionKind::Element(element) => self.element(element),
            ExpressionKind::Call(call) => {
                self.call(call);
                // A call leaves every temporary free, so this takes the one with the result.
                Sum::of(self.take_temporary())
            }
            ExpressionKind::Not(inner) => {
                let truth = self.value(inner);
                self.not(truth)
            }
            ExpressionKind::Chain(first, links) => self.chain(first, links),
            ExpressionKind::Logical(..) => self.truth_by_branching(expression),
        }
    }

    fn element(&mut self, element: &Element) -> Sum {
        let start = self.value(&element.start);
        self.hold(start);
        let distance = self.value(&element.distance);
        let start = self.release();
        self.code.mark_index(IndexMark {
            indexing: element.indexing,
            start,
            distance,
        });
        self.apply(Operation::Add, start, distance)
    }

    pub(super) fn chain(&mut self, first: &Expression, links: &[Link]) -> Sum {
        let mut so_far = self.value(first);
        for link in links {
            so_far = self.link(so_far, link);
        }
        so_far
    }

    pub(super) fn link(&mut self, left: Sum, link: &Link) -> Sum {
        self.hold(left);
        let right = self.value(&link.operand);
        let left = self.release();
        self.apply(link.operation, left, right)
    }
}
