//! A model of the code that ACSE makes, with its line marks: a yardstick for our compiler's instruction
//! counts, and input for `adopt`. It never spills, and where it is in doubt it makes the shorter code.

use super::super::ast::{Action, Expression, Operator, Place, Statement, VariableKind};
use super::super::ir::{Code, Instruction, Label, Role, Step, Symbol, Virtual};
use super::super::{cfg, immediates, parser};
use super::evaluator::operate;
use crate::machines::mace::isa::{Condition, Operand, Operation, Register, Unary};
use crate::source::{LineNumber, Report};
use std::collections::hash_map::{Entry, HashMap};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Registers {
    /// As in ACSE: a variable has one register from its first mention to its last.
    PerVariable,
    /// Fits more programs, in as many instructions as ACSE takes if it need not spill.
    PerBlock,
}

#[derive(Clone, Copy)]
enum Value {
    Constant(i32),
    In(Virtual),
}

struct Model<'a> {
    code: Code<'a>,
    /// The step that each label stands before.
    labels: Vec<usize>,
    line: LineNumber,
}

/// `None` if ACSE would spill.
pub fn assembly(source: &str, registers: Registers) -> Option<String> {
    let tree = parser::parse(source, &mut Report::default());
    let mut model = Model {
        code: Code::new(tree.variables),
        labels: Vec::new(),
        line: 0,
    };
    model.statements(&tree.statements);
    model.line = source.lines().count() as LineNumber + 1;
    model.emit(Instruction::unary(Unary::Halt, Virtual::ZERO));
    let Model {
        mut code, labels, ..
    } = model;
    for index in 0..code.steps.len() {
        if let Instruction::Jump {
            target: Symbol::Label(label),
            ..
        } = &mut code.steps[index].instruction
        {
            let target = labels[label.0];
            *label = Label(target);
            code.steps[target].label = Some(Label(target));
        }
    }
    print(&with_loads_and_stores(immediates::split(code), registers))
}

fn with_loads_and_stores(mut code: Code, registers: Registers) -> Code {
    let steps = std::mem::take(&mut code.steps);
    for block in cfg::blocks(&steps) {
        let (block, mut holders) = (&steps[block.steps], HashMap::new());
        for (index, step) in block.iter().enumerate() {
            let (mut loads, mut stores) = (Vec::new(), Vec::new());
            let mut variables: Vec<_> = step
                .instruction
                .mentions()
                .filter(|&it| code.is_variable(it))
                .collect();
            variables.sort();
            variables.dedup();
            for variable in variables {
                let is_first = !holders.contains_key(&variable);
                let new = || {
                    if registers == Registers::PerBlock {
                        code.new_register(Role::Temporary)
                    } else {
                        variable
                    }
                };
                let (register, address) = (
                    *holders.entry(variable).or_insert_with(new),
                    Symbol::Data(variable),
                );
                if is_first && step.instruction.uses().any(|used| used == variable) {
                    loads.push(Instruction::Unary {
                        operation: Unary::Load,
                        register,
                        address,
                    });
                }
                if !block[index + 1..]
                    .iter()
                    .any(|later| later.instruction.mentions().any(|it| it == variable))
                {
                    stores.push(Instruction::Unary {
                        operation: Unary::Store,
                        register,
                        address,
                    });
                }
            }
            let renamed = step.instruction.map(
                |it| holders.get(&it).copied().unwrap_or(it),
                |symbol| symbol,
            );
            code.steps
                .extend(step.replaced_by([loads, vec![renamed], stores].concat()));
        }
    }
    code
}

