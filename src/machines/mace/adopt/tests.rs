use super::*;
use crate::machine::{Program, Type};
use crate::machines::mace::lang::tests::evaluator::{check_debug_info, evaluate};
use crate::machines::mace::lang::tests::{acse, compiled, random};
use crate::machines::mace::tests::assembled;

fn adopted(assembly: &str, source: &str) -> Program {
    let mut program = assembled(assembly);
    adopt_source(&program.image, &mut program.debug, source);
    program
}

/// Where `name` is at each address: `m` for memory, a register's number, or `-`.
fn places(program: &Program, name: &str) -> String {
    let homes = &program
        .debug
        .variables
        .iter()
        .find(|variable| variable.name == name)
        .unwrap()
        .homes;
    let place = |address| match homes
        .iter()
        .find(|home| home.addresses.contains(&address))
        .map(|home| home.location)
    {
        Some(Location::Register(id)) => id.to_string(),
        Some(_) => "m".to_owned(),
        None => "-".to_owned(),
    };
    (0..program.debug.assembly.as_ref().unwrap().ranges().len() as Address)
        .map(place)
        .collect::<Vec<_>>()
        .join(" ")
}

#[test]
fn every_variable_of_a_random_program_is_right_at_every_stop() {
    for seed in 0..200 {
        let (source, input) = (
            random::program(seed, 1 + seed as usize % 12, 8),
            random::input(),
        );
        let program = adopted(
            &acse::assembly(&source, acse::Registers::PerVariable).unwrap(),
            &source,
        );
        assert_eq!(
            check_debug_info(&program, &evaluate(&source, &input), &input),
            0,
            "seed {seed}"
        );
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
    assert_eq!(
        places(&adopted(assembly, "int x;\nwrite(1);\nx = 2;\n"), "x"),
        "m m m 1 m"
    );
    assert_eq!(
        places(
            &adopted(assembly, "int x;\nx = 1; write(x);\nx = 2;\n"),
            "x"
        ),
        "m - 1 1 m"
    );
    assert_eq!(
        places(&adopted(assembly, "int x;\nshow x := 1;\nx := 2;\n"), "x"),
        "m - - 1 m"
    );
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
    let listing = program.debug.source.as_ref().unwrap();
    assert_eq!(
        listing
            .stops()
            .map(|stop| (stop, listing.line_at(stop).unwrap()))
            .collect::<Vec<_>>(),
        [(0, 2), (2, 3), (5, 4)]
    );
    assert_eq!(
        program.debug.types[program.debug.variables[1].type_id],
        Type::Array {
            element: 0,
            length: 3
        }
    );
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
    let assembly = ".data _x: .word 0 .text\nREAD R1 0 /* line 2 */\nWRITE R1 0 /* line 3 */\nHALT";
    assert_eq!(
        places(&adopted(assembly, "int x;\nread(x);\nwrite(x);"), "x"),
        "- - -"
    );
}

#[test]
fn a_source_that_does_not_fit_is_left_alone() {
    let marked = ".data _x: .word 0 .text\nREAD R1 0 /* line 4 */\nSTORE R1 _x\nHALT";
    assert!(
        adopted(marked, "int x;\n\n\nread(x);")
            .debug
            .source
            .is_some()
    );
    let misfits = [
        (marked, "int x;"),
        (marked, "int y;\n\n\nread(y);"),
        (marked, "int x;\n\n\n\nread(x);"),
        ("NOP HALT", "return;"),
    ];
    for (assembly, source) in misfits {
        assert_eq!(
            adopted(assembly, source).debug,
            assembled(assembly).debug,
            "{source}"
        );
    }
}

#[test]
fn our_own_assembly_finds_its_source_too() {
    let original = compiled(lang::LANCE.starter);
    assert_eq!(
        adopted(
            &original.debug.assembly.as_ref().unwrap().text,
            lang::LANCE.starter
        )
        .debug,
        original.debug
    );
}

#[test]
fn shuffled_assembly_is_adopted_or_left_alone() {
    let mut adopted_count = 0;
    for seed in 0..300 {
        let mut random = fastrand::Rng::with_seed(seed);
        let source = random::program(seed, 3, 4);
        let assembly = acse::assembly(&source, acse::Registers::PerVariable).unwrap();
        let (data, code) = assembly.split_once(".text\n").unwrap();
        let mut lines: Vec<_> = code
            .lines()
            .chain(["BT -900", "BEQ 900", "JSR R1 _v0", "/* line 1 */"])
            .collect();
        random.shuffle(&mut lines);
        let debug = adopted(&format!("{data}.text\n{}", lines.join("\n")), &source).debug;
        adopted_count += usize::from(debug.source.is_some());
        let mut homes = debug
            .variables
            .iter()
            .skip(1)
            .flat_map(|variable| &variable.homes);
        assert!(
            homes.all(|home| home.addresses.end as usize <= lines.len()),
            "seed {seed}"
        );
    }
    assert!(adopted_count > 200);
}
