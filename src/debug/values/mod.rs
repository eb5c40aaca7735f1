//! Typed values in a machine: finding them, reading them and taking them apart.

mod format;

pub use format::Radix;

use super::{Frame, Refusal};
use crate::machine::{
    Address, Bits, Location, Machine, Program, RegisterId, RegisterRole, Space, Type, TypeId,
    Variable,
};
use std::ops::Range;

/// A save could hold a type that contains itself.
const DEEPEST_TYPE: usize = 64;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Storage {
    Register(RegisterId),
    Memory(Address),
    /// Nowhere that can be changed.
    Computed(i64),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub enum Shape {
    /// One word, as is `Unsigned`.
    Signed,
    Unsigned,
    /// One cell, unsigned.
    Cell,
    Declared(TypeId),
    PointerTo(TypeId),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Value {
    pub storage: Storage,
    pub shape: Shape,
}

impl Value {
    pub const fn number(number: i64) -> Self {
        Self {
            storage: Storage::Computed(number),
            shape: Shape::Signed,
        }
    }

    pub const fn word_at(address: Address) -> Self {
        Self {
            storage: Storage::Memory(address),
            shape: Shape::Signed,
        }
    }

    pub const fn cell_at(address: Address) -> Self {
        Self {
            storage: Storage::Memory(address),
            shape: Shape::Cell,
        }
    }
}

/// A machine, seen from one frame of its program.
#[derive(Clone, Copy)]
pub struct View<'a> {
    pub program: &'a Program,
    pub machine: &'a dyn Machine,
    pub frame: &'a Frame,
}

impl<'a> View<'a> {
    pub fn register(&self, register: RegisterId) -> Value {
        let role = self
            .program
            .model
            .registers
            .get(usize::from(register))
            .map(|register| register.role);
        let shape = if role == Some(RegisterRole::General) {
            Shape::Signed
        } else {
            Shape::Unsigned
        };
        Value {
            storage: Storage::Register(register),
            shape,
        }
    }

    /// The variables that can be named here, locals first, as indexes into the debug info.
    pub fn variables_in_scope(&self) -> Vec<usize> {
        let variables = &self.program.debug.variables;
        let mut names = std::collections::HashSet::new();
        let mut visible: Vec<_> = visible_variables(self.program, self.frame.pc).collect();
        visible.retain(|&index| names.insert(&variables[index].name));
        visible.sort_by_key(|&index| (variables[index].scope.is_none(), index));
        visible
    }

    /// `None` where the variable's value is kept nowhere.
    pub fn variable(&self, index: usize) -> Option<Value> {
        self.copies(self.program.debug.variables.get(index)?).next()
    }

    /// `value`, and if it is a variable's, every other place that holds a copy of it just now.
    pub fn with_copies(&self, value: Value) -> Vec<Value> {
        let variables = visible_variables(self.program, self.frame.pc)
            .map(|index| &self.program.debug.variables[index]);
        let mut all = variables.map(|variable| self.copies(variable).collect::<Vec<_>>());
        all.find(|copies| copies.first() == Some(&value))
            .unwrap_or_else(|| vec![value])
    }

    fn copies(&self, variable: &Variable) -> impl Iterator<Item = Value> {
        let (pc, saved) = match variable.scope {
            Some(_) => (self.frame.pc, self.frame.registers.as_deref()),
            None if self.frame.index == 0 => (self.frame.pc, None),
            None => (self.machine.pc(), None),
        };
        let register = move |id: RegisterId| match saved {
            Some(saved) => saved.get(usize::from(id)).copied().unwrap_or(0),
            None => self.machine.register(id),
        };
        let shape = Shape::Declared(variable.type_id);
        let storage = move |location| match location {
            Location::Register(id) if saved.is_some() => {
                Storage::Computed(self.interpret(register(id), shape))
            }
            Location::Register(id) => Storage::Register(id),
            Location::Memory(address) => Storage::Memory(address),
            Location::Relative { base, offset } => {
                Storage::Memory(register(base).wrapping_add_signed(offset) & self.word_mask())
            }
            Location::Constant(number) => Storage::Computed(number),
        };
        let homes = variable
            .homes
            .iter()
            .filter(move |home| home.addresses.contains(&pc));
        homes.map(move |home| Value {
            storage: storage(home.location),
            shape,
        })
    }

    /// The value as an operand: an array stands for its address.
    pub fn number(&self, value: Value) -> Result<i64, Refusal> {
        match (value.storage, self.declared(value.shape)) {
            (_, Some(Type::Struct { name, .. })) => {
                Err(Refusal(format!("a `{name}` is not a number; name a field")))
            }
            (Storage::Memory(address), Some(Type::Array { .. })) => Ok(address.into()),
            (Storage::Computed(number), _) => Ok(number),
            (Storage::Register(id), _) => {
                Ok(self.interpret(self.machine.register(id), value.shape))
            }
            (Storage::Memory(_), _) => {
                let cell_bits = self.program.model.data.cell_bits;
                let bits = self
                    .addresses(value)
                    .rev()
                    .try_fold(0, |high: Bits, address| {
                        let cell = self
                            .machine
                            .peek(Space::Data, address)
                            .ok_or_else(|| self.outside(address.into()))?;
                        Ok(high.unbounded_shl(cell_bits.into()) | cell)
                    })?;
                Ok(self.interpret(bits, value.shape))
            }
        }
    }

    pub fn interpret(&self, bits: Bits, shape: Shape) -> i64 {
        match shape == Shape::Signed || self.declared(shape) == Some(&Type::Signed) {
            true => format::sign_extend(bits.into(), self.program.model.word_bits()),
            false => bits.into(),
        }
    }

    /// Checks an address. Where a word can address all of memory, a negative one is the same bits read as signed.
    pub fn address(&self, number: i64) -> Result<Address, Refusal> {
        let cells = i64::from(self.program.model.data.last_address + 1);
        let wraps = cells == i64::from(self.word_mask()) + 1 && (-cells / 2..0).contains(&number);
        let address = if wraps { number + cells } else { number };
        if (0..cells).contains(&address) {
            Ok(address as Address)
        } else {
            Err(self.outside(number))
        }
    }

    /// The memory that holds `value`. Empty if none does.
    pub fn addresses(&self, value: Value) -> Range<Address> {
        match value.storage {
            Storage::Memory(address) => address..address.saturating_add(self.size(value.shape)),
            _ => 0..0,
        }
    }

    /// In cells.
    pub fn size(&self, mut shape: Shape) -> u32 {
        let mut count: u32 = 1;
        for _ in 0..DEEPEST_TYPE {
            let size = match self.declared(shape) {
                Some(&Type::Array { element, length }) => {
                    (shape, count) = (Shape::Declared(element), count.saturating_mul(length));
                    continue;
                }
                Some(&Type::Struct { size, .. }) => size,
                Some(Type::Char) => 1,
                None if shape == Shape::Cell => 1,
                _ => self.program.model.cells_per_word.into(),
            };
            return count.saturating_mul(size);
        }
        0
    }

    pub fn declared(&self, shape: Shape) -> Option<&'a Type> {
        match shape {
            Shape::Declared(id) => self.program.debug.types.get(id),
            _ => None,
        }
    }

    /// What a pointer or an array leads to.
    pub fn element_type(&self, shape: Shape) -> Option<TypeId> {
        match (shape, self.declared(shape)) {
            (Shape::PointerTo(element), _)
            | (_, Some(&(Type::Pointer(element) | Type::Array { element, .. }))) => Some(element),
            _ => None,
        }
    }

    pub fn element(&self, value: Value, index: i64) -> Result<Value, Refusal> {
        let element = self
            .element_type(value.shape)
            .ok_or_else(|| Refusal::new("only an array or a pointer has elements"))?;
        let shape = Shape::Declared(element);
        let address = self
            .number(value)?
            .saturating_add(index.saturating_mul(self.size(shape).into()));
        Ok(Value {
            storage: Storage::Memory(self.address(address)?),
            shape,
        })
    }

    pub fn is_aggregate(&self, value: Value) -> bool {
        matches!(
            self.declared(value.shape),
            Some(Type::Array { .. } | Type::Struct { .. })
        )
    }

    /// How many elements or fields the value unfolds into. A pointer unfolds into its target.
    pub fn part_count(&self, value: Value) -> usize {
        match self.declared(value.shape) {
            Some(&Type::Array { length, .. }) => {
                length.min(self.program.model.data.last_address + 1) as usize
            }
            Some(Type::Struct { fields, .. }) => fields.len(),
            Some(Type::Pointer(_)) => {
                usize::from(self.number(value).is_ok_and(|address| address != 0))
            }
            _ => 0,
        }
    }

    /// An element or field, with how an expression selects it: `[3]` or `.x`.
    pub fn part(&self, value: Value, index: usize) -> Option<(String, Value)> {
        match (self.declared(value.shape)?, value.storage) {
            (Type::Struct { fields, .. }, Storage::Memory(address)) => {
                let field = fields.get(index)?;
                let storage = Storage::Memory(address.checked_add(field.offset)?);
                Some((
                    format!(".{}", field.name),
                    Value {
                        storage,
                        shape: Shape::Declared(field.type_id),
                    },
                ))
            }
            _ => Some((
                format!("[{index}]"),
                self.element(value, index as i64).ok()?,
            )),
        }
    }

    pub fn word_mask(&self) -> Bits {
        Bits::MAX >> (32 - self.program.model.word_bits())
    }

    fn outside(&self, address: i64) -> Refusal {
        Refusal(format!(
            "address {address} is outside the memory, which ends at {}",
            (self.program.model.data.last_address + 1) - 1
        ))
    }
}

/// The variables whose scope includes `pc`, each before those that it shadows.
pub fn visible_variables(program: &Program, pc: Address) -> impl Iterator<Item = usize> {
    let latest_first = || program.debug.variables.iter().enumerate().rev();
    let locals = latest_first()
        .filter(move |(_, it)| it.scope.as_ref().is_some_and(|scope| scope.contains(&pc)));
    locals
        .chain(latest_first().filter(|(_, it)| it.scope.is_none()))
        .map(|(index, _)| index)
}
