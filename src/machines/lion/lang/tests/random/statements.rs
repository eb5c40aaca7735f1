//! Random statements, one to a line, and the functions and programs made of them.

use super::expressions::{ARITHMETIC, Term, operate};
use super::world::{STRUCTS, Shape, World};
use std::rc::Rc;

#[derive(Clone, Copy)]
enum Leave {
    Break,
    Continue,
    Return(u16),
}

type Run = Rc<dyn Fn(&mut World) -> Result<(), Leave>>;
type Words = Box<dyn Fn(&mut World) -> Vec<u16>>;

#[derive(Clone)]
struct Function {
    name: String,
    parameters: Vec<(String, Shape)>,
    result: Option<Shape>,
    body: Run,
}

pub struct Maker {
    pub random: fastrand::Rng,
    lines: Vec<String>,
    /// Innermost last.
    visible: Vec<(String, Shape)>,
    counters: Vec<String>,
    functions: Vec<Function>,
    result: Option<Shape>,
    /// How many more calls the current function may contain, which keeps runs short.
    calls_left: u8,
}

/// A program, and the world after it has been evaluated.
pub fn program(seed: u64) -> (String, World) {
    let (random, lines) = (fastrand::Rng::with_seed(seed), vec![STRUCTS.to_owned()]);
    let (visible, counters, functions) = Default::default();
    let mut maker = Maker {
        random,
        lines,
        visible,
        counters,
        functions,
        result: None,
        calls_left: 0,
    };
    let mut world = World::default();
    world.frames.push(Vec::new());
    maker.globals(&mut world);
    for index in 0..3 {
        let shapes = [&Shape::SCALARS[..], &Shape::OTHERS[4..]].concat();
        let parameter = |number, shape: Shape| {
            (
                format!(
                    "p{number}{}",
                    if shape.is_pointer() { "" } else { "_value" }
                ),
                shape,
            )
        };
        let parameters = (0..maker.random.u8(0..8))
            .map(|number| parameter(number, maker.pick(&shapes)))
            .collect();
        let result = (maker.random.u8(0..5) > 0).then(|| maker.pick(&Shape::SCALARS));
        maker.function(format!("f{index}"), parameters, result);
    }
    maker.function("main".to_owned(), Vec::new(), None);
    maker.functions[3].invoke(&mut world, Vec::new());
    (maker.lines.join("\n"), world)
}

impl Function {
    fn invoke(&self, world: &mut World, arguments: Vec<u16>) -> u16 {
        world.frames.push(Vec::new());
        let outcome = world.scoped(|world| {
            self.parameters
                .iter()
                .zip(arguments)
                .for_each(|((name, shape), word)| world.declare(name, *shape, vec![word]));
            (self.body)(world)
        });
        world.frames.pop();
        if let Err(Leave::Return(word)) = outcome {
            word
        } else {
            0
        }
    }
}

impl Maker {
    pub fn pick<T: Copy>(&mut self, options: &[T]) -> T {
        options[self.random.usize(..options.len())]
    }

    pub fn counter(&mut self) -> Option<String> {
        self.random.choice(&self.counters).cloned()
    }

    pub fn variable(&mut self, shape: Shape, needs_address: bool) -> String {
        let is_unshadowed = |index: usize, name| {
            self.visible[index + 1..]
                .iter()
                .all(|(later, _)| later != name)
        };
        let fitting = self
            .visible
            .iter()
            .enumerate()
            .filter(|(index, (name, found))| {
                *found == shape
                    && is_unshadowed(*index, name)
                    && !(needs_address && name.ends_with("_value"))
            });
        let names: Vec<_> = fitting.map(|(_, (name, _))| name.clone()).collect();
        names[self.random.usize(..names.len())].clone()
    }

    pub fn call(&mut self, result: Option<Shape>, depth: u8) -> Option<Term> {
        let fitting: Vec<_> = self
            .functions
            .iter()
            .filter(|function| result.is_none() || function.result == result)
            .collect();
        let function = self.random.choice(fitting)?.clone();
        self.calls_left = self.calls_left.checked_sub(1)?;
        let arguments: Vec<_> = function
            .parameters
            .iter()
            .map(|&(_, shape)| self.value(shape, depth))
            .collect();
        let texts: Vec<_> = arguments
            .iter()
            .map(|argument| argument.text.as_str())
            .collect();
        Some(Term::new(
            format!("{}({})", function.name, texts.join(", ")),
            move |world| {
                let words = arguments
                    .iter()
                    .map(|argument| (argument.run)(world))
                    .collect();
                function.invoke(world, words)
            },
        ))
    }

    fn write(&mut self, line: impl Into<String>) -> u32 {
        self.lines.push(line.into());
        self.lines.len() as u32
    }

