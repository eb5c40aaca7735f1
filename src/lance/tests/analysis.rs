//! From the tree to the live intervals.

use super::toy::Toy;
use super::{COUNTDOWN, lowered, rows};
use crate::lance::cfg::{self, Block, BlockId};
use crate::lance::intervals::{Interval, Point, intervals};
use crate::lance::ir::{Code, Names, Virtual};
use crate::lance::liveness;
use crate::lance::register_set::RegisterSet;
use std::ops::Range;

fn block(steps: Range<usize>, jumps_to: Option<BlockId>, falls_to: Option<BlockId>) -> Block {
    Block {
        steps,
        jumps_to,
        falls_to,
    }
}

fn names(code: &Code<Toy>, set: &RegisterSet) -> String {
    let names: Vec<_> = set
        .iter()
        .map(|member| code.register_name(member))
        .collect();
    names.join(" ")
}

/// Four sets for each block: its uses, its definitions, and what is live into it and out of it.
fn live_sets(source: &str) -> Vec<[String; 4]> {
    let code = lowered(source);
    let mut all = Vec::new();
    for sets in liveness::analyse(&code, &cfg::blocks(&code.steps)) {
        all.push([
            names(&code, &sets.uses),
            names(&code, &sets.defines),
            names(&code, &sets.live_in),
            names(&code, &sets.live_out),
        ]);
    }
    all
}

#[test]
fn a_while_loop_has_its_test_after_its_body() {
    let code = lowered(COUNTDOWN);
    let expected = [
        "read n",
        "jump L2",
        "L1: total = total - n",
        "%1 = 1",
        "n = n - %1",
        "L2: if n jump L1",
        "write total",
        "halt",
    ];
    assert_eq!(rows(&code, &code), expected);
    let depths: Vec<_> = code.steps.iter().map(|step| step.loop_depth).collect();
    assert_eq!(depths, [0, 0, 1, 1, 1, 1, 0, 0]);
}

#[test]
fn jumps_to_one_step_share_a_label() {
    let code =
        lowered("int a, b; if (a) { if (b) write(a); } else write(b); if (b) if (a) return;");
    let expected = [
        "unless a jump L2",
        "unless b jump L1",
        "write a",
        "L1: jump L3",
        "L2: write b",
        "L3: unless b jump L4",
        "unless a jump L4",
        "halt",
        "L4: halt",
    ];
    assert_eq!(rows(&code, &code), expected);
}

#[test]
fn a_block_starts_at_each_label_and_after_each_jump() {
    let expected = [
        block(0..2, Some(2), None),
        block(2..5, None, Some(2)),
        block(5..6, Some(1), Some(3)),
        block(6..8, None, None),
    ];
    assert_eq!(cfg::blocks(&lowered(COUNTDOWN).steps), expected);
}

#[test]
fn a_variable_is_live_until_its_last_read() {
    let expected = [
        ["", "n", "total", "n total"],
        ["n total", "n total", "n total", "n total"],
        ["n", "", "n total", "n total"],
        ["total", "", "total", ""],
    ];
    assert_eq!(live_sets(COUNTDOWN), expected);
}

/// Only the body reads `step`, and the test comes after it, so one pass backwards is not enough.
#[test]
fn liveness_goes_round_a_loop() {
    let expected = [
        ["", "step", "n", "n step"],
        ["n step", "n", "n step", "n step"],
        ["n", "", "n step", "n step"],
        ["", "", "", ""],
    ];
    let source = "int n, step; read(step); while (n) n = n - step;";
    assert_eq!(live_sets(source), expected);
}

#[test]
fn an_interval_covers_wherever_its_register_is_live() {
    let code = lowered(COUNTDOWN);
    let blocks = cfg::blocks(&code.steps);
    let liveness = liveness::analyse(&code, &blocks);

    // It is read before it is written, so it is live from the very start.
    let total = Interval {
        register: Virtual::of(1),
        start: Point::reading(0),
        end: Point::reading(6),
        mentions: vec![Point::reading(2), Point::writing(2), Point::reading(6)],
    };
    // It outlives its last mention, since the branch there may go round again.
    let counter = Interval {
        register: Virtual::of(0),
        start: Point::writing(0),
        end: Point::writing(5),
        mentions: vec![
            Point::writing(0),
            Point::reading(2),
            Point::reading(4),
            Point::writing(4),
            Point::reading(5),
        ],
    };
    let temporary = Interval {
        register: Virtual(3),
        start: Point::writing(3),
        end: Point::reading(4),
        mentions: vec![Point::writing(3), Point::reading(4)],
    };
    let found = intervals(&code, &blocks, &liveness);
    assert_eq!(found, [total, counter, temporary]);
}

fn set_of(numbers: &[usize]) -> RegisterSet {
    let mut set = RegisterSet::default();
    for &number in numbers {
        set.insert(Virtual(number));
    }
    set
}

fn numbers_in(set: &RegisterSet) -> Vec<usize> {
    set.iter().map(|register| register.0).collect()
}

#[test]
fn sets_of_different_lengths_combine_and_say_whether_they_changed() {
    let mut set = set_of(&[63, 1]);
    assert!(set.add_all_except(&set_of(&[2, 64, 200]), &set_of(&[2])));
    assert_eq!(numbers_in(&set), [1, 63, 64, 200]);
    assert!(!set.add_all_except(&set_of(&[2, 64]), &set_of(&[2])));

    assert!(set.keep_only(&set_of(&[1, 5, 64])));
    assert_eq!(numbers_in(&set), [1, 64]);
    assert!(!set.keep_only(&set_of(&[1, 64, 300])));
}
