//! One binary for every target, since they differ only in which reader gets the bytes. See
//! `scripts/fuzz`.

// The fuzzer brings its own `main`, which makes up inputs and hands each to `fuzz_target!`.
#![no_main]

use cyclescope::fuzzing::exercise;
use libfuzzer_sys::fuzz_target;
use std::env;
use std::sync::LazyLock;

/// A `LazyLock` is worked out once, when it is first used, and not again for each input.
static TARGET: LazyLock<String> = LazyLock::new(chosen_target);

fn chosen_target() -> String {
    env::var("FUZZ_TARGET").expect("FUZZ_TARGET names a target")
}

fuzz_target!(|bytes: &[u8]| exercise(&TARGET, bytes));
