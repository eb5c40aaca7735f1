//! Translates an expression, all but its last instruction, and gives its [`Value`].

use super::fold::fold;
use super::generator::{Generator, Source, Value};
use super::operators::operation_for;
use crate::lance::ir::Virtual;
use crate::lance::tree::{Arithmetic, Comparison, Expression, Operator, Place, VariableId};
use crate::machines::mace::isa::{Operand, Operation, Unary};
use crate::machines::mace::lang::target::unary_on_data;
use crate::source::{Chain, Span};

impl Generator<'_> {
    pub fn evaluate(&mut self, expression: &Expression) -> Value {
        match expression {
            Expression::Number(number) => Value::constant(*number),
            Expression::Place(place) => Value::Ready(Source::At(self.locate(place))),
            Expression::Not(operand) => {
                let value = self.evaluate(operand);
                self.logical_not(value)
            }
            Expression::Negate(operand) => {
                let source = self.evaluate_to_source(operand);
                let minus = Operator::Arithmetic(Arithmetic::Subtract);
                self.operate(minus, Source::Constant(0), source)
            }
            Expression::Chain(chain) => self.chain(chain),
        }
    }

    fn evaluate_to_source(&mut self, expression: &Expression) -> Source {
        let value = self.evaluate(expression);
        self.settle(value)
    }

    fn logical_not(&mut self, value: Value) -> Value {
        match value {
            Value::Ready(Source::Constant(number)) => Value::constant(i32::from(number == 0)),
            Value::InFlags(comparison) => Value::InFlags(comparison.negated()),
            _ => Value::Pending {
                operation: Operation::LogicalNot,
                first: self.register_with(value),
                // `NOTL` has an immediate, but ignores it.
                second: Source::Constant(0),
            },
        }
    }

    fn chain(&mut self, chain: &Chain<Operator, Expression>) -> Value {
        let mut value = self.evaluate(&chain.first);
        for link in &chain.rest {
            let left = self.settle(value);
            let right = self.evaluate_to_source(&link.operand);

            let divides = link.operator == Operator::Arithmetic(Arithmetic::Divide);
            if divides && matches!(right, Source::Constant(0)) {
                let hint = "the machine will stop here with a fault";
                self.builder.warn(link.span, "this divides by zero", hint);
            }
            value = self.operate(link.operator, left, right);
        }
        value
    }

    fn operate(&mut self, operator: Operator, left: Source, right: Source) -> Value {
        if let Source::Constant(left_number) = left
            && let Source::Constant(right_number) = right
            && let Some(result) = fold(operator, left_number, right_number)
        {
            return Value::constant(result);
        }
        match operator {
            Operator::Arithmetic(arithmetic) => self.arithmetic(arithmetic, left, right),
            Operator::Comparison(comparison) => self.comparison(comparison, left, right),
        }
    }

    fn arithmetic(&mut self, arithmetic: Arithmetic, left: Source, right: Source) -> Value {
        let operation = operation_for(arithmetic);
        if arithmetic.commutes() && is_better_swapped(left, right) {
            self.pending(operation, right, left)
        } else {
            self.pending(operation, left, right)
        }
    }

    /// MACE compares by subtracting, and then looking at the flags.
    fn comparison(&mut self, comparison: Comparison, left: Source, right: Source) -> Value {
        if is_better_swapped(left, right) {
            return self.comparison(comparison.mirrored(), right, left);
        }
        let difference = self.pending(Operation::Subtract, left, right);
        self.set_flags_from(difference);
        Value::InFlags(comparison)
    }

    fn pending(&mut self, operation: Operation, first: Source, second: Source) -> Value {
        Value::Pending {
            operation,
            first: self.register_with(Value::Ready(first)),
            second,
        }
    }

    /// The register of a scalar, or a pointer to an element.
    pub fn locate(&mut self, place: &Place) -> Operand<Virtual> {
        match place {
            Place::Scalar(variable) => Operand::direct(Virtual::of(*variable)),
            Place::Element { array, index, span } => {
                let index = self.evaluate_to_source(index);
                Operand::indirect(self.pointer_to(*array, index, *span))
            }
        }
    }

    /// A new temporary with the address of `array[index]`.
    fn pointer_to(&mut self, array: VariableId, index: Source, span: Span) -> Virtual {
        if let Source::Constant(known_index) = index {
            self.builder.check_index(array, known_index, span);
        }
        let pointer = self.builder.new_temporary();
        let point_to_start = unary_on_data(Unary::MoveAddress, pointer, Virtual::of(array));
        self.builder.emit(point_to_start);

        if !matches!(index, Source::Constant(0)) {
            let address = Value::Pending {
                operation: Operation::Add,
                first: pointer,
                second: index,
            };
            self.put_in_register(pointer, address);
        }
        pointer
    }
}

/// The first source must be a register, and putting anything else in one costs an instruction.
fn is_better_swapped(left: Source, right: Source) -> bool {
    !is_in_register(left) && is_in_register(right)
}

fn is_in_register(source: Source) -> bool {
    match source {
        Source::At(operand) => !operand.indirect,
        // R0 has it.
        Source::Constant(number) => number == 0,
    }
}
