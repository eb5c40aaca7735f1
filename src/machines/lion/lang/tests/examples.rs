//! The small programs of `roms/lion/`.

use super::{build, output};
use crate::machine::{Console, Limit, Runner, Setup, Space};
use crate::machines::Example;
use crate::machines::lion::devices;

fn text_of(name: &str) -> &'static str {
    str::from_utf8(Example::at(&format!("lion/{name}.lion")).unwrap().bytes).unwrap()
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
    let mut runner = Runner::new(
        &build(text_of("bounce")),
        &Setup::default(),
        Console::with_input(b""),
    );
    let mut at_frame = |frames| {
        while runner.machine.counters().frames < frames {
            runner.run(Limit {
                steps: u64::MAX,
                frames,
            });
        }
        let is_lit = |pixel: &u32| {
            runner
                .machine
                .peek(Space::Data, u32::from(devices::SCREEN) + pixel)
                != Some(0)
        };
        let lit: Vec<_> = (0..64 * 32)
            .filter(is_lit)
            .map(|pixel| (pixel % 64, pixel / 64))
            .collect();
        (lit, runner.machine.sounded_last_frame())
    };
    assert_eq!(at_frame(1), (vec![(10, 20)], false));
    assert_eq!(at_frame(23), (vec![(21, 31)], true));
    assert_eq!(at_frame(31), (vec![(25, 27)], false));
}
