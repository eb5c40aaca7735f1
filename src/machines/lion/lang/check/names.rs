//! Giving names their meanings, and looking them up.
//!
//! Names live in a stack of *scopes*: the built-in names, the items, a function's parameters, and
//! then one for each open block. A look-up goes from the innermost outwards, so an inner name
//! *shadows* an outer one that is spelt the same.

use super::checker::{Checker, Meaning, MeaningId, Signature};
use crate::machine::TypeId;
use crate::machines::lion::lang::ast::{Item, ItemKind, Name};
use crate::machines::lion::lang::tree::{Builtin, Callee, Local, LocalId};
use crate::machines::lion::lang::types::Types;
use crate::machines::lion::lang::vocabulary::{DEVICES, KEYWORDS, is_builtin_type};
use crate::source::{Diagnostic, Parsed, Report, Reported, Span, nearest};
use std::rc::Rc;

/// A shorter name is close to some keyword by mere chance.
const SHORTEST_MISSPELT_KEYWORD: usize = 4;

impl<'a> Checker<'a, '_> {
    /// They have a scope of their own, so that a program may shadow them.
    pub(super) fn name_builtins(&mut self) {
        for (name, address) in DEVICES {
            self.name_builtin(name, Meaning::Device(address));
        }
        for builtin in Builtin::ALL {
            let parameter = match builtin {
                Builtin::Putc => Types::CHAR,
                Builtin::Puti => Types::INT,
                Builtin::Puts => self.types.pointer_to(Types::CHAR),
            };
            let signature = Signature {
                callee: Callee::Builtin(builtin),
                parameters: vec![Ok(parameter)],
                result: None,
                span: None,
            };
            self.name_builtin(builtin.name(), Meaning::Function(Rc::new(signature)));
        }
        self.names.open();
    }

    fn name_builtin(&mut self, name: &'a str, meaning: Meaning) {
        let id = self.add_meaning(Ok(meaning));
        // The real report would tell the editor that it is defined somewhere in the text.
        let mut unseen = Report::default();
        self.names.define(name, Span::default(), id, &mut unseen);
    }

    fn add_meaning(&mut self, meaning: Parsed<Meaning>) -> MeaningId {
        self.meanings.push(meaning);
        self.meanings.len() - 1
    }

    pub(super) fn name_items(&mut self, items: &[Item<'a>]) {
        for (id, item) in items.iter().enumerate() {
            let name = item.name;
            if let ItemKind::Struct(_) = item.kind {
                let type_id = self.name_struct(name);
                self.struct_ids.insert(id, type_id);
            } else {
                self.names.define(name.text, name.span, id, self.report);
            }
            if let ItemKind::Function(Ok(_)) = item.kind {
                let next_function = self.function_ids.len();
                self.function_ids.insert(id, next_function);
            }
        }
    }

    fn name_struct(&mut self, name: Name<'a>) -> TypeId {
        let Name { text, span } = name;
        if is_builtin_type(text) {
            let message = format!("`{text}` is a built-in type, so it cannot name a struct");
            self.report.error(span, message);
        }
        let type_id = self.types.declare_struct(text);
        self.struct_names.define(text, span, type_id, self.report);
        type_id
    }

    /// Adds a variable to the current function. It is not visible until [`Self::name_local`].
    pub(super) fn new_local(&mut self, name: Name<'a>, type_id: Parsed<TypeId>) -> Parsed<LocalId> {
        let type_id = type_id?;
        self.current.locals.push(Local {
            name: name.text,
            type_id,
            has_address: !self.types.is_scalar(type_id),
        });
        Ok(self.current.locals.len() - 1)
    }

    /// A variable with a wrong type gets its name too, so that its uses are not reported as well.
    pub(super) fn name_local(&mut self, name: Name<'a>, local: Parsed<LocalId>) {
        let id = self.add_meaning(local.map(Meaning::Local));
        self.names.define(name.text, name.span, id, self.report);
    }

    pub(super) fn meaning(&mut self, name: Name<'a>) -> Parsed<Meaning> {
        if let Some(&id) = self.names.get(name.text) {
            return self.meanings[id].clone();
        }
        if self.should_report_unknown(name) {
            let message = format!("the name `{}` is not declared", name.text);
            let hint = self.unknown_name_hint(name);
            self.fail(Diagnostic::error(name.span, message).hint(hint));
        }
        Err(Reported)
    }

    /// True only the first time that it is asked about a name. And since looking for a hint is
    /// slow, never once the report is full.
    pub(super) fn should_report_unknown(&mut self, name: Name<'a>) -> bool {
        let is_first_time = self.unknown.insert(name.text);
        is_first_time && !self.report.is_full()
    }

    fn unknown_name_hint(&self, name: Name) -> String {
        if let Some(hint) = self.foreign_name_hint(name.text) {
            return hint.to_owned();
        }
        if let Some(hint) = self.similar_name_hint(name) {
            return hint;
        }
        if name.text.len() >= SHORTEST_MISSPELT_KEYWORD
            && let Some(keyword) = nearest(name.text, KEYWORDS)
        {
            return format!("did you mean `{keyword}`?");
        }
        "declare it with `let` or `fn`; a variable lasts from its `let` to the end of that block"
            .to_owned()
    }

    /// A hint for a name that would mean something in another language.
    fn foreign_name_hint(&self, name: &str) -> Option<&'static str> {
        match name {
            "print" | "println" | "printf" | "putchar" | "write" => {
                return Some("print with `puts(\"text\")`, `puti(number)` or `putc('c')`");
            }
            "NULL" | "null" | "nil" | "nullptr" => {
                return Some("write `0` for a pointer to nothing");
            }
            "True" | "False" | "TRUE" | "FALSE" => {
                return Some("`true` and `false` are in lower case");
            }
            _ => {}
        }
        if self.struct_names.get(name).is_some() {
            Some("this is a type: declare a variable of it with `let`, and then set its fields")
        } else if is_builtin_type(name) {
            Some("this is a type: convert as in `x as int`, and declare as in `let x: int`")
        } else {
            None
        }
    }

    /// The scopes suggest a visible name in an error of their own, of which only the hint is kept.
    fn similar_name_hint(&self, name: Name) -> Option<String> {
        let mut scratch = Report::default();
        self.names.resolve(name.text, name.span, &mut scratch);
        let error = scratch.errors().next()?;
        error.hint.clone()
    }
}
