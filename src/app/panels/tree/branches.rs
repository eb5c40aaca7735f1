//! Draws a tree from the top down.

use super::unfolding::{CAPTION_WIDTH, Child, REST_WIDTH, Unfolding};
use crate::app::drawing::{Drawing, Fill, Ink, Pen, Target, Text, rounded};
use crate::machine::{NodeId, NodeKind};
use crate::source::LineNumber;
use eframe::egui::{Pos2, Rect, pos2, vec2};

const NODE_HEIGHT: f32 = 19.0;
const LEVEL_HEIGHT: f32 = 37.0;

pub fn draw(unfolding: &Unfolding, focus: NodeId, present: Option<LineNumber>) -> Drawing {
    let mut painter = Painter {
        drawing: Drawing::new("Syntax tree"),
        unfolding,
        focus,
        present,
    };
    painter.subtree(unfolding.top, Pos2::ZERO);
    painter.drawing
}

struct Painter<'a> {
    drawing: Drawing,
    unfolding: &'a Unfolding<'a>,
    focus: NodeId,
    present: Option<LineNumber>,
}

impl Painter<'_> {
    /// Gives the box of its root.
    fn subtree(&mut self, id: NodeId, centre: Pos2) -> Rect {
        let offsets = self.unfolding.silhouette_of(id).child_offsets;
        let mut child_boxes = Vec::new();
        for (child, offset) in self.unfolding.children_of(id).into_iter().zip(offsets) {
            let place = centre + vec2(offset, LEVEL_HEIGHT);
            child_boxes.push(match child {
                Child::Node(child) => self.subtree(child, place),
                Child::Rest { count, nearest } => self.rest(count, nearest, place),
            });
        }

        let size = vec2(self.unfolding.box_width_of(id), NODE_HEIGHT);
        let rect = Rect::from_center_size(centre, size);
        for &child in &child_boxes {
            self.branch(id, rect, child);
        }
        self.node(id, rect);
        if id == self.focus {
            self.drawing.present = Some(rect.with_max_y(rect.bottom() + 2.0 * LEVEL_HEIGHT));
        }
        rect
    }

    /// Statements hang from a rail, as their rows are wide. Operands get straight lines.
    fn branch(&mut self, parent: NodeId, from: Rect, to: Rect) {
        let start = from.center_bottom();
        let end = to.center_top();
        let mut points = vec![start, end];
        if self.unfolding.outline.node(parent).kind != NodeKind::Operator {
            let rail = start.y.midpoint(end.y);
            points = rounded(&[start, pos2(start.x, rail), pos2(end.x, rail), end], 4.0);
        }
        self.drawing.line(points, Pen::new(Ink::Faint, 1.3));
    }

    fn node(&mut self, id: NodeId, rect: Rect) {
        let node = self.unfolding.outline.node(id);
        let line = self.unfolding.outline.line_of(id);
        let is_present = line.is_some() && line == self.present && node.kind != NodeKind::Group;
        let mut look = Look::of(node.kind);
        if is_present {
            look.edge = Pen::bold(Ink::Current);
        }
        self.drawing
            .rounded_block(rect, look.rounding, look.fill, look.edge);
        let label = Text::code(self.unfolding.label_of(id), rect.center());
        self.drawing.text(label.inked(look.ink));

        let mut words = node.label.clone();
        if let Some(line) = line {
            words += &format!(", line {line}");
        }
        if is_present {
            words += ", the present line";
        }
        let mut target = line.map_or(Target::Nowhere, Target::Line);
        if self.unfolding.is_folded(id) {
            words += ", folded";
            target = Target::Part(id);
            self.caption(node.kind, rect);
        }
        self.drawing.spot(rect, words, target);
    }

    /// One folded statement looks much like another, so it says where it is.
    fn caption(&mut self, kind: NodeKind, above: Rect) {
        if let NodeKind::Statement(line) = kind {
            let place = above.center_bottom() + vec2(0.0, 8.0);
            let text = Text::prose(format!("line {line}"), place).sized(9.5);
            self.drawing.text(text.within(CAPTION_WIDTH));
        }
    }

    fn rest(&mut self, count: usize, nearest: NodeId, centre: Pos2) -> Rect {
        let rect = Rect::from_center_size(centre, vec2(REST_WIDTH, NODE_HEIGHT));
        let words = format!("{count} more");
        self.drawing
            .block(rect, Fill::PAPER, Pen::thin(Ink::Dim).dashed());
        self.drawing
            .text(Text::prose(&words, rect.center()).within(REST_WIDTH - 6.0));
        self.drawing.spot(rect, words, Target::Part(nearest));
        rect
    }
}

/// Statements are square, and have the colour of their line. Expressions are round.
struct Look {
    rounding: f32,
    fill: Fill,
    edge: Pen,
    ink: Ink,
}

impl Look {
    fn of(kind: NodeKind) -> Self {
        let mut look = Self {
            rounding: NODE_HEIGHT / 2.0,
            fill: Fill::PAPER,
            edge: Pen::thin(Ink::Faint),
            ink: Ink::Text,
        };
        match kind {
            NodeKind::Statement(line) => {
                look.rounding = 3.0;
                look.fill = Fill::wash(Ink::Series(line as usize));
                look.edge = Pen::new(Ink::Series(line as usize), 1.3);
            }
            NodeKind::Group => {
                look.rounding = 3.0;
                look.ink = Ink::Dim;
            }
            NodeKind::Operator => look.fill = Fill::Solid(Ink::Control),
            NodeKind::Name => look.ink = Ink::Register,
            NodeKind::Literal => look.ink = Ink::Literal,
        }
        look
    }
}
