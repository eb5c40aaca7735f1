//! Statements, and whether control can get past them.

use super::places::Operand;
use super::{Checker, Meaning};
use crate::machine::{Type, TypeId};
use crate::machines::lion::lang::ast::{self, Assignment, Binding, Name, StatementKind as Written};
use crate::machines::lion::lang::tree::{
    Action, Arm, Expression, Local, LocalId, Loop, Place, Statement, StatementKind,
};
use crate::machines::lion::lang::types::Types;
use crate::source::{Diagnostic, Parsed, Reported, Span};

pub struct Block {
    pub statements: Vec<Statement>,
    /// Whether control can reach its end.
    pub can_finish: bool,
}

impl<'a> Checker<'a, '_> {
    pub(super) fn block(&mut self, block: &ast::Block<'a>) -> Block {
        self.names.open();
        let is_reachable = self.current.is_reachable;
        let statements = block
            .statements
            .iter()
            .filter_map(|statement| self.statement(statement))
            .collect();
        self.names.close();
        Block {
            statements,
            can_finish: std::mem::replace(&mut self.current.is_reachable, is_reachable),
        }
    }

    fn statement(&mut self, statement: &ast::Statement<'a>) -> Option<Statement> {
        let start = statement.start;
        let kind = match &statement.kind {
            Written::Let(name, binding) => self.declare_local(*name, binding),
            Written::Assign(assignment) => self.assignment(assignment).map(StatementKind::Do),
            Written::Evaluate(expression) => self.evaluation(expression).map(StatementKind::Do),
            Written::If { arms, otherwise } => Ok(self.ladder(arms, otherwise.as_ref())),
            Written::Loop(repeat) => self.repeat(repeat),
            Written::Break => self.leave_loop(start, StatementKind::Break),
            Written::Continue => self.leave_loop(start, StatementKind::Continue),
            Written::Return(value) => self
                .leave_function(start, value.as_ref())
                .map(StatementKind::Return),
            Written::Unreadable => {
                // It may have been a `return`.
                self.current.is_reachable = false;
                Err(Reported)
            }
            Written::Block(block) => {
                let block = self.block(block);
                self.current.is_reachable = block.can_finish;
                Ok(StatementKind::Block(block.statements))
            }
        };
        Some(Statement {
            line: self.lines.line_of(start.start),
            kind: kind.ok()?,
        })
    }

    pub(super) fn new_local(&mut self, name: Name<'a>, type_id: TypeId) -> LocalId {
        self.current.locals.push(Local {
            name: name.text,
            type_id,
            has_address: !self.types.is_scalar(type_id),
        });
        self.current.locals.len() - 1
    }

    pub(super) fn name_local(&mut self, name: Name<'a>, local: Parsed<LocalId>) {
        self.names
            .define(name.text, name.span, self.meanings.len(), self.report);
        self.meanings.push(local.map(Meaning::Local));
    }

    /// The name is not yet visible in its own first value, which may use the one that it shadows.
    fn declare_local(&mut self, name: Name<'a>, binding: &Binding<'a>) -> Parsed<StatementKind> {
        let local = self
            .declared_type(name, binding)
            .map(|type_id| self.new_local(name, type_id));
        let actions = match (local, &binding.value) {
            (_, Some(Err(Reported))) | (Err(Reported), None) => Err(Reported),
            (Err(Reported), Some(Ok(value))) => self.check_alone(value),
            (Ok(local), value) => self.set_up(local, value.iter().flatten().next()),
        };
        self.name_local(name, local);
        Ok(StatementKind::Let(local?, actions?))
    }

    fn assignment(
        &mut self,
        Assignment {
            target,
            operator,
            value,
        }: &Assignment<'a>,
    ) -> Parsed<Action> {
        let Ok((place, type_id)) = self.target(target) else {
            return self.check_alone(value);
        };
        match (self.types.get(type_id), *operator) {
            (Type::Struct { .. }, None) => {
                let to = self.address_of(place, type_id);
                Ok(Action::Copy {
                    to,
                    from: self.struct_address(value, type_id)?,
                    words: self.size(type_id),
                })
            }
            (_, None) => Ok(Action::Assign(place, self.value_of_type(value, type_id)?)),
            (Type::Struct { name, .. }, Some((operator, span))) => {
                let message = format!(
                    "`{}` does not work on a whole `{name}`",
                    operator.spelling()
                );
                Err(self
                    .fail(Diagnostic::error(span, message).hint("pick one of its fields with `.`")))
            }
            (_, Some((operator, span))) => {
                let value = self.value(value, self.literal_type(operator, type_id))?;
                Ok(Action::Update(
                    place,
                    self.link(type_id, operator, span, value)?,
                ))
            }
        }
    }

    fn target(&mut self, target: &ast::Expression<'a>) -> Parsed<(Place, TypeId)> {
        let (message, hint) = match self.operand(target, None)? {
            Operand::Place { type_id, .. } if self.element_of(type_id).is_some() => (
                "a whole array cannot be assigned",
                "assign its elements one at a time",
            ),
            Operand::Place {
                place,
                type_id,
                is_constant: false,
            } => return Ok((place, type_id)),
            Operand::Value(value) if !matches!(target.kind, ast::ExpressionKind::Name(_)) => {
                let follows = self.types.target(value.type_id).is_some();
                let hint = if follows {
                    "to store through a pointer, put `*` before it"
                } else {
                    "only a variable, an element, a field or `*pointer` can be"
                };
                ("this cannot be assigned to", hint)
            }
            Operand::Value(value) if self.types.target(value.type_id).is_some() => (
                "a constant cannot be assigned to",
                "to store where it points, put `*` before it",
            ),
            _ => (
                "a constant cannot be assigned to",
                "declare it with `let` if it should change",
            ),
        };
        Err(self.fail(Diagnostic::error(target.span, message).hint(hint)))
    }

    fn evaluation(&mut self, expression: &ast::Expression<'a>) -> Parsed<Action> {
        let hint = match &expression.kind {
            ast::ExpressionKind::Call(name, arguments) => {
                return Ok(Action::Call(
                    self.call(*name, arguments, expression.span)?.0,
                ));
            }
            ast::ExpressionKind::Chain(chain) if chain.rest[0].operator.spelling() == "==" => {
                "`==` compares; to assign, write `=`"
            }
            _ => "assign it to a variable, or return it with `return`",
        };
        // It may have been meant as the result, so a missing `return` is not reported as well.
        self.current.is_reachable = false;
        self.operand(expression, None)?;
        Err(self.fail(Diagnostic::error(expression.span, "this value is not used").hint(hint)))
    }

    fn parsed_condition(&mut self, condition: &Parsed<ast::Expression<'a>>) -> Parsed<Expression> {
        self.condition(condition.as_ref().map_err(|&reported| reported)?)
    }

    fn ladder(
        &mut self,
        written: &[ast::Arm<'a>],
        otherwise: Option<&ast::Block<'a>>,
    ) -> StatementKind {
        let (mut arms, mut can_finish) = (Vec::new(), false);
        for arm in written {
            let (condition, body) = (self.parsed_condition(&arm.condition), self.block(&arm.body));
            let known = condition.as_ref().ok().and_then(Expression::as_number);
            can_finish |= body.can_finish && known != Some(0);
            self.current.is_reachable &= known != Some(1);
            let line = self.lines.line_of(arm.start.start);
            arms.extend(condition.map(|condition| Arm {
                line,
                condition,
                body: body.statements,
            }));
        }
        let otherwise = otherwise.map(|block| self.block(block));
        self.current.is_reachable = can_finish
            || otherwise
                .as_ref()
                .map_or(self.current.is_reachable, |block| block.can_finish);
        StatementKind::If {
            arms,
            otherwise: otherwise.map(|block| block.statements).unwrap_or_default(),
        }
    }

    fn repeat(&mut self, written: &ast::Loop<'a>) -> Parsed<StatementKind> {
        self.names.open();
        let first = written
            .first
            .as_ref()
            .and_then(|first| self.statement(first));
        let forever = Ok(Expression::number(1, Types::BOOL));
        let condition = written
            .condition
            .as_ref()
            .map_or(forever, |condition| self.parsed_condition(condition));
        let step = written.step.as_ref().and_then(|step| self.statement(step));
        self.current.loops.push(false);
        let body = self.block(&written.body).statements;
        let is_broken = self.current.loops.pop() == Some(true);
        self.names.close();
        // A wrong condition such as `while 1` may be meant as endless, so no missing `return` is blamed on it.
        self.current.is_reachable &= is_broken
            || condition
                .as_ref()
                .is_ok_and(|test| test.as_number() != Some(1));
        Ok(StatementKind::Loop(Box::new(Loop {
            first,
            condition: condition?,
            step,
            body,
        })))
    }

    fn leave_loop(&mut self, keyword: Span, kind: StatementKind) -> Parsed<StatementKind> {
        let was_reachable = std::mem::take(&mut self.current.is_reachable);
        let Some(is_broken) = self.current.loops.last_mut() else {
            let error = Diagnostic::error(
                keyword,
                format!(
                    "this `{}` is not inside a loop",
                    &self.text[keyword.range()]
                ),
            );
            return Err(self.fail(error.hint("to leave the function, write `return`")));
        };
        *is_broken |= was_reachable && matches!(kind, StatementKind::Break);
        Ok(kind)
    }

    fn leave_function(
        &mut self,
        keyword: Span,
        value: Option<&ast::Expression<'a>>,
    ) -> Parsed<Option<Expression>> {
        self.current.is_reachable = false;
        let name = self.current.name;
        let error = match (self.current.result, value) {
            (None, None) => return Ok(None),
            (Some(Ok(wanted)), Some(value)) => return self.value_of_type(value, wanted).map(Some),
            (Some(Err(Reported)), Some(value)) => return self.check_alone(value),
            (Some(wanted), None) => {
                let message = format!(
                    "`{name}` must return a value of type `{}`",
                    self.types.name(wanted?)
                );
                Diagnostic::error(keyword, message).hint("write the value after `return`")
            }
            (None, Some(value)) => {
                let found = self.value(value, None)?.type_id;
                let hint = format!(
                    "to return one, write `-> {}` after its parameters",
                    self.types.name(found)
                );
                Diagnostic::error(
                    value.span,
                    format!("`{name}` is declared to return no value"),
                )
                .hint(hint)
            }
        };
        Err(self.fail(error))
    }
}
