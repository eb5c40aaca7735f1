//! Puts answers into words, for a terminal. Each function here gives the rows of one answer.

use super::Answer;
use super::answer::{Coverage, ListedInstruction, RegisterValue, Usage, VariableValue, Watched};
use crate::debug::{
    Breakpoint, Cost, Frame, Pause, Radix, RoutineCost, TraceEntry, Trigger, Value, View, Warning,
};
use crate::machine::{Address, Counters, Explanation, Program, RegisterRole, UNDEFINED};
use crate::source::LineNumber;
use std::collections::BTreeMap;
use std::ops::RangeInclusive;

const WORDS_A_ROW: usize = 8;
const REGISTERS_A_ROW: usize = 4;
const ON_EXPRESSIONS: [&str; 2] = [
    "Expressions have C's integer operators; variables, with [i] and .field; labels; registers as \
     $name;",
    "$pc, $line, $steps, $cycles and $frames; and [ADDRESS] for the word of data memory there.",
];

/// `view` is of the session that gave the answer. There is no line end after the last row.
pub fn in_words(answer: &Answer, view: &View) -> String {
    rows_of(answer, view).join("\n")
}

fn rows_of(answer: &Answer, view: &View) -> Vec<String> {
    let program = view.program;
    match answer {
        Answer::Done => Vec::new(),
        Answer::Paused {
            reason,
            frame,
            watches,
        } => paused(reason, frame, watches, view),
        Answer::Added(breakpoint) => vec![added(breakpoint, program)],
        Answer::Value(value, radix) => printed(*value, *radix, view),
        Answer::Words(addresses, radix) => memory(addresses, *radix, view),
        Answer::Watches(list) => watches(list, view),
        Answer::Backtrace { frames, forgotten } => backtrace(frames, *forgotten, program),
        Answer::Selected(frame) => vec![selected(frame, view)],
        Answer::Registers(list, counters) => registers(list, *counters, view),
        Answer::Breakpoints(list) => breakpoints(list, program),
        Answer::Variables(list) => variables(list, view),
        Answer::Source { lines, current } => source(lines, *current, program),
        Answer::Instructions(list) => list.iter().map(instruction).collect(),
        Answer::Explanation(explained) => explanation(explained),
        Answer::Trace(entries) => entries.iter().map(trace_entry).collect(),
        Answer::Profile {
            coverage,
            routines,
            lines,
        } => profile(*coverage, routines, lines.as_ref(), program),
        Answer::Warnings {
            coverage,
            warnings: list,
            has_more,
        } => {
            let mut rows = warnings(*coverage, list, program);
            if *has_more {
                rows.push("There are more, which are not listed.".to_owned());
            }
            rows
        }
        Answer::Regrouped(regrouping, rest) => {
            [vec![regrouping.to_string()], rows_of(rest, view)].concat()
        }
        Answer::Saved(path) => vec![format!("Saved {}.", path.display())],
        Answer::Help(usages) => help(usages),
        Answer::Usage(command) => vec![usage(command)],
        Answer::Several(answers) => answers.iter().map(|one| in_words(one, view)).collect(),
    }
}

/// Scripts read the number after the `=`, so the name of one that is none comes on a line after it.
fn printed(value: Value, radix: Radix, view: &View) -> Vec<String> {
    if !view.is_undefined(value) {
        return vec![format!("= {}", view.format(value, radix))];
    }
    let number = view.number(value).unwrap_or_default();
    let shown = radix.format(number, view.bits(value));
    vec![format!("= {shown}"), format!("That is {UNDEFINED}.")]
}

fn paused(reason: &Pause, frame: &Frame, watched: &[Watched], view: &View) -> Vec<String> {
    let mut rows = Vec::new();
    if *reason != Pause::Arrived {
        rows.push(reason.to_string());
    }
    if let Some(code) = view.machine.exit_code()
        && code != 0
    {
        rows.push(format!("Its exit code is {code}."));
    }
    if *reason == Pause::NeedsInput {
        rows.push("Give it a line with `input TEXT`, or end it with `eof`.".to_owned());
    }
    rows.push(position(frame, view));
    rows.extend(watches(watched, view));
    rows
}

/// The moment and the address, then the source line or else the instruction.
fn position(frame: &Frame, view: &View) -> String {
    let program = view.program;
    let now = view.machine.counters().steps;
    let place = format!("[step {now}, pc {}]", frame.pc);
    if let Some(listing) = program.debug.listing()
        && let Some(line) = frame.line(program)
    {
        let code = listing.text_of(line).trim();
        return format!("{place} {}:{line}: {code}", listing.name);
    }
    match program.instruction_at(view.machine, frame.pc) {
        Some(instruction) => format!("{place} {}", instruction.text),
        None => format!("{place} no instruction"),
    }
}

