//! Translates a program as ACSE's parser does: each result gets a new temporary, and a `while` has
//! its test at the top.

use crate::lance::edition::Edition;
use crate::lance::ir::{Code, Label, Role, Step, TargetInstruction, Virtual};
use crate::lance::lower::Select;
use crate::lance::parse::parse;
use crate::lance::testing::operate;
use crate::lance::tree::{Action, Expression, Guarded, Operator, Place, Statement, VariableId};
use crate::machines::mace::isa::{Condition, Operand, Operation, Unary};
use crate::machines::mace::lang::generate::operators::{condition_for, operation_for};
use crate::machines::mace::lang::target::{
    CAPACITY, Instruction, binary, jump_if, ternary, unary, unary_on_data,
};
use crate::machines::mace::lang::tests::SHIFTS;
use crate::source::{LineNumber, Report};

pub fn translate(source: &str) -> Code<Instruction> {
    let tree = parse(source, Edition::Acse1, CAPACITY, &mut Report::default());
    let mut translator = Translator {
        code: Code::new(tree.variables),
        label_steps: Vec::new(),
        line: 0,
    };
    translator.statements(&tree.statements);
    translator.line = source.lines().count() as LineNumber + 1;
    translator.emit(Instruction::halt());
    translator.attach_labels();
    translator.code
}

#[derive(Clone, Copy)]
enum Value {
    Constant(i32),
    In(Virtual),
}

struct Translator {
    code: Code<Instruction>,
    /// For each label, the index of the step that it stands before.
    label_steps: Vec<usize>,
    line: LineNumber,
}

impl Translator {
    fn emit(&mut self, instruction: Instruction) {
        let step = Step::plain(instruction, Some(self.line));
        self.code.steps.push(step);
    }

    fn new_label(&mut self) -> Label {
        self.label_steps.push(self.code.steps.len());
        Label(self.label_steps.len() - 1)
    }

    fn move_label_here(&mut self, label: Label) {
        self.label_steps[label.0] = self.code.steps.len();
    }

    /// Labels each step that is jumped to with its own index.
    fn attach_labels(&mut self) {
        let steps = &mut self.code.steps;
        for index in 0..steps.len() {
            let instruction = steps[index].instruction;
            if let Some(label) = instruction.exit().label() {
                let destination = self.label_steps[label.0];
                steps[destination].label = Some(Label(destination));
                steps[index].instruction = instruction.redirected(Label(destination));
            }
        }
    }

    fn statements(&mut self, statements: &[Statement]) {
        for statement in statements {
            let top = self.new_label();
            let end = self.new_label();
            match statement {
                Statement::Simple(position, action) => {
                    self.line = position.line;
                    self.action(action);
                }
                Statement::If { arms, otherwise } => self.conditional(arms, otherwise, end),
                Statement::While(guarded) => {
                    self.branch(guarded, Condition::Equal, end);
                    self.statements(&guarded.body);
                    self.emit(Instruction::jump(top));
                }
                Statement::DoWhile(guarded) => {
                    self.statements(&guarded.body);
                    self.branch(guarded, Condition::NotEqual, top);
                }
            }
            self.move_label_here(end);
        }
    }

    fn conditional(&mut self, arms: &[Guarded], otherwise: &[Statement], end: Label) {
        for (index, arm) in arms.iter().enumerate() {
            let next = self.new_label();
            self.branch(arm, Condition::Equal, next);
            self.statements(&arm.body);
            if index + 1 < arms.len() || !otherwise.is_empty() {
                self.emit(Instruction::jump(end));
            }
            self.move_label_here(next);
        }
        self.statements(otherwise);
    }

    /// Jumps if the value of the condition compares with 0 as `against_zero` says.
    fn branch(&mut self, guarded: &Guarded, against_zero: Condition, label: Label) {
        self.line = guarded.position.line;
        let value = self.value(&guarded.condition);
        // Either way there is one instruction, which sets the flags.
        if let Value::In(register) = value {
            self.compute_into(register, Operation::And, register, value);
        } else {
            self.register_with(value);
        }
        self.emit(jump_if(against_zero, label));
    }

