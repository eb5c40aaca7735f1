//! One lexer for every language, steered by a [`Syntax`]. The parsers and the editor's colours both use it.

use super::{Span, lookalikes::lookalike};

/// How a language spells its tokens.
#[derive(Debug)]
pub struct Syntax {
    pub line_comment: Option<&'static str>,
    /// Whether `/* … */` is a comment.
    pub block_comments: bool,
    /// The characters that open and close a quoted text, which never spans lines.
    pub quotes: &'static [char],
    /// Whether a backslash in a quoted text protects the next character.
    pub escapes: bool,
    /// Characters such as `$` or `.` that join the word which follows them.
    pub sigils: &'static [char],
    /// Operators and punctuation, in any order: the longest match wins.
    pub punctuation: &'static [&'static str],
    /// Whether a line end is a token, as it is with one statement a line.
    pub newlines: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TokenKind {
    /// A name or keyword, with its sigil if it has one.
    Word,
    /// A digit and all the letters and digits after it. The language decides what it is worth.
    Number,
    /// With its quotes.
    Quoted,
    Punctuation,
    Newline,
    Comment,
    UnclosedQuote,
    UnclosedComment,
    /// A character that starts no token.
    Stray,
    End,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Token<'a> {
    pub kind: TokenKind,
    pub text: &'a str,
    pub span: Span,
}

impl<'a> Token<'a> {
    /// What stands between the quotes of a [`TokenKind::Quoted`].
    pub fn unquoted(&self) -> &'a str {
        self.text
            .get(1..self.text.len().saturating_sub(1))
            .unwrap_or_default()
    }

    /// How an error message names this token.
    pub fn describe(&self) -> String {
        const LONGEST: usize = 40;
        match self.kind {
            TokenKind::End => "the end of the file".to_owned(),
            TokenKind::Newline => "the end of the line".to_owned(),
            _ if self.text.len() > LONGEST => format!(
                "`{}…`",
                &self.text[..self.text.floor_char_boundary(LONGEST)]
            ),
            _ => format!("`{}`", self.text),
        }
    }
}

/// Yields every token, comments and mistakes too, but not [`TokenKind::End`].
pub struct Lexer<'a> {
    syntax: &'static Syntax,
    text: &'a str,
    offset: usize,
}

impl<'a> Lexer<'a> {
    pub fn new(syntax: &'static Syntax, text: &'a str) -> Self {
        Self {
            syntax,
            text,
            offset: 0,
        }
    }

    fn is_blank(&self, character: char) -> bool {
        // Old editors end a file with Ctrl-Z, and joined files have a byte-order mark inside.
        let blank = character.is_whitespace() || matches!(character, '\u{1A}' | '\u{FEFF}');
        blank && !(self.syntax.newlines && character == '\n')
    }

    /// The kind and length of the token that starts `rest`, whose first character is `first`.
    fn measure(&self, rest: &str, first: char) -> (TokenKind, usize) {
        let syntax = self.syntax;
        let word_end = |from: usize| {
            rest[from..]
                .find(|c| !is_word_part(c))
                .map_or(rest.len(), |at| from + at)
        };
        if is_word_part(first) {
            (
                if first.is_ascii_digit() {
                    TokenKind::Number
                } else {
                    TokenKind::Word
                },
                word_end(0),
            )
        } else if first == '\n' {
            (TokenKind::Newline, 1)
        } else if syntax
            .line_comment
            .is_some_and(|start| rest.starts_with(start))
        {
            (TokenKind::Comment, line_length(rest))
        } else if syntax.block_comments && rest.starts_with("/*") {
            rest[2..]
                .find("*/")
                .map_or((TokenKind::UnclosedComment, rest.len()), |at| {
                    (TokenKind::Comment, at + 4)
                })
        } else if syntax.quotes.contains(&first) {
            self.measure_quoted(rest, first)
        } else if syntax.sigils.contains(&first) && rest[1..].starts_with(is_word_part) {
            (TokenKind::Word, word_end(1))
        } else if let Some(length) = syntax
            .punctuation
            .iter()
            .filter(|p| rest.starts_with(*p))
            .map(|p| p.len())
            .max()
        {
            (TokenKind::Punctuation, length)
        } else {
            (TokenKind::Stray, stray_length(rest, first))
        }
    }

    fn measure_quoted(&self, rest: &str, quote: char) -> (TokenKind, usize) {
        let mut characters = rest
            .char_indices()
            .skip(1)
            .take_while(|&(_, character)| character != '\n');
        while let Some((at, character)) = characters.next() {
            if character == quote {
                return (TokenKind::Quoted, at + 1);
            }
            if character == '\\' && self.syntax.escapes && characters.next().is_none() {
                break;
            }
        }
        (TokenKind::UnclosedQuote, line_length(rest))
    }
}

fn is_word_part(character: char) -> bool {
    character.is_ascii_alphanumeric() || character == '_'
}

fn line_length(text: &str) -> usize {
    text.find('\n').unwrap_or(text.len())
}

/// A text between curly quotes is one mistake, not a mistake for each of its words.
fn stray_length(rest: &str, first: char) -> usize {
    let is_quote =
        |character| lookalike(character).is_some_and(|(_, plain)| plain == "\"" || plain == "'");
    let mut line = rest
        .char_indices()
        .skip(1)
        .take_while(|&(_, character)| character != '\n');
    let closing = is_quote(first)
        .then(|| line.find(|&(_, character)| is_quote(character)))
        .flatten();
    closing.map_or(first.len_utf8(), |(at, quote)| at + quote.len_utf8())
}

impl<'a> Iterator for Lexer<'a> {
    type Item = Token<'a>;

    fn next(&mut self) -> Option<Token<'a>> {
        let rest =
            self.text[self.offset..].trim_start_matches(|character| self.is_blank(character));
        let start = self.text.len() - rest.len();
        let (kind, length) = self.measure(rest, rest.chars().next()?);
        self.offset = start + length;
        Some(Token {
            kind,
            text: &rest[..length],
            span: Span::new(start, self.offset),
        })
    }
}
