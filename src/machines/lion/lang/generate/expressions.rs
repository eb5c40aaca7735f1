//! Expressions for their values, and calls.

use super::Generator;
use crate::machines::lion::devices;
use crate::machines::lion::isa::Op;
use crate::machines::lion::lang::instruction::{Instruction, Register, Slot, Sum};
use crate::machines::lion::lang::runtime::Helper;
use crate::machines::lion::lang::tree::{
    Builtin, Call, Callee, Expression, ExpressionKind, Link, LocalId,
};

impl Generator<'_> {
    pub(super) fn value(&mut self, expression: &Expression) -> Sum {
        match &expression.kind {
            ExpressionKind::Constant(offset) => Sum {
                base: Register::ZERO,
                offset: *offset,
            },
            // No expression can change a variable that is in a register, so it need not be copied.
            ExpressionKind::Local(local) => match self.slot(*local) {
                Slot::Register(register) => Sum::of(register),
                Slot::Frame(offset) => self.load(Sum::new(Register::BP, offset)),
            },
            ExpressionKind::AddressOf(local) => match self.slot(*local) {
                Slot::Frame(offset) => Sum::new(Register::BP, offset),
                Slot::Register(_) => unreachable!("a variable with an address lives in the frame"),
            },
            ExpressionKind::Load(address) => {
                let address = self.value(address);
                self.load(address)
            }
            ExpressionKind::Call(call) => {
                self.call(call);
                // A call leaves every temporary free, so this takes the one with the result.
                Sum::of(self.take())
            }
            ExpressionKind::Not(inner) => {
                let truth = self.value(inner);
                Sum::of(self.immediate(Op::Slti, truth, 1))
            }
            ExpressionKind::Chain(first, links) => self.chain(first, links),
            ExpressionKind::Logical(..) => self.truth_by_branching(expression),
        }
    }

    pub(super) fn slot(&self, local: LocalId) -> Slot {
        self.slots[local].expect("a variable is declared before it is used")
    }

    pub(super) fn chain(&mut self, first: &Expression, links: &[Link]) -> Sum {
        let first = self.value(first);
        links.iter().fold(first, |left, link| self.link(left, link))
    }

    pub(super) fn link(&mut self, left: Sum, link: &Link) -> Sum {
        let (left, right) = self.beside(left, &link.operand);
        self.apply(link.operation, left, right)
    }

    /// Keeps `left` while `right` is worked out.
    pub(super) fn beside(&mut self, left: Sum, right: &Expression) -> (Sum, Sum) {
        self.hold(left);
        let right = self.value(right);
        (self.release(), right)
    }

    fn load(&mut self, address: Sum) -> Sum {
        Sum::of(self.compute(&[address.base], |to| Instruction::Load(to, address)))
    }

    pub(super) fn store(&mut self, value: Sum, address: Sum) {
        let from = self.in_register(value);
        self.code.emit(Instruction::Store(from, address));
        self.free(from);
        self.free(address.base);
    }

    pub(super) fn call(&mut self, Call { callee, arguments }: &Call) {
        let port = match *callee {
            Callee::Function(id) => return self.call_function(Instruction::Call(id), arguments),
            Callee::Builtin(Builtin::Puts) => {
                return self.call_function(Instruction::CallHelper(Helper::Puts), arguments);
            }
            Callee::Builtin(Builtin::Putc) => devices::PRINT_CHARACTER,
            Callee::Builtin(Builtin::Puti) => devices::PRINT_NUMBER,
        };
        let value = self.value(&arguments[0]);
        self.store(value, Sum::number(port));
    }

    fn call_function(&mut self, call: Instruction, arguments: &[Expression]) {
        for argument in arguments {
            let value = self.value(argument);
            self.hold(value);
        }
        let (in_registers, on_stack) =
            arguments.split_at(arguments.len().min(Register::ARGUMENTS.len()));
        self.outgoing_words = self.outgoing_words.max(on_stack.len() as i32);
        for offset in (0..on_stack.len() as i32).rev() {
            let value = self.release();
            self.store(value, Sum::new(Register::SP, offset));
        }
        let mut values: Vec<_> = in_registers.iter().map(|_| self.release()).collect();
        values.reverse();
        self.pass_all(&values);
        self.put_all_aside();
        self.code.emit(call);
    }

    /// A helper leaves the temporaries alone.
    pub(super) fn call_helper(&mut self, helper: Helper, arguments: &[Sum]) {
        self.pass_all(arguments);
        self.code.emit(Instruction::CallHelper(helper));
    }

    fn pass_all(&mut self, arguments: &[Sum]) {
        for (carrier, &value) in Register::ARGUMENTS.into_iter().zip(arguments) {
            self.pass(carrier, value);
        }
    }
}
