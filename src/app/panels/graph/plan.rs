//! Which blocks are shown, and where. It is worked out once, and serves for many moments.

use super::layout::{Link, Route, Size, lay_out};
use crate::app::drawing::{code_width, rounded};
use crate::debug::Session;
use crate::machine::{Address, Block, BlockId, Edge, FlowGraph, Way};
use eframe::egui::{Rect, Vec2, pos2, vec2};
use std::collections::BTreeSet;

/// A larger routine is shown only round the present.
const MOST_BLOCKS: usize = 36;
/// Of the blocks that are not shown and lead to one that is, no more than this get a box.
const MOST_HIDDEN_ENTRIES: usize = 2;
/// A longer block shows only some of its instructions.
pub const MOST_ROWS: usize = 7;
pub const ROW_HEIGHT: f32 = 15.0;
pub const HEADING_HEIGHT: f32 = 17.0;
/// Left of the instructions, for the arrow of the PC.
pub const INDENT: f32 = 17.0;
const NARROWEST_TEXT: usize = 17;
/// Beside the name of a block, in characters.
const ROOM_FOR_REMARKS: usize = 11;
const WIDEST_TEXT: usize = 30;
const HIDDEN_SIZE: Size = Size {
    of_box: vec2(130.0, 20.0),
    margin: 0.0,
};
/// How far to the right the arrow goes of a block that leads to itself.
const REACH_OF_LOOP: f32 = 46.0;

pub struct Plan {
    /// In order of address.
    pub boxes: Vec<PlannedBox>,
    pub arrows: Vec<PlannedArrow>,
}

pub struct PlannedBox {
    pub block: BlockId,
    pub rect: Rect,
    pub detail: Detail,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Detail {
    Whole,
    /// It only shows that the graph goes on.
    Hidden,
}

pub struct PlannedArrow {
    pub from: BlockId,
    pub edge: Edge,
    pub route: Route,
}

impl Plan {
    pub fn around(present: BlockId, graph: &FlowGraph, session: &Session) -> Self {
        let whole = graph.blocks_near(present, MOST_BLOCKS);
        let blocks = with_neighbours(&whole, graph);
        let mut sizes = Vec::new();
        let mut links = Vec::new();
        let mut edges = Vec::new();
        for (from, &id) in blocks.iter().enumerate() {
            if whole.contains(&id) {
                sizes.push(Size {
                    of_box: size_of(&graph.blocks[id], session),
                    margin: room_for_loop(id, graph),
                });
            } else {
                sizes.push(HIDDEN_SIZE);
            }
            for &edge in &graph.blocks[id].exits {
                let is_wanted = whole.contains(&id) || whole.contains(&edge.to);
                if is_wanted
                    && edge.to != id
                    && let Ok(to) = blocks.binary_search(&edge.to)
                {
                    let label_width = label_width(edge.way);
                    links.push(Link {
                        from,
                        to,
                        label_width,
                    });
                    edges.push((id, edge));
                }
            }
        }

        let layout = lay_out(&sizes, &links);
        let mut plan = Self {
            boxes: Vec::new(),
            arrows: Vec::new(),
        };
        for ((from, edge), route) in edges.into_iter().zip(layout.routes) {
            plan.arrows.push(PlannedArrow { from, edge, route });
        }
        for (block, rect) in blocks.into_iter().zip(layout.boxes) {
            if whole.contains(&block) {
                plan.add_whole_box(block, rect, graph);
            } else {
                plan.add_box(block, rect, Detail::Hidden);
            }
        }
        plan
    }

    fn add_box(&mut self, block: BlockId, rect: Rect, detail: Detail) {
        self.boxes.push(PlannedBox {
            block,
            rect,
            detail,
        });
    }

    fn add_whole_box(&mut self, block: BlockId, rect: Rect, graph: &FlowGraph) {
        self.add_box(block, rect, Detail::Whole);
        if let Some(edge) = own_loop(block, graph) {
            self.arrows.push(PlannedArrow {
                from: block,
                edge,
                route: route_of_loop(rect),
            });
        }
    }

    pub fn shows_whole(&self, block: BlockId) -> bool {
        let mut boxes = self.boxes.iter();
        boxes.any(|planned| planned.block == block && planned.detail == Detail::Whole)
    }

    /// Those of the instructions that decide where its arrows go.
    pub fn addresses(&self, graph: &FlowGraph) -> Vec<Address> {
        let blocks = self
            .boxes
            .iter()
            .map(|planned| &graph.blocks[planned.block]);
        blocks.map(|block| block.last().address).collect()
    }
}

/// In order.
fn with_neighbours(whole: &BTreeSet<BlockId>, graph: &FlowGraph) -> Vec<BlockId> {
    let mut blocks = whole.clone();
    for &id in whole {
        let block = &graph.blocks[id];
        blocks.extend(block.exits.iter().map(|edge| edge.to));
        let hidden = block
            .entered_from
            .iter()
            .filter(|from| !whole.contains(from));
        blocks.extend(hidden.take(MOST_HIDDEN_ENTRIES));
    }
    blocks.into_iter().collect()
}

fn size_of(block: &Block, session: &Session) -> Vec2 {
    let name = session.program().debug.labels.name_at(block.start());
    let mut longest = NARROWEST_TEXT.max(name.map_or(0, str::len) + ROOM_FOR_REMARKS);
    for placed in &block.instructions {
        let found = session
            .program()
            .instruction_at(session.machine(), placed.address);
        if let Some(instruction) = found {
            longest = longest.max(instruction.text.chars().count());
        }
    }
    let rows = block.instructions.len().min(MOST_ROWS);
    let width = INDENT + code_width(longest.min(WIDEST_TEXT)) + 6.0;
    vec2(width, HEADING_HEIGHT + rows as f32 * ROW_HEIGHT + 3.0)
}

pub const fn label_width(way: Way) -> f32 {
    match way {
        Way::Always => 46.0,
        Way::Taken => 76.0,
        Way::NotTaken => 96.0,
    }
}

fn own_loop(block: BlockId, graph: &FlowGraph) -> Option<Edge> {
    let mut exits = graph.blocks[block].exits.iter().copied();
    exits.find(|edge| edge.to == block)
}

fn room_for_loop(block: BlockId, graph: &FlowGraph) -> f32 {
    match own_loop(block, graph) {
        Some(edge) => REACH_OF_LOOP + label_width(edge.way) / 2.0,
        None => 0.0,
    }
}

fn route_of_loop(rect: Rect) -> Route {
    let outside = rect.right() + REACH_OF_LOOP;
    let top = rect.top() + 5.0;
    let bottom = rect.bottom() - 5.0;
    let corners = [
        pos2(rect.right(), bottom),
        pos2(outside, bottom),
        pos2(outside, top),
        pos2(rect.right(), top),
    ];
    Route {
        points: rounded(&corners, 6.0),
        label: pos2(outside, rect.center().y),
    }
}
