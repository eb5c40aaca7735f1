//! What an [`Expression`] is worth. Arithmetic has 64 bits, so that it is exact on the words of
//! every machine.

use super::tree::{Counter, Expression, Operator, Prefix, Selector};
use crate::debug::refusal::Suggestion;
use crate::debug::{Refusal, Shape, Storage, Value, View};
use crate::machine::{Type, VariableId};
use crate::source::Chain;

impl Expression {
    pub fn evaluate(&self, view: &View) -> Result<Value, Refusal> {
        match self {
            Self::Number(number) => Ok(Value::number(*number)),
            Self::Label(address) => Ok(Value::number(i64::from(*address))),
            Self::Register(id) => Ok(view.register(*id)),
            Self::Counter(counter) => read_counter(view, *counter),
            Self::Variable(id) => read_variable(view, *id),
            Self::Word(address) => word_at(view, address.number(view)?),
            Self::Prefix(prefix, operand) => apply_prefix(view, *prefix, operand.evaluate(view)?),
            Self::Select(base, selectors) => select(view, base.evaluate(view)?, selectors),
            Self::Chain(chain) => evaluate_chain(view, chain),
            Self::Choice {
                condition,
                then,
                otherwise,
            } => {
                if condition.is_true(view)? {
                    then.evaluate(view)
                } else {
                    otherwise.evaluate(view)
                }
            }
        }
    }

    pub fn number(&self, view: &View) -> Result<i64, Refusal> {
        view.number(self.evaluate(view)?)
    }

    pub fn is_true(&self, view: &View) -> Result<bool, Refusal> {
        Ok(self.number(view)? != 0)
    }

    /// As [`Self::evaluate`], for something to change or to watch: a label is then the word there.
    pub fn place(&self, view: &View) -> Result<Value, Refusal> {
        match self {
            Self::Label(address) => word_at(view, i64::from(*address)),
            _ => self.evaluate(view),
        }
    }
}

fn word_at(view: &View, address: i64) -> Result<Value, Refusal> {
    Ok(Value::word_at(view.address(address)?))
}

fn read_counter(view: &View, counter: Counter) -> Result<Value, Refusal> {
    let counters = view.machine.counters();
    let number = match counter {
        Counter::Pc => view.machine.pc().into(),
        Counter::Line => view.line().ok_or(Refusal::NoLineHere)?.into(),
        Counter::Steps => counters.steps as i64,
        Counter::Cycles => counters.cycles as i64,
        Counter::Frames => counters.frames as i64,
    };
    Ok(Value::number(number))
}

fn read_variable(view: &View, id: VariableId) -> Result<Value, Refusal> {
    view.variable(id).ok_or_else(|| Refusal::NotAvailable {
        variable: view.program.debug.variables[id].name.clone(),
        why: view.program.debug.absence_of(id),
    })
}

fn apply_prefix(view: &View, prefix: Prefix, operand: Value) -> Result<Value, Refusal> {
    let number = match prefix {
        Prefix::Plus => view.number(operand)?,
        Prefix::Negate => view.number(operand)?.wrapping_neg(),
        Prefix::Not => i64::from(view.number(operand)? == 0),
        Prefix::Complement => !view.number(operand)?,
        Prefix::Follow => return follow(view, operand),
        Prefix::AddressOf => return address_of(operand),
    };
    Ok(Value::number(number))
}

/// What a pointer points at. A plain number points at a word.
fn follow(view: &View, pointer: Value) -> Result<Value, Refusal> {
    if view.element_type(pointer.shape).is_some() {
        view.element(pointer, 0)
    } else {
        word_at(view, view.number(pointer)?)
    }
}

fn address_of(value: Value) -> Result<Value, Refusal> {
    let Storage::Memory(address) = value.storage else {
        return Err(Refusal::NoAddress);
    };
    match value.shape {
        Shape::Declared(target) => Ok(Value::pointer(address.into(), target)),
        _ => Ok(Value::number(address.into())),
    }
}

