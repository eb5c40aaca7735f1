//! The file and its items: constants, globals, structs and functions.
//!
//! Each item notes the names that it needs, so that the checker can put the items in order.

use super::parser::{Parser, is_name};
use crate::machines::lion::lang::ast::{
    Declaration, File, Function, Item, ItemKind, Name, TypeName, TypedName,
};
use crate::machines::lion::lang::vocabulary::is_builtin_type;
use crate::source::{Parsed, Reported, Token};
use std::mem;

impl<'a> Parser<'a, '_> {
    pub(super) fn file(mut self) -> File<'a> {
        let mut items = Vec::new();
        while !self.tokens.at_end() {
            let start = self.tokens.peek();
            match self.item() {
                Ok(item) => items.push(item),
                Err(Reported) => self.skip_item(start),
            }
        }
        File {
            items,
            is_whole: self.is_whole,
        }
    }

    /// An item whose name could be read is kept even if the rest could not, so that its uses are
    /// not reported as well.
    fn item(&mut self) -> Parsed<Item<'a>> {
        self.needs.clear();
        match self.tokens.peek().text {
            "const" => self.constant(),
            "let" | "var" => self.global(),
            "struct" => self.struct_item(),
            "fn" | "func" => self.function_item(),
            _ => self.foreign_item(),
        }
    }

    pub(super) fn finish_item(&mut self, name: Name<'a>, kind: ItemKind<'a>) -> Item<'a> {
        let needs = mem::take(&mut self.needs);
        Item { name, kind, needs }
    }

    fn constant(&mut self) -> Parsed<Item<'a>> {
        let Declaration { name, binding } = self.outer_declaration()?;
        Ok(self.finish_item(name, ItemKind::Constant(binding)))
    }

    fn global(&mut self) -> Parsed<Item<'a>> {
        let Declaration { name, binding } = self.outer_declaration()?;
        if let Some(Ok(type_name)) = &binding.type_name {
            // Only its type counts. A global's value is checked after every declaration, so that
            // globals may point at each other.
            let type_end = type_name.span.end;
            self.needs.retain(|need| need.name.span.start < type_end);
        }
        Ok(self.finish_item(name, ItemKind::Global(binding)))
    }

    fn outer_declaration(&mut self) -> Parsed<Declaration<'a>> {
        let start = self.tokens.peek();
        let mut declaration = self.declaration()?;
        self.end_declaration(&mut declaration.binding, start);
        if declaration.binding.is_damaged() && self.tokens.at_end() {
            // Skipping it may have swallowed the rest of the file.
            self.is_whole = false;
        }
        Ok(declaration)
    }

    fn struct_item(&mut self) -> Parsed<Item<'a>> {
        let start = self.tokens.advance();
        let name = self.name("the struct's name")?;
        let fields = self.fields();
        if fields.is_err() {
            self.skip_item(start);
        }
        Ok(self.finish_item(name, ItemKind::Struct(fields)))
    }

    fn fields(&mut self) -> Parsed<Vec<TypedName<'a>>> {
        self.tokens.expect("{")?;
        let mut fields = Vec::new();
        let mut has_reported_comma = false;
        while !self.tokens.eat("}") {
            fields.push(self.field()?);
            if self.tokens.eat(",") || self.tokens.at("}") {
                continue;
            }
            if !has_reported_comma {
                let hint = "commas separate the fields of a struct, and `}` ends it";
                self.missing("`,` or `}`", Some(hint));
                has_reported_comma = true;
            }
            // With a `;` in the comma's place, or with nothing there, the next field can be read.
            if !self.tokens.eat(";") && !is_name(self.tokens.peek()) {
                return Err(Reported);
            }
        }
        self.tokens.eat(";");
        Ok(fields)
    }

    fn field(&mut self) -> Parsed<TypedName<'a>> {
        let first_new_need = self.needs.len();
        let field = self.typed_name("a field's name")?;
        if let Ok(type_name) = &field.type_name
            && points_to_struct(type_name)
        {
            // A pointer's size does not depend on what it points to. So the struct that it names
            // is not needed first, and a struct may point to itself.
            self.needs.remove(first_new_need);
        }
        Ok(field)
    }

    fn function_item(&mut self) -> Parsed<Item<'a>> {
        let start = self.tokens.advance();
        let name = self.name("the function's name")?;
        let function = self.function_or_skip(start);
        Ok(self.finish_item(name, ItemKind::Function(function)))
    }

    /// After an error, skips what is left of the item that began with `start`.
    pub(super) fn function_or_skip(&mut self, start: Token) -> Parsed<Function<'a>> {
        let function = self.function();
        if function.is_err() {
            self.skip_item(start);
        }
        function
    }

    /// What follows a function's name.
    fn function(&mut self) -> Parsed<Function<'a>> {
        if !self.tokens.eat("(") {
            return Err(self.expected("`(`", "a function with no parameters still needs `()`"));
        }
        let parameters = self.separated(")", Self::parameter)?;
        let result = self.result_type()?;

        // Others need only the header, so the names that the body uses are forgotten.
        let needs_of_header = self.needs.len();
        self.has_reported_unclosed = false;
        let body = self.block();
        self.needs.truncate(needs_of_header);
        Ok(Function {
            parameters,
            result,
            body: body?,
        })
    }

    fn parameter(&mut self) -> Parsed<TypedName<'a>> {
        self.typed_name("a parameter's name")
    }

    fn result_type(&mut self) -> Parsed<Option<TypeName<'a>>> {
        if self.tokens.eat("->") {
            return Ok(Some(self.type_name()?));
        }
        if self.tokens.at(":") || is_builtin_type(self.tokens.peek().text) {
            self.expected("`->` or `{`", "the type of the result follows `->`");
            self.tokens.eat(":");
            return Ok(Some(self.type_name()?));
        }
        Ok(None)
    }
}

fn points_to_struct(type_name: &TypeName) -> bool {
    let has_star = type_name.suffixes.iter().any(|suffix| suffix.is_pointer());
    has_star && !is_builtin_type(type_name.base.text)
}
