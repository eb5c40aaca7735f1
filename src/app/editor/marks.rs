//! What is drawn around the text: the margin, the current line, underlines and matches.

use super::problems::colour_of;
use crate::app::look::Margin;
use crate::app::look::{Palette, Row};
use crate::app::scene::Scene;
use crate::debug::{Cost, Direction, Motion, Site};
use crate::source::{LineIndex, LineNumber};
use eframe::egui::text::CharIndex;
use eframe::egui::{Galley, Pos2, Rangef, Rect, Role, Sense, Shape, Ui, WidgetInfo, pos2};
use std::collections::BTreeMap;
use std::ops::Range;

/// Where the text is on the screen.
pub struct Page<'a> {
    pub galley: &'a Galley,
    pub origin: Pos2,
    /// The part of the screen that shows it.
    pub window: Rect,
    pub text: &'a str,
}

impl Page<'_> {
    pub fn line_rect(&self, line: LineNumber) -> Option<Rect> {
        let row = self
            .galley
            .rows
            .get((line as usize).wrapping_sub(1))?
            .rect()
            .translate(self.origin.to_vec2());
        Some(Rect::from_x_y_ranges(self.window.x_range(), row.y_range()))
    }

    /// The part of `span` that is on its first line.
    fn span_rect(&self, lines: &LineIndex, span: Range<usize>) -> Option<Rect> {
        let line = lines.line_of(span.start);
        let (whole, band) = (
            lines.span_of(line),
            self.line_rect(line)
                .filter(|band| band.intersects(self.window))?,
        );
        let row = self.galley.rows.get(line as usize - 1)?;
        let x = |offset: usize| {
            Some(
                self.origin.x
                    + row.x_offset(CharIndex(
                        self.text
                            .get(whole.start..offset.min(whole.end))?
                            .chars()
                            .count(),
                    )),
            )
        };
        Some(Rect::from_x_y_ranges(
            x(span.start)?..=x(span.end)?.max(x(span.start)? + 7.0),
            band.y_range(),
        ))
    }

    /// What goes behind the text.
    pub fn backdrop(
        &self,
        scene: &Scene,
        palette: &Palette,
        matches: &[Range<usize>],
    ) -> Vec<Shape> {
        let band = |line: Option<LineNumber>, colour| {
            Some(Shape::rect_filled(self.line_rect(line?)?, 0.0, colour))
        };
        let cursor = band(
            scene.cursor_line(),
            palette.panel.lerp_to_gamma(palette.accent, 0.1),
        );
        let mut shapes: Vec<_> = cursor
            .into_iter()
            .chain(band(current_line(scene), palette.wash(palette.current)))
            .collect();
        let lines = LineIndex::new(self.text);
        let found = matches
            .iter()
            .filter_map(|found| self.span_rect(&lines, found.clone()));
        shapes.extend(found.map(|rect| {
            Shape::rect_filled(
                rect,
                2.0,
                palette.panel.lerp_to_gamma(palette.literal, 0.35),
            )
        }));
        let checked = scene.run.buffer.iter().filter(|buffer| buffer.is_checked());
        for diagnostic in checked.flat_map(|buffer| buffer.report().diagnostics()) {
            let Some(rect) = self.span_rect(&lines, diagnostic.span.range()) else {
                continue;
            };
            let corners = (0..=(rect.width().min(4000.0) / 2.5) as u32).map(|at| {
                pos2(
                    rect.left() + at as f32 * 2.5,
                    rect.bottom() - 0.5 - (at % 2) as f32 * 2.5,
                )
            });
            shapes.push(Shape::line(
                corners.collect(),
                (1.2, colour_of(diagnostic, palette)),
            ));
        }
        shapes
    }

    pub fn margin(
        &self,
        ui: &Ui,
        scene: &mut Scene,
        across: Rangef,
        digits: usize,
        costs: &BTreeMap<LineNumber, Cost>,
    ) {
        let first = self
            .galley
            .rows
            .partition_point(|row| row.max_y() + self.origin.y < self.window.top())
            as LineNumber
            + 1;
        let visible = (first..).map_while(|line| {
            Some((
                line,
                self.line_rect(line)
                    .filter(|it| it.top() < self.window.bottom())?,
            ))
        });
        let peak = costs
            .values()
            .map(|cost| cost.executions)
            .max()
            .unwrap_or(0);
        let clip = Rect::from_x_y_ranges(across, self.window.y_range());
        for (line, band) in visible {
            let mut row = Row::new(
                ui,
                line as usize,
                Rect::from_x_y_ranges(across, band.y_range()),
            );
            row.painter.shrink_clip_rect(clip);
            let breakpoint = scene
                .session()
                .breakpoints()
                .iter()
                .find(|it| scene.run.line_of(it) == Some(line));
            let executions = costs
                .get(&line)
                .and_then(|cost| scene.heat(cost.executions, peak));
            Margin {
                breakpoint,
                executions,
                number: &format!("{line:>digits$}"),
                is_current: current_line(scene) == Some(line),
            }
            .paint(ui, &row);

            let response = ui.interact(
                row.rect.intersect(clip),
                ui.scope_id().with(("margin", line)),
                Sense::CLICK,
            );
            let is_set = breakpoint.is_some();
            response.widget_info(|| {
                WidgetInfo::selected(
                    Role::CheckBox,
                    true,
                    is_set,
                    format!("Breakpoint on line {line}"),
                )
            });
            response.context_menu(|ui| {
                for (name, direction) in [
                    ("Run to here", Direction::Forward),
                    ("Back to here", Direction::Backward),
                ] {
                    if ui.button(name).clicked() {
                        scene.run.start(Motion::RunTo(direction, Site::Line(line)));
                    }
                }
            });
            let ran = executions
                .map(|heat| format!("Times run: {}.\n", heat.count))
                .unwrap_or_default();
            if response
                .on_hover_text(format!("{ran}Click to set or remove a breakpoint (F9)."))
                .clicked()
            {
                scene.run.toggle_line_breakpoint(line);
            }
        }
    }
}

/// The line of the selected frame, or of the call that led into code that has none.
pub fn current_line(scene: &Scene) -> Option<LineNumber> {
    let view = scene.view();
    let line = view
        .frame
        .line(view.program)
        .or_else(|| view.program.line_of(view.machine));
    line.filter(|_| scene.is_calm() && !scene.run.is_stale())
}
