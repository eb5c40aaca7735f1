//! A name means one instance of one variable, and a call is told from every other.

use super::{open, reason, run, value, values};
use crate::Debugger;
use crate::debug::Session;
use crate::machines::MODELS;

const BUMPING: &str = "\
let g: int;
fn bump(i: int) {
    let own: int = i * 2;
    g += own / own;
}
fn work(k: int) {
    for (let i: int = 0; i < 5; i++) {
        bump(100);
    }
    g += k;
}
fn main() {
    work(1);
    work(2);
    g = 0;
}";

#[test]
fn a_watchpoints_condition_has_the_names_of_where_it_was_typed() {
    for setting in ["watch g if i == 3", "watch g; condition 1 i == 3"] {
        let mut debugger = open("b.lion", BUMPING);
        let found = reason(&mut debugger, &format!("advance 8; {setting}; continue"));
        assert_eq!(found, "Watchpoint 1: g changes from 3 to 4.");
        run(&mut debugger, "advance 10");
        assert_eq!(reason(&mut debugger, "reverse-continue"), found);
    }
}

#[test]
fn a_condition_goes_on_to_a_later_call_and_says_when_there_is_none() {
    let mut debugger = open("b.lion", BUMPING);
    let found = reason(
        &mut debugger,
        "advance 8; watch g if k == 2 && g > 11; continue",
    );
    assert_eq!(found, "Watchpoint 1: g changes from 11 to 13.");
    assert_eq!(
        reason(&mut debugger, "continue"),
        "Breakpoint 1: its condition cannot be tested: it has variables of `work`, and no call of \
         that is in progress."
    );
}

#[test]
fn a_condition_keeps_its_scope_through_a_save_and_a_new_build() {
    let expected = "Watchpoint 1: g changes from 3 to 4.";
    let mut debugger = open("b.lion", BUMPING);
    run(&mut debugger, "advance 8; watch g if i == 3");
    let saved = debugger.session().to_ron();
    let mut restored = Debugger::of(Session::restore(saved.as_bytes(), MODELS).unwrap().session);
    assert_eq!(reason(&mut restored, "goto 0; continue"), expected);

    let edited = BUMPING.replace("i * 2;", "i * 2;\nown += 1;");
    let program = open("b.lion", &edited).session().program().clone();
    debugger.session().move_breakpoint_lines(|line| line + 1);
    assert_eq!(debugger.session().rebuild(program), []);
    assert_eq!(reason(&mut debugger, "continue"), expected);
}

#[test]
fn a_sum_of_a_local_and_a_global_is_followed_into_calls() {
    let mut debugger = open("b.lion", BUMPING);
    let found = reason(&mut debugger, "advance 10; origin g + k");
    assert_eq!(found, "This instruction changes g + k from 5 to 6.");
    assert_eq!(value(&debugger, "$line"), 4);
}

#[test]
fn the_origin_of_a_parameter_is_its_call() {
    let mut debugger = open("b.lion", BUMPING);
    let found = reason(&mut debugger, "advance 14; advance 10; origin k");
    assert_eq!(found, "This call gives k its value.");
    assert_eq!(value(&debugger, "$line"), 14);
}

#[test]
fn the_origin_of_what_the_user_set_is_their_edit() {
    for place in ["g", "k", "$r0"] {
        let mut debugger = open("b.lion", BUMPING);
        run(&mut debugger, &format!("advance 10; set {place} = 77"));
        let edited_at = value(&debugger, "$steps");
        let found = reason(
            &mut debugger,
            &format!("stepi; set $t9 = 1; origin {place}"),
        );
        assert_eq!(
            found,
            format!("You set {place} here, and no instruction has changed it since.")
        );
        assert_eq!(value(&debugger, "$steps"), edited_at);
    }
    let mut debugger = open("r.asm", "NOP\nHALT");
    let found = reason(&mut debugger, "set $r1 = 5; stepi; origin $r1");
    assert!(found.starts_with("You set $r1 here"), "{found}");
}

#[test]
fn a_variable_that_starts_as_zero_comes_from_its_declaration() {
    let source = "unit A; do\nint a = 0;\nint[2] v;\nput(a);\ndone A;";
    for (place, line) in [("a", 2), ("v[1]", 3)] {
        let mut debugger = open("a.nb", source);
        run(&mut debugger, &format!("advance 4; origin {place}"));
        assert_eq!(value(&debugger, "$line"), line, "{place}");
    }
}

#[test]
fn a_watched_element_is_named_by_the_index_that_it_had() {
    let source = "int v[3], i = 1;\nwrite(i);\ni = 2;\nv[1] = i;";
    let found = reason(
        &mut open("v.src", source),
        "advance 2; watch v[i]; continue",
    );
    assert_eq!(found, "Watchpoint 1: v[1] changes from 0 to 2.");
}

#[test]
fn the_deepest_recursion_is_stepped_over_and_out_of() {
    let source = "\
let n: int;
fn down() {
    n += 1;
    if n < 15000 { down(); }
    n -= 1;
}
fn main() {
    down();
    puti(n);
}";
    let mut debugger = open("d.lion", source);
    run(&mut debugger, "advance 8; next");
    assert_eq!(values(&debugger, ["$line", "n"]), [9, 0]);
    run(&mut debugger, "reverse-next; step 2; next");
    assert_eq!(values(&debugger, ["$line", "n"]), [5, 1]);
    run(&mut debugger, "goto 0; advance 5; frame 14000; finish");
    assert_eq!(value(&debugger, "n"), 999);
}

#[test]
fn a_motion_says_so_if_calls_that_never_return_make_it_lose_track() {
    let mut debugger = open("r.lasm", "call [.again]\nhlt\n.again\ncall [.again]");
    let found = reason(&mut debugger, "next");
    assert!(
        found.contains("cannot tell any more which call is which"),
        "{found}"
    );
}
