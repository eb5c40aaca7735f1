//! The commands that only look.

use super::{Outcome, count, lines, required, text};
use crate::debug::{Breakpoint, Cost, Frame, Pause, Radix, Refusal, Session, Trigger, Value};
use crate::machine::{Address, Counters, Program, RegisterId, RegisterRole};
use crate::source::LineNumber;

/// No listing is longer than this many rows.
const MOST_ROWS: u64 = 65_536;

/// Why the session has paused, where it is, and its watch expressions.
pub fn describe_pause(session: &Session) -> String {
    let pause = session.pause().unwrap_or(&Pause::Arrived);
    let hint = (*pause == Pause::NeedsInput)
        .then(|| "Give it a line with `input TEXT`, or end it with `eof`.".to_owned());
    let parts = [pause.to_string()]
        .into_iter()
        .chain(hint)
        .chain([position(session, session.view().frame)]);
    lines(
        parts
            .chain(watches(session))
            .filter(|part| !part.is_empty()),
    )
}

fn position(session: &Session, frame: &Frame) -> String {
    let program = session.program();
    let instruction = program
        .instruction_at(session.machine(), frame.pc)
        .map_or("no instruction".to_owned(), |it| it.text);
    let place = format!("[step {}, pc {}]", session.now(), frame.pc);
    match (program.debug.listing(), frame.line(program)) {
        (Some(listing), Some(line)) => format!(
            "{place} {}:{line}: {}",
            listing.name,
            listing.text_of(line).trim()
        ),
        _ => format!("{place} {instruction}"),
    }
}

fn watches(session: &Session) -> impl Iterator<Item = String> {
    session
        .watches
        .iter()
        .zip(1..)
        .map(|(watch, number)| match session.evaluate(watch) {
            Ok(value) => format!(
                "{number}: {watch} = {}",
                session.view().format_naturally(value)
            ),
            Err(why) => format!("{number}: {watch}: {why}"),
        })
}

pub fn print(session: &mut Session, argument: &str) -> Outcome {
    let (radix, expression) = split_radix(argument)?;
    let (view, value) = (
        session.view(),
        session.evaluate(required(expression, "an expression")?)?,
    );
    if !view.is_aggregate(value) {
        view.number(value)?;
    }
    text(format!("= {}", view.format(value, radix)))
}

fn split_radix(argument: &str) -> Result<(Radix, &str), Refusal> {
    let Some(rest) = argument.strip_prefix('/') else {
        return Ok((Radix::Signed, argument));
    };
    let (letter, expression) = rest.split_once(char::is_whitespace).unwrap_or((rest, ""));
    let radix = match letter {
        "d" => Radix::Signed,
        "u" => Radix::Unsigned,
        "x" => Radix::Hex,
        "t" => Radix::Binary,
        "c" => Radix::Character,
        other => {
            return Err(Refusal(format!(
                "`/{other}` is no format; there are /d, /u, /x, /t and /c"
            )));
        }
    };
    Ok((radix, expression.trim()))
}

pub fn examine(session: &mut Session, argument: &str) -> Outcome {
    const WORDS_A_ROW: usize = 8;
    let (radix, argument) = split_radix(argument)?;
    // The address may have blanks in it, so a count is only there if the whole is no expression.
    let (address, words) = match (
        session.number(required(argument, "an address")?),
        argument.rsplit_once(' '),
    ) {
        (Ok(address), _) => (address, WORDS_A_ROW as u64),
        (Err(why), Some((address, words))) => (
            session.number(address).map_err(|_| why)?,
            count(session, words, 0)?,
        ),
        (Err(why), None) => return Err(why),
    };
    let (view, model) = (session.view(), session.program().model);
    let addresses = (view.address(address)?..(model.data.last_address + 1))
        .step_by(model.cells_per_word.into());
    let addresses: Vec<_> = addresses.take(words.min(MOST_ROWS) as usize).collect();
    let row = |row: &[Address]| {
        let words: String = row
            .iter()
            .map(|&at| format!(" {:>7}", view.format(Value::word_at(at), radix)))
            .collect();
        format!("{:>5}:{words}", row[0])
    };
    text(lines(addresses.chunks(WORDS_A_ROW).map(row)))
}

pub fn display(session: &mut Session, expression: &str) -> Outcome {
    if !expression.is_empty() {
        crate::debug::expression::parse(expression, session.program(), session.view().frame.pc)?;
        session.watches.push(expression.to_owned());
    }
    text(lines(watches(session)))
}

