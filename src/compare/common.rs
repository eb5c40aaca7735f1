//! What two programs have in common: variables of one name, and perhaps the lines of one source.

use crate::machine::{
    self, Address, Console, Flow, Home, Labels, Limit, Location, Program, Runner, Setup, Space,
    Type, Variable,
};
use crate::source::LineNumber;
use std::collections::{BTreeMap, BTreeSet};

/// Each common scalar, and each element of a common array, has a number that both sides know it by.
pub type Slot = usize;

/// A common variable.
pub struct Shared<'a> {
    pub name: &'a str,
    pub first_slot: Slot,
    /// How many elements both have, or `None` for a scalar.
    pub length: Option<usize>,
}

/// A variable of one program that can be compared: a number, or an array of numbers.
pub struct Comparable {
    pub is_signed: bool,
    pub storage: Storage,
}

pub enum Storage {
    /// With its first homes.
    Scalar(Vec<Home>),
    Array {
        start: Address,
        length: usize,
    },
}

impl Comparable {
    fn of(variable: &Variable, program: &Program) -> Option<Self> {
        let types = &program.debug.types;
        let mut number_type = types.get(variable.type_id)?;
        let homes = variable.first_homes();
        let storage = match (number_type, &homes[..]) {
            (_, []) => return None,
            (&Type::Array { element, length }, [home]) => {
                let Location::Memory(start) = home.location else {
                    return None;
                };
                number_type = types.get(element)?;
                let length = length as usize;
                Storage::Array { start, length }
            }
            _ => Storage::Scalar(homes),
        };
        let is_signed = match number_type {
            Type::Signed => true,
            Type::Unsigned | Type::Bool => false,
            _ => return None,
        };
        Some(Self { is_signed, storage })
    }

    /// By name. Of two with one name neither is taken, as nobody can tell which is meant.
    pub fn all_of(program: &Program) -> BTreeMap<&str, Self> {
        let mut all = BTreeMap::new();
        let mut seen = BTreeSet::new();
        for variable in &program.debug.variables {
            let name = variable.name.as_str();
            if !seen.insert(name) {
                all.remove(name);
            } else if let Some(comparable) = Self::of(variable, program) {
                all.insert(name, comparable);
            }
        }
        all
    }
}

/// In order of their slots.
pub fn shared_variables<'a>(suspect: &'a Program, reference: &Program) -> Vec<Shared<'a>> {
    let theirs = Comparable::all_of(reference);
    let mut shared = Vec::new();
    let mut first_slot = 0;
    for (name, ours) in Comparable::all_of(suspect) {
        let length = match (ours.storage, theirs.get(name).map(|their| &their.storage)) {
            (Storage::Scalar(_), Some(Storage::Scalar(_))) => None,
            (Storage::Array { length, .. }, Some(&Storage::Array { length: other, .. })) => {
                Some(length.min(other))
            }
            _ => continue,
        };
        shared.push(Shared {
            name,
            first_slot,
            length,
        });
        first_slot += length.unwrap_or(1);
    }
    shared
}

/// Such as `total` or `list[3]`.
pub fn name_of(slot: Slot, shared: &[Shared]) -> String {
    let begun = shared.partition_point(|variable| variable.first_slot <= slot);
    let variable = &shared[begun - 1];
    match variable.length {
        Some(_) => format!("{}[{}]", variable.name, slot - variable.first_slot),
        None => variable.name.to_owned(),
    }
}

pub fn are_of_one_source(suspect: &Program, reference: &Program) -> bool {
    match (&suspect.debug.source, &reference.debug.source) {
        (Some(first), Some(second)) => first.text.trim_end() == second.text.trim_end(),
        _ => false,
    }
}

/// Where a statement starts, with its line.
pub type Stop = (Address, LineNumber);

/// A compiler may put a jump on any line near its statement, so one is never taken for a start.
pub fn stops_of(program: &Program) -> Vec<Stop> {
    let Some(listing) = program.debug.listing() else {
        return Vec::new();
    };
    let mut stops = Vec::new();
    for range in listing.ranges() {
        let address = range.addresses.start;
        if range.is_stop && !matches!(flow_at(address, program), Some(Flow::Jump(_))) {
            stops.push((address, range.line));
        }
    }
    stops
}

pub fn flow_at(address: Address, program: &Program) -> Option<Flow> {
    let cells = program.image.cells_from(Space::Code, address);
    let instruction = (program.model.decode)(cells, address, &Labels::default())?;
    Some(instruction.flow)
}

/// The stops of `program` on those lines where `other`, of the same source, stops too.
pub fn common_stops(program: &Program, other: &Program) -> Vec<Stop> {
    let their_lines: BTreeSet<LineNumber> = stops_of(other).iter().map(|&(_, line)| line).collect();
    let mut stops = stops_of(program);
    stops.retain(|(_, line)| their_lines.contains(line));
    stops
}

/// Runs `program` from reset, and drops its output. `None` if it ends within so many steps.
pub fn runner_after(steps: u64, program: &Program, input: &[u8]) -> Option<Runner> {
    let mut runner = Runner::new(program, &Setup::default(), Console::with_input(input));
    while runner.machine.counters().steps < steps {
        if let machine::Stop::Halted | machine::Stop::Fault(_) = runner.run(Limit::steps(steps)) {
            return None;
        }
        runner.console.take_output();
    }
    Some(runner)
}
