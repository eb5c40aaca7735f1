//! Names that are defined once and may be used before that: labels, constants, routines.

use super::{Diagnostic, Report, Span};
use std::collections::HashMap;

/// `T` is what a name stands for, such as an address.
pub struct SymbolTable<'a, T> {
    /// What error messages call an entry, such as "label".
    noun: &'static str,
    /// In the order of definition, which a `HashMap` alone would forget.
    entries: Vec<Entry<'a, T>>,
    index_by_name: HashMap<&'a str, usize>,
}

struct Entry<'a, T> {
    name: &'a str,
    /// Where it is defined.
    span: Span,
    value: T,
}

impl<'a, T> SymbolTable<'a, T> {
    pub fn new(noun: &'static str) -> Self {
        Self {
            noun,
            entries: Vec::new(),
            index_by_name: HashMap::new(),
        }
    }

    /// Adds a name, or reports that it is taken and keeps the first.
    pub fn define(&mut self, name: &'a str, span: Span, value: T, report: &mut Report) {
        if let Some(first) = self.entry(name) {
            let message = format!("the {} `{name}` is defined twice", self.noun);
            let error = Diagnostic::error(span, message);
            report.push(error.related(first.span, "first defined here"));
            return;
        }
        report.define(name, span);
        self.index_by_name.insert(name, self.entries.len());
        self.entries.push(Entry { name, span, value });
    }

    pub fn get(&self, name: &str) -> Option<&T> {
        let entry = self.entry(name)?;
        Some(&entry.value)
    }

    /// Looks a name up, or reports that it is unknown and suggests a near one.
    pub fn resolve(&self, name: &str, span: Span, report: &mut Report) -> Option<&T> {
        let found = self.get(name);
        if found.is_none() && !report.is_full() {
            report.push(unknown_name(self.noun, name, span, self.names()));
        }
        found
    }

    /// Each name and its value, in the order of definition.
    pub fn iter(&self) -> impl Iterator<Item = (&'a str, &T)> {
        self.entries.iter().map(|entry| (entry.name, &entry.value))
    }

    pub(super) fn names(&self) -> impl Iterator<Item = &'a str> {
        self.entries.iter().map(|entry| entry.name)
    }

    fn entry(&self, name: &str) -> Option<&Entry<'a, T>> {
        let &index = self.index_by_name.get(name)?;
        Some(&self.entries[index])
    }
}

pub(super) fn unknown_name<'a>(
    noun: &str,
    name: &str,
    span: Span,
    known_names: impl Iterator<Item = &'a str>,
) -> Diagnostic {
    let message = format!("there is no {noun} called `{name}`");
    Diagnostic::error(span, message).suggest(name, known_names)
}
