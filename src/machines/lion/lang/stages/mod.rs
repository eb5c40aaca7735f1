//! The compiler's work as text for a student.

mod memory;
mod tree;

use super::analyse;
use super::layout::Layout;
use super::vocabulary::{SYNTAX, classify};
use crate::machine::{Stage, WordClass};
use crate::source::{Lexer, LineIndex, Report, Token, TokenKind};

pub const STAGES: [Stage; 3] = [
    Stage {
        name: "tokens",
        title: "Tokens",
        render: tokens,
    },
    Stage {
        name: "tree",
        title: "Typed tree",
        render: |text, report| Some(tree::render(&analyse(text, report)?)),
    },
    Stage {
        name: "layout",
        title: "Where things live",
        render: layout,
    },
];

/// One line for each line of the source, whether or not it would compile.
fn tokens(text: &str, _: &mut Report) -> Option<String> {
    let lines = LineIndex::new(text);
    let tokens: Vec<_> = Lexer::new(&SYNTAX, text)
        .filter(|token| token.kind != TokenKind::Comment)
        .collect();
    let line_of = |token: &Token| lines.line_of(token.span.start);
    let row = |tokens: &[Token]| {
        let shown: Vec<_> = tokens.iter().map(show).collect();
        format!("{:>4}  {}\n", line_of(&tokens[0]), shown.join("  "))
    };
    Some(
        tokens
            .chunk_by(|left, right| line_of(left) == line_of(right))
            .map(row)
            .collect(),
    )
}

fn show(token: &Token) -> String {
    let kind = match token.kind {
        TokenKind::Punctuation => return token.text.to_owned(),
        TokenKind::Word if classify(token.text) == WordClass::Keyword => {
            return token.text.to_uppercase();
        }
        TokenKind::Word => "name",
        TokenKind::Number => "number",
        TokenKind::Quoted if token.text.starts_with('"') => "string",
        TokenKind::Quoted => "character",
        _ => "mistake",
    };
    format!("{kind}({})", token.text)
}

fn layout(text: &str, report: &mut Report) -> Option<String> {
    let program = analyse(text, report)?;
    Some(memory::render(&program, &Layout::of(&program, report)?))
}
