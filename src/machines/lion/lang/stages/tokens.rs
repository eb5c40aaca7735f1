//! The tokens of a text, with a row for each line that has any.

use crate::machines::lion::lang::vocabulary::{KEYWORDS, SYNTAX};
use crate::source::{Lexer, LineIndex, LineNumber, Token, TokenKind};
use std::collections::BTreeMap;

pub fn render(text: &str) -> String {
    let lines = LineIndex::new(text);
    let mut rows: BTreeMap<LineNumber, Vec<String>> = BTreeMap::new();
    for token in Lexer::new(&SYNTAX, text) {
        if token.kind != TokenKind::Comment {
            let line = lines.line_of(token.span.start);
            rows.entry(line).or_default().push(show(token));
        }
    }
    let mut shown = String::new();
    for (line, tokens) in rows {
        shown += &format!("{line:>4}  {}\n", tokens.join("  "));
    }
    shown
}

fn show(token: Token) -> String {
    let text = token.text;
    match token.kind {
        TokenKind::Punctuation => text.to_owned(),
        TokenKind::Word if KEYWORDS.contains(&text) => text.to_uppercase(),
        TokenKind::Word => format!("name({text})"),
        TokenKind::Number => format!("number({text})"),
        TokenKind::Quoted if text.starts_with('"') => format!("string({text})"),
        TokenKind::Quoted => format!("character({text})"),
        _ => format!("mistake({text})"),
    }
}
