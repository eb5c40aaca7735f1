//! RISC-V's instructions for the simple statements, and for the tests of `if` and the loops.

use super::generator::{Generator, Source, Value};
use crate::lance::ir::{Label, Virtual};
use crate::lance::lower::{Builder, JumpIf, Select};
use crate::lance::tree::{Comparison, Expression, Place, VariableId};
use crate::machines::riscv::isa::Operation;
use crate::machines::riscv::lang::target::Instruction;

impl Select for Instruction {
    fn assign(builder: &mut Builder<Self>, place: &Place, value: &Expression) {
        let mut generator = Generator { builder };
        let value = generator.evaluate(value);
        match place {
            Place::Scalar(variable) => generator.put_in(Virtual::of(*variable), value),
            Place::Element { array, index, span } => {
                let value = generator.register_with(value);
                let to = generator.element(*array, index, *span);
                builder.emit(Self::Store { value, to });
            }
        }
    }

    fn read(builder: &mut Builder<Self>, variable: VariableId) {
        builder.emit(Self::Read(Virtual::of(variable)));
    }

    fn write(builder: &mut Builder<Self>, value: &Expression) {
        let mut generator = Generator { builder };
        let value = generator.evaluate(value);
        let source = generator.register_with(value);
        builder.emit(Self::Write(source));
    }

    fn branch(builder: &mut Builder<Self>, condition: &Expression, when: JumpIf, label: Label) {
        let mut generator = Generator { builder };
        let (when_true, first, second) = match generator.evaluate(condition) {
            // A constant needs no test: the jump is either always taken, or left out.
            Value::Ready(Source::Constant(number)) => {
                if (number != 0) == (when == JumpIf::True) {
                    builder.emit(Self::Jump(label));
                }
                return;
            }
            Value::Truth {
                comparison,
                first,
                second,
            } => (comparison, first, second),
            value => (
                Comparison::NotEqual,
                generator.settle(value),
                Source::Constant(0),
            ),
        };
        let first = generator.register_with(Value::Ready(first));
        let second = generator.register_with(Value::Ready(second));
        let comparison = match when {
            JumpIf::True => when_true,
            JumpIf::False => when_true.negated(),
        };
        builder.emit(branch_on(comparison, first, second, label));
    }

    fn jump(label: Label) -> Self {
        Self::Jump(label)
    }

    fn halt() -> Self {
        Self::Halt
    }

    fn redirected(mut self, new_label: Label) -> Self {
        if let Self::Branch { label, .. } | Self::Jump(label) = &mut self {
            *label = new_label;
        }
        self
    }
}

fn branch_on(comparison: Comparison, first: Virtual, second: Virtual, label: Label) -> Instruction {
    let operation = match comparison {
        Comparison::Equal => Operation::Beq,
        Comparison::NotEqual => Operation::Bne,
        Comparison::Less => Operation::Blt,
        Comparison::GreaterOrEqual => Operation::Bge,
        // RISC-V has no branches for these, as exchanging the operands does it.
        Comparison::Greater | Comparison::LessOrEqual => {
            return branch_on(comparison.mirrored(), second, first, label);
        }
    };
    Instruction::Branch {
        operation,
        first,
        second,
        label,
    }
}
