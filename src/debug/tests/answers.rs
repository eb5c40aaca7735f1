//! What commands answer, and what they say when they cannot.

use super::{ECHO, FACTORIAL, assert_rows, open, refusal, run};
use crate::Debugger;
use crate::debug::Refusal;
use crate::debug::commands::{Answer, CommandError, Reply, execute};

#[test]
fn answers_and_errors_are_typed_until_they_are_shown() {
    let mut debugger = open("e.asm", ECHO);
    let session = debugger.session();
    let Ok(Reply::Answer(Answer::Added(breakpoint))) = execute(session, "break done") else {
        panic!("no breakpoint was added");
    };
    assert_eq!(Vec::from_iter(breakpoint.addresses()), [5]);

    let error = execute(session, "break 99").unwrap_err();
    assert!(matches!(
        error,
        CommandError::Refused(Refusal::NoCodeFrom(99))
    ));
}

#[test]
fn bad_commands_say_what_is_wrong() {
    let mut debugger = open("f.lion", FACTORIAL);
    let unclosed = format!("print {}1", "(".repeat(399));
    let cases = [
        ("contniue", "did you mean `continue`?"),
        ("re", "could be reverse-continue or"),
        ("print cals", "did you mean `calls`?"),
        ("print sp", "the register is `$sp`"),
        ("print 1 +", "expected a value, found nothing more"),
        ("print [70000]", "outside the memory"),
        ("print n", "`n` is not in scope here"),
        ("break 99", "no code on or after line 99"),
        ("break factoria", "did you mean `factorial`?"),
        ("break 3 if n = 1", "compare with `==`"),
        ("set $zero = 1", "always 0"),
        ("set calls = 70000", "does not fit in 16 bits"),
        ("watch 5", "`[5]`"),
        ("delete 4", "there is no breakpoint 4"),
        ("goto -1", "negative"),
        ("finish", "not in a call"),
        ("print", "this command needs an expression"),
        ("print/q 1", "`/q` is no format"),
        ("break 3 if", "needs a condition after `if`"),
        ("break 0x10", "an address is written `*0x10`"),
        ("break *65536", "address 65536 is outside the memory"),
        ("break *-1", "address -1 is outside the memory"),
        ("watch calls if cals", "did you mean `calls`?"),
        ("delete one", "`one` is not the number of a breakpoint"),
        ("set calls == 1", "write it as `set PLACE = EXPR`"),
        ("undisplay 0", "there is no display 0"),
        ("frame 1", "there is no frame 1"),
        ("down", "frame 0 is the innermost"),
        (
            "info everything",
            "expected `registers`, `breakpoints` or `locals`",
        ),
        ("warnings loud", "expected `pause` or `quiet`, found `loud`"),
        (
            "12 monkeys",
            "there is no command `12 monkeys`; `help` lists them",
        ),
        (unclosed.as_str(), "expected `)`"),
    ];
    for (command, expected) in cases {
        let message = refusal(&mut debugger, command);
        assert!(message.contains(expected), "{command}: {message}");
    }
}

/// At the `WRITE`, having read -5.
fn echoing() -> Debugger {
    let mut debugger = open("e.asm", ECHO);
    run(&mut debugger, "input -5 0; stepi 3");
    debugger
}

#[test]
fn a_pause_says_why_and_where_and_shows_the_watch_expressions() {
    let mut debugger = open("e.asm", ECHO);
    let waiting = [
        "The program is waiting for input.",
        "Give it a line with `input TEXT`, or end it with `eof`.",
        "[step 0, pc 0] e.asm:1: again: READ R1 0",
        "1: $r1 = 0",
        "2: 1 / $r1: division by zero",
    ];
    assert_rows(
        &mut debugger,
        "display $r1; display 1 / $r1; continue",
        &waiting,
    );
    let stepped = ["[step 1, pc 1] e.asm:2: BEQ done", "1: $r1 = 7"];
    assert_rows(&mut debugger, "undisplay 2; input 7; stepi", &stepped);
    assert_rows(&mut debugger, "undisplay; display", &[]);
}

#[test]
fn registers_are_listed_with_the_flags_that_are_set() {
    let reply = run(&mut echoing(), "info registers");
    let rows = Vec::from_iter(reply.lines());
    assert_eq!(
        rows[0],
        "    R0 0               R1 -5              R2 -5              R3 0"
    );
    assert_eq!(
        rows[8..],
        [
            "    PC 3              PSW 8 [N]",
            "3 instructions, 3 cycles"
        ]
    );
}

