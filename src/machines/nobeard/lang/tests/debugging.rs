use super::compiled;
use crate::machine::{Console, Effects, Location, Machine, Program, Setup, Space};
use crate::source::LineNumber;

/// The lowest byte of the variable that `name` means here, if it has a value.
fn value(program: &Program, machine: &dyn Machine, name: &str) -> Option<u32> {
    let mut visible = program.debug.variables.iter().filter(|it| it.name == name);
    let variable = visible.rfind(|it| {
        it.scope
            .as_ref()
            .is_none_or(|scope| scope.contains(&machine.pc()))
    })?;
    match variable
        .homes
        .iter()
        .find(|home| home.addresses.contains(&machine.pc()))?
        .location
    {
        Location::Memory(address) => machine.peek(Space::Data, address),
        _ => None,
    }
}

/// The line of each stop on the way, and what `x` is there.
fn visits(body: &str) -> Vec<(LineNumber, Option<u32>)> {
    let program = compiled(body);
    let (listing, mut machine) = (
        program.debug.source.as_ref().unwrap(),
        program.boot(&Setup::default()),
    );
    let mut visits = Vec::new();
    while machine
        .step(&mut Console::default(), &mut Effects::default())
        .is_ok()
    {
        let range = listing.range_at(machine.pc()).unwrap();
        if range.is_stop && range.addresses.start == machine.pc() {
            visits.push((range.line, value(&program, &*machine, "x")));
        }
    }
    visits
}

#[test]
fn a_line_is_one_stop() {
    let body = "int a; int b;\nif a == 0 do put(1); done put(2);\nif a == 1 do\nput(3); done else do put(4);\ndone putln;";
    assert_eq!(
        visits(body).iter().map(|visit| visit.0).collect::<Vec<_>>(),
        [2, 3, 4, 5, 6]
    );
}

#[test]
fn a_variable_has_a_value_from_its_declaration_to_the_end_of_its_block() {
    let body = "put(\"text\");\nint x = 1;\ndo\nint x = x + 1;\nput(x);\ndone\nput(x);";
    assert_eq!(
        visits(body),
        [
            (2, None),
            (3, None),
            (5, Some(1)),
            (6, Some(2)),
            (8, Some(1))
        ]
    );
    let inner_first = "do int x = 5;\nput(x); done\nint x = 6;\nput(x);";
    assert_eq!(
        visits(inner_first),
        [(2, None), (3, Some(5)), (4, None), (5, Some(6))]
    );
}

#[test]
fn the_assembly_quotes_its_source() {
    let assembly = compiled("int n = 7;").debug.assembly.unwrap().text;
    assert!(
        assembly.contains("# 2: int n = 7;\n    la 0 32         # n\n    lit 7\n    sto\n"),
        "{assembly}"
    );
}
