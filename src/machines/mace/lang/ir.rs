//! Three-address code: the machine's instructions, on as many registers as the program needs.

use super::ast::{Variable, VariableId, VariableKind};
use crate::machines::mace::isa::{self, Condition, Modifiers, Operand, Operation, Unary};
use crate::source::LineNumber;

/// A virtual register. The first is R0, then each variable has one, and the rest are made as needed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Virtual(pub usize);

impl Virtual {
    pub const ZERO: Self = Self(0);

    pub const fn of(variable: VariableId) -> Self {
        Self(variable + 1)
    }
}

/// What a virtual register holds. Only a `Variable` keeps its value from one block to the next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Zero,
    Variable(VariableId),
    Temporary,
    /// For a while, the value of a register that has been spilled to memory.
    Copy(Virtual),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Label(pub usize);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Symbol {
    Unused,
    Label(Label),
    /// The memory of a variable, or of a spilled temporary.
    Data(Virtual),
}

pub type Instruction = isa::Instruction<Virtual, Symbol>;

impl Instruction {
    pub fn ternary(
        operation: Operation,
        dest: Operand<Virtual>,
        first: Virtual,
        second: Operand<Virtual>,
    ) -> Self {
        Self::Ternary {
            operation,
            dest,
            first,
            second,
            modifiers: Modifiers::NONE,
        }
    }

    pub fn unary(operation: Unary, register: Virtual) -> Self {
        Self::Unary {
            operation,
            register,
            address: Symbol::Unused,
        }
    }

    pub fn jump(condition: Condition, label: Label) -> Self {
        Self::Jump {
            condition,
            target: Symbol::Label(label),
        }
    }

    /// The registers that it reads or writes, apart from R0.
    pub fn mentions(&self) -> impl Iterator<Item = Virtual> {
        self.uses()
            .chain(self.defines())
            .filter(|&register| register != Virtual::ZERO)
    }
}

#[derive(Clone, Copy)]
pub struct Step {
    pub instruction: Instruction,
    pub label: Option<Label>,
    pub line: Option<LineNumber>,
    /// Whether execution arrives at the line here.
    pub is_stop: bool,
    /// How many loops it is in.
    pub depth: u32,
}

impl Step {
    /// The steps for several instructions that take this one's place.
    pub fn replaced_by(
        self,
        instructions: impl IntoIterator<Item = Instruction>,
    ) -> impl Iterator<Item = Self> {
        instructions
            .into_iter()
            .enumerate()
            .map(move |(index, instruction)| match index {
                0 => Self {
                    instruction,
                    ..self
                },
                _ => Self {
                    instruction,
                    label: None,
                    is_stop: false,
                    ..self
                },
            })
    }
}

#[derive(Clone)]
pub struct Code<'a> {
    /// The last is a `HALT`.
    pub steps: Vec<Step>,
    pub variables: Vec<Variable<'a>>,
    /// For each variable, whether every run that halts uses it.
    pub always_used: Vec<bool>,
    /// For each virtual register.
    pub roles: Vec<Role>,
}

impl<'a> Code<'a> {
    pub fn new(variables: Vec<Variable<'a>>) -> Self {
        let roles = std::iter::once(Role::Zero)
            .chain((0..variables.len()).map(Role::Variable))
            .collect();
        Self {
            steps: Vec::new(),
            always_used: vec![false; variables.len()],
            variables,
            roles,
        }
    }

    pub fn new_register(&mut self, role: Role) -> Virtual {
        self.roles.push(role);
        Virtual(self.roles.len() - 1)
    }

    pub fn role(&self, register: Virtual) -> Role {
        self.roles[register.0]
    }

    pub fn is_variable(&self, register: Virtual) -> bool {
        matches!(self.role(register), Role::Variable(_))
    }

    /// What the register, or its memory, holds at the start.
    pub fn kind(&self, register: Virtual) -> VariableKind {
        match self.role(register) {
            Role::Variable(variable) => self.variables[variable].kind,
            _ => VariableKind::Scalar { initial: 0 },
        }
    }

    /// A variable's own name, `%1` for a temporary, and `x.2` for a copy of `x`.
    pub fn name(&self, register: Virtual) -> String {
        let number = register.0.saturating_sub(self.variables.len());
        match self.role(register) {
            Role::Zero => "R0".to_owned(),
            Role::Variable(variable) => self.variables[variable].name.to_owned(),
            Role::Temporary => format!("%{number}"),
            Role::Copy(original) => format!("{}.{number}", self.name(original)),
        }
    }

    /// As the assembly has it.
    pub fn symbol_name(&self, symbol: Symbol) -> String {
        match symbol {
            Symbol::Unused => "0".to_owned(),
            Symbol::Label(Label(number)) => format!("L{number}"),
            Symbol::Data(register) if self.is_variable(register) => {
                format!("_{}", self.name(register))
            }
            Symbol::Data(register) => self.name(register).replace('%', "spill"),
        }
    }

    pub fn text(&self, instruction: Instruction) -> String {
        let mut names = Vec::new();
        instruction.map(|register| names.push(self.name(register)), drop);
        let mut names = names.iter().map(String::as_str);
        instruction
            .map(
                |_| names.next().unwrap_or_default(),
                |symbol| self.symbol_name(symbol),
            )
            .to_string()
    }
}
