//! What a program should do, worked out from its tree. The arithmetic is written afresh here, so
//! that a mistake in a compiler or a machine is not repeated in what it is checked against.

use crate::lance::capacity::Capacity;
use crate::lance::edition::Edition;
use crate::lance::parse::parse;
use crate::lance::tree::{
    Action, Arithmetic, Comparison, Expression, Guarded, Operator, Place, Position, Statement,
    VariableKind,
};
use crate::source::{LineNumber, Report};
use std::collections::VecDeque;

/// Targets differ in what a shift does whose count is negative, or above 31.
#[derive(Clone, Copy)]
pub struct Shifts {
    pub left: fn(value: i32, count: i32) -> i32,
    pub right: fn(value: i32, count: i32) -> i32,
}

pub struct Evaluation {
    pub output: String,
    /// Each statement and test that ran.
    pub visits: Vec<Visit>,
    pub final_values: Vec<i32>,
}

pub struct Visit {
    pub line: LineNumber,
    /// The value of each variable beforehand. For an array, that of its first element.
    pub values: Vec<i32>,
}

/// The program must be correct, and must halt without a fault.
pub fn evaluate(text: &str, input: &str, shifts: Shifts) -> Evaluation {
    let unlimited = Capacity::Shared { words: usize::MAX };
    let tree = parse(text, Edition::Acse2, unlimited, &mut Report::default());
    let mut memory = Vec::new();
    for variable in &tree.variables {
        match variable.kind {
            VariableKind::Scalar { initial } => memory.push(vec![initial]),
            VariableKind::Array { length } => memory.push(vec![0; length]),
        }
    }

    let numbers = input.split_whitespace().map(|word| word.parse().unwrap());
    let mut evaluator = Evaluator {
        shifts,
        memory,
        input: numbers.collect(),
        output: String::new(),
        visits: Vec::new(),
    };
    // A `return` is as good an end as running out of statements.
    let _ = evaluator.run(&tree.statements);
    Evaluation {
        final_values: evaluator.values(),
        output: evaluator.output,
        visits: evaluator.visits,
    }
}

/// Travels like an error, so that `?` leaves every statement that a `return` is inside.
struct Returned;

struct Evaluator {
    shifts: Shifts,
    /// The words of each variable.
    memory: Vec<Vec<i32>>,
    input: VecDeque<i32>,
    output: String,
    visits: Vec<Visit>,
}

impl Evaluator {
    fn values(&self) -> Vec<i32> {
        self.memory.iter().map(|words| words[0]).collect()
    }

    fn visit(&mut self, position: Position) {
        self.visits.push(Visit {
            line: position.line,
            values: self.values(),
        });
    }

    fn run(&mut self, statements: &[Statement]) -> Result<(), Returned> {
        for statement in statements {
            match statement {
                Statement::Simple(position, action) => {
                    self.visit(*position);
                    self.act(action)?;
                }
                Statement::If { arms, otherwise } => self.choose(arms, otherwise)?,
                Statement::While(guarded) => self.repeat(guarded)?,
                Statement::DoWhile(guarded) => {
                    self.run(&guarded.body)?;
                    self.repeat(guarded)?;
                }
            }
        }
        Ok(())
    }

    fn act(&mut self, action: &Action) -> Result<(), Returned> {
        match action {
            Action::Assign(place, expression) => {
                let value = self.value(expression);
                *self.word(place) = value;
            }
            Action::Read(variable) => {
                self.output += "int value? >";
                self.memory[*variable][0] = self.input.pop_front().unwrap();
            }
            Action::Write(expression) => {
                let value = self.value(expression);
                self.output += &format!("{value}\n");
            }
            Action::Return => return Err(Returned),
        }
        Ok(())
    }

    fn choose(&mut self, arms: &[Guarded], otherwise: &[Statement]) -> Result<(), Returned> {
        for arm in arms {
            if self.test(arm) {
                return self.run(&arm.body);
            }
        }
        self.run(otherwise)
    }

    fn repeat(&mut self, guarded: &Guarded) -> Result<(), Returned> {
        while self.test(guarded) {
            self.run(&guarded.body)?;
        }
        Ok(())
    }

    fn test(&mut self, guarded: &Guarded) -> bool {
        self.visit(guarded.position);
        self.value(&guarded.condition) != 0
    }

    fn word(&mut self, place: &Place) -> &mut i32 {
        match place {
            Place::Scalar(variable) => &mut self.memory[*variable][0],
            Place::Element { array, index, .. } => {
                let index = self.value(index) as usize;
                &mut self.memory[*array][index]
            }
        }
    }

    fn value(&mut self, expression: &Expression) -> i32 {
        match expression {
            Expression::Number(number) => *number,
            Expression::Place(place) => *self.word(place),
            Expression::Not(operand) => i32::from(self.value(operand) == 0),
            Expression::Negate(operand) => self.value(operand).wrapping_neg(),
            Expression::Chain(chain) => {
                let mut value = self.value(&chain.first);
                for link in &chain.rest {
                    let right = self.value(&link.operand);
                    value = operate(link.operator, value, right, self.shifts);
                }
                value
            }
        }
    }
}

pub fn operate(operator: Operator, left: i32, right: i32, shifts: Shifts) -> i32 {
    match operator {
        Operator::Arithmetic(arithmetic) => calculate(arithmetic, left, right, shifts),
        Operator::Comparison(comparison) => i32::from(holds(comparison, left, right)),
    }
}

fn calculate(arithmetic: Arithmetic, left: i32, right: i32, shifts: Shifts) -> i32 {
    match arithmetic {
        Arithmetic::Add => left.wrapping_add(right),
        Arithmetic::Subtract => left.wrapping_sub(right),
        Arithmetic::Multiply => left.wrapping_mul(right),
        Arithmetic::Divide => left.wrapping_div(right),
        Arithmetic::Remainder => left.wrapping_rem(right),
        Arithmetic::ShiftLeft => (shifts.left)(left, right),
        Arithmetic::ShiftRight => (shifts.right)(left, right),
        Arithmetic::BitwiseAnd => left & right,
        Arithmetic::BitwiseOr => left | right,
        Arithmetic::BitwiseXor => left ^ right,
        Arithmetic::LogicalAnd => i32::from(left != 0 && right != 0),
        Arithmetic::LogicalOr => i32::from(left != 0 || right != 0),
    }
}

fn holds(comparison: Comparison, left: i32, right: i32) -> bool {
    match comparison {
        Comparison::Equal => left == right,
        Comparison::NotEqual => left != right,
        Comparison::Less => left < right,
        Comparison::LessOrEqual => left <= right,
        Comparison::Greater => left > right,
        Comparison::GreaterOrEqual => left >= right,
    }
}