#[test]
fn breakpoints_are_listed_with_their_conditions_and_places() {
    let mut debugger = echoing();
    assert_rows(
        &mut debugger,
        "info breakpoints",
        &["No breakpoints or watchpoints."],
    );
    let added = ["Breakpoint 1: line 4 if $r2 > 9 (pc 3, on line 4)"];
    assert_rows(&mut debugger, "break e.asm:4 if $r2 > 9", &added);
    assert_rows(&mut debugger, "watch $r1", &["Watchpoint 2: watch $r1"]);
    let listed = [
        "1: line 4 (pc 3, on line 4)",
        "2: watch $r1, disabled",
        "3: address 3 (pc 3, on line 4)",
    ];
    assert_rows(
        &mut debugger,
        "break; disable; enable 1 3; condition 1; info w",
        &listed,
    );
}

#[test]
fn memory_source_and_code_are_listed_around_what_was_asked_for() {
    let mut debugger = echoing();
    assert_rows(
        &mut debugger,
        "x/x done - 1 2",
        &["    4: 0xC00FFFFC 0x98000000"],
    );
    assert_rows(
        &mut debugger,
        "set [4095] = 9; x 4094",
        &[" 4094:       0       9"],
    );
    let source = [
        "      3  ADD R2 R2 R1",
        "=>    4  WRITE R2 0",
        "      5  BT again",
        "      6  done: HALT",
    ];
    assert_rows(&mut debugger, "list 8", &source);

    let reply = run(&mut debugger, "disassemble 3");
    let rows = Vec::from_iter(reply.lines());
    let code = [
        "=>     3               WRITE R2 0",
        "       4               BT again",
        "       5  done         HALT",
    ];
    assert_eq!(rows[..3], code);
    assert_eq!(rows.len(), 10);
}

#[test]
fn the_next_instruction_is_explained_and_the_last_ones_are_traced() {
    let mut debugger = echoing();
    let traced = [
        "       1     1  BEQ done",
        "       2     2  ADD R2 R2 R1                 R2: 0 → -5, PSW: 0 → 8",
    ];
    assert_rows(&mut debugger, "trace 2", &traced);

    let reply = run(&mut debugger, "explain");
    let rows = Vec::from_iter(reply.lines());
    assert_eq!(rows[0], "Print R2 = -5");
    assert_eq!(rows[3], "  register                        00010  R2");
    assert_eq!(rows[7], "  3. Execute: The console prints -5");
    // The trial run was not the user's.
    assert_eq!(debugger.take_output(), b"int value? >");
}

#[test]
fn calls_are_listed_and_selected() {
    let mut debugger = open("f.lion", FACTORIAL);
    let calls = [
        "#0   factorial, line 3 (pc 22)",
        "#1   factorial, line 7 (pc 38)",
        "#2   main, line 11 (pc 74)",
        "#3   (top level) (pc 0)",
    ];
    assert_rows(
        &mut debugger,
        "break factorial if n == 4; continue; backtrace",
        &calls,
    );
    assert_rows(
        &mut debugger,
        "frame 2; down; info locals",
        &["n = 5", "calls = 1"],
    );
    assert!(run(&mut debugger, "up").starts_with("#2 main [step "));
}

#[test]
fn help_lists_every_command_or_one() {
    let mut debugger = echoing();
    let next = "next (n) [N]                           - run a line, going over calls";
    assert_rows(&mut debugger, "help n", &[next]);
    let all = run(&mut debugger, "help");
    assert_eq!(all.lines().nth(2), Some(next));
    assert!(all.ends_with("[ADDRESS] for the word of data memory there."));
}

#[test]
fn a_note_grows_line_by_line_until_it_is_cleared() {
    let mut debugger = echoing();
    run(&mut debugger, "note One.; note Two.");
    assert_eq!(debugger.session().note(), "One.\nTwo.");
    run(&mut debugger, "note");
    assert_eq!(debugger.session().note(), "");
}

#[test]
fn a_command_may_be_shortened_and_a_comment_is_none() {
    let mut debugger = echoing();
    assert_rows(&mut debugger, "pri/d $r1", &["= -5"]);
    assert_rows(&mut debugger, "# print $r1", &[]);
    assert_rows(&mut debugger, "", &[]);
}

#[test]
fn list_shows_five_lines_on_each_side() {
    let mut debugger = open("f.lion", FACTORIAL);
    let listed = run(&mut debugger, "list 7");
    let rows = Vec::from_iter(listed.lines());
    assert_eq!(rows.len(), 11);
    assert_eq!(rows[10], "     12      puti(answer);");
}

#[test]
fn a_backtrace_counts_the_calls_that_are_too_old_to_list() {
    let mut debugger = open("r.lasm", ".again\ncall [.again]");
    let calls = run(&mut debugger, "goto 9000; backtrace");
    assert_eq!(calls.lines().last(), Some("and 4096 older calls"));
}
