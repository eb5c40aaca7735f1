//! The watch expressions and the variables of the selected frame, as a tree that unfolds.

use super::inspector::{Subject, value_cell};
use crate::app::look::{Enter, Palette, Row, hint, line_field, rows};
use crate::app::scene::{Panel, Scene};
use crate::debug::{Radix, Refusal, Storage, Value, View};
use crate::machine::{self, LabelKind, Location, Place, Variable};
use eframe::egui::Ui;
use std::collections::HashSet;

/// A list that points back at itself can be unfolded for ever, but only one click at a time.
const MOST_ROWS: usize = 70_000;
/// The most columns that a name takes, with its indentation.
const WIDEST_NAME: usize = 22;

#[derive(Default)]
pub struct Variables {
    /// The expressions of the rows whose parts are shown.
    unfolded: HashSet<String>,
    new_watch: String,
}

/// A row of the tree.
struct Entry {
    depth: usize,
    /// What the row shows, such as `.x`.
    name: String,
    /// What names it from anywhere, such as `points[2].x`.
    expression: String,
    value: Result<Value, Absence>,
    /// Its index among the watch expressions, if it is one.
    watch: Option<usize>,
}

/// Why a row has no value.
#[derive(Debug, thiserror::Error)]
enum Absence {
    #[error(transparent)]
    Refused(Refusal),
    #[error("not available: {0}")]
    NotAvailable(machine::Absence),
}

impl Entry {
    fn root(name: &str, value: Result<Value, Absence>) -> Self {
        Self {
            depth: 0,
            name: name.to_owned(),
            expression: name.to_owned(),
            value,
            watch: None,
        }
    }
}

impl Panel for Variables {
    fn show(&mut self, ui: &mut Ui, scene: &mut Scene) {
        let prompt = "watch an expression";
        let field = line_field(
            ui,
            &mut self.new_watch,
            "Watch expression",
            prompt,
            f32::INFINITY,
        );
        if field.entered() && !self.new_watch.trim().is_empty() {
            scene
                .session_mut()
                .add_watch_expression(self.new_watch.trim());
            scene.run.warn_of_regrouping(&self.new_watch);
            self.new_watch.clear();
        }
        let mut entries = Vec::new();
        for root in roots(scene) {
            self.add_with_parts(root, &scene.view(), &mut entries);
        }
        if entries.is_empty() {
            hint(
                ui,
                "There are no variables here. An expression can use registers as $name, and memory \
                 as [address].",
            );
            return;
        }
        let widths = entries
            .iter()
            .map(|entry| entry.depth + entry.name.chars().count());
        let name_width = widths.max().unwrap_or(0).min(WIDEST_NAME) + 3;
        rows(ui, entries.len(), None, |ui, row| {
            self.show_entry(ui, scene, row, &entries[row.index], name_width);
        });
    }
}

impl Variables {
    /// Adds `entry`, and if it is unfolded, its elements or fields below it, and so on.
    fn add_with_parts(&self, entry: Entry, view: &View, entries: &mut Vec<Entry>) {
        let whole = match entry.value {
            Ok(value) if self.unfolded.contains(&entry.expression) => value,
            _ => {
                entries.push(entry);
                return;
            }
        };
        let depth = entry.depth + 1;
        let base = in_brackets_if_needed(&entry.expression);
        entries.push(entry);
        for part in view.parts(whole) {
            if entries.len() >= MOST_ROWS {
                break;
            }
            let part_entry = Entry {
                depth,
                expression: format!("{base}{}", part.selector),
                name: part.selector,
                value: Ok(part.value),
                watch: None,
            };
            self.add_with_parts(part_entry, view, entries);
        }
    }

    fn show_entry(
        &mut self,
        ui: &Ui,
        scene: &mut Scene,
        row: &Row,
        entry: &Entry,
        name_width: usize,
    ) {
        let palette = Palette::of(ui);
        let colour = match entry.watch {
            Some(_) => palette.accent,
            None => palette.text,
        };
        let room_for_name = name_width.saturating_sub(entry.depth + 3);
        row.text_within(entry.depth + 2, room_for_name, &entry.name, colour);
        if let Some(index) = entry.watch {
            row.text(0, "×", palette.dim);
            let remove = row.button(ui, row.cell(0, 1), || {
                format!("Stop watching {}", entry.name)
            });
            if remove.on_hover_text("Stop watching").clicked() {
                scene.session_mut().remove_watch_expression(index);
            }
        }
        match &entry.value {
            Ok(value) => {
                if scene.view().part_count(*value) > 0 {
                    self.show_folding(ui, row, entry, name_width);
                }
                show_value(ui, scene, row, &entry.expression, *value, name_width);
            }
            Err(absence) => {
                let why = absence.to_string();
                let room = row.columns().saturating_sub(name_width + 1);
                row.text_within(name_width, room, &why, palette.dim);
                let rect = row.cell(name_width, room);
                row.button(ui, rect, || format!("{}: {why}", entry.name))
                    .on_hover_text(&why);
            }
        }
    }

