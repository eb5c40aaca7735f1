//! Tells the debugger about a compiled program: the line and the variables at each address.

use super::allocate::Allocation;
use super::homes::{Analysis, Facts};
use super::ir::{Code, Names, Step, Symbol, TargetInstruction, Virtual};
use super::tree::VariableKind;
use super::variables::{declare_array, declare_scalar, extend_homes};
use crate::machine::{Address, DebugInfo, Home, Labels, LineRange, Listing, Location, RegisterId};
use std::collections::HashMap;
use std::ops::Range;

/// Adds the source and its variables to `debug`, which the assembler made and which has its labels.
/// `step_addresses` says where the assembler put each step.
pub fn describe<I: TargetInstruction>(
    allocation: &Allocation<I>,
    source: &str,
    step_addresses: &[Range<Address>],
    debug: &mut DebugInfo,
) {
    let code = &allocation.code;
    let ranges = line_ranges(&code.steps, step_addresses);
    debug.source = Some(Listing::new(source, ranges));

    let mut trails = Trails::new(code, &debug.labels);
    trails.follow(allocation, step_addresses);
    for (variable, trail) in code.variables.iter().zip(trails.by_variable) {
        match variable.kind {
            VariableKind::Scalar { .. } => declare_scalar(debug, &variable.name, trail.homes()),
            VariableKind::Array { length } => {
                declare_array(debug, &variable.name, length as u32, trail.resting_place);
            }
        }
    }
}

/// A new range starts at each stop, and wherever the line changes.
fn line_ranges<I>(steps: &[Step<I>], step_addresses: &[Range<Address>]) -> Vec<LineRange> {
    let mut ranges: Vec<LineRange> = Vec::new();
    for (step, addresses) in steps.iter().zip(step_addresses) {
        let Some(line) = step.line else {
            continue;
        };
        if let Some(last) = ranges.last_mut()
            && last.line == line
            && !step.is_stop
        {
            last.addresses.end = addresses.end;
        } else {
            ranges.push(LineRange {
                addresses: addresses.clone(),
                line,
                is_stop: step.is_stop,
            });
        }
    }
    ranges
}

/// Where one variable is, all through the code.
struct Trail {
    /// Its memory, or if it has none, the 0 that it starts as.
    resting_place: Location,
    at_rest: Vec<Home>,
    in_registers: Vec<Home>,
}

impl Trail {
    /// Where both hold the value the register comes first: it is what the next instructions read.
    fn homes(self) -> Vec<Home> {
        let mut homes = self.in_registers;
        homes.extend(self.at_rest);
        homes
    }
}

struct Trails {
    by_variable: Vec<Trail>,
}

impl Trails {
    fn new<I: TargetInstruction>(code: &Code<I>, labels: &Labels) -> Self {
        let mut label_addresses = HashMap::new();
        for label in labels.iter() {
            label_addresses.insert(label.name.as_str(), label.address);
        }

        let mut by_variable = Vec::new();
        for variable in 0..code.variables.len() {
            let label = code.symbol_name(Symbol::Data(Virtual::of(variable)));
            let resting_place = match label_addresses.get(label.as_str()) {
                Some(&address) => Location::Memory(address),
                None => Location::Constant(0),
            };
            by_variable.push(Trail {
                resting_place,
                at_rest: Vec::new(),
                in_registers: Vec::new(),
            });
        }
        Self { by_variable }
    }

    /// Goes down the code, and records the facts before each step that can be reached.
    fn follow<I: TargetInstruction>(
        &mut self,
        allocation: &Allocation<I>,
        step_addresses: &[Range<Address>],
    ) {
        let analysis = Analysis::new(allocation);
        for (block, entry) in allocation.blocks.iter().zip(analysis.solve()) {
            let Some(mut facts) = entry else {
                continue;
            };
            for step in block.steps.clone() {
                self.record(&facts, step_addresses[step].clone());
                analysis.pass_step(step, &mut facts);
            }
        }
    }

    fn record(&mut self, facts: &Facts, addresses: Range<Address>) {
        for (machine_register, held) in facts.held.iter().enumerate() {
            if let Some(held) = held {
                let trail = &mut self.by_variable[held.variable()];
                let location = Location::Register(machine_register as RegisterId);
                extend_homes(&mut trail.in_registers, addresses.clone(), location);
            }
        }
        for resting in facts.at_rest.iter() {
            let trail = &mut self.by_variable[resting.variable()];
            extend_homes(&mut trail.at_rest, addresses.clone(), trail.resting_place);
        }
    }
}
