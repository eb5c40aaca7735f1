//! Holds a program's debug info against the evaluator, one instruction at a time.

use super::evaluator::Evaluation;
use crate::machine::{
    Address, Console, Effects, Home, Location, Machine, Model, Program, Setup, Space, Variable,
};

/// Steps through `program`, whose stops must be the evaluator's visits. At a stop, every home must
/// give the value from before the statement; between stops, the value from before or after it.
///
/// Gives the number of times that a variable had no home at a stop.
pub fn check_debug_info(program: &Program, expected: &Evaluation, input: &str) -> usize {
    let listing = program.debug.source.as_ref().unwrap();
    let stops: Vec<Address> = listing.stops().collect();
    let mut machine = program.boot(&Setup::default());
    let mut console = Console::with_input(input.as_bytes());
    let mut visited: usize = 0;
    let mut homeless = 0;

    while !machine.is_halted() {
        let pc = machine.pc();
        let coming = values_before(expected, visited);
        if stops.contains(&pc) {
            let expected_line = expected.visits.get(visited).map(|visit| visit.line);
            let source = &listing.text;
            assert_eq!(listing.line_at(pc), expected_line, "at {pc} in\n{source}");
            check_homes(program, machine.as_ref(), &[coming]);
            homeless += count_homeless(program, pc);
            visited += 1;
        } else {
            let earlier = values_before(expected, visited.saturating_sub(1));
            check_homes(program, machine.as_ref(), &[earlier, coming]);
        }
        // The only stop to expect is the halt, and the loop asks about that.
        let _ = machine.step(&mut console, &mut Effects::default());
    }

    assert_eq!(visited, expected.visits.len());
    check_homes(program, machine.as_ref(), &[&expected.final_values]);
    homeless
}

/// The variables' values before the visit with this index, or at the end if there is none.
fn values_before(expected: &Evaluation, visit: usize) -> &[i32] {
    match expected.visits.get(visit) {
        Some(visit) => &visit.values,
        None => &expected.final_values,
    }
}

/// Each of `allowed` is a list with a value for every variable.
fn check_homes(program: &Program, machine: &dyn Machine, allowed: &[&[i32]]) {
    let pc = machine.pc();
    let assembly = &program.debug.assembly.as_ref().unwrap().text;
    for (id, variable) in program.debug.variables.iter().enumerate() {
        for home in homes_at(variable, pc) {
            let shown = read(program, machine, home.location);
            let is_right = allowed.iter().any(|values| values[id] == shown);
            assert!(is_right, "{} at {pc} in\n{assembly}", variable.name);
        }
    }
}

fn count_homeless(program: &Program, pc: Address) -> usize {
    let variables = program.debug.variables.iter();
    let homeless = variables.filter(|variable| homes_at(variable, pc).is_empty());
    homeless.count()
}

fn homes_at(variable: &Variable, pc: Address) -> Vec<&Home> {
    let homes = variable.homes.iter();
    homes.filter(|home| home.addresses.contains(&pc)).collect()
}

fn read(program: &Program, machine: &dyn Machine, location: Location) -> i32 {
    match location {
        Location::Register(id) => machine.register(id) as i32,
        Location::Memory(address) => word_at(address, program.model, machine),
        Location::Constant(number) => number as i32,
        Location::Relative { .. } => unreachable!("LanCE has no frames"),
    }
}

fn word_at(address: Address, model: &Model, machine: &dyn Machine) -> i32 {
    let mut word = 0;
    for index in 0..u32::from(model.cells_per_word) {
        let cell = machine.peek(Space::Data, address + index).unwrap();
        word |= cell << (index * u32::from(model.data.cell_bits));
    }
    word.cast_signed()
}
