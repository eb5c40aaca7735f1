//! The commands that move or change something.

use super::{Outcome, Reply, count, inspect, required, text};
use crate::debug::{
    BreakpointId, Direction, Motion, Refusal, Session, Site, Stride, Trigger, Watch,
};
use std::path::Path;

pub fn begin(session: &mut Session, motion: Motion) -> Outcome {
    session.check(&motion)?;
    Ok(Reply::Move(motion))
}

pub fn step(session: &mut Session, direction: Direction, stride: Stride, times: &str) -> Outcome {
    begin(
        session,
        Motion::Step(direction, stride, count(session, times, 1)?),
    )
}

pub fn advance(session: &mut Session, argument: &str) -> Outcome {
    let site = site(session, required(argument, "a line, a name or *ADDRESS")?)?;
    begin(session, Motion::RunTo(Direction::Forward, site))
}

pub fn go_to(session: &mut Session, argument: &str) -> Outcome {
    begin(
        session,
        Motion::GoTo(count(
            session,
            required(argument, "a number of instructions")?,
            0,
        )?),
    )
}

pub fn origin(session: &mut Session, place: &str) -> Outcome {
    let watch = Watch::new(
        required(place, "a register, [ADDRESS] or a variable")?,
        &session.view(),
    )?;
    begin(session, Motion::Origin(watch))
}

pub fn add_breakpoint(session: &mut Session, argument: &str) -> Outcome {
    let (place, condition) = split_condition(argument)?;
    let trigger = Trigger::Reach(site(session, place)?);
    let added = session
        .breakpoints
        .add(trigger, condition, &session.program)?;
    text(format!(
        "Breakpoint {}",
        inspect::breakpoint(added, &session.program)
    ))
}

pub fn add_watchpoint(session: &mut Session, argument: &str) -> Outcome {
    let (place, condition) = split_condition(argument)?;
    let watch = Watch::new(
        required(place, "a register, [ADDRESS] or a variable")?,
        &session.view(),
    )?;
    if let Some(condition) = condition {
        crate::debug::expression::parse(condition, &session.program, session.view().frame.pc)?;
    }
    let added = session
        .breakpoints
        .add(Trigger::Change(watch), condition, &session.program)?;
    text(format!(
        "Watchpoint {}",
        inspect::breakpoint(added, &session.program)
    ))
}

fn split_condition(argument: &str) -> Result<(&str, Option<&str>), Refusal> {
    let is_word = |character: char| character.is_alphanumeric() || character == '_';
    let stands_alone = |&(at, _): &(usize, &str)| {
        !argument[..at].ends_with(is_word) && !argument[at + 2..].starts_with(is_word)
    };
    match argument.match_indices("if").find(stands_alone) {
        Some((at, _)) => Ok((
            argument[..at].trim(),
            Some(required(
                argument[at + 2..].trim(),
                "a condition after `if`",
            )?),
        )),
        None => Ok((argument, None)),
    }
}

fn site(session: &Session, place: &str) -> Result<Site, Refusal> {
    if let Some(address) = place.strip_prefix('*') {
        let address = session.number(address)?;
        return address
            .try_into()
            .map(Site::Address)
            .map_err(|_| Refusal(format!("address {address} is outside the memory")));
    }
    // There is only one file, so gdb's FILE:LINE means LINE.
    let place = place.rsplit(':').next().unwrap_or(place);
    match place.parse() {
        Ok(line) => Ok(Site::Line(line)),
        Err(_) if place.is_empty() => Ok(Site::Address(session.view().frame.pc)),
        Err(_) if place.starts_with(|first: char| first.is_ascii_digit()) => Err(Refusal(format!(
            "`{place}` is not a line number; an address is written `*{place}`"
        ))),
        Err(_) => Ok(Site::Name(place.trim_start_matches('.').to_owned())),
    }
}

/// The breakpoints that `argument` names, or all.
fn chosen(session: &mut Session, argument: &str) -> Result<Vec<BreakpointId>, Refusal> {
    if argument.is_empty() {
        return Ok(session
            .breakpoints
            .iter()
            .map(|breakpoint| breakpoint.id)
            .collect());
    }
    let existing = |word: &str| {
        let id = word
            .parse()
            .map_err(|_| Refusal(format!("`{word}` is not the number of a breakpoint")))?;
        session.breakpoints.get_mut(id).map(|_| id)
    };
    argument.split_whitespace().map(existing).collect()
}

pub fn delete(session: &mut Session, argument: &str) -> Outcome {
    let ids = chosen(session, argument)?;
    session
        .breakpoints
        .retain(|breakpoint| !ids.contains(&breakpoint.id));
    text("")
}

pub fn enable(session: &mut Session, argument: &str, is_enabled: bool) -> Outcome {
    for id in chosen(session, argument)? {
        session.breakpoints.get_mut(id)?.is_enabled = is_enabled;
    }
    text("")
}

pub fn set_condition(session: &mut Session, argument: &str) -> Outcome {
    let (id, condition) = argument
        .split_once(char::is_whitespace)
        .map_or((argument, None), |(id, it)| (id, Some(it.trim())));
    let id = chosen(session, required(id, "the number of a breakpoint")?)?[0];
    session.set_condition(id, condition)?;
    text("")
}

pub fn set(session: &mut Session, argument: &str) -> Outcome {
    let argument = ["var ", "variable "]
        .iter()
        .find_map(|word| argument.strip_prefix(word))
        .unwrap_or(argument);
    let argument = if argument.starts_with('=') {
        ""
    } else {
        argument
    };
    let is_assignment = |&at: &usize| {
        !argument[..at].ends_with(['=', '!', '<', '>']) && !argument[at + 1..].starts_with('=')
    };
    let at = argument
        .match_indices('=')
        .map(|(at, _)| at)
        .find(is_assignment);
    let at = at.ok_or_else(|| Refusal::new("write it as `set PLACE = EXPR`"))?;
    let (place, number) = (
        session.place(argument[..at].trim())?,
        session.number(&argument[at + 1..])?,
    );
    session.assign(place, number)?;
    text("")
}

pub fn warnings(session: &mut Session, argument: &str) -> Outcome {
    session.pauses_on_warnings = match argument {
        "" => return Ok(Reply::AfterAnalysis(inspect::warnings)),
        "pause" => true,
        "quiet" => false,
        other => {
            return Err(Refusal(format!(
                "expected `pause` or `quiet`, found `{other}`"
            )));
        }
    };
    text("")
}

pub fn input(session: &mut Session, line: &str) -> Outcome {
    session.type_input(format!("{line}\n").as_bytes());
    text("")
}

pub fn end_input(session: &mut Session, _: &str) -> Outcome {
    session.end_input();
    text("")
}

pub fn note(session: &mut Session, line: &str) -> Outcome {
    session.note = if line.is_empty() {
        String::new()
    } else {
        format!("{}\n{line}", session.note).trim_start().to_owned()
    };
    text("")
}

pub fn save(session: &mut Session, argument: &str) -> Outcome {
    let path = required(argument.trim_matches('"'), "the name of a file")?;
    session
        .save(Path::new(path))
        .map_err(|error| Refusal(error.to_string()))?;
    text(format!("Saved {path}."))
}
