use super::{assembled, output_of};
use crate::machine::testing::run;
use crate::machine::{Console, Effects, Limit, Machine, Setup, Space, Stop};
use crate::machines::nobeard::cpu::{FP, TOP};

fn printed(code: &str, input: &str) -> String {
    output_of(&assembled(&format!("{code} halt")), input)
}

fn after(code: &str, steps: u64) -> Box<dyn Machine> {
    let mut machine = assembled(code).boot(&Setup::default());
    assert_eq!(
        machine.run(Limit::steps(steps), &mut Console::default()),
        Stop::Limit
    );
    machine
}

#[test]
fn instructions_leave_the_right_value() {
    const SMALLEST: &str = "lit 32768 lit 32768 mul lit 2 mul";
    for (code, value) in [
        ("lit 7 neg lit 2 div", -3),
        ("lit 7 neg lit 2 mod", -1),
        (&format!("{SMALLEST} lit 1 neg div"), i32::MIN),
        (&format!("{SMALLEST} lit 1 sub"), i32::MAX),
        ("lit 5 not", 0),
        ("'abcde' la 0 32", 40),
        ("inc 4 la 0 0 lit 100 sto la 1 5", 105),
        ("inc 4 la 0 32 lit 456 stc lc 0 32", 200),
        ("'abcd' inc 4 lvi 0 32", 0x6463_6261),
        ("'abcd' inc 4 la 0 32 lit 2 sto lci 0 32", 99),
        ("'abcd' inc 4 lit 1 lit 0 lit 3 assn lvi 0 32", 0x6362_6161),
        ("lit 9 lit 2 tjmp .on neg .on", -9),
        ("lit 9 lit 0 fjmp .on neg .on break", 9),
    ] {
        assert_eq!(
            printed(&format!("{code} lit 0 out 0"), ""),
            value.to_string(),
            "{code}"
        );
    }
}

#[test]
fn relations_compare_signed_numbers() {
    let row = |relation| {
        ["1 neg", "2", "3"]
            .map(|x| printed(&format!("lit {x} lit 2 rel {relation} lit 0 out 0"), ""))
    };
    assert_eq!(
        [0, 1, 2, 3, 4, 5].map(|relation| row(relation).concat()),
        ["100", "110", "010", "101", "011", "001"]
    );
}

#[test]
fn output_is_padded_and_never_cut() {
    assert_eq!(
        printed(
            "lit 10 neg lit 5 out 0 lit 123 lit 1 out 0 lit 65 lit 2 out 1 out 3",
            ""
        ),
        "  -10123A \n"
    );
    assert_eq!(
        printed(
            "'Grüße' lit 0 lit 7 lit 6 out 2 lit 0 lit 2 lit 1 neg out 2",
            ""
        ),
        "Grüße Gr"
    );
}

#[test]
fn input_reports_whether_it_worked() {
    let integer = "la 0 32 la 0 36 in 0 lv 0 32 lit 3 out 0 lv 0 36 lit 2 out 0 ";
    assert_eq!(
        printed(&format!("inc 8 {}", integer.repeat(4)), "-5 x 7"),
        " -5 1 -5 0  7 1  7 0"
    );
    let character = "la 0 32 in 1 lit 0 out 0 lc 0 32 lit 0 out 1 ";
    assert_eq!(
        printed(&format!("inc 4 {}", character.repeat(2)), "q"),
        "1q0q"
    );
    let line = "lit 3 la 0 32 in 2 la 0 32 lit 3 lit 0 out 2 ";
    assert_eq!(
        printed(&format!("inc 4 {}", line.repeat(3)), "abcdef\nx\r\n"),
        "abcx     "
    );
}

#[test]
fn faults_name_their_cause() {
    for (code, cause) in [
        ("nop", "a `halt` is missing"),
        ("jmp 900", "only 3 bytes"),
        ("lit 65280 jmp 1", "0xFF is an unknown opcode"),
        ("lit 1 lit 0 mod", "division by zero"),
        ("lit 1 lit 1 rel 6", "`rel 6` has an unknown operand"),
        ("lit 4 neg lit 0 sto", "address -4 is out of range"),
        ("lit 65533 lit 0 sto", "4 bytes from the data address 65533"),
        (
            ".again lit 1 jmp .again",
            "the stack has left the data memory",
        ),
        (
            "lit 1 lit 50000 lit 40000 mul out 0",
            "the width 2000000000 is too large",
        ),
    ] {
        let Stop::Fault(fault) = run(&assembled(code), "").stop else {
            panic!("{code} did not fault")
        };
        assert!(fault.to_string().contains(cause), "{code}: {fault}");
    }
}

