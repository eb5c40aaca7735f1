//! What the window's pictures ask of a session.

use super::Session;
use crate::debug::expression::parse;
use crate::debug::history::Tripwires;
use crate::debug::survey::value_of;
use crate::debug::{EdgeCounts, Frame, Moment, Question, Refusal, Samples, View};
use crate::machine::following::Follower;
use crate::machine::{Address, Effects, FlowGraph, Limit, Machine, Stop};
use std::ops::Range;

/// An instruction's use of data memory.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Access {
    pub addresses: Range<Address>,
    pub kind: AccessKind,
    /// 1 for the instruction that ran last.
    pub steps_ago: Moment,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum AccessKind {
    Read,
    Write,
}

impl Session {
    /// They are of use only until the program is restarted or built again. So are samples.
    pub fn new_edge_counts(&self, graph: &FlowGraph) -> EdgeCounts {
        EdgeCounts::new(graph, &self.program, &self.setup, &self.history)
    }

    /// Does a few milliseconds of counting. Answers whether the counts are those of the present.
    pub fn count_edges(&self, counts: &mut EdgeCounts) -> bool {
        counts.follow(&self.history)
    }

    /// Refuses `text` unless it is an expression here, or in the scope of some variable.
    pub fn check_expression_somewhere(&self, text: &str) -> Result<(), Refusal> {
        for variable in &self.program.debug.variables {
            if let Some(scope) = &variable.scope
                && text.contains(&variable.name)
                && parse(text, &self.program, scope.start).is_ok()
            {
                return Ok(());
            }
        }
        self.check_expression(text)
    }

    pub fn new_samples(&self, question: Question) -> Samples {
        Samples::new(question, &self.program, &self.setup, &self.history)
    }

    /// Does at most a few milliseconds of sampling. Answers whether there is no more to do.
    pub fn take_samples(&self, samples: &mut Samples) -> bool {
        samples.follow(&self.program, &self.history)
    }

    /// What a sample of the present would have for the expression `text`.
    pub fn plotted_value(&self, text: &str) -> Option<i64> {
        let frame = Frame::innermost(self.machine());
        value_of(text, &View::new(&self.program, self.machine(), &frame))
    }

    /// Where the next instruction will go. `None` if it halts, faults or waits for input.
    pub fn next_pc(&mut self) -> Option<Address> {
        self.history.scout_to_present();
        let scout = &mut self.history.scout;
        let mut effects = Effects::default();
        let mut next_pc = None;
        let outcome = scout.step_and_look(&mut effects, &self.history.log, |machine, _| {
            next_pc = Some(machine.pc());
        });
        match outcome {
            Ok(()) | Err(Stop::Break) => next_pc,
            Err(_) => None,
        }
    }

    /// When the run comes to one of `addresses` for the `visit`th time, if it does by `latest`.
    pub fn moment_of_visit(
        &mut self,
        addresses: Vec<Address>,
        visit: u64,
        latest: Moment,
    ) -> Option<Moment> {
        let limit = Limit::steps(latest.min(self.end()) + 1);
        self.history.scout_to(Limit::steps(0));
        let scout = &mut self.history.scout;
        scout.arm(Tripwires {
            traps: addresses,
            ..Tripwires::default()
        });
        let mut visits = 0;
        let mut may_pass = |_: &dyn Machine| {
            visits += 1;
            visits < visit
        };
        while !limit.is_reached(scout.machine().counters()) {
            let stop = scout.follow(Follower::Filter(&mut may_pass), limit, &self.history.log);
            scout.discard_output();
            match stop {
                Stop::Trap => return Some(scout.now()),
                Stop::Limit | Stop::Break => {}
                Stop::Halted | Stop::NeedsInput | Stop::Fault(_) => break,
            }
        }
        None
    }

    /// Those of the last `count` instructions, oldest first.
    pub fn recent_accesses(&mut self, count: u64) -> Vec<Access> {
        let now = self.now();
        let first = now.saturating_sub(count);
        self.history.scout_to(Limit::steps(first));
        let scout = &mut self.history.scout;
        let mut accesses = Vec::new();
        let mut effects = Effects::default();
        for moment in first..now {
            // The present has been past this instruction, so it cannot fail.
            let _ = scout.step(&mut effects, &self.history.log);
            scout.discard_output();
            let mut note = |addresses: Range<Address>, kind| {
                accesses.push(Access {
                    addresses,
                    kind,
                    steps_ago: now - moment,
                });
            };
            for (place, _) in &effects.reads {
                note(place.addresses(), AccessKind::Read);
            }
            for change in &effects.writes {
                note(change.place.addresses(), AccessKind::Write);
            }
        }
        accesses.retain(|access| !access.addresses.is_empty());
        accesses
    }

    /// Those of these frames that exist, innermost first, so that their variables can be read.
    pub fn recalled_frames(&mut self, indexes: Range<usize>) -> Vec<Frame> {
        let (present, mut past) = self.history.present_and_past();
        let mut frames = Vec::new();
        // The outer calls were made first, so this way the look back only ever moves forwards.
        for index in indexes.rev() {
            if let Some(mut frame) = Frame::nth(present.machine(), index) {
                frame.recall_registers(&self.program, present.machine(), &mut past);
                frames.push(frame);
            }
        }
        frames.reverse();
        frames
    }
}
