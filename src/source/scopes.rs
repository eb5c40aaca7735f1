//! Block scopes, in which an inner name shadows an outer one.

use super::symbols::unknown_name;
use super::{Report, Span, SymbolTable};

pub struct Scopes<'a, T> {
    noun: &'static str,
    /// Outermost first, and never empty.
    blocks: Vec<SymbolTable<'a, T>>,
}

impl<'a, T> Scopes<'a, T> {
    /// Starts with the outermost scope open. Error messages call an entry `noun`.
    pub fn new(noun: &'static str) -> Self {
        Self {
            noun,
            blocks: vec![SymbolTable::new(noun)],
        }
    }

    pub fn open(&mut self) {
        self.blocks.push(SymbolTable::new(self.noun));
    }

    pub fn close(&mut self) {
        self.blocks.truncate((self.blocks.len() - 1).max(1));
    }

    /// Adds a name to the innermost scope, or reports that it is already there.
    pub fn define(&mut self, name: &'a str, span: Span, value: T, report: &mut Report) {
        let innermost = self.blocks.len() - 1;
        self.blocks[innermost].define(name, span, value, report);
    }

    pub fn get(&self, name: &str) -> Option<&T> {
        self.blocks.iter().rev().find_map(|block| block.get(name))
    }

    /// Looks a name up, or reports that it is unknown and suggests a near one.
    pub fn resolve(&self, name: &str, span: Span, report: &mut Report) -> Option<&T> {
        let found = self.get(name);
        if found.is_none() && !report.is_full() {
            let visible = self
                .blocks
                .iter()
                .flat_map(SymbolTable::iter)
                .map(|(name, _)| name);
            report.push(unknown_name(self.noun, name, span, visible));
        }
        found
    }
}
