//! Constants, globals, structs and functions: first each is declared, and then each is defined.

use super::{Checker, CurrentFunction, Meaning, Signature};
use crate::machine::{Field, TypeId};
use crate::machines::lion::lang::ast::{self, Binding, Item, ItemKind, Name, TypeName, Typed};
use crate::machines::lion::lang::tree::{
    Callee, Contents, Data, DataId, Function, FunctionId, NamedConstant,
};
use crate::source::{Diagnostic, Parsed, Reported, Span, SymbolTable, nearest};
use std::rc::Rc;

impl<'a> Checker<'a, '_> {
    /// Works out what others need to know about an item.
    pub(super) fn declare(&mut self, index: usize, item: &Item<'a>) {
        self.meanings[index] = match &item.kind {
            ItemKind::Constant(binding) => self.constant(item.name, binding),
            ItemKind::Global(binding) => self
                .declared_type(item.name, binding)
                .map(|type_id| self.global(item.name, type_id, false)),
            ItemKind::Function(Ok(function)) => Ok(self.signature(item.name, function)),
            ItemKind::Struct(Ok(fields)) => {
                return self.lay_out(self.struct_of_item[&index], item.name, fields);
            }
            ItemKind::Function(Err(Reported)) | ItemKind::Struct(Err(Reported)) => return,
        };
    }

    /// Checks what is inside an item, and gives it back if it is a function.
    pub(super) fn define(&mut self, index: usize, item: &Item<'a>) -> Option<Function<'a>> {
        match (&item.kind, self.meanings[index].clone()) {
            (
                ItemKind::Global(binding) | ItemKind::Constant(binding),
                Ok(Meaning::Global { data, .. }),
            ) => {
                self.fill_global(data, binding);
                None
            }
            (ItemKind::Function(Ok(function)), Ok(Meaning::Function(_, signature))) => {
                Some(self.function(item.name, function, &signature))
            }
            _ => None,
        }
    }

    fn constant(&mut self, name: Name<'a>, binding: &Binding<'a>) -> Parsed<Meaning> {
        let type_id = self.declared_type(name, binding)?;
        let Some(value) = &binding.value else {
            let error = Diagnostic::error(
                name.span,
                format!("the constant `{}` has no value", name.text),
            );
            return Err(self.fail(error.hint("add `=` and the value")));
        };
        if !self.types.is_scalar(type_id) {
            return Ok(self.global(name, type_id, true));
        }
        let value = value.as_ref().map_err(|&reported| reported)?;
        let checked = self.value_of_type(value, type_id)?;
        let value = self.require_constant(
            &checked,
            value.span,
            "use `let` for a value that is worked out later",
        )?;
        self.constants.push(NamedConstant {
            name: name.text,
            type_id,
            value,
        });
        Ok(Meaning::Constant(value, type_id))
    }

    fn global(&mut self, name: Name<'a>, type_id: TypeId, is_constant: bool) -> Meaning {
        let contents = Contents::Global {
            name: name.text,
            words: Vec::new(),
        };
        self.data.push(Data {
            span: name.span,
            type_id,
            contents,
        });
        Meaning::Global {
            data: self.data.len() - 1,
            is_constant,
        }
    }

    fn fill_global(&mut self, data: DataId, binding: &Binding<'a>) {
        if let Some(Ok(value)) = &binding.value
            && let Ok(given) = self.constant_words(self.data[data].type_id, value)
            && let Contents::Global { words, .. } = &mut self.data[data].contents
        {
            *words = given;
        }
    }

    fn lay_out(&mut self, id: TypeId, name: Name<'a>, written: &[Typed<'a>]) {
        if written.is_empty() {
            return self.report.error(
                name.span,
                format!("the struct `{}` needs at least one field", name.text),
            );
        }
        let (mut by_name, mut fields, mut size) = (SymbolTable::new("field"), Vec::new(), 0_u32);
        for Typed { name, type_name } in written {
            let type_id = self.parsed_type(type_name);
            by_name.define(
                name.text,
                name.span,
                type_id.map(|type_id| (size as u16, type_id)),
                self.report,
            );
            if let Ok(type_id) = type_id {
                fields.push(Field {
                    name: name.text.to_owned(),
                    offset: size,
                    type_id,
                });
                size = size.saturating_add(self.types.size(type_id));
            }
        }
        if self.require_fit(size, name.span).is_ok() {
            self.types.lay_out_struct(id, fields, size);
            self.fields.insert(id, by_name);
        }
    }

    pub(super) fn parsed_type(&mut self, type_name: &Parsed<TypeName<'a>>) -> Parsed<TypeId> {
        self.resolve_type(type_name.as_ref().map_err(|&reported| reported)?)
    }

    fn signature(&mut self, name: Name<'a>, function: &ast::Function<'a>) -> Meaning {
        let mut parameters = Vec::new();
        for parameter in &function.parameters {
            let type_name = parameter.type_name.as_ref().map_err(|&reported| reported);
            parameters.push(type_name.and_then(|type_name| self.passable_type(type_name, "take")));
        }
        let result = function
            .result
            .as_ref()
            .map(|type_name| self.passable_type(type_name, "return"));
        let callee = Callee::Function(self.function_ids[&name.span]);
        Meaning::Function(
            callee,
            Rc::new(Signature {
                parameters,
                result,
                span: Some(name.span),
            }),
        )
    }

    fn passable_type(&mut self, type_name: &TypeName<'a>, verb: &str) -> Parsed<TypeId> {
        let id = self.resolve_type(type_name)?;
        if self.types.is_scalar(id) {
            return Ok(id);
        }
        let (what, target) = self
            .element_of(id)
            .map_or(("a struct", id), |element| ("an array", element));
        let message = format!("a function cannot {verb} {what}, only scalars and pointers");
        let hint = format!("use a pointer: `{}*`", self.types.name(target));
        Err(self.fail(Diagnostic::error(type_name.span, message).hint(hint)))
    }

    fn function(
        &mut self,
        name: Name<'a>,
        function: &ast::Function<'a>,
        signature: &Signature,
    ) -> Function<'a> {
        self.current = CurrentFunction {
            name: name.text,
            result: signature.result,
            is_reachable: true,
            ..CurrentFunction::default()
        };
        self.names.open();
        for (parameter, &type_id) in function.parameters.iter().zip(&signature.parameters) {
            let local = type_id.map(|type_id| self.new_local(parameter.name, type_id));
            self.name_local(parameter.name, local);
        }
        let body = self.block(&function.body);
        self.names.close();
        if let Some(Ok(result)) = signature.result
            && body.can_finish
            && self.is_whole
        {
            let result = self.types.name(result);
            let message = format!(
                "`{}` must return a value of type `{result}`, but can reach its end",
                name.text
            );
            let error = Diagnostic::error(name.span, message)
                .related(function.body.end, "no value is returned here");
            self.fail(error.hint("end every path with `return` and a value"));
        }
        Function {
            name: name.text,
            span: name.span,
            result: signature.result.and_then(Result::ok),
            parameter_count: function.parameters.len(),
            locals: std::mem::take(&mut self.current).locals,
            body: body.statements,
            line: self.lines.line_of(name.span.start),
            last_line: self.lines.line_of(function.body.end.start),
        }
    }

    pub(super) fn main(&mut self, items: &[Item<'a>]) -> Option<FunctionId> {
        let Some(&index) = self.names.get("main") else {
            let functions = || {
                items
                    .iter()
                    .filter(|item| matches!(item.kind, ItemKind::Function(_)))
            };
            let near = nearest("main", functions().map(|item| item.name.text));
            let near = functions()
                .find(|item| Some(item.name.text) == near)
                .map(|item| item.name.span);
            let hint = if near.is_some() {
                "call this one `main`"
            } else {
                "add `fn main() { … }`, where it starts"
            };
            if self.is_whole {
                self.fail(
                    Diagnostic::error(
                        near.unwrap_or(Span::new(0, 0)),
                        "the program has no `main` function",
                    )
                    .hint(hint),
                );
            }
            return None;
        };
        let message = match self.meanings[index].as_ref().ok()? {
            Meaning::Function(Callee::Function(id), signature)
                if signature.parameters.is_empty() =>
            {
                return Some(*id);
            }
            Meaning::Function(..) => "`main` cannot take parameters",
            _ => "`main` must be a function",
        };
        self.fail(
            Diagnostic::error(items[index].name.span, message).hint("write `fn main() { … }`"),
        );
        None
    }
}
