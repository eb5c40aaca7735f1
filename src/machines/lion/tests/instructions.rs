//! What each instruction and device does, and how long it takes.

use super::*;
use crate::machine::{Counters, Effects, Fault, Limit, Stop};

fn output_of(text: &str) -> String {
    let outcome = testing::run(&assemble(text), "");
    assert_eq!(outcome.stop, Stop::Halted, "{text}");
    outcome.output
}

fn fault_of(text: &str) -> (String, Bits) {
    match testing::run(&assemble(text), "") {
        testing::Outcome {
            stop: Stop::Fault(Fault::Program(message)),
            machine,
            ..
        } => (message, machine.pc()),
        outcome => panic!("no fault but {:?}", outcome.stop),
    }
}

#[test]
fn the_alu_wraps_and_compares_signed() {
    let cases = [
        ("and $t0, $a0, $a1", 12, 10, 8),
        ("or $t0, $a0, $a1", 12, 10, 14),
        ("nor $t0, $a0, $a1", 12, 10, -15),
        ("xor $t0, $a0, $a1", 12, 10, 6),
        ("add $t0, $a0, $a1", 32767, 1, -32768),
        ("sub $t0, $a0, $a1", 3, 5, -2),
        ("slt $t0, $a0, $a1", -1, 0, 1),
        ("slt $t0, $a0, $a1", 4, 4, 0),
        ("sll $t0, $a0, $a1", 3, 15, -32768),
        ("sll $t0, $a0, $a1", 3, 16, 0),
        ("srl $t0, $a0, $a1", -1, 15, 1),
        ("slr $t0, $a0, $a1", -1, -1, 0),
        ("andi $t0, $a0, 0xFF00", -1, 0, -256),
        ("ori $t0, $a0, 0x8000", 1, 0, -32767),
        ("addi $t0, $a0, -3", 1, 0, -2),
        ("slti $t0, $a0, 0xFFFF", 0, 0, 0),
        ("add $zero, $a0, $a1; mov $t0, $zero", 1, 2, 0),
    ];
    for (code, left, right, result) in cases {
        let text = format!("li $a0, {left}; li $a1, {right}; {code}; sw $t0, 0x8814($zero); hlt");
        assert_eq!(output_of(&text), result.to_string(), "{text}");
    }
}

#[test]
fn jumps_are_quicker_than_the_rest() {
    let cases = [
        ("jmp 2", 2),
        ("jal $t0, 2", 3),
        ("beq $0, $0, 0", 4),
        ("bne $0, $0, 0", 4),
        ("li $1, 4; jr $1", 6),
    ];
    for (code, cycles) in cases {
        let machine = testing::run(&assemble(&format!("{code}; hlt")), "").machine;
        assert_eq!(machine.counters().cycles, cycles + 2, "{code}");
    }
}

#[test]
fn a_fault_says_why_and_stays_on_its_instruction() {
    assert_eq!(
        fault_of("nop; word 1, 0x2000"),
        ("division by zero".to_owned(), 2)
    );
    assert_eq!(
        fault_of("word 2, 0x2000").0,
        "illegal instruction 0x20000002: no operation has opcode 0010"
    );
    assert_eq!(
        fault_of("word 0x600, 0").0,
        "illegal instruction 0x00000600: no operation has func 0011"
    );
    let (message, pc) = fault_of("nop; nop");
    assert!(message.contains("`hlt`") && pc == 4);
}

#[test]
fn code_can_rewrite_itself_and_run_from_anywhere() {
    let rewrite = "li $t5, 3; .a; li $t0, 7; sw $t0, 0x8814($0); lw $t2, [.a]($0); addi $t2, $t2, 4; sw $t2, [.a]($0)";
    assert_eq!(
        output_of(&format!(
            "{rewrite}; addi $t5, $t5, -1; bne $t5, $0, [.a]; hlt"
        )),
        "789"
    );
    // The high word of this `hlt` is at address 0.
    assert_eq!(output_of("li $t0, 0x1000; sw $t0, 0($0); jmp 0xFFFF"), "");
}

