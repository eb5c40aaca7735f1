//! Random LanCE programs that halt without a fault.
//!
//! Each statement and each test has a line of its own. Every loop has a counter that nothing else
//! assigns, every index is masked to fit the array, and every divisor is made odd.

use fastrand::Rng;

/// Many are at the edge of what a shift or an immediate can take.
const CONSTANTS: [i32; 12] = [
    0,
    0,
    1,
    2,
    5,
    31,
    33,
    32767,
    32768,
    65536,
    50_000_000,
    i32::MAX,
];
const OPERATORS: [&str; 15] = [
    "+", "-", "*", "<<", ">>", "&", "|", "&&", "||", "<", ">", "<=", ">=", "==", "!=",
];
/// How deep statements nest. There is a loop counter for each level.
const DEEPEST: usize = 3;
/// A program with more scalars than this is meant to spill.
const MOST_UNCROWDED_SCALARS: usize = 30;
/// More than any target has registers.
const CROWDED_TERMS: usize = 45;

/// As much as any of the programs reads: numbers from -100 to 100, in a scrambled order.
pub fn input() -> String {
    let mut input = String::new();
    for index in 0..2000 {
        let number = (index * 7919) % 201 - 100;
        input += &format!("{number} ");
    }
    input
}

/// The scalars are `v0`, `v1` and so on. `statements` counts only those at the top level.
pub fn program(seed: u64, scalars: usize, statements: usize) -> String {
    let mut author = Author {
        random: Rng::with_seed(seed),
        scalars,
        text: String::new(),
    };
    author.declarations();
    for _ in 0..statements {
        author.statement(0);
    }
    // Most programs keep every scalar live to the end, and the others let some die.
    if author.random.u8(..4) > 0 {
        for index in 0..scalars {
            author.line(&format!("write(v{index});"));
        }
    }
    author.text
}

/// Writes one program. Where it matches on a random number, a wider range is a likelier choice.
struct Author {
    random: Rng,
    scalars: usize,
    text: String,
}

impl Author {
    fn line(&mut self, line: &str) {
        self.text += line;
        self.text += "\n";
    }

    fn declarations(&mut self) {
        self.line("int data[8], i0, i1, i2;");
        for index in 0..self.scalars {
            if self.random.bool() {
                let initial = self.constant();
                self.line(&format!("int v{index} = {initial};"));
            } else {
                self.line(&format!("int v{index};"));
            }
        }
    }

    /// `depth` is how many statements it is inside.
    fn statement(&mut self, depth: usize) {
        const FIRST_COMPOUND: u8 = 76;
        let rounds = self.random.u8(..4);
        let choices = if depth < DEEPEST { 100 } else { FIRST_COMPOUND };
        match self.random.u8(0..choices) {
            choice @ 0..FIRST_COMPOUND => {
                let statement = self.simple_statement(choice, depth);
                self.line(&statement);
            }
            FIRST_COMPOUND..88 => self.conditional(depth),
            88..95 => self.while_loop(rounds, depth),
            _ => self.do_while_loop(rounds, depth),
        }
    }

    fn simple_statement(&mut self, choice: u8, depth: usize) -> String {
        match choice {
            0..42 => format!("{} = {};", self.scalar(), self.expression(3)),
            42..55 => format!("{} = {};", self.element(1), self.expression(2)),
            55..68 => format!("write({});", self.expression(3)),
            68..74 => format!("read({});", self.scalar()),
            74 if self.scalars > MOST_UNCROWDED_SCALARS => {
                format!("{} = {};", self.scalar(), self.crowded_expression())
            }
            75 if depth > 1 => "return;".to_owned(),
            _ => format!("{} = {};", self.scalar(), self.constant()),
        }
    }

    fn conditional(&mut self, depth: usize) {
        for arm in 0..self.random.u8(1..3) {
            let opening = if arm == 0 { "if" } else { "} else if" };
            let condition = self.condition();
            self.line(&format!("{opening} ({condition}) {{"));
            self.body(depth);
        }
        if self.random.bool() {
            self.line("} else {");
            self.body(depth);
        }
        self.line("}");
    }

    fn while_loop(&mut self, rounds: u8, depth: usize) {
        let counter = format!("i{depth}");
        self.line(&format!("{counter} = 0;"));
        self.line(&format!("while ({counter} < {rounds}) {{"));
        self.body(depth);
        self.line(&format!("{counter} = {counter} + 1;"));
        self.line("}");
    }

    fn do_while_loop(&mut self, rounds: u8, depth: usize) {
        let counter = format!("i{depth}");
        self.line(&format!("{counter} = {rounds};"));
        self.line("do {");
        self.body(depth);
        self.line(&format!("{counter} = {counter} - 1;"));
        self.line(&format!("}} while (0 < {counter});"));
    }

    fn body(&mut self, depth: usize) {
        for _ in 0..self.random.u8(1..4) {
            self.statement(depth + 1);
        }
    }

    /// Never a constant, which would make no code to stop at.
    fn condition(&mut self) -> String {
        match self.random.u8(..5) {
            0 => self.scalar(),
            1 => self.element(1),
            _ => {
                let left = self.expression(2);
                let operator = self.operator();
                format!("({left}) {operator} {}", self.scalar())
            }
        }
    }

    /// One with at most `height` levels of operators.
    fn expression(&mut self, height: usize) -> String {
        let choices = if height == 0 { 4 } else { 13 };
        match self.random.u8(0..choices) {
            0 => self.constant().to_string(),
            1..4 => self.scalar(),
            4 => self.element(height - 1),
            5 => format!("(-{})", self.expression(height - 1)),
            6 => format!("!({})", self.expression(height - 1)),
            7 => {
                let dividend = self.expression(height - 1);
                let divisor = self.expression(height - 1);
                format!("(({dividend}) / (({divisor}) | 1))")
            }
            8..10 => format!("({})", self.operation(height - 1)),
            _ => self.operation(height - 1),
        }
    }

    fn operation(&mut self, operand_height: usize) -> String {
        let left = self.expression(operand_height);
        let operator = self.operator();
        let right = self.expression(operand_height);
        format!("{left} {operator} {right}")
    }

    /// Keeps more values alive at once than there are registers.
    fn crowded_expression(&mut self) -> String {
        let mut expression = "1".to_owned();
        for index in 0..CROWDED_TERMS {
            expression = format!("({} + {index}) - ({expression})", self.scalar());
        }
        expression
    }

    fn element(&mut self, index_height: usize) -> String {
        match self.random.u8(..4) {
            0 => format!("data[{}]", self.random.u8(..8)),
            _ => format!("data[({}) & 7]", self.expression(index_height)),
        }
    }

    fn scalar(&mut self) -> String {
        format!("v{}", self.random.usize(..self.scalars))
    }

    fn constant(&mut self) -> i32 {
        CONSTANTS[self.random.usize(..CONSTANTS.len())]
    }

    fn operator(&mut self) -> &'static str {
        OPERATORS[self.random.usize(..OPERATORS.len())]
    }
}