pub fn undisplay(session: &mut Session, argument: &str) -> Outcome {
    match count(session, argument, 0)? as usize {
        0 if argument.is_empty() => session.watches.clear(),
        number if (1..=session.watches.len()).contains(&number) => {
            drop(session.watches.remove(number - 1))
        }
        number => return Err(Refusal(format!("there is no display {number}"))),
    }
    text("")
}

pub fn backtrace(session: &Session) -> String {
    let (program, calls) = (session.program(), session.machine().calls());
    let describe = |frame: Frame| {
        let line = frame
            .line(program)
            .map(|line| format!(", line {line}"))
            .unwrap_or_default();
        format!(
            "#{:<3} {}{line} (pc {})",
            frame.index,
            frame.routine(program),
            frame.pc
        )
    };
    let forgotten = calls.depth() - calls.as_slice().len();
    let rest = (forgotten > 0).then(|| format!("and {forgotten} older calls"));
    lines(Frame::all(session.machine()).map(describe).chain(rest))
}

/// Selects the frame with this number, or the one that many steps in `direction`.
pub fn select(session: &mut Session, argument: &str, direction: Option<isize>) -> Outcome {
    let current = session.view().frame.index;
    let index = match direction {
        None => Some(count(session, argument, current as u64)? as usize),
        Some(direction) => {
            current.checked_add_signed(direction * count(session, argument, 1)? as isize)
        }
    };
    session.select_frame(index.ok_or_else(|| Refusal::new("frame 0 is the innermost"))?)?;
    let frame = session.view().frame;
    text(format!(
        "#{} {} {}",
        frame.index,
        frame.routine(session.program()),
        position(session, frame)
    ))
}

pub fn info(session: &mut Session, topic: &str) -> Outcome {
    let is = |names: &[&str]| names.iter().any(|name| name.starts_with(topic));
    text(match topic {
        "" => format!("{}\n{}", registers(session), breakpoints(session)),
        _ if is(&["registers"]) => registers(session),
        _ if is(&["breakpoints", "watchpoints"]) => breakpoints(session),
        _ if is(&["locals", "variables"]) => variables(session),
        _ => {
            return Err(Refusal(format!(
                "expected `registers`, `breakpoints` or `locals`, found `{topic}`"
            )));
        }
    })
}

fn registers(session: &Session) -> String {
    let view = session.view();
    let describe = |(register, id): (&crate::machine::Register, RegisterId)| {
        let mut value = view.format(view.register(id), Radix::Signed);
        if let RegisterRole::Flags(flags) = register.role {
            let set = flags
                .iter()
                .zip(0..)
                .filter(|(_, bit)| view.machine.register(id) >> bit & 1 == 1);
            value += &format!(" [{}]", set.map(|((name, _), _)| *name).collect::<String>());
        }
        format!("{:>6} {value:<12}", register.name)
    };
    let cells: Vec<_> = session
        .program()
        .model
        .registers
        .iter()
        .zip(0..)
        .map(describe)
        .collect();
    let Counters { steps, cycles, .. } = view.machine.counters();
    let rows = cells
        .chunks(4)
        .map(|row| row.concat().trim_end().to_owned());
    lines(rows.chain([format!("{steps} instructions, {cycles} cycles")]))
}

fn breakpoints(session: &Session) -> String {
    let listed = lines(
        session
            .breakpoints
            .iter()
            .map(|it| breakpoint(it, session.program())),
    );
    if listed.is_empty() {
        "No breakpoints or watchpoints.".to_owned()
    } else {
        listed
    }
}

pub fn breakpoint(breakpoint: &Breakpoint, program: &Program) -> String {
    let place = match (&breakpoint.trigger, breakpoint.addresses().next()) {
        (Trigger::Change(_), _) => String::new(),
        (_, None) => " (no code)".to_owned(),
        (_, Some(pc)) => match program.debug.line_at(pc) {
            Some(line) => format!(" (pc {pc}, on line {line})"),
            None => format!(" (pc {pc})"),
        },
    };
    format!(
        "{}: {}{place}{}",
        breakpoint.id,
        breakpoint.describe(),
        if breakpoint.is_enabled {
            ""
        } else {
            ", disabled"
        }
    )
}

fn variables(session: &Session) -> String {
    let view = session.view();
    let describe = |index: usize| {
        let value = view
            .variable(index)
            .map_or("not available".to_owned(), |value| {
                view.format_naturally(value)
            });
        format!("{} = {value}", view.program.debug.variables[index].name)
    };
    let listed = lines(view.variables_in_scope().into_iter().map(describe));
    if listed.is_empty() {
        "No variables.".to_owned()
    } else {
        listed
    }
}

