//! A whole random program: a global of each shape, a few functions, and `main`.

use super::maker::{Function, Maker, Run, Variable, WATCHED_SUFFIX};
use super::shape::{Field, STRUCTS, Shape};
use super::statements::{Size, sequence};
use super::world::World;

/// The last line of each function, to which its epilogue belongs.
pub const END_OF_FUNCTION: &str = "} // end";
/// Besides `main`.
const FUNCTIONS: usize = 3;
/// A short function is often a leaf, and a crowded one runs out of registers.
const SIZES: [Size; 4] = [
    Size::new(0, 0),
    Size::new(1, 1),
    Size::new(2, 5),
    Size::new(22, 4),
];
/// How deep blocks nest in a function.
const DEPTH: u8 = 2;
/// The global that is an array of records. The global pointers point into it.
const RECORDS: &str = "g9";

pub struct Sample {
    pub text: String,
    /// As it is after the program has been evaluated.
    pub world: World,
}

/// A global's first value, in both its forms.
struct FirstValue {
    text: String,
    words: Vec<u16>,
}

pub fn sample(seed: u64) -> Sample {
    let mut maker = Maker::new(seed);
    let mut world = World::default();
    maker.write(STRUCTS);
    maker.globals(&mut world);
    for number in 0..FUNCTIONS {
        let function = maker.function(format!("f{number}"));
        maker.functions.push(function);
    }
    let main = maker.main();
    main.invoke(&mut world, Vec::new());
    let text = maker.lines.join("\n");
    Sample { text, world }
}

impl Maker {
    fn globals(&mut self, world: &mut World) {
        for (number, shape) in Shape::scalars_and(&Shape::OTHERS).into_iter().enumerate() {
            let name = format!("g{number}");
            let mut line = format!("let {name}: {}", shape.name());
            let mut words = Vec::new();
            if let Some(value) = first_value(shape, self.word(), world) {
                line += &format!(" = {}", value.text);
                words = value.words;
            }
            line += ";";
            self.write(&line);
            world.declare(&name, shape, words);
            self.visible.push(Variable { name, shape });
        }
    }

    fn function(&mut self, name: String) -> Function {
        let parameters = self.parameters();
        let mut result = None;
        if !self.one_in(5) {
            result = Some(self.pick(&Shape::SCALARS));
        }
        let globals = self.visible.len();
        self.open_function(&name, &parameters, result);
        let size = self.pick(&SIZES);
        let runs = self.statements(size, DEPTH);
        let body = self.close_function(runs);
        self.visible.truncate(globals);
        Function {
            name,
            parameters,
            result,
            body,
        }
    }

    /// It ends by printing many values, so that a wrong one shows.
    fn main(&mut self) -> Function {
        self.open_function("main", &[], None);
        let lets = self.pick(&[1, 24]);
        let mut runs = self.statements(Size::new(lets, 12), DEPTH);
        for _ in 0..6 {
            for depth in [1, 4] {
                self.calls_left = 2;
                runs.push(self.print(depth));
            }
        }
        Function {
            name: "main".to_owned(),
            parameters: Vec::new(),
            result: None,
            body: self.close_function(runs),
        }
    }

    /// Often more than travel in registers.
    fn parameters(&mut self) -> Vec<Variable> {
        let shapes = Shape::scalars_and(&[Shape::IntPointer, Shape::RecordPointer]);
        let mut parameters = Vec::new();
        for number in 0..self.random.u8(0..8) {
            let shape = self.pick(&shapes);
            let mut name = format!("p{number}");
            if !shape.is_pointer() {
                name += WATCHED_SUFFIX;
            }
            parameters.push(Variable { name, shape });
        }
        parameters
    }

    fn open_function(&mut self, name: &str, parameters: &[Variable], result: Option<Shape>) {
        let list: Vec<_> = parameters
            .iter()
            .map(|parameter| format!("{}: {}", parameter.name, parameter.shape.name()))
            .collect();
        let mut header = format!("fn {name}({})", list.join(", "));
        if let Some(shape) = result {
            header += &format!(" -> {}", shape.name());
        }
        header += " {";
        self.write(&header);
        self.visible.extend_from_slice(parameters);
        self.result = result;
        self.calls_left = 3;
    }

    fn close_function(&mut self, mut runs: Vec<Run>) -> Run {
        runs.push(self.return_statement());
        self.write(END_OF_FUNCTION);
        sequence(runs)
    }
}

/// `None` for a global that is left to start as zero.
fn first_value(shape: Shape, word: u16, world: &World) -> Option<FirstValue> {
    match shape {
        Shape::Int | Shape::Uint | Shape::Char => Some(FirstValue {
            text: format!("{word} as {}", shape.name()),
            words: vec![word],
        }),
        Shape::Ints => Some(FirstValue {
            text: format!("[7, {word:#x}, -1]"),
            words: vec![7, word, 0xFFFF],
        }),
        Shape::IntPointer => Some(FirstValue {
            text: format!("&{RECORDS}[1].items[2]"),
            words: vec![second_record(world) + Field::ITEMS.offset + 2],
        }),
        Shape::RecordPointer => Some(FirstValue {
            text: format!("{RECORDS} + 1"),
            words: vec![second_record(world)],
        }),
        Shape::Bool | Shape::Point | Shape::Record | Shape::Records => None,
    }
}

fn second_record(world: &World) -> u16 {
    world.address_of(RECORDS) + Shape::Record.size()
}
