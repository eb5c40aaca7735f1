//! What stands to the left of a line or an instruction: its breakpoint, its heat and the arrow of
//! the PC.

use crate::app::look::{Palette, Row};
use crate::debug::Breakpoint;
use eframe::egui::{Align2, FontId, Rect, Shape, Stroke, Ui, vec2};

/// How often a line or an instruction ran, and the most that any did.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Heat {
    pub count: u64,
    pub peak: u64,
}

pub struct Margin<'a> {
    pub breakpoint: Option<&'a Breakpoint>,
    /// How often it ran, and the most that any did. `None` where there is no code, or nothing has
    /// run yet.
    pub executions: Option<Heat>,
    /// A line number or an address, already padded.
    pub number: &'a str,
    pub is_current: bool,
}

impl Margin<'_> {
    /// In columns, with a number of this many digits.
    pub const fn width(digits: usize) -> usize {
        digits + 8
    }

    pub fn paint(&self, ui: &Ui, row: &Row) {
        let palette = Palette::of(ui);
        if let Some(Heat { count, peak }) = self.executions {
            let cell = row.cell(2, 4).shrink2(vec2(0.0, 1.0));
            if count > 0 {
                row.painter.rect_filled(
                    cell,
                    2.0,
                    palette
                        .panel
                        .lerp_to_gamma(palette.literal, 0.08 + 0.32 * heat(count, peak)),
                );
            }
            let (text, colour) = if count > 0 {
                (abbreviated(count), palette.text)
            } else {
                ("–".to_owned(), palette.dim)
            };
            row.painter.text(
                cell.right_center() - vec2(2.0, 0.0),
                Align2::RIGHT_CENTER,
                text,
                FontId::proportional(9.5),
                colour,
            );
        }
        if let Some(breakpoint) = self.breakpoint {
            let (centre, radius) = (row.cell(0, 2).center(), 5.0);
            match (breakpoint.is_enabled, breakpoint.condition()) {
                (false, _) => {
                    row.painter
                        .circle_stroke(centre, radius - 0.5, (1.5, palette.danger))
                }
                (true, None) => row.painter.circle_filled(centre, radius, palette.danger),
                (true, Some(_)) => {
                    row.painter.circle_filled(centre, radius, palette.danger);
                    row.painter.rect_filled(
                        Rect::from_center_size(centre, vec2(6.0, 2.0)),
                        0.0,
                        palette.panel,
                    )
                }
            };
        }
        row.text(
            6,
            self.number,
            if self.is_current {
                palette.current
            } else {
                palette.dim
            },
        );
        if self.is_current {
            let centre = row.cell(6 + self.number.len(), 2).center();
            let corners =
                [vec2(-3.5, -4.5), vec2(4.5, 0.0), vec2(-3.5, 4.5)].map(|corner| centre + corner);
            row.painter.add(Shape::convex_polygon(
                corners.to_vec(),
                palette.current,
                Stroke::NONE,
            ));
        }
    }
}

/// From 0 to 1, on a logarithmic scale.
fn heat(count: u64, peak: u64) -> f32 {
    (count as f32).ln_1p() / (peak.max(1) as f32).ln_1p()
}

/// In at most four characters.
fn abbreviated(count: u64) -> String {
    let units = [(1_000_000_000, "G"), (1_000_000, "M"), (1000, "k")];
    units
        .iter()
        .find(|&&(size, _)| count >= size)
        .map_or(count.to_string(), |(size, unit)| {
            format!("{}{unit}", count / size)
        })
}
