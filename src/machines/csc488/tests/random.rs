use super::assembled;
use crate::machine::fusion::{LONGEST_SEQUENCE, Sequence};
use crate::machine::testing::{assert_fast_path_matches_stepping, build};
use crate::machine::{DebugInfo, Image, Program, Setup};
use crate::machines::csc488::cpu::Fused;
use crate::machines::csc488::isa::{Opcode, Operand, bits};
use crate::machines::csc488::macros::Operation;
use crate::machines::csc488::{MODEL, asm, disasm};
use fastrand::Rng;

#[test]
fn only_the_last_instruction_of_a_sequence_jumps() {
    for (_, opcodes) in Fused::ALL {
        assert!(opcodes.len() <= LONGEST_SEQUENCE);
        assert!(
            opcodes
                .iter()
                .rev()
                .skip(1)
                .all(|opcode| !matches!(opcode, Opcode::Br | Opcode::Bf))
        );
    }
}

/// A loop of the fused sequences and other instructions, on a stack full of addresses of itself.
fn random_loop(random: &mut Rng) -> String {
    let mut text = "PUSHMT|SETD 0|PUSH 150|PUSH 900|DUPN|again:".to_owned();
    for _ in 0..random.usize(1..5) {
        let stray = random
            .choice(Opcode::all().collect::<Vec<_>>())
            .filter(|_| random.u8(..3) == 0);
        let opcodes: Vec<_> = random
            .choice(Fused::ALL)
            .unwrap()
            .1
            .iter()
            .copied()
            .chain(stray)
            .collect();
        for (index, opcode) in opcodes.iter().enumerate() {
            text += &format!("|{}", opcode.mnemonic());
            for operand in opcode.operands() {
                text += &match operand {
                    _ if matches!(opcodes.get(index + 1), Some(Opcode::Br | Opcode::Bf)) => {
                        " again".to_owned()
                    }
                    Operand::Level => " 0".to_owned(),
                    _ => format!(" {}", random.i16(-2..30)),
                };
            }
        }
    }
    text + "|SETUPCALL back|JMP f|back: POP|JMP again|f: SAVECTX 1|RESTORECTX 1 0|BR"
}

#[test]
fn the_fast_path_matches_stepping() {
    for seed in 0..400 {
        let program = assembled(&random_loop(&mut Rng::with_seed(seed)));
        assert_fast_path_matches_stepping(&program, &Setup::default(), "12 -3\n4 text", 1000, seed);
    }
}

#[test]
fn random_words_can_be_run_and_looked_at() {
    for seed in 0..300 {
        let mut random = Rng::with_seed(seed);
        let mut code = vec![4, 7, 4, 40, 10];
        code.extend((0..random.u8(..40)).map(|_| {
            bits(if random.u8(..9) == 0 {
                random.i16(..)
            } else {
                random.i16(1..29)
            })
        }));
        let image = Image::of_code(code);
        let program = Program {
            model: &MODEL,
            name: String::new(),
            image,
            debug: DebugInfo::default(),
        };
        assert_fast_path_matches_stepping(&program, &Setup::default(), "1 2", 200, seed);
        let rebuilt = build(&MODEL, &asm::LANGUAGE, &program.disassemble());
        assert_eq!(rebuilt.image.code().len(), program.image.code().len());
    }
}

#[test]
fn a_disassembly_builds_back_to_the_same_image() {
    let operations: Vec<_> = Operation::all().collect();
    for seed in 0..1000 {
        let (mut random, mut text) = (Rng::with_seed(seed), String::new());
        for line in 0..12 {
            if line == 0 || random.u8(..4) == 0 {
                text += &format!("SECTION .{}\n", random.choice(["a", "code", "b"]).unwrap());
            }
            let operation = random.choice(&operations).filter(|_| random.u8(..3) > 0);
            let operation = operation
                .copied()
                .unwrap_or(Operation::named("PUSHSTR").unwrap());
            text += &format!("l{line}: {}", operation.name());
            for operand in operation.operands() {
                text += &match operand {
                    Operand::Text => format!(
                        " \"{}\"",
                        random.choice(["", "a", "é;", "\t", "\"q\"", "bc"]).unwrap()
                    ),
                    _ if random.bool() => format!(" l{}", random.u8(..12)),
                    _ => format!(" {}", random.i16(-3..50)),
                };
            }
            text += "\n";
        }
        let mut program = build(&MODEL, &asm::LANGUAGE, &text);
        if random.bool() {
            program.debug = DebugInfo::default();
        }
        assert_eq!(
            build(&MODEL, &asm::LANGUAGE, &program.disassemble()).image,
            program.image,
            "{text}"
        );
    }
}
