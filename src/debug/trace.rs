//! Looking closely at single instructions: the last ones that ran, and the next.

use super::{Event, Frame, Moment, Session, Shape, View};
use crate::machine::{Address, Change, Effects, Explanation, Limit, Place, Stop};
use crate::media::{Picture, csv_text};
use crate::source::LineNumber;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TraceEntry {
    /// Just before the instruction.
    pub moment: Moment,
    pub pc: Address,
    pub line: Option<LineNumber>,
    pub instruction: String,
    /// Such as "R3: 0 → 12, [40]: 1 → 2".
    pub changes: String,
}

impl Session {
    /// The last `count` instructions, oldest first.
    pub fn trace(&mut self, count: u64) -> Vec<TraceEntry> {
        let (program, history) = (&self.program, &mut self.history);
        let moments = history.now().saturating_sub(count)..history.now();
        history.scout_to(Limit::steps(moments.start));
        let mut effects = Effects::default();
        let entry = |moment| {
            let frame = Frame::innermost(history.scout.machine());
            let instruction = program
                .instruction_at(history.scout.machine(), frame.pc)
                .map(|it| it.text);
            // The present has been past this instruction, so it cannot fail.
            let _ = history.scout.step(&mut effects, &history.log);
            history.scout.console_mut().take_output();
            let view = View {
                program,
                machine: history.scout.machine(),
                frame: &frame,
            };
            let changes = describe_changes(&view, &effects.writes);
            TraceEntry {
                moment,
                pc: frame.pc,
                line: frame.line(program),
                instruction: instruction.unwrap_or_default(),
                changes,
            }
        };
        moments.map(entry).collect()
    }

    /// Explains the next instruction, from a trial run of it.
    pub fn explain(&mut self) -> Explanation {
        let history = &mut self.history;
        history.scout.copy_from(&history.present, &history.log);
        let mut effects = Effects::default();
        let happens = matches!(
            history.scout.step(&mut effects, &history.log),
            Ok(()) | Err(Stop::Halted | Stop::Break)
        );
        history
            .machine()
            .explain(happens.then_some(&effects), &self.program.debug.labels)
    }

    /// The text that has been typed up to the present, with its moments.
    pub fn inputs_so_far(&self) -> impl DoubleEndedIterator<Item = (Moment, &str)> {
        let has_happened =
            |moment| moment < self.now() || moment == self.end() && moment == self.now();
        let is_replaced = |index: usize, moment| {
            let mut at_once = self.events()[index..]
                .iter()
                .take_while(|&&(at, _)| at == moment);
            at_once.any(|(_, event)| *event == Event::DiscardInput)
        };
        self.events()
            .iter()
            .enumerate()
            .filter_map(move |(index, (moment, event))| match event {
                Event::Input(text) if has_happened(*moment) && !is_replaced(index, *moment) => {
                    Some((*moment, text.as_str()))
                }
                _ => None,
            })
    }

    /// The latest of those, each with the offset in the output at which a terminal would have echoed it.
    pub fn echoes(&mut self) -> Vec<(u64, String)> {
        const MOST_ECHOES: usize = 100;
        const LONGEST_ECHO: usize = 4096;
        let latest = self.inputs_so_far().rev().take(MOST_ECHOES);
        let latest: Vec<_> = latest
            .map(|(moment, text)| {
                (
                    moment,
                    text[..text.floor_char_boundary(LONGEST_ECHO)].to_owned(),
                )
            })
            .collect();
        let place = |(moment, text): (Moment, String)| {
            // The instruction that reads may prompt first.
            self.history.scout_to(Limit::steps(moment + 1));
            (self.history.scout.console().written(), text)
        };
        latest.into_iter().rev().map(place).collect()
    }

    /// The screen as each of the last `count` frames began, oldest first.
    pub fn last_frames(&mut self, count: u64) -> Vec<Picture> {
        let (Some(arcade), history) = (&self.program.model.arcade, &mut self.history) else {
            return Vec::new();
        };
        let now = history.machine().counters();
        let frames = (now.frames + 1).saturating_sub(count)..=now.frames;
        history.scout_to(Limit {
            steps: now.steps,
            frames: *frames.start(),
        });
        let picture = |frames| {
            history.scout.glide_to(
                Limit {
                    steps: now.steps,
                    frames,
                },
                &history.log,
            );
            Picture::of(history.scout.machine(), arcade)
        };
        frames.map(picture).collect()
    }
}

fn describe_changes(view: &View, writes: &[Change]) -> String {
    const MOST_SHOWN: usize = 8;
    let describe = |change: &Change| {
        let shape = if let Place::Register(id) = change.place {
            view.register(id).shape
        } else {
            Shape::Signed
        };
        let [old, new] = [change.old, change.new].map(|bits| view.interpret(bits, shape));
        format!("{}: {old} → {new}", view.place_name(change.place))
    };
    let mut changes = writes.iter().filter(|change| change.old != change.new);
    let mut parts: Vec<_> = changes.by_ref().take(MOST_SHOWN).map(describe).collect();
    parts.extend(changes.next().map(|_| "…".to_owned()));
    parts.join(", ")
}

pub fn trace_csv(entries: &[TraceEntry]) -> Vec<u8> {
    let rows = entries.iter().map(|entry| {
        let line = entry.line.map(|line| line.to_string()).unwrap_or_default();
        vec![
            entry.moment.to_string(),
            entry.pc.to_string(),
            line,
            entry.instruction.clone(),
            entry.changes.clone(),
        ]
    });
    csv_text(&["step", "address", "line", "instruction", "changes"], rows)
}
