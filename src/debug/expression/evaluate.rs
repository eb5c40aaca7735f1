//! What an [`Expression`] is worth. Arithmetic has 64 bits, so that it is exact on every machine's words.

use super::{Counter, Expression, Operator, Prefix, Selector};
use crate::debug::{Refusal, Shape, Storage, Value, View};
use crate::machine::Type;

impl Expression {
    pub fn evaluate(&self, view: &View) -> Result<Value, Refusal> {
        match self {
            &Self::Number(number) => Ok(Value::number(number)),
            &Self::Label(address) => Ok(Value::number(address.into())),
            &Self::Register(id) => Ok(view.register(id)),
            &Self::Counter(counter) => read_counter(view, counter).map(Value::number),
            &Self::Variable(index) => view.variable(index).ok_or_else(|| {
                let name = &view.program.debug.variables[index].name;
                Refusal(format!(
                    "`{name}` is not available here: no register or memory cell holds it"
                ))
            }),
            Self::Word(address) => Ok(Value::word_at(view.address(address.number(view)?)?)),
            Self::Prefix(prefix, operand) => apply_prefix(view, *prefix, operand.evaluate(view)?),
            Self::Select(base, selectors) => {
                selectors
                    .iter()
                    .try_fold(base.evaluate(view)?, |value, it| match it {
                        Selector::Index(index) => view.element(value, index.number(view)?),
                        Selector::Field(name) => field(view, value, name),
                    })
            }
            Self::Chain(chain) => {
                chain
                    .rest
                    .iter()
                    .try_fold(chain.first.evaluate(view)?, |left, link| {
                        match (link.operator, view.number(left)? != 0) {
                            (Operator::And, false) => Ok(Value::number(0)),
                            (Operator::Or, true) => Ok(Value::number(1)),
                            (operator, _) => {
                                combine(view, operator, left, link.operand.evaluate(view)?)
                            }
                        }
                    })
            }
            Self::Choice(parts) => {
                parts[if parts[0].number(view)? != 0 { 1 } else { 2 }].evaluate(view)
            }
        }
    }

    pub fn number(&self, view: &View) -> Result<i64, Refusal> {
        view.number(self.evaluate(view)?)
    }

    /// As [`Self::evaluate`], for something to change or to watch.
    pub fn place(&self, view: &View) -> Result<Value, Refusal> {
        match *self {
            Self::Label(address) => Ok(Value::word_at(view.address(address.into())?)),
            _ => self.evaluate(view),
        }
    }
}

fn read_counter(view: &View, counter: Counter) -> Result<i64, Refusal> {
    let counters = view.machine.counters();
    Ok(match counter {
        Counter::Pc => view.machine.pc().into(),
        Counter::Line => {
            let line = view
                .frame
                .line(view.program)
                .or_else(|| view.program.line_of(view.machine));
            line.ok_or_else(|| Refusal::new("this instruction has no source line"))?
                .into()
        }
        Counter::Steps => counters.steps as i64,
        Counter::Cycles => counters.cycles as i64,
        Counter::Frames => counters.frames as i64,
    })
}

fn apply_prefix(view: &View, prefix: Prefix, value: Value) -> Result<Value, Refusal> {
    Ok(match prefix {
        Prefix::Plus => Value::number(view.number(value)?),
        Prefix::Negate => Value::number(view.number(value)?.wrapping_neg()),
        Prefix::Not => Value::number((view.number(value)? == 0).into()),
        Prefix::Complement => Value::number(!view.number(value)?),
        Prefix::Follow if view.element_type(value.shape).is_some() => view.element(value, 0)?,
        Prefix::Follow => Value::word_at(view.address(view.number(value)?)?),
        Prefix::AddressOf => match (value.storage, value.shape) {
            (Storage::Memory(address), Shape::Declared(id)) => Value {
                shape: Shape::PointerTo(id),
                ..Value::number(address.into())
            },
            (Storage::Memory(address), _) => Value::number(address.into()),
            _ => return Err(Refusal::new("that is not in memory, so it has no address")),
        },
    })
}

fn field(view: &View, value: Value, name: &str) -> Result<Value, Refusal> {
    let value = if view.element_type(value.shape).is_some() {
        view.element(value, 0)?
    } else {
        value
    };
    let Some(Type::Struct {
        name: owner,
        fields,
        ..
    }) = view.declared(value.shape)
    else {
        return Err(Refusal(format!(
            "only a struct has fields such as `{name}`"
        )));
    };
    let found = fields
        .iter()
        .position(|field| field.name == name)
        .and_then(|index| view.part(value, index));
    found.map(|(_, part)| part).ok_or_else(|| {
        Refusal(format!("`{owner}` has no field `{name}`"))
            .suggest(name, fields.iter().map(|field| field.name.as_str()))
    })
}

fn combine(view: &View, operator: Operator, left: Value, right: Value) -> Result<Value, Refusal> {
    let (a, b) = (view.number(left)?, view.number(right)?);
    if let (Some(element), None) = (
        view.element_type(left.shape),
        view.element_type(right.shape),
    ) && let Operator::Add | Operator::Subtract = operator
    {
        let offset = b.wrapping_mul(view.size(Shape::Declared(element)).into());
        return Ok(Value {
            shape: Shape::PointerTo(element),
            ..Value::number(calculate(operator, a, offset)?)
        });
    }
    calculate(operator, a, b).map(Value::number)
}

fn calculate(operator: Operator, a: i64, b: i64) -> Result<i64, Refusal> {
    let count = u32::try_from(b).unwrap_or(u32::MAX);
    Ok(match operator {
        Operator::Divide | Operator::Remainder if b == 0 => {
            return Err(Refusal::new("division by zero"));
        }
        Operator::Or => (a != 0 || b != 0).into(),
        Operator::And => (a != 0 && b != 0).into(),
        Operator::BitOr => a | b,
        Operator::BitXor => a ^ b,
        Operator::BitAnd => a & b,
        Operator::Equal => (a == b).into(),
        Operator::NotEqual => (a != b).into(),
        Operator::Less => (a < b).into(),
        Operator::LessOrEqual => (a <= b).into(),
        Operator::Greater => (a > b).into(),
        Operator::GreaterOrEqual => (a >= b).into(),
        Operator::ShiftLeft => a.unbounded_shl(count),
        Operator::ShiftRight => a.unbounded_shr(count),
        Operator::Add => a.wrapping_add(b),
        Operator::Subtract => a.wrapping_sub(b),
        Operator::Multiply => a.wrapping_mul(b),
        Operator::Divide => a.wrapping_div(b),
        Operator::Remainder => a.wrapping_rem(b),
    })
}
