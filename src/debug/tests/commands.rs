use super::{ECHO, FACTORIAL, open, run, values};

#[test]
fn lines_step_into_over_and_out_both_ways() {
    let mut debugger = open("f.lion", FACTORIAL);
    let mut line_after = |commands| {
        run(&mut debugger, commands);
        values(&debugger, ["$line", "calls"])
    };
    assert_eq!(line_after("next"), [11, 0]);
    assert_eq!(line_after("step"), [3, 0]);
    assert_eq!(line_after("next 3"), [8, 5]);
    assert_eq!(line_after("reverse-step"), [8, 5]);
    assert_eq!(line_after("finish; next; reverse-next"), [7, 1]);
    assert_eq!(line_after("reverse-finish"), [11, 0]);
    assert_eq!(line_after("advance 14"), [14, 9]);
}

#[test]
fn next_does_not_fall_into_a_second_call_on_the_callers_line() {
    let mut debugger = open("f.lion", FACTORIAL);
    run(&mut debugger, "advance 13; step; next 3; next");
    assert_eq!(values(&debugger, ["$line"]), [14]);
}

#[test]
fn an_outer_frame_shows_its_own_variables() {
    let mut debugger = open("f.lion", FACTORIAL);
    let calls = run(&mut debugger, "break 5; continue; backtrace");
    assert_eq!(calls.matches("factorial").count(), 5);
    assert!(calls.contains("main, line 11"), "{calls}");
    run(&mut debugger, "up 3");
    assert_eq!(values(&debugger, ["n", "$line"]), [4, 7]);
    assert!(debugger.execute("print rest").is_err());
    run(&mut debugger, "delete; finish; next");
    assert_eq!(values(&debugger, ["n", "rest"]), [5, 24]);
}

#[test]
fn origin_finds_the_write_that_belongs_to_this_call() {
    let mut debugger = open("f.lion", FACTORIAL);
    let reply = run(&mut debugger, "break 8 if n == 4; continue; origin rest");
    assert!(
        reply.starts_with("This instruction changes rest") && reply.contains("to 6."),
        "{reply}"
    );
    assert_eq!(values(&debugger, ["$line", "n"]), [7, 4]);
    let before = values(&debugger, ["$steps"]);
    assert!(run(&mut debugger, "origin [0x7000]").starts_with("No instruction has changed"));
    assert_eq!(values(&debugger, ["$steps"]), before);
}

#[test]
fn a_watchpoint_stops_after_the_change_and_backwards_before_it() {
    let mut debugger = open("f.lion", FACTORIAL);
    assert!(
        run(&mut debugger, "watch calls if calls == 3; continue")
            .contains("calls changes from 2 to 3")
    );
    let [after] = values(&debugger, ["$steps"]);
    run(&mut debugger, "continue; reverse-continue");
    assert_eq!(values(&debugger, ["$steps", "calls"]), [after - 1, 2]);
    run(&mut debugger, "disable 1; continue");
    assert_eq!(debugger.take_output(), b"1202!");
}

#[test]
fn an_edit_is_not_blamed_on_an_instruction() {
    let mut debugger = open(
        "m.asm",
        "ADDI R1 R0 #6\nSTORE R1 x\nHALT\n.data\nx: .word 0",
    );
    assert!(
        run(
            &mut debugger,
            "watch x; continue; set x = 100; reverse-continue"
        )
        .contains("x changes from 0 to 6")
    );
    assert!(
        run(&mut debugger, "watch $r2; set $r2 = 9; reverse-continue").starts_with("At the start")
    );
}

#[test]
fn a_watched_array_names_its_element_even_before_its_declaration() {
    let source = "unit A; do\nint[3] v;\nv[1] = 4;\ndone A;";
    for watch in ["watch v; continue", "watch v[1]; continue"] {
        assert!(
            run(&mut open("a.nb", source), watch).contains("v[1] changes from 0 to 4"),
            "{watch}"
        );
    }
}

#[test]
fn a_watched_byte_ignores_its_neighbours() {
    let mut debugger = open(
        "w.na",
        "inc 8 la 0 32 lit 256 sto la 0 33 lit 1 stc la 0 35 lit 255 stc halt",
    );
    assert!(run(&mut debugger, "watch [32]; continue; continue").contains("from 256 to -16776960"));
}

