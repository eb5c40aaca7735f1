//! Random statements, one to a line.

use super::maker::{Flow, Maker, Run, Variable};
use super::places::Purpose;
use super::shape::Shape;
use super::term::{ARITHMETIC, Term, evaluate_all, list_of, operate};
use super::world::{StopKind, World};
use crate::source::LineNumber;
use std::rc::Rc;

/// How many variables a block declares, and how many statements follow them.
#[derive(Clone, Copy)]
pub struct Size {
    lets: u8,
    others: u8,
}

impl Size {
    pub const fn new(lets: u8, others: u8) -> Self {
        Self { lets, others }
    }
}

/// The right side of an assignment or a `let`, which may be more than one word.
enum Source {
    Word(Term),
    List(Vec<Term>),
    /// The place of a struct that is copied.
    Struct(Term, Shape),
}

struct Arm {
    line: LineNumber,
    condition: Term,
    body: Run,
}

/// A `for` that counts from 0.
struct CountingLoop {
    line: LineNumber,
    counter: String,
    rounds: u16,
    body: Run,
}

impl Maker {
    pub fn statements(&mut self, size: Size, depth: u8) -> Vec<Run> {
        let mut runs = Vec::new();
        // An inner block uses the same names again, and so shadows the outer ones.
        for number in 0..size.lets {
            runs.push(self.declaration(format!("v{number}")));
        }
        for _ in 0..size.others {
            runs.push(self.statement(depth));
        }
        runs
    }

    fn block(&mut self, depth: u8) -> Run {
        let visible_outside = self.visible.len();
        let size = Size {
            lets: self.random.u8(0..3),
            others: self.random.u8(0..4),
        };
        let mut runs = self.statements(size, depth);
        let is_in_loop = !self.counters.is_empty();
        match self.random.u8(0..12) {
            0 if is_in_loop => runs.push(self.simple("break;", |_| Flow::Break)),
            1 if is_in_loop => runs.push(self.simple("continue;", |_| Flow::Continue)),
            2 if self.result.is_some() => runs.push(self.return_statement()),
            _ => {}
        }
        self.visible.truncate(visible_outside);
        sequence(runs)
    }

    /// A roll of the dice picks its form. The last three have blocks, and so need depth.
    fn statement(&mut self, depth: u8) -> Run {
        let forms = if depth == 0 { 7 } else { 10 };
        match self.random.u8(0..forms) {
            0 => self.call_or_print(),
            1 | 2 => self.print(4),
            3..=6 => self.assignment(),
            7 | 8 => self.if_statement(depth - 1),
            _ => self.for_loop(depth - 1),
        }
    }

    /// A statement on one line, at which a debugger stops before it runs.
    fn simple(&mut self, text: &str, meaning: impl Fn(&mut World) -> Flow + 'static) -> Run {
        let line = self.write(text);
        Rc::new(move |world| {
            world.stop(line, StopKind::Statement);
            meaning(world)
        })
    }

    fn call_or_print(&mut self) -> Run {
        let Some(call) = self.call(None, 2) else {
            return self.print(4);
        };
        self.simple(&format!("{};", call.text), move |world| {
            call.evaluate(world);
            Flow::Onwards
        })
    }

    pub fn print(&mut self, depth: u8) -> Run {
        let value = self.conversion(Shape::Int, depth);
        self.simple(&format!("puti({}); putc(' ');", value.text), move |world| {
            let number = value.evaluate(world).cast_signed();
            world.output += &format!("{number} ");
            Flow::Onwards
        })
    }

    pub fn return_statement(&mut self) -> Run {
        let Some(shape) = self.result else {
            return self.simple("return ;", |_| Flow::Return(0));
        };
        let value = self.value(shape, 3);
        self.simple(&format!("return {};", value.text), move |world| {
            Flow::Return(value.evaluate(world))
        })
    }

    fn source(&mut self, shape: Shape) -> Source {
        match shape {
            Shape::Point | Shape::Record => {
                Source::Struct(self.place(shape, 2, Purpose::Address), shape)
            }
            Shape::Ints => {
                let mut elements = Vec::new();
                for _ in 0..self.random.u8(0..=4) {
                    elements.push(self.value(Shape::Int, 3));
                }
                Source::List(elements)
            }
            _ => Source::Word(self.value(shape, 3)),
        }
    }

