//! Finds where a block's opening or closing word is missing.
//!
//! A parser notices late: when a `}` is missing, each block takes its parent's, and only the end of
//! the file is left without. But the writer's indentation still shows what was meant. So if the two
//! words do not balance, the first place where they disagree with the indentation is blamed.

use super::{Diagnostic, Lexer, LineIndex, Span, Syntax, Token, TokenKind};

/// The words round a block, such as `{` and `}`.
#[derive(Clone, Copy)]
pub struct Brackets {
    pub opening: &'static str,
    pub closing: &'static str,
}

/// A token, and how far its line is indented.
#[derive(Clone, Copy)]
struct Placed<'a> {
    token: Token<'a>,
    indentation: usize,
    starts_line: bool,
}

impl Brackets {
    pub const BRACES: Self = Self {
        opening: "{",
        closing: "}",
    };

    /// `None` if the words balance, or if the indentation gives no clue.
    pub(super) fn find_missing(self, syntax: &'static Syntax, text: &str) -> Option<Diagnostic> {
        let tokens = place_tokens(syntax, text);
        let count = |word| {
            tokens
                .iter()
                .filter(|placed| placed.token.text == word)
                .count()
        };
        let openings = count(self.opening);
        let closings = count(self.closing);
        if openings > closings {
            self.find_missing_closing(&tokens)
        } else if closings > openings {
            self.find_missing_opening(&tokens)
        } else {
            None
        }
    }

    /// A block has ended where a line is back at its opening's level, after an indented one.
    fn find_missing_closing(self, tokens: &[Placed]) -> Option<Diagnostic> {
        let mut open: Vec<Placed> = Vec::new();
        for &[previous, next] in tokens.array_windows() {
            self.follow(previous, &mut open);
            let Some(block) = open.last() else {
                continue;
            };
            let was_inside = previous.indentation > block.indentation;
            let has_left = if next.token.text == self.closing {
                next.indentation < block.indentation
            } else {
                was_inside && next.indentation <= block.indentation
            };
            if next.starts_line && has_left {
                return Some(self.unclosed(block.token.span, previous.token.span.after()));
            }
        }
        None
    }

    /// A closing that is indented further than its opening belongs to a head in between.
    fn find_missing_opening(self, tokens: &[Placed]) -> Option<Diagnostic> {
        let mut open: Vec<Placed> = Vec::new();
        for (index, &next) in tokens.iter().enumerate() {
            let is_too_deep = open
                .last()
                .is_none_or(|block| next.indentation > block.indentation);
            if next.token.text == self.closing && next.starts_line && is_too_deep {
                let mut earlier = tokens[..index].iter().rev();
                let head = earlier.find(|placed| placed.indentation <= next.indentation)?;
                let has_body = head.token != tokens[index - 1].token;
                return has_body.then(|| self.unopened(head.token.span.after(), next.token.span));
            }
            self.follow(next, &mut open);
        }
        None
    }

    fn follow<'a>(self, placed: Placed<'a>, open: &mut Vec<Placed<'a>>) {
        if placed.token.text == self.opening {
            open.push(placed);
        } else if placed.token.text == self.closing {
            open.pop();
        }
    }

    fn unclosed(self, opening: Span, end: Span) -> Diagnostic {
        let message = format!("a `{}` is missing", self.closing);
        Diagnostic::error(end, message)
            .related(opening, "the block starts here")
            .hint("going by the indentation, the block ends here")
    }

    fn unopened(self, end_of_head: Span, closing: Span) -> Diagnostic {
        let message = format!("a `{}` is missing", self.opening);
        Diagnostic::error(end_of_head, message)
            .related(closing, "the block ends here")
            .hint("going by the indentation, the block starts here")
    }
}

fn place_tokens<'a>(syntax: &'static Syntax, text: &'a str) -> Vec<Placed<'a>> {
    let lines = LineIndex::new(text);
    let mut placed = Vec::new();
    let mut current_line = 0;
    let mut indentation = 0;
    for token in Lexer::new(syntax, text) {
        if token.kind == TokenKind::Comment {
            continue;
        }
        let line = lines.line_of(token.span.start);
        let starts_line = line != current_line;
        if starts_line {
            let line_text = &text[lines.span_of(line).range()];
            indentation = line_text.len() - line_text.trim_start().len();
            current_line = line;
        }
        placed.push(Placed {
            token,
            indentation,
            starts_line,
        });
    }
    placed
}
