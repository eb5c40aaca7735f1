//! The margin beside the source, where a click sets a breakpoint, and the stripe of each line.

use super::backdrop::current_line;
use super::page::Page;
use super::text::Text;
use crate::app::look::{Heat, Margin, MarginWidths, Row};
use crate::app::run::Run;
use crate::app::scene::{Memo, Scene};
use crate::debug::{Breakpoint, Cost, Direction, Findings, Moment, Motion, Site};
use crate::source::LineNumber;
use eframe::egui::{Rangef, Rect, Response, Role, Sense, Ui, WidgetInfo};
use std::collections::{BTreeMap, BTreeSet};

/// In points. It has the colour that the line's instructions have beside them.
pub const STRIPE_WIDTH: f32 = 3.0;

#[derive(Default)]
pub struct SourceMargin {
    costs: Memo<CostsKey, BTreeMap<LineNumber, Cost>>,
    /// The lines that have code, in the program of the remembered generation.
    code_lines: Memo<u64, BTreeSet<LineNumber>>,
}

/// All that the cost of a line depends on.
#[derive(PartialEq)]
struct CostsKey {
    generation: u64,
    analysed: Moment,
    is_stale: bool,
}

/// The line numbers have a blank before them.
pub fn widths_for(text: &Text, ui: &Ui) -> MarginWidths {
    let last_number = text.lines().line_count().to_string();
    MarginWidths::new(last_number.len().max(2) + 1, ui.max_rect())
}

fn breakpoint_on(run: &Run, line: LineNumber) -> Option<&Breakpoint> {
    let mut breakpoints = run.session.breakpoints().iter();
    breakpoints.find(|breakpoint| run.line_of(breakpoint) == Some(line))
}

impl SourceMargin {
    pub fn show(
        &mut self,
        ui: &Ui,
        scene: &mut Scene,
        page: &Page,
        across: Rangef,
        widths: MarginWidths,
    ) {
        let digits = widths.digits;
        self.paint_stripes(ui, scene, page, across.max);
        let costs = self.costs(scene.run);
        let peak = costs.values().map(|cost| cost.executions).max();
        let current = current_line(scene);
        let visible = Rect::from_x_y_ranges(across, page.view.window.y_range());
        for line in page.visible_lines() {
            let Some(band) = page.line_rect(line) else {
                continue;
            };
            let rect = Rect::from_x_y_ranges(across, band.y_range());
            let top_row = rect.with_max_y(rect.top() + page.view.cell.y);
            let mut row = Row::new(ui, line as usize, top_row);
            row.painter.shrink_clip_rect(visible);

            let breakpoint = breakpoint_on(scene.run, line);
            let heat = match costs.get(&line) {
                Some(cost) => scene.heat(cost.executions, peak.unwrap_or(0)),
                None => None,
            };
            let margin = Margin {
                breakpoint,
                executions: heat,
                number: &format!("{line:>digits$}"),
                is_current: current == Some(line),
            };
            margin.paint(ui, &row, widths);

            let id = ui.scope_id().with(("margin", line));
            let response = ui.interact(rect.intersect(visible), id, Sense::CLICK);
            response.widget_info(|| {
                let name = format!("Breakpoint on line {line}");
                WidgetInfo::selected(Role::CheckBox, true, breakpoint.is_some(), name)
            });
            answer(response.on_hover_text(tooltip(heat)), scene.run, line);
        }
    }

    fn paint_stripes(&mut self, ui: &Ui, scene: &Scene, page: &Page, left: f32) {
        let code_lines = self.code_lines.get_or_compute(scene.run.generation, || {
            match scene.session().program().debug.listing() {
                Some(listing) => listing.ranges().iter().map(|range| range.line).collect(),
                None => BTreeSet::new(),
            }
        });
        for line in page.visible_lines() {
            if code_lines.contains(&line)
                && let Some(colour) = scene.colour_of_line(ui, line)
                && let Some(band) = page.line_rect(line)
            {
                let down = band.intersect(page.view.window).y_range();
                let stripe = Rect::from_x_y_ranges(left..=left + STRIPE_WIDTH, down);
                ui.painter().rect_filled(stripe, 0.0, colour);
            }
        }
    }

    /// What the tooltip beside `line` says of its count.
    pub fn count_of(&mut self, scene: &Scene, line: LineNumber) -> Option<String> {
        let costs = self.costs(scene.run);
        let peak = costs.values().map(|cost| cost.executions).max()?;
        scene
            .heat(costs.get(&line)?.executions, peak)
            .map(times_run)
    }

    fn costs(&mut self, run: &Run) -> &BTreeMap<LineNumber, Cost> {
        let key = CostsKey {
            generation: run.generation,
            analysed: run.session.analysed(Findings::Profile),
            is_stale: run.is_stale(),
        };
        self.costs
            .get_or_compute(key, || match run.current_listing() {
                Some(listing) => run.session.profile().by_line(listing),
                None => BTreeMap::new(),
            })
    }
}

fn times_run(heat: Heat) -> String {
    format!("Times run, up to the end of the timeline: {}.", heat.count)
}

fn tooltip(heat: Option<Heat>) -> String {
    let advice = "Click to set or remove a breakpoint (F9).";
    match heat {
        Some(heat) => format!("{}\n{advice}", times_run(heat)),
        None => advice.to_owned(),
    }
}

fn answer(response: Response, run: &mut Run, line: LineNumber) {
    response.context_menu(|ui| {
        if ui.button("Run to here").clicked() {
            run.start(Motion::RunTo(Direction::Forward, Site::Line(line)));
        }
        if ui.button("Back to here").clicked() {
            run.start(Motion::RunTo(Direction::Backward, Site::Line(line)));
        }
    });
    if response.clicked() {
        run.toggle_line_breakpoint(line);
    }
}
