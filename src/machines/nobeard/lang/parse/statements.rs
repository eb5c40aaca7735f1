//! Parses blocks and statements, and finds its feet again after a mistake.

use super::parser::Parser;
use super::unsupported::missing_feature;
use crate::machines::nobeard::lang::tree::{Action, Block, Statement};
use crate::machines::nobeard::lang::types::{Scalar, Type};
use crate::machines::nobeard::lang::vocabulary::{KEYWORDS, is_name};
use crate::source::{Diagnostic, Parsed, Reported, Span, Token, TokenKind};

impl Parser<'_, '_> {
    /// `do`, statements, `done`. It is a scope of its own.
    pub fn block(&mut self) -> Parsed<Block> {
        let opening = self.opening_do()?;
        self.tokens.enter()?;
        self.scopes.open();
        self.level += 1;

        let block = self.statements();

        self.level -= 1;
        self.scopes.close();
        self.tokens.leave();
        self.closing_done(opening)?;
        Ok(block)
    }

    /// Takes `do`. The habits of C, `{` and `else if`, get a hint.
    fn opening_do(&mut self) -> Parsed<Span> {
        let found = self.tokens.peek();
        let is_else_if = found.text == "if" && self.tokens.previous().text == "else";
        if found.text == "{" || is_else_if {
            let message = format!("expected `do`, found {}", found.describe());
            let hint = "a block is written `do … done`, even after `else`";
            return self.fail(Diagnostic::error(found.span, message).hint(hint));
        }
        let opening = self.tokens.expect("do")?;
        Ok(opening.span)
    }

    fn closing_done(&mut self, opening: Span) -> Parsed<()> {
        if self.tokens.eat("done") {
            return Ok(());
        }
        let end = self.tokens.peek().span;
        let error = Diagnostic::error(end, "the file ends before this block's `done`");
        self.fail(error.related(opening, "the block starts here"))
    }

    /// Parses a run of statements. Those that have mistakes are left out.
    fn statements(&mut self) -> Block {
        let mut block = Block::new();
        while !self.tokens.at("done") && !self.tokens.at_end() {
            let span = self.tokens.peek().span;
            match self.action() {
                Ok(action) => block.push(Statement { span, action }),
                Err(Reported) => self.recover(span),
            }
        }
        block
    }

    /// Skips the rest of the statement that began at `start`.
    fn recover(&mut self, start: Span) {
        // If the statement took no token, one must go, or it would fail again for ever.
        let is_stuck = self.tokens.peek().span == start && !self.tokens.at("do");
        if is_stuck {
            let skipped = self.tokens.advance();
            if skipped.text == ";" {
                return;
            }
        }
        self.tokens.skip_until(is_statement_boundary);
        self.tokens.eat(";");
    }

    fn action(&mut self) -> Parsed<Action> {
        if self.tokens.at("do") {
            let block = self.block()?;
            return Ok(Action::Block(block));
        }
        if self.tokens.at("if") {
            return self.conditional();
        }
        let action = self.simple_action()?;
        // A missing `;` spoils nothing after it, so if a word follows, that is read as the next
        // statement.
        let has_semicolon = self.tokens.expect(";").is_ok();
        if !has_semicolon && self.tokens.peek().kind != TokenKind::Word {
            return Err(Reported);
        }
        Ok(action)
    }

    /// A statement that holds no block, up to its `;`.
    fn simple_action(&mut self) -> Parsed<Action> {
        let first = self.tokens.peek().text;
        if self.tokens.eat("putln") {
            Ok(Action::PutLine)
        } else if self.tokens.eat("put") {
            self.put()
        } else if self.tokens.eat("get") {
            self.get()
        } else if let Some(scalar) = Scalar::named(first) {
            self.declaration(scalar)
        } else if self.scopes.get(first).is_some() {
            self.assignment()
        } else {
            Err(self.not_a_statement())
        }
    }

    /// Reports the next token, with our best guess at what was meant.
    fn not_a_statement(&mut self) -> Reported {
        let token = self.tokens.peek();
        let starts_assignment = matches!(self.tokens.peek_ahead(1).text, "=" | "[");
        if is_name(token) && starts_assignment {
            // This reports the unknown variable.
            self.scopes
                .resolve(token.text, token.span, self.tokens.report);
            return Reported;
        }
        if let Some(error) = missing_feature(token) {
            return self.tokens.fail(error);
        }

        let message = format!("expected a statement, found {}", token.describe());
        let mut error = Diagnostic::error(token.span, message);
        if token.text == ";" && self.tokens.previous().text == "done" {
            error = error.hint("an inner `done` has no `;` after it");
        } else if token.text == "//" {
            error = error.hint("a comment starts with `#`");
        } else {
            let type_names = Scalar::ALL.map(Scalar::name);
            error = error.suggest(token.text, KEYWORDS.into_iter().chain(type_names));
        }
        self.tokens.fail(error)
    }

    fn assignment(&mut self) -> Parsed<Action> {
        let target = self.reference()?;
        self.tokens.expect("=")?;
        let value = self.expression_of(target.of_type, "the left side")?;
        Ok(Action::Assign { target, value })
    }

    /// `if`, a condition and a block, and perhaps `else` and another block.
    fn conditional(&mut self) -> Parsed<Action> {
        self.tokens.advance();
        // After a bad condition the blocks are still read, or their `else` would be an error too.
        let condition = self.expression_of(Type::BOOL, "a condition");
        if condition.is_err() {
            self.tokens
                .skip_until(|token| matches!(token.text, "do" | "done" | ";"));
            if !self.tokens.at("do") {
                return Err(Reported);
            }
        }
        let then = self.block()?;
        let mut otherwise = Block::new();
        if self.tokens.eat("else") {
            otherwise = self.block()?;
        }
        Ok(Action::If {
            condition: condition?,
            then,
            otherwise,
        })
    }

    /// What follows `put`: `(value)` or `(value, width)`.
    fn put(&mut self) -> Parsed<Action> {
        self.tokens.expect("(")?;
        let value = self.expression()?;
        self.require_printable(&value)?;
        let mut width = None;
        if self.tokens.eat(",") {
            width = Some(self.expression_of(Type::INT, "a width")?);
        }
        self.tokens.expect(")")?;
        Ok(Action::Put { value, width })
    }

    /// What follows `get`: `(target)` or `(target, flag)`.
    fn get(&mut self) -> Parsed<Action> {
        self.tokens.expect("(")?;
        let target = self.reference_of(Type::INT, "what `get` reads")?;
        let mut flag = None;
        if self.tokens.eat(",") {
            flag = Some(self.reference_of(Type::BOOL, "the success flag")?);
        }
        self.tokens.expect(")")?;
        Ok(Action::Get { target, flag })
    }
}

/// Whether the token surely ends a statement, or starts one.
fn is_statement_boundary(token: Token) -> bool {
    let ends_one = matches!(token.text, ";" | "done");
    let starts_one = matches!(token.text, "do" | "if" | "put" | "putln" | "get");
    let starts_declaration = Scalar::named(token.text).is_some();
    ends_one || starts_one || starts_declaration
}
