//! Random programs. Each piece is made twice over: as text, and as a closure that says what it means.

mod expressions;
mod statements;
mod world;

pub use expressions::operate;
pub use world::Shape;

use super::build;
use super::debug_info::{Frame, walk};
use crate::machine::{Stop, testing};
use std::collections::{HashMap, HashSet};

#[test]
fn random_programs_print_what_they_mean() {
    for seed in 0..300 {
        let (text, world) = statements::program(seed);
        let outcome = testing::run(&build(&text), "");
        assert_eq!(
            (outcome.stop, outcome.output),
            (Stop::Halted, world.output),
            "seed {seed}\n{text}"
        );
    }
}

#[test]
fn every_frames_variables_are_right_at_every_stop() {
    for seed in 0..60 {
        let (text, world) = statements::program(seed);
        let program = build(&text);
        let source = program.debug.source.as_ref().unwrap();
        let lines_with_stops: HashSet<_> = source
            .stops()
            .filter_map(|address| source.line_at(address))
            .collect();
        // A condition that is folded to a constant has no code to stop at.
        let mut expected = world
            .stops
            .iter()
            .filter(|stop| !stop.is_condition || lines_with_stops.contains(&stop.line));
        walk(&program, |stop, frames| {
            if let Some(line) = stop {
                let found: Vec<_> = frames.iter().map(Frame::variables).collect();
                let expected = expected.next().map(|stop| (stop.line, &stop.frames));
                assert_eq!(Some((line, &found)), expected, "seed {seed}\n{text}");
            }
        });
        assert!(expected.next().is_none(), "seed {seed}\n{text}");
    }
}

/// With the values at the stops known to be right, this leaves no room for a wrong one between them.
#[test]
fn between_stops_a_variable_changes_once_at_most_and_only_in_a_body() {
    for seed in 0..30 {
        let (text, _) = statements::program(seed);
        let program = build(&text);
        let mut seen: Vec<HashMap<String, (Vec<u16>, bool)>> = Vec::new();
        let mut last_pc = 0;
        walk(&program, |stop, frames| {
            let Some(frame) = frames.last() else { return };
            seen.resize_with(frames.len(), HashMap::new);
            let seen = seen.last_mut().unwrap();
            let routine = program.debug.routine_at(last_pc);
            let was_prologue = routine.is_some_and(|routine| last_pc < routine.body);
            let line = program
                .debug
                .source
                .as_ref()
                .unwrap()
                .line_at(last_pc)
                .unwrap_or(0);
            let was_epilogue = program.debug.source.as_ref().unwrap().text_of(line) == "} // end";
            for (name, words) in frame.variables() {
                // Only parameters: they cannot be shadowed here, and nothing takes their address.
                if name.starts_with('p') && name.ends_with("_value") {
                    let (known, has_changed) =
                        seen.entry(name.clone()).or_insert((words.clone(), false));
                    if *known != words {
                        assert!(
                            !*has_changed && !was_prologue && !was_epilogue,
                            "{name} at {last_pc}, seed {seed}\n{text}"
                        );
                        (*known, *has_changed) = (words, true);
                    }
                    *has_changed &= stop.is_none();
                }
            }
            last_pc = frame.pc;
        });
    }
}

pub fn text(seed: u64) -> String {
    statements::program(seed).0
}
