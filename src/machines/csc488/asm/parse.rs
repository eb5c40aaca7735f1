//! Reads sections, labels and statements, one line at a time.

use super::dump::is_undefined;
use super::macros::Operation;
use crate::machines::csc488::isa::{FALSE, LARGEST, Operand, TRUE, UNDEFINED, Word};
use crate::source::{
    Diagnostic, Lexer, Parsed, Report, Reported, Span, Syntax, Token, TokenKind, Tokens,
};

static SYNTAX: Syntax = Syntax {
    line_comments: &[";"],
    block_comments: false,
    quotes: &['"'],
    escapes: false,
    sigils: &['.', '$'],
    joiners: &[],
    // No program has a comma, but the parser's error for one is better than the lexer's.
    punctuation: &[":", "-", ","],
    newlines: true,
};

/// A listing has more kinds of comment. The rest of the punctuation is for colouring a dump.
pub static LISTING_SYNTAX: Syntax = Syntax {
    line_comments: &[";", "%", "#"],
    punctuation: &[":", "-", ",", "[", "]", "..", "=", "."],
    ..SYNTAX
};

/// A text with no `SECTION` is a listing.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Ir,
    Listing,
}

/// One piece of a program. `'a` is the lifetime of the source text, which it borrows from.
pub enum Item<'a> {
    Section(Token<'a>),
    Label(Token<'a>),
    Statement(Statement<'a>),
}

pub struct Statement<'a> {
    pub operation: Operation,
    /// One for each operand.
    pub values: Vec<Value<'a>>,
    /// Where the operation's name stands.
    pub span: Span,
}

#[derive(Clone, Copy)]
pub enum Value<'a> {
    Number(Word),
    Label(Token<'a>),
    Text(&'a str),
}

/// A line with an error is left out, but not its label.
pub fn parse<'a>(text: &'a str, report: &mut Report) -> Vec<Item<'a>> {
    let mut words = Lexer::new(&LISTING_SYNTAX, text);
    let (kind, syntax) = if words.any(|word| is_section(word.text)) {
        (Kind::Ir, &SYNTAX)
    } else {
        (Kind::Listing, &LISTING_SYNTAX)
    };
    let mut parser = Parser {
        text,
        kind,
        tokens: Tokens::new(syntax, text, report),
        items: Vec::new(),
    };
    while !parser.tokens.at_end() {
        if parser.line().is_err() {
            parser.tokens.skip_until(ends_line);
        }
        // The line end.
        parser.tokens.advance();
    }
    parser.items
}

struct Parser<'a, 'r> {
    text: &'a str,
    kind: Kind,
    tokens: Tokens<'a, 'r>,
    items: Vec<Item<'a>>,
}