pub fn list(session: &mut Session, argument: &str) -> Outcome {
    let listing = session
        .program()
        .debug
        .listing()
        .ok_or_else(|| Refusal::new("this program has no source"))?;
    let current = session.view().frame.line(session.program());
    let middle = count(session, argument, current.unwrap_or(1).into())?;
    let numbered = listing
        .text
        .lines()
        .zip(1..)
        .filter(|&(_, line): &(_, LineNumber)| middle.abs_diff(line.into()) <= 5);
    text(lines(numbered.map(|(code, line)| {
        format!("{} {line:>4}  {code}", marker(current == Some(line)))
    })))
}

pub fn disassemble(session: &mut Session, argument: &str) -> Outcome {
    let (program, pc) = (session.program(), session.view().frame.pc);
    let mut address =
        Address::try_from(count(session, argument, pc.into())?).unwrap_or(Address::MAX);
    let next = || {
        let instruction = program.instruction_at(session.machine(), address)?;
        let label = program
            .debug
            .labels
            .name_at(address)
            .filter(|_| address < program.image.code().len() as Address);
        let row = format!(
            "{} {address:>5}  {:<12} {}",
            marker(address == pc),
            label.unwrap_or_default(),
            instruction.text
        );
        address += Address::from(instruction.length);
        Some(row)
    };
    let listed = lines(std::iter::from_fn(next).take(10));
    if listed.is_empty() {
        Err(Refusal::new("there is no instruction there"))
    } else {
        text(listed)
    }
}

const fn marker(is_current: bool) -> &'static str {
    if is_current { "=>" } else { "  " }
}

pub fn explain(session: &mut Session) -> String {
    let explanation = session.explain();
    let fields = explanation.fields.iter().map(|field| {
        let bits = format!("{:0width$b}", field.value, width = usize::from(field.width));
        format!("  {:<16} {bits:>20}  {}", field.name, field.meaning)
            .trim_end()
            .to_owned()
    });
    let phases = explanation
        .phases
        .iter()
        .zip(1..)
        .map(|(phase, number)| format!("  {number}. {}: {}", phase.name, phase.detail));
    lines(
        [explanation.sentence.clone()]
            .into_iter()
            .chain(fields)
            .chain(phases),
    )
}

pub fn trace(session: &mut Session, argument: &str) -> Outcome {
    let entries = session.trace(count(session, argument, 10)?.min(MOST_ROWS));
    let rows = entries.iter().map(|it| {
        format!(
            "{:>8} {:>5}  {:<28} {}",
            it.moment, it.pc, it.instruction, it.changes
        )
    });
    text(lines(rows.map(|row| row.trim_end().to_owned())))
}

pub fn profile(session: &Session) -> String {
    let (program, profile) = (session.program(), session.profile());
    let row =
        |cost: Cost, what: &str| format!("{:>12} {:>12}  {what}", cost.executions, cost.cycles);
    let mut rows = vec![
        coverage(session),
        format!("{:>12} {:>12}  routine", "instructions", "cycles"),
    ];
    rows.extend(
        profile
            .by_routine(program)
            .iter()
            .map(|(name, cost)| row(*cost, name)),
    );
    if let Some(listing) = program.debug.listing() {
        let code: Vec<_> = listing.text.lines().collect();
        rows.push(format!("{:>12} {:>12}  line", "executions", "cycles"));
        rows.extend(profile.by_line(listing).into_iter().map(|(line, cost)| {
            let code = code
                .get((line as usize).wrapping_sub(1))
                .map_or("", |code| code.trim());
            match cost.executions {
                0 => format!("{:>12} {:>12}  {line}: {code}", "never run", ""),
                _ => row(cost, &format!("{line}: {code}")),
            }
        }));
    }
    lines(rows)
}

pub fn warnings(session: &Session) -> String {
    let listed = session.warnings().iter().map(|warning| {
        let line = session.program().debug.line_at(warning.pc);
        let line = line
            .map(|line| format!(", line {line}"))
            .unwrap_or_default();
        format!(
            "step {}, pc {}{line}: {}",
            warning.moment, warning.pc, warning.text
        )
    });
    let none = session
        .warnings()
        .is_empty()
        .then(|| "No warnings.".to_owned());
    lines([coverage(session)].into_iter().chain(listed).chain(none))
}

fn coverage(session: &Session) -> String {
    match (session.analysed(), session.end()) {
        (analysed, end) if analysed < end => {
            format!("In the first {analysed} of the run's {end} instructions:")
        }
        (_, end) => format!("In the run's {end} instructions:"),
    }
}
