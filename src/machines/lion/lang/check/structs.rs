//! Structs: giving each field its offset, and finding a field by its name.

use super::checker::{Checker, FieldLayout, Fields};
use crate::machine::{Field, TypeId};
use crate::machines::lion::lang::ast::{Name, TypedName};
use crate::source::{Diagnostic, Parsed, Reported};

/// A hint names no more fields than this.
const MOST_LISTED: usize = 8;

impl<'a> Checker<'a, '_> {
    /// The fields lie one after another, in the order in which they are written.
    pub(super) fn lay_out_struct(&mut self, id: TypeId, name: Name, written: &[TypedName<'a>]) {
        if written.is_empty() {
            let message = format!("the struct `{}` needs at least one field", name.text);
            self.report.error(name.span, message);
            return;
        }
        let mut by_name = Fields::new("field");
        let mut in_order = Vec::new();
        let mut size: u32 = 0;
        for field in written {
            let Name { text, span } = field.name;
            let Ok(type_id) = self.parsed_type(&field.type_name) else {
                by_name.define(text, span, Err(Reported), self.report);
                continue;
            };
            let offset = size as u16;
            by_name.define(text, span, Ok(FieldLayout { offset, type_id }), self.report);
            in_order.push(Field {
                name: text.to_owned(),
                offset: size,
                type_id,
            });
            size = size.saturating_add(self.types.size(type_id));
        }
        if self.require_fit(size, name.span).is_ok() {
            self.types.complete_struct(id, in_order, size);
            self.fields.insert(id, by_name);
        }
    }

    /// Looks in the type `record`. An error speaks of `shown`, which may be a pointer to that.
    pub(super) fn find_field(
        &mut self,
        record: TypeId,
        shown: TypeId,
        name: Name,
    ) -> Parsed<FieldLayout> {
        let fields = self.fields.get(&record);
        if let Some(fields) = fields
            && let Some(&field) = fields.get(name.text)
        {
            return field;
        }
        let is_broken_struct = fields.is_none() && self.types.is_struct(record);
        if is_broken_struct && self.report.has_errors() {
            return Err(Reported);
        }
        let type_name = self.types.name(shown);
        let message = format!("`{type_name}` has no field called `{}`", name.text);
        let error = Diagnostic::error(name.span, message);
        let error = match fields {
            Some(fields) if !self.report.is_full() => hint_at_fields(error, name, fields),
            _ => error.hint("`.` needs a struct, or a pointer to one"),
        };
        Err(self.fail(error))
    }
}

/// Suggests a field that is spelt nearly as `typed`, or else lists some.
fn hint_at_fields(error: Diagnostic, typed: Name, fields: &Fields) -> Diagnostic {
    let names: Vec<&str> = fields.iter().map(|(name, _)| name).collect();
    let first_few = names.iter().take(MOST_LISTED);
    let listed: Vec<String> = first_few.map(|name| format!("`{name}`")).collect();
    let error = error.hint(format!("its fields include {}", listed.join(", ")));
    error.suggest(typed.text, names)
}
