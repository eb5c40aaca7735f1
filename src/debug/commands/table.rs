//! Every command with its help, and the way from a typed line to one of them.

use super::answer::{Outcome, Usage};
use super::control::{self, begin, step};
use super::{Answer, CommandError, Reply, inspect};
use crate::debug::Direction::{Backward, Forward};
use crate::debug::Stride::{Instruction, InstructionOverCalls, Line, LineOverCalls};
use crate::debug::{Findings, Motion, Session};
use crate::source::nearest;

/// Carries out one line. An empty line or a `#` comment does nothing.
pub fn execute(session: &mut Session, line: &str) -> Outcome {
    let line = line.trim();
    if line.is_empty() || line.starts_with('#') {
        return Ok(Answer::Done.into());
    }
    // No blank need follow the name, as in `p/x`. A line that starts with no name is quoted whole.
    let is_in_name = |character: char| character.is_alphabetic() || character == '-';
    let name_length = match line.find(|character| !is_in_name(character)) {
        Some(0) | None => line.len(),
        Some(length) => length,
    };
    let (name, argument) = line.split_at(name_length);
    let command = find(&name.to_lowercase())?;
    (command.run)(session, argument.trim())
}

/// Finds a command by any of its names, or by a start that no other command shares.
fn find(typed: &str) -> Result<&'static Command, CommandError> {
    let mut starting_so = Vec::new();
    for command in COMMANDS {
        if command.names.contains(&typed) {
            return Ok(command);
        }
        if command.full_name().starts_with(typed) {
            starting_so.push(command);
        }
    }
    match starting_so[..] {
        [only] => Ok(only),
        [] => Err(CommandError::Unknown {
            typed: typed.to_owned(),
            nearest: nearest(typed, COMMANDS.iter().map(Command::full_name)),
        }),
        _ => Err(CommandError::Ambiguous {
            typed: typed.to_owned(),
            candidates: starting_so.into_iter().map(Command::full_name).collect(),
        }),
    }
}

/// The fixed words that can follow `typed`, which is a command or nothing. `None` where it is the
/// program's names that can.
pub fn words_after(typed: &str) -> Option<Vec<&'static str>> {
    let every_command = Vec::from_iter(COMMANDS.iter().map(Command::full_name));
    if typed.is_empty() {
        return Some(every_command);
    }
    let command = find(&typed.to_lowercase()).ok()?;
    let arguments = command.arguments.trim_matches(['[', ']']);
    let is_choice = |character: char| character.is_ascii_lowercase() || character == '|';
    match arguments {
        "COMMAND" => Some(every_command),
        "" | "TEXT" | "FILE" => Some(Vec::new()),
        _ if arguments.chars().all(is_choice) => Some(arguments.split('|').collect()),
        _ => None,
    }
}

/// The usage of every command, in the order that the help lists them.
fn usages() -> Vec<Usage> {
    COMMANDS.iter().map(Command::usage).collect()
}

fn help(_: &mut Session, name: &str) -> Outcome {
    if name.is_empty() {
        return Ok(Answer::Help(usages()).into());
    }
    Ok(Answer::Usage(find(name)?.usage()).into())
}

struct Command {
    /// The full name, then its short forms.
    names: &'static [&'static str],
    arguments: &'static str,
    help: &'static str,
    /// It is given the text after the name.
    run: fn(&mut Session, &str) -> Outcome,
}

impl Command {
    const fn full_name(&self) -> &'static str {
        self.names[0]
    }

    const fn usage(&self) -> Usage {
        Usage {
            names: self.names,
            arguments: self.arguments,
            help: self.help,
        }
    }
}

