//! The command line.

mod arguments;
mod build;
mod debug;
mod failure;
mod grade;
mod input;
mod run;

use crate::debug::is_session;
use crate::files::{self, FileError};
use crate::machine::Program;
use crate::machines;
use arguments::{Arguments, Command, Target};
use clap::{CommandFactory, Parser};
use failure::{Exit, Failure, colour, print, say};
use std::process::ExitCode;

/// Runs the `cyclescope` command with this process's arguments and streams.
pub fn main() -> ExitCode {
    let arguments = Arguments::parse();
    let outcome = match arguments.command {
        Some(Command::Run(options)) => run::run(&options),
        Some(Command::Build(options)) => build::build(&options),
        Some(Command::Disasm(target)) => build::disassemble(&target),
        Some(Command::Debug(options)) => debug::debug(&options),
        Some(Command::Grade(options)) => grade::grade(&options),
        Some(Command::Completions { shell }) => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "cyclescope", &mut script);
            print(&script).map(|()| Exit::Done)
        }
        Some(Command::Manual { folder }) => clap_mangen::generate_to(Arguments::command(), &folder)
            .map(|()| Exit::Done)
            .map_err(|cause| FileError::writing(&folder, cause).into()),
        #[cfg(feature = "app")]
        None => crate::app::launch(arguments.file.as_deref(), arguments.machine)
            .map(|()| Exit::Done)
            .map_err(|why| Failure::new(Exit::Failed, why)),
        #[cfg(not(feature = "app"))]
        None => Err(Failure::usage(
            "this build has no window; see `cyclescope --help` for its commands",
        )),
    };
    ExitCode::from(outcome.unwrap_or_else(Failure::report) as u8)
}

/// Opens the program, and shows any warnings.
fn open(target: &Target) -> Result<Program, Failure> {
    let bytes = files::read(&target.file)?;
    if is_session(&target.file, &bytes) {
        let name = target.file.display();
        return Err(Failure::new(
            Exit::Failed,
            format!("{name} is a saved session; open it with `debug`, or in the window"),
        ));
    }
    let opened = machines::load(&target.file, &bytes, target.machine)?;
    say(&opened.warnings.render(colour()));
    Ok(opened.program)
}
