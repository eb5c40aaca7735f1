//! Any walk back and forth reaches exactly the state of a straight run.

use crate::debug::history::Cursor;
use crate::debug::{
    BreakpointId, Direction, Moment, Motion, Pause, Session, Site, Stride, Trigger, Value,
};
use crate::machine::testing::Visible;
use crate::machine::{Address, Effects, Keys, Limit, Program, Setup};
use crate::open::{Origin, open_program};
use crate::source::LineNumber;
use fastrand::Rng;

/// A program that reads, prints, calls if it can, and counts for long enough to pass several
/// checkpoints.
struct Subject {
    name: &'static str,
    text: &'static str,
    /// Where it counts.
    cell: Address,
    /// A line of its inner loop.
    busy_line: LineNumber,
}

const SUBJECTS: [Subject; 4] = [
    Subject {
        name: "walk.asm",
        text: "ADDI R31 R0 #4096
            again: READ R1 0
            ADDI R2 R0 #20000
            spin: JSR R31 add
            SUBI R2 R2 #1
            BGT spin
            WRITE R3 0
            BT again
            add: LOAD R3 100
            ADD R3 R3 R1
            STORE R3 100
            RET R31 0",
        cell: 100,
        busy_line: 5,
    },
    Subject {
        name: "walk.na",
        text: "inc 12
            .again
            la 0 32 la 0 36 in 0
            .spin
            la 0 40 lv 0 40 lit 1 add sto
            lv 0 40 lit 9000 mod lit 0 rel 2 fjmp .spin
            lv 0 32 lit 0 out 0
            jmp .again",
        cell: 40,
        busy_line: 5,
    },
    Subject {
        name: "walk.lion",
        text: "fn mix(n: int) -> int { return n + KEYS[1] + KEYS[2] + 1; }
            fn main() {
                while true {
                    *DELAY = 2;
                    while *DELAY != 0 {
                        VRAM[5] = mix(VRAM[5]);
                    }
                    puti(VRAM[5]);
                }
            }",
        cell: 0x8005,
        busy_line: 6,
    },
    Subject {
        name: "walk.ir",
        text: "SECTION .code
            PUSH 0
            again: READI
            PRINTI
            POP
            PUSH 0
            spin: PUSH 1
            ADD
            DUP
            PUSH 20000
            EQ
            PUSH spin
            BF
            PUSH again
            BR",
        cell: 25,
        busy_line: 8,
    },
];

const STRIDES: [Stride; 4] = [
    Stride::Instruction,
    Stride::InstructionOverCalls,
    Stride::Line,
    Stride::LineOverCalls,
];

impl Subject {
    fn program(&self) -> Program {
        let origin = Origin::Memory {
            name: self.name,
            bytes: self.text.as_bytes(),
        };
        open_program(origin, None).unwrap().program
    }
}

fn random_motion(random: &mut Rng, session: &Session) -> Motion {
    let direction = if random.u8(..5) < 3 {
        Direction::Forward
    } else {
        Direction::Backward
    };
    match random.u8(..8) {
        0 => Motion::Continue(direction),
        1 => Motion::Finish(direction),
        2 | 3 => Motion::GoTo(random.u64(..session.end() + 700_000)),
        4 => Motion::Step(direction, Stride::Instruction, random.u64(..600_000)),
        _ => Motion::Step(direction, STRIDES[random.usize(..4)], random.u64(1..4)),
    }
}