    fn action(&mut self, action: &Action) {
        match action {
            Action::Assign(Place::Scalar(variable), expression) => {
                let value = self.value(expression);
                self.compute_into(Virtual::of(*variable), Operation::Add, Virtual::ZERO, value);
            }
            Action::Assign(Place::Element { array, index, .. }, expression) => {
                let index = self.value(index);
                let value = self.value(expression);
                let element = self.element(*array, index);
                let source = Operand::direct(self.register_with(value));
                self.emit(ternary(Operation::Add, element, Virtual::ZERO, source));
            }
            Action::Read(variable) => self.emit(unary(Unary::Read, Virtual::of(*variable))),
            Action::Write(expression) => {
                let value = self.value(expression);
                let register = self.register_with(value);
                self.emit(unary(Unary::Write, register));
            }
            Action::Return => self.emit(Instruction::halt()),
        }
    }

    fn value(&mut self, expression: &Expression) -> Value {
        match expression {
            Expression::Number(number) => Value::Constant(*number),
            Expression::Place(Place::Scalar(variable)) => Value::In(Virtual::of(*variable)),
            Expression::Place(Place::Element { array, index, .. }) => {
                let index = self.value(index);
                let element = self.element(*array, index);
                let temporary = self.code.new_register(Role::Temporary);
                let dest = Operand::direct(temporary);
                self.emit(ternary(Operation::Add, dest, Virtual::ZERO, element));
                Value::In(temporary)
            }
            Expression::Not(operand) => match self.value(operand) {
                Value::Constant(number) => Value::Constant(i32::from(number == 0)),
                Value::In(register) => {
                    Value::In(self.compute(Operation::LogicalNot, register, Value::Constant(0)))
                }
            },
            Expression::Negate(operand) => match self.value(operand) {
                Value::Constant(number) => Value::Constant(number.wrapping_neg()),
                value => Value::In(self.compute(Operation::Subtract, Virtual::ZERO, value)),
            },
            Expression::Chain(chain) => {
                let mut value = self.value(&chain.first);
                for link in &chain.rest {
                    let right = self.value(&link.operand);
                    value = self.operation(link.operator, value, right);
                }
                value
            }
        }
    }

    fn operation(&mut self, operator: Operator, left: Value, right: Value) -> Value {
        if let Value::Constant(left_number) = left {
            if let Value::Constant(right_number) = right {
                return Value::Constant(operate(operator, left_number, right_number, SHIFTS));
            }
            // Only the second operand can be an immediate.
            if let Some(mirrored) = mirrored(operator) {
                return self.operation(mirrored, right, left);
            }
        }

        let first = self.register_with(left);
        match operator {
            Operator::Arithmetic(arithmetic) => {
                Value::In(self.compute(operation_for(arithmetic), first, right))
            }
            Operator::Comparison(comparison) => {
                let result = self.compute(Operation::Subtract, first, right);
                self.emit(unary(Unary::Set(condition_for(comparison)), result));
                Value::In(result)
            }
        }
    }

    fn element(&mut self, array: VariableId, index: Value) -> Operand<Virtual> {
        let pointer = self.code.new_register(Role::Temporary);
        let point_to_start = unary_on_data(Unary::MoveAddress, pointer, Virtual::of(array));
        self.emit(point_to_start);
        if !matches!(index, Value::Constant(0)) {
            self.compute_into(pointer, Operation::Add, pointer, index);
        }
        Operand::indirect(pointer)
    }

    fn register_with(&mut self, value: Value) -> Virtual {
        match value {
            Value::In(register) => register,
            Value::Constant(_) => self.compute(Operation::Add, Virtual::ZERO, value),
        }
    }

    /// Into a new temporary.
    fn compute(&mut self, operation: Operation, first: Virtual, second: Value) -> Virtual {
        let dest = self.code.new_register(Role::Temporary);
        self.compute_into(dest, operation, first, second);
        dest
    }

    fn compute_into(&mut self, dest: Virtual, operation: Operation, first: Virtual, second: Value) {
        let instruction = match second {
            Value::Constant(immediate) => binary(operation, dest, first, immediate),
            Value::In(register) => {
                let second = Operand::direct(register);
                ternary(operation, Operand::direct(dest), first, second)
            }
        };
        self.emit(instruction);
    }
}

/// The operator that gives the same result with its operands exchanged, if there is one.
fn mirrored(operator: Operator) -> Option<Operator> {
    match operator {
        Operator::Arithmetic(arithmetic) if arithmetic.commutes() => Some(operator),
        Operator::Arithmetic(_) => None,
        Operator::Comparison(comparison) => Some(Operator::Comparison(comparison.mirrored())),
    }
}
