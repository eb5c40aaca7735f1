//! Statements, and whether control can get past them.
//!
//! A function with a result must not reach its end. To know whether it can, the checker keeps one
//! flag, `is_reachable`, as it goes down a body. `return`, `break` and `continue` clear it. After
//! an `if` it is set if any branch can finish, and after a loop if the condition can fail or a
//! `break` can be reached. Any condition that is not a constant is taken to go either way.

use super::checker::{Checker, OpenLoop};
use crate::machines::lion::lang::ast::{self, Declaration, StatementKind as Written};
use crate::machines::lion::lang::operator::{Operator, Relation};
use crate::machines::lion::lang::tree::{Action, Arm, Expression, Loop, Statement, StatementKind};
use crate::source::{Diagnostic, Parsed, Reported, Span};

pub struct Block {
    pub statements: Vec<Statement>,
    /// Whether control can reach its end.
    pub can_finish: bool,
}

impl<'a> Checker<'a, '_> {
    /// Leaves `is_reachable` as it was at the block's start. What follows is for the caller to say.
    pub(super) fn block(&mut self, written: &ast::Block<'a>) -> Block {
        let can_start = self.current.is_reachable;
        self.names.open();
        let mut statements = Vec::new();
        for statement in &written.statements {
            if let Ok(statement) = self.statement(statement) {
                statements.push(statement);
            }
        }
        self.names.close();
        let can_finish = self.current.is_reachable;
        self.current.is_reachable = can_start;
        Block {
            statements,
            can_finish,
        }
    }

    fn statement(&mut self, written: &ast::Statement<'a>) -> Parsed<Statement> {
        let start = written.start;
        let kind = match &written.kind {
            Written::Let(declaration) => self.declare_local(declaration),
            Written::Assign(assignment) => self.assignment(assignment).map(StatementKind::Do),
            Written::Evaluate(expression) => self.evaluation(expression).map(StatementKind::Do),
            Written::If { arms, otherwise } => Ok(self.if_statement(arms, otherwise.as_ref())),
            Written::Loop(repeat) => self.loop_statement(repeat),
            Written::Break => self.break_statement(start),
            Written::Continue => self.continue_statement(start),
            Written::Return(None) => self.bare_return(start),
            Written::Return(Some(value)) => self.return_value(value),
            Written::Block(block) => {
                let block = self.block(block);
                self.current.is_reachable = block.can_finish;
                Ok(StatementKind::Block(block.statements))
            }
            Written::Unreadable => {
                // It may have been a `return`.
                self.current.is_reachable = false;
                Err(Reported)
            }
        };
        Ok(Statement {
            line: self.lines.line_of(start.start),
            kind: kind?,
        })
    }

    /// The name is not yet visible in its own first value, which may use the one that it shadows.
    fn declare_local(&mut self, declaration: &Declaration<'a>) -> Parsed<StatementKind> {
        let Declaration { name, binding } = declaration;
        let type_id = self.declared_type(*name, binding);
        let local = self.new_local(*name, type_id);
        let actions = match &binding.value {
            None => self.set_up(local, None),
            Some(Ok(value)) => self.set_up(local, Some(value)),
            Some(Err(Reported)) => Err(Reported),
        };
        self.name_local(*name, local);
        Ok(StatementKind::Let(local?, actions?))
    }

    /// An expression on its own, which is of use only if it is a call.
    fn evaluation(&mut self, written: &ast::Expression<'a>) -> Parsed<Action> {
        if let ast::ExpressionKind::Call(name, arguments) = &written.kind {
            let checked = self.call(*name, arguments, written.span)?;
            return Ok(Action::Call(checked.call));
        }
        // It may have been meant as the result, so a missing `return` is not reported as well.
        self.current.is_reachable = false;
        self.operand(written, None)?;
        let hint = if is_test_for_equality(written) {
            "`==` compares; to assign, write `=`"
        } else {
            "assign it to a variable, or return it with `return`"
        };
        let error = Diagnostic::error(written.span, "this value is not used");
        Err(self.fail(error.hint(hint)))
    }

    /// Checks a condition that the parser may have failed to read.
    fn parsed_condition(&mut self, written: &Parsed<ast::Expression<'a>>) -> Parsed<Expression> {
        match written {
            Ok(written) => self.condition(written),
            Err(Reported) => Err(Reported),
        }
    }

    /// Between the arms, `is_reachable` says whether every condition so far can fail.
    fn if_statement(
        &mut self,
        written_arms: &[ast::Arm<'a>],
        written_otherwise: Option<&ast::Block<'a>>,
    ) -> StatementKind {
        let mut arms = Vec::new();
        let mut some_arm_finishes = false;
        for written in written_arms {
            let condition = self.parsed_condition(&written.condition);
            let body = self.block(&written.body);
            let truth = match &condition {
                Ok(condition) => condition.as_truth(),
                Err(Reported) => None,
            };
            if body.can_finish && truth != Some(false) {
                some_arm_finishes = true;
            }
            if truth == Some(true) {
                self.current.is_reachable = false;
            }
            if let Ok(condition) = condition {
                arms.push(Arm {
                    line: self.lines.line_of(written.start.start),
                    condition,
                    body: body.statements,
                });
            }
        }
        let mut otherwise = Vec::new();
        if let Some(written) = written_otherwise {
            let block = self.block(written);
            self.current.is_reachable = block.can_finish;
            otherwise = block.statements;
        }
        if some_arm_finishes {
            self.current.is_reachable = true;
        }
        StatementKind::If { arms, otherwise }
    }

    fn loop_statement(&mut self, written: &ast::Loop<'a>) -> Parsed<StatementKind> {
        // A `let` in the head lasts for the loop alone.
        self.names.open();
        let first = self.part_of_head(written.first.as_ref());
        let condition = match &written.condition {
            Some(condition) => self.parsed_condition(condition),
            None => Ok(Expression::truth(true)),
        };
        let step = self.part_of_head(written.step.as_ref());
        self.current.loops.push(OpenLoop { has_break: false });
        let body = self.block(&written.body).statements;
        let closed = self.current.loops.pop().expect("it was pushed above");
        self.names.close();

        let can_fail = match &condition {
            Ok(condition) => condition.as_truth() != Some(true),
            // `while 1` may be meant as endless, so no missing `return` is blamed on it.
            Err(Reported) => false,
        };
        if !can_fail && !closed.has_break {
            self.current.is_reachable = false;
        }
        Ok(StatementKind::Loop(Box::new(Loop {
            first,
            condition: condition?,
            step,
            body,
        })))
    }

    /// `None` if it is left out, or wrong.
    fn part_of_head(&mut self, written: Option<&ast::Statement<'a>>) -> Option<Statement> {
        self.statement(written?).ok()
    }

    fn break_statement(&mut self, keyword: Span) -> Parsed<StatementKind> {
        if self.current.is_reachable
            && let Some(innermost) = self.current.loops.last_mut()
        {
            innermost.has_break = true;
        }
        self.current.is_reachable = false;
        self.require_loop(keyword)?;
        Ok(StatementKind::Break)
    }

    fn continue_statement(&mut self, keyword: Span) -> Parsed<StatementKind> {
        self.current.is_reachable = false;
        self.require_loop(keyword)?;
        Ok(StatementKind::Continue)
    }

    fn require_loop(&mut self, keyword: Span) -> Parsed<()> {
        if !self.current.loops.is_empty() {
            return Ok(());
        }
        let word = &self.text[keyword.range()];
        let error = Diagnostic::error(keyword, format!("this `{word}` is not inside a loop"));
        Err(self.fail(error.hint("to leave the function, write `return`")))
    }

    fn bare_return(&mut self, keyword: Span) -> Parsed<StatementKind> {
        self.current.is_reachable = false;
        let Some(wanted) = self.current.result else {
            return Ok(StatementKind::Return(None));
        };
        let function = self.current.name;
        if function == "main" {
            self.warn_of_main_without_value(keyword);
            return Ok(StatementKind::Return(None));
        }
        let wanted = self.types.name(wanted?);
        let message = format!("`{function}` must return a value of type `{wanted}`");
        let error = Diagnostic::error(keyword, message);
        Err(self.fail(error.hint("write the value after `return`")))
    }

    fn return_value(&mut self, written: &ast::Expression<'a>) -> Parsed<StatementKind> {
        self.current.is_reachable = false;
        match self.current.result {
            Some(Ok(wanted)) => {
                let value = self.value_of_type(written, wanted)?;
                Ok(StatementKind::Return(Some(value)))
            }
            Some(Err(Reported)) => Err(self.check_alone(written)),
            None => {
                let value = self.value(written, None)?;
                let function = self.current.name;
                let found = self.types.name(value.type_id);
                let message = format!("`{function}` is declared to return no value");
                let hint = format!("to return one, write `-> {found}` after its parameters");
                Err(self.fail(Diagnostic::error(written.span, message).hint(hint)))
            }
        }
    }
}

fn is_test_for_equality(written: &ast::Expression) -> bool {
    match &written.kind {
        ast::ExpressionKind::Chain(chain) => {
            chain.rest[0].operator == Operator::Compare(Relation::Equal)
        }
        _ => false,
    }
}
