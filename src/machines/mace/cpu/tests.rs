use super::cache::{DEST, SECOND};
use super::fast::Routine;
use super::*;
use crate::machine::testing::{assert_fast_path_matches_stepping, run};
use crate::machine::{Place, Program, StackFrame};
use crate::machines::mace::isa::{Condition, Kind, Modifiers, Operand, Operation, TABLE, Unary};
use crate::machines::mace::tests::{assembled, program_of};

const MIN: i32 = i32::MIN;
const MAX: i32 = i32::MAX;

fn letters(flags: Flags) -> String {
    "CVZN"
        .chars()
        .enumerate()
        .filter(|(bit, _)| flags.psw() >> bit & 1 != 0)
        .map(|(_, letter)| letter)
        .collect()
}

#[test]
fn arithmetic_sets_the_flags() {
    use Operation::*;
    let cases = [
        (Add, -1, 1, 0, "CZ"),
        (Add, MAX, 1, MIN, "VN"),
        (Subtract, 1, 2, -1, "CN"),
        (Subtract, MIN, 1, MAX, "V"),
        (Negate, 9, MIN, MIN, "CVN"),
        (Multiply, 65536, 65536, 0, "VZ"),
        (Divide, -7, 2, -3, "N"),
        (Divide, MIN, -1, MIN, "VN"),
        (ShiftLeft, 3, -1, 3, ""),
        (ShiftLeft, 3, 31, MIN, "CN"),
        (ShiftLeft, 3, 32, 0, "CZ"),
        (ShiftLeft, -1, 33, 0, "Z"),
        (ShiftRight, -3, 0, -3, "N"),
        (ShiftRight, -3, 1, -2, "CN"),
        (ShiftRight, MIN, 99, -1, "CN"),
        (ShiftRight, MAX, 32, 0, "Z"),
        (RotateLeft, MIN, 33, 1, "C"),
        (RotateLeft, 1, 32, 1, ""),
        (RotateRight, 1, 1, MIN, "CN"),
        (RotateRight, 1, -1, 2, ""),
        (LogicalAnd, 1, 2, 1, ""),
        (LogicalXor, 1, 2, 0, "Z"),
        (LogicalNot, 0, 5, 1, ""),
        (Not, 0, 5, -1, "N"),
    ];
    for (operation, a, b, result, flags) in cases {
        let outcome = operation
            .apply(a, b)
            .map(|(result, flags)| (result, letters(flags)));
        assert_eq!(
            outcome,
            Some((result, flags.to_owned())),
            "{operation:?} {a} {b}"
        );
    }
}

#[test]
fn the_carry_and_unsigned_bits_change_the_result() {
    use Operation::*;
    let cases = [
        (Add, -1, 0, true, false, 0, "CZ"),
        (Subtract, 5, 5, true, false, -1, "CN"),
        (Negate, 0, 5, true, false, -6, "CN"),
        (Multiply, 2, 3, true, false, 7, ""),
        (Divide, 6, 3, true, false, 1, ""),
        (And, 6, 3, true, true, 2, ""),
        (Multiply, MAX, 2, false, true, -2, "N"),
        (Multiply, -1, 2, false, true, -2, "VN"),
        (Divide, -1, 5, false, true, 858_993_459, ""),
        (ShiftRight, -1, 0, false, true, -1, "N"),
        (ShiftRight, -1, 32, false, true, 0, "CZ"),
        (ShiftRight, -1, 33, false, true, 0, "Z"),
    ];
    for (operation, a, b, carry, unsigned, result, flags) in cases {
        let outcome = operation
            .apply_modified(a, b, carry, unsigned)
            .map(|(result, flags)| (result, letters(flags)));
        assert_eq!(
            outcome,
            Some((result, flags.to_owned())),
            "{operation:?} {a} {b}"
        );
    }
}

#[test]
fn conditions_compare_even_when_the_difference_overflows() {
    let values = [MIN, -1, 0, 1, MAX];
    for (a, b) in values.into_iter().flat_map(|a| values.map(|b| (a, b))) {
        let (_, flags) = Operation::Subtract.apply(a, b).unwrap();
        let tests = [
            Condition::Less,
            Condition::LessOrEqual,
            Condition::Greater,
            Condition::Equal,
            Condition::Higher,
        ];
        assert_eq!(
            tests.map(|it| it.holds(flags)),
            [a < b, a <= b, a > b, a == b, a as u32 > b as u32]
        );
    }
}

#[test]
fn xpsw_keeps_any_four_bits() {
    for value in 0..32 {
        let output = run(
            &assembled(&format!(
                "ADDI R1 R0 #{value} XPSW R1 XPSW R1 WRITE R1 HALT"
            )),
            "",
        )
        .output;
        assert_eq!(output, format!("{}\n", value & 15));
    }
}

