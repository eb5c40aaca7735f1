//! Linear-scan register allocation, after Poletto and Sarkar.
//!
//! A scan hands out R1 to R31 to the live intervals in order of their start. Where none is free, it spills
//! one. Spilling adds short intervals of its own, so the scan is repeated until one spills nothing.

use super::cfg::{self, Block};
use super::ir::{Code, Role, Virtual};
use super::liveness::{self, Interval, Point};
use super::register_set::RegisterSet;
use super::spill::{self, Spills};
use crate::machines::mace::isa::Register;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

pub struct Allocation<'a> {
    /// With its loads and stores.
    pub code: Code<'a>,
    pub blocks: Vec<Block>,
    pub intervals: Vec<Interval>,
    /// For each virtual register. R0 for those that have no interval.
    registers: Vec<Register>,
    /// Arrays, and the registers that were spilled.
    pub in_memory: RegisterSet,
    /// All that have words in the data segment: those, and the variables loaded at the start.
    pub with_data: RegisterSet,
}

impl Allocation<'_> {
    pub fn register(&self, register: Virtual) -> Register {
        self.registers[register.0]
    }
}

pub fn allocate<'a>(original: &Code<'a>) -> Allocation<'a> {
    let original_blocks = cfg::blocks(&original.steps);
    let mut spills = Spills::at_first(original);
    loop {
        let (code, origins) = spill::rewrite(original, &original_blocks, &spills);
        let blocks = cfg::blocks(&code.steps);
        let intervals = liveness::intervals(&code, &blocks, &liveness::analyse(&code, &blocks));
        let scan = Scan {
            code: &code,
            origins: &origins,
            spills: &mut spills,
            has_spilled: false,
            waiting: intervals.iter().cloned().map(Reverse).collect(),
            active: Vec::new(),
            tenants: [Tenant::None; _],
            registers: vec![Register::ZERO; code.roles.len()],
        };
        if let Some(registers) = scan.run() {
            let with_data = spills
                .in_memory
                .iter()
                .chain(spills.loaded_at_start(original))
                .collect();
            return Allocation {
                code,
                blocks,
                intervals,
                registers,
                in_memory: spills.in_memory,
                with_data,
            };
        }
    }
}

/// What a machine register holds, or held last.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Tenant {
    None,
    Active,
    DeadTemporary,
    DeadVariable,
}

struct Scan<'s, 'a> {
    code: &'s Code<'a>,
    origins: &'s [usize],
    spills: &'s mut Spills,
    has_spilled: bool,
    waiting: BinaryHeap<Reverse<Interval>>,
    active: Vec<Interval>,
    tenants: [Tenant; Register::COUNT as usize],
    registers: Vec<Register>,
}

impl Scan<'_, '_> {
    /// The machine register of each virtual one, or `None` if something had to be spilled.
    fn run(mut self) -> Option<Vec<Register>> {
        while let Some(Reverse(interval)) = self.waiting.pop() {
            let (register, now) = (interval.register, interval.start);
            while let Some(expired) = self.active.iter().position(|active| active.end < now) {
                self.release(expired);
            }
            self.active.push(interval);
            self.registers[register.0] = Register::ZERO;
            if self.active.len() == usize::from(Register::COUNT) && self.spill_one(now) == register
            {
                continue;
            }
            let chosen = self.free_register(self.code.is_variable(register));
            self.tenants[usize::from(chosen.0)] = Tenant::Active;
            self.registers[register.0] = chosen;
        }
        (!self.has_spilled).then_some(self.registers)
    }

    fn release(&mut self, index: usize) -> Interval {
        let interval = self.active.swap_remove(index);
        let tenant = if self.code.is_variable(interval.register) {
            Tenant::DeadVariable
        } else {
            Tenant::DeadTemporary
        };
        self.tenants[usize::from(self.registers[interval.register.0].0)] = tenant;
        interval
    }

    /// A dead variable's register is taken last, so that the debugger can go on showing its value.
    fn free_register(&self, for_variable: bool) -> Register {
        let preferences = match for_variable {
            true => [Tenant::None, Tenant::DeadTemporary, Tenant::DeadVariable],
            false => [Tenant::DeadTemporary, Tenant::None, Tenant::DeadVariable],
        };
        let first_with = |wanted| {
            (1..Register::COUNT).find(|&number| self.tenants[usize::from(number)] == wanted)
        };
        Register(
            preferences
                .into_iter()
                .find_map(first_with)
                .expect("a spill has made room"),
        )
    }

    /// Spills the least used variable, or if there is none, the value whose next use is furthest away.
    fn spill_one(&mut self, now: Point) -> Virtual {
        self.has_spilled = true;
        let variables = self
            .active
            .iter()
            .enumerate()
            .filter(|(_, it)| self.code.is_variable(it.register));
        if let Some((index, _)) =
            variables.min_by_key(|(_, it)| (self.weight(it), Reverse(it.end), it.register))
        {
            let register = self.release(index).register;
            self.spills.in_memory.insert(register);
            return register;
        }
        let next_mention = |interval: &Interval| {
            interval
                .mentions
                .iter()
                .copied()
                .find(|&point| point >= now)
        };
        let candidates = self
            .active
            .iter()
            .enumerate()
            .filter_map(|(index, it)| Some((next_mention(it)?, index)));
        let (resumes, index) = candidates
            .max()
            .expect("the newest interval starts with a mention");
        let interval = self.release(index);
        let register = interval.register;
        let original = if let Role::Copy(original) = self.code.role(register) {
            original
        } else {
            register
        };
        self.spills.in_memory.insert(original);
        self.spills
            .fresh_copies
            .insert((original, self.origins[resumes.step()]));
        self.waiting.push(Reverse(Interval {
            start: resumes,
            ..interval
        }));
        register
    }

    /// A guess at how often it is read or written: each loop counts as eight times round.
    fn weight(&self, interval: &Interval) -> u64 {
        interval
            .mentions
            .iter()
            .map(|point| 8_u64.pow(self.code.steps[point.step()].depth.min(10)))
            .sum()
    }
}
