//! Statements.

use super::Parser;
use super::foreign::{FOR_HINT, operator_hint};
use crate::machines::lion::lang::ast::{
    Arm, Assignment, Expression, ExpressionKind, Loop, Operator,
};
use crate::machines::lion::lang::ast::{Statement, StatementKind};
use crate::source::{Parsed, Reported, Token};

impl<'a> Parser<'a, '_> {
    pub(super) fn statement(&mut self) -> Parsed<StatementKind<'a>> {
        match self.tokens.peek().text {
            "{" => self.block().map(StatementKind::Block),
            "if" => self.ladder(),
            "while" => self.while_loop(),
            "for" => self.for_loop(),
            _ => self.terminated_statement(),
        }
    }

    fn terminated_statement(&mut self) -> Parsed<StatementKind<'a>> {
        let start = self.tokens.peek();
        let mut kind = match start.text {
            "else" => {
                return Err(self.expected(
                    "a statement",
                    "an `else` comes straight after the `}` of its `if`",
                ));
            }
            "break" | "continue" => {
                self.tokens.advance();
                if start.text == "break" {
                    StatementKind::Break
                } else {
                    StatementKind::Continue
                }
            }
            "return" => {
                self.tokens.advance();
                let has_value = !self.tokens.at(";") && !self.tokens.at("}");
                StatementKind::Return(has_value.then(|| self.expression()).transpose()?)
            }
            _ => self.simple_statement()?.kind,
        };
        match &mut kind {
            StatementKind::Let(_, binding) => self.end_declaration(binding, start),
            _ => self.semicolon()?,
        }
        Ok(kind)
    }

    /// A `;` that is missing at the end of a line is reported, but costs nothing more.
    pub(super) fn semicolon(&mut self) -> Parsed<()> {
        if self.tokens.eat(";") {
            return Ok(());
        }
        let is_forgotten = self.starts_line() || self.tokens.at("}") || self.tokens.at_end();
        let reported = self.missing("`;`", is_forgotten.then_some("end the statement with `;`"));
        is_forgotten.then_some(()).ok_or(reported)
    }

    /// What can also stand in the head of a `for`: a `let`, an assignment or a call.
    fn simple_statement(&mut self) -> Parsed<Statement<'a>> {
        let start = self.tokens.peek();
        let kind = match start.text {
            "let" | "var" | "const" => {
                if start.text == "const" {
                    self.expected(
                        "a statement",
                        "a `const` belongs outside every function; use `let` here",
                    );
                }
                let (name, binding) = self.declaration()?;
                StatementKind::Let(name, Box::new(binding))
            }
            "++" | "--" => {
                self.tokens.advance();
                count(self.expression()?, start)
            }
            _ if let Some((written_type, name)) = self.type_then_name() => {
                self.foreign_statement(start, written_type, name)?
            }
            _ => self.assignment_or_call()?,
        };
        Ok(Statement {
            kind,
            start: start.span,
        })
    }

    fn assignment_or_call(&mut self) -> Parsed<StatementKind<'a>> {
        let start = self.tokens.peek();
        let target = self.expression()?;
        let sign = self.tokens.peek();
        let operator = match sign.text {
            "++" | "--" => return Ok(count(target, self.tokens.advance())),
            "=" => None,
            text => match text.strip_suffix('=').and_then(Operator::spelt) {
                Some((operator, _)) => Some((operator, sign.span)),
                None if self.was_meant_as_keyword(start) => return Err(self.not_a_keyword(start)),
                None => return Ok(StatementKind::Evaluate(target)),
            },
        };
        self.tokens.advance();
        Ok(StatementKind::Assign(Box::new(Assignment {
            target,
            operator,
            value: self.expression()?,
        })))
    }

    fn ladder(&mut self) -> Parsed<StatementKind<'a>> {
        let mut arms = Vec::new();
        loop {
            let start = self.tokens.advance().span;
            arms.push(Arm {
                start,
                condition: self.condition(),
                body: self.block()?,
            });
            if !self.tokens.eat("else") {
                return Ok(StatementKind::If {
                    arms,
                    otherwise: None,
                });
            } else if !self.tokens.at("if") {
                return Ok(StatementKind::If {
                    arms,
                    otherwise: Some(self.block()?),
                });
            }
        }
    }

    /// After an error, goes on to the `{` on this line, so that the block is still checked.
    fn condition(&mut self) -> Parsed<Expression<'a>> {
        let mut condition = self.expression();
        if condition.is_ok() && operator_hint(self.tokens.peek().text).is_some() {
            condition = Err(self.missing("`{`", None));
        }
        if condition.is_err() {
            self.skip_to_block();
        }
        condition
    }

    fn while_loop(&mut self) -> Parsed<StatementKind<'a>> {
        self.tokens.advance();
        let condition = Some(self.condition());
        Ok(StatementKind::Loop(Box::new(Loop {
            first: None,
            condition,
            step: None,
            body: self.block()?,
        })))
    }

    fn for_loop(&mut self) -> Parsed<StatementKind<'a>> {
        self.tokens.advance();
        let is_parenthesised = self.tokens.eat("(");
        let first = (!self.tokens.at(";"))
            .then(|| self.simple_statement())
            .transpose()?;
        let is_damaged = matches!(&first, Some(Statement { kind: StatementKind::Let(_, binding), .. }) if binding.is_damaged());
        let rest = if is_damaged {
            Err(Reported)
        } else {
            self.rest_of_for(is_parenthesised)
        };
        let (condition, step) = rest.unwrap_or_else(|reported| {
            self.skip_to_block();
            (Some(Err(reported)), None)
        });
        Ok(StatementKind::Loop(Box::new(Loop {
            first,
            condition,
            step,
            body: self.block()?,
        })))
    }

    fn rest_of_for(&mut self, is_parenthesised: bool) -> Parsed<ConditionAndStep<'a>> {
        self.expect_in_for(";")?;
        let condition = (!self.tokens.at(";"))
            .then(|| self.expression())
            .transpose()?;
        self.expect_in_for(";")?;
        if matches!(self.tokens.peek().text, "let" | "var") {
            return Err(self.expected("an assignment or a call", FOR_HINT));
        }
        let step = (!self.tokens.at(")") && !self.tokens.at("{"))
            .then(|| self.simple_statement())
            .transpose()?;
        if is_parenthesised {
            self.expect_in_for(")")?;
        }
        Ok((condition.map(Ok), step))
    }

    fn expect_in_for(&mut self, text: &str) -> Parsed<()> {
        if self.tokens.eat(text) {
            Ok(())
        } else {
            Err(self.missing(&format!("`{text}`"), Some(FOR_HINT)))
        }
    }
}

type ConditionAndStep<'a> = (Option<Parsed<Expression<'a>>>, Option<Statement<'a>>);

/// `++` or `--`.
fn count<'a>(target: Expression<'a>, sign: Token) -> StatementKind<'a> {
    let operator = if sign.text == "++" {
        Operator::Add
    } else {
        Operator::Subtract
    };
    let value = Expression::new(ExpressionKind::Number(1), sign.span);
    StatementKind::Assign(Box::new(Assignment {
        target,
        operator: Some((operator, sign.span)),
        value,
    }))
}
