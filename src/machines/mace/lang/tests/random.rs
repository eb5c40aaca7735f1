//! Random LanCE programs that halt without a fault. Each statement and each test has a line of its own.

use fastrand::Rng;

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
const DEEPEST: usize = 3;

/// As much as any of them reads.
pub fn input() -> String {
    (0..2000)
        .map(|index| format!("{} ", index * 7919 % 201 - 100))
        .collect()
}

struct Generator {
    random: Rng,
    scalars: usize,
    text: String,
}

pub fn program(seed: u64, scalars: usize, statements: usize) -> String {
    let mut generator = Generator {
        random: Rng::with_seed(seed),
        scalars,
        text: String::new(),
    };
    generator.line("int data[8], i0, i1, i2;".to_owned());
    for index in 0..scalars {
        let initial = if generator.random.bool() {
            format!(" = {}", generator.constant())
        } else {
            String::new()
        };
        generator.line(format!("int v{index}{initial};"));
    }
    (0..statements).for_each(|_| generator.statement(0));
    if generator.random.u8(..4) > 0 {
        (0..scalars).for_each(|index| generator.line(format!("write(v{index});")));
    }
    generator.text
}

impl Generator {
    fn line(&mut self, line: String) {
        self.text += &(line + "\n");
    }

    fn constant(&mut self) -> i32 {
        CONSTANTS[self.random.usize(..CONSTANTS.len())]
    }

    fn scalar(&mut self) -> String {
        format!("v{}", self.random.usize(..self.scalars))
    }

    fn element(&mut self, depth: usize) -> String {
        match self.random.u8(..4) {
            0 => format!("data[{}]", self.random.u8(..8)),
            _ => format!("data[({}) & 7]", self.expression(depth)),
        }
    }

    fn operator(&mut self) -> &'static str {
        OPERATORS[self.random.usize(..OPERATORS.len())]
    }

    fn expression(&mut self, depth: usize) -> String {
        let inner = depth.saturating_sub(1);
        match self.random.u8(if depth == 0 { 0..4 } else { 0..13 }) {
            0 => self.constant().to_string(),
            1..4 => self.scalar(),
            4 => self.element(inner),
            5 => format!("(-{})", self.expression(inner)),
            6 => format!("!({})", self.expression(inner)),
            7 => format!(
                "(({}) / (({}) | 1))",
                self.expression(inner),
                self.expression(inner)
            ),
            8..10 => format!(
                "({} {} {})",
                self.expression(inner),
                self.operator(),
                self.expression(inner)
            ),
            _ => format!(
                "{} {} {}",
                self.expression(inner),
                self.operator(),
                self.expression(inner)
            ),
        }
    }

    /// Never a constant, which would make no code to stop at.
    fn condition(&mut self) -> String {
        match self.random.u8(..5) {
            0 => self.scalar(),
            1 => self.element(1),
            _ => format!(
                "({}) {} {}",
                self.expression(2),
                self.operator(),
                self.scalar()
            ),
        }
    }

    /// Keeps more values alive at once than there are registers.
    fn crowded_expression(&mut self) -> String {
        (0..45).fold("1".to_owned(), |inner, index| {
            format!("({} + {index}) - ({inner})", self.scalar())
        })
    }

    fn body(&mut self, depth: usize) {
        (0..self.random.u8(1..4)).for_each(|_| self.statement(depth + 1));
    }

    fn statement(&mut self, depth: usize) {
        let (counter, rounds) = (format!("i{depth}"), self.random.u8(..4));
        let line = match self.random.u8(if depth < DEEPEST { 0..100 } else { 0..76 }) {
            0..42 => format!("{} = {};", self.scalar(), self.expression(3)),
            42..55 => format!("{} = {};", self.element(1), self.expression(2)),
            55..68 => format!("write({});", self.expression(3)),
            68..74 => format!("read({});", self.scalar()),
            74 if self.scalars > 30 => {
                format!("{} = {};", self.scalar(), self.crowded_expression())
            }
            75 if depth > 1 => "return;".to_owned(),
            74 | 75 => format!("{} = {};", self.scalar(), self.constant()),
            76..88 => {
                for arm in 0..self.random.u8(1..3) {
                    let condition = self.condition();
                    self.line(format!(
                        "{}if ({condition}) {{",
                        if arm > 0 { "} else " } else { "" }
                    ));
                    self.body(depth);
                }
                if self.random.bool() {
                    self.line("} else {".to_owned());
                    self.body(depth);
                }
                "}".to_owned()
            }
            88..95 => {
                self.line(format!("{counter} = 0;\nwhile ({counter} < {rounds}) {{"));
                self.body(depth);
                format!("{counter} = {counter} + 1;\n}}")
            }
            _ => {
                self.line(format!("{counter} = {rounds};\ndo {{"));
                self.body(depth);
                format!("{counter} = {counter} - 1;\n}} while (0 < {counter});")
            }
        };
        self.line(line);
    }
}
