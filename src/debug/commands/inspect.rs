//! The commands that look at the program, and leave its run as it is.

use super::answer::{Coverage, ListedInstruction, Outcome, RegisterValue, VariableValue, Watched};
use super::arguments::{Formatted, count, required};
use super::{Answer, CommandError};
use crate::debug::{Findings, Frame, Pause, Session};
use crate::machine::Address;

/// However many are asked for, no answer has more words or instructions than this.
const MOST_ENTRIES: u64 = 65_536;
const USUAL_WORDS: u64 = 8;
const USUAL_TRACE: u64 = 10;
const LISTED_INSTRUCTIONS: usize = 10;
/// `list` shows this many lines before the one asked for, and after it.
const LINES_AROUND: u64 = 5;

/// Why the session has paused, where it is, and its watch expressions.
pub fn pause_report(session: &Session) -> Answer {
    Answer::Paused {
        reason: session.pause().cloned().unwrap_or(Pause::Arrived),
        frame: session.view().frame.clone(),
        watches: watches(session),
    }
}

/// What the analysis has found so far.
pub fn findings(session: &Session, wanted: Findings) -> Answer {
    let coverage = Coverage {
        analysed: session.analysed(wanted),
        end: session.end(),
    };
    let profile = session.profile();
    let listing = session.program().debug.listing();
    match wanted {
        Findings::Warnings => Answer::Warnings {
            coverage,
            warnings: session.warnings().to_vec(),
            has_more: session.has_more_warnings(),
        },
        Findings::Profile => Answer::Profile {
            coverage,
            routines: profile.by_routine(session.program()),
            lines: listing.map(|listing| profile.by_line(listing)),
        },
    }
}

fn watches(session: &Session) -> Vec<Watched> {
    let mut watches = Vec::new();
    for expression in session.watch_expressions() {
        watches.push(Watched {
            expression: expression.clone(),
            value: session.evaluate(expression),
        });
    }
    watches
}

pub fn print(session: &mut Session, argument: &str) -> Outcome {
    let argument = Formatted::split(argument)?;
    let expression = required(argument.rest, "an expression")?;
    let value = session.evaluate(expression)?;
    let view = session.view();
    if !view.is_aggregate(value) {
        // A value that cannot be read deserves its reason, rather than a question mark.
        view.number(value)?;
    }
    Ok(Answer::Value(value, argument.radix)
        .about(expression, session)
        .into())
}

pub fn examine(session: &mut Session, argument: &str) -> Outcome {
    let argument = Formatted::split(argument)?;
    let text = required(argument.rest, "an address")?;
    let wanted = WantedWords::read(session, text)?;
    let start = session.view().address(wanted.address)?;
    let existing = session.memory_map().rest_of_stretch(start);
    let word_size = usize::from(session.program().model.cells_per_word);
    let word_count = wanted.count.min(MOST_ENTRIES) as usize;
    let addresses = existing.step_by(word_size).take(word_count).collect();
    Ok(Answer::Words(addresses, argument.radix)
        .about(wanted.expression, session)
        .into())
}

/// `ADDRESS [N]`
struct WantedWords<'a> {
    expression: &'a str,
    address: i64,
    count: u64,
}

impl<'a> WantedWords<'a> {
    /// The address may have blanks in it, so there is a count only if the whole is no expression.
    fn read(session: &Session, text: &'a str) -> Result<Self, CommandError> {
        let refusal = match session.number(text) {
            Ok(address) => {
                let count = USUAL_WORDS;
                return Ok(Self {
                    expression: text,
                    address,
                    count,
                });
            }
            Err(refusal) => refusal,
        };
        if let Some((first, last)) = text.rsplit_once(' ')
            && let Ok(address) = session.number(first)
        {
            let count = count(session, last, 0)?;
            return Ok(Self {
                expression: first,
                address,
                count,
            });
        }
        Err(refusal.into())
    }
}

pub fn display(session: &mut Session, expression: &str) -> Outcome {
    if !expression.is_empty() {
        session.check_expression(expression)?;
        session.add_watch_expression(expression);
    }
    Ok(Answer::Watches(watches(session))
        .about(expression, session)
        .into())
}

pub fn undisplay(session: &mut Session, argument: &str) -> Outcome {
    if argument.is_empty() {
        session.clear_watch_expressions();
        return Ok(Answer::Done.into());
    }
    // The user counts from 1.
    let number = count(session, argument, 0)? as usize;
    if number == 0 || number > session.watch_expressions().len() {
        return Err(CommandError::NoDisplay(number));
    }
    session.remove_watch_expression(number - 1);
    Ok(Answer::Done.into())
}

