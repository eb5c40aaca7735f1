//! What a disassembly shows, and that it builds back to the same words.

use super::{assembled, built};
use crate::machine::DebugInfo;
use crate::machines::csc488::asm::macros::{Operation, PUSHSTR};
use crate::machines::csc488::isa::Operand;
use fastrand::Rng;

#[test]
fn the_disassembly_shows_macros_labels_and_strings() {
    let program = assembled("SETUPCALL 9|PUSHSTR \"hi\"|JMP f|HALT|f: SAVECTX 1");
    let text = program.disassemble();
    let lines: Vec<&str> = text.lines().map(without_comment).collect();
    assert_eq!(
        lines.join("|"),
        "SECTION .code|SETUPCALL loc_9|PUSHSTR \"hi\"|JMP f|loc_9:|HALT|f:|SAVECTX 1"
    );
}

fn without_comment(line: &str) -> &str {
    line.split(';').next().unwrap().trim()
}

#[test]
fn a_disassembly_builds_back_to_the_same_image() {
    for seed in 0..1000 {
        let mut random = Rng::with_seed(seed);
        let text = random_source(&mut random);
        let mut program = built(&text);
        if random.bool() {
            program.debug = DebugInfo::default();
        }
        let rebuilt = built(&program.disassemble());
        assert_eq!(rebuilt.image, program.image, "{text}");
    }
}

/// How many statements a random source has. They have the labels `l0`, `l1` and so on.
const STATEMENTS: u8 = 12;

/// Has many strings, in sections that take turns, since the order of the pool is the hard part.
fn random_source(random: &mut Rng) -> String {
    let operations: Vec<Operation> = Operation::all().collect();
    let mut text = String::new();
    for number in 0..STATEMENTS {
        if number == 0 || random.u8(..4) == 0 {
            let section = random.choice(["a", "code", "b"]).unwrap();
            text += &format!("SECTION .{section}\n");
        }
        let mut operation = *random.choice(&operations).unwrap();
        if random.u8(..3) == 0 {
            operation = PUSHSTR;
        }
        text += &format!("l{number}: {}", operation.name());
        for &operand in operation.operands() {
            text += &format!(" {}", random_value(operand, random));
        }
        text += "\n";
    }
    text
}

fn random_value(operand: Operand, random: &mut Rng) -> String {
    if operand == Operand::Text {
        let string = random.choice(["", "a", "é;", "\t", "\"q\"", "bc"]).unwrap();
        format!("\"{string}\"")
    } else if random.bool() {
        format!("l{}", random.u8(..STATEMENTS))
    } else {
        random.i16(-3..50).to_string()
    }
}
