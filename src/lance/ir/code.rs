//! A whole program in three-address code.

use super::operands::{Label, Names, Symbol, Virtual};
use super::target::TargetInstruction;
use crate::lance::tree::{Variable, VariableId, VariableKind};
use crate::source::LineNumber;

/// What a virtual register holds. Only a `Variable` keeps its value past a jump or a label.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Zero,
    Variable(VariableId),
    /// The value of a part of an expression.
    Temporary,
    /// For a while, the value of a register that has been spilled to memory.
    Copy(Virtual),
}

/// An instruction, and what is known of its place in the program.
#[derive(Clone, Copy)]
pub struct Step<I> {
    pub instruction: I,
    pub label: Option<Label>,
    pub line: Option<LineNumber>,
    /// Whether execution arrives at the line here, so that a debugger should stop.
    pub is_stop: bool,
    /// How many loops it is in.
    pub loop_depth: u32,
}

impl<I> Step<I> {
    /// A step that has no label, is no stop, and is in no loop.
    pub fn plain(instruction: I, line: Option<LineNumber>) -> Self {
        Self {
            instruction,
            label: None,
            line,
            is_stop: false,
            loop_depth: 0,
        }
    }
}

#[derive(Clone)]
pub struct Code<I> {
    /// The last one halts.
    pub steps: Vec<Step<I>>,
    pub variables: Vec<Variable>,
    /// For each variable, whether every run that halts uses it.
    pub always_used: Vec<bool>,
    /// What each virtual register stands for.
    roles: Vec<Role>,
}

impl<I: TargetInstruction> Code<I> {
    pub fn new(variables: Vec<Variable>) -> Self {
        let mut roles = vec![Role::Zero];
        for variable in 0..variables.len() {
            roles.push(Role::Variable(variable));
        }
        Self {
            steps: Vec::new(),
            always_used: vec![false; variables.len()],
            variables,
            roles,
        }
    }

    /// Adds steps for `instructions`, which together do the work of `original`. Execution arrives
    /// at the first of them, so only that one gets its label and its stop.
    pub fn push_in_place_of(&mut self, original: Step<I>, instructions: &[I]) {
        let mut step = original;
        for &instruction in instructions {
            step.instruction = instruction;
            self.steps.push(step);
            step.label = None;
            step.is_stop = false;
        }
    }

    pub fn new_register(&mut self, role: Role) -> Virtual {
        let register = Virtual(self.roles.len());
        self.roles.push(role);
        register
    }

    pub fn register_count(&self) -> usize {
        self.roles.len()
    }

    pub fn role(&self, register: Virtual) -> Role {
        self.roles[register.0]
    }

    pub fn is_variable(&self, register: Virtual) -> bool {
        matches!(self.role(register), Role::Variable(_))
    }

    pub fn is_copy(&self, register: Virtual) -> bool {
        matches!(self.role(register), Role::Copy(_))
    }

    /// The register that this is a copy of, or else the register itself.
    pub fn original(&self, register: Virtual) -> Virtual {
        match self.role(register) {
            Role::Copy(original) => original,
            _ => register,
        }
    }

    /// What the register, or its memory, holds at the start.
    pub fn kind(&self, register: Virtual) -> VariableKind {
        match self.role(register) {
            Role::Variable(variable) => self.variables[variable].kind,
            _ => VariableKind::ZERO_SCALAR,
        }
    }

    /// The registers after the variables' are numbered from 1.
    fn number_of(&self, register: Virtual) -> usize {
        register.0 - self.variables.len()
    }
}

impl<I: TargetInstruction> Names for Code<I> {
    /// A variable's own name, `%1` for a temporary, and `x.2` for a copy of `x`.
    fn register_name(&self, register: Virtual) -> String {
        match self.role(register) {
            Role::Zero => I::machine_register_name(I::ZERO_REGISTER),
            Role::Variable(variable) => self.variables[variable].name.clone(),
            Role::Temporary => format!("%{}", self.number_of(register)),
            Role::Copy(original) => {
                let name = self.register_name(original);
                format!("{name}.{}", self.number_of(register))
            }
        }
    }

    /// `L1` for a label, a name such as `_x` for the memory of `x`, and `spill1` for that of `%1`.
    fn symbol_name(&self, symbol: Symbol) -> String {
        match symbol {
            Symbol::Label(Label(number)) => format!("L{number}"),
            Symbol::Data(owner) => match self.role(owner) {
                Role::Variable(variable) => {
                    format!("{}{}", I::VARIABLE_PREFIX, self.variables[variable].name)
                }
                _ => format!("spill{}", self.number_of(owner)),
            },
        }
    }
}
