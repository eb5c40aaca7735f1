//! Expressions to three-address code, folding constants on the way.

use super::Lowering;
use crate::machines::mace::isa::{Condition, Operand, Operation, Unary};
use crate::machines::mace::lang::ast::{Expression, Operator, Place};
use crate::machines::mace::lang::ir::{Instruction, Role, Symbol, Virtual};
use crate::source::{Chain, Diagnostic, Span};

/// What an instruction can take as its second source.
#[derive(Clone, Copy)]
pub enum Source {
    Constant(i32),
    At(Operand<Virtual>),
}

/// An expression whose last instruction waits to learn where the result should go.
/// It must be used before any other code is emitted.
#[derive(Clone, Copy)]
pub enum Value {
    Ready(Source),
    Pending(Operation, Virtual, Source),
    /// 1 if the flags meet the condition, else 0.
    InFlags(Condition),
}

const NOWHERE: Operand<Virtual> = Operand::direct(Virtual::ZERO);

const fn constant(number: i32) -> Value {
    Value::Ready(Source::Constant(number))
}

impl Lowering<'_, '_> {
    pub(super) fn evaluate(&mut self, expression: &Expression) -> Value {
        match expression {
            Expression::Number(number) => constant(*number),
            Expression::Place(place) => Value::Ready(Source::At(self.place(place))),
            Expression::Not(operand) => match self.evaluate(operand) {
                Value::Ready(Source::Constant(number)) => constant((number == 0).into()),
                Value::InFlags(condition) => Value::InFlags(negated(condition)),
                value => Value::Pending(
                    Operation::LogicalNot,
                    self.in_register(value),
                    Source::Constant(0),
                ),
            },
            Expression::Negate(operand) => {
                let operand = self.source(operand);
                self.arithmetic(Operation::Subtract, Source::Constant(0), operand)
            }
            Expression::Chain(chain) => self.chain(chain),
        }
    }

    fn chain(&mut self, chain: &Chain<Operator, Expression>) -> Value {
        let mut value = self.evaluate(&chain.first);
        for link in &chain.rest {
            let (left, right) = (self.settle(value), self.source(&link.operand));
            if let (Operator::Arithmetic(Operation::Divide), Source::Constant(0)) =
                (link.operator, right)
            {
                self.warn(
                    link.span,
                    "this divides by zero".to_owned(),
                    "the machine will stop here with a fault",
                );
            }
            value = match link.operator {
                Operator::Arithmetic(operation) => self.arithmetic(operation, left, right),
                Operator::Comparison(condition) => self.comparison(condition, left, right),
            };
        }
        value
    }

    fn arithmetic(&mut self, operation: Operation, left: Source, right: Source) -> Value {
        use Operation::{Add, And, LogicalAnd, LogicalOr, Multiply, Or};
        if let (Source::Constant(a), Source::Constant(b)) = (left, right)
            && let Some((result, _)) = operation.apply(a, b)
        {
            return constant(result);
        }
        let commutes = matches!(
            operation,
            Add | Multiply | And | Or | LogicalAnd | LogicalOr
        );
        let (left, right) = if commutes && is_better_swapped(left, right) {
            (right, left)
        } else {
            (left, right)
        };
        Value::Pending(operation, self.in_register(Value::Ready(left)), right)
    }

    fn comparison(&mut self, condition: Condition, left: Source, right: Source) -> Value {
        if let (Source::Constant(a), Source::Constant(b)) = (left, right)
            && let Some((_, flags)) = Operation::Subtract.apply(a, b)
        {
            return constant(condition.holds(flags).into());
        }
        let (condition, left, right) = if is_better_swapped(left, right) {
            (mirrored(condition), right, left)
        } else {
            (condition, left, right)
        };
        let difference = self.arithmetic(Operation::Subtract, left, right);
        self.assign(NOWHERE, difference);
        Value::InFlags(condition)
    }

    /// Sets the flags so that the condition it returns holds if `expression` is not 0.
    pub(super) fn test(&mut self, expression: &Expression) -> Condition {
        let value = match self.evaluate(expression) {
            Value::InFlags(condition) => return condition,
            Value::Ready(Source::Constant(0)) => return Condition::Never,
            Value::Ready(Source::Constant(_)) => return Condition::Always,
            Value::Ready(Source::At(at)) if !at.indirect => {
                Value::Pending(Operation::And, at.register, Source::At(at))
            }
            value => value,
        };
        self.assign(NOWHERE, value);
        Condition::NotEqual
    }

