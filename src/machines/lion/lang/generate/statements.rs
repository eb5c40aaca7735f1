//! Statements: blocks, and control flow as labels and jumps.

use super::code::Stop;
use super::conditions::When;
use super::generator::{Generator, LoopLabels};
use crate::machines::lion::lang::instruction::{Instruction, Register};
use crate::machines::lion::lang::routine::Entry;
use crate::machines::lion::lang::tree::{Arm, Loop, Statement, StatementKind};
use crate::source::LineNumber;

impl Generator<'_> {
    pub(super) fn block(&mut self, statements: &[Statement]) {
        let outside = self.frame.usage();
        for statement in statements {
            self.statement(statement, Stop::OnArrival);
        }
        for statement in statements {
            self.end_scope(statement);
        }
        self.frame.free_down_to(outside);
    }

    /// Ends the scope of the variable that `statement` declares, if it declares one.
    fn end_scope(&mut self, statement: &Statement) {
        if let StatementKind::Let(local, _) = statement.kind
            && self.frame.has_slot(local)
        {
            self.code.entries.push(Entry::Close(local));
        }
    }

    fn statement(&mut self, statement: &Statement, stop: Stop) {
        if !self.code.is_reachable() {
            return;
        }
        let line = statement.line;
        self.code.enter_line(line, stop);
        match &statement.kind {
            StatementKind::Let(local, actions) => {
                self.frame.allocate(*local);
                self.code.entries.push(Entry::Declare(*local));
                for action in actions {
                    self.action(action);
                }
                self.code.entries.push(Entry::Open(*local));
            }
            StatementKind::Do(action) => self.action(action),
            StatementKind::If { arms, otherwise } => self.if_statement(arms, otherwise, line),
            StatementKind::Loop(repeat) => self.loop_statement(repeat, line),
            StatementKind::Break => {
                let end = self.innermost_loop().end;
                self.code.emit(Instruction::Jump(end));
            }
            StatementKind::Continue => {
                let next = self.innermost_loop().next;
                self.code.emit(Instruction::Jump(next));
            }
            StatementKind::Return(result) => {
                if let Some(result) = result {
                    let value = self.value(result);
                    self.assign_register(Register::RESULT, value);
                }
                self.code.emit(Instruction::Jump(self.exit));
            }
            StatementKind::Block(statements) => self.block(statements),
        }
    }

    fn innermost_loop(&self) -> LoopLabels {
        let innermost = self.loops.last();
        *innermost.expect("the checker keeps `break` and `continue` inside loops")
    }

    /// ```text
    ///           if the condition is false, jump to else     (these three for each arm)
    ///           the arm's body
    ///           jump to end_if
    /// else:     the body of the last `else`
    /// end_if:
    /// ```
    fn if_statement(&mut self, arms: &[Arm], otherwise: &[Statement], line: LineNumber) {
        let end = self.code.new_label("end_if", line);
        let possible_arms: Vec<&Arm> = arms
            .iter()
            .filter(|arm| arm.condition.as_truth() != Some(false))
            .collect();
        for (index, arm) in possible_arms.iter().enumerate() {
            self.code.enter_line(arm.line, Stop::OnArrival);
            let nothing_follows = index + 1 == possible_arms.len() && otherwise.is_empty();
            if nothing_follows {
                self.jump_if(&arm.condition, When::False, end);
                self.block(&arm.body);
            } else {
                let next = self.code.new_label("else", arm.line);
                self.jump_if(&arm.condition, When::False, next);
                self.block(&arm.body);
                self.code.enter_line(arm.line, Stop::Never);
                self.code.emit(Instruction::Jump(end));
                self.code.place(next);
            }
        }
        self.block(otherwise);
        self.code.place(end);
    }

    fn loop_statement(&mut self, repeat: &Loop, line: LineNumber) {
        let outside = self.frame.usage();
        if let Some(first) = &repeat.first {
            self.statement(first, Stop::OnArrival);
        }
        if repeat.condition.as_truth() != Some(false) {
            self.rounds(repeat, line);
        }
        if let Some(first) = &repeat.first {
            self.end_scope(first);
        }
        self.frame.free_down_to(outside);
    }

    /// ```text
    /// loop:      if the condition is false, jump to end_loop
    ///            the body
    /// next:      the step
    ///            jump to loop
    /// end_loop:
    /// ```
    ///
    /// The debugger stops on the head's line once a visit: at its first part and then at each
    /// step, or if there is no first part, at the condition.
    fn rounds(&mut self, repeat: &Loop, line: LineNumber) {
        let has_first = repeat.first.is_some();
        let at_condition = if has_first { Stop::Never } else { Stop::Always };
        let at_step = if has_first { Stop::Always } else { Stop::Never };
        let head = self.code.new_label("loop", line);
        let end = self.code.new_label("end_loop", line);
        // With no step to take and no stop to make, `continue` can go straight to the head.
        let next = if has_first || repeat.step.is_some() {
            self.code.new_label("next", line)
        } else {
            head
        };

        self.code.place(head);
        self.code.enter_line(line, at_condition);
        self.jump_if(&repeat.condition, When::False, end);

        self.loops.push(LoopLabels { next, end });
        self.block(&repeat.body);
        self.loops.pop();

        if next != head {
            self.code.place(next);
        }
        self.code.enter_line(line, at_step);
        if let Some(step) = &repeat.step {
            self.statement(step, at_step);
        }
        self.code.emit(Instruction::Jump(head));
        self.code.place(end);
    }
}
