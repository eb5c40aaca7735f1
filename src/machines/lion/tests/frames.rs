//! When frames begin, and what they do to the devices.

use super::{assemble, run_until_frame, setup, start, word_at};
use crate::machine::{Counters, Limit, Setup, Stop};
use crate::machines::lion::devices::{DELAY, FRAME, KEYS, SOUND};

#[test]
fn frames_follow_the_clock_and_drive_the_devices() {
    let sets_both_timers = assemble(
        "li $t0, 2; sw $t0, 0x8811($0); li $t0, 3; sw $t0, 0x8810($0); .wait; jmp [.wait]",
    );
    let setup = setup(Some(10_007), "0 3 down; 2 3 up; 2 f down");
    let mut runner = start(&sets_both_timers, &setup);
    assert_eq!(word_at(&*runner.machine, KEYS + 3), 1);

    let watched = [FRAME, DELAY, SOUND, KEYS + 3, KEYS + 15];
    // A frame, the cycles so far, the watched words, and whether the frame before it had the tone.
    let expected = [
        (1, 166, [1, 2, 1, 1, 0], true),
        (2, 334, [2, 1, 0, 0, 1], true),
        (3, 500, [3, 0, 0, 0, 1], false),
        (4, 668, [4, 0, 0, 0, 1], false),
    ];
    for (frame, cycles, words, sounded) in expected {
        run_until_frame(&mut runner, frame);
        let machine = &*runner.machine;
        let seen_words = watched.map(|address| word_at(machine, address));
        assert_eq!(machine.counters().cycles, cycles, "frame {frame}");
        assert_eq!(seen_words, words, "frame {frame}");
        assert_eq!(machine.sounded_last_frame(), sounded, "frame {frame}");
    }
}

#[test]
fn an_hour_of_waiting_is_counted_exactly() {
    let waits_for_a_key = assemble(".wait; lw $t0, 0x8800($zero); beq $t0, $zero, [.wait]");
    let mut runner = start(&waits_for_a_key, &Setup::default());
    let an_hour = Limit {
        steps: u64::MAX,
        frames: 216_000,
    };
    assert_eq!(runner.run(an_hour), Stop::Limit);

    let expected = Counters {
        steps: 36_000_000_000,
        cycles: 144_000_000_000,
        frames: 216_000,
    };
    assert_eq!(runner.machine.counters(), expected);
}