pub fn backtrace(session: &mut Session, _: &str) -> Outcome {
    let calls = session.machine().calls();
    let answer = Answer::Backtrace {
        frames: Frame::all(session.machine()).collect(),
        forgotten: calls.forgotten(),
    };
    Ok(answer.into())
}

pub fn frame(session: &mut Session, argument: &str) -> Outcome {
    let current = session.view().frame.index;
    let index = count(session, argument, current as u64)? as usize;
    select(session, index)
}

pub fn up(session: &mut Session, argument: &str) -> Outcome {
    let current = session.view().frame.index;
    let distance = count(session, argument, 1)? as usize;
    select(session, current.saturating_add(distance))
}

pub fn down(session: &mut Session, argument: &str) -> Outcome {
    let current = session.view().frame.index;
    let distance = count(session, argument, 1)? as usize;
    if distance > current {
        return Err(CommandError::BeyondInnermost);
    }
    select(session, current - distance)
}

fn select(session: &mut Session, index: usize) -> Outcome {
    session.select_frame(index)?;
    Ok(Answer::Selected(session.view().frame.clone()).into())
}

/// Any start of a topic's name will do.
pub fn info(session: &mut Session, topic: &str) -> Outcome {
    let answer = if topic.is_empty() {
        Answer::Several(vec![registers(session), breakpoints(session)])
    } else if "registers".starts_with(topic) {
        registers(session)
    } else if "breakpoints".starts_with(topic) || "watchpoints".starts_with(topic) {
        breakpoints(session)
    } else if "locals".starts_with(topic) || "variables".starts_with(topic) {
        variables(session)
    } else {
        return Err(CommandError::Unexpected {
            expected: "`registers`, `breakpoints` or `locals`",
            found: topic.to_owned(),
        });
    };
    Ok(answer.into())
}

fn registers(session: &Session) -> Answer {
    let model = session.program().model;
    let mut registers = Vec::new();
    for (register, id) in model.registers.iter().zip(model.register_ids()) {
        registers.push(RegisterValue {
            register,
            value: session.view().register(id),
            bits: session.machine().register(id),
        });
    }
    Answer::Registers(registers, session.machine().counters())
}

fn breakpoints(session: &Session) -> Answer {
    Answer::Breakpoints(session.breakpoints().iter().cloned().collect())
}

fn variables(session: &Session) -> Answer {
    let view = session.view();
    let mut variables = Vec::new();
    for id in view.variables_in_scope() {
        variables.push(VariableValue {
            name: view.program.debug.variables[id].name.clone(),
            value: view.variable(id),
        });
    }
    Answer::Variables(variables)
}

pub fn list(session: &mut Session, argument: &str) -> Outcome {
    if session.program().debug.listing().is_none() {
        return Err(CommandError::NoSource);
    }
    let current = session.view().frame.line(session.program());
    let middle = count(session, argument, current.unwrap_or(1).into())?;
    let lines = middle.saturating_sub(LINES_AROUND)..=middle + LINES_AROUND;
    Ok(Answer::Source { lines, current }.into())
}

pub fn disassemble(session: &mut Session, argument: &str) -> Outcome {
    let program = session.program();
    let pc = session.view().frame.pc;
    let start = count(session, argument, pc.into())?;
    let mut address = Address::try_from(start).unwrap_or(Address::MAX);
    let mut listed = Vec::new();
    while listed.len() < LISTED_INSTRUCTIONS
        && let Some(instruction) = program.instruction_at(session.machine(), address)
    {
        let mut label = None;
        if program.image.has_code_at(address) {
            label = program.debug.labels.name_at(address).map(str::to_owned);
        }
        listed.push(ListedInstruction {
            address,
            label,
            text: instruction.text,
            is_current: address == pc,
        });
        address += Address::from(instruction.length);
    }
    if listed.is_empty() {
        return Err(CommandError::NoInstruction);
    }
    Ok(Answer::Instructions(listed).into())
}

pub fn explain(session: &mut Session, _: &str) -> Outcome {
    Ok(Answer::Explanation(session.explain()).into())
}

pub fn trace(session: &mut Session, argument: &str) -> Outcome {
    let wanted = count(session, argument, USUAL_TRACE)?;
    let entries = session.trace(wanted.min(MOST_ENTRIES));
    Ok(Answer::Trace(entries).into())
}
