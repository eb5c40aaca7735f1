//! Tests of the machine as a whole, and helpers for those of its parts.

use super::isa::Instruction;
use super::*;
use crate::machine::testing::{assert_fast_path_matches_stepping, build, run};
use crate::machine::{Bits, DebugInfo, Image, Program, Setup, Stop};
use crate::machines::Example;
use crate::open::{Origin, open_program};

pub fn assembled(text: &str) -> Program {
    build(&MODEL, &asm::ASSEMBLY, text)
}

pub fn program_of(code: Vec<Bits>) -> Program {
    let image = Image::of_code(code);
    Program {
        model: &MODEL,
        name: "test".to_owned(),
        image,
        debug: DebugInfo::default(),
    }
}

#[test]
fn any_image_disassembles_to_itself() {
    for seed in 0..400 {
        let mut random = fastrand::Rng::with_seed(seed);
        let word = |_| match random.u8(..40) {
            0 => random.u32(..),
            1..5 => 0,
            5..25 => Instruction::decode(random.u32(..) & 0xFFF0_001C).encode(),
            _ => Instruction::decode(random.u32(..) & !3).encode(),
        };
        let program = program_of((0..=seed % 50).map(word).collect());
        let text = program.disassemble();
        assert_eq!(assembled(&text).image, program.image, "{text}");
    }
}

#[test]
fn disassembly_names_targets_and_keeps_data_apart() {
    let text =
        "JSR R31 f HALT f: LOAD R1 x BNE f l: BEQ l RET R31 NOP RET R31 .data x: .word -7 .space 3";
    let listed = program_of(assembled(text).image.code().to_vec()).disassemble();
    let expected = ".data data_8: .word -7 .space 3 .text JSR R31 sub_2 HALT sub_2: LOAD R1 data_8 BNE sub_2 \
        loc_4: BEQ loc_4 RET R31 0 NOP RET R31 0";
    assert_eq!(
        listed.split_whitespace().collect::<Vec<_>>().join(" "),
        expected
    );
}

fn example(name: &str) -> Program {
    let example = Example::at(&format!("mace/{name}")).unwrap();
    let opened = open_program(Origin::Example(example), None).unwrap();
    assert!(
        opened
            .source
            .is_none_or(|source| source.report.diagnostics().is_empty()),
        "{name}"
    );
    opened.program
}

fn examples() -> impl Iterator<Item = &'static str> {
    Example::ALL
        .iter()
        .filter_map(|example| example.path.strip_prefix("mace/"))
}

const INPUT: &str = "1071 462 5 -3 9";

#[test]
fn every_example_prints_what_it_should() {
    let outputs = [
        ("average", "68"),
        ("bubble", "-3 5 9 462 1071"),
        ("carry", "4 4"),
        ("countdown", "5 4 3 2 1"),
        ("factorial", "720"),
        ("gcd", "21"),
        ("largest", "93"),
        ("primes", "2 3 5 7 11 13 17 19 23 29 31 37 41 43 47"),
        ("rewrite", "10 20 30 40"),
        ("spill", "1 37 703 9139"),
    ];
    for name in examples() {
        let (_, expected) = outputs
            .iter()
            .find(|(stem, _)| name.split('.').next() == Some(stem))
            .expect(name);
        let program = example(name);
        let outcome = run(&program, INPUT);
        assert_eq!(outcome.stop, Stop::Halted, "{name}");
        assert_eq!(
            outcome
                .output
                .replace("int value? >", "")
                .replace('\n', " ")
                .trim_end(),
            *expected,
            "{name}"
        );
        assert_eq!(
            assembled(&program.disassemble()).image,
            program.image,
            "{name}"
        );
        (0..5).for_each(|seed| {
            assert_fast_path_matches_stepping(&program, &Setup::default(), INPUT, 4000, seed)
        });
    }
}

#[test]
fn the_built_examples_are_fresh() {
    for (source, built) in [
        ("gcd.src", "gcd.o"),
        ("average.src", "average.o"),
        ("factorial.asm", "factorial.o"),
    ] {
        assert_eq!(
            example(built).image,
            example(source).image,
            "run `cyclescope build roms/mace/{source}`"
        );
    }
}

#[test]
fn the_spill_example_spills() {
    assert!(
        example("spill.src")
            .debug
            .assembly
            .unwrap()
            .text
            .contains("STORE")
    );
}

#[test]
fn the_starters_run() {
    let outputs = MODEL
        .languages
        .iter()
        .map(|language| run(&build(&MODEL, language, language.starter), "").output);
    assert_eq!(outputs.collect::<Vec<_>>(), ["42\n", "1\n4\n9\n16\n25\n"]);
}