    fn simple(
        &mut self,
        text: String,
        run: impl Fn(&mut World) -> Result<(), Leave> + 'static,
    ) -> Run {
        let line = self.write(text);
        Rc::new(move |world| {
            world.stop(line, false);
            run(world)
        })
    }

    fn globals(&mut self, world: &mut World) {
        for (index, shape) in Shape::SCALARS.into_iter().chain(Shape::OTHERS).enumerate() {
            let (name, word) = (format!("g{index}"), self.word());
            let (value, words) = match shape {
                Shape::Int | Shape::Uint | Shape::Char => {
                    (format!(" = {word} as {}", shape.name()), vec![word])
                }
                Shape::Ints => (format!(" = [7, {word:#x}, -1]"), vec![7, word, 0xFFFF]),
                Shape::IntPointer => (
                    " = &g9[1].items[2]".to_owned(),
                    vec![world.address_of("g9") + 12],
                ),
                Shape::RecordPointer => (" = g9 + 1".to_owned(), vec![world.address_of("g9") + 7]),
                _ => (String::new(), Vec::new()),
            };
            self.write(format!("let {name}: {}{value};", shape.name()));
            world.declare(&name, shape, words);
            self.visible.push((name, shape));
        }
    }

    fn function(&mut self, name: String, parameters: Vec<(String, Shape)>, result: Option<Shape>) {
        let list: Vec<_> = parameters
            .iter()
            .map(|(name, shape)| format!("{name}: {}", shape.name()))
            .collect();
        let arrow = result
            .map(|shape| format!(" -> {}", shape.name()))
            .unwrap_or_default();
        self.write(format!("fn {name}({}){arrow} {{", list.join(", ")));
        let globals = self.visible.len();
        self.visible.extend(parameters.clone());
        (self.result, self.calls_left) = (result, 3);
        // A short function is often a leaf, and a crowded one runs out of registers.
        let (lets, count) = if name == "main" {
            (self.pick(&[1, 24]), 12)
        } else {
            self.pick(&[(0, 0), (1, 1), (2, 5), (22, 4)])
        };
        let mut body = self.statements(lets, count, 2);
        if name == "main" {
            for depth in [1, 4].repeat(6) {
                self.calls_left = 2;
                body.push(self.print(depth));
            }
        }
        body.push(self.leave_function());
        self.write("} // end");
        self.visible.truncate(globals);
        self.functions.push(Function {
            name,
            parameters,
            result,
            body: sequence(body),
        });
    }

    fn statements(&mut self, lets: u8, count: u8, depth: u8) -> Vec<Run> {
        // An inner block uses the same names again, and so shadows the outer ones.
        let mut runs: Vec<_> = (0..lets)
            .map(|number| self.declaration(format!("v{number}")))
            .collect();
        runs.extend((0..count).map(|_| self.statement(depth)));
        runs
    }

    fn block(&mut self, depth: u8) -> Run {
        let (outside, lets, count) = (
            self.visible.len(),
            self.random.u8(0..3),
            self.random.u8(0..4),
        );
        let mut runs = self.statements(lets, count, depth);
        match self.random.u8(0..12) {
            0 if !self.counters.is_empty() => {
                runs.push(self.simple("break;".to_owned(), |_| Err(Leave::Break)))
            }
            1 if !self.counters.is_empty() => {
                runs.push(self.simple("continue;".to_owned(), |_| Err(Leave::Continue)))
            }
            2 if self.result.is_some() => runs.push(self.leave_function()),
            _ => {}
        }
        self.visible.truncate(outside);
        sequence(runs)
    }

    fn statement(&mut self, depth: u8) -> Run {
        match self.random.u8(0..if depth == 0 { 7 } else { 10 }) {
            0 if let Some(call) = self.call(None, 2) => {
                self.simple(format!("{};", call.text), move |world| {
                    (call.run)(world);
                    Ok(())
                })
            }
            0..=2 => self.print(4),
            3..=6 => self.assignment(),
            7 | 8 => self.ladder(depth - 1),
            _ => self.repeat(depth - 1),
        }
    }

    fn print(&mut self, depth: u8) -> Run {
        let shape = self.pick(&Shape::SCALARS);
        let value = self.value(shape, depth).pinned(shape).cast(Shape::Int);
        self.simple(format!("puti({}); putc(' ');", value.text), move |world| {
            let word = (value.run)(world);
            world.output += &format!("{} ", word as i16);
            Ok(())
        })
    }

    fn leave_function(&mut self) -> Run {
        let value = self
            .result
            .map_or(Term::new(String::new(), |_| 0), |shape| {
                self.value(shape, 3)
            });
        self.simple(format!("return {};", value.text), move |world| {
            Err(Leave::Return((value.run)(world)))
        })
    }

