//! Reads values, and takes arrays and structs apart.

use super::{Shape, Storage, Value};
use crate::debug::{Frame, Refusal};
use crate::machine::{
    Address, Bits, Machine, Program, RegisterId, RegisterRole, Space, Type, TypeId,
};
use crate::source::LineNumber;
use std::ops::Range;

/// A damaged save could hold a type that contains itself, so no walk into one goes deeper.
pub(super) const DEEPEST_TYPE: usize = 64;

/// A machine, seen from one frame of its program.
#[derive(Clone, Copy)]
pub struct View<'a> {
    pub program: &'a Program,
    pub machine: &'a dyn Machine,
    pub frame: &'a Frame,
}

/// An element of an array, a field of a struct, or what a pointer points at.
pub struct Part {
    /// How an expression selects it from the whole: `[3]` or `.x`.
    pub selector: String,
    pub value: Value,
}

impl<'a> View<'a> {
    pub const fn new(program: &'a Program, machine: &'a dyn Machine, frame: &'a Frame) -> Self {
        Self {
            program,
            machine,
            frame,
        }
    }

    /// The line of the frame, or of the call that led into code that has none.
    pub fn line(&self) -> Option<LineNumber> {
        let own = self.frame.line(self.program);
        own.or_else(|| self.program.line_of(self.machine))
    }

    pub fn register(&self, id: RegisterId) -> Value {
        let shape = match self.program.model.register(id) {
            Some(register) if register.role == RegisterRole::General => Shape::Signed,
            _ => Shape::Unsigned,
        };
        Value {
            storage: Storage::Register(id),
            shape,
        }
    }

    /// The value as an operand. As in C, an array stands for its address.
    pub fn number(&self, value: Value) -> Result<i64, Refusal> {
        let declared = self.declared(value.shape);
        if let Some(Type::Struct { name, .. }) = declared {
            return Err(Refusal::NotANumber {
                type_name: name.clone(),
            });
        }
        let is_array = matches!(declared, Some(Type::Array { .. }));
        let bits = match value.storage {
            Storage::Computed(number) => return Ok(number),
            Storage::Memory(address) if is_array => return Ok(address.into()),
            Storage::Memory(_) => self.read_cells(self.addresses(value))?,
            Storage::Register(id) => self.machine.register(id),
        };
        Ok(self.interpret(bits, value.shape))
    }

    /// Joins cells into one number. The first is the lowest, so the last is shifted in first.
    fn read_cells(&self, addresses: Range<Address>) -> Result<Bits, Refusal> {
        let cell_bits = u32::from(self.program.model.data.cell_bits);
        let mut bits: Bits = 0;
        for address in addresses.rev() {
            let Some(cell) = self.machine.peek(Space::Data, address) else {
                return Err(self.no_memory_at(address.into()));
            };
            bits = bits.unbounded_shl(cell_bits) | cell;
        }
        Ok(bits)
    }

    /// What `bits` are worth in a value of this shape.
    pub fn interpret(&self, bits: Bits, shape: Shape) -> i64 {
        let is_signed = shape == Shape::Signed || self.declared(shape) == Some(&Type::Signed);
        if !is_signed {
            return bits.into();
        }
        self.program.model.signed(bits)
    }

    /// Checks that data memory has a cell at `number`.
    pub fn address(&self, number: i64) -> Result<Address, Refusal> {
        // Where a word can address all of memory, a high address reads as a negative number.
        let memory = self.program.model.data;
        let size = memory.size() as i64;
        let is_high_address =
            memory.last_address == self.word_mask() && (-size / 2..0).contains(&number);
        let unsigned = if is_high_address {
            number + size
        } else {
            number
        };
        match Address::try_from(unsigned) {
            Ok(address) if self.machine.peek(Space::Data, address).is_some() => Ok(address),
            _ => Err(self.no_memory_at(unsigned)),
        }
    }

