//! `cyclescope run`: a machine on the standard streams, with no debugger and no history.

use super::arguments::RunOptions;
use super::conditions::arcade_for;
use super::failure::{Exit, Failure};
use super::input::StandardInput;
use super::output::{print, say};
use super::target::{protect, show_remarks};
use crate::debug::{Frame, Radix, View};
use crate::files;
use crate::machine::{Console, Counters, Fault, Limit, Machine, Model, Program, Runner, Stop};
use crate::media::{Picture, Recording};
use crate::open::{NamedSource, adopt_neighbours};
use std::path::Path;
use std::time::Instant;

/// Output appears after at most this many instructions, even if the program never ends.
const SLICE: u64 = 4_000_000;
/// An instruction that is still not satisfied with this much input never will be.
const MOST_UNREAD: usize = 1 << 20;

pub fn run(options: &RunOptions) -> Result<Exit, Failure> {
    let program = options.target.open()?.program;
    let setup = options.conditions.setup(program.model)?;
    if options.screenshot.is_some() {
        arcade_for("--screenshot", program.model)?;
    }
    let mut recording = None;
    if options.wav.is_some() {
        let arcade = arcade_for("--wav", program.model)?;
        recording = Some(Recording::new(arcade.frames_per_second));
    }
    protect_inputs(options)?;
    let source_path = options.conditions.source.as_deref();
    let source = source_path.map(NamedSource::read).transpose()?;

    let mut runner = Runner::new(&program, &setup, Console::default());
    let limit = options.conditions.limit();
    let started = Instant::now();
    let stop = drive(&mut runner, limit, recording.as_mut())?;
    let seconds = started.elapsed().as_secs_f64();

    let machine = &*runner.machine;
    let exit = match stop {
        Stop::Fault(fault) => {
            // Only a fault needs a binary's sources, so only now are they looked for.
            let path = &options.target.file;
            let mut program = program.clone();
            show_remarks(&adopt_neighbours(&mut program, path, source.as_ref()));
            report_fault(&fault, &program, path, machine)
        }
        Stop::Limit => report_limit(limit, machine.counters()),
        _ if options.exit_code => exit_as_program(machine, program.model),
        _ => Exit::Done,
    };
    if options.registers {
        report_registers(&program, machine);
    }
    if let Some(path) = &options.screenshot
        && let Some(arcade) = &program.model.arcade
    {
        let picture = Picture::of(machine, arcade).enlarged(options.scale);
        files::write(path, &picture.to_png())?;
    }
    if let Some(path) = &options.wav
        && let Some(recording) = recording
    {
        files::write_with(path, |file| recording.write_wav(file))?;
    }
    if options.stats {
        report_statistics(machine.counters(), seconds);
    }
    Ok(exit)
}

fn protect_inputs(options: &RunOptions) -> Result<(), Failure> {
    for output in [&options.screenshot, &options.wav].into_iter().flatten() {
        if let Some(keys) = &options.conditions.keys {
            protect(keys, output)?;
        }
        protect(&options.target.file, output)?;
    }
    Ok(())
}

/// Runs until the machine halts, faults or reaches a limit, or the recording is full.
fn drive(
    runner: &mut Runner,
    limit: Limit,
    mut recording: Option<&mut Recording>,
) -> Result<Stop, Failure> {
    // A console keeps a trace only once it has been asked for one.
    runner.console.take_trace();
    let mut input = StandardInput::default();
    loop {
        let before = runner.machine.counters();
        let mut slice = Limit::steps(before.steps + SLICE);
        if recording.is_some() {
            // The machine remembers the tone of only the last frame.
            slice.frames = before.frames + 1;
        }
        let stop = runner.run(limit.sooner(slice));
        say(runner.console.take_trace().trim_end());
        print(&runner.console.take_output())?;

        let now = runner.machine.counters();
        if let Some(recording) = &mut recording {
            for _ in recording.frames()..now.frames {
                recording.push(runner.machine.sounded_last_frame());
            }
            if recording.is_full() && stop == Stop::Limit {
                return Ok(stop);
            }
        }
        match stop {
            Stop::NeedsInput => feed(&mut runner.console, &mut input)?,
            Stop::Limit if !limit.is_reached(now) => {}
            Stop::Break | Stop::Trap => {}
            Stop::Limit | Stop::Halted | Stop::Fault(_) => return Ok(stop),
        }
    }
}

fn feed(console: &mut Console, input: &mut StandardInput) -> Result<(), Failure> {
    if console.unread().len() > MOST_UNREAD {
        return Err(Failure::EndlessInput);
    }
    match input.next_bytes()? {
        Some(bytes) => console.feed(&bytes),
        None => console.close(),
    }
    Ok(())
}

fn exit_as_program(machine: &dyn Machine, model: &Model) -> Exit {
    let Some(code) = machine.exit_code() else {
        say(&format!("note: a {} program has no exit code", model.name));
        return Exit::Done;
    };
    // That is all that a process can hand on.
    let low_byte = code as u8;
    if i32::from(low_byte) != code {
        say(&format!(
            "note: the exit code is {code}, whose low byte is {low_byte}"
        ));
    }
    Exit::AsProgram(low_byte)
}

fn report_registers(program: &Program, machine: &dyn Machine) {
    let frame = Frame::innermost(machine);
    let view = View::new(program, machine, &frame);
    for (id, register) in program.model.register_ids().zip(program.model.registers) {
        let value = view.format(view.register(id), Radix::Signed);
        say(&format!("{} = {value}", register.name));
    }
}

fn report_limit(limit: Limit, counters: Counters) -> Exit {
    // `--frames` is how a game is meant to end.
    if counters.frames >= limit.frames {
        return Exit::Done;
    }
    let steps = counters.steps;
    if steps >= limit.steps {
        say(&format!("stopped at the limit of {steps} instructions"));
    } else {
        let minutes = Recording::LONGEST_MINUTES;
        say(&format!(
            "stopped at the limit of {minutes} minutes of sound"
        ));
    }
    Exit::Limit
}

fn report_fault(fault: &Fault, program: &Program, path: &Path, machine: &dyn Machine) -> Exit {
    let pc = machine.pc();
    let steps = machine.counters().steps;
    let instruction = match program.instruction_at(machine, pc) {
        Some(instruction) => format!(" (`{}`)", instruction.text),
        None => String::new(),
    };
    say(&format!("fault: {fault}"));
    say(&format!(
        "  at address {pc}{instruction}, after {steps} instructions"
    ));
    if let Some(listing) = program.debug.listing()
        && let Some(line) = program.line_of(machine)
    {
        let file = path.with_file_name(&listing.name);
        let code = listing.text_of(line);
        let indent = code
            .chars()
            .take_while(|character| character.is_whitespace());
        let column = indent.count() + 1;
        say(&format!(
            "  {}:{line}:{column}: {}",
            file.display(),
            code.trim()
        ));
    }
    Exit::Fault
}

fn report_statistics(counters: Counters, seconds: f64) {
    let Counters {
        steps,
        cycles,
        frames,
    } = counters;
    say(&format!(
        "stats: instructions={steps} cycles={cycles} frames={frames} seconds={seconds:.6}"
    ));
}
