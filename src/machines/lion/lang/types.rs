//! The table of types.
//!
//! Each type is stored once, which is called *interning*. So a type is passed round as its index,
//! a [`TypeId`], and equal ids mean equal types. The debugger gets the same table.

use crate::machine::{Field, Type, TypeId};
use std::collections::HashMap;

/// [`Types::path`] gives at most so many steps.
const LONGEST_PATH: usize = 8;

pub struct Types {
    table: Vec<Type>,
    /// The id of each pointer type and array type in the table.
    interned: HashMap<Type, TypeId>,
}

impl Types {
    pub const INT: TypeId = 0;
    pub const UINT: TypeId = 1;
    pub const CHAR: TypeId = 2;
    pub const BOOL: TypeId = 3;

    /// The built-in types in the order of their ids, and then their other spellings.
    pub const NAMED: [(&str, TypeId); 6] = [
        ("int", Self::INT),
        ("uint", Self::UINT),
        ("char", Self::CHAR),
        ("bool", Self::BOOL),
        ("i16", Self::INT),
        ("u16", Self::UINT),
    ];

    pub fn new() -> Self {
        Self {
            table: vec![Type::Signed, Type::Unsigned, Type::Char, Type::Bool],
            interned: HashMap::new(),
        }
    }

    pub fn builtin(word: &str) -> Option<TypeId> {
        let &(_, id) = Self::NAMED.iter().find(|&&(name, _)| name == word)?;
        Some(id)
    }

    pub fn is_integer(id: TypeId) -> bool {
        matches!(id, Self::INT | Self::UINT)
    }

    /// Whether arithmetic works on it.
    pub fn is_number(id: TypeId) -> bool {
        matches!(id, Self::INT | Self::UINT | Self::CHAR)
    }

    pub fn table(&self) -> &[Type] {
        &self.table
    }

    pub fn get(&self, id: TypeId) -> &Type {
        &self.table[id]
    }

    pub fn pointer_to(&mut self, target: TypeId) -> TypeId {
        self.intern(Type::Pointer(target))
    }

    pub fn array_of(&mut self, element: TypeId, length: u32) -> TypeId {
        self.intern(Type::Array { element, length })
    }

    fn intern(&mut self, wanted: Type) -> TypeId {
        if let Some(&id) = self.interned.get(&wanted) {
            return id;
        }
        let id = self.add(wanted.clone());
        self.interned.insert(wanted, id);
        id
    }

    fn add(&mut self, new: Type) -> TypeId {
        self.table.push(new);
        self.table.len() - 1
    }

    /// A struct with no fields yet, which can already be pointed to.
    pub fn declare_struct(&mut self, name: &str) -> TypeId {
        self.add(Type::Struct {
            name: name.to_owned(),
            size: 0,
            fields: Vec::new(),
        })
    }

    pub fn complete_struct(&mut self, id: TypeId, laid_out: Vec<Field>, words: u32) {
        if let Type::Struct { size, fields, .. } = &mut self.table[id] {
            *size = words;
            *fields = laid_out;
        }
    }

    /// How many words a value of this type takes.
    pub fn size(&self, id: TypeId) -> u32 {
        match *self.get(id) {
            Type::Array { element, length } => self.size(element).saturating_mul(length),
            Type::Struct { size, .. } => size,
            _ => 1,
        }
    }

    /// What it points to, if it is a pointer.
    pub fn target(&self, id: TypeId) -> Option<TypeId> {
        match *self.get(id) {
            Type::Pointer(target) => Some(target),
            _ => None,
        }
    }

    /// What it is made of, if it is an array.
    pub fn element(&self, id: TypeId) -> Option<TypeId> {
        match *self.get(id) {
            Type::Array { element, .. } => Some(element),
            _ => None,
        }
    }

    /// How many elements it has, if it is an array.
    pub fn length(&self, id: TypeId) -> Option<u32> {
        match *self.get(id) {
            Type::Array { length, .. } => Some(length),
            _ => None,
        }
    }

    pub fn is_pointer(&self, id: TypeId) -> bool {
        matches!(self.get(id), Type::Pointer(_))
    }

    pub fn points_to(&self, id: TypeId, target: TypeId) -> bool {
        self.target(id) == Some(target)
    }

    pub fn is_array(&self, id: TypeId) -> bool {
        matches!(self.get(id), Type::Array { .. })
    }

    pub fn is_struct(&self, id: TypeId) -> bool {
        matches!(self.get(id), Type::Struct { .. })
    }

    /// Whether it is one value that fits a register.
    pub fn is_scalar(&self, id: TypeId) -> bool {
        !self.is_array(id) && !self.is_struct(id)
    }

    /// As a program would write it. The outermost length comes first, as in `int[2][3]`.
    pub fn name(&self, id: TypeId) -> String {
        let mut base = id;
        let mut lengths = String::new();
        while let Type::Array { element, length } = *self.get(base) {
            lengths += &format!("[{length}]");
            base = element;
        }
        match self.get(base) {
            Type::Pointer(target) => format!("{}*{lengths}", self.name(*target)),
            Type::Struct { name, .. } => format!("{name}{lengths}"),
            _ => {
                let (name, _) = Self::NAMED[base];
                format!("{name}{lengths}")
            }
        }
    }

    /// The indices and fields that lead to the word at `offset`, as far as they are needed to say
    /// where it starts. For the `y` of `balls[2]` they are "2" and "y".
    pub fn path(&self, mut id: TypeId, mut offset: u32) -> Vec<String> {
        let mut path = Vec::new();
        while offset > 0 && path.len() < LONGEST_PATH {
            match self.get(id) {
                Type::Array { element, .. } => {
                    let element_size = self.size(*element).max(1);
                    path.push((offset / element_size).to_string());
                    id = *element;
                    offset %= element_size;
                }
                Type::Struct { fields, size, .. } if offset < *size => {
                    let field = field_at(fields, offset);
                    path.push(field.name.clone());
                    id = field.type_id;
                    offset -= field.offset;
                }
                _ => return vec!["end".to_owned()],
            }
        }
        path
    }
}

/// The last field that starts at or before `offset`, by a binary search.
fn field_at(fields: &[Field], offset: u32) -> &Field {
    let started = fields.partition_point(|field| field.offset <= offset);
    &fields[started - 1]
}