    fn show_folding(&mut self, ui: &Ui, row: &Row, entry: &Entry, name_width: usize) {
        let is_unfolded = self.unfolded.contains(&entry.expression);
        let arrow = if is_unfolded { "▾" } else { "▸" };
        let verb = if is_unfolded { "Fold" } else { "Unfold" };
        row.text(entry.depth + 1, arrow, Palette::of(ui).accent);
        let rect = row.cell(entry.depth + 1, name_width.saturating_sub(entry.depth + 2));
        let button = row.button(ui, rect, || format!("{verb} {}", entry.expression));
        if button.clicked() && is_unfolded {
            self.unfolded.remove(&entry.expression);
        } else if button.clicked() {
            self.unfolded.insert(entry.expression.clone());
        }
    }
}

/// So that a selector can follow it.
fn in_brackets_if_needed(expression: &str) -> String {
    let is_plain = |character: char| character.is_alphanumeric() || "_.[]".contains(character);
    if expression.chars().all(is_plain) {
        expression.to_owned()
    } else {
        format!("({expression})")
    }
}

/// The value from `column` on, and at the end of the row its type and place, if there is room.
fn show_value(
    ui: &Ui,
    scene: &mut Scene,
    row: &Row,
    expression: &str,
    value: Value,
    column: usize,
) {
    let view = scene.view();
    let text = match scene.settings.radix {
        Radix::Signed => view.format_naturally(value),
        radix => view.format(value, radix),
    };
    let type_name = view.type_name(value.shape);
    let about = match value.storage {
        Storage::Register(id) => format!("{type_name} in {}", view.place_name(Place::Register(id))),
        Storage::Memory(address) => format!("{type_name} at {}", scene.spell_address(address)),
        Storage::Computed(_) => type_name,
    };
    let about_width = about.chars().count();
    let end = row.columns().saturating_sub(1);
    let room = end.saturating_sub(column);
    // A long value leaves room for the rest, but keeps at least half for itself.
    let room_for_value = room.saturating_sub(about_width + 2).max(room / 2);
    let width = text.chars().count().min(room_for_value);
    if column + width + about_width < end {
        row.text(end - about_width, &about, Palette::of(ui).dim);
    }
    let subject = Subject::named(expression, value);
    value_cell(ui, scene, row, column..column + width, subject, &text);
}

/// The watch expressions, then the variables, then the constants. Assembly has no variables, so its
/// data labels stand in.
fn roots(scene: &Scene) -> Vec<Entry> {
    let session = scene.session();
    let view = scene.view();
    let debug = &session.program().debug;
    let mut roots = Vec::new();
    for (index, text) in session.watch_expressions().iter().enumerate() {
        let mut entry = Entry::root(text, session.evaluate(text).map_err(Absence::Refused));
        entry.watch = Some(index);
        roots.push(entry);
    }

    let mut variables = view.variables_in_scope();
    variables.sort_by_key(|&id| is_constant(&debug.variables[id]));
    for id in variables {
        let value = view
            .variable(id)
            .ok_or(Absence::NotAvailable(debug.absence_of(id)));
        roots.push(Entry::root(&debug.variables[id].name, value));
    }

    if debug.source.is_none() && debug.variables.is_empty() {
        for label in debug.labels.iter() {
            if label.kind == LabelKind::Data {
                let mut entry = Entry::root(&label.name, Ok(Value::word_at(label.address)));
                entry.expression = format!("[{}]", label.name);
                roots.push(entry);
            }
        }
    }
    roots
}

fn is_constant(variable: &Variable) -> bool {
    let mut locations = variable.homes.iter().map(|home| home.location);
    !variable.homes.is_empty()
        && locations.all(|location| matches!(location, Location::Constant(_)))
}