    fn no_memory_at(&self, number: i64) -> Refusal {
        let last_address = self.program.model.data.last_address;
        match Address::try_from(number) {
            Ok(address) if address <= last_address => Refusal::InGap(address),
            _ => Refusal::OutsideMemory {
                address: number,
                last_address,
            },
        }
    }

    /// The memory that holds `value`. Empty if none does.
    pub fn addresses(&self, value: Value) -> Range<Address> {
        match value.storage {
            Storage::Memory(address) => address..address.saturating_add(self.size(value.shape)),
            Storage::Register(_) | Storage::Computed(_) => 0..0,
        }
    }

    /// How many cells a value of this shape takes.
    pub fn size(&self, mut shape: Shape) -> u32 {
        // An array of arrays has the product of their lengths of the innermost element.
        let mut count: u32 = 1;
        for _ in 0..DEEPEST_TYPE {
            let Some(&Type::Array { element, length }) = self.declared(shape) else {
                return count.saturating_mul(self.size_of_non_array(shape));
            };
            shape = Shape::Declared(element);
            count = count.saturating_mul(length);
        }
        0
    }

    fn size_of_non_array(&self, shape: Shape) -> u32 {
        if shape == Shape::Cell {
            return 1;
        }
        match self.declared(shape) {
            Some(&Type::Struct { size, .. }) => size,
            Some(Type::Char) => 1,
            _ => self.program.model.cells_per_word.into(),
        }
    }

    /// The program's own type, if the shape is one.
    pub fn declared(&self, shape: Shape) -> Option<&'a Type> {
        match shape {
            Shape::Declared(id) => self.program.debug.types.get(id),
            _ => None,
        }
    }

    /// What a pointer or an array leads to.
    pub fn element_type(&self, shape: Shape) -> Option<TypeId> {
        if let Shape::PointerTo(element) = shape {
            return Some(element);
        }
        match *self.declared(shape)? {
            Type::Pointer(element) | Type::Array { element, .. } => Some(element),
            _ => None,
        }
    }

    pub fn element(&self, value: Value, index: i64) -> Result<Value, Refusal> {
        let Some(element) = self.element_type(value.shape) else {
            return Err(Refusal::NoElements);
        };
        let shape = Shape::Declared(element);
        let first = self.number(value)?;
        let offset = index.saturating_mul(self.size(shape).into());
        let address = self.address(first.saturating_add(offset))?;
        Ok(Value::in_memory(address, shape))
    }

    /// Whether it is an array or a struct.
    pub fn is_aggregate(&self, value: Value) -> bool {
        let declared = self.declared(value.shape);
        matches!(declared, Some(Type::Array { .. } | Type::Struct { .. }))
    }

    /// How many elements or fields the value unfolds into. A pointer unfolds into its target.
    pub fn part_count(&self, value: Value) -> usize {
        match self.declared(value.shape) {
            Some(&Type::Array { length, .. }) => {
                let memory_size = self.program.model.data.size();
                memory_size.min(length.into()) as usize
            }
            Some(Type::Struct { fields, .. }) => fields.len(),
            Some(Type::Pointer(_)) => match self.number(value) {
                Ok(0) | Err(_) => 0,
                Ok(_) => 1,
            },
            _ => 0,
        }
    }

    /// The elements or fields of `value`, in order, as far as there is memory for them.
    pub fn parts(&self, value: Value) -> impl Iterator<Item = Part> {
        (0..self.part_count(value)).map_while(move |index| self.part(value, index))
    }

    pub fn part(&self, value: Value, index: usize) -> Option<Part> {
        if let Type::Struct { fields, .. } = self.declared(value.shape)?
            && let Storage::Memory(start) = value.storage
        {
            let field = fields.get(index)?;
            let address = start.checked_add(field.offset)?;
            return Some(Part {
                selector: format!(".{}", field.name),
                value: Value::in_memory(address, Shape::Declared(field.type_id)),
            });
        }
        Some(Part {
            selector: format!("[{index}]"),
            value: self.element(value, index as i64).ok()?,
        })
    }

    /// A word with every bit set.
    pub fn word_mask(&self) -> Bits {
        self.program.model.word_mask()
    }
}
