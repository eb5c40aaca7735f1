use super::assembled;
use crate::machine::fusion::{LONGEST_SEQUENCE, Sequence};
use crate::machine::testing::assert_fast_path_matches_stepping;
use crate::machine::{DebugInfo, Image, Program, Setup};
use crate::machines::nobeard::cpu::Fused;
use crate::machines::nobeard::isa::{Decoded, Opcode, Operand};
use crate::machines::nobeard::{MODEL, disasm, format};
use fastrand::Rng;

fn program(image: Image) -> Program {
    Program {
        model: &MODEL,
        name: String::new(),
        image,
        debug: DebugInfo::default(),
    }
}

/// A loop of the fused sequences and other instructions, with operands that are mostly harmless.
fn random_image(random: &mut Rng) -> Image {
    let mut opcodes: Vec<Opcode> = Vec::new();
    for _ in 0..random.usize(1..12) {
        opcodes.extend(random.choice(Fused::ALL).unwrap().1);
        opcodes.extend(random.choice(Opcode::ALL).filter(|_| random.u8(..4) == 0));
    }
    let mut code = Vec::new();
    let mut starts = vec![0];
    Decoded {
        opcode: Opcode::Inc,
        values: [2000, 0],
    }
    .write(&mut code);
    for opcode in opcodes {
        starts.push(code.len() as u16);
        let mut values = [0; 2];
        for (value, operand) in values.iter_mut().zip(opcode.operands()) {
            *value = match operand {
                _ if random.u8(..40) == 0 => random.u16(..),
                Operand::Displacement => u16::from(random.u8(..9) == 0),
                Operand::Target => starts[random.usize(1..starts.len())],
                _ => random.u16(..operand.choices().map_or(60, |choices| choices.len() as u16)),
            };
        }
        Decoded { opcode, values }.write(&mut code);
    }
    Decoded {
        opcode: Opcode::Jmp,
        values: [3, 0],
    }
    .write(&mut code);
    let strings: String = (0..random.u8(..9))
        .map(|_| random.choice(['a', 'ß', '"', '\'', '#', '\\']).unwrap())
        .collect();
    Image::of_code_and_data(code, strings.bytes().map(Into::into).collect())
}

#[test]
fn only_the_last_instruction_of_a_sequence_jumps() {
    for (_, opcodes) in Fused::ALL {
        assert!(opcodes.len() <= LONGEST_SEQUENCE);
        assert!(
            opcodes
                .iter()
                .rev()
                .skip(1)
                .all(|opcode| !opcode.operands().contains(&Operand::Target))
        );
    }
}

#[test]
fn the_fast_path_matches_stepping() {
    for seed in 0..150 {
        let program = program(random_image(&mut Rng::with_seed(seed)));
        assert_fast_path_matches_stepping(
            &program,
            &Setup::default(),
            "12 x -3\nsome text\n4",
            1500,
            seed,
        );
    }
}

#[test]
fn random_bytes_load_and_run_or_are_refused() {
    for seed in 0..150 {
        let mut random = Rng::with_seed(seed);
        let bytes: Vec<_> = (0..random.usize(1..60))
            .map(|_| random.u8(..0x22))
            .collect();
        let bare = Image::of_code(bytes.iter().map(|&byte| byte.into()).collect());
        let program = program(format::read(&bytes).unwrap_or(bare));
        assert_fast_path_matches_stepping(&program, &Setup::default(), "1 2", 200, seed);
        assert_eq!(
            assembled(&program.disassemble()).image.code().len(),
            program.image.code().len()
        );
    }
}

#[test]
fn a_disassembly_builds_back_to_the_same_image() {
    for seed in 0..500 {
        let program = program(random_image(&mut Rng::with_seed(seed)));
        assert_eq!(
            assembled(&program.disassemble()).image,
            program.image,
            "seed {seed}"
        );
    }
}
