//! The command line. `arguments` describes it, and each command has a file of its own.

mod arguments;
mod build;
mod conditions;
mod debug;
mod diff;
mod failure;
mod grade;
mod input;
mod output;
mod paint;
mod progress;
mod run;
mod target;

use crate::file_types::Registration;
use crate::files::FileError;
use crate::open::Options;
use arguments::{Arguments, Command};
use clap::{CommandFactory, Parser};
use clap_complete::Shell;
use failure::{Exit, Failure};
use std::path::Path;
use std::process::ExitCode;

/// Runs the `cyclescope` command with this process's arguments and streams.
pub fn main() -> ExitCode {
    let exit = match carry_out(Arguments::parse()) {
        Ok(exit) => exit,
        Err(failure) => {
            output::say(&failure.in_words(output::colour()));
            failure.exit()
        }
    };
    ExitCode::from(exit.code())
}

fn carry_out(arguments: Arguments) -> Result<Exit, Failure> {
    let Some(command) = arguments.command else {
        let options = Options {
            machine: arguments.machine,
            source: arguments.source.as_deref(),
            ..Options::default()
        };
        return open_window(arguments.file.as_deref(), options);
    };
    match command {
        Command::Run(options) => run::run(&options),
        Command::Build(options) => build::build(&options),
        Command::Disasm(target) => build::disassemble(&target),
        Command::Debug(options) => debug::debug(&options),
        Command::Diff(options) => diff::diff(&options),
        Command::Grade(options) => grade::grade(&options),
        Command::Register { undo: false } => register(Registration::Add),
        Command::Register { undo: true } => register(Registration::Remove),
        Command::Completions { shell } => print_completions(shell),
        Command::Manual { folder } => write_manual(&folder),
    }
}

#[cfg(feature = "app")]
fn open_window(file: Option<&Path>, options: Options) -> Result<Exit, Failure> {
    crate::app::launch(file, options)?;
    Ok(Exit::Done)
}

#[cfg(not(feature = "app"))]
fn open_window(_: Option<&Path>, _: Options) -> Result<Exit, Failure> {
    Err(failure::Misuse::NoWindow.into())
}

fn register(registration: Registration) -> Result<Exit, Failure> {
    output::say(&registration.carry_out()?);
    Ok(Exit::Done)
}

fn print_completions(shell: Shell) -> Result<Exit, Failure> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Arguments::command(), "cyclescope", &mut script);
    output::print(&script)?;
    Ok(Exit::Done)
}

fn write_manual(folder: &Path) -> Result<Exit, Failure> {
    let written = clap_mangen::generate_to(Arguments::command(), folder);
    written.map_err(|cause| FileError::writing(folder, cause))?;
    Ok(Exit::Done)
}
