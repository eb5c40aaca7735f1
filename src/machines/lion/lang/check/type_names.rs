//! From a type as it is written to its entry in the table of types.

use super::checker::Checker;
use crate::machine::TypeId;
use crate::machines::lion::lang::ast::{self, Name, Suffix, TypeName};
use crate::machines::lion::lang::tree::Constant;
use crate::machines::lion::lang::types::Types;
use crate::source::{Diagnostic, Parsed, Reported, Span};

/// In words. Nothing larger fits a cartridge, or the stack.
const LARGEST_TYPE: u32 = 0x8000;

impl<'a> Checker<'a, '_> {
    /// Looks up a type that the parser may have failed to read.
    pub(super) fn parsed_type(&mut self, type_name: &Parsed<TypeName<'a>>) -> Parsed<TypeId> {
        match type_name {
            Ok(type_name) => self.resolve_type(type_name),
            Err(Reported) => Err(Reported),
        }
    }

    pub(super) fn resolve_type(&mut self, type_name: &TypeName<'a>) -> Parsed<TypeId> {
        let mut id = self.named_type(type_name.base)?;
        // As in C, `int[2][3]` is 2 rows of 3, so a run of lengths applies from its end.
        let suffixes = &type_name.suffixes;
        for run in suffixes.chunk_by(|suffix, next| suffix.is_array() && next.is_array()) {
            for suffix in run.iter().rev() {
                id = self.with_suffix(id, suffix)?;
                self.require_fit(self.types.size(id), type_name.span)?;
            }
        }
        Ok(id)
    }

    fn named_type(&mut self, name: Name<'a>) -> Parsed<TypeId> {
        if let Some(id) = Types::builtin(name.text) {
            return Ok(id);
        }
        if let Some(&id) = self.struct_names.get(name.text) {
            return Ok(id);
        }
        if self.should_report_unknown(name) {
            self.fail(self.unknown_type(name));
        }
        Err(Reported)
    }

    fn unknown_type(&self, name: Name) -> Diagnostic {
        let message = format!("there is no type called `{}`", name.text);
        let error = Diagnostic::error(name.span, message);
        match name.text {
            "string" | "String" | "str" => error.hint("a string is a `char*`"),
            "void" => error.hint("a function that gives no value has no `->`"),
            _ => {
                let builtins = Types::NAMED.iter().map(|&(name, _)| name);
                let structs = self.struct_names.iter().map(|(name, _)| name);
                error
                    .hint("the types are `int`, `uint`, `char`, `bool` and your structs")
                    .suggest(name.text, builtins.chain(structs))
            }
        }
    }

    fn with_suffix(&mut self, id: TypeId, suffix: &Suffix<'a>) -> Parsed<TypeId> {
        match suffix {
            Suffix::Pointer => Ok(self.types.pointer_to(id)),
            Suffix::Array(length) => {
                let length = self.array_length(length)?;
                Ok(self.types.array_of(id, length))
            }
        }
    }

    fn array_length(&mut self, written: &ast::Expression<'a>) -> Parsed<u32> {
        let value = self.value(written, Some(Types::UINT))?;
        let hint = "an array's length is a number or a `const`";
        let constant = self.require_constant(&value, written.span, hint)?;
        if let Constant::Number(length) = constant
            && Types::is_integer(value.type_id)
            && (1..=LARGEST_TYPE).contains(&length.into())
        {
            return Ok(length.into());
        }
        let message = format!("an array's length must be a number from 1 to {LARGEST_TYPE}");
        Err(self.fail(Diagnostic::error(written.span, message)))
    }

    pub(super) fn require_fit(&mut self, words: u32, span: Span) -> Parsed<()> {
        if words <= LARGEST_TYPE {
            return Ok(());
        }
        let message = format!(
            "this is too large for the memory: \
             it takes {words} words, and the limit is {LARGEST_TYPE}"
        );
        Err(self.fail(Diagnostic::error(span, message)))
    }

    /// How many words it takes. The number fits a word because of [`LARGEST_TYPE`].
    pub(super) fn size(&self, id: TypeId) -> u16 {
        self.types.size(id).min(LARGEST_TYPE) as u16
    }
}
