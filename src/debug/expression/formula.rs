//! An expression that has been *compiled* for one address, to be worked out millions of times.
//!
//! At one address each variable has one home, and every type is known. So all of that is looked up
//! once, which leaves registers, words and arithmetic. A formula has no words for what goes wrong:
//! it then has no value, and the caller asks the [`Expression`].

use super::evaluate::calculate;
use super::tree::{Counter, Expression, Operator, Prefix, Selector};
use crate::debug::{Shape, View};
use crate::machine::{Address, Bits, Location, Machine, RegisterId, Type, VariableId};

#[derive(Clone, Debug)]
pub enum Formula {
    Number(i64),
    Register(RegisterId, Sign),
    /// The word at that address.
    Word(Box<Self>, Sign),
    Steps,
    Operation(Operator, Box<[Self; 2]>),
}

/// How the bits of a word become a number.
#[derive(Clone, Copy, Debug)]
pub struct Sign {
    /// How many bits above the word copy its top bit. 0 if it is unsigned.
    spare_bits: u32,
}

impl Sign {
    fn of(shape: Shape, view: &View) -> Self {
        let is_signed = view.interpret(view.word_mask(), shape) < 0;
        let spare_bits = 64 - u32::from(view.program.model.word_bits());
        Self {
            spare_bits: if is_signed { spare_bits } else { 0 },
        }
    }

    const fn apply(self, bits: Bits) -> i64 {
        ((bits as i64) << self.spare_bits) >> self.spare_bits
    }
}

impl Formula {
    /// `None` if it has pointers, structs or anything else that is rare in a condition. `view` is
    /// an innermost frame at the address; the values in it do not matter.
    pub fn of(expression: &Expression, view: &View) -> Option<Self> {
        Some(match expression {
            Expression::Number(number) => Self::Number(*number),
            Expression::Label(address) => Self::Number((*address).into()),
            Expression::Register(id) => {
                Self::Register(*id, Sign::of(view.register(*id).shape, view))
            }
            Expression::Counter(Counter::Steps) => Self::Steps,
            Expression::Variable(id) => Self::of_scalar(*id, view)?,
            Expression::Word(address) => Self::Word(
                Box::new(Self::of(address, view)?),
                Sign::of(Shape::Signed, view),
            ),
            Expression::Prefix(Prefix::Negate, operand) => {
                Self::Number(0).with(Operator::Subtract, Self::of(operand, view)?)
            }
            Expression::Prefix(Prefix::Not, operand) => {
                Self::Number(0).with(Operator::Equal, Self::of(operand, view)?)
            }
            Expression::Select(base, selectors) => match (&**base, &selectors[..]) {
                (Expression::Variable(id), [Selector::Index(index)]) => {
                    Self::of_element(*id, Self::of(index, view)?, view)?
                }
                _ => return None,
            },
            Expression::Chain(chain) => {
                let mut formula = Self::of(&chain.first, view)?;
                for link in &chain.rest {
                    formula = formula.with(link.operator, Self::of(&link.operand, view)?);
                }
                formula
            }
            _ => return None,
        })
    }

    fn with(self, operator: Operator, right: Self) -> Self {
        Self::Operation(operator, Box::new([self, right]))
    }

    fn of_scalar(id: VariableId, view: &View) -> Option<Self> {
        let variable = &view.program.debug.variables[id];
        let sign = sign_of_plain_word(Shape::Declared(variable.type_id), view)?;
        let location = variable.locations_at(view.frame.pc).next()?;
        let address = match location {
            Location::Constant(number) => return Some(Self::Number(number)),
            Location::Register(register) => return Some(Self::Register(register, sign)),
            Location::Memory(address) => Self::Number(address.into()),
            Location::Relative { base, offset } => {
                Self::Register(base, Sign::of(Shape::Unsigned, view))
                    .with(Operator::Add, Self::Number(offset.into()))
                    .with(Operator::BitAnd, Self::Number(view.word_mask().into()))
            }
        };
        Some(Self::Word(Box::new(address), sign))
    }

    fn of_element(array: VariableId, index: Self, view: &View) -> Option<Self> {
        let variable = &view.program.debug.variables[array];
        let location = variable.locations_at(view.frame.pc).next()?;
        let (Location::Memory(start), &Type::Array { element, .. }) =
            (location, view.declared(Shape::Declared(variable.type_id))?)
        else {
            return None;
        };
        let sign = sign_of_plain_word(Shape::Declared(element), view)?;
        let size = view.size(Shape::Declared(element));
        let address = index
            .with(Operator::Multiply, Self::Number(size.into()))
            .with(Operator::Add, Self::Number(start.into()));
        Some(Self::Word(Box::new(address), sign))
    }

    /// Where it has a value, that is the expression's.
    #[inline]
    pub fn value(&self, machine: &dyn Machine) -> Option<i64> {
        // Most operands are one of these two, which are not worth a call.
        match self {
            Self::Number(number) => Some(*number),
            Self::Register(id, sign) => Some(sign.apply(machine.register(*id))),
            _ => self.value_of_compound(machine),
        }
    }

    fn value_of_compound(&self, machine: &dyn Machine) -> Option<i64> {
        match self {
            Self::Number(_) | Self::Register(..) => self.value(machine),
            Self::Word(address, sign) => {
                let address = Address::try_from(address.value(machine)?).ok()?;
                Some(sign.apply(machine.peek_word(address)?))
            }
            Self::Steps => Some(machine.counters().steps as i64),
            Self::Operation(operator, operands) => {
                let left = operands[0].value(machine)?;
                match operator {
                    Operator::And if left == 0 => Some(0),
                    Operator::Or if left != 0 => Some(1),
                    _ => calculate(*operator, left, operands[1].value(machine)?),
                }
            }
        }
    }
}

/// `None` unless it is a number of one word, with no arithmetic of its own.
fn sign_of_plain_word(shape: Shape, view: &View) -> Option<Sign> {
    match view.declared(shape)? {
        Type::Signed | Type::Unsigned | Type::Bool => Some(Sign::of(shape, view)),
        _ => None,
    }
}
