//! Running fast does what stepping does, even with guards and with code that changes.

use super::{after, assembled, built};
use crate::machine::fusion::{LONGEST_SEQUENCE, Sequence};
use crate::machine::testing::{assert_fast_path_matches_stepping, run};
use crate::machine::{Bits, Console, DebugInfo, Image, Limit, Program, Setup, Space, Stop};
use crate::machines::csc488::MODEL;
use crate::machines::csc488::cpu::fast::Fused;
use crate::machines::csc488::isa::{Opcode, Operand, bits};
use crate::machines::csc488::registers::MSP;
use fastrand::Rng;

fn jumps(opcode: &Opcode) -> bool {
    matches!(opcode, Opcode::Br | Opcode::Bf)
}

#[test]
fn only_the_last_instruction_of_a_sequence_jumps() {
    for sequence in Fused::ALL {
        let opcodes = sequence.opcodes();
        assert!(opcodes.len() <= LONGEST_SEQUENCE, "{opcodes:?}");
        let before_last = &opcodes[..opcodes.len() - 1];
        assert!(!before_last.iter().any(jumps), "{opcodes:?}");
    }
}

#[test]
fn the_fast_path_matches_stepping() {
    for seed in 0..400 {
        let program = assembled(&random_loop(&mut Rng::with_seed(seed)));
        assert_fast_path_matches_stepping(&program, &Setup::default(), "12 -3\n4 text", 1000, seed);
    }
}

/// A loop of the fused sequences and other instructions, on a stack full of addresses of itself.
fn random_loop(random: &mut Rng) -> String {
    let mut text = "PUSHMT|SETD 0|PUSH 150|PUSH 900|DUPN|again:".to_owned();
    for _ in 0..random.usize(1..5) {
        text += &random_run(random);
    }
    text + "|SETUPCALL back|JMP f|back: POP|JMP again|f: SAVECTX 1|RESTORECTX 1 0|BR"
}

/// One sequence, and sometimes a stray instruction after it. Each line starts with a `|`.
fn random_run(random: &mut Rng) -> String {
    let stray = *random.choice(Opcode::ALL).unwrap();
    let has_stray = random.u8(..3) == 0;
    let mut opcodes = random.choice(Fused::ALL).unwrap().opcodes().to_vec();
    if has_stray {
        opcodes.push(stray);
    }

    let mut text = String::new();
    for (index, opcode) in opcodes.iter().enumerate() {
        let is_before_jump = opcodes.get(index + 1).is_some_and(jumps);
        text += &format!("|{}", opcode.mnemonic());
        for &operand in opcode.operands() {
            if is_before_jump {
                text += " again";
            } else if operand == Operand::Level {
                text += " 0";
            } else {
                text += &format!(" {}", random.i16(-2..30));
            }
        }
    }
    text
}

#[test]
fn random_words_can_be_run_and_looked_at() {
    for seed in 0..300 {
        let program = Program {
            model: &MODEL,
            name: String::new(),
            image: random_image(&mut Rng::with_seed(seed)),
            debug: DebugInfo::default(),
        };
        assert_fast_path_matches_stepping(&program, &Setup::default(), "1 2", 200, seed);
        let rebuilt = built(&program.disassemble());
        assert_eq!(rebuilt.image.code().len(), program.image.code().len());
    }
}

/// Words that are mostly opcodes.
fn random_image(random: &mut Rng) -> Image {
    // `PUSH 7`, `PUSH 40` and `DUPN`, so that there is something to pop.
    let mut code = vec![4, 7, 4, 40, 10];
    for _ in 0..random.u8(..40) {
        let word = if random.u8(..9) == 0 {
            random.i16(..)
        } else {
            random.i16(1..29)
        };
        code.push(bits(word));
    }
    Image::of_code(code)
}

#[test]
fn the_last_word_of_the_program_can_be_rewritten() {
    // The closing `BR` runs 50 times, and then becomes a `HALT`.
    let count_down = "PUSH 51|again: PUSH 1|SUB|DUP|NOT|BFALSE on|PUSH last|PUSH 0|STORE";
    let program = assembled(&format!("{count_down}|on: PUSH again|last: BR"));
    let outcome = run(&program, "");
    assert_eq!(outcome.stop, Stop::Halted);
    assert_eq!(outcome.machine.counters().steps, 1 + 51 * 9 + 3);
}

#[test]
fn a_guard_stops_before_the_write() {
    let mut machine = after(&assembled("again: PUSH 7|JMP again"), 30);
    assert!(machine.guard_memory(&[100..101, 101..102]));
    let stop = machine.run(Limit::steps(9999), &mut Console::default());
    assert_eq!(stop, Stop::Trap);
    assert_eq!(machine.register(MSP), 100);
    // The word is still UNDEFINED.
    assert_eq!(machine.peek(Space::Data, 100), Some(0x8000));
}

#[test]
fn edited_code_runs_until_a_snapshot_takes_the_edit_back() {
    // The `ADD` is at address 4. The count is at address 9, and has reached 20.
    let mut machine = after(&assembled("PUSH 0|again: PUSH 1|ADD|JMP again|HALT"), 81);
    let before = machine.snapshot();

    machine.poke(Space::Code, 4, Opcode::Sub as Bits);
    machine.run(Limit::steps(121), &mut Console::default());
    assert_eq!(machine.peek(Space::Data, 9), Some(10));

    machine.restore(&before);
    machine.run(Limit::steps(121), &mut Console::default());
    assert_eq!(machine.peek(Space::Data, 9), Some(30));
}
