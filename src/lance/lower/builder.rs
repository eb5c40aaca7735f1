//! Collects three-address code, and notes for each instruction where in the program it stands.

use crate::lance::capacity::Capacity;
use crate::lance::ir::{Code, Label, Role, Step, TargetInstruction, Virtual};
use crate::lance::tree::{Position, Variable, VariableId};
use crate::source::{Diagnostic, LineNumber, Span};

pub struct Builder<I> {
    pub(super) code: Code<I>,
    capacity: Capacity,
    pub(super) diagnostics: Vec<Diagnostic>,
    /// For each label, the index of the step that it stands before.
    pub(super) label_steps: Vec<usize>,

    /// The statement or test that is being translated.
    pub(super) position: Position,
    /// The line that execution is sure to be on already, which needs no second stop.
    pub(super) visited_line: Option<LineNumber>,
    /// Whether a debugger should stop at the next instruction.
    pub(super) wants_stop: bool,

    pub(super) loop_depth: u32,
    /// How many conditions must hold for the next instruction to run.
    pub(super) guards: u32,
    /// Whether there is a `return` somewhere above.
    pub(super) may_have_returned: bool,
}

impl<I: TargetInstruction> Builder<I> {
    pub(super) fn new(variables: Vec<Variable>, capacity: Capacity) -> Self {
        Self {
            code: Code::new(variables),
            capacity,
            diagnostics: Vec::new(),
            label_steps: Vec::new(),
            position: Position::default(),
            visited_line: None,
            wants_stop: false,
            loop_depth: 0,
            guards: 0,
            may_have_returned: false,
        }
    }

    pub fn emit(&mut self, instruction: I) {
        if self.code.steps.len() == self.capacity.steps() {
            let error = self.capacity.exceeded_at(self.position.span);
            self.diagnostics.push(error);
        }
        let always_runs = self.guards == 0 && !self.may_have_returned;
        if always_runs {
            self.note_variables_as_always_used(instruction);
        }
        self.code.steps.push(Step {
            instruction,
            label: None,
            line: Some(self.position.line),
            is_stop: self.wants_stop,
            loop_depth: self.loop_depth,
        });
        self.wants_stop = false;
    }

    fn note_variables_as_always_used(&mut self, instruction: I) {
        for register in instruction.mentions() {
            if let Role::Variable(variable) = self.code.role(register) {
                self.code.always_used[variable] = true;
            }
        }
    }

    pub(super) fn has_overflowed(&self) -> bool {
        self.code.steps.len() > self.capacity.steps()
    }

    pub fn new_temporary(&mut self) -> Virtual {
        self.code.new_register(Role::Temporary)
    }

    /// A label for the next instruction, unless [`Self::move_label_here`] moves it later.
    pub(super) fn new_label(&mut self) -> Label {
        let label = Label(self.label_steps.len());
        self.label_steps.push(self.code.steps.len());
        label
    }

    /// A jump forwards needs its label before the place that it goes to exists.
    pub(super) fn move_label_here(&mut self, label: Label) {
        self.label_steps[label.0] = self.code.steps.len();
    }

    pub fn warn(&mut self, span: Span, message: &str, hint: &str) {
        let warning = Diagnostic::warning(span, message).hint(hint);
        self.diagnostics.push(warning);
    }

    /// Warns if an index that is known already is outside its array. No other is ever checked.
    pub fn check_index(&mut self, array: VariableId, index: i32, span: Span) {
        let length = self.code.variables[array].kind.words();
        if index < 0 || index as usize >= length {
            let message = format!("index {index} is outside the array");
            let hint = format!("its indexes go from 0 to {}", length - 1);
            self.warn(span, &message, &hint);
        }
    }
}
