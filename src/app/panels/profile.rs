//! Executions and cycles by routine and by line, and the lines that never ran.

use crate::app::look::{Palette, grouped, hint, mono, row_height};
use crate::app::scene::{Panel, Scene};
use crate::debug::{Cost, Findings, Session};
use crate::machine::Listing;
use crate::source::LineNumber;
use eframe::egui::{Align, Label, Layout, Rect, RichText, Sense, Ui, vec2};
use egui_extras::{Column, TableBuilder, TableRow};
use std::cmp::Reverse;

const FIGURE_WIDTH: f32 = 82.0;

pub struct ProfileTable;

/// A row of the table.
enum Entry {
    Heading(&'static str),
    Routine(String, Cost),
    Line(LineNumber, Cost),
}

impl Panel for ProfileTable {
    fn show(&mut self, ui: &mut Ui, scene: &mut Scene) {
        if scene.session().analysed(Findings::Profile) == 0 {
            hint(
                ui,
                "Run the program to see where it spends its time, and which lines it never runs.",
            );
            return;
        }
        coverage(ui, scene, Findings::Profile);
        let session = &scene.run.session;
        let entries = entries(session);
        let sheet = Sheet {
            palette: Palette::of(ui),
            total_cycles: session.profile().total_cycles().max(1),
            source: match session.program().debug.listing() {
                Some(listing) => listing.text.lines().collect(),
                None => Vec::new(),
            },
        };
        let height = row_height(ui);
        let table = TableBuilder::new(ui)
            .sense(Sense::click())
            .min_scrolled_height(0.0)
            .cell_layout(Layout::right_to_left(Align::Center))
            .columns(Column::exact(FIGURE_WIDTH), 2)
            .column(Column::remainder().clip(true))
            .header(height, show_header);
        table.body(|body| {
            body.rows(height, entries.len(), |mut row| {
                let entry = &entries[row.index()];
                sheet.show_entry(&mut row, entry);
                if let Entry::Line(line, _) = *entry
                    && row.response().clicked()
                {
                    scene.links.show_line(line);
                }
            });
        });
    }
}

fn show_header(mut header: TableRow) {
    for title in ["executions", "cycles", ""] {
        header.col(|ui| {
            ui.weak(title);
        });
    }
}

/// What every row needs to know.
struct Sheet<'a> {
    palette: &'a Palette,
    total_cycles: u64,
    source: Vec<&'a str>,
}

impl Sheet<'_> {
    fn show_entry(&self, row: &mut TableRow, entry: &Entry) {
        let cost = match entry {
            Entry::Heading(_) => None,
            Entry::Routine(_, cost) | Entry::Line(_, cost) => Some(cost),
        };
        row.col(|ui| {
            if let Some(cost) = cost {
                ui.label(grouped(cost.executions));
            }
        });
        row.col(|ui| {
            if let Some(cost) = cost {
                self.show_cycles(ui, cost.cycles);
            }
        });
        row.col(|ui| {
            ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                ui.add_space(12.0);
                ui.add(Label::new(self.caption(entry)).truncate());
            });
        });
    }

    /// The number, over a bar of its share of the whole.
    fn show_cycles(&self, ui: &mut Ui, cycles: u64) {
        let share = cycles as f32 / self.total_cycles as f32;
        let cell = ui.max_rect();
        let bar = Rect::from_min_size(cell.min, vec2(cell.width() * share, cell.height()));
        let colour = self.palette.wash(self.palette.literal);
        ui.painter().rect_filled(bar, 2.0, colour);
        ui.label(grouped(cycles));
    }

    fn caption(&self, entry: &Entry) -> RichText {
        match entry {
            Entry::Heading(title) => RichText::new(*title).color(self.palette.accent),
            Entry::Routine(name, _) => mono(name),
            Entry::Line(line, _) => {
                let index = (*line as usize).saturating_sub(1);
                let code = self.source.get(index).unwrap_or(&"").trim();
                mono(format!("line {line}: {code}"))
            }
        }
    }
}

/// Says so while only part of the run has been analysed.
pub fn coverage(ui: &mut Ui, scene: &Scene, findings: Findings) {
    let analysed = scene.session().analysed(findings);
    let end = scene.session().end();
    if analysed < end {
        ui.weak(format!(
            "The first {} of {} instructions, so far.",
            grouped(analysed),
            grouped(end)
        ));
    }
}

fn entries(session: &Session) -> Vec<Entry> {
    let mut entries = vec![Entry::Heading("By routine")];
    for routine in session.profile().by_routine(session.program()) {
        entries.push(Entry::Routine(routine.name, routine.cost));
    }
    if let Some(listing) = session.program().debug.listing() {
        entries.extend(line_entries(session, listing));
    }
    entries
}

/// The costliest first, and then those that never ran.
fn line_entries(session: &Session, listing: &Listing) -> Vec<Entry> {
    let mut lines = Vec::from_iter(session.profile().by_line(listing));
    lines.sort_by_key(|(_, cost)| Reverse(cost.cycles));
    let ran_count = lines.partition_point(|(_, cost)| cost.executions > 0);
    let mut entries = Vec::new();
    for (index, (line, cost)) in lines.into_iter().enumerate() {
        if index == ran_count {
            entries.push(Entry::Heading("Never run"));
        } else if index == 0 {
            entries.push(Entry::Heading("By line"));
        }
        entries.push(Entry::Line(line, cost));
    }
    entries
}
