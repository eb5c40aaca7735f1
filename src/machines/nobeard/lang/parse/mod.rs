//! Parses the unit and its statements, resolving names and checking types on the way.

mod expression;

use super::tree::{
    Action, Block, Expression, Reference, Scalar, Statement, Type, Unit, Variable, VariableId,
};
use super::{KEYWORDS, SYNTAX, classify};
use crate::machine::WordClass;
use crate::machines::nobeard::isa::{FRAME_HEADER, MEMORY_SIZE, first_frame};
use crate::source::{Diagnostic, Parsed, Report, Reported, Scopes, Span, Token, TokenKind, Tokens};
use std::collections::HashMap;

/// Data memory that variables and strings must leave for working out expressions.
const LEAST_STACK: u32 = 64;

/// Gives `None` exactly when it reports an error.
pub fn parse<'a>(text: &'a str, report: &mut Report) -> Option<Unit<'a>> {
    let mut parser = Parser {
        tokens: Tokens::new(&SYNTAX, text, report),
        scopes: Scopes::new("variable"),
        level: 0,
        variables: Vec::new(),
        frame_size: FRAME_HEADER,
        strings: String::new(),
        string_addresses: HashMap::new(),
    };
    let (name, body, end) = parser.unit().ok()?;
    let Parser {
        tokens,
        variables,
        frame_size,
        strings,
        ..
    } = parser;
    (!tokens.report.has_errors()).then_some(Unit {
        name,
        body,
        end,
        variables,
        frame_size,
        strings,
    })
}

struct Parser<'a, 'r> {
    tokens: Tokens<'a, 'r>,
    scopes: Scopes<'a, VariableId>,
    level: u32,
    variables: Vec<Variable<'a>>,
    frame_size: u32,
    strings: String,
    string_addresses: HashMap<&'a str, u32>,
}