#[test]
fn faults_name_their_cause_and_change_nothing() {
    let cases = [
        ("NOP DIV R1 R1 R0", "", "division by zero"),
        ("NOP LOAD R1 4096", "", "address 4096 is outside"),
        ("NOP JSR R31 0", "", "the stack pointer R31 is 0"),
        ("NOP SPCL R1 R1 R1", "", "reserved"),
        ("NOP", "", "needs a `HALT`"),
        ("BT -3", "", "jumped to address -3"),
        ("NOP READ R1", "", "the input has ended"),
        ("NOP READ R1", "1x", "`1x`"),
        ("NOP READ R1", "2147483648", "fits 32 bits"),
    ];
    for (text, input, cause) in cases {
        let outcome = run(&assembled(text), input);
        assert!(
            matches!(&outcome.stop, Stop::Fault(fault) if fault.to_string().contains(cause)),
            "{:?}",
            outcome.stop
        );
        let machine = outcome.machine;
        assert_eq!(
            (
                machine.counters().steps,
                machine.register(1),
                machine.register(31)
            ),
            (1, 0, 0),
            "{text}"
        );
    }
}

#[test]
fn read_prompts_once_and_waits() {
    let mut machine = assembled("READ R1 WRITE R1 HALT").boot(&Setup::default());
    let mut console = Console::default();
    assert_eq!(
        machine.run(Limit::steps(99), &mut console),
        Stop::NeedsInput
    );
    console.feed(b" -12\n");
    assert_eq!(machine.run(Limit::steps(99), &mut console), Stop::Halted);
    assert_eq!(console.take_output(), b"int value? >-12\n");
    assert_eq!((machine.pc(), machine.counters().steps), (2, 3));
}

#[test]
fn a_guard_stops_before_a_write_and_a_poke_changes_decoded_code() {
    let mut machine = assembled("l: ADDI R1 R1 #1 STORE R1 100 BT l").boot(&Setup::default());
    let console = &mut Console::default();
    assert_eq!(machine.run(Limit::steps(300), console), Stop::Limit);
    machine.poke(Space::Code, 0, assembled("ADDI R1 R1 #5").image.code()[0]);
    assert!(machine.guard_memory(&[7..9, 100..101, 5000..6000]));
    assert_eq!(machine.run(Limit::steps(600), console), Stop::Trap);
    assert_eq!(
        (
            machine.pc(),
            machine.register(1),
            machine.peek(Space::Data, 100)
        ),
        (1, 105, Some(100))
    );
    assert_eq!(machine.step(console, &mut Effects::default()), Ok(()));
    machine.guard_memory(&[]);
    assert_eq!(machine.run(Limit::steps(600), console), Stop::Limit);
}

#[test]
fn the_stack_has_a_frame_for_each_call() {
    let text = "ADDI R9 R0 #4096 SUBI R9 R9 #1 JSR R9 a HALT a: SUBI R9 R9 #2 JSR R9 b b: HALT";
    let machine = run(&assembled(text), "").machine;
    let stack = machine.stack().unwrap();
    let frames = [
        (4095..4096, None),
        (4092..4095, Some(4)),
        (4091..4092, Some(6)),
    ];
    assert_eq!(
        stack.frames,
        frames.map(|(addresses, routine)| StackFrame { addresses, routine })
    );
    assert_eq!(
        stack.notes,
        [
            (4094..4095, "return address"),
            (4091..4092, "return address")
        ]
    );
    assert_eq!(stack.pointers, [(9, 4091)]);
    assert_eq!(machine.regions()[1].addresses, 7..4096);
    assert_eq!(run(&assembled("HALT"), "").machine.stack(), None);
}

#[test]
fn a_return_with_no_call_is_reported() {
    let mut effects = Effects::default();
    assembled("RET R1")
        .boot(&Setup::default())
        .step(&mut Console::default(), &mut effects)
        .unwrap();
    assert!(effects.popped_empty_stack);
    assert_eq!(effects.reads[0].0, Place::cell(0));
}

/// Explains each instruction as it runs.
fn explanations(program: &Program, most: usize) -> Vec<Explanation> {
    let mut machine = program.boot(&Setup::default());
    let mut console = Console::with_input(b"8");
    let mut all = Vec::new();
    while all.len() < most {
        let (before, mut effects) = (machine.snapshot(), Effects::default());
        let result = machine.step(&mut console, &mut effects);
        let after = machine.snapshot();
        machine.restore(&before);
        let outcome = matches!(result, Ok(()) | Err(Stop::Halted)).then_some(&effects);
        all.push(machine.explain(outcome, &program.debug.labels));
        machine.restore(&after);
        if result.is_err() {
            break;
        }
    }
    all
}

#[test]
fn instructions_are_explained_with_live_values() {
    let text = ".data n: .word 7 .text ADDI R1 R0 #5 MOVA R2 n ADD R3 R1 (R2) SUBI R0 R3 #-1 BGT e NOP e: READ R4 HALT";
    let all = explanations(&assembled(text), 9);
    let sentences = [
        "R1 ← R0 + 5 = 0 + 5 = 5",
        "R2 ← the address of n = 8",
        "R3 ← R1 + [R2] = 5 + 7 = 12",
        "Only set the flags: R3 − (-1) = 12 − (-1) = 13",
        "Jump to e if greater (N = V and not Z): N=0 Z=0 V=0 C=1, so it is taken",
        "R4 ← a number from the input = 8",
        "Stop the machine",
    ];
    assert_eq!(
        all.iter()
            .map(|it| it.sentence.as_str())
            .collect::<Vec<_>>(),
        sentences
    );
    let details: Vec<_> = all[2].phases[2..]
        .iter()
        .map(|phase| phase.detail.as_str())
        .collect();
    assert_eq!(
        details,
        [
            "5 + 7 = 12",
            "R3 ← 12 (it was 0)",
            "PC ← 2 + 1 = 3",
            "The flags become N=0 Z=0 V=0 C=0"
        ]
    );
}

