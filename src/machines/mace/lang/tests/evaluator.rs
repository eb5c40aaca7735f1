//! What a program should do, worked out from its tree with arithmetic of its own.

use super::super::ast::{
    Action, Expression, Guarded, Operator, Place, Position, Statement, VariableKind,
};
use super::super::parser::parse;
use crate::machine::{Address, Console, Effects, Location, Machine, Program, Setup, Space};
use crate::machines::mace::isa::{Condition, Operation};
use crate::source::{LineNumber, Report};

pub struct Evaluation {
    pub output: String,
    /// Each statement and test that ran, with the value of each variable (an array's first) before it.
    pub visits: Vec<(LineNumber, Vec<i32>)>,
    /// The words of each variable.
    memory: Vec<Vec<i32>>,
    input: Vec<i32>,
}

struct Returned;

pub fn evaluate(text: &str, input: &str) -> Evaluation {
    let tree = parse(text, &mut Report::default());
    let words = |kind| match kind {
        VariableKind::Scalar { initial } => vec![initial],
        VariableKind::Array { length } => vec![0; length],
    };
    let memory = tree
        .variables
        .iter()
        .map(|variable| words(variable.kind))
        .collect();
    let input = input
        .split_whitespace()
        .rev()
        .map(|word| word.parse().unwrap())
        .collect();
    let mut evaluation = Evaluation {
        output: String::new(),
        visits: Vec::new(),
        memory,
        input,
    };
    let _ = evaluation.run(&tree.statements);
    evaluation
}

impl Evaluation {
    pub fn values(&self) -> Vec<i32> {
        self.memory.iter().map(|words| words[0]).collect()
    }

    fn visit(&mut self, position: Position) {
        self.visits.push((position.line, self.values()));
    }

    fn passes(&mut self, guarded: &Guarded) -> bool {
        self.visit(guarded.position);
        self.value(&guarded.condition) != 0
    }

    fn run(&mut self, statements: &[Statement]) -> Result<(), Returned> {
        for statement in statements {
            match statement {
                Statement::Simple(position, action) => {
                    self.visit(*position);
                    match action {
                        Action::Assign(place, value) => *self.word(place) = self.value(value),
                        Action::Read(variable) => {
                            self.output += "int value? >";
                            self.memory[*variable][0] = self.input.pop().unwrap();
                        }
                        Action::Write(value) => {
                            let value = self.value(value);
                            self.output += &format!("{value}\n");
                        }
                        Action::Return => return Err(Returned),
                    }
                }
                Statement::If { arms, otherwise } => {
                    let chosen = arms.iter().find(|arm| self.passes(arm));
                    self.run(chosen.map_or(otherwise, |arm| &arm.body))?;
                }
                Statement::While(guarded) | Statement::DoWhile(guarded) => {
                    if let Statement::DoWhile(_) = statement {
                        self.run(&guarded.body)?;
                    }
                    while self.passes(guarded) {
                        self.run(&guarded.body)?;
                    }
                }
            }
        }
        Ok(())
    }

    fn word(&mut self, place: &Place) -> &mut i32 {
        let (variable, index) = match place {
            Place::Scalar(variable) => (*variable, 0),
            Place::Element { array, index, .. } => (*array, self.value(index)),
        };
        &mut self.memory[variable][index as usize]
    }

    fn value(&mut self, expression: &Expression) -> i32 {
        match expression {
            Expression::Number(number) => *number,
            Expression::Place(place) => *self.word(place),
            Expression::Not(operand) => (self.value(operand) == 0).into(),
            Expression::Negate(operand) => self.value(operand).wrapping_neg(),
            Expression::Chain(chain) => {
                let first = self.value(&chain.first);
                chain.rest.iter().fold(first, |left, link| {
                    operate(link.operator, left, self.value(&link.operand))
                })
            }
        }
    }
}

pub fn operate(operator: Operator, a: i32, b: i32) -> i32 {
    use Operator::{Arithmetic, Comparison};
    match operator {
        Arithmetic(Operation::Add) => a.wrapping_add(b),
        Arithmetic(Operation::Subtract) => a.wrapping_sub(b),
        Arithmetic(Operation::Multiply) => a.wrapping_mul(b),
        Arithmetic(Operation::Divide) => a.wrapping_div(b),
        Arithmetic(Operation::ShiftLeft) => a.unbounded_shl(b.max(0) as u32),
        Arithmetic(Operation::ShiftRight) => a.unbounded_shr(b.max(0) as u32),
        Arithmetic(Operation::And) => a & b,
        Arithmetic(Operation::Or) => a | b,
        Arithmetic(Operation::LogicalAnd) => (a != 0 && b != 0).into(),
        Arithmetic(Operation::LogicalOr) => (a != 0 || b != 0).into(),
        Comparison(Condition::Less) => (a < b).into(),
        Comparison(Condition::Greater) => (a > b).into(),
        Comparison(Condition::LessOrEqual) => (a <= b).into(),
        Comparison(Condition::GreaterOrEqual) => (a >= b).into(),
        Comparison(Condition::Equal) => (a == b).into(),
        Comparison(Condition::NotEqual) => (a != b).into(),
        _ => unreachable!("LanCE has no such operator"),
    }
}

fn read(machine: &dyn Machine, location: Location) -> i32 {
    match location {
        Location::Register(id) => machine.register(id) as i32,
        Location::Memory(address) => machine.peek(Space::Data, address).unwrap() as i32,
        Location::Constant(number) => number as i32,
        Location::Relative { .. } => unreachable!("LanCE has no frames"),
    }
}

/// Steps through `program`. Its stops must be the evaluator's visits, where every home must give the value
/// before the statement; between stops, the value before or after. Returns how many times a variable had no
/// home at a stop.
pub fn check_debug_info(program: &Program, expected: &Evaluation, input: &str) -> usize {
    let listing = program.debug.source.as_ref().unwrap();
    let stops: Vec<Address> = listing.stops().collect();
    let (mut machine, mut console) = (
        program.boot(&Setup::default()),
        Console::with_input(input.as_bytes()),
    );
    let last_values = expected.values();
    let values_at = |visit: usize| {
        expected
            .visits
            .get(visit)
            .map_or(&last_values, |(_, values)| values)
    };
    let (mut visited, mut homeless) = (0_usize, 0);
    loop {
        let pc = machine.pc();
        let is_stop = stops.contains(&pc) && !machine.is_halted();
        let possible = match is_stop || machine.is_halted() {
            true => [values_at(visited); 2],
            false => [values_at(visited.saturating_sub(1)), values_at(visited)],
        };
        if let Some(line) = listing.line_at(pc).filter(|_| is_stop) {
            assert_eq!(
                Some(line),
                expected.visits.get(visited).map(|visit| visit.0),
                "at {pc} in\n{}",
                listing.text
            );
            visited += 1;
        }
        for (index, variable) in program.debug.variables.iter().enumerate() {
            let mut homes = variable
                .homes
                .iter()
                .filter(|home| home.addresses.contains(&pc))
                .peekable();
            homeless += usize::from(is_stop && homes.peek().is_none());
            for home in homes {
                let is_right = possible
                    .iter()
                    .any(|values| values[index] == read(&*machine, home.location));
                assert!(
                    is_right,
                    "{} at {pc} in\n{}",
                    variable.name,
                    program.debug.assembly.as_ref().unwrap().text
                );
            }
        }
        if machine.is_halted() {
            assert_eq!(visited, expected.visits.len());
            return homeless;
        }
        let _ = machine.step(&mut console, &mut Effects::default());
    }
}
