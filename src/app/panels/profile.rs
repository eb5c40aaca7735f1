//! Executions and cycles by routine and by line, and the lines that never ran.

use crate::app::look::{Palette, grouped, hint, row_height};
use crate::app::scene::Panel;
use crate::app::scene::Scene;
use crate::debug::Cost;
use crate::source::LineNumber;
use eframe::egui::{Align, Label, Layout, Rect, RichText, Sense, Ui, vec2};
use egui_extras::{Column, TableBuilder};
use std::cmp::Reverse;

pub struct ProfileTable;

enum Entry {
    Heading(&'static str),
    Routine(String, Cost),
    Line(LineNumber, Cost),
}

impl Panel for ProfileTable {
    fn show(&mut self, ui: &mut Ui, scene: &mut Scene) {
        if scene.session().analysed() == 0 {
            return hint(
                ui,
                "Run the program to see where it spends its time, and which lines it never runs.",
            );
        }
        coverage(ui, scene);
        let session = &scene.run.session;
        let (entries, total, palette) = (
            entries(scene),
            session.profile().total_cycles().max(1),
            Palette::of(ui),
        );
        let source: Vec<_> = session
            .program()
            .debug
            .listing()
            .map_or("", |listing| &listing.text)
            .lines()
            .collect();
        let height = row_height(ui);
        let table = TableBuilder::new(ui)
            .sense(Sense::click())
            .min_scrolled_height(0.0)
            .cell_layout(Layout::right_to_left(Align::Center));
        let table = table
            .columns(Column::exact(82.0), 2)
            .column(Column::remainder().clip(true));
        let table = table.header(height, |mut header| {
            for title in ["executions", "cycles", ""] {
                header.col(|ui| drop(ui.weak(title)));
            }
        });
        table.body(|body| {
            body.rows(height, entries.len(), |mut row| {
                let entry = &entries[row.index()];
                let (cost, text) = match *entry {
                    Entry::Heading(title) => (None, RichText::new(title).color(palette.accent)),
                    Entry::Routine(ref name, cost) => (Some(cost), RichText::new(name).monospace()),
                    Entry::Line(line, cost) => {
                        let code = source
                            .get((line as usize).wrapping_sub(1))
                            .map_or("", |code| code.trim());
                        (
                            Some(cost),
                            RichText::new(format!("line {line}: {code}")).monospace(),
                        )
                    }
                };
                row.col(|ui| drop(cost.map(|cost| ui.label(grouped(cost.executions)))));
                row.col(|ui| {
                    let Some(cost) = cost else { return };
                    let share = ui.max_rect().size() * vec2(cost.cycles as f32 / total as f32, 1.0);
                    ui.painter().rect_filled(
                        Rect::from_min_size(ui.max_rect().min, share),
                        2.0,
                        palette.wash(palette.literal),
                    );
                    ui.label(grouped(cost.cycles));
                });
                row.col(|ui| {
                    drop(ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                        ui.add_space(12.0);
                        ui.add(Label::new(text).truncate())
                    }))
                });
                if let (&Entry::Line(line, _), true) = (entry, row.response().clicked()) {
                    scene.links.show_line(line);
                }
            });
        });
    }
}

/// Says so if only part of the run has been analysed, and offers the rest.
pub fn coverage(ui: &mut Ui, scene: &mut Scene) {
    let (analysed, end) = (scene.session().analysed(), scene.session().end());
    if analysed < end {
        ui.horizontal_wrapped(|ui| {
            ui.weak(format!(
                "The first {} of {} instructions.",
                grouped(analysed),
                grouped(end)
            ));
            if !scene.links.analyses_all && ui.small_button("Count the rest").clicked() {
                scene.links.analyses_all = true;
            }
        });
    }
}

fn entries(scene: &Scene) -> Vec<Entry> {
    let (program, profile) = (scene.session().program(), scene.session().profile());
    let mut lines: Vec<_> = program
        .debug
        .listing()
        .map(|listing| profile.by_line(listing))
        .into_iter()
        .flatten()
        .collect();
    lines.sort_by_key(|(_, cost)| Reverse(cost.cycles));
    let (ran, idle) = lines.split_at(lines.partition_point(|(_, cost)| cost.executions > 0));
    let mut entries = vec![Entry::Heading("By routine")];
    entries.extend(
        profile
            .by_routine(program)
            .into_iter()
            .map(|routine| Entry::Routine(routine.name, routine.cost)),
    );
    for (title, lines) in [("By line", ran), ("Never run", idle)]
        .into_iter()
        .filter(|(_, lines)| !lines.is_empty())
    {
        entries.push(Entry::Heading(title));
        entries.extend(lines.iter().map(|&(line, cost)| Entry::Line(line, cost)));
    }
    entries
}
