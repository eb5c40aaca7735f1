//! MACE's instructions for the simple statements, and for the tests of `if` and the loops.

use super::generator::{Generator, Source, Value};
use super::operators::condition_for;
use crate::lance::ir::{Label, Virtual};
use crate::lance::lower::{Builder, JumpIf, Select};
use crate::lance::tree::{Comparison, Expression, Place, VariableId};
use crate::machines::mace::isa::{Condition, Operation, Unary};
use crate::machines::mace::lang::target::{Instruction, jump_if, unary};

impl Select for Instruction {
    fn assign(builder: &mut Builder<Self>, place: &Place, value: &Expression) {
        let mut generator = Generator { builder };
        let dest = generator.locate(place);
        let value = generator.evaluate(value);
        if dest.indirect {
            generator.put_in_memory(dest.register, value);
        } else {
            generator.put_in_register(dest.register, value);
        }
    }

    fn read(builder: &mut Builder<Self>, variable: VariableId) {
        builder.emit(unary(Unary::Read, Virtual::of(variable)));
    }

    fn write(builder: &mut Builder<Self>, value: &Expression) {
        let mut generator = Generator { builder };
        let value = generator.evaluate(value);
        let register = generator.register_with(value);
        builder.emit(unary(Unary::Write, register));
    }

    fn branch(builder: &mut Builder<Self>, condition: &Expression, when: JumpIf, label: Label) {
        let mut generator = Generator { builder };
        let value = generator.evaluate(condition);

        // A constant needs no test: the jump is either always taken, or left out.
        if let Value::Ready(Source::Constant(number)) = value {
            let is_taken = match when {
                JumpIf::True => number != 0,
                JumpIf::False => number == 0,
            };
            if is_taken {
                builder.emit(Self::jump(label));
            }
            return;
        }

        let when_true = generator.test(value);
        let comparison = match when {
            JumpIf::True => when_true,
            JumpIf::False => when_true.negated(),
        };
        builder.emit(jump_if(condition_for(comparison), label));
    }

    fn jump(label: Label) -> Self {
        jump_if(Condition::Always, label)
    }

    fn halt() -> Self {
        unary(Unary::Halt, Virtual::ZERO)
    }

    fn redirected(self, label: Label) -> Self {
        match self {
            Self::Jump { condition, .. } => jump_if(condition, label),
            _ => self,
        }
    }
}

impl Generator<'_> {
    /// Sets the flags so that the comparison which it gives holds if `value` is not 0.
    fn test(&mut self, value: Value) -> Comparison {
        match value {
            Value::InFlags(comparison) => return comparison,
            // `x & x` is `x`, and sets the flags from it.
            Value::Ready(Source::At(operand)) if !operand.indirect => {
                self.set_flags_from(Value::Pending {
                    operation: Operation::And,
                    first: operand.register,
                    second: Source::At(operand),
                });
            }
            _ => self.set_flags_from(value),
        }
        Comparison::NotEqual
    }
}
