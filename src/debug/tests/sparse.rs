//! The debugger on a machine whose few cells are scattered over 4 GB of addresses.

use super::{reason, refusal, run, value};
use crate::Debugger;
use crate::debug::{Progress, Session};
use crate::machine::testing::sparse::{self, CODE, DATA, STACK};
use crate::machine::testing::{Visible, assert_fast_path_matches_stepping};
use crate::machine::{Setup, discover};

fn debugger() -> Debugger {
    Debugger::of(Session::new(sparse::program(), Setup::default()))
}

#[test]
fn the_program_starts_at_its_entry() {
    let program = sparse::program();
    assert!(program.fits());
    assert_eq!(value(&debugger(), "$pc"), i64::from(CODE + 1));
    let found = discover(program.model.decode, &program.image).instructions;
    assert_eq!(
        Vec::from_iter(found.into_keys()),
        Vec::from_iter(CODE + 1..CODE + 8)
    );
    assert_fast_path_matches_stepping(&program, &Setup::default(), "", 20, 1);
}

#[test]
fn breakpoints_and_watchpoints_work_at_high_addresses() {
    let mut debugger = debugger();
    assert_eq!(
        reason(&mut debugger, "break *0xF0000004; continue"),
        "Breakpoint 1."
    );
    assert_eq!(value(&debugger, "$steps"), 3);
    assert_eq!(
        reason(&mut debugger, "watch [0x7FFFFFE0]; continue"),
        "Watchpoint 2: [0x7FFFFFE0] changes from 0 to 1."
    );
    run(&mut debugger, "origin [0x1000]");
    assert_eq!(value(&debugger, "$steps"), 3);
}

#[test]
fn memory_ends_at_each_gap() {
    let mut debugger = debugger();
    let map = debugger.session().memory_map();
    assert_eq!(map.stretches(), [DATA..DATA + 8, STACK, CODE..CODE + 8]);
    assert_eq!(
        run(&mut debugger, "continue; x/x 0x1000 4000000000"),
        " 4096: 0x281E160B 0x00000000"
    );
    for (command, address) in [("print [0]", 0), ("x 4104", 4104), ("set [4102] = 1", 4105)] {
        let expected = format!("there is no memory at address {address}");
        assert_eq!(refusal(&mut debugger, command), expected);
    }
    // A word that reads as negative is the address of the code.
    assert_eq!(value(&debugger, "[-0x10000000]"), 0x0102_0100);
}

#[test]
fn the_analysis_covers_high_addresses() {
    let mut debugger = debugger();
    assert_eq!(
        run(&mut debugger, "continue; warnings"),
        "In the run's 7 instructions:\n\
         step 5, pc 4026531846: reads address 2147483616, which nothing has written"
    );
    run(&mut debugger, "profile");
    let profile = debugger.session().profile();
    assert_eq!(profile.at(CODE).executions, 0);
    assert_eq!(profile.at(CODE + 7).executions, 1);
    assert_eq!(profile.total_cycles(), 7);

    let listed = run(
        &mut debugger,
        "goto 0; set $p = 0xF0000001; stepi; warnings",
    );
    // That is code, which the toy reads before it writes, as a program that means to patch it does.
    assert!(listed.ends_with("No warnings."), "{listed}");
}

#[test]
fn a_save_keeps_the_segments_and_the_entry() {
    let mut debugger = debugger();
    run(&mut debugger, "stepi 2; set [0x7FFFFFE4] = -2; stepi 3");
    let original = debugger.session();
    let text = original.to_ron();

    let mut restored = Session::restore(text.as_bytes(), &[&sparse::MODEL])
        .unwrap()
        .session;
    while restored.advance() != Progress::Paused {}
    assert_eq!(restored.program().image, sparse::program().image);
    let expected = Visible::of(&sparse::MODEL, original.machine());
    Visible::of(&sparse::MODEL, restored.machine()).assert_same(&expected, "after a save");
}
