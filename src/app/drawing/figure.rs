//! The few shapes that every picture is made of.

use super::ink::{Fill, Pen};
use super::text::Text;
use eframe::egui::{Pos2, Rect};

#[derive(Clone, Debug, PartialEq)]
pub enum Figure {
    Block {
        rect: Rect,
        rounding: f32,
        fill: Fill,
        edge: Pen,
    },
    /// It may have a notch, as long as every corner can be seen from the first.
    Polygon {
        corners: Vec<Pos2>,
        fill: Fill,
        edge: Pen,
    },
    Line {
        points: Vec<Pos2>,
        pen: Pen,
    },
    /// Its tip is at the last point.
    Arrow {
        points: Vec<Pos2>,
        pen: Pen,
    },
    Text(Text),
}

impl Figure {
    pub fn bounds(&self) -> Rect {
        match self {
            Self::Block { rect, .. } => *rect,
            Self::Polygon { corners, .. } => Rect::from_points(corners),
            Self::Line { points, .. } | Self::Arrow { points, .. } => Rect::from_points(points),
            Self::Text(text) => text.rect(),
        }
    }
}

/// The same path with its corners rounded off, so that the eye can follow it past a crossing.
pub fn rounded(points: &[Pos2], radius: f32) -> Vec<Pos2> {
    const PIECES: u8 = 4;
    let mut points = points.to_vec();
    points.dedup();
    let (Some(&first), Some(&last)) = (points.first(), points.last()) else {
        return points;
    };
    let mut path = vec![first];
    for &[before, corner, after] in points.array_windows() {
        let shorter_side = corner.distance(before).min(corner.distance(after));
        let reach = radius.min(shorter_side / 2.0);
        let start = corner + (before - corner).normalized() * reach;
        let end = corner + (after - corner).normalized() * reach;
        for piece in 0..=PIECES {
            let share = f32::from(piece) / f32::from(PIECES);
            let towards_corner = start.lerp(corner, share);
            let from_corner = corner.lerp(end, share);
            path.push(towards_corner.lerp(from_corner, share));
        }
    }
    path.push(last);
    path.dedup();
    path
}
