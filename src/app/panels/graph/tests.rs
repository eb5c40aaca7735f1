//! The graphs of all the examples are legible.

use super::boxes::{Present, draw};
use super::plan::{Detail, Plan};
use crate::app::panels::testing::sessions_of_examples;
use crate::machine::FlowGraph;
use eframe::egui::{Pos2, Rect};
use std::collections::BTreeSet;

/// Of a large program, only so many parts are looked at.
const MOST_PLANS: usize = 6;

#[test]
fn no_box_lies_on_another_and_no_arrow_goes_through_one() {
    for session in sessions_of_examples(60) {
        let graph = FlowGraph::new(session.program(), session.machine(), &[]);
        let mut counts = session.new_edge_counts(&graph);
        while !session.count_edges(&mut counts) {}
        let present = Present {
            pc: Some(session.machine().pc()),
            next_pc: None,
            counts: Some(&counts),
        };
        let mut unseen: BTreeSet<usize> = (0..graph.blocks.len()).collect();
        for _ in 0..MOST_PLANS {
            let Some(&block) = unseen.last() else {
                break;
            };
            let plan = Plan::around(block, &graph, &session);
            unseen.retain(|&other| !plan.shows_whole(other));
            let mut drawing = draw(&plan, &graph, &session, &present);
            drawing.summary = format!("{}, block {block}", session.program().name);
            drawing.assert_is_legible();
            assert_is_untangled(&plan, &graph, &drawing.summary);
        }
    }
}

fn assert_is_untangled(plan: &Plan, graph: &FlowGraph, name: &str) {
    for (index, planned) in plan.boxes.iter().enumerate() {
        let inside = planned.rect.shrink(0.5);
        let mut earlier = plan.boxes[..index].iter();
        assert!(
            !earlier.any(|other| other.rect.intersects(inside)),
            "{name}"
        );
        for arrow in &plan.arrows {
            let mut pieces = arrow.route.points.array_windows();
            let is_through =
                pieces.any(|&[from, to]| Rect::from_two_pos(from, to).intersects(inside));
            assert!(!is_through, "{name}");
        }
        if planned.detail == Detail::Whole {
            let leaving = plan
                .arrows
                .iter()
                .filter(|arrow| arrow.from == planned.block);
            assert_eq!(
                leaving.count(),
                graph.blocks[planned.block].exits.len(),
                "{name}"
            );
        }
    }
}

#[test]
fn the_arrows_of_small_compiled_routines_do_not_cross() {
    let mut count = 0;
    for session in sessions_of_examples(60) {
        let program = session.program();
        let graph = FlowGraph::new(program, session.machine(), &[]);
        let present = graph.block_at(session.machine().pc()).unwrap();
        let plan = Plan::around(present, &graph, &session);
        // Assembly that is written by hand can jump so that no drawing is free of crossings.
        let is_compiled = [".src", ".nb", ".lion"].map(|ending| program.name.ends_with(ending));
        if is_compiled.contains(&true) {
            assert_eq!(crossings(&plan), 0, "{}", program.name);
            count += 1;
        }
    }
    assert!(count > 10);
}

fn crossings(plan: &Plan) -> usize {
    let mut count = 0;
    for (index, arrow) in plan.arrows.iter().enumerate() {
        for other in &plan.arrows[..index] {
            if do_cross(&arrow.route.points, &other.route.points) {
                count += 1;
            }
        }
    }
    count
}

fn do_cross(one: &[Pos2], other: &[Pos2]) -> bool {
    let side = |from: Pos2, to: Pos2, point: Pos2| (to - from).rot90().dot(point - from);
    for &[a, b] in one.array_windows() {
        for &[c, d] in other.array_windows() {
            if side(a, b, c) * side(a, b, d) < 0.0 && side(c, d, a) * side(c, d, b) < 0.0 {
                return true;
            }
        }
    }
    false
}
