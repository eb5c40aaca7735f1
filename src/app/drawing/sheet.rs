//! Collects the figures and spots of one picture.

use super::figure::Figure;
use super::ink::{Fill, Ink, Pen};
use super::spot::{Spot, Target};
use super::text::Text;
use eframe::egui::{Pos2, Rect, Vec2, vec2};

const ROUNDING: f32 = 3.0;
/// Room round the figures for the thickness of lines and the heads of arrows.
const BORDER: f32 = 4.0;

#[derive(Clone, Debug, PartialEq)]
pub struct Drawing {
    /// What the picture as a whole shows, for a screen reader.
    pub summary: String,
    /// The later ones are painted over the earlier.
    pub figures: Vec<Figure>,
    /// Of two that overlap, the later gets the click.
    pub spots: Vec<Spot>,
    /// Where the present is, to be kept in view.
    pub present: Option<Rect>,
    /// It lies above the rest, and stays in view as that scrolls.
    pub heading: Option<Box<Self>>,
    covered: Rect,
}

impl Drawing {
    pub fn new(summary: impl Into<String>) -> Self {
        Self {
            summary: summary.into(),
            figures: Vec::new(),
            spots: Vec::new(),
            present: None,
            heading: None,
            covered: Rect::NOTHING,
        }
    }

    /// It grows with whatever is drawn, so nothing is ever outside it.
    pub fn bounds(&self) -> Rect {
        if self.covered == Rect::NOTHING {
            return Rect::ZERO;
        }
        self.covered.expand(BORDER)
    }

    /// How large a drawing may be if it is to be shown in `room` at its natural size.
    pub fn size_to_fill(room: Vec2) -> Vec2 {
        room - Vec2::splat(2.0 * BORDER)
    }

    /// Makes `rect` part of the picture, so that it keeps its size as things come and go.
    pub fn reserve(&mut self, rect: Rect) {
        self.covered = self.covered.union(rect);
    }

    pub fn set_heading(&mut self, heading: Self) {
        self.reserve(heading.covered);
        self.heading = Some(Box::new(heading));
    }

    fn add(&mut self, figure: Figure) {
        self.reserve(figure.bounds());
        self.figures.push(figure);
    }

    pub fn block(&mut self, rect: Rect, fill: Fill, edge: Pen) {
        self.rounded_block(rect, ROUNDING, fill, edge);
    }

    /// With square corners, for things that stand side by side.
    pub fn tile(&mut self, rect: Rect, fill: Fill, edge: Pen) {
        self.rounded_block(rect, 0.0, fill, edge);
    }

    pub fn dot(&mut self, centre: Pos2, radius: f32, fill: Fill) {
        let rect = Rect::from_center_size(centre, Vec2::splat(2.0 * radius));
        self.rounded_block(rect, radius, fill, Pen::NONE);
    }

    pub fn rounded_block(&mut self, rect: Rect, rounding: f32, fill: Fill, edge: Pen) {
        self.add(Figure::Block {
            rect,
            rounding,
            fill,
            edge,
        });
    }

    pub fn polygon(&mut self, corners: Vec<Pos2>, fill: Fill, edge: Pen) {
        self.add(Figure::Polygon {
            corners,
            fill,
            edge,
        });
    }

    /// The triangle that marks the next instruction.
    pub fn pointer(&mut self, centre: Pos2) {
        let offsets = [vec2(-3.0, -4.0), vec2(4.0, 0.0), vec2(-3.0, 4.0)];
        let corners = offsets.map(|offset| centre + offset).to_vec();
        self.polygon(
            corners,
            Fill::Solid(Ink::Current),
            Pen::new(Ink::Current, 0.6),
        );
    }

    pub fn line(&mut self, points: Vec<Pos2>, pen: Pen) {
        self.add(Figure::Line { points, pen });
    }

    pub fn arrow(&mut self, points: Vec<Pos2>, pen: Pen) {
        self.add(Figure::Arrow { points, pen });
    }

    pub fn text(&mut self, text: Text) {
        if !text.words.is_empty() {
            self.add(Figure::Text(text));
        }
    }

    pub fn spot(&mut self, rect: Rect, words: impl Into<String>, target: Target) {
        self.spots.push(Spot {
            rect,
            words: words.into(),
            target,
        });
    }
}
