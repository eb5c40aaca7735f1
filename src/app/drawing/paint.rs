//! Turns a drawing's figures into egui's shapes, at some scale and in some theme.

use super::figure::Figure;
use super::ink::{Fill, Pen};
use super::sheet::Drawing;
use super::text::Text;
use crate::app::look::Palette;
use eframe::egui::text::{LayoutJob, TextWrapping};
use eframe::egui::{FontId, Galley, Mesh, Painter, Pos2, Rect, Shape, Stroke, StrokeKind};
use eframe::emath::TSTransform;
use std::sync::Arc;

/// To fit its room, a text shrinks to this share of its size before it is cut short.
const SMALLEST_SHARE: f32 = 0.75;
const DASH: f32 = 4.0;
const GAP_BETWEEN_DASHES: f32 = 3.0;

pub struct Brush<'a> {
    /// Only to lay out text.
    pub painter: &'a Painter,
    pub palette: &'a Palette,
    /// From the drawing's points to the window's.
    pub placing: TSTransform,
}

impl Brush<'_> {
    /// The shapes of the figures that reach into `visible`, which is in the window's points.
    pub fn shapes(&self, drawing: &Drawing, visible: Rect) -> Vec<Shape> {
        let wanted = (self.placing.inverse() * visible).expand(10.0);
        let mut shapes = Vec::new();
        for figure in &drawing.figures {
            if wanted.intersects(figure.bounds()) {
                self.add_figure(figure, &mut shapes);
            }
        }
        shapes
    }

    fn add_figure(&self, figure: &Figure, shapes: &mut Vec<Shape>) {
        match figure {
            Figure::Block {
                rect,
                rounding,
                fill,
                edge,
            } => self.add_block(*rect, *rounding, *fill, *edge, shapes),
            Figure::Polygon {
                corners,
                fill,
                edge,
            } => self.add_polygon(corners, *fill, *edge, shapes),
            Figure::Line { points, pen } => self.add_line(self.placed(points), *pen, shapes),
            Figure::Arrow { points, pen } => self.add_arrow(self.placed(points), *pen, shapes),
            Figure::Text(text) => shapes.push(self.text(text)),
        }
    }

    fn placed(&self, points: &[Pos2]) -> Vec<Pos2> {
        points.iter().map(|&point| self.placing * point).collect()
    }

    fn stroke(&self, pen: Pen) -> Stroke {
        Stroke::new(
            pen.width * self.placing.scaling,
            pen.ink.colour(self.palette),
        )
    }

    fn add_block(&self, rect: Rect, rounding: f32, fill: Fill, edge: Pen, shapes: &mut Vec<Shape>) {
        let rect = self.placing * rect;
        let rounding = rounding * self.placing.scaling;
        shapes.push(Shape::rect_filled(
            rect,
            rounding,
            fill.colour(self.palette),
        ));
        if edge.is_dashed {
            let outline = vec![
                rect.left_top(),
                rect.right_top(),
                rect.right_bottom(),
                rect.left_bottom(),
                rect.left_top(),
            ];
            self.add_line(outline, edge, shapes);
        } else if edge != Pen::NONE {
            let stroke = self.stroke(edge);
            shapes.push(Shape::rect_stroke(
                rect,
                rounding,
                stroke,
                StrokeKind::Middle,
            ));
        }
    }

    /// egui fills only convex polygons, so this one is a fan of triangles from its first corner.
    fn add_polygon(&self, corners: &[Pos2], fill: Fill, edge: Pen, shapes: &mut Vec<Shape>) {
        let corners = self.placed(corners);
        let mut fan = Mesh::default();
        for &corner in &corners {
            fan.colored_vertex(corner, fill.colour(self.palette));
        }
        for index in 2..corners.len() as u32 {
            fan.add_triangle(0, index - 1, index);
        }
        shapes.push(Shape::mesh(fan));
        shapes.push(Shape::closed_line(corners, self.stroke(edge)));
    }

    fn add_line(&self, points: Vec<Pos2>, pen: Pen, shapes: &mut Vec<Shape>) {
        let stroke = self.stroke(pen);
        if pen.is_dashed {
            let dash = DASH * self.placing.scaling;
            let gap = GAP_BETWEEN_DASHES * self.placing.scaling;
            shapes.extend(Shape::dashed_line(&points, stroke, dash, gap));
        } else {
            shapes.push(Shape::line(points, stroke));
        }
    }

    fn add_arrow(&self, mut points: Vec<Pos2>, pen: Pen, shapes: &mut Vec<Shape>) {
        let length = (5.0 + pen.width) * self.placing.scaling;
        let Some(tip) = points.pop() else {
            return;
        };
        // The line ends where the head begins, or its square end would blunt the tip.
        while points.len() > 1 && points[points.len() - 1].distance(tip) < length {
            points.pop();
        }
        let Some(&before) = points.last() else {
            return;
        };
        let direction = (tip - before).normalized();
        let base = tip - direction * length;
        let wing = direction.rot90() * length * 0.5;
        points.push(base);
        self.add_line(points, pen, shapes);
        let head = vec![tip, base - wing, base + wing];
        let colour = pen.ink.colour(self.palette);
        shapes.push(Shape::convex_polygon(head, colour, Stroke::NONE));
    }

    fn text(&self, text: &Text) -> Shape {
        let size = text.size * self.placing.scaling;
        let room = text.room * self.placing.scaling;
        let mut galley = self.lay_out(text, size, f32::INFINITY);
        if galley.size().x > room + 1.0 {
            let share = (room / galley.size().x).max(SMALLEST_SHARE);
            galley = self.lay_out(text, size * share, room + 2.0);
        }
        let rect = text
            .anchor
            .anchor_size(self.placing * text.place, galley.size());
        Shape::galley(rect.min, galley, text.ink.colour(self.palette))
    }

    fn lay_out(&self, text: &Text, size: f32, room: f32) -> Arc<Galley> {
        // Each size of a font takes room in egui's atlas, so only a few are used.
        let size = ((size * 4.0).floor() / 4.0).max(1.0);
        let font = FontId::new(size, text.family.clone());
        let colour = text.ink.colour(self.palette);
        let mut job = LayoutJob::simple_singleline(text.words.clone(), font, colour);
        job.wrap = TextWrapping::truncate_at_width(room);
        self.painter.layout_job(job)
    }
}