    fn declaration(&mut self, name: String) -> Run {
        let shape = if self.one_in(4) {
            self.pick(&Shape::OTHERS)
        } else {
            self.pick(&Shape::SCALARS)
        };
        let mut text = format!("let {name}: {}", shape.name());
        let mut source = None;
        // A pointer will be followed, so it must point somewhere.
        if shape.is_pointer() || (shape != Shape::Records && !self.one_in(4)) {
            let first_value = self.source(shape);
            text += &format!(" = {}", first_value.text());
            source = Some(first_value);
        }
        text += ";";
        self.visible.push(Variable {
            name: name.clone(),
            shape,
        });
        self.simple(&text, move |world| {
            let words = match &source {
                Some(source) => source.evaluate(world),
                None => Vec::new(),
            };
            world.declare(&name, shape, words);
            Flow::Onwards
        })
    }

    fn assignment(&mut self) -> Run {
        let shape = self.pick(&Shape::scalars_and(&[Shape::Point, Shape::Record]));
        let target = self.place(shape, 3, Purpose::Access);
        if shape.is_integer() && self.random.bool() {
            return self.update(target, shape);
        }
        let source = self.source(shape);
        let text = format!("{} = {};", target.text, source.text());
        self.simple(&text, move |world| {
            let start = target.evaluate(world);
            let words = source.evaluate(world);
            for (offset, word) in words.into_iter().enumerate() {
                world.store(start + offset as u16, word);
            }
            Flow::Onwards
        })
    }

    /// `target += …`, and so on.
    fn update(&mut self, target: Term, shape: Shape) -> Run {
        let operator = self.pick(&ARITHMETIC);
        let value = self.right_operand(operator, shape, 3);
        let text = format!("{} {operator}= {};", target.text, value.text);
        self.simple(&text, move |world| {
            let address = target.evaluate(world);
            let old = world.load(address);
            let new = operate(operator, shape, old, value.evaluate(world));
            world.store(address, new);
            Flow::Onwards
        })
    }

    fn if_statement(&mut self, depth: u8) -> Run {
        let mut arms = Vec::new();
        for index in 0..self.random.u8(1..3) {
            let keywords = if index == 0 { "if" } else { "} else if" };
            let condition = self.value(Shape::Bool, 3);
            let line = self.write(&format!("{keywords} {} {{", condition.text));
            let body = self.block(depth);
            arms.push(Arm {
                line,
                condition,
                body,
            });
        }
        let mut otherwise = sequence(Vec::new());
        if self.random.bool() {
            self.write("} else {");
            otherwise = self.block(depth);
        }
        self.write("}");
        Rc::new(move |world| {
            for arm in &arms {
                world.stop(arm.line, StopKind::Condition);
                if arm.condition.evaluate(world) == 1 {
                    return (arm.body)(world);
                }
            }
            otherwise(world)
        })
    }

    fn for_loop(&mut self, depth: u8) -> Run {
        let counter = format!("i{depth}");
        let rounds = self.random.u16(0..4);
        let head = format!("for (let {counter}: int; {counter} < {rounds}; {counter}++) {{");
        let line = self.write(&head);
        self.counters.push(counter.clone());
        let body = self.block(depth);
        self.counters.pop();
        self.write("}");
        let counting = CountingLoop {
            line,
            counter,
            rounds,
            body,
        };
        Rc::new(move |world| {
            let scope = world.open_scope();
            let flow = counting.run(world);
            world.close_scope(scope);
            flow
        })
    }
}

impl Source {
    fn text(&self) -> String {
        match self {
            Self::Word(term) | Self::Struct(term, _) => term.text.clone(),
            Self::List(elements) => format!("[{}]", list_of(elements)),
        }
    }

    fn evaluate(&self, world: &mut World) -> Vec<u16> {
        match self {
            Self::Word(value) => vec![value.evaluate(world)],
            Self::List(elements) => evaluate_all(elements, world),
            Self::Struct(place, shape) => {
                let address = place.evaluate(world);
                world.words(address, *shape)
            }
        }
    }
}

impl CountingLoop {
    /// A debugger stops at the head before the first part, and before each step.
    fn run(&self, world: &mut World) -> Flow {
        world.stop(self.line, StopKind::Statement);
        world.declare(&self.counter, Shape::Int, vec![0]);
        for rounds_done in 1..=self.rounds {
            match (self.body)(world) {
                Flow::Onwards | Flow::Continue => {}
                Flow::Break => break,
                Flow::Return(word) => return Flow::Return(word),
            }
            world.stop(self.line, StopKind::Statement);
            world.store(world.address_of(&self.counter), rounds_done);
        }
        Flow::Onwards
    }
}

/// The meaning of a block: its statements in turn, until one of them jumps.
pub fn sequence(runs: Vec<Run>) -> Run {
    Rc::new(move |world| {
        let scope = world.open_scope();
        let mut flow = Flow::Onwards;
        for run in &runs {
            flow = run(world);
            if flow != Flow::Onwards {
                break;
            }
        }
        world.close_scope(scope);
        flow
    })
}
