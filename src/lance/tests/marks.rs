//! Marks in a made-up assembly, which has `#` comments and four addresses for each instruction.

use crate::lance::marks::{Marks, Mentions, Outline, PlacedInstruction, Usage, fits};
use crate::machine::{Address, Flow, Labels, LineRange, Listing};
use crate::source::{LineNumber, Syntax};
use std::ops::Range;

static SYNTAX: Syntax = Syntax {
    line_comments: &["#"],
    block_comments: false,
    quotes: &[],
    escapes: false,
    sigils: &[],
    joiners: &[],
    punctuation: &[],
    newlines: false,
};

const ASSEMBLY: &str = "\
start     # no mark
read      # 2
# 3
prepare
count
branch
halt      # 4
";

/// The lines of `ASSEMBLY` that have an instruction.
const INSTRUCTION_LINES: [LineNumber; 6] = [1, 2, 4, 5, 6, 7];

fn addresses_of(instruction: usize) -> Range<Address> {
    let start = 4 * instruction as Address;
    start..start + 4
}

fn stop(addresses: Range<Address>, line: LineNumber) -> LineRange {
    LineRange {
        addresses,
        line,
        is_stop: true,
    }
}

fn read_mark(comment: &str) -> Option<LineNumber> {
    comment.strip_prefix("# ")?.parse().ok()
}

fn marks() -> Marks {
    let mut ranges = Vec::new();
    for (index, line) in INSTRUCTION_LINES.into_iter().enumerate() {
        ranges.push(stop(addresses_of(index), line));
    }
    Marks::find(&Listing::new(ASSEMBLY, ranges), &SYNTAX, read_mark)
}

#[test]
fn a_mark_holds_until_the_next() {
    assert_eq!(marks().line_of_each(6), [0, 2, 3, 3, 3, 4]);
}

#[test]
fn the_head_of_a_loop_starts_a_block_and_a_range() {
    let mut instructions = Vec::new();
    for index in 0..6 {
        instructions.push(PlacedInstruction {
            addresses: addresses_of(index),
            flow: Flow::Next,
        });
    }
    instructions[4].flow = Flow::Branch(12);
    instructions[5].flow = Flow::Halt;
    let outline = Outline::new(instructions, &Labels::default());

    assert_eq!(outline.block_around(1), 0..3);
    assert_eq!(outline.block_around(4), 3..5);
    let ranges = outline.line_ranges(&marks().line_of_each(6), 3);
    assert_eq!(ranges, [stop(4..8, 2), stop(8..12, 3), stop(12..20, 3)]);
}

#[test]
fn a_source_fits_if_it_has_the_marked_lines_and_half_the_names() {
    let source = Mentions::of("int x;\nread(x);\ncountdown x;");
    assert!(fits(&source, &marks(), &["x", "hidden"]));
    assert!(!fits(&source, &marks(), &["x", "y", "z"]));

    let too_short = Mentions::of("int x;\nread(x);");
    assert!(!fits(&too_short, &marks(), &["x"]));
    let with_a_blank = Mentions::of("int x;\n\nread(x);\ncountdown x;");
    assert!(!fits(&with_a_blank, &marks(), &["x"]));
}

#[test]
fn assignments_are_found_among_statements_that_we_do_not_know() {
    let source = "int x = 1, list[3];\nfor (x = 0; x < 3) list[x] = 1;\nx =\n2;\nread(x);";
    let mentions = Mentions::of(source);
    let scalar = Usage {
        is_array: false,
        first_use: Some(2),
        assignments: vec![4, 5],
    };
    let array = Usage {
        is_array: true,
        first_use: Some(2),
        assignments: Vec::new(),
    };
    assert_eq!(mentions.usage("x"), Some(&scalar));
    assert_eq!(mentions.usage("list"), Some(&array));
    assert_eq!(mentions.usage("y"), None);
}