#[test]
fn an_instruction_that_waits_or_faults_changes_nothing() {
    let mut machine = after("la 0 100 lit 1 neg in 0", 3);
    let mut console = Console::with_input(b"7");
    assert!(matches!(
        machine.step(&mut console, &mut Effects::default()),
        Err(Stop::Fault(_))
    ));
    assert_eq!(
        (
            machine.register(TOP),
            machine.peek(Space::Data, 100),
            console.unread()
        ),
        (36, Some(0), &b"7"[..])
    );

    let mut machine = after("la 0 100 la 0 104 in 0", 2);
    assert_eq!(
        machine.run(Limit::steps(9), &mut Console::default()),
        Stop::NeedsInput
    );
    assert_eq!((machine.register(TOP), machine.pc()), (36, 8));
}

#[test]
fn popping_a_variable_is_reported() {
    for (code, too_many) in [("inc 8 lit 1 neg", false), ("inc 8 lit 1 add", true)] {
        let mut effects = Effects::default();
        assert_eq!(
            after(code, 2).step(&mut Console::default(), &mut effects),
            Ok(())
        );
        assert_eq!(effects.popped_empty_stack, too_many);
    }
}

#[test]
fn the_stack_view_names_the_parts_of_the_frame() {
    let stack = after("'abcde' inc 9 lit 1 halt", 2).stack().unwrap();
    assert_eq!(stack.pointers, [(FP, 8), (TOP, 49)]);
    let notes = [
        (8..12, "static link"),
        (12..40, "housekeeping"),
        (40..49, "variables"),
        (49..53, "operands"),
    ];
    assert_eq!(stack.notes, notes);
}

#[test]
fn a_guard_stops_before_the_write() {
    let mut machine = after("inc 8 .again la 0 32 lv 0 32 lit 1 add sto jmp .again", 601);
    assert!(machine.guard_memory(&[35..36, 20..24]));
    assert_eq!(
        machine.run(Limit::steps(9999), &mut Console::default()),
        Stop::Trap
    );
    assert_eq!(
        (machine.counters().steps, machine.peek(Space::Data, 32)),
        (605, Some(100))
    );
}

#[test]
fn edited_code_runs_until_a_snapshot_takes_the_edit_back() {
    let mut machine = after("inc 4 .again la 0 32 lv 0 32 lit 1 add sto jmp .again", 61);
    let before = machine.snapshot();
    machine.poke(Space::Code, 14, 0x0D);
    for count in [5, 15] {
        machine.run(Limit::steps(91), &mut Console::default());
        assert_eq!(machine.peek(Space::Data, 32), Some(count));
        machine.restore(&before);
    }
}

#[test]
fn explanations_have_the_live_values() {
    let program = assembled(
        "'Hi' la 0 40 lit 5 lit 7 add sto lv 0 40 fjmp .end lit 0 lit 2 lit 3 out 2 .end halt",
    );
    let mut machine = program.boot(&Setup::default());
    let mut sentences = Vec::new();
    while !machine.is_halted() {
        let (before, mut effects) = (machine.snapshot(), Effects::default());
        let _ = machine.step(&mut Console::default(), &mut effects);
        let after = machine.snapshot();
        machine.restore(&before);
        sentences.push(
            machine
                .explain(Some(&effects), &program.debug.labels)
                .sentence,
        );
        machine.restore(&after);
    }
    assert_eq!(
        [0, 3, 4, 5, 6, 10].map(|step| &sentences[step]),
        [
            "Push the address fp + 40 = 4 + 40 = 44",
            "Pop 7 and 5, then push 5 + 7 = 12",
            "Pop 12 and the address 44: the word [44] ← 12",
            "Push the word [fp + 40] = [44] = 12",
            "Pop 12: it is not 0, so do not jump to .end (30)",
            "Print the 2 bytes from address 0, \"Hi\", in a width of 3",
        ]
    );
}
