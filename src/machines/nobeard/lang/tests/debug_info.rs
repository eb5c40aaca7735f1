//! What the compiler tells the debugger: where to stop, and where each variable is.

use super::compiled;
use crate::machine::{
    Address, Console, Effects, Location, Machine, Program, Setup, Space, Variable,
};
use crate::source::LineNumber;

/// A stop on the way through a program.
#[derive(Debug, PartialEq)]
struct Visit {
    line: LineNumber,
    /// What the variable `x` is there, if it has a value.
    x: Option<u32>,
}

fn visit(line: LineNumber, x: Option<u32>) -> Visit {
    Visit { line, x }
}

fn is_visible(variable: &Variable, pc: Address) -> bool {
    match &variable.scope {
        Some(scope) => scope.contains(&pc),
        None => true,
    }
}

/// The lowest byte of the variable that `name` means here, if it has a value.
fn value(program: &Program, machine: &dyn Machine, name: &str) -> Option<u32> {
    let pc = machine.pc();
    // A later variable shadows an earlier one, so the search is from the end.
    let mut variables = program.debug.variables.iter();
    let variable = variables.rfind(|variable| variable.name == name && is_visible(variable, pc))?;
    let mut homes = variable.homes.iter();
    let home = homes.find(|home| home.addresses.contains(&pc))?;
    match home.location {
        Location::Memory(address) => machine.peek(Space::Data, address),
        _ => None,
    }
}

fn visits(body: &str) -> Vec<Visit> {
    let program = compiled(body);
    let listing = program.debug.source.as_ref().unwrap();
    let mut machine = program.boot(&Setup::default());
    let mut console = Console::default();
    let mut visits = Vec::new();
    while machine.step(&mut console, &mut Effects::default()).is_ok() {
        let range = listing.range_at(machine.pc()).unwrap();
        if range.is_stop && range.addresses.start == machine.pc() {
            let x = value(&program, machine.as_ref(), "x");
            visits.push(visit(range.line, x));
        }
    }
    visits
}

#[test]
fn a_line_is_one_stop() {
    let body = "int a; int b;\n\
                if a == 0 do put(1); done put(2);\n\
                if a == 1 do\n\
                put(3); done else do put(4);\n\
                done putln;";
    let lines: Vec<LineNumber> = visits(body).iter().map(|visit| visit.line).collect();
    assert_eq!(lines, [2, 3, 4, 5, 6]);
}

#[test]
fn a_variable_has_a_value_from_its_declaration_to_the_end_of_its_block() {
    let outer_first = "put(\"text\");\n\
                       int x = 1;\n\
                       do\n\
                       int x = x + 1;\n\
                       put(x);\n\
                       done\n\
                       put(x);";
    let expected = [
        visit(2, None),
        visit(3, None),
        visit(5, Some(1)),
        visit(6, Some(2)),
        visit(8, Some(1)),
    ];
    assert_eq!(visits(outer_first), expected);

    let inner_first = "do int x = 5;\n\
                       put(x); done\n\
                       int x = 6;\n\
                       put(x);";
    let expected = [
        visit(2, None),
        visit(3, Some(5)),
        visit(4, None),
        visit(5, Some(6)),
    ];
    assert_eq!(visits(inner_first), expected);
}

#[test]
fn the_assembly_quotes_its_source() {
    let assembly = compiled("int n = 7;").debug.assembly.unwrap().text;
    let expected = "# 2: int n = 7;\n    la 0 32         # n\n    lit 7\n    sto\n";
    assert!(assembly.contains(expected), "{assembly}");
}
