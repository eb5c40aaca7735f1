//! Everything that can be seen of a machine, to compare two of them.

use crate::machine::{
    Address, Bits, Call, Counters, Effects, Machine, MemoryMap, Model, Place, RegisterRole, Space,
};

#[derive(Clone, PartialEq, Eq)]
pub struct Visible {
    counters: Counters,
    is_halted: bool,
    registers: Vec<Bits>,
    calls: Vec<Call>,
    /// Every cell of data memory with its address, in order.
    data: Vec<(Address, Bits)>,
}

impl Visible {
    pub fn of(model: &Model, machine: &dyn Machine) -> Self {
        let mut data = Vec::new();
        for stretch in MemoryMap::of(model.data, machine).stretches() {
            for address in stretch.clone() {
                let cell = machine.peek(Space::Data, address);
                data.push((address, cell.expect("the map has only cells that exist")));
            }
        }
        Self {
            counters: machine.counters(),
            is_halted: machine.is_halted(),
            registers: model
                .register_ids()
                .map(|id| machine.register(id))
                .collect(),
            calls: machine.calls().as_slice().to_vec(),
            data,
        }
    }

    #[track_caller]
    pub fn assert_same(&self, other: &Self, context: &str) {
        assert_eq!(self.counters, other.counters, "{context}");
        assert_eq!(self.is_halted, other.is_halted, "{context}");
        assert_eq!(self.calls, other.calls, "calls differ: {context}");
        assert_eq!(
            self.registers, other.registers,
            "registers differ: {context}"
        );
        assert_eq!(self.data.len(), other.data.len(), "{context}");
        for (ours, theirs) in self.data.iter().zip(&other.data) {
            assert_eq!(ours, theirs, "memory differs: {context}");
        }
    }

    /// Applies what an instruction says it wrote, checking each old value.
    pub(super) fn apply(&mut self, model: &Model, effects: &Effects, context: &str) {
        for change in &effects.writes {
            if let Place::Register(id) = change.place {
                let register = &mut self.registers[usize::from(id)];
                assert_eq!(*register, change.old, "wrong {change:?}: {context}");
                *register = change.new;
            }
            for (address, index) in change.place.addresses().zip(0..) {
                let cell = self.cell_mut(address);
                let old = model.data.cell_of(change.old, index);
                assert_eq!(*cell, old, "wrong {change:?}: {context}");
                *cell = model.data.cell_of(change.new, index);
            }
        }
    }

    /// Takes over from `actual` all that an instruction changes without reporting it.
    pub(super) fn take_unreported(&mut self, model: &Model, actual: &Self) {
        self.counters = actual.counters;
        self.is_halted = actual.is_halted;
        self.calls.clone_from(&actual.calls);
        self.add_cells_of(actual);
        for (index, register) in model.registers.iter().enumerate() {
            if register.role == RegisterRole::ProgramCounter {
                self.registers[index] = actual.registers[index];
            }
        }
    }

    /// Takes on the cells that only `grown` has.
    fn add_cells_of(&mut self, grown: &Self) {
        if self.data.len() < grown.data.len() {
            for &(address, _) in &grown.data {
                self.cell_mut(address);
            }
        }
    }

    /// A stack may grow by itself, and a new cell holds 0.
    fn cell_mut(&mut self, address: Address) -> &mut Bits {
        let index = match self.data.binary_search_by_key(&address, |&(at, _)| at) {
            Ok(index) => index,
            Err(index) => {
                self.data.insert(index, (address, 0));
                index
            }
        };
        let (_, cell) = &mut self.data[index];
        cell
    }
}
