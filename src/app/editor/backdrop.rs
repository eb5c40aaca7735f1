//! What is drawn behind the text: the current line, the cursor's line, matches and underlines.

use super::page::Page;
use super::problems::{colour_of, current_diagnostics};
use crate::app::look::Palette;
use crate::app::scene::Scene;
use crate::source::LineNumber;
use eframe::egui::{Color32, Rect, Shape, Stroke, pos2};
use std::ops::Range;

/// The width and height of one stroke of an underline, in points.
const ZIGZAG: f32 = 2.5;
/// No screen shows more of one.
const LONGEST_UNDERLINE: f32 = 4000.0;

/// The line that the machine is at, if that can be followed and still fits the text.
pub fn current_line(scene: &Scene) -> Option<LineNumber> {
    if !scene.is_calm() || scene.run.is_stale() {
        return None;
    }
    scene.view().line()
}

/// The shapes behind the text, from the back to the front.
pub fn backdrop(
    page: &Page,
    scene: &Scene,
    palette: &Palette,
    matches: &[Range<usize>],
) -> Vec<Shape> {
    let mut shapes = Vec::new();
    if let Some(line) = scene.cursor_line()
        && let Some(band) = page.line_rect(line)
    {
        let colour = palette.tint(palette.accent, 0.1);
        shapes.push(Shape::rect_filled(band, 0.0, colour));
    }
    if let Some(line) = scene.links.blamed_line
        && let Some(band) = page.line_rect(line)
    {
        shapes.push(Shape::rect_filled(band, 0.0, palette.wash(palette.danger)));
    }
    if let Some(line) = current_line(scene)
        && let Some(band) = page.line_rect(line)
    {
        let colour = palette.wash(palette.current);
        shapes.push(Shape::rect_filled(band, 0.0, colour));
    }
    for found in matches {
        if let Some(rect) = page.span_rect(found.clone()) {
            let colour = palette.tint(palette.literal, 0.35);
            shapes.push(Shape::rect_filled(rect, 2.0, colour));
        }
    }
    for diagnostic in current_diagnostics(scene.run) {
        if let Some(rect) = page.span_rect(diagnostic.span.range()) {
            shapes.push(underline(rect, colour_of(diagnostic, palette)));
        }
    }
    shapes
}

fn underline(rect: Rect, colour: Color32) -> Shape {
    let strokes = (rect.width().min(LONGEST_UNDERLINE) / ZIGZAG) as u32;
    let low = rect.bottom() - 0.5;
    let high = low - ZIGZAG;
    let mut corners = Vec::new();
    for index in 0..=strokes {
        let x = rect.left() + index as f32 * ZIGZAG;
        let y = if index % 2 == 0 { low } else { high };
        corners.push(pos2(x, y));
    }
    Shape::line(corners, Stroke::new(1.2, colour))
}
