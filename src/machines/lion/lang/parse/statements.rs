//! Statements.

use super::foreign::{FOR_HINT, operator_hint};
use super::parser::Parser;
use crate::machines::lion::lang::ast::{
    Arm, Assignment, Expression, ExpressionKind, Loop, OperatorAt, Statement, StatementKind,
};
use crate::machines::lion::lang::operator::Operator;
use crate::source::{Parsed, Reported, Token};

/// The brackets round the head of a `for` may be left out.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Head {
    Bracketed,
    Bare,
}

/// What follows the first part in the head of a `for`.
struct RestOfFor<'a> {
    condition: Option<Parsed<Expression<'a>>>,
    step: Option<Statement<'a>>,
}

impl<'a> Parser<'a, '_> {
    pub(super) fn statement(&mut self) -> Parsed<StatementKind<'a>> {
        match self.tokens.peek().text {
            "{" => self.block().map(StatementKind::Block),
            "if" => self.if_statement(),
            "while" => self.while_loop(),
            "for" => self.for_loop(),
            _ => self.terminated_statement(),
        }
    }

    /// Parses a statement that ends with `;`.
    fn terminated_statement(&mut self) -> Parsed<StatementKind<'a>> {
        let start = self.tokens.peek();
        if start.text == "else" {
            let hint = "an `else` comes straight after the `}` of its `if`";
            return Err(self.expected("a statement", hint));
        }
        let mut kind = if self.tokens.eat("break") {
            StatementKind::Break
        } else if self.tokens.eat("continue") {
            StatementKind::Continue
        } else if self.tokens.eat("return") {
            StatementKind::Return(self.returned_value()?)
        } else {
            self.simple_statement()?.kind
        };
        match &mut kind {
            StatementKind::Let(declared) => self.end_declaration(&mut declared.binding, start),
            _ => self.semicolon()?,
        }
        Ok(kind)
    }

    fn returned_value(&mut self) -> Parsed<Option<Expression<'a>>> {
        if self.tokens.at(";") || self.tokens.at("}") {
            return Ok(None);
        }
        Ok(Some(self.expression()?))
    }

    /// A `;` that is missing at the end of a line is reported, but costs nothing more.
    pub(super) fn semicolon(&mut self) -> Parsed<()> {
        if self.tokens.eat(";") {
            return Ok(());
        }
        let is_forgotten = self.starts_line() || self.tokens.at("}") || self.tokens.at_end();
        if is_forgotten {
            self.missing("`;`", Some("end the statement with `;`"));
            return Ok(());
        }
        Err(self.missing("`;`", None))
    }

    /// What can also stand in the head of a `for`: a `let`, an assignment or a call.
    fn simple_statement(&mut self) -> Parsed<Statement<'a>> {
        let start = self.tokens.peek();
        let kind = match start.text {
            "let" | "var" | "const" => self.local_declaration()?,
            "++" | "--" => {
                let sign = self.tokens.advance();
                let target = self.expression()?;
                add_or_subtract_one(target, sign)
            }
            _ => match self.type_then_name() {
                Some(words) => self.foreign_statement(start, words)?,
                None => self.assignment_or_call()?,
            },
        };
        Ok(Statement {
            kind,
            start: start.span,
        })
    }

    fn local_declaration(&mut self) -> Parsed<StatementKind<'a>> {
        if self.tokens.at("const") {
            let hint = "a `const` belongs outside every function; use `let` here";
            self.expected("a statement", hint);
        }
        let declaration = self.declaration()?;
        Ok(StatementKind::Let(Box::new(declaration)))
    }

    /// Both start with an expression, and the token after it tells them apart.
    fn assignment_or_call(&mut self) -> Parsed<StatementKind<'a>> {
        let start = self.tokens.peek();
        let target = self.expression()?;
        let sign = self.tokens.peek();
        if self.tokens.eat("++") || self.tokens.eat("--") {
            return Ok(add_or_subtract_one(target, sign));
        }
        let operator = operator_before_equals(sign);
        if sign.text == "=" || operator.is_some() {
            self.tokens.advance();
            let value = self.expression()?;
            return Ok(StatementKind::Assign(Box::new(Assignment {
                target,
                operator,
                value,
            })));
        }
        if self.was_meant_as_keyword(start) {
            return Err(self.not_a_keyword(start));
        }
        Ok(StatementKind::Evaluate(target))
    }

    fn if_statement(&mut self) -> Parsed<StatementKind<'a>> {
        let mut arms = vec![self.arm()?];
        let mut otherwise = None;
        while self.tokens.eat("else") {
            if self.tokens.at("if") {
                arms.push(self.arm()?);
            } else {
                otherwise = Some(self.block()?);
                break;
            }
        }
        Ok(StatementKind::If { arms, otherwise })
    }

    /// `if`, a condition and a block.
    fn arm(&mut self) -> Parsed<Arm<'a>> {
        let start = self.tokens.advance().span;
        let condition = self.condition();
        let body = self.block()?;
        Ok(Arm {
            start,
            condition,
            body,
        })
    }

    /// After an error, goes on to the `{` on this line, so that the block is still checked.
    fn condition(&mut self) -> Parsed<Expression<'a>> {
        let mut condition = self.expression();
        // As in `if n = 1`, where the expression has ended too soon.
        let at_foreign_operator = operator_hint(self.tokens.peek().text).is_some();
        if condition.is_ok() && at_foreign_operator {
            condition = Err(self.missing("`{`", None));
        }
        if condition.is_err() {
            self.skip_to_block();
        }
        condition
    }

    fn while_loop(&mut self) -> Parsed<StatementKind<'a>> {
        self.tokens.advance();
        let condition = self.condition();
        let body = self.block()?;
        Ok(StatementKind::Loop(Box::new(Loop {
            first: None,
            condition: Some(condition),
            step: None,
            body,
        })))
    }

    fn for_loop(&mut self) -> Parsed<StatementKind<'a>> {
        self.tokens.advance();
        let head = if self.tokens.eat("(") {
            Head::Bracketed
        } else {
            Head::Bare
        };
        let mut first = None;
        if !self.tokens.at(";") {
            first = Some(self.simple_statement()?);
        }
        let rest = match &first {
            Some(first) if is_damaged_declaration(first) => Err(Reported),
            _ => self.rest_of_for(head),
        };
        let RestOfFor { condition, step } = match rest {
            Ok(rest) => rest,
            Err(Reported) => self.skip_rest_of_for(),
        };
        let body = self.block()?;
        Ok(StatementKind::Loop(Box::new(Loop {
            first,
            condition,
            step,
            body,
        })))
    }

    /// `; condition; step`
    fn rest_of_for(&mut self, head: Head) -> Parsed<RestOfFor<'a>> {
        self.expect_in_for(";")?;
        let mut condition = None;
        if !self.tokens.at(";") {
            let expression = self.expression()?;
            condition = Some(Ok(expression));
        }
        self.expect_in_for(";")?;
        let step = match self.tokens.peek().text {
            "let" | "var" => return Err(self.expected("an assignment or a call", FOR_HINT)),
            ")" | "{" => None,
            _ => Some(self.simple_statement()?),
        };
        if head == Head::Bracketed {
            self.expect_in_for(")")?;
        }
        Ok(RestOfFor { condition, step })
    }

    fn skip_rest_of_for(&mut self) -> RestOfFor<'a> {
        self.skip_to_block();
        RestOfFor {
            condition: Some(Err(Reported)),
            step: None,
        }
    }

    fn expect_in_for(&mut self, text: &str) -> Parsed<()> {
        if self.tokens.eat(text) {
            return Ok(());
        }
        Err(self.missing(&format!("`{text}`"), Some(FOR_HINT)))
    }
}

fn is_damaged_declaration(statement: &Statement) -> bool {
    match &statement.kind {
        StatementKind::Let(declaration) => declaration.binding.is_damaged(),
        _ => false,
    }
}

/// The `+` of a `+=`, and so on.
fn operator_before_equals(sign: Token) -> Option<OperatorAt> {
    let spelling = sign.text.strip_suffix('=')?;
    Some(OperatorAt {
        operator: Operator::spelt(spelling)?,
        span: sign.span,
    })
}

/// Makes `target += 1` of a `++`, and `target -= 1` of a `--`.
fn add_or_subtract_one<'a>(target: Expression<'a>, sign: Token) -> StatementKind<'a> {
    let operator = match sign.text {
        "++" => Operator::Add,
        _ => Operator::Subtract,
    };
    let span = sign.span;
    StatementKind::Assign(Box::new(Assignment {
        target,
        operator: Some(OperatorAt { operator, span }),
        value: Expression::new(ExpressionKind::Number(1), span),
    }))
}
