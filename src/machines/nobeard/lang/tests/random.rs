//! Random programs, which are evaluated as they are made up.

use super::printed;
use fastrand::Rng;

const NAMES: [&str; 4] = ["a", "b", "c", "d"];

struct Author {
    random: Rng,
    text: String,
    output: String,
    /// The `int` variables of each open block.
    scopes: Vec<[Option<i32>; 4]>,
    array: [i32; 7],
}

impl Author {
    fn variable(&mut self, index: usize) -> &mut i32 {
        self.scopes
            .iter_mut()
            .rev()
            .find_map(|scope| scope[index].as_mut())
            .unwrap()
    }

    fn element(&mut self, depth: u8) -> (String, usize) {
        let (text, value) = self.sum(depth);
        (format!("row[({text}) % 4 + 3]"), (value % 4 + 3) as usize)
    }

    fn factor(&mut self, depth: u8) -> (String, i32) {
        match self.random.u8(..if depth == 0 { 2 } else { 4 }) {
            0 => {
                let value = self.random.choice([0, 1, 2, 7, 255, 32768, 65535]).unwrap();
                (value.to_string(), value)
            }
            1 => {
                let index = self.random.usize(..NAMES.len());
                (NAMES[index].to_owned(), *self.variable(index))
            }
            2 => {
                let (text, index) = self.element(depth - 1);
                (text, self.array[index])
            }
            _ => {
                let (text, value) = self.sum(depth - 1);
                (format!("({text})"), value)
            }
        }
    }

    fn term(&mut self, depth: u8) -> (String, i32) {
        let (mut text, mut value) = self.factor(depth);
        for _ in 0..self.random.u8(..3) {
            let (right_text, right) = self.factor(depth);
            let (symbol, result) = match self.random.u8(..3) {
                0 if right != 0 => ('/', value.wrapping_div(right)),
                1 if right != 0 => ('%', value.wrapping_rem(right)),
                _ => ('*', value.wrapping_mul(right)),
            };
            (text, value) = (format!("{text} {symbol} {right_text}"), result);
        }
        (text, value)
    }

    fn sum(&mut self, depth: u8) -> (String, i32) {
        let (mut text, mut value) = (String::new(), 0_i32);
        for index in 0..self.random.u8(1..3) {
            let ((right_text, right), is_minus) = (self.term(depth), self.random.bool());
            let sign = if is_minus {
                "-"
            } else {
                ["", "+"][usize::from(index > 0)]
            };
            text += &format!("{sign}{right_text}");
            value = if is_minus {
                value.wrapping_sub(right)
            } else {
                value.wrapping_add(right)
            };
        }
        (text, value)
    }

    /// A factor of type `bool`.
    fn condition(&mut self, depth: u8) -> (String, bool) {
        if depth == 0 || self.random.bool() {
            let ((left_text, x), (right_text, y)) = (self.sum(0), self.sum(0));
            let relations = [
                ("<", x < y),
                ("<=", x <= y),
                ("==", x == y),
                ("!=", x != y),
                (">=", x >= y),
                (">", x > y),
            ];
            let (symbol, holds) = self.random.choice(relations).unwrap();
            return (format!("({left_text} {symbol} {right_text})"), holds);
        }
        let [(p_text, p), (q_text, q), (r_text, r)] = [(); 3].map(|()| self.condition(depth - 1));
        match self.random.u8(..4) {
            0 => (format!("({p_text} || {q_text} && !{r_text})"), p || q && !r),
            1 => (
                format!("!({p_text} && {q_text} && {r_text})"),
                !(p && q && r),
            ),
            2 => (format!("({p_text} && {q_text} || {r_text})"), p && q || r),
            _ => (format!("({p_text} || {q_text} == {r_text})"), (p || q) == r),
        }
    }

    /// A block that does not run leaves nothing behind but its text.
    fn block(&mut self, depth: u8, runs: bool) {
        let before = (self.output.clone(), self.scopes.clone(), self.array);
        self.text += "do\n";
        self.scopes.push([None; 4]);
        (0..self.random.u8(..7)).for_each(|_| self.statement(depth));
        self.scopes.pop();
        self.text += "done\n";
        if !runs {
            (self.output, self.scopes, self.array) = before;
        }
    }

    fn statement(&mut self, depth: u8) {
        let ((text, value), index) = (self.sum(2), self.random.usize(..NAMES.len()));
        let (name, innermost, width) =
            (NAMES[index], self.scopes.len() - 1, self.random.usize(..9));
        match self.random.u8(..if depth == 0 { 5 } else { 7 }) {
            0 if self.scopes[innermost][index].is_none() => {
                self.text += &format!("int {name} = {text};\n");
                self.scopes[innermost][index] = Some(value);
            }
            0 | 1 => {
                self.text += &format!("{name} = {text};\n");
                *self.variable(index) = value;
            }
            2 => {
                let (element, at) = self.element(1);
                self.text += &format!("{element} = {text};\n");
                self.array[at] = value;
            }
            3 => {
                self.text += &format!("put({text}, {width}); putln;\n");
                self.output += &format!("{value:width$}\n");
            }
            4 => {
                let width = (value % 9).max(0) as usize;
                self.text += &format!("put(\"words\", ({text}) % 9);\n");
                self.output += &format!("{:width$.width$}", "words");
            }
            _ => {
                let (condition, holds) = self.condition(2);
                self.text += &format!("if {condition} ");
                self.block(depth - 1, holds);
                if self.random.bool() {
                    self.text += "else ";
                    self.block(depth - 1, !holds);
                }
            }
        }
    }
}

#[test]
fn random_programs_print_what_the_evaluator_says() {
    for seed in 0..300 {
        let text = "int a; int b = 3; int[7] row; int c = -9; int d;\n".to_owned();
        let scopes = vec![[0, 3, -9, 0].map(Some)];
        let mut author = Author {
            random: Rng::with_seed(seed),
            text,
            output: String::new(),
            scopes,
            array: [0; 7],
        };
        (0..8).for_each(|_| author.statement(2));
        assert_eq!(
            printed(&author.text, ""),
            author.output,
            "seed {seed}:\n{}",
            author.text
        );
    }
}
