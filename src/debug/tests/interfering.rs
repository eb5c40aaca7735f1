//! Input and edits, which start a new future.

use super::{ECHO, open, reason, run};
use crate::debug::Echo;

fn echo(offset: u64, text: &str) -> Echo {
    Echo {
        offset,
        text: text.to_owned(),
    }
}

#[test]
fn recorded_input_replays_until_new_input_replaces_it() {
    let mut debugger = open("e.asm", ECHO);
    assert_eq!(
        reason(&mut debugger, "continue"),
        "The program is waiting for input."
    );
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
    let session = debugger.session();
    assert_eq!(session.echoes(), [echo(12, "5\n"), echo(26, "1\n")]);
    assert_eq!(
        session.scrollback().text,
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
    // There are more of them than MACE has registers.
    let names: Vec<String> = (0..40).map(|index| format!("v{index}")).collect();
    let declarations = names.join(", ");
    let reads: String = names.iter().map(|name| format!("read({name}); ")).collect();
    let sum = names.join(" + ");
    for name in &names {
        let source = format!(
            "int {declarations};
             {reads}
             write({name});
             write(0);
             if (v0) write(0);
             write({sum});"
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
