//! Linear scan, spilling, and what the debugger is told of the result.

use super::{COUNTDOWN, lowered, rows};
use crate::lance::allocate::allocate;
use crate::lance::debug_info::describe;
use crate::machine::{Address, DebugInfo, Home, Label, LabelKind, Labels, Location};
use std::ops::Range;

/// Needs one register more than the toy has.
const CROWDED: &str = "\
int n, total, kept;
read(kept);
read(n);
while (n) {
    total = total - n;
    n = n - 1;
}
write(kept - total);
";

/// Where the pretended assembler puts the memory of `kept`.
const KEPT_ADDRESS: Address = 1000;

/// The debug info, as if each instruction took ten addresses.
fn described(source: &str) -> DebugInfo {
    let allocation = allocate(&lowered(source));
    let mut step_addresses = Vec::new();
    for step in 0..allocation.code.steps.len() as Address {
        step_addresses.push(10 * step..10 * (step + 1));
    }
    let label = Label {
        name: "_kept".to_owned(),
        address: KEPT_ADDRESS,
        kind: LabelKind::Data,
    };
    let mut debug = DebugInfo {
        labels: Labels::from_iter([label]),
        ..DebugInfo::default()
    };
    describe(&allocation, source, &step_addresses, &mut debug);
    debug
}

fn home(addresses: Range<Address>, location: Location) -> Home {
    Home {
        addresses,
        location,
    }
}

#[test]
fn intervals_that_overlap_get_different_registers() {
    let allocation = allocate(&lowered(COUNTDOWN));
    let expected = [
        "read r2",
        "jump L2",
        "L1: r1 = r1 - r2",
        "r3 = 1",
        "r2 = r2 - r3",
        "L2: if r2 jump L1",
        "write r1",
        "halt",
    ];
    assert_eq!(rows(&allocation.code, &allocation), expected);
    assert_eq!(allocation.data_words(), 0);
}

#[test]
fn the_variable_that_the_loop_does_not_use_is_spilled() {
    let allocation = allocate(&lowered(CROWDED));
    let expected = [
        "read kept.3",
        "store kept.3 _kept",
        "read n",
        "jump L2",
        "L1: total = total - n",
        "%1 = 1",
        "n = n - %1",
        "L2: if n jump L1",
        "load kept.4 _kept",
        "%2 = kept.4 - total",
        "write %2",
        "halt",
    ];
    assert_eq!(rows(&allocation.code, &allocation.code), expected);
    assert_eq!(allocation.data_words(), 1);
}

#[test]
fn among_temporaries_the_one_that_is_needed_last_is_spilled() {
    let allocation = allocate(&lowered("write(1 - (2 - (3 - 4)));"));
    let expected = [
        "r1 = 1",
        "store r1 spill2",
        "r1 = 2",
        "r2 = 3",
        "r3 = 4",
        "r2 = r2 - r3",
        "r1 = r1 - r2",
        "load r2 spill2",
        "r1 = r2 - r1",
        "write r1",
        "halt",
    ];
    assert_eq!(rows(&allocation.code, &allocation), expected);
}

#[test]
fn an_initial_value_is_loaded_at_the_start_only_if_it_is_sure_to_be_used() {
    let allocation = allocate(&lowered("int sure = 1, maybe = 2; if (sure) write(maybe);"));
    let expected = [
        "load sure _sure",
        "unless sure jump L1",
        "load maybe.1 _maybe",
        "write maybe.1",
        "L1: halt",
    ];
    assert_eq!(rows(&allocation.code, &allocation.code), expected);
}

#[test]
fn a_spilled_variable_is_followed_through_its_copies() {
    let debug = described(CROWDED);
    let memory = Location::Memory(KEPT_ADDRESS);
    // Between the `read` and the `store` only the copy is right. After the `load`, both are.
    let expected = [
        home(10..20, Location::Register(2)),
        home(90..100, Location::Register(2)),
        home(0..10, memory),
        home(20..120, memory),
    ];
    assert_eq!(debug.variables[2].homes, expected);
}

#[test]
fn a_dead_variable_is_shown_until_some_path_has_reused_its_register() {
    // The body needs all three registers, and takes that of `a` last, in step 4.
    let debug = described("int a; read(a); if (a) write(1 - (2 - 3)); write(4);");
    let expected = [home(0..50, Location::Register(1))];
    assert_eq!(debug.variables[0].homes, expected);
}

#[test]
fn each_statement_and_test_is_a_stop() {
    let listing = described(COUNTDOWN).source.unwrap();
    let mut stops = Vec::new();
    for address in listing.stops() {
        stops.push((address, listing.line_at(address).unwrap()));
    }
    assert_eq!(stops, [(0, 2), (20, 4), (30, 5), (50, 3), (60, 7)]);
    // The jump to the test is on the line of the `while`, and the final halt is on none.
    assert_eq!(listing.line_at(10), Some(3));
    assert_eq!(listing.line_at(70), None);
}
