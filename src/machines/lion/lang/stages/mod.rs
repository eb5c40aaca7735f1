//! The compiler's work as text for a student.

mod memory;
mod tokens;
mod tree;

use super::front_end::parse_and_check;
use super::generate::generate;
use super::layout::lay_out;
use crate::machine::Stage;
use crate::source::Report;

pub const STAGES: [Stage; 3] = [
    Stage {
        name: "tokens",
        title: "Tokens",
        render: show_tokens,
    },
    Stage {
        name: "tree",
        title: "Typed tree",
        render: show_tree,
    },
    Stage {
        name: "layout",
        title: "Where things live",
        render: show_layout,
    },
];

/// Any text has tokens, whether or not it would compile.
fn show_tokens(text: &str, _: &mut Report) -> Option<String> {
    Some(tokens::render(text))
}

fn show_tree(text: &str, report: &mut Report) -> Option<String> {
    let program = parse_and_check(text, report)?;
    Some(tree::render(&program))
}

fn show_layout(text: &str, report: &mut Report) -> Option<String> {
    let program = parse_and_check(text, report)?;
    let routines = generate(&program);
    let layout = lay_out(&program, routines, report)?;
    Some(memory::render(&program, &layout))
}
