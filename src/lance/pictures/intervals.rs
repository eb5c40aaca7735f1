//! The live intervals and the spills, for drawing.

use crate::lance::allocate::Allocation;
use crate::lance::intervals::Interval;
use crate::lance::ir::{Names, Role, TargetInstruction, Transfer, Virtual};
use crate::lance::linear_scan::ROUNDS_PER_LOOP;
use crate::lance::spill::{Choice, Crowding};
use crate::lance::tree::VariableKind;
use crate::machine::{Address, ChartStep, Holder, IntervalChart, LiveInterval, SpilledValue};
use std::collections::BTreeMap;
use std::ops::Range;

/// `step_addresses` says where the assembler puts each step.
pub fn interval_chart<I: TargetInstruction>(
    allocation: &Allocation<I>,
    step_addresses: &[Range<Address>],
) -> IntervalChart {
    let code = &allocation.code;
    let mut chart = IntervalChart {
        steps: Vec::new(),
        register_count: I::usable_registers().len(),
        intervals: Vec::new(),
        spills: spills(allocation),
    };
    for (step, addresses) in code.steps.iter().zip(step_addresses) {
        chart.steps.push(ChartStep {
            text: step.instruction.text(code),
            line: step.line,
            addresses: addresses.clone(),
        });
    }
    for interval in &allocation.intervals {
        chart.intervals.push(live_interval(allocation, interval));
    }
    chart
}

fn live_interval<I: TargetInstruction>(
    allocation: &Allocation<I>,
    interval: &Interval,
) -> LiveInterval {
    let code = &allocation.code;
    let holder = match code.role(interval.register) {
        Role::Variable(_) => Holder::Variable,
        Role::Copy(original) => Holder::CopyOf(code.register_name(original)),
        Role::Temporary | Role::Zero => Holder::Temporary,
    };
    LiveInterval {
        name: code.register_name(interval.register),
        holder,
        register: allocation.machine_register(interval.register),
        half_steps: interval.start.half_steps()..=interval.end.half_steps(),
    }
}

/// Arrays are left out, as they never could have been in a register, and so is what is never used.
fn spills<I: TargetInstruction>(allocation: &Allocation<I>) -> Vec<SpilledValue> {
    let code = &allocation.code;
    let mut spills = BTreeMap::new();
    for owner in allocation.in_memory.iter() {
        if let VariableKind::Scalar { .. } = code.kind(owner) {
            let spilled = SpilledValue {
                name: code.register_name(owner),
                reason: reason(allocation, owner),
                loads: Vec::new(),
                stores: Vec::new(),
            };
            spills.insert(owner, spilled);
        }
    }
    for (index, step) in code.steps.iter().enumerate() {
        match step.instruction.as_transfer() {
            Some(Transfer::Load { owner, .. }) if let Some(spilled) = spills.get_mut(&owner) => {
                spilled.loads.push(index);
            }
            Some(Transfer::Store { owner, .. }) if let Some(spilled) = spills.get_mut(&owner) => {
                spilled.stores.push(index);
            }
            _ => {}
        }
    }
    spills.retain(|_, spilled| !spilled.loads.is_empty() || !spilled.stores.is_empty());
    spills.into_values().collect()
}

fn reason<I: TargetInstruction>(allocation: &Allocation<I>, owner: Virtual) -> String {
    let name = allocation.code.register_name(owner);
    let Some(Crowding { line, choice }) = allocation.crowdings.get(&owner) else {
        return format!(
            "“{name}” has an initial value, and a run may never use it. So it stays in memory, \
             which saves loading it at the start."
        );
    };
    let place = match line {
        Some(line) => format!("At line {line}"),
        None => "At the end".to_owned(),
    };
    let count = I::usable_registers().len();
    let crowd = format!("{place} more values are live than the {count} registers can hold.");
    match choice {
        Choice::UsedLeast { uses } => format!(
            "{crowd} So a variable with the fewest uses goes to memory: “{name}”, with {uses}. \
             A use in a loop counts {ROUNDS_PER_LOOP} times, and of equals the longest-lived or \
             first goes. To work on a spilled value still takes a register."
        ),
        Choice::NeededLast => {
            format!("{crowd} Of them “{name}” is needed last, so it waits in memory until then.")
        }
    }
}
