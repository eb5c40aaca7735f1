//! Questions about moments other than the present: the last instructions, the next one, and what
//! was typed and shown. The scout goes and looks, so the present stays where it is.

use super::Session;
use crate::debug::history::Event;
use crate::debug::trace::Changes;
use crate::debug::{Frame, Moment, TraceEntry, View};
use crate::machine::{Effects, Explanation, Limit, Stop};
use crate::media::Picture;

const MOST_ECHOES: usize = 100;
/// No more of one input is echoed than this many bytes.
const LONGEST_ECHO: usize = 4096;

/// Text that the user gave the program.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TypedInput<'a> {
    pub moment: Moment,
    pub text: &'a str,
}

/// Typed text, and where a terminal would have shown it among the output.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Echo {
    /// How many bytes of output come before it.
    pub offset: u64,
    pub text: String,
}

impl Session {
    /// The last `count` instructions, oldest first.
    pub fn trace(&mut self, count: u64) -> Vec<TraceEntry> {
        let first = self.now().saturating_sub(count);
        self.history.scout_to(Limit::steps(first));
        let mut entries = Vec::new();
        for moment in first..self.now() {
            entries.push(self.trace_next(moment));
        }
        entries
    }

    /// Steps the scout, which is at `moment`.
    fn trace_next(&mut self, moment: Moment) -> TraceEntry {
        let scout = &mut self.history.scout;
        let frame = Frame::innermost(scout.machine());
        let instruction = match self.program.instruction_at(scout.machine(), frame.pc) {
            Some(instruction) => instruction.text,
            None => String::new(),
        };
        let mut effects = Effects::default();
        // The present has been past this instruction, so it cannot fail.
        let _ = scout.step(&mut effects, &self.history.log);
        scout.discard_output();
        let view = View::new(&self.program, scout.machine(), &frame);
        TraceEntry {
            moment,
            pc: frame.pc,
            line: frame.line(&self.program),
            instruction,
            changes: Changes::of(&effects.writes, &view),
        }
    }

    /// Explains the next instruction, from a trial run of it.
    pub fn explain(&mut self) -> Explanation {
        self.history.scout_to_present();
        let mut effects = Effects::default();
        let outcome = match self.history.scout.step(&mut effects, &self.history.log) {
            Ok(()) | Err(Stop::Halted | Stop::Break) => Some(&effects),
            Err(_) => None,
        };
        self.machine().explain(outcome, &self.program.debug.labels)
    }

    /// What has been typed up to the present, oldest first.
    pub fn inputs_so_far(&self) -> Vec<TypedInput<'_>> {
        // Standing at the moment of an old input, the user is about to be asked for it again.
        let now = self.now();
        let is_at_end = now == self.end();
        let mut inputs: Vec<TypedInput> = Vec::new();
        for (moment, event) in self.history.log.entries() {
            let has_happened = *moment < now || (*moment == now && is_at_end);
            if !has_happened {
                break;
            }
            match event {
                Event::Input(text) => inputs.push(TypedInput {
                    moment: *moment,
                    text,
                }),
                // What was taken back before a single instruction ran was never really given.
                Event::DiscardInput => {
                    let earlier = inputs.partition_point(|input| input.moment < *moment);
                    inputs.truncate(earlier);
                }
                _ => {}
            }
        }
        inputs
    }

    /// The latest of those inputs, oldest first.
    pub fn echoes(&mut self) -> Vec<Echo> {
        let inputs = self.inputs_so_far();
        let skipped = inputs.len().saturating_sub(MOST_ECHOES);
        let mut latest = Vec::new();
        for input in &inputs[skipped..] {
            let length = input.text.floor_char_boundary(LONGEST_ECHO);
            latest.push((input.moment, input.text[..length].to_owned()));
        }
        let mut echoes = Vec::new();
        for (moment, text) in latest {
            // The instruction that reads may prompt first, so the echo comes after what it prints.
            self.history.scout_to(Limit::steps(moment + 1));
            let offset = self.history.scout.console().written();
            echoes.push(Echo { offset, text });
        }
        echoes
    }

    /// The screen as each of the last `count` frames began, oldest first.
    pub fn last_frames(&mut self, count: u64) -> Vec<Picture> {
        let Some(arcade) = &self.program.model.arcade else {
            return Vec::new();
        };
        let now = self.machine().counters();
        let start_of = |frame| Limit {
            steps: now.steps,
            frames: frame,
        };
        let first = (now.frames + 1).saturating_sub(count);
        self.history.scout_to(start_of(first));
        let mut pictures = Vec::new();
        for frame in first..=now.frames {
            let scout = &mut self.history.scout;
            scout.glide_to(start_of(frame), &self.history.log);
            pictures.push(Picture::of(scout.machine(), arcade));
        }
        pictures
    }
}
