//! How long the largest sources take to build. If half the lines take half the time, then the time
//! grows no faster than the source.

use crate::timing::median_time_of;
use cyclescope::Debugger;
use std::time::Duration;

/// Only RISC-V has room for this many lines, and is measured with one fewer.
const TOO_MANY_LINES: usize = 70_000;
const REPEATS: usize = 9;

/// A source of any length, in one language.
struct Shape {
    extension: &'static str,
    first: &'static str,
    /// The line that is repeated. A `#` in it stands for its number.
    line: &'static str,
    last: &'static str,
}

const SHAPES: [Shape; 8] = [
    Shape {
        extension: "asm",
        first: "",
        line: "l#: BEQ l#",
        last: "HALT",
    },
    Shape {
        extension: "src",
        first: "int a, b; read(a);",
        line: "b = b + a;",
        last: "write(b);",
    },
    Shape {
        extension: "na",
        first: "",
        line: ".l# jmp .l#",
        last: "halt",
    },
    Shape {
        extension: "nb",
        first: "unit U; do int a;",
        line: "a = a + 1;",
        last: "done U;",
    },
    Shape {
        extension: "lasm",
        first: "",
        line: ".l#\njmp [.l#]",
        last: "hlt",
    },
    Shape {
        extension: "lion",
        first: "fn main() { let a: int = *FRAME;",
        line: "a += a;",
        last: "puti(a); }",
    },
    Shape {
        extension: "ir",
        first: "SECTION .code",
        line: "l#: PUSH l#",
        last: "HALT",
    },
    Shape {
        extension: "s",
        first: "_start:",
        line: "l#: beqz a0, l#",
        last: "ecall",
    },
];

pub fn measure() {
    println!("\nBuilding the largest source of one repeated line that fits, and half of it:");
    for shape in &SHAPES {
        let most = shape.most_lines();
        let whole = shape.time_to_build(most);
        let half = shape.time_to_build(most / 2);
        let extension = shape.extension;
        println!("  .{extension:<5} {most:>6} lines {whole:>8.1?} {half:>8.1?}");
    }
}

impl Shape {
    fn source(&self, lines: usize) -> String {
        let mut text = format!("{}\n", self.first);
        for number in 0..lines {
            text += &self.line.replace('#', &number.to_string());
            text += "\n";
        }
        text += self.last;
        text += "\n";
        text
    }

    fn builds(&self, text: &str) -> bool {
        let file_name = format!("large.{}", self.extension);
        Debugger::from_bytes(&file_name, text.as_bytes()).is_ok()
    }

    /// The sizes that fit all come before those that do not, so a binary search can count them.
    fn most_lines(&self) -> usize {
        let sizes: Vec<usize> = (1..TOO_MANY_LINES).collect();
        sizes.partition_point(|&lines| self.builds(&self.source(lines)))
    }

    fn time_to_build(&self, lines: usize) -> Duration {
        let text = self.source(lines);
        median_time_of(REPEATS, || assert!(self.builds(&text)))
    }
}