fn print(code: &Code) -> Option<String> {
    let mut text = ".data\n".to_owned();
    for variable in &code.variables {
        text += &match variable.kind {
            VariableKind::Scalar { initial } => format!("_{}: .WORD {initial}\n", variable.name),
            VariableKind::Array { length } => format!("_{}: .SPACE {length}\n", variable.name),
        };
    }
    text += ".text\n";
    let mentions = code
        .steps
        .iter()
        .enumerate()
        .flat_map(|(at, step)| step.instruction.mentions().map(move |it| (it, at)));
    let ends: HashMap<_, _> = mentions.collect();
    let mut given = HashMap::from([(Virtual::ZERO, Register::ZERO)]);
    let (mut busy_until, mut marked) = ([None; 29], None);
    for (at, step) in code.steps.iter().enumerate() {
        for register in step.instruction.mentions() {
            if let Entry::Vacant(entry) = given.entry(register) {
                let free = (1..29).find(|&number| busy_until[number].is_none_or(|end| end < at))?;
                busy_until[free] = Some(ends[&register]);
                entry.insert(Register(free as u8));
            }
        }
        text.extend(step.label.map(|label| format!("L{}: ", label.0)));
        text += &step
            .instruction
            .map(
                |register| given[&register],
                |symbol| code.symbol_name(symbol),
            )
            .to_string();
        let is_load = matches!(
            step.instruction,
            Instruction::Unary {
                operation: Unary::Load,
                ..
            }
        );
        if !is_load && std::mem::replace(&mut marked, step.line) != step.line {
            text += &format!(" /* line {} */", step.line?);
        }
        text.push('\n');
    }
    Some(text)
}

