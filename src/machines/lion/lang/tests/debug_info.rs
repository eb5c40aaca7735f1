//! Lines, routines and variables, as a debugger would read them.

use super::build;
use super::walk::walk;
use crate::machine::{Location, Program};
use crate::source::LineNumber;

/// The lines at which a debugger stops, as it steps through the whole program.
fn stops(text: &str) -> Vec<LineNumber> {
    let mut lines = Vec::new();
    walk(&build(text), |moment| {
        if let Some(line) = moment.stop {
            lines.push(line);
        }
    });
    lines
}

#[test]
fn a_line_of_many_statements_stops_once() {
    let text = "fn main() {
        let a: int = 1; a *= a; if a > 0 { a++; }
        puti(a);
    }";
    assert_eq!(stops(text), [2, 3]);
}

#[test]
fn the_head_of_a_while_stops_once_a_visit() {
    let on_many_lines = "fn main() {
        let i: int;
        while i < 2 {
            i++;
        }
        puti(i);
    }";
    assert_eq!(stops(on_many_lines), [2, 3, 4, 3, 4, 3, 6]);

    let on_one_line = "fn main() {
        let i: int;
        while i < 2 { i++; }
    }";
    assert_eq!(stops(on_one_line), [2, 3, 3, 3]);

    let with_no_code_for_its_condition = "fn main() {
        let i: int;
        while true { i++; if i == 2 { break; } }
    }";
    assert_eq!(stops(with_no_code_for_its_condition), [2, 3, 3]);
}

#[test]
fn the_head_of_a_for_stops_once_a_visit() {
    let on_one_line = "fn main() {
        for (let i: int; i < 2; i++) { puti(i); }
    }";
    assert_eq!(stops(on_one_line), [2, 2, 2]);

    let with_no_first_part = "fn main() {
        let i: int;
        for (; i < 1; i++) {
            puti(i);
        }
    }";
    assert_eq!(stops(with_no_first_part), [2, 3, 4, 3]);

    let with_no_step = "fn main() {
        for (let i: int; i < 1;) {
            i++;
        }
    }";
    assert_eq!(stops(with_no_step), [2, 3, 2]);
}

#[test]
fn a_jump_on_a_line_of_its_own_is_a_stop() {
    let text = "let b: bool = true;
        fn main() {
            while b {
                if b {
                    break;
                }
            }
            return;
        }";
    assert_eq!(stops(text), [3, 4, 5, 8]);
}

#[test]
fn a_routines_body_starts_at_its_first_stop_and_helpers_have_no_lines() {
    let text = "
        fn square(n: int) -> int {
            return n * n / n;
        }
        fn main() { puti(square(3)); }";
    let program = build(text);
    let routines = &program.debug.routines;
    let source = program.debug.source.as_ref().unwrap();

    let names: Vec<_> = routines.iter().map(|routine| &routine.name).collect();
    let expected = ["square", "main", "_multiply", "_divide", "_divide_unsigned"];
    assert_eq!(names, expected);
    let stops: Vec<_> = source.stops().collect();
    assert_eq!(stops, [routines[0].body, routines[1].body]);
    let end_of_last = routines[4].addresses.end as usize;
    assert_eq!(end_of_last, program.image.code().len());

    for routine in routines {
        let label = program.debug.labels.named(&routine.name).unwrap();
        assert_eq!(label.address, routine.addresses.start);
        let mut addresses = routine.addresses.clone();
        let has_lines = addresses.any(|address| source.line_at(address).is_some());
        let is_helper = routine.name.starts_with('_');
        assert_eq!(has_lines, !is_helper);
    }
}

#[test]
fn parameters_are_known_from_the_first_instruction() {
    let text = r#"
        fn f(a: int, b: int, c: int, d: int, e: int) {
            let p: int* = &b; puts("");
        }
        fn main() { f(1, 2, 3, 4, 5); }"#;
    let mut known_counts = Vec::new();
    walk(&build(text), |moment| {
        let [_main, frame_of_f] = moment.frames else {
            return;
        };
        let variables = moment.variables(frame_of_f);
        let mut known = 0;
        for (name, value) in [("a", 1), ("b", 2), ("c", 3), ("d", 4), ("e", 5)] {
            if let Some(words) = variables.get(name) {
                assert_eq!(words, &[value], "{name}");
                known += 1;
            }
        }
        known_counts.push(known);
    });
    // The epilogue gives three registers back one by one, and then `$bp`, which finds the others.
    known_counts.dedup();
    assert_eq!(known_counts, [5, 4, 3, 2, 0]);
}

fn home_of(program: &Program, name: &str) -> Option<Location> {
    let mut variables = program.debug.variables.iter();
    let variable = variables.find(|variable| variable.name == name)?;
    Some(variable.homes[0].location)
}

#[test]
fn globals_and_constants_have_homes() {
    let text = "
        const LOW: int = -2;
        const HIGH: uint = 65535;
        let a: int[3];
        let b: char = 'b';
        const END: int* = a + 3;
        fn main() { *VRAM = 1; }";
    let program = build(text);
    let at_b = program.debug.labels.named("b").unwrap().address;
    assert_eq!(program.image.code()[at_b as usize], u32::from(b'b'));

    for (name, location) in [
        ("a", Location::Memory(at_b - 3)),
        ("b", Location::Memory(at_b)),
        ("LOW", Location::Constant(-2)),
        ("HIGH", Location::Constant(65535)),
        ("END", Location::Constant(at_b.into())),
        ("VRAM", Location::Constant(0x8000)),
    ] {
        assert_eq!(home_of(&program, name), Some(location), "{name}");
    }
    // A device is listed only if the program uses it.
    assert_eq!(home_of(&program, "KEYS"), None);
}