fn select(view: &View, base: Value, selectors: &[Selector]) -> Result<Value, Refusal> {
    let mut value = base;
    for selector in selectors {
        value = match selector {
            Selector::Index(index) => view.element(value, index.number(view)?)?,
            Selector::Field(name) => field(view, value, name)?,
        };
    }
    Ok(value)
}

fn field(view: &View, mut whole: Value, wanted: &str) -> Result<Value, Refusal> {
    // `p.x` and `p->x` both go through a pointer.
    if view.element_type(whole.shape).is_some() {
        whole = view.element(whole, 0)?;
    }
    let Some(Type::Struct { name, fields, .. }) = view.declared(whole.shape) else {
        return Err(Refusal::NoFields {
            field: wanted.to_owned(),
        });
    };
    if let Some(index) = fields.iter().position(|field| field.name == wanted)
        && let Some(part) = view.part(whole, index)
    {
        return Ok(part.value);
    }
    let known = fields.iter().map(|field| field.name.as_str());
    Err(Refusal::UnknownField {
        owner: name.clone(),
        field: wanted.to_owned(),
        suggestion: Suggestion::among(wanted, known),
    })
}

fn evaluate_chain(view: &View, chain: &Chain<Operator, Expression>) -> Result<Value, Refusal> {
    let mut left = chain.first.evaluate(view)?;
    for link in &chain.rest {
        // `&&` and `||` do not look at their right side once the left has decided.
        let is_left_true = view.number(left)? != 0;
        left = match link.operator {
            Operator::And if !is_left_true => Value::number(0),
            Operator::Or if is_left_true => Value::number(1),
            operator => combine(view, operator, left, link.operand.evaluate(view)?)?,
        };
    }
    Ok(left)
}

fn combine(view: &View, operator: Operator, left: Value, right: Value) -> Result<Value, Refusal> {
    let left_number = view.number(left)?;
    let right_number = view.number(right)?;
    // As in C, adding 1 to a pointer moves it by one element.
    if let Operator::Add | Operator::Subtract = operator
        && let Some(element) = view.element_type(left.shape)
        && view.element_type(right.shape).is_none()
    {
        let element_size = view.size(Shape::Declared(element));
        let offset = right_number.wrapping_mul(element_size.into());
        let address = calculate(operator, left_number, offset).ok_or(Refusal::DivisionByZero)?;
        return Ok(Value::pointer(address, element));
    }
    let result = calculate(operator, left_number, right_number).ok_or(Refusal::DivisionByZero)?;
    Ok(Value::number(result))
}

/// `None` for a division by zero.
#[inline]
pub fn calculate(operator: Operator, left: i64, right: i64) -> Option<i64> {
    let divides = matches!(operator, Operator::Divide | Operator::Remainder);
    if divides && right == 0 {
        return None;
    }
    // A negative count shifts every bit out, as a huge one does.
    let shift_count = u32::try_from(right).unwrap_or(u32::MAX);
    Some(match operator {
        Operator::Or => i64::from(left != 0 || right != 0),
        Operator::And => i64::from(left != 0 && right != 0),
        Operator::BitOr => left | right,
        Operator::BitXor => left ^ right,
        Operator::BitAnd => left & right,
        Operator::Equal => i64::from(left == right),
        Operator::NotEqual => i64::from(left != right),
        Operator::Less => i64::from(left < right),
        Operator::LessOrEqual => i64::from(left <= right),
        Operator::Greater => i64::from(left > right),
        Operator::GreaterOrEqual => i64::from(left >= right),
        Operator::ShiftLeft => left.unbounded_shl(shift_count),
        Operator::ShiftRight => left.unbounded_shr(shift_count),
        Operator::Add => left.wrapping_add(right),
        Operator::Subtract => left.wrapping_sub(right),
        Operator::Multiply => left.wrapping_mul(right),
        Operator::Divide => left.wrapping_div(right),
        Operator::Remainder => left.wrapping_rem(right),
    })
}
