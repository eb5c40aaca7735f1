//! Tests of adopting a source, for assembly written here and for that of the model of ACSE.

use super::adopt_source;
use crate::lance::testing::{check_debug_info, evaluate, random};
use crate::machine::{Address, Location, Program, Type};
use crate::machines::mace::lang::LANGUAGE;
use crate::machines::mace::lang::tests::{SHIFTS, acse, compiled};
use crate::machines::mace::tests::assembled;
use crate::source::LineNumber;
use fastrand::Rng;

fn adopted(assembly: &str, source: &str) -> Program {
    let mut program = assembled(assembly);
    adopt_source(&program.image, &mut program.debug, source);
    program
}

/// Where `name` is at each address: `m` for memory, a register's number, or `-` for nowhere.
fn places(program: &Program, name: &str) -> String {
    let mut variables = program.debug.variables.iter();
    let homes = &variables.find(|found| found.name == name).unwrap().homes;
    let instructions = program.debug.assembly.as_ref().unwrap().ranges();

    let mut places = Vec::new();
    for address in 0..instructions.len() as Address {
        let home = homes.iter().find(|home| home.addresses.contains(&address));
        let place = match home.map(|home| home.location) {
            Some(Location::Register(id)) => id.to_string(),
            Some(_) => "m".to_owned(),
            None => "-".to_owned(),
        };
        places.push(place);
    }
    places.join(" ")
}

/// The address and the line of each stop.
fn stops(program: &Program) -> Vec<(Address, LineNumber)> {
    let listing = program.debug.source.as_ref().unwrap();
    let mut stops = Vec::new();
    for address in listing.stops() {
        stops.push((address, listing.line_at(address).unwrap()));
    }
    stops
}

#[test]
fn every_variable_of_a_random_program_is_right_at_every_stop() {
    let input = random::input();
    for seed in 0..200 {
        let scalars = 1 + seed as usize % 12;
        let source = random::program(seed, scalars, 8);
        let assembly = acse::assembly(&source, acse::Registers::PerVariable).unwrap();
        let expected = evaluate(&source, &input, SHIFTS);
        let homeless = check_debug_info(&adopted(&assembly, &source), &expected, &input);
        assert_eq!(homeless, 0, "seed {seed}");
    }
}

#[test]
fn the_source_tells_a_temporary_from_an_early_assignment() {
    let assembly = ".data _x: .word 0 .text
        ADDI R1 R0 #1 /* line 2 */
        WRITE R1 0
        ADDI R1 R0 #2 /* line 3 */
        STORE R1 _x
        HALT /* line 4 */";
    let cases = [
        ("int x;\nwrite(1);\nx = 2;\n", "m m m 1 m"),
        ("int x;\nx = 1; write(x);\nx = 2;\n", "m - 1 1 m"),
        ("int x;\nshow x := 1;\nx := 2;\n", "m - - 1 m"),
    ];
    for (source, expected) in cases {
        let program = adopted(assembly, source);
        assert_eq!(places(&program, "x"), expected, "{source}");
    }
}

#[test]
fn a_new_statement_is_followed_without_being_parsed() {
    let source = "int i, a[3];\nforall (i in 0 .. 2) {\n  write(i ^ 1);\n}\n";
    let assembly = ".data _i: .WORD 0 _a: .SPACE 3 .text
        /* line 2 */
        ADDI R1 R0 #0
        STORE R1 _i
    L1: LOAD R1 _i
        EORBI R2 R1 #1 /* line 3 */
        WRITE R2 0
        ADDI R1 R1 #1 /* line 4 */
        SUBI R0 R1 #2
        STORE R1 _i
        BLE L1
        HALT /* line 5 */";
    let program = adopted(assembly, source);
    assert_eq!(places(&program, "i"), "m 1 m 1 1 1 1 1 m m");
    assert_eq!(stops(&program), [(0, 2), (2, 3), (5, 4)]);

    let array = &program.debug.variables[1];
    let three_numbers = Type::Array {
        element: 0,
        length: 3,
    };
    assert_eq!(program.debug.types[array.type_id], three_numbers);
}

#[test]
fn a_spilled_variable_has_no_home_while_its_memory_may_be_stale() {
    let assembly = ".data _x: .word 0 L9: .word 0 .text
        LOAD R29 _x /* line 2 */
        ADDI R2 R29 #1
        ADD R29 R0 R2
        STORE R29 L9
        ADDI R29 R0 #7 /* line 3 */
        WRITE R29 0
        LOAD R30 L9 /* line 4 */
        WRITE R30 0
        STORE R30 _x
        HALT";
    let program = adopted(assembly, "int x;\nx = x + 1;\nwrite(7);\nwrite(x);");
    assert_eq!(places(&program, "x"), "m m m - - - - 30 30 m");
}

#[test]
fn a_variable_that_is_not_written_back_has_no_home() {
    let assembly = ".data _x: .word 0 .text
        READ R1 0 /* line 2 */
        WRITE R1 0 /* line 3 */
        HALT";
    let program = adopted(assembly, "int x;\nread(x);\nwrite(x);");
    assert_eq!(places(&program, "x"), "- - -");
}

#[test]
fn a_source_that_does_not_fit_is_left_alone() {
    let marked = ".data _x: .word 0 .text
        READ R1 0 /* line 4 */
        STORE R1 _x
        HALT";
    let fitting = adopted(marked, "int x;\n\n\nread(x);");
    assert_eq!(stops(&fitting), [(0, 4)]);

    let misfits = [
        (marked, "int x;"),
        (marked, "int y;\n\n\nread(y);"),
        (marked, "int x;\n\n\n\nread(x);"),
        ("NOP HALT", "return;"),
    ];
    for (assembly, source) in misfits {
        let untouched = assembled(assembly).debug;
        assert_eq!(adopted(assembly, source).debug, untouched, "{source}");
    }
}

#[test]
fn our_own_assembly_finds_its_source_too() {
    let original = compiled(LANGUAGE.starter);
    let assembly = &original.debug.assembly.as_ref().unwrap().text;
    assert_eq!(adopted(assembly, LANGUAGE.starter).debug, original.debug);
}

#[test]
fn shuffled_assembly_is_adopted_or_left_alone() {
    let mut adopted_count = 0;
    for seed in 0..300 {
        let source = random::program(seed, 3, 4);
        let assembly = acse::assembly(&source, acse::Registers::PerVariable).unwrap();
        let (data, code) = assembly.split_once(".text\n").unwrap();
        let mut lines: Vec<_> = code.lines().collect();
        lines.extend(["BT -900", "BEQ 900", "JSR R1 _v0", "/* line 1 */"]);
        Rng::with_seed(seed).shuffle(&mut lines);
        let shuffled = format!("{data}.text\n{}", lines.join("\n"));

        let debug = adopted(&shuffled, &source).debug;
        if debug.source.is_some() {
            adopted_count += 1;
        }
        // The first variable is the array, whose one home covers every address.
        for scalar in debug.variables.iter().skip(1) {
            for home in &scalar.homes {
                assert!(home.addresses.end as usize <= lines.len(), "seed {seed}");
            }
        }
    }
    assert!(adopted_count > 200, "{adopted_count}");
}
