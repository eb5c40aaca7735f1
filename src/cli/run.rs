//! `cyclescope run`.

use super::arguments::{RunOptions, protect, require_arcade};
use super::failure::{Exit, Failure, print, say};
use super::input::{StandardInput, unreadable};
use crate::files;
use crate::machine::{Console, Counters, Fault, Limit, Program, Runner, Stop};
use crate::machines::adopt_neighbours;
use crate::media::{Picture, Recording};
use std::path::Path;
use std::time::Instant;

/// Output appears after at most this many instructions, even if the program never ends.
const SLICE: u64 = 4_000_000;
/// An instruction that is still not satisfied with this much input never will be.
const MOST_UNREAD: usize = 1 << 20;

pub fn run(options: &RunOptions) -> Result<Exit, Failure> {
    let program = super::open(&options.target)?;
    let arcade = program.model.arcade.as_ref();
    let setup = options.conditions.setup(program.model)?;
    require_arcade(
        program.model,
        &[
            ("--screenshot", options.screenshot.is_some()),
            ("--wav", options.wav.is_some()),
        ],
    )?;
    for output in options.screenshot.iter().chain(&options.wav) {
        protect(
            options.conditions.keys.iter().chain([&options.target.file]),
            output,
        )?;
    }

    let mut runner = Runner::new(&program, &setup, Console::default());
    let mut recording = options
        .wav
        .as_ref()
        .and(arcade)
        .map(|arcade| Recording::new(arcade.frames_per_second));
    let limit = options.conditions.limit();
    let started = Instant::now();
    let stop = drive(&mut runner, limit, recording.as_mut())?;
    let seconds = started.elapsed().as_secs_f64();

    let Counters {
        steps,
        cycles,
        frames,
    } = runner.machine.counters();
    let exit = match stop {
        Stop::Fault(fault) => {
            say(&describe_fault(
                program.clone(),
                &options.target.file,
                &runner,
                &fault,
            ));
            Exit::Fault
        }
        Stop::Limit if frames < limit.frames => {
            say(&match steps < limit.steps {
                true => format!(
                    "stopped at the limit of {} minutes of sound",
                    Recording::LONGEST_MINUTES
                ),
                false => format!("stopped at the limit of {steps} instructions"),
            });
            Exit::Limit
        }
        _ => Exit::Done,
    };
    if let (Some(path), Some(arcade)) = (&options.screenshot, arcade) {
        files::write(
            path,
            &Picture::of(&*runner.machine, arcade)
                .enlarged(options.scale)
                .to_png(),
        )?;
    }
    if let (Some(path), Some(recording)) = (&options.wav, recording) {
        files::write_with(path, |file| recording.write_wav(file))?;
    }
    if options.stats {
        say(&format!(
            "stats: instructions={steps} cycles={cycles} frames={frames} seconds={seconds:.6}"
        ));
    }
    Ok(exit)
}

/// Runs on the standard streams until the machine halts, faults or reaches a limit.
fn drive(
    runner: &mut Runner,
    limit: Limit,
    mut recording: Option<&mut Recording>,
) -> Result<Stop, Failure> {
    runner.console.take_trace();
    let mut input = StandardInput::default();
    loop {
        let before = runner.machine.counters();
        let frames = if recording.is_some() {
            limit.frames.min(before.frames + 1)
        } else {
            limit.frames
        };
        let stop = runner.run(Limit {
            steps: limit.steps.min(before.steps + SLICE),
            frames,
        });
        say(runner.console.take_trace().trim_end());
        print(&runner.console.take_output())?;
        let now = runner.machine.counters();
        if let Some(recording) = &mut recording {
            (recording.frames()..now.frames)
                .for_each(|_| recording.push(runner.machine.sounded_last_frame()));
            if recording.is_full() && stop == Stop::Limit {
                return Ok(stop);
            }
        }
        match stop {
            Stop::NeedsInput if runner.console.unread().len() > MOST_UNREAD => {
                return Err(unreadable(
                    "it goes on for over 1 MB without what the program waits for",
                ));
            }
            Stop::NeedsInput => match input.next_bytes()? {
                Some(bytes) => runner.console.feed(&bytes),
                None => runner.console.close(),
            },
            Stop::Limit if !limit.is_reached(now) => {}
            Stop::Break | Stop::Trap => {}
            Stop::Limit | Stop::Halted | Stop::Fault(_) => return Ok(stop),
        }
    }
}

fn describe_fault(mut program: Program, path: &Path, runner: &Runner, fault: &Fault) -> String {
    adopt_neighbours(&mut program, path);
    let (pc, steps) = (runner.machine.pc(), runner.machine.counters().steps);
    let instruction = program
        .instruction_at(&*runner.machine, pc)
        .map(|it| format!(" (`{}`)", it.text));
    let mut text = format!(
        "fault: {fault}\n  at address {pc}{}, after {steps} instructions",
        instruction.unwrap_or_default()
    );
    if let Some((listing, line)) = program
        .debug
        .listing()
        .zip(program.line_of(&*runner.machine))
    {
        let code = listing.text_of(line);
        let column = code
            .chars()
            .take_while(|character| character.is_whitespace())
            .count()
            + 1;
        text += &format!(
            "\n  {}:{line}:{column}: {}",
            path.with_file_name(&listing.name).display(),
            code.trim()
        );
    }
    text
}
