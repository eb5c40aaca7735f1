//! Every command, with its help.

use super::{Command, Outcome, Reply, control, inspect, lines, text};
use crate::debug::Direction::{Backward, Forward};
use crate::debug::Stride::{Instruction, InstructionOverCalls, Line, LineOverCalls};
use crate::debug::{Motion, Session};
use control::{begin, step};

const fn command(
    names: &'static [&'static str],
    arguments: &'static str,
    help: &'static str,
    run: fn(&mut Session, &str) -> Outcome,
) -> Command {
    Command {
        names,
        arguments,
        help,
        run,
    }
}

#[rustfmt::skip]
pub static COMMANDS: &[Command] = &[
    command(&["continue", "c"], "", "run until something stops it", |s, _| begin(s, Motion::Continue(Forward))),
    command(&["step", "s"], "[N]", "run a line, going into calls", |s, n| step(s, Forward, Line, n)),
    command(&["next", "n"], "[N]", "run a line, going over calls", |s, n| step(s, Forward, LineOverCalls, n)),
    command(&["stepi", "si"], "[N]", "run an instruction", |s, n| step(s, Forward, Instruction, n)),
    command(&["nexti", "ni"], "[N]", "run an instruction, going over calls",
        |s, n| step(s, Forward, InstructionOverCalls, n)),
    command(&["finish", "fin"], "", "run until the selected call returns", |s, _| begin(s, Motion::Finish(Forward))),
    command(&["advance", "until", "u"], "SITE", "run to a line, a name or *ADDRESS", control::advance),
    command(&["reverse-continue", "rc"], "", "run backwards until something stops it",
        |s, _| begin(s, Motion::Continue(Backward))),
    command(&["reverse-step", "rs"], "[N]", "go back a line, into calls", |s, n| step(s, Backward, Line, n)),
    command(&["reverse-next", "rn"], "[N]", "go back a line, over calls", |s, n| step(s, Backward, LineOverCalls, n)),
    command(&["reverse-stepi", "rsi"], "[N]", "go back an instruction", |s, n| step(s, Backward, Instruction, n)),
    command(&["reverse-nexti", "rni"], "[N]", "go back an instruction, over calls",
        |s, n| step(s, Backward, InstructionOverCalls, n)),
    command(&["reverse-finish", "rf"], "", "go back to the instruction that made the selected call",
        |s, _| begin(s, Motion::Finish(Backward))),
    command(&["goto"], "N", "go to the moment when N instructions had run", control::go_to),
    command(&["origin", "who"], "PLACE", "go back to the instruction that last changed it", control::origin),

    command(&["break", "b"], "[SITE] [if EXPR]", "stop before a line, a name or *ADDRESS", control::add_breakpoint),
    command(&["watch", "wa"], "PLACE [if EXPR]", "stop where an instruction changes it", control::add_watchpoint),
    command(&["condition"], "N [EXPR]", "set or remove the condition of breakpoint N", control::set_condition),
    command(&["delete", "d"], "[N...]", "remove breakpoints and watchpoints, or all", control::delete),
    command(&["disable", "dis"], "[N...]", "switch them off", |s, ids| control::enable(s, ids, false)),
    command(&["enable", "en"], "[N...]", "switch them on", |s, ids| control::enable(s, ids, true)),

    command(&["print", "p"], "[/x|/u|/t|/c] EXPR", "show a value: in hex, unsigned, binary or as a character",
        inspect::print),
    command(&["set"], "PLACE = EXPR", "change it, and start a new future", control::set),
    command(&["x"], "ADDRESS [N]", "show N words of data memory", inspect::examine),
    command(&["display"], "[EXPR]", "show it at every stop", inspect::display),
    command(&["undisplay"], "[N]", "stop showing one, or all", inspect::undisplay),
    command(&["backtrace", "bt", "where"], "", "show the calls in progress", |s, _| text(inspect::backtrace(s))),
    command(&["frame", "f"], "[N]", "select a call, to see its variables", |s, n| inspect::select(s, n, None)),
    command(&["up"], "[N]", "select the caller", |s, n| inspect::select(s, n, Some(1))),
    command(&["down"], "[N]", "select the callee", |s, n| inspect::select(s, n, Some(-1))),
    command(&["info", "i"], "[registers|breakpoints|locals]", "show those, or the first two", inspect::info),
    command(&["list", "l"], "[LINE]", "show the source around a line", inspect::list),
    command(&["disassemble", "disas"], "[ADDRESS]", "show the instructions from there", inspect::disassemble),
    command(&["explain"], "", "take the next instruction apart", |s, _| text(inspect::explain(s))),
    command(&["trace"], "[N]", "show the last instructions, and what each changed", inspect::trace),
    command(&["profile"], "", "show executions and cycles by routine and by line",
        |_, _| Ok(Reply::AfterAnalysis(inspect::profile))),
    command(&["warnings"], "[pause|quiet]", "list likely slips, or say whether they pause", control::warnings),

    command(&["input"], "TEXT", "type a line of input", control::input),
    command(&["eof"], "", "end the input", control::end_input),
    command(&["note"], "[TEXT]", "add a line to the note that a save shows, or clear it", control::note),
    command(&["save"], "FILE", "write the session, with its history", control::save),
    command(&["help", "h"], "[COMMAND]", "show this", help),
    command(&["quit", "q", "exit"], "", "leave", |_, _| Ok(Reply::Quit)),
];

const EXPRESSIONS: &str = "Expressions have C's integer operators; variables, with [i] and .field; labels; registers \
    as $name;\n$pc, $line, $steps, $cycles and $frames; and [ADDRESS] for the word of data memory there.";

fn help(_: &mut Session, name: &str) -> Outcome {
    let describe = |command: &Command| {
        let short = command
            .names
            .get(1)
            .map(|short| format!(" ({short})"))
            .unwrap_or_default();
        format!(
            "{:<38} - {}",
            format!("{}{short} {}", command.names[0], command.arguments),
            command.help
        )
    };
    match name {
        "" => text(format!(
            "{}\n\n{EXPRESSIONS}",
            lines(COMMANDS.iter().map(describe))
        )),
        name => text(describe(super::find(name)?)),
    }
}
