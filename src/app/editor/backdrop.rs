//! What is drawn behind the text: marked lines, matches, the selection, brackets and underlines.

use super::page::Page;
use super::problems::{colour_of, current_diagnostics};
use super::text::{BracketPair, Place, Selection};
use crate::app::look::Palette;
use crate::app::scene::Scene;
use crate::source::LineNumber;
use eframe::egui::{Color32, Rect, Shape, Stroke, StrokeKind, pos2};

/// The width and height of one stroke of an underline, in points.
const ZIGZAG: f32 = 2.5;

/// What the editor itself has to show.
pub struct Marks<'a> {
    /// In order.
    pub matches: &'a [Place],
    pub selection: Selection,
    pub brackets: Option<BracketPair>,
}

/// The line that the machine is at, if that can be followed and still fits the text.
pub fn current_line(scene: &Scene) -> Option<LineNumber> {
    if !scene.is_calm() || scene.run.is_stale() {
        return None;
    }
    scene.view().line()
}

/// The shapes behind the text, from the back to the front.
pub fn backdrop(page: &Page, scene: &Scene, palette: &Palette, marks: &Marks) -> Vec<Shape> {
    let mut shapes = bands(page, scene, palette);
    shapes.extend(matches(page, marks.matches, palette));
    if !marks.selection.is_empty() {
        let colour = palette.tint(palette.accent, 0.35);
        for rect in page.rects(marks.selection.place()) {
            shapes.push(Shape::rect_filled(rect, 0.0, colour));
        }
    }
    if let Some(pair) = marks.brackets {
        shapes.extend(frames(page, pair, palette));
    }
    for diagnostic in current_diagnostics(scene.run) {
        let span = diagnostic.span;
        let first_line = page.text.line_around(span.start);
        for rect in page.rects(span.start..span.end.min(first_line.end)) {
            shapes.push(underline(rect, colour_of(diagnostic, palette)));
        }
    }
    shapes
}

fn bands(page: &Page, scene: &Scene, palette: &Palette) -> Vec<Shape> {
    let marked_lines = [
        (scene.cursor_line(), palette.tint(palette.accent, 0.1)),
        (scene.links.blamed_line, palette.wash(palette.danger)),
        (current_line(scene), palette.wash(palette.current)),
    ];
    let mut shapes = Vec::new();
    for (line, colour) in marked_lines {
        if let Some(line) = line
            && let Some(band) = page.line_rect(line)
        {
            shapes.push(Shape::rect_filled(band, 0.0, colour));
        }
    }
    shapes
}

fn matches(page: &Page, matches: &[Place], palette: &Palette) -> Vec<Shape> {
    let colour = palette.tint(palette.literal, 0.35);
    let mut shapes = Vec::new();
    for row in &page.rows {
        let visible = row.visible();
        let first = matches.partition_point(|found| found.end <= visible.start);
        let end = matches.partition_point(|found| found.start < visible.end);
        for found in &matches[first..end] {
            if let Some(rect) = page.rect_in(row, found) {
                shapes.push(Shape::rect_filled(rect, 2.0, colour));
            }
        }
    }
    shapes
}

/// Around both brackets. One that has no partner gets a red frame.
fn frames(page: &Page, pair: BracketPair, palette: &Palette) -> Vec<Shape> {
    let mut rects: Vec<Rect> = page.rects(pair.at_cursor..pair.at_cursor + 1).collect();
    let mut stroke = Stroke::new(1.0, palette.danger);
    if let Some(partner) = pair.partner {
        rects.extend(page.rects(partner..partner + 1));
        stroke.color = palette.dim;
    }
    let frame = |rect| Shape::rect_stroke(rect, 2.0, stroke, StrokeKind::Middle);
    rects.into_iter().map(frame).collect()
}

fn underline(rect: Rect, colour: Color32) -> Shape {
    let strokes = (rect.width() / ZIGZAG) as u32;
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
