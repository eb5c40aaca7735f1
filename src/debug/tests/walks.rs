//! Any walk back and forth reaches exactly the state of a straight run.

use crate::debug::history::{Cursor, Log};
use crate::debug::{Direction, Motion, Pause, Session, Site, Stride, Trigger, Value, Watch};
use crate::machine::testing::Visible;
use crate::machine::{Effects, Keys, Limit, Setup};
use crate::machines::load;
use fastrand::Rng;
use std::path::Path;

/// Each reads, prints, calls if it can, and counts in a cell for long enough to pass several checkpoints.
const PROGRAMS: [(&str, &str, u32); 4] = [
    (
        "walk.asm",
        "ADDI R31 R0 #4096\nagain: READ R1 0\nADDI R2 R0 #20000\nspin: JSR R31 add\nSUBI R2 R2 #1\nBGT spin\nWRITE R3 0\n\
         BT again\nadd: LOAD R3 100\nADD R3 R3 R1\nSTORE R3 100\nRET R31 0",
        100,
    ),
    (
        "walk.na",
        "inc 12\n.again\nla 0 32 la 0 36 in 0\n.spin\nla 0 40 lv 0 40 lit 1 add sto\nlv 0 40 lit 9000 mod lit 0 rel 2 fjmp .spin\n\
         lv 0 32 lit 0 out 0\njmp .again",
        40,
    ),
    (
        "walk.lion",
        "fn mix(n: int) -> int { return n + KEYS[1] + KEYS[2] + 1; }\nfn main() {\nwhile true {\n*DELAY = 2;\n\
         while *DELAY != 0 {\nVRAM[5] = mix(VRAM[5]);\n}\nputi(VRAM[5]);\n}\n}",
        0x8005,
    ),
    (
        "walk.ir",
        "SECTION .code\nPUSH 0\nagain: READI\nPRINTI\nPOP\nPUSH 0\nspin: PUSH 1\nADD\nDUP\nPUSH 20000\nEQ\nPUSH spin\nBF\nPUSH again\nBR",
        25,
    ),
];

fn random_motion(random: &mut Rng, session: &Session) -> Motion {
    let direction = if random.u8(..5) < 3 {
        Direction::Forward
    } else {
        Direction::Backward
    };
    let strides = [
        Stride::Instruction,
        Stride::InstructionOverCalls,
        Stride::Line,
        Stride::LineOverCalls,
    ];
    match random.u8(..8) {
        0 => Motion::Continue(direction),
        1 => Motion::Finish(direction),
        2 | 3 => Motion::GoTo(random.u64(..session.end() + 700_000)),
        4 => Motion::Step(direction, Stride::Instruction, random.u64(..600_000)),
        _ => Motion::Step(direction, strides[random.usize(..4)], random.u64(1..4)),
    }
}

fn interfere(random: &mut Rng, session: &mut Session, cell: u32) {
    match random.u8(..9) {
        0 => session
            .assign(Value::word_at(cell), random.i64(0..9))
            .unwrap(),
        1 => session.hold_keys(Keys(random.u16(..8))),
        2 => drop(session.add_breakpoint(
            Trigger::Reach(Site::Line(random.u32(1..12))),
            Some("$steps % 7 == 0"),
        )),
        3 => drop(session.add_breakpoint(
            Trigger::Change(Watch::new(&format!("[{cell}]"), &session.view()).unwrap()),
            None,
        )),
        4 | 5 => session.breakpoints.retain(|_| false),
        _ => {}
    }
    if session.pause() == Some(&Pause::NeedsInput) || random.u8(..6) == 0 {
        session.type_input(
            (0..random.u8(1..9))
                .map(|_| format!("{} ", random.u8(1..50)))
                .collect::<String>()
                .as_bytes(),
        );
    }
}

/// With no checkpoints and no going back.
fn straight_run(session: &Session) -> (Visible, Vec<u8>) {
    let (mut cursor, log): (_, &Log) = (
        Cursor::new(session.program(), session.setup()),
        &session.history.log,
    );
    cursor.catch_up(log);
    while cursor.now() < session.now() {
        cursor.glide(Limit::steps(session.now()), log);
    }
    if session.history.present.console().has_prompted() {
        cursor.step(&mut Effects::default(), log).unwrap_err();
    }
    (
        Visible::of(session.program().model, cursor.machine()),
        cursor.console_mut().take_output(),
    )
}

#[test]
fn any_walk_reaches_the_state_of_a_straight_run() {
    for (seed, (name, text, cell)) in (0..).zip(PROGRAMS.into_iter().cycle().take(8)) {
        let mut random = Rng::with_seed(seed);
        let program = load(Path::new(name), text.as_bytes(), None)
            .unwrap()
            .program;
        let setup = Setup {
            clock: program.model.arcade.as_ref().map(|_| 600_000),
            ..Setup::default()
        };
        let mut session = Session::new(program, setup);
        session.limit.steps = 2_200_000;
        let mut furthest = 0;
        for round in 0..60 {
            interfere(&mut random, &mut session, cell);
            let motion = random_motion(&mut random, &session);
            let context = format!("{name}, seed {seed}, round {round}: {motion:?}");
            drop(session.perform(motion));
            furthest = session.now().max(furthest);
            let (expected, output) = straight_run(&session);
            Visible::of(session.program().model, session.machine())
                .assert_same(&expected, &context);
            assert_eq!(
                session.scrollback().text,
                &output[session.scrollback().dropped as usize..],
                "{context}"
            );
        }
        assert!(
            furthest > 500_000,
            "{name} never reached a second checkpoint"
        );
    }
}

#[test]
fn going_backwards_meets_the_same_stops_in_reverse() {
    for ((name, text, _), busy_line) in PROGRAMS.into_iter().zip([5, 5, 6, 8]) {
        let mut session = Session::new(
            load(Path::new(name), text.as_bytes(), None)
                .unwrap()
                .program,
            Setup::default(),
        );
        session.provide_input("7 ".repeat(99).as_bytes());
        session.limit.steps = 1_100_000;
        session
            .add_breakpoint(
                Trigger::Reach(Site::Line(busy_line)),
                Some("$steps % 40000 < 30"),
            )
            .unwrap();
        let mut stops = |direction| {
            let mut next = || {
                matches!(
                    session.perform(Motion::Continue(direction)),
                    Ok(Pause::Breakpoint(_))
                )
                .then(|| session.now())
            };
            std::iter::from_fn(&mut next).collect::<Vec<_>>()
        };
        let (forwards, mut backwards) = (stops(Direction::Forward), stops(Direction::Backward));
        backwards.reverse();
        assert!(forwards.len() > 10, "{name}");
        assert_eq!(forwards, backwards, "{name}");
    }
}
