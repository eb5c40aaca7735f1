//! A whole target: a machine with three registers and no flags, which can only subtract.

use crate::lance::ir::{Exit, Label, Names, Symbol, TargetInstruction, Transfer, Virtual};
use crate::lance::lower::{Builder, JumpIf, Select};
use crate::lance::tree::{Arithmetic, Expression, Operator, Place, VariableId};
use crate::machine::RegisterId;

#[derive(Clone, Copy)]
pub enum Toy {
    Set(Virtual, i32),
    /// The first register becomes the second minus the third.
    Subtract(Virtual, Virtual, Virtual),
    Read(Virtual),
    Write(Virtual),
    Load(Virtual, Symbol),
    Store(Virtual, Symbol),
    Jump(Label),
    Branch(JumpIf, Virtual, Label),
    Halt,
}

impl TargetInstruction for Toy {
    const ZERO_REGISTER: RegisterId = 0;
    const VARIABLE_PREFIX: &'static str = "_";

    fn usable_registers() -> Vec<RegisterId> {
        vec![1, 2, 3]
    }

    fn machine_register_name(register: RegisterId) -> String {
        format!("r{register}")
    }

    fn reads(self) -> impl Iterator<Item = Virtual> {
        let registers = match self {
            Self::Subtract(_, left, right) => vec![left, right],
            Self::Write(source) | Self::Store(source, _) | Self::Branch(_, source, _) => {
                vec![source]
            }
            _ => Vec::new(),
        };
        registers.into_iter()
    }

    fn writes(self) -> Option<Virtual> {
        match self {
            Self::Set(dest, _)
            | Self::Subtract(dest, _, _)
            | Self::Read(dest)
            | Self::Load(dest, _) => Some(dest),
            _ => None,
        }
    }

    fn exit(self) -> Exit {
        match self {
            Self::Jump(label) => Exit::Jump(label),
            Self::Branch(_, _, label) => Exit::Branch(label),
            Self::Halt => Exit::Halt,
            _ => Exit::Next,
        }
    }

    fn renamed(self, rename: impl Fn(Virtual) -> Virtual) -> Self {
        match self {
            Self::Set(dest, number) => Self::Set(rename(dest), number),
            Self::Subtract(dest, left, right) => {
                Self::Subtract(rename(dest), rename(left), rename(right))
            }
            Self::Read(dest) => Self::Read(rename(dest)),
            Self::Write(source) => Self::Write(rename(source)),
            Self::Load(dest, address) => Self::Load(rename(dest), address),
            Self::Store(source, address) => Self::Store(rename(source), address),
            Self::Branch(when, source, label) => Self::Branch(when, rename(source), label),
            Self::Jump(_) | Self::Halt => self,
        }
    }

    fn from_transfer(transfer: Transfer) -> Self {
        match transfer {
            Transfer::Load { register, owner } => Self::Load(register, Symbol::Data(owner)),
            Transfer::Store { register, owner } => Self::Store(register, Symbol::Data(owner)),
        }
    }

    fn as_transfer(self) -> Option<Transfer> {
        match self {
            Self::Load(register, Symbol::Data(owner)) => Some(Transfer::Load { register, owner }),
            Self::Store(register, Symbol::Data(owner)) => Some(Transfer::Store { register, owner }),
            _ => None,
        }
    }

    fn text(self, names: &dyn Names) -> String {
        let name = |register| names.register_name(register);
        let symbol = |symbol| names.symbol_name(symbol);
        match self {
            Self::Set(dest, number) => format!("{} = {number}", name(dest)),
            Self::Subtract(dest, left, right) => {
                format!("{} = {} - {}", name(dest), name(left), name(right))
            }
            Self::Read(dest) => format!("read {}", name(dest)),
            Self::Write(source) => format!("write {}", name(source)),
            Self::Load(dest, address) => format!("load {} {}", name(dest), symbol(address)),
            Self::Store(source, address) => format!("store {} {}", name(source), symbol(address)),
            Self::Jump(label) => format!("jump {}", symbol(Symbol::Label(label))),
            Self::Branch(when, source, label) => {
                let word = if when == JumpIf::True { "if" } else { "unless" };
                let jump = Self::Jump(label).text(names);
                format!("{word} {} {jump}", name(source))
            }
            Self::Halt => "halt".to_owned(),
        }
    }
}

impl Select for Toy {
    fn assign(builder: &mut Builder<Self>, place: &Place, value: &Expression) {
        let Place::Scalar(variable) = place else {
            panic!("the toy has no arrays");
        };
        compute(builder, Virtual::of(*variable), value);
    }

    fn read(builder: &mut Builder<Self>, variable: VariableId) {
        builder.emit(Self::Read(Virtual::of(variable)));
    }

    fn write(builder: &mut Builder<Self>, value: &Expression) {
        let source = register_with(builder, value);
        builder.emit(Self::Write(source));
    }

    fn branch(builder: &mut Builder<Self>, condition: &Expression, when: JumpIf, label: Label) {
        let source = register_with(builder, condition);
        builder.emit(Self::Branch(when, source, label));
    }

    fn jump(label: Label) -> Self {
        Self::Jump(label)
    }

    fn halt() -> Self {
        Self::Halt
    }

    fn redirected(self, label: Label) -> Self {
        match self {
            Self::Jump(_) => Self::Jump(label),
            Self::Branch(when, source, _) => Self::Branch(when, source, label),
            _ => self,
        }
    }
}

fn register_with(builder: &mut Builder<Toy>, expression: &Expression) -> Virtual {
    if let Expression::Place(Place::Scalar(variable)) = expression {
        return Virtual::of(*variable);
    }
    let temporary = builder.new_temporary();
    compute(builder, temporary, expression);
    temporary
}

fn compute(builder: &mut Builder<Toy>, dest: Virtual, expression: &Expression) {
    if let Expression::Number(number) = expression {
        builder.emit(Toy::Set(dest, *number));
    } else if let Expression::Chain(chain) = expression
        && let [link] = chain.rest.as_slice()
        && link.operator == Operator::Arithmetic(Arithmetic::Subtract)
    {
        let left = register_with(builder, &chain.first);
        let right = register_with(builder, &link.operand);
        builder.emit(Toy::Subtract(dest, left, right));
    } else {
        panic!("the toy can only compute a number, or `a - b`");
    }
}