    /// The text of a value of any shape, and what gives its words.
    fn words(&mut self, shape: Shape) -> (String, Words) {
        if let Shape::Point | Shape::Record = shape {
            let source = self.place(shape, 2, true);
            let run = move |world: &mut World| {
                let address = (source.run)(world);
                world.words(address, shape)
            };
            return (source.text, Box::new(run));
        }
        let (element, count) = if shape == Shape::Ints {
            (Shape::Int, self.random.u8(0..=4))
        } else {
            (shape, 1)
        };
        let values: Vec<_> = (0..count).map(|_| self.value(element, 3)).collect();
        let text = values
            .iter()
            .map(|value| value.text.as_str())
            .collect::<Vec<_>>()
            .join(", ");
        let text = if shape == Shape::Ints {
            format!("[{text}]")
        } else {
            text
        };
        (
            text,
            Box::new(move |world| values.iter().map(|value| (value.run)(world)).collect()),
        )
    }

    fn declaration(&mut self, name: String) -> Run {
        let shape = if self.random.u8(0..4) == 0 {
            self.pick(&Shape::OTHERS)
        } else {
            self.pick(&Shape::SCALARS)
        };
        let has_value = shape.is_pointer() || (shape != Shape::Records && self.random.u8(0..4) > 0);
        let value = has_value.then(|| self.words(shape));
        let ending = value
            .as_ref()
            .map(|(text, _)| format!(" = {text}"))
            .unwrap_or_default();
        self.visible.push((name.clone(), shape));
        self.simple(
            format!("let {name}: {}{ending};", shape.name()),
            move |world| {
                let words = value
                    .as_ref()
                    .map(|(_, run)| run(world))
                    .unwrap_or_default();
                world.declare(&name, shape, words);
                Ok(())
            },
        )
    }

    fn assignment(&mut self) -> Run {
        let shape = self.pick(&[&Shape::SCALARS[..], &[Shape::Point, Shape::Record]].concat());
        let target = self.place(shape, 3, false);
        if matches!(shape, Shape::Int | Shape::Uint) && self.random.bool() {
            let operator = self.pick(&ARITHMETIC);
            let value = self.right_operand(operator, shape, 3);
            return self.simple(
                format!("{} {operator}= {};", target.text, value.text),
                move |world| {
                    let address = (target.run)(world);
                    let word = operate(operator, shape, world.load(address), (value.run)(world));
                    world.store(address, word);
                    Ok(())
                },
            );
        }
        let (text, words) = self.words(shape);
        self.simple(format!("{} = {text};", target.text), move |world| {
            let address = (target.run)(world);
            words(world)
                .into_iter()
                .zip(address..)
                .for_each(|(word, address)| world.store(address, word));
            Ok(())
        })
    }

    fn ladder(&mut self, depth: u8) -> Run {
        let mut arms = Vec::new();
        for index in 0..self.random.u8(1..3) {
            let condition = self.value(Shape::Bool, 3);
            let line = self.write(format!(
                "{}if {} {{",
                if index == 0 { "" } else { "} else " },
                condition.text
            ));
            arms.push((line, condition, self.block(depth)));
        }
        let otherwise = self
            .random
            .bool()
            .then(|| (self.write("} else {"), self.block(depth)).1);
        self.write("}");
        Rc::new(move |world| {
            for (line, condition, body) in &arms {
                world.stop(*line, true);
                if (condition.run)(world) == 1 {
                    return body(world);
                }
            }
            otherwise.as_ref().map_or(Ok(()), |body| body(world))
        })
    }

    fn repeat(&mut self, depth: u8) -> Run {
        let (name, count) = (format!("i{depth}"), self.random.u16(0..4));
        let line = self.write(format!(
            "for (let {name}: int; {name} < {count}; {name}++) {{"
        ));
        self.counters.push(name.clone());
        let body = self.block(depth);
        self.counters.pop();
        self.write("}");
        let rounds = move |world: &mut World| {
            world.stop(line, false);
            world.declare(&name, Shape::Int, Vec::new());
            for round in 1..=count {
                match body(world) {
                    Err(Leave::Break) => break,
                    Ok(()) | Err(Leave::Continue) => world.stop(line, false),
                    Err(leave) => return Err(leave),
                }
                world.store(world.address_of(&name), round);
            }
            Ok(())
        };
        Rc::new(move |world| world.scoped(&rounds))
    }
}

fn sequence(runs: Vec<Run>) -> Run {
    Rc::new(move |world| world.scoped(|world| runs.iter().try_for_each(|run| run(world))))
}
