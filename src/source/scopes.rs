//! Block scopes, in which an inner name shadows an outer one.
//!
//! Blocks nest, so their tables of names form a stack: entering a block pushes an empty table, and
//! leaving it pops that table and forgets its names. At every point of the text, the stack holds
//! just the blocks around that point. A new name goes into the top table, and clashes only with
//! what is there. A lookup searches from the top down, so it finds the innermost definition, which
//! is said to *shadow* the others.

use super::symbols::unknown_name;
use super::{Report, Span, SymbolTable};

/// `T` is what a name stands for.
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

    /// The outermost scope never closes.
    pub fn close(&mut self) {
        if self.blocks.len() > 1 {
            self.blocks.pop();
        }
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
            let visible_names = self.blocks.iter().flat_map(SymbolTable::names);
            report.push(unknown_name(self.noun, name, span, visible_names));
        }
        found
    }
}
