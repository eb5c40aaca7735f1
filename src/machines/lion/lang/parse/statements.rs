//! Blocks and statements.

use super::{Parser, declaration_hint, is_name};
use crate::machines::lion::lang::ast::{Arm, Assignment, Binding, Block, Expression, ExpressionKind, Loop, Operator};
use crate::machines::lion::lang::ast::{Name, Statement, StatementKind};
use crate::machines::lion::lang::vocabulary::KEYWORDS;
use crate::source::{Diagnostic, Parsed, Reported, Span, Token, TokenKind};

impl<'a> Parser<'a, '_> {
    pub(super) fn block(&mut self) -> Parsed<Block<'a>> {
        if !self.tokens.at("{") {
            let hint =
                if self.tokens.at(";") { "remove this `;`" } else { "braces are needed even round one statement" };
            let reported = self.missing("`{`", Some(hint));
            if !(self.tokens.eat(";") && self.tokens.at("{")) {
                return Err(reported);
            }
        }
        self.tokens.enter()?;
        let open = self.tokens.advance().span;
        self.blocks.push((open, open));
        let mut statements = Vec::new();
        while !self.tokens.at("}") && !self.tokens.at_end() && !self.at_routine_or_struct() {
            let start = self.tokens.peek();
            if !self.tokens.eat(";") {
                statements.extend(self.statement().inspect_err(|_| self.skip_statement(start)));
            }
        }
        self.tokens.leave();
        Ok(Block { statements, end: self.close_block() })
    }

    /// When a `}` is missing, each block takes its parent's. The indentation shows which one began that.
    fn close_block(&mut self) -> Span {
        let (open, suspect) = self.blocks.pop().unwrap_or_default();
        let end = self.tokens.peek().span;
        if self.tokens.eat("}") {
            if self.indentation(end) < self.indentation(open)
                && let Some((parent, blamed)) = self.blocks.last_mut()
                && parent == blamed
            {
                *blamed = suspect;
            }
        } else if self.unclosed.is_none() {
            let error = Diagnostic::error(suspect, "this `{` is never closed").hint("add a `}` where the block ends");
            self.unclosed = Some(self.tokens.fail(error));
        }
        end
    }

    /// Skips what is left of the statement that began with `start`, and any blocks that belong to it.
    pub(super) fn skip_statement(&mut self, start: Token) {
        let mut depth = 0_usize;
        while !self.tokens.at_end() && !self.at_routine_or_struct() {
            let (previous, next) = (self.tokens.previous(), self.tokens.peek());
            let has_moved = next != start;
            let starts_statement = matches!(next.text, "let" | "var" | "const" | "if" | "while" | "for" | "return");
            let ended = match previous.text {
                ";" => start.text != "for",
                "}" => !matches!(next.text, "else" | ";" | "," | ")"),
                _ => self.starts_line() && (starts_statement || previous.kind == TokenKind::UnclosedQuote),
            };
            match next.text {
                _ if depth == 0 && has_moved && ended => return,
                "}" if depth == 0 => return,
                "}" => depth -= 1,
                "{" => depth += 1,
                _ => {}
            }
            self.tokens.advance();
        }
    }

    fn statement(&mut self) -> Parsed<Statement<'a>> {
        let start = self.tokens.peek();
        let kind = match start.text {
            "{" => StatementKind::Block(self.block()?),
            "if" => self.ladder()?,
            "while" => self.while_loop()?,
            "for" => self.for_loop()?,
            _ => return self.terminated_statement(),
        };
        Ok(Statement { kind, start: start.span })
    }

    fn terminated_statement(&mut self) -> Parsed<Statement<'a>> {
        let start = self.tokens.peek();
        let kind = match start.text {
            "else" => return Err(self.expected("a statement", "an `else` comes straight after the `}` of its `if`")),
            "break" | "continue" => {
                self.tokens.advance();
                if start.text == "break" { StatementKind::Break } else { StatementKind::Continue }
            }
            "return" => {
                self.tokens.advance();
                let has_value = !self.tokens.at(";") && !self.tokens.at("}");
                StatementKind::Return(has_value.then(|| self.expression()).transpose()?)
            }
            _ => self.simple_statement()?.kind,
        };
        match &kind {
            StatementKind::Let(_, binding) => self.end_declaration(binding, start),
            _ => self.semicolon()?,
        }
        Ok(Statement { kind, start: start.span })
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
        let (start, second) = (self.tokens.peek(), self.tokens.peek_ahead(1));
        let on_one_line = self.lines.line_of(start.span.start) == self.lines.line_of(second.span.start);
        let kind = match start.text {
            "let" | "var" | "const" => {
                if start.text == "const" {
                    self.expected("a statement", "a `const` belongs outside every function; use `let` here");
                }
                let (name, binding) = self.declaration()?;
                StatementKind::Let(name, Box::new(binding))
            }
            "++" | "--" => {
                self.tokens.advance();
                count(self.expression()?, start)
            }
            _ if is_name(start) && is_name(second) && on_one_line => self.foreign_statement()?,
            _ => self.assignment_or_call()?,
        };
        Ok(Statement { kind, start: start.span })
    }

    /// Two names in a row: a misspelt keyword, or a declaration in the style of C.
    fn foreign_statement(&mut self) -> Parsed<StatementKind<'a>> {
        let (first, second) = (self.tokens.advance(), self.tokens.advance());
        let message = format!("a statement cannot start with {} and then {}", first.describe(), second.describe());
        let error = Diagnostic::error(first.span, message);
        let declares = matches!(self.tokens.peek().text, "=" | ";" | ":" | "[");
        let error = match first.text {
            "elif" | "elseif" | "elsif" => error.hint("write `else if`"),
            _ if second.text == "in" || first.text == "in" => error.hint(FOR_HINT),
            _ if declares => error.hint(declaration_hint(first, second)).suggest(first.text, ["let", "return"]),
            _ => error.suggest(first.text, KEYWORDS),
        };
        let is_misspelt_return = crate::source::nearest(first.text, ["return"]).is_some();
        let reported = self.tokens.fail(error);
        let name = Name { text: second.text, span: second.span };
        (declares && !is_misspelt_return)
            .then(|| StatementKind::Let(name, Box::new(Binding::UNREADABLE)))
            .ok_or(reported)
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
                None if text != ";" && !self.starts_line() && is_name(start) && resembles_keyword(start, text) => {
                    let error = Diagnostic::error(start.span, format!("{} is not a keyword", start.describe()));
                    let error = error.hint("the keywords for this are `if`, `else if`, `while` and `for`");
                    return Err(self.tokens.fail(error.suggest(start.text, KEYWORDS)));
                }
                None => return Ok(StatementKind::Evaluate(target)),
            },
        };
        self.tokens.advance();
        Ok(StatementKind::Assign(Box::new(Assignment { target, operator, value: self.expression()? })))
    }

    fn ladder(&mut self) -> Parsed<StatementKind<'a>> {
        let mut arms = Vec::new();
        loop {
            let start = self.tokens.advance().span;
            arms.push(Arm { start, condition: self.condition(), body: self.block()? });
            if !self.tokens.eat("else") {
                return Ok(StatementKind::If { arms, otherwise: None });
            } else if !self.tokens.at("if") {
                return Ok(StatementKind::If { arms, otherwise: Some(self.block()?) });
            }
        }
    }

    /// After an error, goes on to the `{` on this line, so that the block is still checked.
    fn condition(&mut self) -> Parsed<Expression<'a>> {
        let mut condition = self.expression();
        if condition.is_ok() && super::foreign_operator_hint(self.tokens.peek().text).is_some() {
            condition = Err(self.missing("`{`", None));
        }
        if condition.is_err() {
            self.skip_to_block();
        }
        condition
    }

    fn skip_to_block(&mut self) {
        while !self.tokens.at("{") && !self.tokens.at("}") && !self.tokens.at_end() && !self.starts_line() {
            self.tokens.advance();
        }
    }

    fn while_loop(&mut self) -> Parsed<StatementKind<'a>> {
        self.tokens.advance();
        let condition = Some(self.condition());
        Ok(StatementKind::Loop(Box::new(Loop { first: None, condition, step: None, body: self.block()? })))
    }

    fn for_loop(&mut self) -> Parsed<StatementKind<'a>> {
        self.tokens.advance();
        let is_parenthesised = self.tokens.eat("(");
        let first = (!self.tokens.at(";")).then(|| self.simple_statement()).transpose()?;
        let is_damaged =
            matches!(&first, Some(Statement { kind: StatementKind::Let(_, binding), .. }) if binding.is_damaged());
        let rest = if is_damaged { Err(Reported) } else { self.rest_of_for(is_parenthesised) };
        let (condition, step) = rest.unwrap_or_else(|reported| {
            self.skip_to_block();
            (Some(Err(reported)), None)
        });
        Ok(StatementKind::Loop(Box::new(Loop { first, condition, step, body: self.block()? })))
    }

    fn rest_of_for(&mut self, is_parenthesised: bool) -> Parsed<ConditionAndStep<'a>> {
        self.expect_in_for(";")?;
        let condition = (!self.tokens.at(";")).then(|| self.expression()).transpose()?;
        self.expect_in_for(";")?;
        if matches!(self.tokens.peek().text, "let" | "var") {
            return Err(self.expected("an assignment or a call", FOR_HINT));
        }
        let step = (!self.tokens.at(")") && !self.tokens.at("{")).then(|| self.simple_statement()).transpose()?;
        if is_parenthesised {
            self.expect_in_for(")")?;
        }
        Ok((condition.map(Ok), step))
    }

    fn expect_in_for(&mut self, text: &str) -> Parsed<()> {
        if self.tokens.eat(text) { Ok(()) } else { Err(self.missing(&format!("`{text}`"), Some(FOR_HINT))) }
    }
}

type ConditionAndStep<'a> = (Option<Parsed<Expression<'a>>>, Option<Statement<'a>>);

const FOR_HINT: &str = "a loop is written as in `for (let i: int = 0; i < 10; i++) { … }`";

/// Whether `start`, which was read as a name, was meant as a keyword: a block follows, or it is nearly one.
fn resembles_keyword(start: Token, next: &str) -> bool {
    next == "{" || (next != ")" && crate::source::nearest(start.text, ["return"]).is_some())
}

/// `++` or `--`.
fn count<'a>(target: Expression<'a>, sign: Token) -> StatementKind<'a> {
    let operator = if sign.text == "++" { Operator::Add } else { Operator::Subtract };
    let value = Expression::new(ExpressionKind::Number(1), sign.span);
    StatementKind::Assign(Box::new(Assignment { target, operator: Some((operator, sign.span)), value }))
}
