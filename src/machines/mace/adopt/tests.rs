//! Tests of adopting a source, for assembly written here and for that of the model of ACSE.

use crate::lance::testing::{check_debug_info, evaluate, random};
use crate::machine::testing::{self, judged, stops};
use crate::machine::{Absence, Address, Location, Misfit, Program, Type};
use crate::machines::mace::lang::tests::{SHIFTS, acse};
use crate::machines::mace::tests::assembled;
use fastrand::Rng;

fn adopted(assembly: &str, source: &str) -> Program {
    testing::adopted(assembled(assembly), source, &[])
}

fn is_spill_slot(program: &Program, word: Address) -> bool {
    program.debug.labels.name_at(word).unwrap().starts_with('L')
}

/// Where `name` is at each address: `m` for its memory, `s` for a spill slot, a register's number,
/// `=` for a constant, or `-` for nowhere.
fn places(program: &Program, name: &str) -> String {
    let mut variables = program.debug.variables.iter();
    let homes = &variables.find(|found| found.name == name).unwrap().homes;
    let instructions = program.debug.assembly.as_ref().unwrap().ranges();

    let mut places = Vec::new();
    for address in 0..instructions.len() as Address {
        let home = homes.iter().find(|home| home.addresses.contains(&address));
        let place = match home.map(|home| home.location) {
            Some(Location::Register(id)) => id.to_string(),
            Some(Location::Constant(_)) => "=".to_owned(),
            Some(Location::Memory(word)) if is_spill_slot(program, word) => "s".to_owned(),
            Some(_) => "m".to_owned(),
            None => "-".to_owned(),
        };
        places.push(place);
    }
    places.join(" ")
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
        ("int x;\nx = 1; write(x);\nx = 2;\n", "m - - 1 m"),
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
    assert_eq!(places(&program, "i"), "m 1 m m m m 1 1 m m");
    assert_eq!(stops(&program), [(0, 2), (2, 3), (5, 4)]);

    let array = &program.debug.variables[1];
    let three_numbers = Type::Array {
        element: 0,
        length: 3,
    };
    assert_eq!(program.debug.types[array.type_id], three_numbers);
}

#[test]
fn a_spilled_variable_is_in_its_slot_while_its_own_memory_is_stale() {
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
    assert_eq!(places(&program, "x"), "m m m 29 s s s s s m");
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
fn the_mark_of_the_last_halt_shows_that_lines_were_added() {
    let program = assembled(
        ".data _x: .word 0 .text
        READ R1 0 /* line 2 */
        STORE R1 _x
        HALT /* line 3 */",
    );
    assert_eq!(judged(&program, "int x;\nread(x);\n"), Ok(()));
    let misfit = Misfit::OtherEnd {
        marked: 3,
        actual: 4,
    };
    assert_eq!(judged(&program, "int x;\nread(x);\nshow x;\n"), Err(misfit));
}

const SOURCE_OF_1_2_4: &str = "int x, y;\nx = 70000;\ny = x + 1;\nwrite(y);\n";

/// `x` is in R1 until that is used again, and `y` is spilled.
const ASSEMBLY_OF_1_2_4: &str = ".data L0: .word 0 .text
    ADDI R1 R0 #0 /* line 1 */
    ADDI R29 R0 #0
    STORE R29 L0
    ADDI R1 R0 #1 /* line 2 */
    SHLI R1 R1 #16
    ADDI R1 R1 #4464
    ADDI R1 R1 #1 /* line 3 */
    ADD R29 R0 R1
    STORE R29 L0
    LOAD R30 L0 /* line 4 */
    WRITE R30 0
    HALT /* line 5 */";

const FRONT_END_LOG: &str = "\
[x]
   location = R1
[y]
   location = R2
 INSTRUCTIONS
    ADDI R1 R0 #0 /* line 1 */
    ADDI R2 R0 #0
    ADDI R1 R0 #70000 /* line 2 */
    ADDI R3 R1 #1 /* line 3 */
    ADD R2 R0 R3
    WRITE R2 0 /* line 4 */
    HALT /* line 5 */";

const ALLOCATION_LOG: &str = "\
VAR T1 will be assigned to register R1
VAR T2 will be spilled
VAR T3 will be assigned to register R1";

fn adopted_with_logs(logs: &[&str]) -> Program {
    testing::adopted(assembled(ASSEMBLY_OF_1_2_4), SOURCE_OF_1_2_4, logs)
}

#[test]
fn the_logs_lead_to_registers_through_split_constants_and_spills() {
    let program = adopted_with_logs(&[FRONT_END_LOG, ALLOCATION_LOG]);
    assert_eq!(places(&program, "x"), "= 1 1 1 - - 1 - - - - -");
    assert_eq!(places(&program, "y"), "= = 29 s s s s s 29 s s s");
}

#[test]
fn a_needed_register_that_is_overwritten_changes_its_variable() {
    let assembly = ".text
        READ R1 0 /* line 2 */
        ADDI R1 R0 #5 /* line 3 */
        WRITE R1 0 /* line 4 */
        HALT /* line 5 */";
    let front_end = "[x]\n location = R1\n INSTRUCTIONS
        READ R1 0\n ADDI R2 R0 #5\n WRITE R1 0\n HALT";
    let source = "int x;\nread(x);\nnothing(5);\nwrite(x);\n";
    let program = testing::adopted(assembled(assembly), source, &[front_end, ALLOCATION_LOG]);
    assert_eq!(places(&program, "x"), "- 1 1 1");
}

#[test]
fn without_its_own_logs_a_variable_has_a_reason_and_no_home() {
    let longer_log = format!("{FRONT_END_LOG}\n    NOP");
    let cases: [(&[&str], Absence); 2] = [
        (&[], Absence::LogsMissing),
        (&[&longer_log, ALLOCATION_LOG], Absence::LogsOfOtherBuild),
    ];
    for (logs, absence) in cases {
        let debug = adopted_with_logs(logs).debug;
        assert_eq!(debug.variables[0].name, "x");
        assert_eq!(debug.variables[0].homes, []);
        assert_eq!(debug.absence_of(0), absence);
    }
}

#[test]
fn shuffled_assembly_gets_no_home_outside_its_code() {
    for seed in 0..300 {
        let source = random::program(seed, 3, 4);
        let assembly = acse::assembly(&source, acse::Registers::PerVariable).unwrap();
        let (data, code) = assembly.split_once(".text\n").unwrap();
        let mut lines: Vec<_> = code.lines().collect();
        lines.extend(["BT -900", "BEQ 900", "JSR R1 _v0", "/* line 1 */"]);
        Rng::with_seed(seed).shuffle(&mut lines);
        let shuffled = format!("{data}.text\n{}", lines.join("\n"));

        let debug = adopted(&shuffled, &source).debug;
        assert!(debug.variables.len() > 1, "seed {seed}");
        // The first variable is the array, whose one home covers every address.
        for scalar in debug.variables.iter().skip(1) {
            for home in &scalar.homes {
                assert!(home.addresses.end as usize <= lines.len(), "seed {seed}");
            }
        }
    }
}
