//! The small programs of `roms/lion/`.

use super::{build, output};
use crate::machine::{Console, Limit, Runner, Setup, Space};
use crate::machines::Example;
use crate::machines::lion::devices;

const SCREEN_WIDTH: u32 = 64;
const SCREEN_HEIGHT: u32 = 32;

#[derive(Debug, PartialEq, Eq)]
struct Pixel {
    x: u32,
    y: u32,
}

fn text_of(name: &str) -> &'static str {
    let example = Example::at(&format!("lion/{name}.lion")).unwrap();
    str::from_utf8(example.bytes).unwrap()
}

fn run_to_frame(runner: &mut Runner, frames: u64) {
    while runner.machine.counters().frames < frames {
        runner.run(Limit {
            steps: u64::MAX,
            frames,
        });
    }
}

fn lit_pixels(runner: &Runner) -> Vec<Pixel> {
    let mut lit = Vec::new();
    for y in 0..SCREEN_HEIGHT {
        for x in 0..SCREEN_WIDTH {
            let address = u32::from(devices::SCREEN) + y * SCREEN_WIDTH + x;
            if runner.machine.peek(Space::Data, address) != Some(0) {
                lit.push(Pixel { x, y });
            }
        }
    }
    lit
}

#[test]
fn the_examples_print_what_they_should() {
    for (name, expected) in [
        ("hello", "Hello, LION!\n1\n3\n6\n10\n15\n"),
        ("factorial", "5! = 120\n6! = 720\n7! = 5040\n8! = -25216\n"),
        ("sorting", "42 7 19 -3 88 0 23 7\n-3 0 7 7 19 23 42 88\n"),
        ("wordlist", "antelope\nleopard\nlion\nzebra\n"),
    ] {
        assert_eq!(output(text_of(name)), expected);
    }
}

#[test]
fn the_ball_bounces_with_a_tone() {
    let program = build(text_of("bounce"));
    let mut runner = Runner::new(&program, &Setup::default(), Console::with_input(b""));

    run_to_frame(&mut runner, 1);
    assert_eq!(lit_pixels(&runner), [Pixel { x: 10, y: 20 }]);
    assert!(!runner.machine.sounded_last_frame());

    run_to_frame(&mut runner, 23);
    assert_eq!(lit_pixels(&runner), [Pixel { x: 21, y: 31 }]);
    assert!(runner.machine.sounded_last_frame());

    run_to_frame(&mut runner, 31);
    assert_eq!(lit_pixels(&runner), [Pixel { x: 25, y: 27 }]);
    assert!(!runner.machine.sounded_last_frame());
}
