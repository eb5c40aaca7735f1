//! One binary for every target, since they differ only in which reader gets the bytes. See `scripts/fuzz`.

#![no_main]

use std::sync::LazyLock;

static TARGET: LazyLock<String> =
    LazyLock::new(|| std::env::var("FUZZ_TARGET").expect("FUZZ_TARGET names a target"));

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| cyclescope::fuzzing::exercise(&TARGET, bytes));
