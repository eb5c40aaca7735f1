//! What stands to the left of a line or an instruction: its breakpoint, its heat, its number and
//! the arrow of the PC.

use super::palette::Palette;
use super::rows::Row;
use crate::debug::Breakpoint;
use eframe::egui::{Align2, FontId, Rect, Shape, Stroke, Ui, vec2};

// The widths of the parts, in columns.
const BREAKPOINT_WIDTH: usize = 2;
const HEAT_WIDTH: usize = 4;
const ARROW_WIDTH: usize = 2;
/// In a panel of fewer points than this, the code needs the room more than the counts do.
const NARROWEST_WITH_COUNTS: f32 = 320.0;

#[derive(Clone, Copy)]
pub struct MarginWidths {
    /// The room for a number.
    pub digits: usize,
    has_counts: bool,
}

impl MarginWidths {
    pub fn new(digits: usize, panel: Rect) -> Self {
        let has_counts = panel.width() >= NARROWEST_WITH_COUNTS;
        Self { digits, has_counts }
    }

    const fn number_column(self) -> usize {
        if self.has_counts {
            BREAKPOINT_WIDTH + HEAT_WIDTH
        } else {
            BREAKPOINT_WIDTH - 1
        }
    }

    /// In columns.
    pub const fn total(self) -> usize {
        self.number_column() + self.digits + ARROW_WIDTH
    }
}

/// How often a line or an instruction ran, and the most that any did.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Heat {
    pub count: u64,
    pub peak: u64,
}

impl Heat {
    /// From 0 to 1. The scale is logarithmic, or one hot loop would leave all else cold.
    fn strength(self) -> f32 {
        let peak = self.peak.max(1);
        (self.count as f32).ln_1p() / (peak as f32).ln_1p()
    }
}

pub struct Margin<'a> {
    pub breakpoint: Option<&'a Breakpoint>,
    /// `None` where there is no code, or nothing has run yet.
    pub executions: Option<Heat>,
    /// A line number or an address, already padded.
    pub number: &'a str,
    pub is_current: bool,
}

impl Margin<'_> {
    pub fn paint(&self, ui: &Ui, row: &Row, widths: MarginWidths) {
        let column = widths.number_column();
        let palette = Palette::of(ui);
        if widths.has_counts
            && let Some(heat) = self.executions
        {
            paint_heat(row, heat, palette);
        }
        if let Some(breakpoint) = self.breakpoint {
            paint_breakpoint(row, breakpoint, palette);
        }
        if self.is_current {
            row.text(column, self.number, palette.current);
            paint_arrow(row, column + self.number.len(), palette);
        } else {
            row.text(column, self.number, palette.dim);
        }
    }
}

fn paint_heat(row: &Row, heat: Heat, palette: &Palette) {
    let painter = &row.painter;
    let cell = row
        .cell(BREAKPOINT_WIDTH, HEAT_WIDTH)
        .shrink2(vec2(0.0, 1.0));
    let end = cell.right_center() - vec2(2.0, 0.0);
    let font = FontId::proportional(9.5);
    if heat.count == 0 {
        painter.text(end, Align2::RIGHT_CENTER, "–", font, palette.dim);
        return;
    }
    let fill = palette.tint(palette.literal, 0.08 + 0.32 * heat.strength());
    painter.rect_filled(cell, 2.0, fill);
    let count = abbreviated(heat.count);
    painter.text(end, Align2::RIGHT_CENTER, count, font, palette.text);
}

/// A dot. It is hollow if the breakpoint is off, and has a bar if there is a condition.
fn paint_breakpoint(row: &Row, breakpoint: &Breakpoint, palette: &Palette) {
    const RADIUS: f32 = 5.0;
    let painter = &row.painter;
    let centre = row.cell(0, BREAKPOINT_WIDTH).center();
    if !breakpoint.is_enabled {
        painter.circle_stroke(centre, RADIUS - 0.5, Stroke::new(1.5, palette.danger));
        return;
    }
    painter.circle_filled(centre, RADIUS, palette.danger);
    if breakpoint.condition().is_some() {
        let bar = Rect::from_center_size(centre, vec2(6.0, 2.0));
        painter.rect_filled(bar, 0.0, palette.panel);
    }
}

fn paint_arrow(row: &Row, column: usize, palette: &Palette) {
    let centre = row.cell(column, ARROW_WIDTH).center();
    let corners = vec![
        centre + vec2(-3.5, -4.5),
        centre + vec2(4.5, 0.0),
        centre + vec2(-3.5, 4.5),
    ];
    let arrow = Shape::convex_polygon(corners, palette.current, Stroke::NONE);
    row.painter.add(arrow);
}

/// Writes `count` in at most four characters.
pub fn abbreviated(count: u64) -> String {
    match count {
        1_000_000_000.. => format!("{}G", count / 1_000_000_000),
        1_000_000.. => format!("{}M", count / 1_000_000),
        1000.. => format!("{}k", count / 1000),
        _ => count.to_string(),
    }
}