static COMMANDS: &[Command] = &[
    Command {
        names: &["continue", "c"],
        arguments: "",
        help: "run until something stops it",
        run: |session, _| begin(session, Motion::Continue(Forward)),
    },
    Command {
        names: &["step", "s"],
        arguments: "[N]",
        help: "run a line, going into calls",
        run: |session, count| step(session, Forward, Line, count),
    },
    Command {
        names: &["next", "n"],
        arguments: "[N]",
        help: "run a line, going over calls",
        run: |session, count| step(session, Forward, LineOverCalls, count),
    },
    Command {
        names: &["stepi", "si"],
        arguments: "[N]",
        help: "run an instruction",
        run: |session, count| step(session, Forward, Instruction, count),
    },
    Command {
        names: &["nexti", "ni"],
        arguments: "[N]",
        help: "run an instruction, going over calls",
        run: |session, count| step(session, Forward, InstructionOverCalls, count),
    },
    Command {
        names: &["finish", "fin"],
        arguments: "",
        help: "run until the selected call returns",
        run: |session, _| begin(session, Motion::Finish(Forward)),
    },
    Command {
        names: &["advance", "until", "u"],
        arguments: "SITE",
        help: "run to a line, a name or *ADDRESS",
        run: control::advance,
    },
    Command {
        names: &["reverse-continue", "rc"],
        arguments: "",
        help: "run backwards until something stops it",
        run: |session, _| begin(session, Motion::Continue(Backward)),
    },
    Command {
        names: &["reverse-step", "rs"],
        arguments: "[N]",
        help: "go back a line, into calls",
        run: |session, count| step(session, Backward, Line, count),
    },
    Command {
        names: &["reverse-next", "rn"],
        arguments: "[N]",
        help: "go back a line, over calls",
        run: |session, count| step(session, Backward, LineOverCalls, count),
    },
    Command {
        names: &["reverse-stepi", "rsi"],
        arguments: "[N]",
        help: "go back an instruction",
        run: |session, count| step(session, Backward, Instruction, count),
    },
    Command {
        names: &["reverse-nexti", "rni"],
        arguments: "[N]",
        help: "go back an instruction, over calls",
        run: |session, count| step(session, Backward, InstructionOverCalls, count),
    },
    Command {
        names: &["reverse-finish", "rf"],
        arguments: "",
        help: "go back to the instruction that made the selected call",
        run: |session, _| begin(session, Motion::Finish(Backward)),
    },
    Command {
        names: &["goto"],
        arguments: "N",
        help: "go to the moment when N instructions had run",
        run: control::go_to,
    },
    Command {
        names: &["origin", "who"],
        arguments: "PLACE",
        help: "go back to the instruction that last changed it",
        run: control::origin,
    },
    Command {
        names: &["break", "b"],
        arguments: "[SITE] [if EXPR]",
        help: "stop before a line, a name or *ADDRESS",
        run: control::add_breakpoint,
    },
    Command {
        names: &["watch", "wa"],
        arguments: "PLACE [if EXPR]",
        help: "stop where an instruction changes it",
        run: control::add_watchpoint,
    },
    Command {
        names: &["condition"],
        arguments: "N [EXPR]",
        help: "set or remove the condition of breakpoint N",
        run: control::set_condition,
    },
    Command {
        names: &["delete", "d"],
        arguments: "[N...]",
        help: "remove breakpoints and watchpoints, or all",
        run: control::delete,
    },
    Command {
        names: &["disable", "dis"],
        arguments: "[N...]",
        help: "switch them off",
        run: control::disable,
    },
    Command {
        names: &["enable", "en"],
        arguments: "[N...]",
        help: "switch them on",
        run: control::enable,
    },
    Command {
        names: &["print", "p"],
        arguments: "[/x|/u|/t|/c] EXPR",
        help: "show a value: in hex, unsigned, binary or as a character",
        run: inspect::print,
    },
    Command {
        names: &["set"],
        arguments: "PLACE = EXPR",
        help: "change it, and start a new future",
        run: control::set,
    },
    Command {
        names: &["x"],
        arguments: "ADDRESS [N]",
        help: "show N words of data memory",
        run: inspect::examine,
    },
    Command {
        names: &["display"],
        arguments: "[EXPR]",
        help: "show it at every stop",
        run: inspect::display,
    },
    Command {
        names: &["undisplay"],
        arguments: "[N]",
        help: "stop showing one, or all",
        run: inspect::undisplay,
    },
    Command {
        names: &["backtrace", "bt", "where"],
        arguments: "",
        help: "show the calls in progress",
        run: inspect::backtrace,
    },
    Command {
        names: &["frame", "f"],
        arguments: "[N]",
        help: "select a call, to see its variables",
        run: inspect::frame,
    },
    Command {
        names: &["up"],
        arguments: "[N]",
        help: "select the caller",
        run: inspect::up,
    },
    Command {
        names: &["down"],
        arguments: "[N]",
        help: "select the callee",
        run: inspect::down,
    },
    Command {
        names: &["info", "i"],
        arguments: "[registers|breakpoints|locals]",
        help: "show those, or the first two",
        run: inspect::info,
    },
    Command {
        names: &["list", "l"],
        arguments: "[LINE]",
        help: "show the source around a line",
        run: inspect::list,
    },
    Command {
        names: &["disassemble", "disas"],
        arguments: "[ADDRESS]",
        help: "show the instructions from there",
        run: inspect::disassemble,
    },
    Command {
        names: &["explain"],
        arguments: "",
        help: "take the next instruction apart",
        run: inspect::explain,
    },
    Command {
        names: &["trace"],
        arguments: "[N]",
        help: "show the last instructions, and what each changed",
        run: inspect::trace,
    },
    Command {
        names: &["profile"],
        arguments: "",
        help: "show executions and cycles by routine and by line",
        run: |_, _| Ok(Reply::Analyse(Findings::Profile)),
    },
    Command {
        names: &["warnings"],
        arguments: "[pause|quiet]",
        help: "list likely slips, or say whether they pause",
        run: control::warnings,
    },
    Command {
        names: &["input"],
        arguments: "TEXT",
        help: "type a line of input",
        run: control::input,
    },
    Command {
        names: &["eof"],
        arguments: "",
        help: "end the input",
        run: control::end_input,
    },
    Command {
        names: &["note"],
        arguments: "[TEXT]",
        help: "add a line to the note that a save shows, or clear it",
        run: control::note,
    },
    Command {
        names: &["save"],
        arguments: "FILE",
        help: "write the session, with its history",
        run: control::save,
    },
    Command {
        names: &["help", "h"],
        arguments: "[COMMAND]",
        help: "show this",
        run: help,
    },
    Command {
        names: &["quit", "q", "exit"],
        arguments: "",
        help: "leave",
        run: |_, _| Ok(Reply::Quit),
    },
];
