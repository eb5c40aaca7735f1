//! Each item is first *declared* and later *defined*. This file does both for constants and
//! globals, and hands structs and functions on.

use super::checker::{Checker, Meaning};
use super::operand::Access;
use crate::machine::TypeId;
use crate::machines::lion::lang::ast::{Binding, Item, ItemId, ItemKind, Name};
use crate::machines::lion::lang::tree::{Contents, Data, DataId, NamedConstant};
use crate::source::{Diagnostic, Parsed, Reported};
use std::rc::Rc;

impl<'a> Checker<'a, '_> {
    /// Works out what others need to know about an item.
    pub(super) fn declare(&mut self, id: ItemId, item: &Item<'a>) {
        let name = item.name;
        match &item.kind {
            ItemKind::Constant(binding) => self.meanings[id] = self.declare_constant(name, binding),
            ItemKind::Global(binding) => self.meanings[id] = self.declare_global(name, binding),
            ItemKind::Function(Ok(function)) => {
                let signature = self.signature(self.function_ids[&id], name, function);
                self.meanings[id] = Ok(Meaning::Function(Rc::new(signature)));
            }
            ItemKind::Struct(Ok(fields)) => self.lay_out_struct(self.struct_ids[&id], name, fields),
            ItemKind::Function(Err(Reported)) | ItemKind::Struct(Err(Reported)) => {}
        }
    }

    /// Checks what is inside an item.
    pub(super) fn define(&mut self, id: ItemId, item: &Item<'a>) {
        let Ok(meaning) = self.meanings[id].clone() else {
            return;
        };
        match &item.kind {
            ItemKind::Global(binding) | ItemKind::Constant(binding) => {
                if let Meaning::Global(data, _) = meaning {
                    self.fill_global(data, binding);
                }
            }
            ItemKind::Function(Ok(function)) => {
                if let Meaning::Function(signature) = meaning {
                    self.define_function(item.name, function, &signature);
                }
            }
            ItemKind::Function(Err(Reported)) | ItemKind::Struct(_) => {}
        }
    }

    /// A scalar constant takes no memory, since each use gets its value. An array needs an
    /// address, and so becomes a global that cannot be assigned to.
    fn declare_constant(&mut self, name: Name<'a>, binding: &Binding<'a>) -> Parsed<Meaning> {
        let type_id = self.declared_type(name, binding)?;
        let Some(written) = &binding.value else {
            let message = format!("the constant `{}` has no value", name.text);
            let error = Diagnostic::error(name.span, message);
            return Err(self.fail(error.hint("add `=` and the value")));
        };
        if !self.types.is_scalar(type_id) {
            let data = self.add_global(name, type_id);
            return Ok(Meaning::Global(data, Access::ReadOnly));
        }
        let Ok(written) = written else {
            return Err(Reported);
        };
        let checked = self.assigned_value(written, type_id)?;
        let hint = "use `let` for a value that is worked out later";
        let value = self.require_constant(&checked, written.span, hint)?;
        self.constants.push(NamedConstant {
            name: name.text,
            type_id,
            value,
        });
        Ok(Meaning::Constant(value, type_id))
    }

    fn declare_global(&mut self, name: Name<'a>, binding: &Binding<'a>) -> Parsed<Meaning> {
        let type_id = self.declared_type(name, binding)?;
        let data = self.add_global(name, type_id);
        Ok(Meaning::Global(data, Access::Writable))
    }

    /// It is all zero until [`Self::fill_global`].
    fn add_global(&mut self, name: Name<'a>, type_id: TypeId) -> DataId {
        self.add_data(Data {
            span: name.span,
            type_id,
            contents: Contents::Global {
                name: name.text,
                words: Vec::new(),
            },
        })
    }

    fn fill_global(&mut self, data: DataId, binding: &Binding<'a>) {
        let Some(Ok(value)) = &binding.value else {
            return;
        };
        let Ok(given) = self.words_of_global(self.data[data].type_id, value) else {
            return;
        };
        if let Contents::Global { words, .. } = &mut self.data[data].contents {
            *words = given;
        }
    }
}