fn interfere(random: &mut Rng, session: &mut Session, cell: Address) {
    match random.u8(..9) {
        0 => session
            .assign(Value::word_at(cell), random.i64(0..9))
            .unwrap(),
        1 => session.hold_keys(Keys(random.u16(..8))),
        2 => {
            let trigger = Trigger::Reach(Site::Line(random.u32(1..12)));
            // The program may be shorter than that, and then there is no breakpoint.
            let _ = session.add_breakpoint(trigger, Some("$steps % 7 == 0"));
        }
        3 => {
            let watch = session.watch(&format!("[{cell}]")).unwrap();
            session
                .add_breakpoint(Trigger::Change(watch), None)
                .unwrap();
        }
        4 | 5 => remove_all_breakpoints(session),
        _ => {}
    }
    if session.pause() == Some(&Pause::NeedsInput) || random.u8(..6) == 0 {
        let mut numbers = String::new();
        for _ in 0..random.u8(1..9) {
            numbers += &format!("{} ", random.u8(1..50));
        }
        session.type_input(numbers.as_bytes());
    }
}

fn remove_all_breakpoints(session: &mut Session) {
    let all = session.breakpoints().iter();
    let ids: Vec<BreakpointId> = all.map(|breakpoint| breakpoint.id).collect();
    for id in ids {
        session.remove_breakpoint(id);
    }
}

/// Runs from reset to the session's present, with no checkpoints and no going back.
fn straight_run(session: &Session, setup: &Setup) -> Cursor {
    let history = session.history();
    let mut cursor = Cursor::new(session.program(), setup);
    cursor.catch_up(&history.log);
    while cursor.now() < session.now() {
        cursor.glide(Limit::steps(session.now()), &history.log);
    }
    if history.present.console().has_prompted() {
        let waiting = cursor.step(&mut Effects::default(), &history.log);
        waiting.unwrap_err();
    }
    cursor
}

#[test]
fn any_walk_reaches_the_state_of_a_straight_run() {
    for seed in 0..8 {
        let subject = &SUBJECTS[seed % SUBJECTS.len()];
        let mut random = Rng::with_seed(seed as u64);
        let program = subject.program();
        let model = program.model;
        let mut setup = Setup::default();
        if model.arcade.is_some() {
            setup.clock = Some(600_000);
        }
        let mut session = Session::new(program, setup.clone());
        session.set_limit(Limit::steps(2_200_000));

        let mut furthest = 0;
        for round in 0..60 {
            interfere(&mut random, &mut session, subject.cell);
            let motion = random_motion(&mut random, &session);
            let context = format!("{}, seed {seed}, round {round}: {motion:?}", subject.name);
            // Outside a call, `Finish` is refused. That must change nothing either.
            let _ = session.perform(motion);
            furthest = session.now().max(furthest);

            let mut straight = straight_run(&session, &setup);
            let expected = Visible::of(model, straight.machine());
            Visible::of(model, session.machine()).assert_same(&expected, &context);
            let output = straight.console_mut().take_output();
            let scrollback = session.scrollback();
            assert_eq!(
                scrollback.text,
                &output[scrollback.dropped as usize..],
                "{context}"
            );
        }
        assert!(
            furthest > 500_000,
            "{} never reached a second checkpoint",
            subject.name
        );
    }
}

/// Continues for as long as that ends at a breakpoint.
fn breakpoint_stops(session: &mut Session, direction: Direction) -> Vec<Moment> {
    let mut stops = Vec::new();
    while let Ok(Pause::Breakpoint(_)) = session.perform(Motion::Continue(direction)) {
        stops.push(session.now());
    }
    stops
}

#[test]
fn going_backwards_meets_the_same_stops_in_reverse() {
    for subject in &SUBJECTS {
        let mut session = Session::new(subject.program(), Setup::default());
        session.provide_input("7 ".repeat(99).as_bytes());
        session.set_limit(Limit::steps(1_100_000));
        let trigger = Trigger::Reach(Site::Line(subject.busy_line));
        session
            .add_breakpoint(trigger, Some("$steps % 40000 < 30"))
            .unwrap();

        let forwards = breakpoint_stops(&mut session, Direction::Forward);
        let mut backwards = breakpoint_stops(&mut session, Direction::Backward);
        backwards.reverse();
        assert!(forwards.len() > 10, "{}", subject.name);
        assert_eq!(forwards, backwards, "{}", subject.name);
    }
}
