//! Reads sections, labels and statements, one line at a time.

use super::SYNTAX;
use crate::machines::csc488::isa::{LARGEST, Operand, Word};
use crate::machines::csc488::macros::Operation;
use crate::source::{Diagnostic, Parsed, Report, Reported, Span, Token, TokenKind, Tokens};

pub enum Item<'a> {
    Section(Token<'a>),
    Label(Token<'a>),
    Statement {
        operation: Operation,
        values: Vec<Value<'a>>,
        span: Span,
    },
}

#[derive(Clone, Copy)]
pub enum Value<'a> {
    Number(Word),
    Label(Token<'a>),
    Text(&'a str),
}

pub fn is_section(word: &str) -> bool {
    word.eq_ignore_ascii_case("SECTION")
}

pub fn truth_value(word: &str) -> Option<Word> {
    ["$false", "$true"]
        .iter()
        .position(|name| name.eq_ignore_ascii_case(word))
        .map(|value| value as Word)
}

/// A line with an error is left out, but not its label.
pub fn parse<'a>(text: &'a str, report: &mut Report) -> Vec<Item<'a>> {
    let mut parser = Parser {
        text,
        tokens: Tokens::new(&SYNTAX, text, report),
        items: Vec::new(),
    };
    while !parser.tokens.at_end() {
        if parser.line().is_err() {
            parser
                .tokens
                .skip_until(|token| token.kind == TokenKind::Newline);
        }
        parser.tokens.advance();
    }
    parser.items
}

struct Parser<'a, 'r> {
    text: &'a str,
    tokens: Tokens<'a, 'r>,
    items: Vec<Item<'a>>,
}

impl<'a> Parser<'a, '_> {
    fn line(&mut self) -> Parsed<()> {
        while is_name(self.tokens.peek()) && self.tokens.peek_ahead(1).text == ":" {
            self.items.push(Item::Label(self.tokens.advance()));
            self.tokens.advance();
        }
        if self.at_line_end() {
            return Ok(());
        }
        let word = self.tokens.expect_kind(TokenKind::Word, "an instruction")?;
        if is_section(word.text) {
            return self.section(word);
        }
        let Some(operation) = Operation::named(word.text) else {
            let mut error = Diagnostic::error(
                word.span,
                format!("there is no instruction {}", word.describe()),
            );
            if word.text.starts_with('.') {
                error = error
                    .hint("a section starts with `SECTION .name`, and a label is written `name:`");
            } else if self.at_line_end() {
                error = error.hint("if it is a label, put `:` after it");
            }
            return Err(self
                .tokens
                .fail(error.suggest(word.text, Operation::all().map(Operation::name))));
        };
        let values = operation
            .operands()
            .iter()
            .map(|&operand| self.operand(operation, operand));
        let values = values.collect::<Parsed<_>>()?;
        if !self.at_line_end() {
            return Err(self.expected("the end of the line", operation));
        }
        self.items.push(Item::Statement {
            operation,
            values,
            span: word.span,
        });
        Ok(())
    }

    fn section(&mut self, keyword: Token<'a>) -> Parsed<()> {
        let name = self.tokens.peek();
        if name.kind != TokenKind::Word || !name.text.starts_with('.') {
            // Some section has begun, so the lines that follow need no error of their own.
            self.items.push(Item::Section(keyword));
            return Err(self
                .tokens
                .unexpected("a section's name with its dot, such as `.code`"));
        }
        self.items.push(Item::Section(self.tokens.advance()));
        if self.at_line_end() {
            Ok(())
        } else {
            Err(self.tokens.unexpected("the end of the line"))
        }
    }

    fn operand(&mut self, operation: Operation, operand: Operand) -> Parsed<Value<'a>> {
        let token = self.tokens.peek();
        match (operand, token.kind, truth_value(token.text)) {
            (Operand::Text, TokenKind::Quoted, _) => self.string(),
            (Operand::Text, ..) => Err(self.expected("a string in double quotes", operation)),
            (.., Some(truth)) => {
                self.tokens.advance();
                Ok(Value::Number(truth))
            }
            _ if is_name(token) => Ok(Value::Label(self.tokens.advance())),
            _ if token.kind == TokenKind::Number || token.text == "-" => self.number(),
            _ => Err(self.expected("a number, a label, `$true` or `$false`", operation)),
        }
    }

    fn number(&mut self) -> Parsed<Value<'a>> {
        let (start, sign) = (
            self.tokens.peek().span,
            if self.tokens.eat("-") { -1 } else { 1 },
        );
        let digits = self.tokens.expect_kind(TokenKind::Number, "a number")?;
        digits
            .text
            .parse::<Word>()
            .map(|value| Value::Number(sign * value))
            .map_err(|_| {
                let message = match digits.text.bytes().all(|byte| byte.is_ascii_digit()) {
                    true => format!(
                        "this number is out of range: integers are from -{LARGEST} to {LARGEST}"
                    ),
                    false => format!("{} is not a decimal number", digits.describe()),
                };
                self.tokens
                    .fail(Diagnostic::error(start.to(digits.span), message))
            })
    }

    /// A string has no escapes but may hold quotes, so it ends at the last quote of its statement.
    fn string(&mut self) -> Parsed<Value<'a>> {
        let mut span = self.tokens.advance().span;
        let line = (0..).map(|ahead| self.tokens.peek_ahead(ahead));
        let rest: Vec<_> = line
            .take_while(|token| !matches!(token.kind, TokenKind::Newline | TokenKind::End))
            .collect();
        if let Some(last) = rest.last().filter(|last| last.kind == TokenKind::Quoted) {
            span = span.to(last.span);
            self.tokens.skip_until(|token| token.span.start >= span.end);
        }
        let text = &self.text[span.start + 1..span.end - 1];
        match text
            .chars()
            .find(|&character| character as u32 > LARGEST as u32)
        {
            Some(wide) => Err(self.tokens.fail(Diagnostic::error(
                span,
                format!("`{wide}` does not fit in a word"),
            ))),
            None => Ok(Value::Text(text)),
        }
    }

    fn expected(&mut self, what: &str, operation: Operation) -> Reported {
        let found = self.tokens.peek();
        let hint = match operation.operands() {
            [] => format!("`{}` has no operands", operation.name()),
            _ if found.text == "," => "operands are separated by blanks alone".to_owned(),
            _ => format!(
                "the form is `{} {}`",
                operation.name(),
                operation.operand_names()
            ),
        };
        let span = if self.at_line_end() {
            self.tokens.previous().span.after()
        } else {
            found.span
        };
        self.tokens.fail(
            Diagnostic::error(span, format!("expected {what}, found {}", found.describe()))
                .hint(hint),
        )
    }

    fn at_line_end(&self) -> bool {
        matches!(self.tokens.peek().kind, TokenKind::Newline | TokenKind::End)
    }
}

fn is_name(token: Token) -> bool {
    token.kind == TokenKind::Word && !token.text.starts_with(['.', '$'])
}
