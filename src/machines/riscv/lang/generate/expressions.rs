//! Translates an expression, all but its last instruction, and gives its [`Value`].

use super::generator::{Generator, Source, Value};
use crate::lance::ir::Virtual;
use crate::lance::tree::{Arithmetic, Comparison, Expression, Operator, Place, VariableId};
use crate::machines::riscv::isa::{Form, Operation};
use crate::machines::riscv::lang::target::{Instruction, Pointer};
use crate::source::{Chain, Span};

/// An element takes four bytes, which is 1 shifted by this.
const ELEMENT_SHIFT: i32 = 2;

impl Generator<'_> {
    pub fn evaluate(&mut self, expression: &Expression) -> Value {
        match expression {
            Expression::Number(number) => Value::Ready(Source::Constant(*number)),
            Expression::Place(Place::Scalar(variable)) => {
                Value::Ready(Source::Register(Virtual::of(*variable)))
            }
            Expression::Place(Place::Element { array, index, span }) => {
                Value::InMemory(self.element(*array, index, *span))
            }
            Expression::Not(operand) => self.logical_not(operand),
            Expression::Negate(operand) => {
                let source = self.settled(operand);
                Value::of(Operation::Sub, Source::Constant(0), source)
            }
            Expression::Chain(chain) => self.chain(chain),
        }
    }

    fn settled(&mut self, expression: &Expression) -> Source {
        let value = self.evaluate(expression);
        self.settle(value)
    }

    fn logical_not(&mut self, operand: &Expression) -> Value {
        match self.evaluate(operand) {
            Value::Truth {
                comparison,
                first,
                second,
            } => self.comparison(comparison.negated(), first, second),
            value => {
                let source = self.settle(value);
                self.comparison(Comparison::Equal, source, Source::Constant(0))
            }
        }
    }

    fn chain(&mut self, chain: &Chain<Operator, Expression>) -> Value {
        let mut value = self.evaluate(&chain.first);
        for link in &chain.rest {
            let left = self.settle(value);
            let right = self.settled(&link.operand);
            if right == Source::Constant(0) {
                self.warn_if_dividing(link.operator, link.span);
            }
            value = self.operate(link.operator, left, right);
        }
        value
    }

    fn warn_if_dividing(&mut self, operator: Operator, span: Span) {
        let hint = match operator {
            Operator::Arithmetic(Arithmetic::Divide) => "RISC-V goes on with the result -1",
            Operator::Arithmetic(Arithmetic::Remainder) => "RISC-V goes on with the dividend",
            _ => return,
        };
        self.builder.warn(span, "this divides by zero", hint);
    }

    /// Where `array[index]` is.
    pub fn element(&mut self, array: VariableId, index: &Expression, span: Span) -> Pointer {
        let index = self.settled(index);
        if let Source::Constant(known_index) = index {
            self.builder.check_index(array, known_index, span);
        }
        let base = self.builder.new_temporary();
        self.builder.emit(Instruction::Address {
            dest: base,
            owner: Virtual::of(array),
        });

        let scaled = Value::of(Operation::Sll, index, Source::Constant(ELEMENT_SHIFT));
        let distance = self.settle(scaled);
        if let Source::Constant(offset) = distance
            && Form::Load.immediates().contains(&offset)
        {
            return Pointer { base, offset };
        }
        self.put_in(
            base,
            Value::of(Operation::Add, Source::Register(base), distance),
        );
        Pointer { base, offset: 0 }
    }
}
