//! The control-flow graph round the present block, with how often each edge has been taken.

mod boxes;
mod layout;
mod plan;
#[cfg(test)]
mod tests;

use super::canvas::{Canvas, Fit};
use crate::app::look::{grouped, hint};
use crate::app::scene::{Memo, Panel, Scene, StateKey};
use crate::debug::EdgeCounts;
use crate::machine::{Address, FlowGraph};
use boxes::Present;
use eframe::egui::{Label, RichText, Ui};
use plan::Plan;
use std::rc::Rc;

#[derive(Default)]
pub struct Graph {
    /// The graph that the plan and the counts are of.
    known: Option<Known>,
    next_pc: Memo<StateKey, Option<Address>>,
    fit: Fit,
    canvas: Canvas,
}

struct Known {
    graph: Rc<FlowGraph>,
    counts: EdgeCounts,
    plan: Plan,
}

impl Panel for Graph {
    fn show(&mut self, ui: &mut Ui, scene: &mut Scene) {
        if scene.is_calm() || self.known.is_none() {
            self.look_at_present(scene);
        }
        let Some(known) = &mut self.known else {
            hint(ui, "There is no instruction at the PC.");
            return;
        };
        let mut present = Present::default();
        if scene.is_calm() {
            present.pc = Some(scene.view().frame.pc);
            if scene.view().frame.index == 0 {
                let state = scene.state_key();
                let next_pc = || scene.session_mut().next_pc();
                present.next_pc = *self.next_pc.get_or_compute(state, next_pc);
            }
            if scene.work_for_a_while(ui, |session| session.count_edges(&mut known.counts)) {
                present.counts = Some(&known.counts);
            }
        }
        ui.horizontal(|ui| {
            show_switch(ui, &mut self.fit);
            ui.add(Label::new(caption(scene, known)).truncate());
        });
        let drawing = boxes::draw(&known.plan, &known.graph, scene.session(), &present);
        self.canvas.show(ui, scene, &drawing, self.fit);
    }
}

impl Graph {
    /// The plan stays as long as it has the present block, so that boxes keep their places.
    fn look_at_present(&mut self, scene: &mut Scene) {
        let pc = scene.view().frame.pc;
        let mut checked = vec![pc];
        if let Some(known) = &self.known
            && Rc::ptr_eq(&known.graph, &scene.run.flow_graph(&[]))
        {
            checked.extend(known.plan.addresses(&known.graph));
        }
        let graph = scene.run.flow_graph(&checked);
        let Some(present) = graph.block_at(pc) else {
            self.known = None;
            return;
        };
        let session = scene.session();
        match &mut self.known {
            Some(known) if Rc::ptr_eq(&known.graph, &graph) => {
                if !known.plan.shows_whole(present) {
                    known.plan = Plan::around(present, &graph, session);
                }
            }
            _ => {
                self.known = Some(Known {
                    counts: session.new_edge_counts(&graph),
                    plan: Plan::around(present, &graph, session),
                    graph,
                });
            }
        }
    }
}

fn show_switch(ui: &mut Ui, fit: &mut Fit) {
    let mut is_whole = *fit == Fit::Whole;
    let switch = ui.checkbox(&mut is_whole, "Fit");
    switch.on_hover_text("Shrink the graph until all of it is in view");
    *fit = if is_whole { Fit::Whole } else { Fit::Readable };
}

fn caption(scene: &Scene, known: &Known) -> RichText {
    let now = scene.session().now();
    let reached = known.counts.reached();
    let text = if !scene.is_calm() {
        "Pause to see the present block, and the counts.".to_owned()
    } else if reached != now {
        format!(
            "Counting: at step {} of {}…",
            grouped(reached),
            grouped(now)
        )
    } else {
        "Each arrow says how often it has been followed so far.".to_owned()
    };
    RichText::new(text).weak()
}
