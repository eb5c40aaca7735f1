//! The wires, the dots where they branch, and the values on them.

use super::geometry::{backing, position, value_text};
use super::lighting::{Glow, Lighting};
use super::summary::signal_in_words;
use crate::app::drawing::{Drawing, Fill, Ink, Pen, Target};
use crate::machine::data_path::{DataPath, Point, Shape, Wire, WireKind};

pub const fn pen_for(glow: Glow) -> Pen {
    match glow {
        Glow::Idle => Pen::thin(Ink::Faint),
        Glow::Faint => Pen::new(Ink::Dim, 1.3),
        Glow::Bright => Pen::new(Ink::Current, 2.3),
    }
}

/// The brighter ones go on top, since wires share parts of their routes.
pub fn draw(drawing: &mut Drawing, data_path: &DataPath, lighting: &Lighting) {
    let branchings = branchings(data_path.wires);
    for glow in [Glow::Idle, Glow::Faint, Glow::Bright] {
        for wire in data_path.wires {
            let is_outshone = data_path
                .wires
                .iter()
                .any(|other| other.is_reverse_of(wire) && lighting.glow_of_wire(other) > glow);
            if lighting.glow_of_wire(wire) == glow && !is_outshone {
                draw_wire(drawing, wire, glow, &branchings);
            }
        }
    }
}

fn draw_wire(drawing: &mut Drawing, wire: &Wire, glow: Glow, branchings: &[Point]) {
    let mut pen = pen_for(glow);
    if wire.kind == WireKind::Condition {
        pen = pen.dashed();
    }
    let points = wire.route.iter().copied().map(position).collect();
    if wire.to.shape == Shape::StackAfter {
        // It goes on along the stack's rail, and has its head where the word lands.
        drawing.line(points, pen);
    } else {
        drawing.arrow(points, pen);
    }
    for &point in branchings {
        if !ways_from(point, wire).is_empty() {
            drawing.dot(position(point), 1.2 + pen.width * 0.7, Fill::Solid(pen.ink));
        }
    }
}

/// The corners from which wires lead three ways or more. Wires that only cross have no corner
/// there, and so get no dot.
fn branchings(wires: &[Wire]) -> Vec<Point> {
    let mut found = Vec::new();
    for &corner in wires.iter().flat_map(|wire| wire.route) {
        let mut ways = Vec::new();
        for wire in wires {
            ways.extend(ways_from(corner, wire));
        }
        ways.sort_unstable();
        ways.dedup();
        if ways.len() >= 3 && !found.contains(&corner) {
            found.push(corner);
        }
    }
    found
}

/// The directions in which `wire` leads away from a point, each as a step of one.
fn ways_from((x, y): Point, wire: &Wire) -> Vec<Point> {
    let is_between = |value: i16, a: i16, b: i16| a.min(b) <= value && value <= a.max(b);
    let mut ways = Vec::new();
    for &[start, end] in wire.route.array_windows() {
        if is_between(x, start.0, end.0) && is_between(y, start.1, end.1) {
            for (far_x, far_y) in [start, end] {
                ways.push(((far_x - x).signum(), (far_y - y).signum()));
            }
        }
    }
    ways.retain(|&way| way != (0, 0));
    ways
}

pub fn draw_values(drawing: &mut Drawing, lighting: &Lighting) {
    let mut drawn = Vec::new();
    for signal in lighting.bright_signals() {
        let (Some(tag), Some(value)) = (signal.wire.tag, &signal.value) else {
            continue;
        };
        // Two wires that share a route may show their one value in one place.
        if drawn.contains(&(tag, value)) {
            continue;
        }
        drawn.push((tag, value));
        let text = value_text(value, position(tag.centre), tag.room.into());
        let rect = backing(text.place, text.rect().width());
        drawing.rounded_block(rect, 5.0, Fill::PAPER, Pen::thin(Ink::Current));
        drawing.text(text);
        drawing.spot(rect, signal_in_words(signal), Target::Nowhere);
    }
}
