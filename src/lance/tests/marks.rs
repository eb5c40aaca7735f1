//! Marks in a made-up assembly, which has `#` comments and four addresses for each instruction.

use crate::lance::marks::{
    Compiled, Marks, Mentions, Outline, PlacedInstruction, Touch, judge, line_ranges,
};
use crate::machine::{Address, Flow, Labels, LineRange, Listing, Misfit};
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

/// The fifth instruction branches back to the fourth, and both are on line 3.
fn outline() -> Outline {
    let mut instructions = Vec::new();
    for index in 0..6 {
        instructions.push(PlacedInstruction {
            addresses: addresses_of(index),
            flow: Flow::Next,
        });
    }
    instructions[4].flow = Flow::Branch(12);
    instructions[5].flow = Flow::Halt;
    Outline::new(instructions, &Labels::default())
}

#[test]
fn the_head_of_a_loop_starts_a_block() {
    assert_eq!(outline().block_around(1), 0..3);
    assert_eq!(outline().block_around(4), 3..5);
}

#[test]
fn a_loop_within_a_line_is_a_stop_only_if_the_source_has_a_loop_there() {
    let lines = marks().line_of_each(6);
    let ranges_with = |third_line: &str| {
        let source = format!("int x;\nread(x);\n{third_line}\n");
        line_ranges(&outline(), &lines, &Mentions::of(&source))
    };
    assert_eq!(
        ranges_with("repeat x = x - 1; until (x);"),
        [stop(4..8, 2), stop(8..12, 3), stop(12..20, 3)]
    );
    assert_eq!(ranges_with("x = x ** 3;"), [stop(4..8, 2), stop(8..20, 3)]);
}

#[test]
fn a_source_that_does_not_fit_is_told_why() {
    let variables = [
        Compiled {
            name: "x",
            words: 2,
        },
        Compiled {
            name: "hidden",
            words: 1,
        },
    ];
    let misfit_of = |source| judge(&Mentions::of(source), &marks(), &variables).err();
    assert_eq!(misfit_of("int x;\nread(x);\ncountdown x;\n"), None);

    let cases = [
        ("int x;\nread(x);", Misfit::NoSuchLine(3)),
        ("int x;\n\nread(x);\ncountdown x;", Misfit::EmptyLine(2)),
        ("int x;\nx = 1;\nx = 2;\nx = 3;\nx = 4;", Misfit::NoCode(5)),
        ("int y;", Misfit::UnknownVariable("x".to_owned())),
        ("int x, y;", Misfit::MissingVariable("y".to_owned())),
        ("int x[3];", Misfit::LongerArray("x".to_owned())),
    ];
    for (source, misfit) in cases {
        assert_eq!(misfit_of(source), Some(misfit), "{source}");
    }
}

#[test]
fn assignments_are_found_among_statements_that_we_do_not_know() {
    let source = "int x = 1, list[3];\nfor (x = 0; x < 3) list[x] = 1;\nx =\n2;\nread(x);";
    let mentions = Mentions::of(source);
    let scalar = mentions.usage("x").unwrap();
    assert_eq!(Vec::from_iter(scalar.assignments()), [4, 5]);
    let touches = [1, 2, 3, 4].map(|line| scalar.touch_on(line));
    assert_eq!(
        touches,
        [
            Touch::Never,
            Touch::Unknown,
            Touch::Unknown,
            Touch::AssignsOnce
        ]
    );
    assert_eq!(mentions.usage("list").unwrap().length, Some(3));
    assert_eq!(mentions.usage("y"), None);
}
