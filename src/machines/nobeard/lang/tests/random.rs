//! Random programs print what they should.
//!
//! An author makes a program up piece by piece, and works out in Rust what each piece does as it
//! writes it. So at every point it knows the value of every variable, and in the end the output
//! that the compiled program must give. Each `depth` is how much deeper a piece may still nest.

use super::printed;
use fastrand::Rng;

/// Every program starts with these, which `Author::new` gives the same values.
const DECLARATIONS: &str = "int a; int b = 3; int[7] row; int c = -9; int d;\n";
const NAMES: [&str; 4] = ["a", "b", "c", "d"];

/// A piece of a program, and what it works out to.
struct Piece<T> {
    text: String,
    value: T,
}

fn piece<T>(text: String, value: T) -> Piece<T> {
    Piece { text, value }
}

/// What the program has done so far.
#[derive(Clone)]
struct State {
    output: String,
    /// For each open block, the value of each of `NAMES` that it declares.
    scopes: Vec<[Option<i32>; NAMES.len()]>,
    row: [i32; 7],
}

impl State {
    /// The innermost variable that is called `NAMES[index]`.
    fn variable(&mut self, index: usize) -> &mut i32 {
        let mut innermost_first = self.scopes.iter_mut().rev();
        let found = innermost_first.find_map(|scope| scope[index].as_mut());
        found.expect("the outermost block declares every name")
    }
}

struct Author {
    random: Rng,
    text: String,
    state: State,
}

impl Author {
    fn new(seed: u64) -> Self {
        Self {
            random: Rng::with_seed(seed),
            text: DECLARATIONS.to_owned(),
            state: State {
                output: String::new(),
                scopes: vec![[Some(0), Some(3), Some(-9), Some(0)]],
                row: [0; 7],
            },
        }
    }

    /// An element of `row`, and its index. A remainder by 4 is from -3 to 3, so that is in range.
    fn element(&mut self, depth: u8) -> Piece<usize> {
        let sum = self.sum(depth);
        let index = sum.value % 4 + 3;
        piece(format!("row[({}) % 4 + 3]", sum.text), index as usize)
    }

    fn factor(&mut self, depth: u8) -> Piece<i32> {
        // The first two kinds do not nest.
        let kinds = if depth == 0 { 2 } else { 4 };
        match self.random.u8(..kinds) {
            0 => {
                let value = self.random.choice([0, 1, 2, 7, 255, 32768, 65535]).unwrap();
                piece(value.to_string(), value)
            }
            1 => {
                let index = self.random.usize(..NAMES.len());
                piece(NAMES[index].to_owned(), *self.state.variable(index))
            }
            2 => {
                let element = self.element(depth - 1);
                piece(element.text, self.state.row[element.value])
            }
            _ => {
                let sum = self.sum(depth - 1);
                piece(format!("({})", sum.text), sum.value)
            }
        }
    }

    fn term(&mut self, depth: u8) -> Piece<i32> {
        let mut term = self.factor(depth);
        for _ in 0..self.random.u8(..3) {
            let right = self.factor(depth);
            let can_divide = right.value != 0;
            let (symbol, value) = match self.random.u8(..3) {
                0 if can_divide => ('/', term.value.wrapping_div(right.value)),
                1 if can_divide => ('%', term.value.wrapping_rem(right.value)),
                _ => ('*', term.value.wrapping_mul(right.value)),
            };
            term = piece(format!("{} {symbol} {}", term.text, right.text), value);
        }
        term
    }

    fn sum(&mut self, depth: u8) -> Piece<i32> {
        let mut sum: Piece<i32> = piece(String::new(), 0);
        for index in 0..self.random.u8(1..3) {
            let term = self.term(depth);
            if self.random.bool() {
                sum.text += "-";
                sum.value = sum.value.wrapping_sub(term.value);
            } else {
                if index > 0 {
                    sum.text += "+";
                }
                sum.value = sum.value.wrapping_add(term.value);
            }
            sum.text += &term.text;
        }
        sum
    }

