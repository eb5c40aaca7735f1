//! Random programs, held against a second opinion on what they mean.
//!
//! Each piece of a program is made twice over: as text for the compiler, and as a closure that
//! does the same thing to a [`world::World`], which knows nothing of registers or frames. Running
//! the closures gives what the program should print, and what each variable should hold at each
//! stop. This is called *differential testing*. A seed always makes the same program.
//!
//! Read [`shape`], [`world`] and [`term`], and then [`maker`] and the files that it names.

mod expressions;
mod maker;
mod places;
mod program;
mod shape;
mod statements;
mod term;
mod world;

pub use program::sample;
pub use shape::Shape;
pub use term::operate;

use super::build;
use super::walk::walk;
use crate::machine::{Address, Program, Stop, testing};
use crate::source::LineNumber;
use maker::is_watched;
use program::{END_OF_FUNCTION, Sample};
use std::collections::{HashMap, HashSet};
use world::{LineStop, StopKind, World};

#[test]
fn random_programs_print_what_they_mean() {
    for seed in 0..300 {
        let Sample { text, world } = sample(seed);
        let outcome = testing::run(&build(&text), "");
        assert_eq!(outcome.stop, Stop::Halted, "seed {seed}\n{text}");
        assert_eq!(outcome.output, world.output, "seed {seed}\n{text}");
    }
}

#[test]
fn every_frames_variables_are_right_at_every_stop() {
    for seed in 0..60 {
        let Sample { text, world } = sample(seed);
        let program = build(&text);
        let mut expected_stops = stops_with_code(world, &program).into_iter();
        walk(&program, |moment| {
            let Some(line) = moment.stop else {
                return;
            };
            let Some(expected) = expected_stops.next() else {
                panic!("a stop too many on line {line}, seed {seed}\n{text}");
            };
            let frames = moment.frames.iter();
            let found: Vec<_> = frames.map(|frame| moment.variables(frame)).collect();
            assert_eq!(line, expected.line, "seed {seed}\n{text}");
            assert_eq!(found, expected.frames, "line {line}, seed {seed}\n{text}");
        });
        assert_eq!(expected_stops.len(), 0, "seed {seed}\n{text}");
    }
}

/// A condition that is folded to a constant has no code to stop at.
fn stops_with_code(world: World, program: &Program) -> Vec<LineStop> {
    let source = program.debug.source.as_ref().unwrap();
    let lines_with_stops: HashSet<LineNumber> = source
        .stops()
        .filter_map(|address| source.line_at(address))
        .collect();
    let mut stops = world.stops;
    stops.retain(|stop| stop.kind == StopKind::Statement || lines_with_stops.contains(&stop.line));
    stops
}

/// A parameter as it was last seen.
struct Seen {
    words: Vec<u16>,
    has_changed_since_stop: bool,
}

/// With the values at the stops known to be right, this leaves no room for a wrong one between
/// them.
#[test]
fn between_stops_a_variable_changes_once_at_most_and_only_in_a_body() {
    for seed in 0..30 {
        let text = sample(seed).text;
        let program = build(&text);
        // By frame, and then by name.
        let mut history: Vec<HashMap<String, Seen>> = Vec::new();
        let mut last_pc = 0;
        walk(&program, |moment| {
            let frame = moment.frames.last().unwrap();
            history.resize_with(moment.frames.len(), HashMap::new);
            let of_frame = history.last_mut().unwrap();
            for (name, words) in moment.variables(frame) {
                if !is_watched(&name) {
                    continue;
                }
                let seen = of_frame.entry(name.clone()).or_insert(Seen {
                    words: words.clone(),
                    has_changed_since_stop: false,
                });
                if seen.words != words {
                    let context = format!("{name} at {last_pc}, seed {seed}\n{text}");
                    assert!(!seen.has_changed_since_stop, "{context}");
                    assert!(!is_in_prologue(&program, last_pc), "{context}");
                    assert!(!is_in_epilogue(&program, last_pc), "{context}");
                    seen.words = words;
                    seen.has_changed_since_stop = true;
                }
                if moment.stop.is_some() {
                    seen.has_changed_since_stop = false;
                }
            }
            last_pc = frame.pc;
        });
    }
}

fn is_in_prologue(program: &Program, address: Address) -> bool {
    let routine = program.debug.routine_at(address);
    routine.is_some_and(|routine| address < routine.body)
}

fn is_in_epilogue(program: &Program, address: Address) -> bool {
    let source = program.debug.source.as_ref().unwrap();
    let line = source.line_at(address);
    line.is_some_and(|line| source.text_of(line) == END_OF_FUNCTION)
}
