//! Input and edits, which start a new future.

use super::{ECHO, open, reason, run, value};
use crate::debug::Echo;
use crate::machine::Keys;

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

#[test]
fn an_edit_forgets_the_later_stops_and_changes_the_version() {
    let mut debugger = open("l.asm", "NOP\nNOP\nNOP\nHALT");
    run(&mut debugger, "break 2; continue; continue; goto 2");
    assert_eq!(debugger.session().stops(), [1, 4]);
    let before = debugger.session().version();
    debugger.session().forget_future();
    let forked = debugger.session().version();
    assert_ne!(forked, before);
    assert_eq!(debugger.session().stops(), [1]);

    debugger.session().forget_future();
    assert_eq!(debugger.session().version(), forked);
    run(&mut debugger, "set $r1 = 1");
    assert_ne!(debugger.session().version(), forked);
}

#[test]
fn setting_the_pc_moves_the_selected_frame() {
    let mut debugger = open("e.asm", ECHO);
    run(&mut debugger, "set $pc = done");
    assert_eq!(value(&debugger, "$line"), 6);
}

#[test]
fn only_a_change_of_the_held_keys_is_recorded() {
    let mut debugger = open("k.lasm", "hlt");
    let session = debugger.session();
    let held = Keys(0b101);
    session.hold_keys(held);
    session.hold_keys(held);
    assert_eq!(session.held_keys(), held);
    assert_eq!(session.event_moments().count(), 1);
}

#[test]
fn an_input_is_echoed_unless_it_is_about_to_be_asked_for_again() {
    let mut debugger = open("e.asm", ECHO);
    run(&mut debugger, "input 5; continue; input 6");
    assert_eq!(debugger.session().inputs_so_far().len(), 2);
    run(&mut debugger, "continue; goto 5");
    assert_eq!(debugger.session().inputs_so_far().len(), 1);
    run(&mut debugger, "goto 0");
    assert_eq!(debugger.session().inputs_so_far(), []);
}

#[test]
fn a_fork_forgets_an_input_that_has_not_been_reached() {
    let mut debugger = open("e.asm", ECHO);
    run(&mut debugger, "input 5; continue; input 6; goto 1");
    assert_eq!(debugger.session().history().log.next_after(0), Some(5));
    run(&mut debugger, "set $r2 = 1");
    assert_eq!(Vec::from_iter(debugger.session().event_moments()), [0, 1]);
}
