//! From the tree to three-address code: statements, labels, and the places where a debugger stops.
//!
//! No statement relies on what an earlier one left in a temporary or in the flags, so a variable can be
//! changed between any two.

mod expression;

use super::ast::{Action, Guarded, Position, Statement, Tree};
use super::ir::{Code, Instruction, Label, Role, Step, Symbol, Virtual};
use super::too_large;
use crate::machines::mace::isa::{Condition, MEMORY_WORDS, Unary};
use crate::source::{LineNumber, Report, Span};
use std::collections::BTreeSet;

struct Lowering<'a, 'r> {
    code: Code<'a>,
    /// The step that each label stands before.
    labels: Vec<usize>,
    /// The statement or test being translated.
    position: Position,
    /// The line that execution is sure to be on already, which needs no second stop.
    visited_line: Option<LineNumber>,
    wants_stop: bool,
    loop_depth: u32,
    /// How many conditions must hold for this code to run.
    guards: u32,
    may_have_returned: bool,
    report: &'r mut Report,
}

pub fn lower<'a>(tree: Tree<'a>, report: &mut Report) -> Code<'a> {
    let mut lowering = Lowering {
        code: Code::new(tree.variables),
        labels: Vec::new(),
        position: Position {
            span: Span::default(),
            line: 0,
        },
        visited_line: None,
        wants_stop: false,
        loop_depth: 0,
        guards: 0,
        may_have_returned: false,
        report,
    };
    lowering.statements(&tree.statements);
    let halt = Instruction::unary(Unary::Halt, Virtual::ZERO);
    lowering.code.steps.push(Step {
        instruction: halt,
        label: None,
        line: None,
        is_stop: false,
        depth: 0,
    });
    number_labels(&mut lowering.code.steps, &lowering.labels);
    lowering.code
}

/// Gives each step that is jumped to one label, and numbers them from the top.
fn number_labels(steps: &mut [Step], positions: &[usize]) {
    let position = |symbol| {
        if let Symbol::Label(Label(label)) = symbol {
            Some(positions[label])
        } else {
            None
        }
    };
    let target = |step: &Step| {
        if let Instruction::Jump { target, .. } = step.instruction {
            position(target)
        } else {
            None
        }
    };
    let targets = Vec::from_iter(steps.iter().filter_map(target).collect::<BTreeSet<_>>());
    let label_at = |index: usize| {
        targets
            .binary_search(&index)
            .ok()
            .map(|rank| Label(rank + 1))
    };
    for (index, step) in steps.iter_mut().enumerate() {
        step.label = label_at(index);
        if let Instruction::Jump { target, .. } = &mut step.instruction {
            *target = position(*target)
                .and_then(label_at)
                .map_or(*target, Symbol::Label);
        }
    }
}

impl Lowering<'_, '_> {
    fn emit(&mut self, instruction: Instruction) {
        if self.code.steps.len() == MEMORY_WORDS {
            self.report.push(too_large(self.position.span));
        }
        for register in instruction.mentions() {
            if let Role::Variable(variable) = self.code.role(register) {
                self.code.always_used[variable] |= self.guards == 0 && !self.may_have_returned;
            }
        }
        let (line, is_stop) = (
            Some(self.position.line),
            std::mem::take(&mut self.wants_stop),
        );
        self.code.steps.push(Step {
            instruction,
            label: None,
            line,
            is_stop,
            depth: self.loop_depth,
        });
    }

    fn new_label(&mut self) -> Label {
        self.labels.push(self.code.steps.len());
        Label(self.labels.len() - 1)
    }

    /// Moves a label from where it was made to here.
    fn place_label(&mut self, label: Label) {
        self.labels[label.0] = self.code.steps.len();
    }

    fn arrive(&mut self, position: Position) {
        self.wants_stop |= self.visited_line.replace(position.line) != Some(position.line);
        self.position = position;
    }

    /// A jump that only joins the parts of the statement at `position`, and is no stop.
    fn join(&mut self, position: Position, label: Label) {
        (self.position, self.wants_stop) = (position, false);
        self.emit(Instruction::jump(Condition::Always, label));
    }

    fn jump_if(&mut self, condition: Condition, label: Label) {
        if condition != Condition::Never {
            self.emit(Instruction::jump(condition, label));
        }
    }

    fn statements(&mut self, statements: &[Statement]) {
        for statement in statements {
            match statement {
                _ if self.report.has_errors() => return,
                Statement::Simple(position, action) => self.action(*position, action),
                Statement::If { arms, otherwise } => self.conditional(arms, otherwise),
                Statement::While(guarded) => self.while_loop(guarded),
                Statement::DoWhile(guarded) => self.do_while_loop(guarded),
            }
        }
    }

    fn action(&mut self, position: Position, action: &Action) {
        self.arrive(position);
        match action {
            Action::Assign(place, expression) => {
                let (dest, value) = (self.place(place), self.evaluate(expression));
                self.assign(dest, value);
            }
            Action::Read(variable) => {
                self.emit(Instruction::unary(Unary::Read, Virtual::of(*variable)))
            }
            Action::Write(expression) => {
                let value = self.evaluate(expression);
                let register = self.in_register(value);
                self.emit(Instruction::unary(Unary::Write, register));
            }
            Action::Return => {
                self.emit(Instruction::unary(Unary::Halt, Virtual::ZERO));
                self.may_have_returned = true;
            }
        }
    }

    fn conditional(&mut self, arms: &[Guarded], otherwise: &[Statement]) {
        let (end, guards) = (self.new_label(), self.guards);
        let mut last_lines = Vec::new();
        for (index, arm) in arms.iter().enumerate() {
            self.arrive(arm.position);
            let (next, condition) = (self.new_label(), self.test(&arm.condition));
            self.jump_if(expression::negated(condition), next);
            self.guards = guards + 1;
            self.statements(&arm.body);
            last_lines.push(self.visited_line.replace(arm.position.line));
            if index + 1 < arms.len() || !otherwise.is_empty() {
                self.join(arm.position, end);
            }
            self.place_label(next);
        }
        self.statements(otherwise);
        self.place_label(end);
        self.guards = guards;
        self.visited_line = self
            .visited_line
            .filter(|&line| last_lines.iter().all(|&last| last == Some(line)));
    }

    /// The test comes after the body, so that each time round takes one jump and not two.
    fn while_loop(
        &mut self,
        Guarded {
            position,
            condition,
            body,
        }: &Guarded,
    ) {
        let test = self.new_label();
        self.join(*position, test);
        let top = self.new_label();
        self.visited_line = Some(position.line);
        self.loop_depth += 1;
        self.guards += 1;
        self.statements(body);
        self.guards -= 1;
        self.place_label(test);
        self.visited_line = None;
        self.arrive(*position);
        let condition = self.test(condition);
        self.jump_if(condition, top);
        self.loop_depth -= 1;
    }

    fn do_while_loop(
        &mut self,
        Guarded {
            position,
            condition,
            body,
        }: &Guarded,
    ) {
        let top = self.new_label();
        self.visited_line = None;
        self.loop_depth += 1;
        self.statements(body);
        self.arrive(*position);
        let condition = self.test(condition);
        self.jump_if(condition, top);
        self.loop_depth -= 1;
    }
}