impl<'a> Parser<'a, '_> {
    fn unit(&mut self) -> Parsed<(Token<'a>, Block, Span)> {
        let name = self.heading();
        if name.is_err() {
            self.tokens.skip_until(|token| token.text == "do");
            if self.tokens.at_end() {
                return Err(Reported);
            }
        }
        let body = self.block()?;
        let (name, end) = (name?, self.tokens.previous().span);
        if !self.tokens.eat(name.text) {
            let found = self.tokens.peek();
            let span = if self.tokens.at_end() {
                end.after()
            } else {
                found.span
            };
            let message = format!(
                "expected the unit's name {}, found {}",
                name.describe(),
                found.describe()
            );
            let error = Diagnostic::error(span, message)
                .hint("the unit's last `done` is followed by its name and `;`");
            return Err(self
                .tokens
                .fail(error.related(name.span, "the unit starts here")));
        }
        self.tokens.expect(";")?;
        self.tokens
            .expect_kind(TokenKind::End, "the end of the file")?;
        Ok((name, body, end))
    }

    fn heading(&mut self) -> Parsed<Token<'a>> {
        self.tokens.expect("unit")?;
        let name = self.name("the unit's name")?;
        self.tokens.report.define(name.text, name.span);
        self.tokens.expect(";")?;
        // The manual's sketch of functions puts them here, their type first.
        match (0..2).find_map(|ahead| missing_feature(self.tokens.peek_ahead(ahead))) {
            Some(error) if !self.tokens.at("do") => {
                self.tokens.fail(error);
                self.tokens.skip_until(|_| false);
                Err(Reported)
            }
            _ => Ok(name),
        }
    }

    fn block(&mut self) -> Parsed<Block> {
        if self.tokens.at("{") || self.tokens.at("if") && self.tokens.previous().text == "else" {
            let found = self.tokens.peek();
            let error = Diagnostic::error(
                found.span,
                format!("expected `do`, found {}", found.describe()),
            );
            return Err(self
                .tokens
                .fail(error.hint("a block is written `do … done`, even after `else`")));
        }
        let start = self.tokens.expect("do")?;
        self.tokens.enter()?;
        self.scopes.open();
        self.level += 1;
        let mut block = Block::new();
        while !self.tokens.at("done") && !self.tokens.at_end() {
            let span = self.tokens.peek().span;
            match self.action() {
                Ok(action) => block.push(Statement { span, action }),
                Err(Reported) => self.recover(span),
            }
        }
        self.level -= 1;
        self.scopes.close();
        self.tokens.leave();
        if !self.tokens.eat("done") {
            let error = Diagnostic::error(
                self.tokens.peek().span,
                "the file ends before this block's `done`",
            );
            return Err(self
                .tokens
                .fail(error.related(start.span, "the block starts here")));
        }
        Ok(block)
    }

    /// Skips the rest of the statement that began at `start`.
    fn recover(&mut self, start: Span) {
        if self.tokens.peek().span == start
            && !self.tokens.at("do")
            && self.tokens.advance().text == ";"
        {
            return;
        }
        let starts_statement =
            |text| matches!(text, "do" | "done" | "if" | "put" | "putln" | "get");
        self.tokens.skip_until(|it| {
            it.text == ";" || starts_statement(it.text) || Scalar::named(it.text).is_some()
        });
        self.tokens.eat(";");
    }

    fn action(&mut self) -> Parsed<Action> {
        let first = self.tokens.peek();
        let action = match (first.text, Scalar::named(first.text)) {
            ("do", _) => return self.block().map(Action::Block),
            ("if", _) => return self.conditional(),
            ("putln", _) => {
                self.tokens.advance();
                Action::PutLine
            }
            ("put", _) => self.put()?,
            ("get", _) => self.get()?,
            (_, Some(scalar)) => self.declaration(scalar)?,
            _ if self.scopes.get(first.text).is_some() => self.assignment()?,
            _ => return Err(self.not_a_statement()),
        };
        // A missing `;` spoils nothing after it, so the next statement is read as it stands.
        if self.tokens.expect(";").is_err() && self.tokens.peek().kind != TokenKind::Word {
            return Err(Reported);
        }
        Ok(action)
    }

    fn not_a_statement(&mut self) -> Reported {
        let (token, next) = (self.tokens.peek(), self.tokens.peek_ahead(1));
        if is_name(token) && matches!(next.text, "=" | "[") {
            self.scopes
                .resolve(token.text, token.span, self.tokens.report);
            return Reported;
        }
        let error = Diagnostic::error(
            token.span,
            format!("expected a statement, found {}", token.describe()),
        );
        self.tokens
            .fail(missing_feature(token).unwrap_or_else(|| match token.text {
                ";" if self.tokens.previous().text == "done" => {
                    error.hint("an inner `done` has no `;` after it")
                }
                "//" => error.hint("a comment starts with `#`"),
                word => error.suggest(word, KEYWORDS.into_iter().chain(["int", "char", "bool"])),
            }))
    }

    fn declaration(&mut self, scalar: Scalar) -> Parsed<Action> {
        self.tokens.advance();
        let mut of_type = Type::Scalar(scalar);
        if self.tokens.eat("[") {
            let length = self.number("the array's length")?;
            if length == 0 {
                self.tokens.fail(Diagnostic::error(
                    self.tokens.previous().span,
                    "an array needs at least one element",
                ));
            }
            self.tokens.expect("]")?;
            of_type = Type::Array(scalar, length.into());
        }
        if let Some(error) =
            missing_feature(self.tokens.peek()).filter(|_| is_name(self.tokens.peek_ahead(1)))
        {
            return Err(self.tokens.fail(error));
        }
        let name = self.name("the variable's name")?;
        // The name comes into scope after its initial value, and does so even if that has an error.
        let value = self
            .tokens
            .eat("=")
            .then(|| self.expression_of(of_type, "this variable"));
        let id = self.declare(name, of_type);
        if self.tokens.at("[") && value.is_none() {
            let error = Diagnostic::error(
                self.tokens.peek().span,
                "an array's length goes after its type",
            );
            return Err(self
                .tokens
                .fail(error.hint(format!("write it as in `{of_type}[10] {};`", name.text))));
        }
        Ok(Action::Declare(id, value.transpose()?))
    }

    fn declare(&mut self, name: Token<'a>, of_type: Type) -> VariableId {
        let (id, shadows) = (self.variables.len(), self.scopes.get(name.text).is_some());
        self.variables.push(Variable {
            name: name.text,
            of_type,
            offset: self.frame_size,
            level: self.level,
            shadows,
        });
        self.scopes
            .define(name.text, name.span, id, self.tokens.report);
        if self.has_room(of_type.size(), name.span) {
            self.frame_size += of_type.size();
        }
        id
    }

    /// Whether the data memory can take `bytes` more. If not, that is an error at `span`.
    fn has_room(&mut self, bytes: u32, span: Span) -> bool {
        let room = (MEMORY_SIZE as u32)
            .saturating_sub(first_frame(self.strings.len()) + self.frame_size + LEAST_STACK);
        if bytes > room {
            let message =
                format!("this takes {bytes} bytes, but the data memory has only {room} left");
            self.tokens.fail(Diagnostic::error(span, message));
        }
        bytes <= room
    }

    fn assignment(&mut self) -> Parsed<Action> {
        let target = self.reference()?;
        self.tokens.expect("=")?;
        let value = self.expression_of(target.of_type, "the left side")?;
        Ok(Action::Assign(target, value))
    }

    fn conditional(&mut self) -> Parsed<Action> {
        self.tokens.advance();
        let condition = self.expression_of(Type::BOOL, "a condition");
        if condition.is_err() {
            self.tokens
                .skip_until(|token| matches!(token.text, "do" | "done" | ";"));
            self.tokens.at("do").then_some(()).ok_or(Reported)?;
        }
        let then = self.block()?;
        let otherwise = if self.tokens.eat("else") {
            self.block()?
        } else {
            Block::new()
        };
        Ok(Action::If {
            condition: condition?,
            then,
            otherwise,
        })
    }

    fn put(&mut self) -> Parsed<Action> {
        self.tokens.advance();
        self.tokens.expect("(")?;
        let value = self.expression()?;
        if !matches!(
            value.of_type,
            Type::INT | Type::CHAR | Type::Array(Scalar::Char, _)
        ) {
            let error = Diagnostic::error(
                value.span,
                format!("`put` cannot print a value of type `{}`", value.of_type),
            );
            return Err(self
                .tokens
                .fail(error.hint("it prints an `int`, a `char` or an array of `char`")));
        }
        let width = self
            .tokens
            .eat(",")
            .then(|| self.expression_of(Type::INT, "a width"))
            .transpose()?;
        self.tokens.expect(")")?;
        Ok(Action::Put { value, width })
    }

    fn get(&mut self) -> Parsed<Action> {
        self.tokens.advance();
        self.tokens.expect("(")?;
        let target = self.reference_of(Type::INT, "what `get` reads")?;
        let flag = self
            .tokens
            .eat(",")
            .then(|| self.reference_of(Type::BOOL, "the success flag"))
            .transpose()?;
        self.tokens.expect(")")?;
        Ok(Action::Get { target, flag })
    }

    fn reference_of(&mut self, wanted: Type, user: &str) -> Parsed<Reference> {
        let (start, reference) = (self.tokens.peek().span, self.reference()?);
        self.require(
            wanted,
            user,
            reference.of_type,
            start.to(self.tokens.previous().span),
        )?;
        Ok(reference)
    }

    fn expression_of(&mut self, wanted: Type, user: &str) -> Parsed<Expression> {
        let expression = self.expression()?;
        self.require(wanted, user, expression.of_type, expression.span)?;
        Ok(expression)
    }

    /// Checks that what `user` is given, at `span`, has the type that it wants.
    fn require(&mut self, wanted: Type, user: &str, found: Type, span: Span) -> Parsed<()> {
        if found == wanted {
            return Ok(());
        }
        let error = Diagnostic::error(
            span,
            format!("{user} has the type `{wanted}`, but this is `{found}`"),
        );
        Err(self.tokens.fail(match (wanted, found) {
            (Type::BOOL, _) if self.tokens.at("=") => error.hint("to compare, write `==`"),
            (Type::BOOL, Type::INT) => error.hint("compare it, as in `x != 0`"),
            (Type::Array(ours, _), Type::Array(theirs, _)) if ours == theirs => {
                error.hint("the lengths must be equal; a string's length is its number of bytes")
            }
            (Type::Array(ours, _), Type::Scalar(theirs)) if ours == theirs => {
                error.hint("assign it to one element")
            }
            _ => error,
        }))
    }

    fn name(&mut self, what: &str) -> Parsed<Token<'a>> {
        if is_name(self.tokens.peek()) {
            Ok(self.tokens.advance())
        } else {
            Err(self.tokens.unexpected(what))
        }
    }

    fn number(&mut self, what: &str) -> Parsed<u16> {
        let token = self.tokens.expect_kind(TokenKind::Number, what)?;
        token.text.parse().map_err(|_| {
            self.tokens
                .fail(match token.text.bytes().all(|byte| byte.is_ascii_digit()) {
                    true => Diagnostic::error(
                        token.span,
                        "this constant is out of range: constants are 0 to 65535",
                    )
                    .hint("work a larger value out, as in `1000 * 1000`"),
                    false => Diagnostic::error(
                        token.span,
                        format!("{} is not a decimal number", token.describe()),
                    ),
                })
        })
    }
}

fn is_name(token: Token) -> bool {
    token.kind == TokenKind::Word && classify(token.text) == WordClass::Name
}

/// The error for a word that starts something which other languages have.
fn missing_feature(token: Token) -> Option<Diagnostic> {
    let (message, hint) = match token.text {
        "while" | "for" | "repeat" => (
            "the NoBeard language has no loops",
            "a loop needs assembly, and its `jmp`",
        ),
        "function" => (
            "the NoBeard language has no functions",
            "the machine has no call instruction",
        ),
        _ => return None,
    };
    Some(
        Diagnostic::error(
            token.span,
            format!("`{}` is not supported: {message}", token.text),
        )
        .hint(hint),
    )
}
