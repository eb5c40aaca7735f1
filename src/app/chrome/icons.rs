//! A small picture for each way of moving. The way back is its mirror image.

use crate::app::action::Reach;
use crate::debug::Direction;
use eframe::egui::{Color32, Painter, Pos2, Shape, Stroke, Vec2, vec2};

pub const SIZE: Vec2 = vec2(16.0, 14.0);

/// Its figures are given in points from its centre, as they are going forwards.
pub struct Icon<'a> {
    pub painter: &'a Painter,
    pub centre: Pos2,
    pub direction: Direction,
    pub colour: Color32,
}

impl Icon<'_> {
    pub fn paint(&self, reach: Reach) {
        match reach {
            Reach::Run | Reach::Cursor => {
                self.triangle([[-6.0, -5.0], [0.5, 0.0], [-6.0, 5.0]]);
                self.triangle([[0.5, -5.0], [7.0, 0.0], [0.5, 5.0]]);
            }
            // An arrow that leaps over a call, which is the dot.
            Reach::Over => {
                self.line(&[
                    [-7.0, 2.0],
                    [-5.5, -2.0],
                    [-2.5, -4.7],
                    [1.0, -5.0],
                    [4.0, -2.5],
                ]);
                self.triangle([[7.6, -4.2], [7.0, 2.5], [1.2, -0.6]]);
                self.dot([-0.5, 4.0]);
            }
            Reach::Into => {
                self.line(&[[-7.0, -5.5], [-1.5, -5.5], [1.3, -4.7], [2.5, -2.5]]);
                self.triangle([[-1.3, -2.8], [6.3, -2.8], [2.5, 2.2]]);
                self.dot([2.5, 5.0]);
            }
            Reach::Out => {
                self.line(&[
                    [-4.0, 1.5],
                    [-4.0, -1.0],
                    [-3.0, -3.0],
                    [-1.0, -3.8],
                    [3.0, -3.8],
                ]);
                self.triangle([[2.0, -7.4], [7.5, -3.8], [2.0, -0.2]]);
                self.dot([-4.0, 5.0]);
            }
            Reach::Instruction => {
                self.triangle([[-4.5, -5.0], [3.0, 0.0], [-4.5, 5.0]]);
                self.line(&[[4.5, -5.0], [4.5, 5.0]]);
            }
            // The tick of a clock.
            Reach::Phase => {
                self.line(&[
                    [-7.5, 3.0],
                    [-5.0, 3.0],
                    [-5.0, -4.0],
                    [-0.5, -4.0],
                    [-0.5, 3.0],
                    [3.0, 3.0],
                ]);
                self.triangle([[2.8, -0.5], [8.0, 3.0], [2.8, 6.5]]);
            }
        }
    }

    pub fn paint_pause(&self) {
        for x in [-2.5, 2.5] {
            let ends = [self.place([x, -5.0]), self.place([x, 5.0])];
            self.painter
                .line_segment(ends, Stroke::new(3.0, self.colour));
        }
    }

    fn place(&self, [x, y]: [f32; 2]) -> Pos2 {
        match self.direction {
            Direction::Forward => self.centre + vec2(x, y),
            Direction::Backward => self.centre + vec2(-x, y),
        }
    }

    fn line(&self, points: &[[f32; 2]]) {
        let points = points.iter().map(|&point| self.place(point)).collect();
        self.painter.line(points, Stroke::new(1.6, self.colour));
    }

    fn triangle(&self, corners: [[f32; 2]; 3]) {
        let corners = corners.map(|corner| self.place(corner)).to_vec();
        self.painter
            .add(Shape::convex_polygon(corners, self.colour, Stroke::NONE));
    }

    fn dot(&self, centre: [f32; 2]) {
        self.painter
            .circle_filled(self.place(centre), 1.9, self.colour);
    }
}
