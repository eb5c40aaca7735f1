//! Finds where the program's variables are just now.
//!
//! A compiler moves a variable about: it may be in a register at one address, in memory at the
//! next, in both, or nowhere. The debug info lists these *homes*, each with the addresses at which
//! it holds the current value.

use super::{Shape, Storage, Value, View};
use crate::machine::{Address, Bits, LabelKind, Location, RegisterId, Variable, VariableId};
use std::collections::HashSet;

/// A variable or a label, at the first address that it takes up in data memory.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Symbol {
    pub address: Address,
    pub name: String,
}

impl View<'_> {
    /// The variables that can be named here: locals first, and each kind in order of declaration.
    pub fn variables_in_scope(&self) -> Vec<VariableId> {
        let debug = &self.program.debug;
        let mut names = HashSet::new();
        let mut in_scope = Vec::new();
        for id in debug.visible_variables(self.frame.pc) {
            let is_shadowed = !names.insert(&debug.variables[id].name);
            if !is_shadowed {
                in_scope.push(id);
            }
        }
        let is_global = |id: VariableId| debug.variables[id].scope.is_none();
        in_scope.sort_by_key(|&id| (is_global(id), id));
        in_scope
    }

    /// `None` where the variable's value is kept nowhere.
    pub fn variable(&self, id: VariableId) -> Option<Value> {
        let variable = self.program.debug.variables.get(id)?;
        self.copies(variable).next()
    }

    /// `value`, and if it is a variable's, every other place that holds a copy of it just now.
    pub fn with_copies(&self, value: Value) -> Vec<Value> {
        let debug = &self.program.debug;
        for id in debug.visible_variables(self.frame.pc) {
            let copies: Vec<Value> = self.copies(&debug.variables[id]).collect();
            if copies.first() == Some(&value) {
                return copies;
            }
        }
        vec![value]
    }

    /// Every place that holds the variable's current value.
    fn copies(&self, variable: &Variable) -> impl Iterator<Item = Value> {
        // A local is where its own frame left it. A global is where the machine has it now.
        let is_global_from_outer_frame = variable.scope.is_none() && self.frame.index > 0;
        let pc = if is_global_from_outer_frame {
            self.machine.pc()
        } else {
            self.frame.pc
        };
        let locations = variable.locations_at(pc);
        locations.map(move |location| self.value_at(location, variable))
    }

    pub(super) fn value_at(&self, location: Location, variable: &Variable) -> Value {
        let shape = Shape::Declared(variable.type_id);
        let storage = match location {
            Location::Memory(address) => Storage::Memory(address),
            Location::Constant(number) => Storage::Computed(number),
            Location::Register(id) => match self.register_at_call(id, variable) {
                // The register has been reused since, so this value can be read but not changed.
                Some(bits) => Storage::Computed(self.interpret(bits, shape)),
                None => Storage::Register(id),
            },
            Location::Relative { base, offset } => {
                let at_call = self.register_at_call(base, variable);
                let pointer = at_call.unwrap_or_else(|| self.machine.register(base));
                Storage::Memory(pointer.wrapping_add_signed(offset) & self.word_mask())
            }
        };
        Value { storage, shape }
    }

    /// For a local of an outer frame, what the register held when that frame called onwards.
    fn register_at_call(&self, id: RegisterId, variable: &Variable) -> Option<Bits> {
        let registers = self.frame.registers.as_ref()?;
        let is_local = variable.scope.is_some();
        if !is_local {
            return None;
        }
        Some(registers.get(usize::from(id)).copied().unwrap_or(0))
    }

    /// The names of data memory, in order of address. Where a variable and a label share an
    /// address, only the variable is given.
    pub fn symbols(&self) -> Vec<Symbol> {
        let debug = &self.program.debug;
        let mut symbols = Vec::new();
        for id in self.variables_in_scope() {
            if let Some(value) = self.variable(id)
                && let Storage::Memory(address) = value.storage
            {
                let name = debug.variables[id].name.clone();
                symbols.push(Symbol { address, name });
            }
        }
        for label in debug.labels.iter() {
            let is_in_data_memory = match label.kind {
                LabelKind::Data => true,
                LabelKind::Code => self.program.model.has_one_memory(),
                LabelKind::Constant => false,
            };
            if is_in_data_memory {
                symbols.push(Symbol {
                    address: label.address,
                    name: label.name.clone(),
                });
            }
        }
        symbols.sort_by_key(|symbol| symbol.address);
        symbols.dedup_by_key(|symbol| symbol.address);
        symbols
    }
}