    pub(super) fn place(&mut self, place: &Place) -> Operand<Virtual> {
        let (array, index, span) = match place {
            Place::Scalar(variable) => return Operand::direct(Virtual::of(*variable)),
            Place::Element { array, index, span } => (*array, self.source(index), *span),
        };
        let length = self.code.variables[array].kind.words();
        if let Source::Constant(index) = index
            && !usize::try_from(index).is_ok_and(|index| index < length)
        {
            let hint = format!("its indexes go from 0 to {}", length - 1);
            self.warn(span, format!("index {index} is outside the array"), &hint);
        }
        let pointer = self.code.new_register(Role::Temporary);
        let address = Symbol::Data(Virtual::of(array));
        self.emit(Instruction::Unary {
            operation: Unary::MoveAddress,
            register: pointer,
            address,
        });
        if !matches!(index, Source::Constant(0)) {
            self.assign(
                Operand::direct(pointer),
                Value::Pending(Operation::Add, pointer, index),
            );
        }
        Operand::indirect(pointer)
    }

    pub(super) fn assign(&mut self, dest: Operand<Virtual>, value: Value) {
        let instruction = match value {
            Value::Ready(source) => {
                return self.assign(dest, Value::Pending(Operation::Add, Virtual::ZERO, source));
            }
            Value::Pending(operation, first, Source::At(second)) => {
                Instruction::ternary(operation, dest, first, second)
            }
            Value::Pending(operation, source, Source::Constant(immediate)) if !dest.indirect => {
                Instruction::Binary {
                    operation,
                    dest: dest.register,
                    source,
                    immediate,
                }
            }
            Value::InFlags(condition) if !dest.indirect => {
                Instruction::unary(Unary::Set(condition), dest.register)
            }
            // Only a ternary instruction can write to memory.
            Value::Pending(Operation::Add, first, Source::Constant(0)) => {
                Instruction::ternary(Operation::Add, dest, first, NOWHERE)
            }
            _ => Instruction::ternary(
                Operation::Add,
                dest,
                Virtual::ZERO,
                Operand::direct(self.in_register(value)),
            ),
        };
        self.emit(instruction);
    }

    pub(super) fn in_register(&mut self, value: Value) -> Virtual {
        match value {
            Value::Ready(Source::Constant(0)) => Virtual::ZERO,
            Value::Ready(Source::At(Operand {
                register,
                indirect: false,
            })) => register,
            _ => {
                let temporary = self.code.new_register(Role::Temporary);
                self.assign(Operand::direct(temporary), value);
                temporary
            }
        }
    }

    fn settle(&mut self, value: Value) -> Source {
        if let Value::Ready(source) = value {
            source
        } else {
            Source::At(Operand::direct(self.in_register(value)))
        }
    }

    fn source(&mut self, expression: &Expression) -> Source {
        let value = self.evaluate(expression);
        self.settle(value)
    }

    fn warn(&mut self, span: Span, message: String, hint: &str) {
        self.report
            .push(Diagnostic::warning(span, message).hint(hint));
    }
}

/// The first source must be a register, and putting anything else in one costs instructions.
fn is_better_swapped(left: Source, right: Source) -> bool {
    let cost = |source| match source {
        Source::At(operand) => u8::from(operand.indirect),
        Source::Constant(0) => 0,
        Source::Constant(_) => 1,
    };
    cost(left) > cost(right)
}

pub fn negated(condition: Condition) -> Condition {
    use Condition::{Always, Equal, Greater, GreaterOrEqual, Less, LessOrEqual, Never, NotEqual};
    partner(
        condition,
        &[
            (Always, Never),
            (Equal, NotEqual),
            (Less, GreaterOrEqual),
            (Greater, LessOrEqual),
        ],
    )
}

/// The same comparison with its operands exchanged.
fn mirrored(condition: Condition) -> Condition {
    use Condition::{Greater, GreaterOrEqual, Less, LessOrEqual};
    partner(condition, &[(Less, Greater), (LessOrEqual, GreaterOrEqual)])
}

fn partner(condition: Condition, pairs: &[(Condition, Condition)]) -> Condition {
    let mut both_ways = pairs.iter().flat_map(|&(a, b)| [(a, b), (b, a)]);
    both_ways
        .find(|&(one, _)| one == condition)
        .map_or(condition, |(_, other)| other)
}
