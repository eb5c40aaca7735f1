//! Edge counts and samples agree with single steps, wherever the present goes.

use super::{FACTORIAL, open, run, subjects};
use crate::debug::{Direction, Motion, Question, Samples, Session, Stride};
use crate::machine::{Address, Flow, FlowGraph};
use fastrand::Rng;

const MAX_STEPS: u64 = 600;

/// The PC at each moment, up to where the run ends.
fn path_of(session: &mut Session) -> Vec<Address> {
    let mut path = vec![session.machine().pc()];
    while path.len() < MAX_STEPS as usize {
        session
            .perform(Motion::Step(Direction::Forward, Stride::Instruction, 1))
            .unwrap();
        if session.now() < path.len() as u64 || session.machine().is_halted() {
            break;
        }
        path.push(session.machine().pc());
    }
    path
}

#[test]
fn each_edge_has_the_count_that_stepping_gives() {
    let mut random = Rng::with_seed(14);
    let mut taken = 0;
    for subject in subjects::all().iter().step_by(3) {
        let Some(mut debugger) = subject.open(MAX_STEPS) else {
            continue;
        };
        let session = debugger.session();
        let graph = FlowGraph::new(session.program(), session.machine(), &[]);
        let path = path_of(session);
        let mut counts = session.new_edge_counts(&graph);
        for _ in 0..6 {
            let now = random.usize(..path.len());
            session.perform(Motion::GoTo(now as u64)).unwrap();
            while !session.count_edges(&mut counts) {}
            for from in graph
                .blocks
                .iter()
                .filter(|block| !matches!(block.last().flow, Flow::Call(_)))
            {
                for edge in &from.exits {
                    let to = &graph.blocks[edge.to];
                    let hop = [from.last().address, to.start()];
                    let expected = path[..=now]
                        .array_windows()
                        .filter(|&&pair| pair == hop)
                        .count();
                    let counted = counts.between(from, to, session.machine());
                    assert_eq!(
                        counted, expected as u64,
                        "{} at {now}: {hop:?}",
                        subject.name
                    );
                    taken += counted;
                }
            }
        }
    }
    assert!(taken > 1000, "{taken}");
}

#[test]
fn the_edge_after_a_call_counts_returns_and_an_edit_of_the_past_counts_anew() {
    let text = "li a0, 3\nagain: jal work\nback: bnez a0, again\nli a7, 10\necall\n\
        work: addi a0, a0, -1\njalr zero, 0(ra)\nj back\n";
    let mut debugger = open("calls.s", text);
    let session = debugger.session();
    let graph = FlowGraph::new(session.program(), session.machine(), &[]);
    let mut counts = session.new_edge_counts(&graph);
    let cases = [
        ("break work;continue;continue", 1),
        ("delete;continue", 3),
        ("goto 1;set $a0 = 5;continue", 5),
    ];
    for (commands, returns) in cases {
        run(&mut debugger, commands);
        let session = debugger.session();
        while !session.count_edges(&mut counts) {}
        let [call, back] = [&graph.blocks[1], &graph.blocks[2]];
        assert_eq!(
            counts.between(call, back, session.machine()),
            returns,
            "{commands}"
        );
    }
}

fn ask(session: &Session, samples: &mut Samples, expression: &str) {
    samples.ask(question(session, expression));
    while !session.take_samples(samples) {}
}

fn question(session: &Session, expression: &str) -> Question {
    Question {
        moments: 0..=session.end(),
        expressions: vec![expression.to_owned()],
        depths: 0..10,
    }
}

#[test]
fn a_short_run_is_sampled_at_every_moment_and_a_name_has_no_value_outside_its_scope() {
    let mut debugger = open("f.lion", FACTORIAL);
    run(&mut debugger, "continue");
    let session = debugger.session();
    let mut samples = session.new_samples(question(session, "n"));
    ask(session, &mut samples, "n");
    assert_eq!(samples.taken().len() as u64, session.end() + 1);
    assert_eq!(samples.taken()[&0].values, [None]);
    for (&moment, sample) in samples.taken() {
        session.perform(Motion::GoTo(moment)).unwrap();
        assert_eq!(sample.values, [session.number("n").ok()], "at {moment}");
        assert_eq!(sample.calls, session.machine().calls().as_slice());
    }
}

#[test]
fn a_long_run_gets_few_samples_which_do_not_fall_in_step_with_its_loop() {
    let mut debugger = open(
        "l.asm",
        "L: ADDI R1 R1 #1\nADD R0 R0 R0\nADD R0 R0 R0\nBT L\n",
    );
    run(&mut debugger, "goto 3000000");
    let session = debugger.session();
    let mut samples = session.new_samples(question(session, "$pc"));
    ask(session, &mut samples, "$pc");
    let count = samples.taken().len();
    assert!((2048..=4097).contains(&count), "{count}");
    for pc in 0..4 {
        let there = samples
            .taken()
            .values()
            .filter(|sample| sample.values == [Some(pc)]);
        assert!(there.count() > count / 5, "{pc}");
    }

    // What was sampled after an edit of the past is sampled again.
    ask(session, &mut samples, "$r1");
    run(
        &mut debugger,
        "goto 1000000;set $r1 = -5000000;goto 3000000",
    );
    ask(debugger.session(), &mut samples, "$r1");
    for (&moment, sample) in samples.taken() {
        assert_eq!(
            sample.values[0].unwrap() < 0,
            moment >= 1_000_000,
            "at {moment}"
        );
    }
}
