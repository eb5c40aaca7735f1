//! What the debugger says about the next instruction.

use super::{assemble, bare, random_code, start, word_at};
use crate::machine::testing::assert_picture;
use crate::machine::{BitField, Effects, Explanation, Machine, Setup};
use crate::machines::lion::data_path as path;
use crate::machines::lion::isa::{INSTRUCTION_WORDS, Word};
use fastrand::Rng;

/// Explains the last instruction of `text`, once those before it have run.
fn explain(text: &str) -> Explanation {
    let program = assemble(text);
    let last_instruction = program.image.code().len() - usize::from(INSTRUCTION_WORDS);
    let mut runner = start(&program, &Setup::default());
    while (runner.machine.pc() as usize) < last_instruction {
        runner.step(&mut Effects::default()).unwrap();
    }
    runner.machine.explain(None, &program.debug.labels)
}

#[test]
fn a_sentence_has_the_live_values() {
    let cases = [
        (
            "li $t1, 5; li $t2, 7; add $t0, $t1, $t2",
            "$t0 ← $t1 + $t2 = 5 + 7 = 12",
        ),
        ("li $t0, 9", "$t0 ← $zero + 9 = 0 + 9 = 9"),
        ("addi $sp, $sp, -1", "$sp ← $sp − 1 = 0x0000 − 1 = 0xFFFF"),
        ("slti $t0, $t0, 3", "$t0 ← ($t0 < 3) = (0 < 3) = 1"),
        (
            "li $t1, 12; andi $t0, $t1, 10",
            "$t0 ← $t1 AND 0x000A = 0x000C AND 0x000A = 0x0008",
        ),
        (
            "nop",
            "Nothing changes: the result goes to $zero, which stays 0",
        ),
        (
            "lw $t0, 0x8812($zero)",
            "$t0 ← [$zero + 0x8812] = [0x8812] = 0 (frame counter)",
        ),
        (
            "li $t0, 67; sw $t0, 0x8000($t0)",
            "[$t0 + 0x8000] = [0x8043] ← $t0 = 67 (pixel 3, 1)",
        ),
        (
            "li $t0, 65; sw $t0, 0x8813($0)",
            "[$zero + 0x8813] = [0x8813] ← $t0 = 65, which prints 'A'",
        ),
        (
            ".top; li $t0, 1; bne $t0, $0, [.top]",
            "If $t0 ≠ $zero, PC ← 0 (.top): 1 ≠ 0 is true, so it branches",
        ),
        (
            ".top; call [.top]",
            "$ra ← 2, the return address; PC ← 0 (.top)",
        ),
        ("word 1, 0x2000", "This cannot run: division by zero"),
    ];
    for (text, sentence) in cases {
        assert_eq!(explain(text).sentence, sentence);
    }
}

#[test]
fn the_cir_fills_a_word_at_a_time() {
    let mut held = Vec::new();
    for phase in explain("sub $3, $1, $2").phases {
        for note in phase.activity.notes {
            if note.slot == path::INSTRUCTION {
                held.push(note.text);
            }
        }
    }
    assert_eq!(held, ["---- 6C00", "0088 6C00"]);
}

#[test]
fn the_fields_are_the_bits_and_the_phases_are_the_cycles() {
    for seed in 0..100 {
        let program = bare(random_code(&mut Rng::with_seed(seed)));
        let mut runner = start(&program, &Setup::default());
        for _ in 0..40 {
            let explanation = runner.machine.explain(None, &program.debug.labels);
            assert_fields_spell_next_instruction(&explanation.fields, &*runner.machine);

            let cycles_before = runner.machine.counters().cycles;
            let outcome = runner.step(&mut Effects::default());
            if outcome.is_err() {
                break;
            }
            let cycles = runner.machine.counters().cycles - cycles_before;
            assert_eq!(explanation.phases.len() as u64, cycles);
        }
    }
}

fn assert_fields_spell_next_instruction(fields: &[BitField], machine: &dyn Machine) {
    let mut width = 0;
    let mut bits = 0;
    for field in fields {
        width += field.width;
        bits = (bits << field.width) | field.value;
    }
    let pc = machine.pc() as Word;
    let low = word_at(machine, pc);
    let high = word_at(machine, pc.wrapping_add(1));
    assert_eq!(width, 32);
    assert_eq!(bits, (high << 16) | low);
}

#[test]
fn the_data_path_carries_the_operands_and_the_result() {
    assert_picture(
        &explain("li $t1, 5; li $t2, 7; sub $t0, $t1, $t2"),
        &[
            (path::FIRST, "5"),
            (path::SECOND, "7"),
            (path::RESULT, "-2"),
        ],
        &["$t1 = 5", "$t2 = 7", "$t0 ← -2"],
    );
    assert_picture(
        &explain("li $t0, 67; sw $t0, 0x8000($t0)"),
        &[
            (path::FIRST, "67"),
            (path::IMMEDIATE, "0x8000"),
            (path::COMPUTED_ADDRESS, "0x8043"),
            (path::STORED, "67"),
        ],
        &["[0x8043]", "← 67", "pixel 3, 1"],
    );
    assert_picture(
        &explain("li $t0, 9; sw $t0, 100($0); lw $t1, 91($t0)"),
        &[
            (path::FIRST, "9"),
            (path::IMMEDIATE, "91"),
            (path::COMPUTED_ADDRESS, "0x0064"),
            (path::LOADED, "9"),
        ],
        &["[0x0064]", "= 9", "$t1 ← 9"],
    );
}

#[test]
fn the_data_path_shows_where_the_pc_goes() {
    let (first, second) = ((path::FIRST, "1"), (path::SECOND, "0"));
    assert_picture(
        &explain(".top; li $t0, 1; bne $t0, $0, [.top]"),
        &[first, second, (path::VERDICT, "true"), (path::TARGET, "-4")],
        &["4 − 4", "← 0"],
    );
    assert_picture(
        &explain(".top; li $t0, 1; beq $t0, $0, [.top]"),
        &[first, second, (path::VERDICT, "false")],
        &["← 4"],
    );
    assert_picture(
        &explain(".top; call [.top]"),
        &[(path::TARGET, "0"), (path::RETURN_ADDRESS, "2")],
        &["$ra ← 2", "← 0"],
    );
}
