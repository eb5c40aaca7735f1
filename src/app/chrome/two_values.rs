//! The variables and the output of two runs, next to each other, with what differs marked.

use crate::app::look::{Palette, Row, hint, mono, rows};
use crate::debug::{Session, Value, View};
use eframe::egui::{Label, Ui};

/// Of an array, no more differing elements than this are listed.
const MOST_ELEMENTS: usize = 20;
/// Nor are more than this looked at in one repaint.
const MOST_SEARCHED: usize = 20_000;
const LINES_OF_OUTPUT: usize = 8;
const NOT_AVAILABLE: &str = "n/a";

struct Entry {
    name: String,
    /// The suspect's and the reference's.
    texts: [String; 2],
    differs: bool,
}

impl Entry {
    fn new(name: String, numbers: [Option<i64>; 2]) -> Self {
        Self {
            name,
            texts: numbers.map(|number| match number {
                Some(number) => number.to_string(),
                None => NOT_AVAILABLE.to_owned(),
            }),
            differs: matches!(numbers, [Some(ours), Some(theirs)] if ours != theirs),
        }
    }
}

pub fn variables(ui: &mut Ui, sessions: [&Session; 2]) {
    let mut entries = entries(sessions.map(Session::view));
    if entries.is_empty() {
        hint(ui, "The two have no variable in common here.");
        return;
    }
    // What differs comes first, and the rest keep their order.
    entries.sort_by_key(|entry| !entry.differs);
    let heading = Entry {
        name: String::new(),
        texts: ["suspect".to_owned(), "reference".to_owned()],
        differs: false,
    };
    entries.insert(0, heading);
    rows(ui, entries.len(), None, |ui, row| {
        show_entry(ui, row, &entries[row.index])
    });
}

fn show_entry(ui: &Ui, row: &Row, entry: &Entry) {
    /// Room for the lowest number of 32 bits.
    const VALUE_WIDTH: usize = 11;
    let palette = Palette::of(ui);
    let mut colour = if row.index == 0 {
        palette.dim
    } else {
        palette.text
    };
    if entry.differs {
        row.fill(palette.wash(palette.danger));
        colour = palette.danger;
    }
    let value_width = VALUE_WIDTH.min(row.columns() / 3);
    let name_width = row.columns().saturating_sub(2 * (value_width + 1));
    row.text_within(0, name_width, &entry.name, colour);
    for (index, text) in entry.texts.iter().enumerate() {
        let column = name_width + 1 + index * (value_width + 1);
        row.text_within(
            column,
            value_width,
            &format!("{text:>value_width$}"),
            colour,
        );
    }
    let [ours, theirs] = &entry.texts;
    let relation = if entry.differs { "differs: " } else { "" };
    let words = format!("{} {relation}{ours} and {theirs}", entry.name);
    row.button(ui, row.cell(0, row.columns()), || words.clone())
        .on_hover_text(&words);
}

fn entries([ours, theirs]: [View; 2]) -> Vec<Entry> {
    let their_ids = theirs.variables_in_scope();
    let mut entries = Vec::new();
    for id in ours.variables_in_scope() {
        let name = &ours.program.debug.variables[id].name;
        let mut namesakes = their_ids.iter();
        let Some(&their_id) =
            namesakes.find(|&&other| theirs.program.debug.variables[other].name == *name)
        else {
            continue;
        };
        match [ours.variable(id), theirs.variable(their_id)] {
            [Some(first), Some(second)]
                if ours.is_aggregate(first) || theirs.is_aggregate(second) =>
            {
                entries.extend(entries_of_array(name, [ours, theirs], [first, second]));
            }
            [first, second] => {
                let numbers = [number_of(first, &ours), number_of(second, &theirs)];
                entries.push(Entry::new(name.clone(), numbers));
            }
        }
    }
    entries
}

fn number_of(value: Option<Value>, view: &View) -> Option<i64> {
    view.number(value?).ok()
}

/// The elements that differ, or one entry that says how many are the same.
fn entries_of_array(
    name: &str,
    [ours, theirs]: [View; 2],
    [first, second]: [Value; 2],
) -> Vec<Entry> {
    let mut entries = Vec::new();
    let mut count = 0;
    for (our_part, their_part) in ours
        .parts(first)
        .zip(theirs.parts(second))
        .take(MOST_SEARCHED)
    {
        if ours.is_aggregate(our_part.value) {
            continue;
        }
        count += 1;
        let numbers = [
            ours.number(our_part.value).ok(),
            theirs.number(their_part.value).ok(),
        ];
        if numbers[0] != numbers[1] && entries.len() < MOST_ELEMENTS {
            entries.push(Entry::new(format!("{name}{}", our_part.selector), numbers));
        }
    }
    if entries.is_empty() && count > 0 {
        entries.push(Entry {
            name: format!("{name}[0…{}]", count - 1),
            texts: ["same".to_owned(), "same".to_owned()],
            differs: false,
        });
    }
    entries
}

/// The last lines of each.
pub fn outputs(ui: &mut Ui, sessions: [&Session; 2]) {
    ui.columns(2, |columns| {
        let titles = ["suspect", "reference"];
        for ((ui, session), title) in columns.iter_mut().zip(sessions).zip(titles) {
            ui.weak(title);
            let text = String::from_utf8_lossy(session.scrollback().text);
            let mut lines: Vec<&str> = text.lines().rev().take(LINES_OF_OUTPUT).collect();
            lines.reverse();
            for line in lines {
                ui.add(Label::new(mono(line)).truncate());
            }
        }
    });
}
