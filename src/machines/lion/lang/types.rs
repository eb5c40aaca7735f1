//! The table of types. Each is stored once, so equal ids mean equal types; the debugger gets the same table.

use crate::machine::{Field, Type, TypeId};
use std::collections::HashMap;

pub struct Types {
    table: Vec<Type>,
    derived: HashMap<Type, TypeId>,
}

impl Types {
    pub const INT: TypeId = 0;
    pub const UINT: TypeId = 1;
    pub const CHAR: TypeId = 2;
    pub const BOOL: TypeId = 3;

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
            derived: HashMap::new(),
        }
    }

    pub fn table(&self) -> &[Type] {
        &self.table
    }

    pub fn get(&self, id: TypeId) -> &Type {
        &self.table[id]
    }

    pub fn pointer_to(&mut self, target: TypeId) -> TypeId {
        self.derive(Type::Pointer(target))
    }

    pub fn array_of(&mut self, element: TypeId, length: u32) -> TypeId {
        self.derive(Type::Array { element, length })
    }

    fn derive(&mut self, derived: Type) -> TypeId {
        *self.derived.entry(derived).or_insert_with_key(|derived| {
            self.table.push(derived.clone());
            self.table.len() - 1
        })
    }

    /// A struct with no fields yet, which can already be pointed to.
    pub fn declare_struct(&mut self, name: &str) -> TypeId {
        self.table.push(Type::Struct {
            name: name.to_owned(),
            size: 0,
            fields: Vec::new(),
        });
        self.table.len() - 1
    }

    pub fn lay_out_struct(&mut self, id: TypeId, laid_out: Vec<Field>, words: u32) {
        if let Type::Struct { size, fields, .. } = &mut self.table[id] {
            (*size, *fields) = (words, laid_out);
        }
    }

    /// In words.
    pub fn size(&self, id: TypeId) -> u32 {
        match *self.get(id) {
            Type::Array { element, length } => self.size(element).saturating_mul(length),
            Type::Struct { size, .. } => size,
            _ => 1,
        }
    }

    pub fn target(&self, id: TypeId) -> Option<TypeId> {
        match *self.get(id) {
            Type::Pointer(target) => Some(target),
            _ => None,
        }
    }

    /// Whether it is one value that fits a register.
    pub fn is_scalar(&self, id: TypeId) -> bool {
        !matches!(self.get(id), Type::Array { .. } | Type::Struct { .. })
    }

    /// As a program would write it.
    pub fn name(&self, mut id: TypeId) -> String {
        let mut lengths = String::new();
        loop {
            let base = match self.get(id) {
                Type::Array { element, length } => {
                    lengths += &format!("[{length}]");
                    id = *element;
                    continue;
                }
                Type::Pointer(target) => &(self.name(*target) + "*"),
                Type::Struct { name, .. } => name,
                _ => Self::NAMED[id].0,
            };
            return format!("{base}{lengths}");
        }
    }

    /// The indices and fields that lead to the word at `offset`, as far as they are needed to say where it starts.
    pub fn path(&self, mut id: TypeId, mut offset: u32) -> Vec<String> {
        const LONGEST: usize = 8;
        let mut path = Vec::new();
        while offset > 0 && path.len() < LONGEST {
            match self.get(id) {
                Type::Array { element, .. } => {
                    let size = self.size(*element).max(1);
                    path.push((offset / size).to_string());
                    (id, offset) = (*element, offset % size);
                }
                Type::Struct { fields, size, .. } if offset < *size => {
                    let field = &fields[fields.partition_point(|field| field.offset <= offset) - 1];
                    path.push(field.name.clone());
                    (id, offset) = (field.type_id, offset - field.offset);
                }
                _ => return vec!["end".to_owned()],
            }
        }
        path
    }
}