impl Model<'_> {
    fn emit(&mut self, instruction: Instruction) {
        self.code.steps.push(Step {
            instruction,
            label: None,
            line: Some(self.line),
            is_stop: false,
            depth: 0,
        });
    }

    fn label(&mut self) -> Label {
        self.labels.push(self.code.steps.len());
        Label(self.labels.len() - 1)
    }

    fn operate(
        &mut self,
        operation: Operation,
        dest: Virtual,
        first: Virtual,
        second: Value,
    ) -> Virtual {
        self.emit(match second {
            Value::Constant(immediate) => Instruction::Binary {
                operation,
                dest,
                source: first,
                immediate,
            },
            Value::In(second) => Instruction::ternary(
                operation,
                Operand::direct(dest),
                first,
                Operand::direct(second),
            ),
        });
        dest
    }

    fn compute(&mut self, operation: Operation, first: Virtual, second: Value) -> Virtual {
        let dest = self.code.new_register(Role::Temporary);
        self.operate(operation, dest, first, second)
    }

    fn register(&mut self, value: Value) -> Virtual {
        if let Value::In(register) = value {
            register
        } else {
            self.compute(Operation::Add, Virtual::ZERO, value)
        }
    }

    fn address(&mut self, array: usize, index: Value) -> Operand<Virtual> {
        let (register, address) = (
            self.code.new_register(Role::Temporary),
            Symbol::Data(Virtual::of(array)),
        );
        self.emit(Instruction::Unary {
            operation: Unary::MoveAddress,
            register,
            address,
        });
        if !matches!(index, Value::Constant(0)) {
            self.operate(Operation::Add, register, register, index);
        }
        Operand::indirect(register)
    }

    fn binary(&mut self, operator: Operator, left: Value, right: Value) -> Value {
        use Condition::{Greater, GreaterOrEqual, Less, LessOrEqual};
        use Operation::{Divide, ShiftLeft, ShiftRight, Subtract};
        let (operator, first, second) = match (left, right, operator) {
            (Value::Constant(a), Value::Constant(b), _) => {
                return Value::Constant(operate(operator, a, b));
            }
            (Value::In(first), ..) => (operator, first, right),
            (.., Operator::Arithmetic(Subtract | Divide | ShiftLeft | ShiftRight)) => {
                (operator, self.register(left), right)
            }
            (_, Value::In(first), Operator::Comparison(condition)) => {
                let mirrors = [
                    (Less, Greater),
                    (Greater, Less),
                    (LessOrEqual, GreaterOrEqual),
                    (GreaterOrEqual, LessOrEqual),
                ];
                (
                    Operator::Comparison(
                        mirrors
                            .iter()
                            .find(|it| it.0 == condition)
                            .map_or(condition, |it| it.1),
                    ),
                    first,
                    left,
                )
            }
            (_, Value::In(first), _) => (operator, first, left),
        };
        Value::In(match operator {
            Operator::Arithmetic(operation) => self.compute(operation, first, second),
            Operator::Comparison(condition) => {
                let difference = self.compute(Subtract, first, second);
                self.emit(Instruction::unary(Unary::Set(condition), difference));
                difference
            }
        })
    }

    fn value(&mut self, expression: &Expression) -> Value {
        match expression {
            Expression::Number(number) => Value::Constant(*number),
            Expression::Place(Place::Scalar(variable)) => Value::In(Virtual::of(*variable)),
            Expression::Place(Place::Element { array, index, .. }) => {
                let index = self.value(index);
                let (element, dest) = (
                    self.address(*array, index),
                    self.code.new_register(Role::Temporary),
                );
                self.emit(Instruction::ternary(
                    Operation::Add,
                    Operand::direct(dest),
                    Virtual::ZERO,
                    element,
                ));
                Value::In(dest)
            }
            Expression::Not(operand) => match self.value(operand) {
                Value::Constant(number) => Value::Constant((number == 0).into()),
                Value::In(register) => {
                    Value::In(self.compute(Operation::LogicalNot, register, Value::Constant(0)))
                }
            },
            Expression::Negate(operand) => match self.value(operand) {
                Value::Constant(number) => Value::Constant(number.wrapping_neg()),
                value => Value::In(self.compute(Operation::Subtract, Virtual::ZERO, value)),
            },
            Expression::Chain(chain) => {
                chain
                    .rest
                    .iter()
                    .fold(self.value(&chain.first), |left, link| {
                        let right = self.value(&link.operand);
                        self.binary(link.operator, left, right)
                    })
            }
        }
    }

    fn branch(&mut self, line: LineNumber, test: &Expression, condition: Condition, label: Label) {
        self.line = line;
        match self.value(test) {
            Value::In(register) => {
                self.operate(Operation::And, register, register, Value::In(register))
            }
            constant => self.register(constant),
        };
        self.emit(Instruction::jump(condition, label));
    }

    fn action(&mut self, action: &Action) {
        match action {
            Action::Assign(Place::Scalar(variable), value) => {
                let value = self.value(value);
                self.operate(Operation::Add, Virtual::of(*variable), Virtual::ZERO, value);
            }
            Action::Assign(Place::Element { array, index, .. }, value) => {
                let (index, value) = (self.value(index), self.value(value));
                let (element, value) = (self.address(*array, index), self.register(value));
                self.emit(Instruction::ternary(
                    Operation::Add,
                    element,
                    Virtual::ZERO,
                    Operand::direct(value),
                ));
            }
            Action::Read(variable) => {
                self.emit(Instruction::unary(Unary::Read, Virtual::of(*variable)))
            }
            Action::Write(value) => {
                let value = self.value(value);
                let register = self.register(value);
                self.emit(Instruction::unary(Unary::Write, register));
            }
            Action::Return => self.emit(Instruction::unary(Unary::Halt, Virtual::ZERO)),
        }
    }

    fn statements(&mut self, statements: &[Statement]) {
        for statement in statements {
            let (top, end) = (self.label(), self.label());
            match statement {
                Statement::Simple(position, action) => {
                    self.line = position.line;
                    self.action(action);
                }
                Statement::If { arms, otherwise } => {
                    for (index, arm) in arms.iter().enumerate() {
                        let next = self.label();
                        self.branch(arm.position.line, &arm.condition, Condition::Equal, next);
                        self.statements(&arm.body);
                        if index + 1 < arms.len() || !otherwise.is_empty() {
                            self.emit(Instruction::jump(Condition::Always, end));
                        }
                        self.labels[next.0] = self.code.steps.len();
                    }
                    self.statements(otherwise);
                }
                Statement::While(guarded) => {
                    self.branch(
                        guarded.position.line,
                        &guarded.condition,
                        Condition::Equal,
                        end,
                    );
                    self.statements(&guarded.body);
                    self.emit(Instruction::jump(Condition::Always, top));
                }
                Statement::DoWhile(guarded) => {
                    self.statements(&guarded.body);
                    self.branch(
                        guarded.position.line,
                        &guarded.condition,
                        Condition::NotEqual,
                        top,
                    );
                }
            }
            self.labels[end.0] = self.code.steps.len();
        }
    }
}
