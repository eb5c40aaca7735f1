//! The two ways to drive Cyclescope, as a process and as a library. A failure ends the benchmark.

use cyclescope::Debugger;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

pub fn project_path(relative: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(relative)
}

/// The start of a command line, such as `cyclescope run`.
pub fn cyclescope(subcommand: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_cyclescope"));
    command.arg(subcommand);
    command
}

pub fn run(command: &mut Command) -> Output {
    let output = command.output().expect("the program starts");
    assert!(
        output.status.success(),
        "{command:?}: {}",
        String::from_utf8_lossy(&output.stderr)
    );
    output
}

pub fn execute(debugger: &mut Debugger, command: &str) {
    debugger.execute(command).expect("a valid command");
}