impl<'a> Parser<'a, '_> {
    /// Any number of labels, and then a section's heading, a statement or nothing.
    fn line(&mut self) -> Parsed<()> {
        while is_name(self.tokens.peek()) && self.tokens.peek_ahead(1).text == ":" {
            let name = self.tokens.advance();
            self.items.push(Item::Label(name));
            // The colon.
            self.tokens.advance();
        }
        if self.at_line_end() {
            return Ok(());
        }
        let word = self.tokens.expect_kind(TokenKind::Word, "an instruction")?;
        if is_section(word.text) {
            self.section(word)
        } else {
            self.statement(word)
        }
    }

    fn section(&mut self, keyword: Token<'a>) -> Parsed<()> {
        let name = self.tokens.peek();
        if name.kind != TokenKind::Word || !name.text.starts_with('.') {
            // Some section has begun, so the lines that follow need no error of their own.
            self.items.push(Item::Section(keyword));
            let wanted = "a section's name with its dot, such as `.code`";
            return Err(self.tokens.unexpected(wanted));
        }
        self.tokens.advance();
        self.items.push(Item::Section(name));
        if !self.at_line_end() {
            return Err(self.tokens.unexpected("the end of the line"));
        }
        Ok(())
    }

    fn statement(&mut self, name: Token<'a>) -> Parsed<()> {
        let Some(operation) = Operation::named(name.text) else {
            return Err(self.unknown_operation(name));
        };
        let mut values = Vec::new();
        for &operand in operation.operands() {
            let value = match operand {
                Operand::Text => self.string(operation)?,
                _ => self.number_or_label(operation)?,
            };
            values.push(value);
        }
        if !self.at_line_end() {
            return Err(self.expected("the end of the line", operation));
        }
        self.items.push(Item::Statement(Statement {
            operation,
            values,
            span: name.span,
        }));
        Ok(())
    }

    fn number_or_label(&mut self, operation: Operation) -> Parsed<Value<'a>> {
        let token = self.tokens.peek();
        if let Some(truth) = truth_value(token.text) {
            self.tokens.advance();
            return Ok(Value::Number(truth));
        }
        if self.kind == Kind::Listing && is_undefined(token.text) {
            self.tokens.advance();
            return Ok(Value::Number(UNDEFINED));
        }
        if is_name(token) {
            self.tokens.advance();
            return Ok(Value::Label(token));
        }
        if token.kind == TokenKind::Number || token.text == "-" {
            return self.number();
        }
        Err(self.expected("a number, a label, `$true` or `$false`", operation))
    }

    fn number(&mut self) -> Parsed<Value<'a>> {
        let start = self.tokens.peek().span;
        let sign = if self.tokens.eat("-") { -1 } else { 1 };
        let digits = self.tokens.expect_kind(TokenKind::Number, "a number")?;
        if let Ok(magnitude) = digits.text.parse::<Word>() {
            return Ok(Value::Number(sign * magnitude));
        }
        let is_undefined = sign < 0 && digits.text.parse() == Ok(UNDEFINED.unsigned_abs());
        if self.kind == Kind::Listing && is_undefined {
            return Ok(Value::Number(UNDEFINED));
        }
        let message = if digits.text.bytes().all(|byte| byte.is_ascii_digit()) {
            format!("this number is out of range: integers are from -{LARGEST} to {LARGEST}")
        } else {
            format!("{} is not a decimal number", digits.describe())
        };
        let error = Diagnostic::error(start.to(digits.span), message);
        Err(self.tokens.fail(error))
    }

    /// A string has no escapes but may hold quotes, so it ends at the last quote of its statement.
    fn string(&mut self, operation: Operation) -> Parsed<Value<'a>> {
        let first = self.tokens.peek();
        if first.kind != TokenKind::Quoted {
            return Err(self.expected("a string in double quotes", operation));
        }
        let last = self.last_of_line();
        let span = if last.kind == TokenKind::Quoted {
            first.span.to(last.span)
        } else {
            first.span
        };
        self.tokens.skip_until(|token| token.span.start >= span.end);

        let unquoted = &self.text[span.start + 1..span.end - 1];
        for character in unquoted.chars() {
            if character as u32 > LARGEST as u32 {
                let message = format!("`{character}` does not fit in a word");
                return Err(self.tokens.fail(Diagnostic::error(span, message)));
            }
        }
        Ok(Value::Text(unquoted))
    }

    /// Looks ahead to the token before the line end, and takes nothing.
    fn last_of_line(&self) -> Token<'a> {
        let mut distance = 0;
        while !ends_line(self.tokens.peek_ahead(distance + 1)) {
            distance += 1;
        }
        self.tokens.peek_ahead(distance)
    }

    fn at_line_end(&self) -> bool {
        ends_line(self.tokens.peek())
    }

    fn unknown_operation(&mut self, word: Token) -> Reported {
        let message = format!("there is no instruction {}", word.describe());
        let mut error = Diagnostic::error(word.span, message);
        if word.text.starts_with('.') {
            let hint = "a section starts with `SECTION .name`, and a label is written `name:`";
            error = error.hint(hint);
        } else if self.at_line_end() {
            error = error.hint("if it is a label, put `:` after it");
        }
        let known_names = Operation::all().map(Operation::name);
        self.tokens.fail(error.suggest(word.text, known_names))
    }

    /// Reports that `what` should come next, with a hint on how `operation` is written.
    fn expected(&mut self, what: &str, operation: Operation) -> Reported {
        let found = self.tokens.peek();
        let name = operation.name();
        let hint = if operation.operands().is_empty() {
            format!("`{name}` has no operands")
        } else if found.text == "," {
            "operands are separated by blanks alone".to_owned()
        } else {
            format!("the form is `{name} {}`", operation.operand_names())
        };
        let span = if self.at_line_end() {
            self.tokens.previous().span.after()
        } else {
            found.span
        };
        let message = format!("expected {what}, found {}", found.describe());
        let error = Diagnostic::error(span, message).hint(hint);
        self.tokens.fail(error)
    }
}

pub fn is_section(word: &str) -> bool {
    word.eq_ignore_ascii_case("SECTION")
}

pub fn truth_value(word: &str) -> Option<Word> {
    if word.eq_ignore_ascii_case("$false") {
        Some(FALSE)
    } else if word.eq_ignore_ascii_case("$true") {
        Some(TRUE)
    } else {
        None
    }
}

fn is_name(token: Token) -> bool {
    token.kind == TokenKind::Word && !token.text.starts_with(['.', '$'])
}

fn ends_line(token: Token) -> bool {
    matches!(token.kind, TokenKind::Newline | TokenKind::End)
}
