//! Random LION programs, as a tree and as text with one statement on each line.

use fastrand::Rng;

const FUNCTIONS: usize = 3;
pub const GLOBALS: [&str; 3] = ["g", "t[0]", "t[1]"];
/// After `depth` and the pointer `p`. The last one is passed on the stack.
pub const PARAMETERS: [&str; 3] = ["a", "b", "c"];

pub struct Program {
    pub lines: Vec<String>,
    pub functions: Vec<Function>,
    pub main: Function,
}

pub struct Function {
    pub body: Vec<Statement>,
}

pub struct Statement {
    pub line: i64,
    pub action: Action,
}

pub enum Action {
    /// Brings a place into being for each value. A struct's start as 0, and so have no `Sum`.
    Declare(Vec<(String, Option<Sum>)>),
    Assign(String, Sum),
    Call(Call),
    /// `if depth > 0`
    IfDeep(Vec<Statement>),
    /// Runs while the named counter is below 2.
    While(String, Vec<Statement>),
    Return(Sum),
}

/// `result = fN(depth - 1, &pointee, arguments…)`
pub struct Call {
    pub result: String,
    pub function: usize,
    pub pointee: String,
    pub arguments: [Sum; 3],
}

/// `(place + number) & 3`
#[derive(Clone)]
pub struct Sum {
    pub place: String,
    pub number: i64,
}

impl Sum {
    fn text(&self) -> String {
        format!("({} + {}) & 3", self.place, self.number)
    }
}

impl Program {
    pub fn random(random: &mut Rng) -> Self {
        let mut maker = Maker {
            random,
            lines: Vec::new(),
            places: Vec::new(),
        };
        maker.write("struct Pair { x: int, y: int } let g: int; let t: int[2];");
        let mut functions = Vec::new();
        for index in 0..FUNCTIONS {
            functions.push(maker.function(index));
        }
        let main = maker.main();
        Self {
            lines: maker.lines,
            functions,
            main,
        }
    }
}

struct Maker<'r> {
    random: &'r mut Rng,
    lines: Vec<String>,
    /// What may be read and written just now.
    places: Vec<String>,
}

impl Maker<'_> {
    /// Gives the number of the new line.
    fn write(&mut self, text: &str) -> i64 {
        self.lines.push(text.to_owned());
        self.lines.len() as i64
    }

    fn statement(&mut self, text: &str, action: Action) -> Statement {
        let line = self.write(text);
        Statement { line, action }
    }

    fn place(&mut self) -> String {
        self.random.choice(&self.places).unwrap().clone()
    }

    fn sum(&mut self) -> Sum {
        Sum {
            place: self.place(),
            number: self.random.i64(0..3),
        }
    }

    fn function(&mut self, index: usize) -> Function {
        self.write(&format!(
            "fn f{index}(depth: int, p: int*, a: int, b: int, c: int) -> int {{"
        ));
        self.places = GLOBALS.map(str::to_owned).to_vec();
        self.places.extend(PARAMETERS.map(str::to_owned));
        self.places.push("*p".to_owned());
        let mut body = self.statements(2);
        let result = self.sum();
        body.push(self.statement(
            &format!("return {};", result.text()),
            Action::Return(result),
        ));
        self.write("}");
        Function { body }
    }

    fn main(&mut self) -> Function {
        self.write("fn main() {");
        self.places = GLOBALS.map(str::to_owned).to_vec();
        let three = Sum {
            place: "g".to_owned(),
            number: 3,
        };
        let mut body = vec![self.scalar("depth", Some(three))];
        body.extend(self.statements(1));
        body.push(self.call());
        body.push(self.call());
        self.write("}");
        Function { body }
    }

    /// `nesting` is how many more levels of blocks there may be.
    fn statements(&mut self, nesting: u8) -> Vec<Statement> {
        let mut statements = Vec::new();
        for _ in 0..self.random.usize(2..6) {
            match self.random.u8(..9) {
                0 | 1 if nesting > 0 => statements.push(self.if_deep(nesting - 1)),
                2 if nesting > 0 => statements.extend(self.repeat(nesting - 1)),
                3..6 => statements.push(self.declaration()),
                _ => statements.push(self.assignment()),
            }
        }
        statements
    }

    fn new_name(&self) -> String {
        format!("v{}", self.lines.len() + 1)
    }

    fn scalar(&mut self, name: &str, value: Option<Sum>) -> Statement {
        let text = match &value {
            Some(sum) => format!("let {name}: int = {};", sum.text()),
            None => format!("let {name}: int;"),
        };
        self.statement(&text, Action::Declare(vec![(name.to_owned(), value)]))
    }

    fn declaration(&mut self) -> Statement {
        let name = self.new_name();
        let first = self.sum();
        let second = self.sum();
        let (text, parts) = match self.random.u8(..4) {
            0 => (
                format!(
                    "let {name}: int[2] = [{}, {}];",
                    first.text(),
                    second.text()
                ),
                vec![
                    (format!("{name}[0]"), Some(first)),
                    (format!("{name}[1]"), Some(second)),
                ],
            ),
            1 => (
                format!("let {name}: Pair;"),
                vec![(format!("{name}.x"), None), (format!("{name}.y"), None)],
            ),
            // So long an array is cleared by a helper.
            2 => (
                format!("let {name}: int[6];"),
                vec![(format!("{name}[5]"), None)],
            ),
            _ => {
                let statement = self.scalar(&name, Some(first));
                self.places.push(name);
                return statement;
            }
        };
        self.places
            .extend(parts.iter().map(|(place, _)| place.clone()));
        self.statement(&text, Action::Declare(parts))
    }

    fn assignment(&mut self) -> Statement {
        let place = self.place();
        let value = self.sum();
        self.assign(place, value)
    }

    fn assign(&mut self, place: String, value: Sum) -> Statement {
        let text = format!("{place} = {};", value.text());
        self.statement(&text, Action::Assign(place, value))
    }

    fn call(&mut self) -> Statement {
        let call = Call {
            result: self.place(),
            function: self.random.usize(..FUNCTIONS),
            pointee: self.place(),
            arguments: [self.sum(), self.sum(), self.sum()],
        };
        let arguments = call.arguments.each_ref().map(Sum::text).join(", ");
        let text = format!(
            "{} = f{}(depth - 1, &{}, {arguments});",
            call.result, call.function, call.pointee
        );
        self.statement(&text, Action::Call(call))
    }

    /// Only here does a function call, so every recursion ends.
    fn if_deep(&mut self, nesting: u8) -> Statement {
        let line = self.write("if depth > 0 {");
        let outer_places = self.places.len();
        let mut body = self.statements(nesting);
        body.push(self.call());
        body.push(self.assignment());
        self.places.truncate(outer_places);
        self.write("}");
        let action = Action::IfDeep(body);
        Statement { line, action }
    }

    fn repeat(&mut self, nesting: u8) -> [Statement; 2] {
        let counter = self.new_name();
        let declaration = self.scalar(&counter, None);
        let line = self.write(&format!("while {counter} < 2 {{"));
        let outer_places = self.places.len();
        let mut body = self.statements(nesting);
        let one_more = Sum {
            place: counter.clone(),
            number: 1,
        };
        body.push(self.assign(counter.clone(), one_more));
        self.places.truncate(outer_places);
        self.write("}");
        let action = Action::While(counter, body);
        [declaration, Statement { line, action }]
    }
}
