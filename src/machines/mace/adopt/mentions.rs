//! What the tokens of a source say about each name, whatever grammar they follow.

use crate::machines::mace::lang::SYNTAX;
use crate::source::{Lexer, LineIndex, LineNumber, TokenKind};
use std::collections::HashMap;

#[derive(Default)]
pub struct Usage {
    pub is_array: bool,
    /// The first line whose code can touch the variable.
    pub first_use: Option<LineNumber>,
    /// The line on which each plain `x = …;` or `read(x);` ends.
    pub assignments: Vec<LineNumber>,
}

pub struct Mentions<'a> {
    usages: HashMap<&'a str, Usage>,
    /// The line of each token.
    token_lines: Vec<LineNumber>,
    pub line_count: LineNumber,
}

impl<'a> Mentions<'a> {
    pub fn of(source: &'a str) -> Self {
        let lines = LineIndex::new(source);
        let tokens: Vec<_> = Lexer::new(&SYNTAX, source)
            .filter(|token| token.kind != TokenKind::Comment)
            .collect();
        let token_lines: Vec<_> = tokens
            .iter()
            .map(|token| lines.line_of(token.span.start))
            .collect();
        let text = |index: Option<usize>| {
            index
                .and_then(|index| tokens.get(index))
                .map_or("", |token| token.text)
        };
        let mut usages: HashMap<_, Usage> = HashMap::new();
        // The variable that the current statement assigns, and how many `(` are open.
        let (mut assigned, mut depth) = (None, 0_usize);
        for (index, (token, &line)) in tokens.iter().zip(&token_lines).enumerate() {
            let near = |offset| text(index.checked_add_signed(offset));
            match token.text {
                "(" => depth += 1,
                ")" => depth = depth.saturating_sub(1),
                "{" | "}" => assigned = None,
                ";" => assigned
                    .take()
                    .into_iter()
                    .for_each(|name| usages.entry(name).or_default().assignments.push(line)),
                _ if token.kind != TokenKind::Word => {}
                name if usages.contains_key(name) => {
                    let starts_statement =
                        depth == 0 && matches!(near(-1), ";" | "{" | "}" | ")" | "else" | "do");
                    if (starts_statement && near(1) == "=")
                        || [near(-2), near(-1), near(1)] == ["read", "(", ")"]
                    {
                        assigned = Some(name);
                    }
                    usages
                        .entry(name)
                        .or_default()
                        .first_use
                        .get_or_insert(line);
                }
                name => {
                    // The first mention declares it. Anything but a plain number after `=` takes code.
                    let is_plain = near(2).starts_with(|it: char| it.is_ascii_digit())
                        && matches!(near(3), "," | ";");
                    let is_inert =
                        matches!(near(1), "," | ";" | "[") || (near(1) == "=" && is_plain);
                    let first_use = (!is_inert).then_some(line);
                    usages.insert(
                        name,
                        Usage {
                            is_array: near(1) == "[",
                            first_use,
                            assignments: Vec::new(),
                        },
                    );
                }
            }
        }
        Self {
            usages,
            token_lines,
            line_count: lines.line_count(),
        }
    }

    pub fn usage(&self, name: &str) -> Option<&Usage> {
        self.usages.get(name)
    }

    pub fn has_tokens_on(&self, line: LineNumber) -> bool {
        self.token_lines.binary_search(&line).is_ok()
    }

    /// The last line that has a token.
    pub fn last_line(&self) -> LineNumber {
        self.token_lines.last().copied().unwrap_or(0)
    }
}
