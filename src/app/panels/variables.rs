//! The watch expressions and the variables of the selected frame, as a tree that unfolds.

use super::inspector::{Subject, value_cell};
use crate::app::look::{Enter, Palette, Row, hint, line_field, rows};
use crate::app::scene::Panel;
use crate::app::scene::Scene;
use crate::debug::{Radix, Storage, Value};
use crate::machine::{LabelKind, Location};
use eframe::egui::Ui;
use std::collections::HashSet;

/// A list that points back at itself can be unfolded for ever, but only one click at a time.
const MOST_ROWS: usize = 70_000;

#[derive(Default)]
pub struct Variables {
    /// By their expressions.
    unfolded: HashSet<String>,
    new_watch: String,
}

struct Entry {
    depth: usize,
    name: String,
    expression: String,
    /// Or why there is none.
    value: Result<Value, String>,
    watch: Option<usize>,
}

impl Panel for Variables {
    fn show(&mut self, ui: &mut Ui, scene: &mut Scene) {
        let field = line_field(
            ui,
            &mut self.new_watch,
            "Watch expression",
            "watch an expression",
            f32::INFINITY,
        );
        if field.entered() && !self.new_watch.trim().is_empty() {
            scene
                .run
                .session
                .add_watch_expression(std::mem::take(&mut self.new_watch).trim());
        }
        let mut entries = Vec::new();
        for root in roots(scene) {
            self.unfold(scene, root, &mut entries);
        }
        if entries.is_empty() {
            return hint(
                ui,
                "There are no variables here. An expression can use registers as $name, and memory as [address].",
            );
        }
        let name_width = entries
            .iter()
            .map(|it| it.depth + it.name.chars().count())
            .max()
            .unwrap_or(0)
            .min(22)
            + 3;
        rows(ui, entries.len(), None, |ui, row| {
            self.show_entry(ui, scene, row, &entries[row.index], name_width)
        });
    }
}

impl Variables {
    fn unfold(&self, scene: &Scene, entry: Entry, entries: &mut Vec<Entry>) {
        let unfolded = entry
            .value
            .clone()
            .ok()
            .filter(|_| self.unfolded.contains(&entry.expression));
        let (depth, expression, view) = (entry.depth + 1, entry.expression.clone(), scene.view());
        entries.push(entry);
        let Some(whole) = unfolded else { return };
        let is_plain = expression
            .chars()
            .all(|it| it.is_alphanumeric() || "_.[]".contains(it));
        let base = if is_plain {
            expression
        } else {
            format!("({expression})")
        };
        for crate::debug::Part {
            selector,
            value: part,
        } in view.parts(whole)
        {
            if entries.len() < MOST_ROWS {
                let expression = format!("{base}{selector}");
                self.unfold(
                    scene,
                    Entry {
                        depth,
                        name: selector,
                        expression,
                        value: Ok(part),
                        watch: None,
                    },
                    entries,
                );
            }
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
        let (palette, columns) = (Palette::of(ui), row.columns().saturating_sub(1));
        let name_colour = if entry.watch.is_some() {
            palette.accent
        } else {
            palette.text
        };
        row.text_within(
            entry.depth + 2,
            name_width.saturating_sub(entry.depth + 3),
            &entry.name,
            name_colour,
        );
        if let Some(index) = entry.watch {
            row.text(0, "×", palette.dim);
            if row
                .button(ui, row.cell(0, 1), || {
                    format!("Stop watching {}", entry.name)
                })
                .on_hover_text("Stop watching")
                .clicked()
            {
                scene.run.session.remove_watch_expression(index);
            }
        }
        let room = columns.saturating_sub(name_width);
        let value = match &entry.value {
            Ok(value) => *value,
            Err(why) => {
                row.text_within(name_width, room, why, palette.dim);
                row.button(ui, row.cell(name_width, room), || {
                    format!("{}: {why}", entry.name)
                })
                .on_hover_text(why);
                return;
            }
        };
        let view = scene.view();
        if view.part_count(value) > 0 {
            let is_unfolded = self.unfolded.contains(&entry.expression);
            row.text(
                entry.depth + 1,
                if is_unfolded { "▾" } else { "▸" },
                palette.accent,
            );
            let name = || {
                format!(
                    "{} {}",
                    if is_unfolded { "Fold" } else { "Unfold" },
                    entry.expression
                )
            };
            if row
                .button(
                    ui,
                    row.cell(entry.depth + 1, name_width.saturating_sub(entry.depth + 2)),
                    name,
                )
                .clicked()
                && !self.unfolded.remove(&entry.expression)
            {
                self.unfolded.insert(entry.expression.clone());
            }
        }
        let text = match scene.settings.radix {
            Radix::Signed => view.format_naturally(value),
            radix => view.format(value, radix),
        };
        let home = match value.storage {
            Storage::Register(id) => format!(
                " in {}",
                view.place_name(crate::machine::Place::Register(id))
            ),
            Storage::Memory(address) => format!(" at {address}"),
            Storage::Computed(_) => String::new(),
        };
        let about = format!("{}{home}", view.type_name(value.shape));
        let width = text
            .chars()
            .count()
            .min(room.saturating_sub(about.chars().count() + 2).max(room / 2));
        if name_width + width + about.chars().count() < columns {
            row.text(columns - about.chars().count(), &about, palette.dim);
        }
        value_cell(
            ui,
            scene,
            row,
            (name_width, width),
            Subject::Named(&entry.expression),
            value,
            &text,
        );
    }
}

/// The watches, then the variables. Assembly has none, so its data labels stand in.
fn roots(scene: &Scene) -> Vec<Entry> {
    let (session, view) = (scene.session(), scene.view());
    let debug = &session.program().debug;
    let root = |name: &str, value| Entry {
        depth: 0,
        name: name.to_owned(),
        expression: name.to_owned(),
        value,
        watch: None,
    };
    let watches = session
        .watch_expressions()
        .iter()
        .enumerate()
        .map(|(index, text)| Entry {
            watch: Some(index),
            ..root(text, session.evaluate(text).map_err(|why| why.to_string()))
        });
    let mut variables = view.variables_in_scope();
    variables.sort_by_key(|&index| {
        debug.variables[index]
            .homes
            .iter()
            .any(|it| matches!(it.location, Location::Constant(_)))
    });
    let variable = |index: usize| {
        root(
            &debug.variables[index].name,
            view.variable(index)
                .ok_or_else(|| "not available here".to_owned()),
        )
    };
    let labels = debug
        .labels
        .iter()
        .filter(|label| label.kind == LabelKind::Data && debug.source.is_none());
    let labels = labels.map(|it| Entry {
        expression: format!("[{}]", it.name),
        ..root(&it.name, Ok(Value::word_at(it.address)))
    });
    watches
        .chain(variables.into_iter().map(variable))
        .chain(labels)
        .collect()
}
