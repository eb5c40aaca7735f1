//! Arrows in the margin from each jump to its target. That of the next instruction stands out.

use crate::app::drawing::{Brush, Drawing, Ink, Pen, lanes, rounded};
use crate::app::look::{Palette, Row};
use crate::machine::{Address, Flow, FlowGraph, Placed};
use eframe::egui::{FontId, Rangef, Rect, Shape, Stroke, Ui, pos2, vec2};
use eframe::emath::TSTransform;
use std::collections::{BTreeMap, BTreeSet};

/// In columns.
pub const GUTTER_WIDTH: usize = 3;
const LANES: usize = 4;
const LANE_WIDTH: f32 = 4.0;
/// The innermost lane leaves this much room for the head of an arrow.
const INNERMOST: f32 = 10.0;

/// What the next instruction will do, if it is one that can jump.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct NextJump {
    pub from: Address,
    to: Address,
    outcome: Outcome,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Outcome {
    /// It has no choice.
    Jumps,
    Taken,
    NotTaken,
}

impl NextJump {
    pub fn of(placed: Placed, next_pc: Address) -> Option<Self> {
        let (to, outcome) = match placed.flow {
            // Whether it is taken makes no difference, and so cannot be seen.
            Flow::Branch(target) if target == placed.next => return None,
            Flow::Branch(target) if next_pc == placed.next => (target, Outcome::NotTaken),
            Flow::Branch(_) => (next_pc, Outcome::Taken),
            Flow::Next | Flow::Halt if next_pc == placed.next => return None,
            _ => (next_pc, Outcome::Jumps),
        };
        Some(Self {
            from: placed.address,
            to,
            outcome,
        })
    }

    pub const fn verdict(self) -> Option<&'static str> {
        match self.outcome {
            Outcome::Jumps => None,
            Outcome::Taken => Some("will be taken"),
            Outcome::NotTaken => Some("will not be taken"),
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Jump {
    from: Address,
    to: Address,
}

/// Learns where the rows are as they are shown, and paints once they all have been.
pub struct Arrows {
    panel: Rect,
    /// Where the arrows start and end.
    right: f32,
    heights: BTreeMap<Address, f32>,
}

impl Arrows {
    /// The gutter starts at `column`.
    pub fn new(ui: &Ui, column: usize) -> Self {
        let panel = ui.available_rect_before_wrap();
        Self {
            panel,
            right: Row::new(ui, 0, panel).cell(column, GUTTER_WIDTH).right() - 1.0,
            heights: BTreeMap::new(),
        }
    }

    pub fn note_row(&mut self, address: Address, row: &Row) {
        self.heights.insert(address, row.rect.center().y);
    }

    pub fn paint(&self, ui: &Ui, graph: &FlowGraph, next: Option<NextJump>) {
        let mut jumps = self.jumps_in_view(graph);
        let present = next.map(|next| Jump {
            from: next.from,
            to: next.to,
        });
        jumps.extend(present.filter(|jump| self.is_in_view(*jump)));
        let spans: Vec<Rangef> = jumps.iter().map(|&jump| self.span_of(jump)).collect();

        let mut drawing = Drawing::new("");
        let mut present_lane = None;
        for (&jump, lane) in jumps.iter().zip(lanes(&spans)) {
            if Some(jump) == present {
                present_lane = Some(lane.min(LANES - 1));
            } else if lane < LANES {
                self.add(jump, lane, Pen::thin(Ink::Dim), &mut drawing);
            }
        }
        if let (Some(next), Some(jump), Some(lane)) = (next, present, present_lane) {
            let pen = match next.outcome {
                Outcome::NotTaken => Pen::new(Ink::Current, 1.2).dashed(),
                Outcome::Jumps | Outcome::Taken => Pen::bold(Ink::Current),
            };
            self.add(jump, lane, pen, &mut drawing);
        }

        let painter = ui.painter().with_clip_rect(self.panel);
        let brush = Brush {
            painter: &painter,
            palette: Palette::of(ui),
            placing: TSTransform::IDENTITY,
        };
        painter.extend(brush.shapes(&drawing, self.panel));
    }

    /// `place` is just after the instruction. If there is no room there, it hangs below its end.
    pub fn paint_verdict(&self, ui: &Ui, verdict: &str, place: Rect) {
        let palette = Palette::of(ui);
        let painter = ui.painter().with_clip_rect(self.panel);
        let font = FontId::proportional(10.5);
        let galley = painter.layout_no_wrap(verdict.to_owned(), font, palette.chrome);
        let size = galley.size() + vec2(8.0, 2.0);
        let mut corner = place.left_center() - vec2(0.0, size.y / 2.0);
        if corner.x + size.x > self.panel.right() {
            corner = pos2(self.panel.right() - size.x, place.bottom() + 1.0);
            // A beak shows which row it speaks of.
            let beak = [vec2(12.0, -5.0), vec2(18.0, 1.0), vec2(6.0, 1.0)];
            let beak = beak.map(|offset| corner + offset).to_vec();
            painter.add(Shape::convex_polygon(beak, palette.current, Stroke::NONE));
        }
        let tag = Rect::from_min_size(corner, size);
        painter.rect_filled(tag, 3.0, palette.current);
        painter.galley(tag.center() - galley.size() / 2.0, galley, palette.chrome);
    }

    fn is_in_view(&self, jump: Jump) -> bool {
        self.heights.contains_key(&jump.from) || self.heights.contains_key(&jump.to)
    }

    /// One that only passes by would be a line that leads from nowhere to nowhere.
    fn jumps_in_view(&self, graph: &FlowGraph) -> BTreeSet<Jump> {
        let mut sources = BTreeSet::new();
        for &address in self.heights.keys() {
            if let Some(id) = graph.block_at(address) {
                sources.insert(id);
                sources.extend(graph.blocks[id].entered_from.iter().take(LANES + 1));
            }
        }
        let mut jumps = BTreeSet::new();
        for id in sources {
            let last = graph.blocks[id].last();
            if let Flow::Jump(to) | Flow::Branch(to) = last.flow {
                jumps.insert(Jump {
                    from: last.address,
                    to,
                });
            }
        }
        jumps.retain(|&jump| self.is_in_view(jump));
        jumps
    }

    /// What is out of view is just beyond the edge on its side.
    fn height_of(&self, address: Address) -> f32 {
        if let Some(&y) = self.heights.get(&address) {
            return y;
        }
        match self.heights.range(..address).next() {
            Some(_) => self.panel.bottom() + 40.0,
            None => self.panel.top() - 40.0,
        }
    }

    fn span_of(&self, jump: Jump) -> Rangef {
        Rangef::new(self.height_of(jump.from), self.height_of(jump.to)).as_positive()
    }

    /// It leaves a little below the middle of its row, so that one can also arrive there.
    fn add(&self, jump: Jump, lane: usize, pen: Pen, drawing: &mut Drawing) {
        let from = self.height_of(jump.from) + 3.0;
        let to = self.height_of(jump.to) - 2.0;
        let x = self.right - INNERMOST - lane as f32 * LANE_WIDTH;
        let corners = [
            pos2(self.right, from),
            pos2(x, from),
            pos2(x, to),
            pos2(self.right, to),
        ];
        drawing.arrow(rounded(&corners, 3.0), pen);
    }
}