#[test]
fn frames_follow_the_clock_and_drive_the_devices() {
    let program = assemble(
        "li $t0, 2; sw $t0, 0x8811($0); li $t0, 3; sw $t0, 0x8810($0); .wait; jmp [.wait]",
    );
    let mut runner = start(&program, &setup(Some(10_007), "0 3 down; 2 3 up; 2 f down"));
    assert_eq!(word_at(&*runner.machine, devices::KEYS + 3), 1);
    let seen = [1, 2, 3, 4].map(|frames| {
        while runner.machine.counters().frames < frames {
            runner.run(Limit {
                steps: u64::MAX,
                frames,
            });
        }
        let addresses = [
            devices::FRAME,
            devices::DELAY,
            devices::SOUND,
            devices::KEYS + 3,
            devices::KEYS + 15,
        ];
        let machine = &*runner.machine;
        (
            machine.counters().cycles,
            addresses.map(|address| word_at(machine, address)),
            machine.sounded_last_frame(),
        )
    });
    let expected = [
        (166, [1, 2, 1, 1, 0], true),
        (334, [2, 1, 0, 0, 1], true),
        (500, [3, 0, 0, 0, 1], false),
        (668, [4, 0, 0, 0, 1], false),
    ];
    assert_eq!(seen, expected);
}

#[test]
fn an_hour_of_waiting_is_counted_exactly() {
    let mut runner = start(
        &assemble(".wait; lw $t0, 0x8800($zero); beq $t0, $zero, [.wait]"),
        &Setup::default(),
    );
    assert_eq!(
        runner.run(Limit {
            steps: u64::MAX,
            frames: 216_000
        }),
        Stop::Limit
    );
    assert_eq!(
        runner.machine.counters(),
        Counters {
            steps: 36_000_000_000,
            cycles: 144_000_000_000,
            frames: 216_000
        }
    );
}

#[test]
fn popping_more_than_was_pushed_is_noticed() {
    let mut runner = start(&assemble("push $t0; pop $t0; pop $t0"), &Setup::default());
    let mut effects = Effects::default();
    let noticed = [(); 6].map(|()| {
        runner
            .step(&mut effects)
            .map(|()| effects.popped_empty_stack)
            .unwrap()
    });
    assert_eq!(noticed, [false, false, false, false, false, true]);
}

#[test]
fn the_stack_is_cut_into_frames() {
    let program = example("towers.lasm");
    let routine = program.debug.labels.named("move").unwrap().address;
    let mut runner = start(&program, &Setup::default());
    while runner.machine.calls().depth() < 3 {
        runner.step(&mut Effects::default()).unwrap();
    }
    let stack = runner.machine.stack().unwrap();
    let frames: Vec<_> = stack
        .frames
        .into_iter()
        .map(|frame| (frame.addresses, frame.routine))
        .collect();
    let called = [0xFFFA..0x10000, 0xFFF4..0xFFFA, 0xFFF4..0xFFF4]
        .map(|addresses| (addresses, Some(routine)));
    assert_eq!(
        (&frames[0], &frames[1..]),
        (&(0x10000..0x10000, None), &called[..])
    );
    assert_eq!(stack.pointers, [(isa::SP, 0xFFF4), (isa::BP, 0xFFF8)]);
    let notes: Vec<_> = stack
        .notes
        .into_iter()
        .map(|(addresses, note)| (addresses.start, note))
        .collect();
    let (link, base) = ("return address", "caller's $bp");
    assert_eq!(
        notes,
        [
            (0xFFFF, link),
            (0xFFF9, link),
            (0xFFF8, base),
            (0xFFFE, base)
        ]
    );
    assert!(
        example("greeting.lasm")
            .boot(&Setup::default())
            .stack()
            .is_none()
    );
}
