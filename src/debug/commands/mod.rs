//! The command interpreter that `cyclescope debug` and the window's command line share. Names follow gdb.

mod control;
mod inspect;
mod table;

pub use inspect::describe_pause;
pub use table::COMMANDS;

use super::{Motion, Refusal, Session};
use crate::source::nearest;

pub enum Reply {
    Text(String),
    /// Carry this out, then show [`describe_pause`].
    Move(Motion),
    /// Analyse the run, then show this.
    AfterAnalysis(fn(&Session) -> String),
    Quit,
}

type Outcome = Result<Reply, Refusal>;

pub struct Command {
    /// The full name, then its short forms.
    pub names: &'static [&'static str],
    pub arguments: &'static str,
    pub help: &'static str,
    run: fn(&mut Session, &str) -> Outcome,
}

pub fn execute(session: &mut Session, line: &str) -> Outcome {
    let line = line.trim();
    if line.is_empty() || line.starts_with('#') {
        return Ok(Reply::Text(String::new()));
    }
    let name_length = line
        .find(|it: char| !it.is_alphabetic() && it != '-')
        .filter(|&at| at > 0);
    let (name, arguments) = line.split_at(name_length.unwrap_or(line.len()));
    (find(&name.to_lowercase())?.run)(session, arguments.trim())
}

/// By any of its names, or by a start that no other command shares.
fn find(name: &str) -> Result<&'static Command, Refusal> {
    let starting: Vec<_> = COMMANDS
        .iter()
        .filter(|command| command.names[0].starts_with(name))
        .collect();
    match (
        COMMANDS
            .iter()
            .find(|command| command.names.contains(&name)),
        &starting[..],
    ) {
        (Some(command), _) | (None, &[command]) => Ok(command),
        (None, []) => {
            let near = nearest(name, COMMANDS.iter().map(|command| command.names[0]));
            let hint = near.map_or("`help` lists them".to_owned(), |near| {
                format!("did you mean `{near}`?")
            });
            let name: String = name.chars().take(40).flat_map(char::escape_debug).collect();
            Err(Refusal(format!("there is no command `{name}`; {hint}")))
        }
        (None, several) => {
            let names: Vec<_> = several.iter().map(|command| command.names[0]).collect();
            Err(Refusal(format!("`{name}` could be {}", names.join(" or "))))
        }
    }
}

fn text(text: impl Into<String>) -> Outcome {
    Ok(Reply::Text(text.into()))
}

fn lines(lines: impl IntoIterator<Item = String>) -> String {
    lines.into_iter().collect::<Vec<_>>().join("\n")
}

/// Evaluates `argument`, or gives `default` if there is none.
fn count(session: &Session, argument: &str, default: u64) -> Result<u64, Refusal> {
    if argument.is_empty() {
        return Ok(default);
    }
    let number = session.number(argument)?;
    u64::try_from(number).map_err(|_| Refusal(format!("{number} is negative")))
}

fn required<'a>(argument: &'a str, what: &str) -> Result<&'a str, Refusal> {
    if argument.is_empty() {
        Err(Refusal(format!("this command needs {what}")))
    } else {
        Ok(argument)
    }
}
