//! The commands and their options. The clap crate makes a parser from these types, and their doc
//! comments are the text of `--help`.

use crate::grade::Format;
use crate::machine::Model;
use crate::machines::{MODELS, model_named};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand, value_parser};
use std::path::PathBuf;

/// An emulator and time-travelling debugger for the MACE, RISC-V, NoBeard, LION and CSC488
/// teaching machines
#[derive(Parser)]
#[command(name = "cyclescope", version, args_conflicts_with_subcommands = true)]
#[command(after_help = "With no command, opens the window.\n\n\
    Exit codes: 0 done, 1 the file cannot be read or built, 2 wrong usage, 3 the machine faulted, \
    4 a limit was reached.")]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Option<Command>,
    /// A program or a saved session to open in the window
    pub file: Option<PathBuf>,
    /// The source that a compiler's output came from, if it is not found by itself
    #[arg(long, value_name = "FILE", requires = "file")]
    pub source: Option<PathBuf>,
    /// The machine, if the file does not tell
    #[arg(long, value_parser = machine_parser(), ignore_case = true)]
    pub machine: Option<&'static Model>,
}

#[derive(Subcommand)]
pub enum Command {
    /// Run a program on standard input and output, building it first if it is source
    Run(RunOptions),
    /// Build a source into its machine's binary, or show a stage of the compiler
    Build(BuildOptions),
    /// Print assembly that builds back to the same bytes
    Disasm(Target),
    /// Debug a program or a saved session, with commands from standard input
    Debug(DebugOptions),
    /// Find where a compiled program first goes wrong, by running it beside a right one
    Diff(DiffOptions),
    /// Run every submission against every case
    Grade(GradeOptions),
    /// Make a double click open .cyclescope, .no, .na, .lion and .lasm files, for this user
    Register {
        /// Take that back
        #[arg(long)]
        undo: bool,
    },
    /// Print completions for a shell
    Completions { shell: clap_complete::Shell },
    /// Write the manual pages into a folder
    #[command(hide = true)]
    Manual { folder: PathBuf },
}

#[derive(Args)]
pub struct Target {
    /// Source, assembly or binary
    pub file: PathBuf,
    /// The machine, if the file does not tell
    #[arg(long, value_parser = machine_parser(), ignore_case = true)]
    pub machine: Option<&'static Model>,
}

/// Takes the id of any machine, and lets `--help` list them.
fn machine_parser() -> impl TypedValueParser<Value = &'static Model> {
    let ids = MODELS.iter().map(|model| model.id);
    PossibleValuesParser::new(ids).try_map(|id| model_named(&id).ok_or("no such machine"))
}

#[derive(Args)]
pub struct BuildOptions {
    #[command(flatten)]
    pub target: Target,
    /// Where to write [default: a binary beside FILE, a stage to standard output]
    #[arg(short, long, value_name = "OUT")]
    pub output: Option<PathBuf>,
    /// Write a stage instead: asm; for LanCE also ir, cfg, liveness or regalloc; for NoBeard also
    /// symbols; for LION also tokens, tree or layout
    #[arg(long, value_name = "STAGE")]
    pub emit: Option<String>,
}

#[derive(Args)]
pub struct RunOptions {
    #[command(flatten)]
    pub target: Target,
    #[command(flatten)]
    pub conditions: Conditions,
    /// Write the screen at the end, as a PNG
    #[arg(long, value_name = "FILE")]
    pub screenshot: Option<PathBuf>,
    /// Enlarge the screenshot N times
    #[arg(long, value_name = "N", default_value_t = 1)]
    #[arg(value_parser = value_parser!(u32).range(1..=64))]
    pub scale: u32,
    /// Write the sound of the whole run, as a WAV
    #[arg(long, value_name = "FILE")]
    pub wav: Option<PathBuf>,
    /// End standard error with the counts of instructions, cycles and frames, and the time taken
    #[arg(long)]
    pub stats: bool,
    /// When the run ends, list the registers on standard error
    #[arg(long)]
    pub registers: bool,
    /// Exit with the program's own code, on a machine that has one
    #[arg(long)]
    pub exit_code: bool,
}

#[derive(Args)]
pub struct DebugOptions {
    #[command(flatten)]
    pub target: Target,
    /// The program's whole input
    #[arg(long, value_name = "FILE")]
    pub input: Option<PathBuf>,
    #[command(flatten)]
    pub conditions: Conditions,
}

#[derive(Args)]
pub struct DiffOptions {
    /// What a compiler made: a binary, or assembly
    pub suspect: PathBuf,
    /// Any right program, for any machine [default: Cyclescope's own build of the suspect's source]
    pub reference: Option<PathBuf>,
    /// The whole input of both
    #[arg(long, value_name = "FILE")]
    pub input: Option<PathBuf>,
    /// Stop when either has run N instructions
    #[arg(long, value_name = "N")]
    pub max_steps: Option<u64>,
    /// Write a session of the suspect that opens just before it goes wrong
    #[arg(long, value_name = "FILE")]
    pub save: Option<PathBuf>,
    /// The suspect's source, if it is not found by itself
    #[arg(long, value_name = "FILE")]
    pub source: Option<PathBuf>,
    /// The suspect's machine, if the file does not tell
    #[arg(long, value_parser = machine_parser(), ignore_case = true)]
    pub machine: Option<&'static Model>,
}

#[derive(Args)]
pub struct GradeOptions {
    /// A folder of NAME.in and NAME.out pairs
    pub cases: PathBuf,
    /// Programs, or folders or zip archives of programs, such as Moodle exports
    #[arg(required = true, value_name = "SUBMISSION")]
    pub submissions: Vec<PathBuf>,
    /// A row for each submission, or a record for each of its cases
    #[arg(long, value_enum, default_value_t = Format::Table)]
    pub format: Format,
    /// Fail a case that is still running after N instructions
    #[arg(long, value_name = "N", default_value_t = 50_000_000)]
    pub max_steps: u64,
    /// Fail a case that prints this much more than it should
    #[arg(long, value_name = "BYTES", default_value_t = 1 << 20)]
    pub max_output: u64,
    /// Write a session for each failure here, which opens where the output first went wrong
    #[arg(long, value_name = "FOLDER")]
    pub saves: Option<PathBuf>,
    /// Leave the machine's own prompts, such as `int value? >`, out of both sides
    #[arg(long)]
    pub ignore_prompts: bool,
    /// Grade compilers: a submission is a folder, and its NAME.* runs on the case NAME alone
    #[arg(long)]
    pub paired: bool,
    /// The machine, if the files do not tell
    #[arg(long, value_parser = machine_parser(), ignore_case = true)]
    pub machine: Option<&'static Model>,
}

// The options that `run` and `debug` share.
#[derive(Args)]
pub struct Conditions {
    /// The source that a compiler's output came from, if it is not found by itself
    #[arg(long, value_name = "FILE")]
    pub source: Option<PathBuf>,
    /// Stop after N instructions
    #[arg(long, value_name = "N")]
    pub max_steps: Option<u64>,
    /// Stop when frame N begins
    #[arg(long, value_name = "N")]
    pub frames: Option<u64>,
    /// LION's clock, from 600 to 40000000
    #[arg(long, value_name = "HZ")]
    pub clock: Option<u32>,
    /// Press keys from lines of `FRAME KEY down` or `FRAME KEY up`
    #[arg(long, value_name = "FILE")]
    pub keys: Option<PathBuf>,
}
