//! Lays out statements with labels and jumps, and decides where a debugger stops.
//!
//! A debugger should stop once for each visit to a line, however many statements share it. So a
//! statement gets a stop unless every way of reaching it is on its line already.

use super::builder::Builder;
use super::select::{JumpIf, Select};
use crate::lance::ir::Label;
use crate::lance::tree::{Action, Guarded, Position, Statement};

impl<I: Select> Builder<I> {
    pub(super) fn statements(&mut self, statements: &[Statement]) {
        for statement in statements {
            if self.has_overflowed() {
                return;
            }
            match statement {
                Statement::Simple(position, action) => self.action(*position, action),
                Statement::If { arms, otherwise } => self.conditional(arms, otherwise),
                Statement::While(guarded) => self.while_loop(guarded),
                Statement::DoWhile(guarded) => self.do_while_loop(guarded),
            }
        }
    }

    fn action(&mut self, position: Position, action: &Action) {
        self.arrive_at(position);
        match action {
            Action::Assign(place, value) => I::assign(self, place, value),
            Action::Read(variable) => I::read(self, *variable),
            Action::Write(value) => I::write(self, value),
            Action::Return => {
                self.emit(I::halt());
                self.may_have_returned = true;
            }
        }
    }

    /// ```text
    ///         unless the condition holds, go to next     } once for
    ///         the body                                   } each
    ///         go to end                                  } arm
    /// next:
    ///         the statements after the last `else`
    /// end:
    /// ```
    fn conditional(&mut self, arms: &[Guarded], otherwise: &[Statement]) {
        let end = self.new_label();
        let outer_guards = self.guards;
        // For each arm, the line that execution is sure to be on as it leaves for `end`.
        let mut last_lines = Vec::new();
        for (index, arm) in arms.iter().enumerate() {
            let next = self.new_label();
            self.test(arm, JumpIf::False, next);
            self.guards = outer_guards + 1;
            self.statements(&arm.body);
            last_lines.push(self.visited_line);

            let has_code_to_skip = index + 1 < arms.len() || !otherwise.is_empty();
            if has_code_to_skip {
                self.jump_within(arm.position, end);
            }
            // Execution comes to `next` from the test, and never from the body.
            self.move_label_here(next);
            self.visited_line = Some(arm.position.line);
        }
        self.statements(otherwise);

        self.move_label_here(end);
        self.guards = outer_guards;
        let all_ways_agree = last_lines.iter().all(|&line| line == self.visited_line);
        if !all_ways_agree {
            self.visited_line = None;
        }
    }

    /// The test comes after the body, so that each time round takes one jump and not two.
    ///
    /// ```text
    ///         go to test
    /// top:    the body
    /// test:   if the condition holds, go to top
    /// ```
    fn while_loop(&mut self, guarded: &Guarded) {
        let test = self.new_label();
        self.jump_within(guarded.position, test);
        self.loop_depth += 1;

        // Execution comes to the body from the test alone.
        let top = self.new_label();
        self.visited_line = Some(guarded.position.line);
        self.guards += 1;
        self.statements(&guarded.body);
        self.guards -= 1;

        // Each test is a new visit, even in a loop that is all on one line.
        self.move_label_here(test);
        self.visited_line = None;
        self.test(guarded, JumpIf::True, top);
        self.loop_depth -= 1;
    }

    /// ```text
    /// top:    the body
    ///         if the condition holds, go to top
    /// ```
    fn do_while_loop(&mut self, guarded: &Guarded) {
        // Each time round is a new visit, even in a loop that is all on one line.
        let top = self.new_label();
        self.visited_line = None;
        self.loop_depth += 1;
        self.statements(&guarded.body);
        self.test(guarded, JumpIf::True, top);
        self.loop_depth -= 1;
    }

    fn test(&mut self, guarded: &Guarded, when: JumpIf, label: Label) {
        self.arrive_at(guarded.position);
        I::branch(self, &guarded.condition, when, label);
    }

    /// Starts on the code for a statement or a test.
    fn arrive_at(&mut self, position: Position) {
        if self.visited_line != Some(position.line) {
            self.wants_stop = true;
        }
        self.visited_line = Some(position.line);
        self.position = position;
    }

    /// A jump that only joins the parts of the statement at `position`, and so is no stop.
    fn jump_within(&mut self, position: Position, label: Label) {
        self.position = position;
        self.wants_stop = false;
        self.emit(I::jump(label));
    }
}
