//! The commands that move or change something.

use super::answer::Outcome;
use super::arguments::{
    Assignment, breakpoint_id, breakpoint_ids, count, required, split_first_word,
};
use super::{Answer, CommandError, Reply};
use crate::debug::breakpoints::Conditional;
use crate::debug::{
    BreakpointId, Direction, Findings, Motion, OnWarning, Session, Stride, Trigger,
};
use std::path::PathBuf;

const DONE: Outcome = Ok(Reply::Answer(Answer::Done));
const A_PLACE: &str = "a register, [ADDRESS] or a variable";

pub fn begin(session: &Session, motion: Motion) -> Outcome {
    session.check_motion(&motion)?;
    Ok(Reply::Move(motion))
}

pub fn step(session: &Session, direction: Direction, stride: Stride, argument: &str) -> Outcome {
    let times = count(session, argument, 1)?;
    begin(session, Motion::Step(direction, stride, times))
}

pub fn advance(session: &mut Session, argument: &str) -> Outcome {
    let place = required(argument, "a line, a name or *ADDRESS")?;
    let site = session.site(place)?;
    begin(session, Motion::RunTo(Direction::Forward, site))
}

pub fn go_to(session: &mut Session, argument: &str) -> Outcome {
    let expression = required(argument, "a number of instructions")?;
    let moment = count(session, expression, 0)?;
    begin(session, Motion::GoTo(moment))
}

pub fn origin(session: &mut Session, argument: &str) -> Outcome {
    let place = required(argument, A_PLACE)?;
    let watch = session.watch(place)?;
    begin(session, Motion::Origin(watch))
}

pub fn add_breakpoint(session: &mut Session, argument: &str) -> Outcome {
    let id = session.add_typed_breakpoint(argument)?;
    Ok(added(session, id)?.into())
}

pub fn add_watchpoint(session: &mut Session, argument: &str) -> Outcome {
    let typed = Conditional::split(argument)?;
    let place = required(typed.subject, A_PLACE)?;
    let watch = session.watch(place)?;
    let id = session.add_breakpoint(Trigger::Change(watch), typed.condition)?;
    let answer = added(session, id)?;
    Ok(answer.about(place, session).into())
}

fn added(session: &Session, id: BreakpointId) -> Result<Answer, CommandError> {
    let breakpoint = session.breakpoints().get(id)?;
    let condition = breakpoint.condition().unwrap_or_default();
    Ok(Answer::Added(breakpoint.clone()).about(condition, session))
}

pub fn delete(session: &mut Session, argument: &str) -> Outcome {
    for id in breakpoint_ids(session, argument)? {
        session.remove_breakpoint(id);
    }
    DONE
}

pub fn enable(session: &mut Session, argument: &str) -> Outcome {
    for id in breakpoint_ids(session, argument)? {
        session.enable_breakpoint(id)?;
    }
    DONE
}

pub fn disable(session: &mut Session, argument: &str) -> Outcome {
    for id in breakpoint_ids(session, argument)? {
        session.disable_breakpoint(id)?;
    }
    DONE
}

pub fn set_condition(session: &mut Session, argument: &str) -> Outcome {
    let argument = required(argument, "the number of a breakpoint")?;
    let (number, condition) = split_first_word(argument);
    let id = breakpoint_id(session, number)?;
    if condition.is_empty() {
        session.set_condition(id, None)?;
    } else {
        session.set_condition(id, Some(condition))?;
    }
    Ok(Answer::Done.about(condition, session).into())
}

pub fn set(session: &mut Session, argument: &str) -> Outcome {
    let assignment = Assignment::split(argument)?;
    let place = session.place(assignment.place)?;
    let number = session.number(assignment.expression)?;
    session.assign(place, number)?;
    let answer = Answer::Done.about(assignment.expression, session);
    Ok(answer.about(assignment.place, session).into())
}

pub fn warnings(session: &mut Session, argument: &str) -> Outcome {
    let on_warning = match argument {
        "" => return Ok(Reply::Analyse(Findings::Warnings)),
        "pause" => OnWarning::Pause,
        "quiet" => OnWarning::GoOn,
        _ => {
            return Err(CommandError::Unexpected {
                expected: "`pause` or `quiet`",
                found: argument.to_owned(),
            });
        }
    };
    session.set_on_warning(on_warning);
    DONE
}

pub fn input(session: &mut Session, line: &str) -> Outcome {
    session.type_input(format!("{line}\n").as_bytes());
    DONE
}

pub fn end_input(session: &mut Session, _: &str) -> Outcome {
    session.end_input();
    DONE
}

pub fn note(session: &mut Session, line: &str) -> Outcome {
    if line.is_empty() {
        session.set_note(String::new());
    } else {
        let longer = format!("{}\n{line}", session.note());
        session.set_note(longer.trim_start().to_owned());
    }
    DONE
}

pub fn save(session: &mut Session, argument: &str) -> Outcome {
    let name = required(argument.trim_matches('"'), "the name of a file")?;
    let path = PathBuf::from(name);
    session.save(&path)?;
    Ok(Answer::Saved(path).into())
}
