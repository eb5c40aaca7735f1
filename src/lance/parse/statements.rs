//! Reads statements, and finds its way on after one that is wrong.

use super::parser::{Parser, is_name};
use crate::lance::edition::Edition;
use crate::lance::syntax::KEYWORDS;
use crate::lance::tree::{Action, Guarded, Place, Statement};
use crate::source::{Diagnostic, Parsed, Reported};

impl Parser<'_, '_> {
    pub fn statements_to_the_end(&mut self) -> Vec<Statement> {
        let mut statements = self.statements();
        while !self.tokens.at_end() {
            let brace = self.tokens.advance();
            let error = Diagnostic::error(brace.span, "this `}` closes nothing");
            self.tokens.fail(error);
            statements.extend(self.statements());
        }
        statements
    }

    /// Up to a `}` or the end.
    fn statements(&mut self) -> Vec<Statement> {
        let mut statements = Vec::new();
        while !self.tokens.at_end() && !self.tokens.at("}") {
            match self.statement() {
                Ok(Some(statement)) => statements.push(statement),
                Ok(None) => {}
                Err(Reported) => self.recover(),
            }
        }
        statements
    }

    /// Skips the rest of a statement, and checks any block that it leads to.
    pub fn recover(&mut self) {
        self.tokens
            .skip_until(|token| matches!(token.text, ";" | "{" | "}"));
        if self.tokens.eat(";") || !self.tokens.at("{") {
            return;
        }
        // The blocks are only read for the errors that they report.
        let _ = self.body();
        if self.tokens.eat("else") {
            let _ = self.body();
        }
    }

    /// What an `if`, an `else` or a loop controls.
    fn body(&mut self) -> Parsed<Vec<Statement>> {
        self.tokens.enter()?;
        let body = if self.tokens.at("{") {
            self.block()
        } else {
            self.body_without_braces()
        };
        self.tokens.leave();
        body
    }

    fn block(&mut self) -> Parsed<Vec<Statement>> {
        let opening = self.tokens.advance().span;
        if self.tokens.at("}") {
            self.warn_of_extension(Edition::Acse1, opening, "an empty block", "put `;` in it");
        }
        let statements = self.statements();
        if !self.tokens.eat("}") {
            let hint = "end the block with `}`";
            return Err(self.fail(opening, "this `{` is never closed", hint));
        }
        Ok(statements)
    }

    fn body_without_braces(&mut self) -> Parsed<Vec<Statement>> {
        let start = self.tokens.peek().span;
        let hint = "put `{ }` round it";
        self.warn_of_extension(Edition::Acse2, start, "a body without braces", hint);
        match self.statement()? {
            Some(statement) => Ok(vec![statement]),
            None => Ok(Vec::new()),
        }
    }

    /// `None` for one that does nothing.
    fn statement(&mut self) -> Parsed<Option<Statement>> {
        let token = self.tokens.peek();
        let statement = match token.text {
            ";" => {
                self.end_statement()?;
                return Ok(None);
            }
            "int" => {
                let hint = "move it to the top of the program";
                self.fail(token.span, "a declaration cannot follow a statement", hint);
                self.declaration()?;
                return Ok(None);
            }
            "else" => {
                let hint = "put `{ }` round the statements before it";
                return Err(self.fail(token.span, "this `else` has no `if`", hint));
            }
            "if" => self.conditional()?,
            "while" => Statement::While(self.guarded()?),
            "do" => self.do_while()?,
            _ => self.simple_statement()?,
        };
        Ok(Some(statement))
    }

    /// An `if` or a `while`, its condition and its body.
    fn guarded(&mut self) -> Parsed<Guarded> {
        let position = self.position();
        self.tokens.advance();
        let condition = self.parenthesised()?;
        let body = self.body()?;
        Ok(Guarded {
            position,
            condition,
            body,
        })
    }

    fn conditional(&mut self) -> Parsed<Statement> {
        let mut arms = vec![self.guarded()?];
        let mut otherwise = Vec::new();
        while self.tokens.eat("else") {
            if !self.tokens.at("if") {
                otherwise = self.body()?;
                break;
            }
            let second_if = self.tokens.peek().span;
            let hint = "write `else { if … }`";
            self.warn_of_extension(Edition::Acse2, second_if, "`else if`", hint);
            arms.push(self.guarded()?);
        }
        Ok(Statement::If { arms, otherwise })
    }

    fn do_while(&mut self) -> Parsed<Statement> {
        self.tokens.advance();
        let body = self.body()?;
        let position = self.position();
        if !self.tokens.eat("while") {
            return Err(self.tokens.unexpected("`while` after the body of `do`"));
        }
        let condition = self.parenthesised()?;
        self.end_statement()?;
        Ok(Statement::DoWhile(Guarded {
            position,
            condition,
            body,
        }))
    }

    fn simple_statement(&mut self) -> Parsed<Statement> {
        let position = self.position();
        let action = self.action()?;
        self.end_statement()?;
        Ok(Statement::Simple(position, action))
    }

    fn action(&mut self) -> Parsed<Action> {
        if self.tokens.eat("return") {
            return Ok(Action::Return);
        }
        if self.tokens.eat("write") {
            return Ok(Action::Write(self.parenthesised()?));
        }
        if self.tokens.eat("read") {
            return self.read();
        }

        let token = self.tokens.peek();
        if !is_name(token) {
            return Err(self.tokens.unexpected("a statement"));
        }
        let is_declared = self.names.get(token.text).is_some();
        let looks_like_assignment = matches!(self.tokens.peek_ahead(1).text, "=" | "[");
        if is_declared || looks_like_assignment {
            self.assignment()
        } else {
            Err(self.unknown_statement())
        }
    }

    /// What follows the `read`.
    fn read(&mut self) -> Parsed<Action> {
        self.tokens.expect("(")?;
        match self.place()? {
            Place::Scalar(variable) => {
                self.tokens.expect(")")?;
                Ok(Action::Read(variable))
            }
            Place::Element { span, .. } => {
                let hint = "read a plain variable, then assign it";
                Err(self.fail(span, "`read` cannot fill an element", hint))
            }
        }
    }

    fn assignment(&mut self) -> Parsed<Action> {
        let place = self.place()?;
        // Such as `i++` or `i += 1`, which a C programmer would try.
        let next = self.tokens.peek();
        if matches!(next.text, "+" | "-" | "*" | "/" | "==") {
            let message = format!("expected `=`, found `{}`", next.text);
            return Err(self.fail(next.span, &message, "assign in full, as in `i = i + 1`"));
        }
        self.tokens.expect("=")?;
        let value = self.expression()?;
        Ok(Action::Assign(place, value))
    }

    /// Reports the word that comes next, with a guess at what was meant.
    fn unknown_statement(&mut self) -> Reported {
        let word = self.tokens.advance();
        let shown = word.describe();
        let message = format!("{shown} is neither a statement nor a declared variable");
        let error = Diagnostic::error(word.span, message);
        let hinted = match word.text {
            "for" => error.hint("LanCE has only `while` and `do` loops"),
            "print" | "printf" => error.hint("print a number with `write(…)`"),
            _ => {
                let variables = self.names.iter().map(|(name, _)| name);
                error.suggest(word.text, KEYWORDS.into_iter().chain(variables))
            }
        };
        let reported = self.tokens.fail(hinted);

        // The `;` in the head of a `for` end no statement, so recovery must not stop at them.
        if self.tokens.at("(") {
            self.tokens
                .skip_until(|token| matches!(token.text, ")" | "{"));
        }
        reported
    }
}
