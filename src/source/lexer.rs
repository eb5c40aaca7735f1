//! One lexer for every language, steered by a [`Syntax`]. The parsers and the editor's colours both
//! use it.
//!
//! A lexer cuts a text into *tokens*: its words, numbers and punctuation. It skips blanks, tells
//! the kind of the next token from how it starts, and takes the longest text that is still such a
//! token, so `<=` is one token and not two. It never fails: a mistake is a token too, of a kind
//! that says so. Every token has at least one character, and only blanks lie between two of them.
//! So the lexer always reaches the end, and an editor can colour a text that is half typed.

use super::Span;
use super::lookalikes::is_lookalike_quote;

pub const COMMENT_OPENING: &str = "/*";
const COMMENT_CLOSING: &str = "*/";
/// Old editors end a file with this.
const CTRL_Z: char = '\u{1A}';
/// Files that were joined together have this inside.
const BYTE_ORDER_MARK: char = '\u{FEFF}';
/// An error message quotes at most this many bytes of a token.
const LONGEST_QUOTATION: usize = 40;

/// How a language spells its tokens.
#[derive(Debug)]
pub struct Syntax {
    /// What starts a comment that runs to the end of its line.
    pub line_comments: &'static [&'static str],
    /// Whether `/* … */` is a comment.
    pub block_comments: bool,
    /// The characters that open and close a quoted text, which never spans lines.
    pub quotes: &'static [char],
    /// Whether a backslash in a quoted text protects the next character.
    pub escapes: bool,
    /// Characters such as `$` or `.` that join the word which follows them.
    pub sigils: &'static [char],
    /// Characters that may stand inside a word that has a sigil, as the `-` of `.skip-2` does.
    pub joiners: &'static [char],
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
    /// A string or a character. The token's text includes the quotes.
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
        let closing_quote = self.text.len().saturating_sub(1);
        self.text.get(1..closing_quote).unwrap_or_default()
    }

    /// How an error message names this token.
    pub fn describe(&self) -> String {
        match self.kind {
            TokenKind::End => "the end of the file".to_owned(),
            TokenKind::Newline => "the end of the line".to_owned(),
            _ => quotation(self.text),
        }
    }
}

fn quotation(text: &str) -> String {
    if text.len() <= LONGEST_QUOTATION {
        return format!("`{text}`");
    }
    let cut = text.floor_char_boundary(LONGEST_QUOTATION);
    format!("`{}…`", &text[..cut])
}

/// Yields every token, comments and mistakes too, but not [`TokenKind::End`].
pub struct Lexer<'a> {
    syntax: &'static Syntax,
    text: &'a str,
    /// Where the last token ended.
    offset: usize,
}

impl<'a> Iterator for Lexer<'a> {
    type Item = Token<'a>;

    fn next(&mut self) -> Option<Token<'a>> {
        let unread = &self.text[self.offset..];
        let rest = unread.trim_start_matches(|character| self.is_blank(character));
        let first = rest.chars().next()?;
        let Measured { kind, length } = self.measure(rest, first);

        let start = self.text.len() - rest.len();
        self.offset = start + length;
        Some(Token {
            kind,
            text: &rest[..length],
            span: Span::new(start, self.offset),
        })
    }
}

/// What the token at the start of a text is, and how many bytes it takes.
struct Measured {
    kind: TokenKind,
    length: usize,
}

impl Measured {
    const fn new(kind: TokenKind, length: usize) -> Self {
        Self { kind, length }
    }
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
        if character == '\n' {
            return !self.syntax.newlines;
        }
        character.is_whitespace() || character == CTRL_Z || character == BYTE_ORDER_MARK
    }

    /// Measures the token that starts `rest`, whose first character is `first`. The order matters:
    /// a comment may start like punctuation, and so may a word with a sigil.
    fn measure(&self, rest: &str, first: char) -> Measured {
        let syntax = self.syntax;
        if first.is_ascii_digit() {
            return Measured::new(TokenKind::Number, word_length(rest));
        }
        if is_word_part(first) {
            return Measured::new(TokenKind::Word, word_length(rest));
        }
        if first == '\n' {
            return Measured::new(TokenKind::Newline, 1);
        }
        let mut openings = syntax.line_comments.iter();
        if openings.any(|opening| rest.starts_with(opening)) {
            return Measured::new(TokenKind::Comment, line_length(rest));
        }
        if syntax.block_comments && rest.starts_with(COMMENT_OPENING) {
            return measure_block_comment(rest);
        }
        if syntax.quotes.contains(&first) {
            return self.measure_quoted(rest, first);
        }
        if syntax.sigils.contains(&first) && rest[1..].starts_with(is_word_part) {
            return Measured::new(TokenKind::Word, 1 + self.joined_length(&rest[1..]));
        }
        match self.longest_punctuation(rest) {
            Some(length) => Measured::new(TokenKind::Punctuation, length),
            None => Measured::new(TokenKind::Stray, stray_length(rest, first)),
        }
    }

    /// The length of a word, and of all that is joined to it.
    fn joined_length(&self, text: &str) -> usize {
        let mut length = word_length(text);
        while let Some(after_joiner) = text[length..].strip_prefix(self.syntax.joiners)
            && after_joiner.starts_with(is_word_part)
        {
            length = text.len() - after_joiner.len() + word_length(after_joiner);
        }
        length
    }

    fn measure_quoted(&self, rest: &str, quote: char) -> Measured {
        let mut is_protected = false;
        for (offset, character) in rest.char_indices().skip(1) {
            if character == '\n' {
                break;
            }
            if is_protected {
                is_protected = false;
            } else if character == quote {
                return Measured::new(TokenKind::Quoted, offset + 1);
            } else if character == '\\' && self.syntax.escapes {
                is_protected = true;
            }
        }
        Measured::new(TokenKind::UnclosedQuote, line_length(rest))
    }

    /// The length of the longest punctuation that starts `rest`.
    fn longest_punctuation(&self, rest: &str) -> Option<usize> {
        let symbols = self.syntax.punctuation.iter();
        let matching = symbols.filter(|&symbol| rest.starts_with(symbol));
        matching.map(|symbol| symbol.len()).max()
    }
}

fn measure_block_comment(rest: &str) -> Measured {
    let inside = &rest[COMMENT_OPENING.len()..];
    let Some(inside_length) = inside.find(COMMENT_CLOSING) else {
        return Measured::new(TokenKind::UnclosedComment, rest.len());
    };
    let length = COMMENT_OPENING.len() + inside_length + COMMENT_CLOSING.len();
    Measured::new(TokenKind::Comment, length)
}

fn is_word_part(character: char) -> bool {
    character.is_ascii_alphanumeric() || character == '_'
}

fn word_length(text: &str) -> usize {
    let end = text.find(|character| !is_word_part(character));
    end.unwrap_or(text.len())
}

fn line_length(text: &str) -> usize {
    text.find('\n').unwrap_or(text.len())
}

/// A text between curly quotes is one mistake, not a mistake for each of its words.
fn stray_length(rest: &str, first: char) -> usize {
    if !is_lookalike_quote(first) {
        return first.len_utf8();
    }
    for (offset, character) in rest.char_indices().skip(1) {
        if character == '\n' {
            break;
        }
        if is_lookalike_quote(character) {
            return offset + character.len_utf8();
        }
    }
    first.len_utf8()
}