#[test]
fn any_word_is_explained_whole() {
    let mut random = fastrand::Rng::with_seed(1);
    for word in (0..3000).map(|_| random.u32(..)) {
        let explanation = explanations(&program_of(vec![word]), 1).remove(0);
        let joined = explanation.fields.iter().fold(0_u64, |bits, field| {
            bits << field.width | u64::from(field.value)
        });
        assert_eq!(
            (
                joined,
                explanation.fields.iter().map(|field| field.width).sum()
            ),
            (word.into(), 32_u8)
        );
        assert_eq!(explanation.phases.len(), 6);
        assert!(
            explanation
                .phases
                .iter()
                .flat_map(|phase| &phase.lit)
                .all(|(_, text)| text.chars().count() <= 16)
        );
    }
}

/// An instruction that is unlikely to fault, in a program of `length` words. R5 and R6 stay valid pointers.
fn tame_instruction(shape: u8, here: i32, length: i32, random: &mut fastrand::Rng) -> Instruction {
    let mut operand = |indirect| Operand {
        register: Register(random.u8(if indirect { 5..7 } else { 0..5 })),
        indirect,
    };
    let (dest, first, second) = (
        operand(shape & DEST != 0),
        operand(false).register,
        operand(shape & SECOND != 0),
    );
    match TABLE[usize::from(shape % 64)].kind {
        Kind::Ternary(operation) => {
            let modifiers = Modifiers {
                carry: random.u8(..20) == 0,
                unsigned: random.u8(..20) == 0,
            };
            Instruction::Ternary {
                operation,
                dest,
                first,
                second,
                modifiers,
            }
        }
        Kind::Binary(operation) => Instruction::Binary {
            operation,
            dest: dest.register,
            source: first,
            immediate: random.i32(-9..40),
        },
        Kind::Unary(operation @ (Unary::Call | Unary::Return)) => Instruction::Unary {
            operation,
            register: Register(31),
            address: random.i32(0..length),
        },
        Kind::Unary(operation) => Instruction::Unary {
            operation,
            register: first,
            address: random.i32(0..length * 6),
        },
        Kind::Jump(condition) => Instruction::Jump {
            condition,
            target: random.i32(0..length) - here,
        },
    }
}

#[test]
fn the_fast_path_matches_stepping_on_fused_and_self_modifying_code() {
    let sequences: Vec<_> = Routine::sequences().collect();
    for seed in 0..1500 {
        let mut random = fastrand::Rng::with_seed(seed);
        let mut shapes = sequences[seed as usize % sequences.len()].to_vec();
        for _ in 0..random.u8(1..8) {
            match random.u8(..5) {
                0 => shapes.push(random.u8(..64)),
                1 => shapes.push(random.u8(..15) | (random.u8(..4) * DEST)),
                _ => shapes.extend(sequences[random.usize(..sequences.len())]),
            }
        }
        let start = format!(
            "ADDI R31 R0 #4000 ADDI R5 R0 #200 ADDI R6 R0 #{} ADDI R1 R0 #3",
            random.u8(..100)
        );
        let mut words = assembled(&start).image.code().to_vec();
        let length = (words.len() + shapes.len()) as i32;
        for shape in shapes {
            words.push(tame_instruction(shape, words.len() as i32, length, &mut random).encode());
        }
        words.push(
            Instruction::Jump {
                condition: Condition::Always,
                target: 4 - length,
            }
            .encode(),
        );
        assert_fast_path_matches_stepping(
            &program_of(words),
            &Setup::default(),
            "1 2 -3 x",
            1200,
            seed,
        );
    }
}

#[test]
fn the_fast_path_matches_stepping_on_random_words() {
    for seed in 0..300 {
        let mut random = fastrand::Rng::with_seed(seed);
        let length = if seed % 10 == 0 {
            MEMORY_WORDS
        } else {
            random.usize(1..60)
        };
        let words = (0..length)
            .map(|_| random.u32(..) & if random.bool() { 0xFFF0_000F } else { !0 })
            .collect();
        assert_fast_path_matches_stepping(&program_of(words), &Setup::default(), "7", 20_000, seed);
    }
}

#[test]
fn a_full_memory_of_code_runs_off_its_end() {
    let outcome = run(&program_of(vec![0; MEMORY_WORDS]), "");
    assert!(matches!(outcome.stop, Stop::Fault(_)));
    assert_eq!(outcome.machine.counters().steps, 4096);
}
