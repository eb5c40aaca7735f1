//! Names that are defined once and may be used before that: labels, constants, routines.

use super::{Diagnostic, Report, Span};
use std::collections::HashMap;

pub struct SymbolTable<'a, T> {
    /// What error messages call an entry, such as "label".
    noun: &'static str,
    entries: Vec<(&'a str, Span, T)>,
    by_name: HashMap<&'a str, usize>,
}

impl<'a, T> SymbolTable<'a, T> {
    pub fn new(noun: &'static str) -> Self {
        Self {
            noun,
            entries: Vec::new(),
            by_name: HashMap::new(),
        }
    }

    /// Adds a name, or reports that it is taken and keeps the first.
    pub fn define(&mut self, name: &'a str, span: Span, value: T, report: &mut Report) {
        if let Some(&index) = self.by_name.get(name) {
            let error =
                Diagnostic::error(span, format!("the {} `{name}` is defined twice", self.noun));
            return report.push(error.related(self.entries[index].1, "first defined here"));
        }
        report.define(name, span);
        self.by_name.insert(name, self.entries.len());
        self.entries.push((name, span, value));
    }

    pub fn get(&self, name: &str) -> Option<&T> {
        self.by_name.get(name).map(|&index| &self.entries[index].2)
    }

    /// Looks a name up, or reports that it is unknown and suggests a near one.
    pub fn resolve(&self, name: &str, span: Span, report: &mut Report) -> Option<&T> {
        let found = self.get(name);
        if found.is_none() && !report.is_full() {
            report.push(unknown_name(
                self.noun,
                name,
                span,
                self.iter().map(|(name, _)| name),
            ));
        }
        found
    }

    /// In the order of definition.
    pub fn iter(&self) -> impl Iterator<Item = (&'a str, &T)> {
        self.entries.iter().map(|(name, _, value)| (*name, value))
    }
}

pub(super) fn unknown_name<'a>(
    noun: &str,
    name: &str,
    span: Span,
    known: impl Iterator<Item = &'a str>,
) -> Diagnostic {
    Diagnostic::error(span, format!("there is no {noun} called `{name}`")).suggest(name, known)
}