fn watches(watched: &[Watched], view: &View) -> Vec<String> {
    let mut rows = Vec::new();
    for (index, Watched { expression, value }) in watched.iter().enumerate() {
        let number = index + 1;
        rows.push(match value {
            Ok(value) => format!("{number}: {expression} = {}", view.format_naturally(*value)),
            Err(refusal) => format!("{number}: {expression}: {refusal}"),
        });
    }
    rows
}

fn memory(addresses: &[Address], radix: Radix, view: &View) -> Vec<String> {
    let mut rows = Vec::new();
    for addresses_in_row in addresses.chunks(WORDS_A_ROW) {
        let mut row = format!("{:>5}:", addresses_in_row[0]);
        for &address in addresses_in_row {
            let word = view.format(Value::word_at(address), radix);
            row += &format!(" {word:>7}");
        }
        rows.push(row);
    }
    rows
}

fn backtrace(frames: &[Frame], forgotten: usize, program: &Program) -> Vec<String> {
    let mut rows = Vec::new();
    for frame in frames {
        let routine = frame.routine(program);
        let line = line_after_comma(frame.pc, program);
        rows.push(format!(
            "#{:<3} {routine}{line} (pc {})",
            frame.index, frame.pc
        ));
    }
    if forgotten > 0 {
        rows.push(format!("and {forgotten} older calls"));
    }
    rows
}

/// Such as ", line 12". Empty if the address has no line.
fn line_after_comma(address: Address, program: &Program) -> String {
    match program.debug.line_at(address) {
        Some(line) => format!(", line {line}"),
        None => String::new(),
    }
}

fn selected(frame: &Frame, view: &View) -> String {
    let routine = frame.routine(view.program);
    format!("#{} {routine} {}", frame.index, position(frame, view))
}

fn registers(registers: &[RegisterValue], counters: Counters, view: &View) -> Vec<String> {
    let mut rows = Vec::new();
    for registers_in_row in registers.chunks(REGISTERS_A_ROW) {
        let mut row = String::new();
        for shown in registers_in_row {
            row += &format!("{:>6} {:<12}", shown.register.name, contents(shown, view));
        }
        rows.push(row.trim_end().to_owned());
    }
    let Counters { steps, cycles, .. } = counters;
    rows.push(format!("{steps} instructions, {cycles} cycles"));
    rows
}

/// A register's number, and after it the names of any flags that are set.
fn contents(shown: &RegisterValue, view: &View) -> String {
    let number = view.format(shown.value, Radix::Signed);
    let RegisterRole::Flags(flags) = shown.register.role else {
        return number;
    };
    let mut set_flags = String::new();
    for (bit, (name, _meaning)) in flags.iter().enumerate() {
        if (shown.bits >> bit) & 1 == 1 {
            set_flags += name;
        }
    }
    format!("{number} [{set_flags}]")
}

fn added(breakpoint: &Breakpoint, program: &Program) -> String {
    let kind = match breakpoint.trigger {
        Trigger::Reach(_) => "Breakpoint",
        Trigger::Change(_) => "Watchpoint",
    };
    format!("{kind} {}", one_breakpoint(breakpoint, program))
}

fn breakpoints(breakpoints: &[Breakpoint], program: &Program) -> Vec<String> {
    if breakpoints.is_empty() {
        return vec!["No breakpoints or watchpoints.".to_owned()];
    }
    let mut rows = Vec::new();
    for breakpoint in breakpoints {
        rows.push(one_breakpoint(breakpoint, program));
    }
    rows
}

/// Such as "1: line 6 if i == 4 (pc 20, on line 6), disabled" or "2: watch total".
fn one_breakpoint(breakpoint: &Breakpoint, program: &Program) -> String {
    let mut text = match &breakpoint.trigger {
        Trigger::Reach(site) => format!("{}: {site}", breakpoint.id),
        Trigger::Change(watch) => format!("{}: watch {}", breakpoint.id, watch.text),
    };
    if let Some(condition) = breakpoint.condition() {
        text += &format!(" if {condition}");
    }
    if let Trigger::Reach(_) = breakpoint.trigger {
        text += &format!(" ({})", first_stop(breakpoint, program));
    }
    if !breakpoint.is_enabled {
        text += ", disabled";
    }
    text
}

fn first_stop(breakpoint: &Breakpoint, program: &Program) -> String {
    let Some(pc) = breakpoint.addresses().next() else {
        return "no code".to_owned();
    };
    match program.debug.line_at(pc) {
        Some(line) => format!("pc {pc}, on line {line}"),
        None => format!("pc {pc}"),
    }
}

