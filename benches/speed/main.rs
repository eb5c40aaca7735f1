//! Measures every figure of `docs/figures.md` that needs no window.
//!
//! `cargo bench -- [PEER]`, where PEER is another emulator's binary that runs the `.o`
//! or `.rom` file that it is given. Its runs alternate with ours, so both meet the same load.

mod building;
mod commands;
mod game;
mod history;
mod product;
mod questions;
mod running;
mod timing;

use std::env;

fn main() {
    // Cargo adds options of its own, such as `--bench`.
    let mut arguments = env::args().skip(1);
    let peer = arguments.find(|argument| !argument.starts_with("--"));
    let scratch = tempfile::tempdir().expect("a temporary folder");

    running::measure(peer.as_deref(), scratch.path());
    questions::measure(scratch.path());
    history::measure();
    game::measure(scratch.path());
    commands::measure_a_small_run();
    commands::measure_grading(scratch.path());
    building::measure();
}
