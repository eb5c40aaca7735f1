//! A record of single instructions that have run, and of what each changed.

use super::{Moment, Shape, View};
use crate::machine::{Address, Change, Place};
use crate::media::csv_text;
use crate::source::LineNumber;
use std::fmt;

/// One instruction can change a whole array.
const MOST_CHANGES: usize = 8;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TraceEntry {
    /// Just before the instruction.
    pub moment: Moment,
    pub pc: Address,
    pub line: Option<LineNumber>,
    pub instruction: String,
    pub changes: Changes,
}

/// What one instruction changed. It shows as "R3: 0 → 12, [40]: 1 → 2".
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Changes {
    first: Vec<Changed>,
    has_more: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
struct Changed {
    place: String,
    old: String,
    new: String,
}

impl Changes {
    pub(super) fn of(writes: &[Change], view: &View) -> Self {
        let model = view.program.model;
        let mut changes = Self::default();
        for write in writes {
            if write.old == write.new {
                continue;
            }
            if changes.first.len() == MOST_CHANGES {
                changes.has_more = true;
                break;
            }
            let shape = match write.place {
                Place::Register(id) => view.register(id).shape,
                Place::Memory { .. } => Shape::Signed,
            };
            changes.first.push(Changed {
                place: view.place_name(write.place),
                old: model.spell(view.interpret(write.old, shape)),
                new: model.spell(view.interpret(write.new, shape)),
            });
        }
        changes
    }
}

impl fmt::Display for Changes {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let mut parts = Vec::new();
        for Changed { place, old, new } in &self.first {
            parts.push(format!("{place}: {old} → {new}"));
        }
        if self.has_more {
            parts.push("…".to_owned());
        }
        formatter.write_str(&parts.join(", "))
    }
}

pub fn trace_csv(entries: &[TraceEntry]) -> Vec<u8> {
    let heading = ["step", "address", "line", "instruction", "changes"];
    csv_text(&heading, entries.iter().map(csv_row))
}

fn csv_row(entry: &TraceEntry) -> Vec<String> {
    let line = match entry.line {
        Some(line) => line.to_string(),
        None => String::new(),
    };
    vec![
        entry.moment.to_string(),
        entry.pc.to_string(),
        line,
        entry.instruction.clone(),
        entry.changes.to_string(),
    ]
}