fn variables(variables: &[VariableValue], view: &View) -> Vec<String> {
    if variables.is_empty() {
        return vec!["No variables.".to_owned()];
    }
    let mut rows = Vec::new();
    for VariableValue { name, value } in variables {
        rows.push(match value {
            Some(value) => format!("{name} = {}", view.format_naturally(*value)),
            None => format!("{name} = not available"),
        });
    }
    rows
}

fn source(
    wanted: &RangeInclusive<u64>,
    current: Option<LineNumber>,
    program: &Program,
) -> Vec<String> {
    let mut rows = Vec::new();
    for (code, line) in source_text(program).lines().zip(1..) {
        if wanted.contains(&u64::from(line)) {
            let marker = if current == Some(line) { "=>" } else { "  " };
            rows.push(format!("{marker} {line:>4}  {code}"));
        }
    }
    rows
}

fn source_text(program: &Program) -> &str {
    match program.debug.listing() {
        Some(listing) => &listing.text,
        None => "",
    }
}

fn instruction(listed: &ListedInstruction) -> String {
    let marker = if listed.is_current { "=>" } else { "  " };
    let label = listed.label.as_deref().unwrap_or_default();
    format!(
        "{marker} {:>5}  {label:<12} {}",
        listed.address, listed.text
    )
}

fn explanation(explanation: &Explanation) -> Vec<String> {
    let mut rows = vec![explanation.sentence.clone()];
    for field in &explanation.fields {
        let width = usize::from(field.width);
        let bits = format!("{:0width$b}", field.value);
        let row = format!("  {:<16} {bits:>20}  {}", field.name, field.meaning);
        rows.push(row.trim_end().to_owned());
    }
    for (index, phase) in explanation.phases.iter().enumerate() {
        rows.push(format!("  {}. {}: {}", index + 1, phase.name, phase.detail));
    }
    rows
}

fn trace_entry(entry: &TraceEntry) -> String {
    let row = format!(
        "{:>8} {:>5}  {:<28} {}",
        entry.moment, entry.pc, entry.instruction, entry.changes
    );
    row.trim_end().to_owned()
}

fn profile(
    coverage: Coverage,
    routines: &[RoutineCost],
    lines: Option<&BTreeMap<LineNumber, Cost>>,
    program: &Program,
) -> Vec<String> {
    let mut rows = vec![heading(coverage)];
    rows.push(format!("{:>12} {:>12}  routine", "instructions", "cycles"));
    for RoutineCost { name, cost } in routines {
        rows.push(format!(
            "{:>12} {:>12}  {name}",
            cost.executions, cost.cycles
        ));
    }
    let Some(lines) = lines else {
        return rows;
    };
    rows.push(format!("{:>12} {:>12}  line", "executions", "cycles"));
    let code_by_line: BTreeMap<LineNumber, &str> =
        (1..).zip(source_text(program).lines()).collect();
    for (line, cost) in lines {
        let code = code_by_line.get(line).unwrap_or(&"").trim();
        let figures = match cost.executions {
            0 => format!("{:>12} {:>12}", "never run", ""),
            _ => format!("{:>12} {:>12}", cost.executions, cost.cycles),
        };
        rows.push(format!("{figures}  {line}: {code}"));
    }
    rows
}

fn warnings(coverage: Coverage, warnings: &[Warning], program: &Program) -> Vec<String> {
    let mut rows = vec![heading(coverage)];
    for Warning { moment, pc, slip } in warnings {
        let line = line_after_comma(*pc, program);
        rows.push(format!("step {moment}, pc {pc}{line}: {slip}"));
    }
    if warnings.is_empty() {
        rows.push("No warnings.".to_owned());
    }
    rows
}

fn heading(coverage: Coverage) -> String {
    let Coverage { analysed, end } = coverage;
    if analysed < end {
        format!("In the first {analysed} of the run's {end} instructions:")
    } else {
        format!("In the run's {end} instructions:")
    }
}

fn help(usages: &[Usage]) -> Vec<String> {
    let mut rows: Vec<String> = usages.iter().map(usage).collect();
    rows.push(String::new());
    rows.extend(ON_EXPRESSIONS.map(str::to_owned));
    rows
}

fn usage(usage: &Usage) -> String {
    let name = usage.names[0];
    let form = match usage.names.get(1) {
        Some(short) => format!("{name} ({short}) {}", usage.arguments),
        None => format!("{name} {}", usage.arguments),
    };
    format!("{form:<38} - {}", usage.help)
}