#[test]
fn recorded_input_replays_until_new_input_replaces_it() {
    let mut debugger = open("e.asm", ECHO);
    assert!(run(&mut debugger, "continue").contains("waiting for input"));
    run(
        &mut debugger,
        "input 5; continue; input 6; continue; goto 0; continue",
    );
    assert_eq!(
        debugger.take_output(),
        b"int value? >5\nint value? >11\nint value? >"
    );
    run(&mut debugger, "goto 5; input 1; continue");
    assert_eq!(debugger.take_output(), b"int value? >6\nint value? >");
    assert_eq!(
        debugger.session().echoes(),
        [(12, "5\n".to_owned()), (26, "1\n".to_owned())]
    );
    assert_eq!(
        debugger.session().scrollback().text,
        b"int value? >5\nint value? >6\nint value? >"
    );
}

#[test]
fn an_edit_takes_back_a_prompt_and_wakes_a_halted_machine() {
    let mut debugger = open("e.asm", ECHO);
    run(&mut debugger, "continue; set $pc = done; continue");
    assert_eq!(debugger.session().scrollback().text, b"");
    run(&mut debugger, "set $r2 = -3; set $pc = 3; goto 0; stepi 2");
    assert_eq!(debugger.session().scrollback().text, b"-3\n");
}

#[test]
fn setting_a_spilled_variable_lasts_beyond_its_block() {
    let names: Vec<_> = (0..40).map(|index| format!("v{index}")).collect();
    let reads: String = names.iter().map(|name| format!("read({name}); ")).collect();
    for name in &names {
        let source = format!(
            "int {};\n{reads}\nwrite({name});\nwrite(0);\nif (v0) write(0);\nwrite({});",
            names.join(", "),
            names.join(" + ")
        );
        let mut debugger = open("s.src", &source);
        debugger.provide_input("0 ".repeat(40).as_bytes());
        run(
            &mut debugger,
            &format!("advance 4; set {name} = 7; continue"),
        );
        assert!(debugger.take_output().ends_with(b"\n7\n"), "{name}");
    }
}

#[test]
fn expressions_follow_c_and_the_source_types() {
    let source = "struct P { x: int, y: uint }\nlet ps: P[2];\nlet s: char* = \"hi\";\nfn main() {\nps[1].x = -2; ps[1].y = 65535;\nlet p: P* = &ps[1];\nputi(p.x); puts(s);\n}";
    let mut debugger = open("p.lion", source);
    run(&mut debugger, "advance 7");
    let expressions = [
        "p.x",
        "p->y",
        "(ps + 1).x",
        "&ps[1] == p",
        "s[1]",
        "1 + 2 * 3 << 1",
        "-7 / 2",
        "0 && 1 / 0",
        "!0 ? ~0 : 2",
    ];
    assert_eq!(
        values(&debugger, expressions),
        [-2, 65535, -2, 1, 105, 14, -3, 0, -1]
    );
    assert_eq!(
        run(&mut debugger, "print ps"),
        "= {{x: 0, y: 0}, {x: -2, y: 65535}}"
    );
    assert_eq!(run(&mut debugger, "set p.y = 'A'; p/x p.y"), "= 0x0041");
    assert!(run(&mut debugger, "info locals").contains("\"hi\""));
}

#[test]
fn bad_commands_say_what_is_wrong() {
    let mut debugger = open("f.lion", FACTORIAL);
    for (command, expected) in [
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
        (&format!("print {}1", "(".repeat(399)), "expected `)`"),
    ] {
        let message = debugger.execute(command).unwrap_err().to_string();
        assert!(message.contains(expected), "{command}: {message}");
    }
}

#[test]
fn a_fault_in_the_runtime_selects_the_line_that_called_it() {
    let mut debugger = open(
        "d.lion",
        "let zero: int;\nfn main() {\nlet a: int = 4 + zero;\nputi(a / zero);\nputi(a);\n}",
    );
    assert!(run(&mut debugger, "continue").starts_with("Fault: division by zero."));
    assert_eq!(values(&debugger, ["$line", "a"]), [4, 4]);
}

#[test]
fn a_break_instruction_pauses_both_ways_but_not_a_jump() {
    let mut debugger = open("b.na", "nop break nop nop halt");
    for (command, steps) in [
        ("continue", 2),
        ("continue", 5),
        ("reverse-continue", 2),
        ("reverse-continue", 0),
        ("goto 4", 4),
    ] {
        run(&mut debugger, command);
        assert_eq!(values(&debugger, ["$steps"]), [steps], "{command}");
    }
}
