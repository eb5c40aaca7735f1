//! A text with a cursor in it, and the commands that work on the two.

use super::change::{Change, Selection};
use super::content::Text;
use super::history::{Grouping, History};
use super::motion::Motion;
use super::rows::{Rows, Wrapping};
use super::{comments, indentation};
use crate::source::Syntax;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Access {
    Editable,
    #[default]
    ReadOnly,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Command {
    Move(Motion),
    /// Moves the cursor, and leaves the anchor.
    Extend(Motion),
    SelectAll,
    Type(String),
    Paste(String),
    /// What is selected, or else as far as the motion goes.
    Delete(Motion),
    NewLine,
    Indent,
    Outdent,
    ToggleComment,
    Undo,
    Redo,
}

#[derive(Default)]
pub struct Editing {
    text: Text,
    access: Access,
    /// Both of its ends are always between two characters of the text.
    selection: Selection,
    /// The column that a run of moves up and down started in. Short lines on the way keep it.
    goal_column: Option<usize>,
    history: History,
    wrapping: Wrapping,
    rows: Rows,
}

impl Editing {
    pub const fn text(&self) -> &Text {
        &self.text
    }

    pub const fn access(&self) -> Access {
        self.access
    }

    pub const fn selection(&self) -> Selection {
        self.selection
    }

    pub const fn cursor(&self) -> usize {
        self.selection.cursor
    }

    pub fn selected_text(&self) -> &str {
        &self.text.as_str()[self.selection.place()]
    }

    pub const fn rows(&self) -> &Rows {
        &self.rows
    }

    pub const fn wrapping(&self) -> Wrapping {
        self.wrapping
    }

    pub fn set_wrapping(&mut self, wrapping: Wrapping) {
        self.wrapping = wrapping;
        self.rows = Rows::new(&self.text, wrapping);
    }

    /// Makes the text be `source`. If that has changed elsewhere, as by a reload, it can be undone.
    pub fn adopt(&mut self, source: &str, syntax: &'static Syntax, access: Access) {
        self.text.set_syntax(syntax);
        if source != self.text.as_str() {
            let change = Change::between(self.text.as_str(), source, self.cursor());
            self.make(&change, Grouping::Alone);
            if self.access == Access::ReadOnly {
                // Nobody could edit the old text, so nobody has work in it. The first text is one.
                self.history = History::default();
            }
        }
        self.access = access;
    }

    /// The text may have changed since `selection` was chosen.
    pub fn select(&mut self, selection: Selection) {
        let text = self.text.as_str();
        self.selection = Selection {
            anchor: text.floor_char_boundary(selection.anchor),
            cursor: text.floor_char_boundary(selection.cursor),
        };
        self.goal_column = None;
    }

    /// Makes `change` as a step of its own.
    pub fn apply(&mut self, change: &Change) {
        if self.access == Access::Editable {
            self.make(change, Grouping::Alone);
        }
    }

    /// `now` is in seconds.
    pub fn carry_out(&mut self, command: &Command, now: f64) {
        let text = &self.text;
        let selection = self.selection;
        let typing = Grouping::Continues(now);
        match command {
            Command::Move(motion) => self.move_cursor(*motion),
            Command::Extend(motion) => self.extend(*motion),
            Command::SelectAll => self.select(Selection::of(0..text.as_str().len())),
            _ if self.access == Access::ReadOnly => {}
            Command::Type(typed) => self.type_text(typed, now),
            Command::Paste(pasted) => self.apply(&Change::replacing(selection.place(), pasted)),
            Command::Delete(motion) => self.delete(*motion, now),
            Command::NewLine => {
                let change = indentation::new_line(text, selection);
                self.make(&change, Grouping::Opens(now));
            }
            Command::Indent => self.make(&indentation::indent(text, selection), typing),
            Command::Outdent => self.make(&indentation::outdent(text, selection), typing),
            Command::ToggleComment => self.apply(&comments::toggle(text, selection)),
            Command::Undo => {
                if let Some(selection) = self.history.undo(&mut self.text) {
                    self.settle(selection);
                }
            }
            Command::Redo => {
                if let Some(selection) = self.history.redo(&mut self.text) {
                    self.settle(selection);
                }
            }
        }
    }

    fn move_cursor(&mut self, motion: Motion) {
        let selected = self.selection.place();
        match motion {
            Motion::Left if !selected.is_empty() => self.select(Selection::at(selected.start)),
            Motion::Right if !selected.is_empty() => self.select(Selection::at(selected.end)),
            _ => {
                self.extend(motion);
                self.selection.anchor = self.selection.cursor;
            }
        }
    }

    fn extend(&mut self, motion: Motion) {
        let cursor = self.cursor();
        let column = match self.goal_column {
            Some(column) => column,
            None => self.rows.column_of(self.text.as_str(), cursor),
        };
        self.selection.cursor = motion.destination(&self.text, &self.rows, cursor, column);
        self.goal_column = motion.is_vertical().then_some(column);
    }

    fn type_text(&mut self, typed: &str, now: f64) {
        if indentation::closes_block(&self.text, self.selection, typed) {
            self.carry_out(&Command::Outdent, now);
        }
        let change = Change::replacing(self.selection.place(), typed);
        self.make(&change, Grouping::Continues(now));
    }

    fn delete(&mut self, motion: Motion, now: f64) {
        let mut doomed = self.selection;
        if doomed.is_empty() {
            doomed.cursor = motion.destination(&self.text, &self.rows, doomed.cursor, 0);
        }
        let change = Change::replacing(doomed.place(), "");
        self.make(&change, Grouping::Continues(now));
    }

    fn make(&mut self, change: &Change, grouping: Grouping) {
        let old_text = self.text.as_str();
        if old_text[change.place.clone()] != change.new_text {
            self.history
                .record(old_text, change, self.selection, grouping);
            self.text.replace(change.place.clone(), &change.new_text);
        }
        self.settle(change.selection);
    }

    /// Brings the rest into line with a text that has changed.
    fn settle(&mut self, selection: Selection) {
        self.rows = Rows::new(&self.text, self.wrapping);
        self.select(selection);
    }
}