    fn comparison(&mut self) -> Piece<bool> {
        let left = self.sum(0);
        let right = self.sum(0);
        let relations = [
            ("<", left.value < right.value),
            ("<=", left.value <= right.value),
            ("==", left.value == right.value),
            ("!=", left.value != right.value),
            (">=", left.value >= right.value),
            (">", left.value > right.value),
        ];
        let (symbol, holds) = self.random.choice(relations).unwrap();
        piece(format!("({} {symbol} {})", left.text, right.text), holds)
    }

    /// A factor of type `bool`.
    fn condition(&mut self, depth: u8) -> Piece<bool> {
        if depth == 0 || self.random.bool() {
            return self.comparison();
        }
        let first = self.condition(depth - 1);
        let second = self.condition(depth - 1);
        let third = self.condition(depth - 1);
        match self.random.u8(..4) {
            0 => piece(
                format!("({} || {} && !{})", first.text, second.text, third.text),
                first.value || (second.value && !third.value),
            ),
            1 => piece(
                format!("!({} && {} && {})", first.text, second.text, third.text),
                !(first.value && second.value && third.value),
            ),
            2 => piece(
                format!("({} && {} || {})", first.text, second.text, third.text),
                (first.value && second.value) || third.value,
            ),
            _ => piece(
                format!("({} || {} == {})", first.text, second.text, third.text),
                (first.value || second.value) == third.value,
            ),
        }
    }

    fn block(&mut self, depth: u8) {
        self.text += "do\n";
        self.state.scopes.push([None; NAMES.len()]);
        for _ in 0..self.random.u8(..7) {
            self.statement(depth);
        }
        self.state.scopes.pop();
        self.text += "done\n";
    }

    /// A block that does not run leaves nothing behind but its text.
    fn skipped_block(&mut self, depth: u8) {
        let before = self.state.clone();
        self.block(depth);
        self.state = before;
    }

    fn conditional(&mut self, depth: u8) {
        let condition = self.condition(2);
        self.text += &format!("if {} ", condition.text);
        if condition.value {
            self.block(depth);
        } else {
            self.skipped_block(depth);
        }

        let has_else = self.random.bool();
        if !has_else {
            return;
        }
        self.text += "else ";
        if condition.value {
            self.skipped_block(depth);
        } else {
            self.block(depth);
        }
    }

    fn statement(&mut self, depth: u8) {
        let Piece { text, value } = self.sum(2);
        let index = self.random.usize(..NAMES.len());
        let width = self.random.usize(..9);
        let name = NAMES[index];
        let innermost = self.state.scopes.len() - 1;
        let can_declare = self.state.scopes[innermost][index].is_none();

        // The first five kinds do not nest.
        let kinds = if depth == 0 { 5 } else { 7 };
        match self.random.u8(..kinds) {
            0 if can_declare => {
                self.text += &format!("int {name} = {text};\n");
                self.state.scopes[innermost][index] = Some(value);
            }
            0 | 1 => {
                self.text += &format!("{name} = {text};\n");
                *self.state.variable(index) = value;
            }
            2 => {
                let element = self.element(1);
                self.text += &format!("{} = {text};\n", element.text);
                self.state.row[element.value] = value;
            }
            3 => {
                self.text += &format!("put({text}, {width}); putln;\n");
                self.state.output += &format!("{value:width$}\n");
            }
            4 => {
                let width = (value % 9).max(0) as usize;
                self.text += &format!("put(\"words\", ({text}) % 9);\n");
                // The first `width` pads the text, and the second cuts it.
                self.state.output += &format!("{:width$.width$}", "words");
            }
            _ => self.conditional(depth - 1),
        }
    }
}

#[test]
fn random_programs_print_what_the_evaluator_says() {
    for seed in 0..300 {
        let mut author = Author::new(seed);
        for _ in 0..8 {
            author.statement(2);
        }
        let program = author.text;
        let expected = author.state.output;
        assert_eq!(printed(&program, ""), expected, "seed {seed}:\n{program}");
    }
}
