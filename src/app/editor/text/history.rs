//! Undo and redo.
//!
//! Each step keeps only what it took out and what it put in, so a key in a long text costs a few
//! bytes. Keys that follow each other closely make one step.

use super::change::{Change, Selection};
use super::content::Text;
use std::collections::VecDeque;

/// Typing that pauses for this many seconds starts a new step.
const PAUSE: f64 = 1.0;
const MOST_STEPS: usize = 1000;

/// How a change joins its neighbours. The times are in seconds.
#[derive(Clone, Copy, Debug)]
pub enum Grouping {
    Alone,
    /// It starts a step, which typing may go on with.
    Opens(f64),
    Continues(f64),
}

struct Splice {
    start: usize,
    removed: String,
    inserted: String,
}

struct Step {
    splices: Vec<Splice>,
    before: Selection,
    after: Selection,
}

#[derive(Default)]
pub struct History {
    done: VecDeque<Step>,
    undone: Vec<Step>,
    /// When the last step was last typed in. `None` if nothing may join it.
    typed_at: Option<f64>,
}

impl History {
    /// Notes `change`, which is about to be made to `text` while `before` is selected.
    pub fn record(&mut self, text: &str, change: &Change, before: Selection, grouping: Grouping) {
        let splice = Splice {
            start: change.place.start,
            removed: text[change.place.clone()].to_owned(),
            inserted: change.new_text.clone(),
        };
        if self.is_continued(grouping)
            && let Some(last) = self.done.back_mut()
            && last.after == before
        {
            last.splices.push(splice);
            last.after = change.selection;
        } else {
            self.done.push_back(Step {
                splices: vec![splice],
                before,
                after: change.selection,
            });
        }
        if self.done.len() > MOST_STEPS {
            self.done.pop_front();
        }
        self.undone.clear();
        self.typed_at = match grouping {
            Grouping::Alone => None,
            Grouping::Opens(now) | Grouping::Continues(now) => Some(now),
        };
    }

    fn is_continued(&self, grouping: Grouping) -> bool {
        match (grouping, self.typed_at) {
            (Grouping::Continues(now), Some(then)) => now - then < PAUSE,
            _ => false,
        }
    }

    /// Gives what is to be selected, or `None` if there is nothing to undo.
    pub fn undo(&mut self, text: &mut Text) -> Option<Selection> {
        let step = self.done.pop_back()?;
        for splice in step.splices.iter().rev() {
            let end = splice.start + splice.inserted.len();
            text.replace(splice.start..end, &splice.removed);
        }
        let selection = step.before;
        self.undone.push(step);
        self.typed_at = None;
        Some(selection)
    }

    pub fn redo(&mut self, text: &mut Text) -> Option<Selection> {
        let step = self.undone.pop()?;
        for splice in &step.splices {
            let end = splice.start + splice.removed.len();
            text.replace(splice.start..end, &splice.inserted);
        }
        let selection = step.after;
        self.done.push_back(step);
        Some(selection)
    }
}
