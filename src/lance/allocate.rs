//! Register allocation as a whole: runs the passes in turn until the code fits the machine.
//!
//! Spilling adds short intervals of its own, which need registers too. So after a scan that
//! spills, the original code is rewritten with all the spills so far, and analysed and scanned
//! again. The first scan that spills nothing is the answer.

use super::cfg::{self, Block};
use super::intervals::{Interval, intervals};
use super::ir::{Code, Names, Symbol, TargetInstruction, Virtual};
use super::register_set::RegisterSet;
use super::spill::{self, Crowding, Spills};
use super::{linear_scan, liveness};
use crate::machine::RegisterId;
use std::collections::HashMap;

pub struct Allocation<I> {
    /// The code with its loads and stores added, and still on virtual registers.
    pub code: Code<I>,
    pub blocks: Vec<Block>,
    pub intervals: Vec<Interval>,
    /// Each virtual register's machine register, or the zero register if it has no interval.
    registers: Vec<RegisterId>,
    /// Arrays, and the registers that were spilled.
    pub in_memory: RegisterSet,
    /// See [`Spills::crowdings`].
    pub crowdings: HashMap<Virtual, Crowding>,
    /// All that have words among the program's data: those, and the variables loaded at the start.
    pub with_data: RegisterSet,
}

pub fn allocate<I: TargetInstruction>(original: &Code<I>) -> Allocation<I> {
    let original_blocks = cfg::blocks(&original.steps);
    let mut spills = Spills::at_first(original);
    loop {
        let rewritten = spill::rewrite(original, &original_blocks, &spills);
        let blocks = cfg::blocks(&rewritten.code.steps);
        let liveness = liveness::analyse(&rewritten.code, &blocks);
        let intervals = intervals(&rewritten.code, &blocks, &liveness);
        let Some(registers) = linear_scan::scan(&rewritten, &intervals, &mut spills) else {
            continue;
        };

        let mut with_data = spills.in_memory.clone();
        for variable in spills.loaded_at_start(original) {
            with_data.insert(Virtual::of(variable));
        }
        return Allocation {
            code: rewritten.code,
            blocks,
            intervals,
            registers,
            in_memory: spills.in_memory,
            crowdings: spills.crowdings,
            with_data,
        };
    }
}

impl<I: TargetInstruction> Allocation<I> {
    pub fn machine_register(&self, register: Virtual) -> RegisterId {
        self.registers[register.0]
    }

    /// The size of the program's data.
    pub fn data_words(&self) -> usize {
        let owners = self.with_data.iter();
        owners.map(|owner| self.code.kind(owner).words()).sum()
    }
}

/// Calls each virtual register by the name of the machine register that it was given.
impl<I: TargetInstruction> Names for Allocation<I> {
    fn register_name(&self, register: Virtual) -> String {
        I::machine_register_name(self.machine_register(register))
    }

    fn symbol_name(&self, symbol: Symbol) -> String {
        self.code.symbol_name(symbol)
    }
}
