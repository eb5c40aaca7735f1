//! Where the debugger stops. The random tests check the values that it shows there.

use super::compiled;
use crate::machine::{Console, Effects, Setup};
use crate::source::LineNumber;

/// The lines at which stepping stops.
fn stops(text: &str) -> Vec<LineNumber> {
    let program = compiled(text);
    let listing = program.debug.listing().unwrap();
    let mut machine = program.boot(&Setup::default());
    let mut lines = Vec::new();
    while !machine.is_halted() {
        let pc = machine.pc();
        if listing.stops().any(|stop| stop == pc) {
            lines.push(listing.line_at(pc).unwrap());
        }
        // The only stop to expect is the halt, and the loop asks about that.
        let _ = machine.step(&mut Console::default(), &mut Effects::default());
    }
    lines
}

#[test]
fn a_line_of_several_statements_is_one_stop() {
    let text = "int i = 1;
        i = 1; i = 2;
        if (i) i = 3; else i = 4; i = 0;
        while (i < 2) i = i + 1;";
    assert_eq!(stops(text), [2, 3, 4, 4, 4]);
}

#[test]
fn a_line_is_one_stop_each_time_round() {
    let text = "int i;
        do i = i + 1; while (i < 2);
        while (1) {
            if (i > 2) return;
            i = 3;
        }";
    assert_eq!(stops(text), [2, 2, 3, 4, 5, 3, 4]);
}
