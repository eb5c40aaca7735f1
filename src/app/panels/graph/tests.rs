//! The graphs of all the examples are legible.

use super::boxes::{Present, draw};
use super::plan::{Detail, Plan};
use crate::app::panels::testing::sessions_of_examples;
use crate::machine::FlowGraph;
use eframe::egui::Rect;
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
