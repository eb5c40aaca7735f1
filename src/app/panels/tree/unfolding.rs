//! Chooses which nodes of a tree to show.
//!
//! The way down to the focus is always unfolded, and so is the focus. Then the others are tried,
//! nearest first, and each stays unfolded if the tree still fits. A node with very many children
//! shows a window on them, so a tree of any size makes a small picture.

use super::silhouette::Silhouette;
use crate::app::drawing::{code_width, shortened};
use crate::machine::{Node, NodeId, NodeKind, SyntaxTree};
use crate::source::LineNumber;
use std::collections::{BTreeMap, BTreeSet, VecDeque};
use std::ops::Range;

const MOST_CHILDREN: usize = 9;
const MOST_TRIED: usize = 150;
/// The picture starts no further than this above the focus.
const MOST_ANCESTORS: usize = 12;
/// This many nodes of the focus's own expressions are unfolded, even if they do not fit.
const MOST_FORCED: usize = 24;
const LONGEST_LABEL: usize = 22;
/// Of the box that stands for the children outside the window.
pub const REST_WIDTH: f32 = 62.0;
/// Of the line number under a folded statement.
pub const CAPTION_WIDTH: f32 = 44.0;

/// A tree in which one can also go upwards.
pub struct Outline {
    tree: SyntaxTree,
    parents: Vec<Option<NodeId>>,
}

impl Outline {
    pub fn new(tree: SyntaxTree) -> Self {
        let mut parents = vec![None; tree.nodes.len()];
        for (id, node) in tree.nodes.iter().enumerate() {
            for &child in &node.children {
                parents[child] = Some(id);
            }
        }
        Self { tree, parents }
    }

    pub fn node(&self, id: NodeId) -> &Node {
        &self.tree.nodes[id]
    }

    /// The first statement of `line`, or else of the nearest line before it that has one.
    pub fn statement_near(&self, line: LineNumber) -> NodeId {
        let mut nearest = self.tree.root();
        let mut nearest_line = 0;
        for (id, node) in self.tree.nodes.iter().enumerate() {
            let NodeKind::Statement(start) = node.kind else {
                continue;
            };
            let is_round_nearest = start == nearest_line && self.parents[nearest] == Some(id);
            if start <= line && (start > nearest_line || is_round_nearest) {
                nearest = id;
                nearest_line = start;
            }
        }
        nearest
    }

    /// That of the statement that it is part of.
    pub fn line_of(&self, mut id: NodeId) -> Option<LineNumber> {
        loop {
            if let NodeKind::Statement(line) = self.node(id).kind {
                return Some(line);
            }
            id = self.parents[id]?;
        }
    }
}

pub struct Unfolding<'a> {
    pub outline: &'a Outline,
    pub top: NodeId,
    /// Which of its children each unfolded node shows.
    windows: BTreeMap<NodeId, Range<usize>>,
}

/// What hangs under a node.
#[derive(Clone, Copy)]
pub enum Child {
    Node(NodeId),
    /// So many are not shown, of which this one is next to those that are.
    Rest {
        count: usize,
        nearest: NodeId,
    },
}

impl<'a> Unfolding<'a> {
    pub fn new(outline: &'a Outline, focus: NodeId, room: f32) -> Self {
        let mut unfolding = Self {
            outline,
            top: focus,
            windows: BTreeMap::new(),
        };
        let way_up = unfolding.unfold_upwards();
        unfolding.unfold_expressions_of(focus);
        let mut tried = BTreeSet::new();
        for start in way_up {
            let mut queue = VecDeque::from([start]);
            while tried.len() < MOST_TRIED
                && let Some(id) = queue.pop_front()
            {
                if tried.insert(id) {
                    unfolding.unfold_if_it_fits(id, room);
                    queue.extend(unfolding.nodes_under(id));
                }
            }
        }
        unfolding
    }

    /// Gives the focus and its ancestors, nearest first.
    fn unfold_upwards(&mut self) -> Vec<NodeId> {
        let mut way_up = vec![self.top];
        while way_up.len() <= MOST_ANCESTORS
            && let Some(parent) = self.outline.parents[self.top]
        {
            let siblings = &self.outline.node(parent).children;
            let position = siblings.iter().position(|&id| id == self.top);
            self.unfold(parent, position.unwrap_or(0));
            self.top = parent;
            way_up.push(parent);
        }
        way_up
    }

    /// Those of its children that are shown.
    fn nodes_under(&self, id: NodeId) -> &'a [NodeId] {
        match self.windows.get(&id) {
            Some(window) => &self.outline.node(id).children[window.clone()],
            None => &[],
        }
    }

    fn unfold_expressions_of(&mut self, focus: NodeId) {
        let mut queue = VecDeque::from([focus]);
        for _ in 0..MOST_FORCED {
            let Some(id) = queue.pop_front() else {
                break;
            };
            self.unfold(id, 0);
            for &child in self.nodes_under(id) {
                if self.outline.node(child).kind == NodeKind::Operator {
                    queue.push_back(child);
                }
            }
        }
    }

    fn unfold_if_it_fits(&mut self, id: NodeId, room: f32) {
        if !self.is_folded(id) {
            return;
        }
        let before = self.silhouette_of(self.top).width();
        self.unfold(id, 0);
        if self.silhouette_of(self.top).width() > room.max(before) {
            self.windows.remove(&id);
        }
    }

    /// The window has the child at `position`. It moves in jumps, so nodes mostly keep their
    /// places.
    fn unfold(&mut self, id: NodeId, position: usize) {
        let count = self.outline.node(id).children.len();
        let mut window = 0..count;
        if count > MOST_CHILDREN {
            let length = MOST_CHILDREN - 3;
            let start = (position - position % length).min(count - length);
            window = start..start + length;
        }
        self.windows.insert(id, window);
    }

    pub fn is_folded(&self, id: NodeId) -> bool {
        !self.windows.contains_key(&id) && !self.outline.node(id).children.is_empty()
    }

    pub fn children_of(&self, id: NodeId) -> Vec<Child> {
        let Some(window) = self.windows.get(&id) else {
            return Vec::new();
        };
        let all = &self.outline.node(id).children;
        let mut children = Vec::new();
        if let Some(&nearest) = all[..window.start].last() {
            let count = window.start;
            children.push(Child::Rest { count, nearest });
        }
        children.extend(all[window.clone()].iter().copied().map(Child::Node));
        if let Some(&nearest) = all.get(window.end) {
            let count = all.len() - window.end;
            children.push(Child::Rest { count, nearest });
        }
        children
    }

    pub fn label_of(&self, id: NodeId) -> String {
        let label = shortened(&self.outline.node(id).label, LONGEST_LABEL);
        if self.is_folded(id) {
            return format!("{label} …");
        }
        label
    }

    pub fn box_width_of(&self, id: NodeId) -> f32 {
        code_width(self.label_of(id).chars().count().max(2)) + 10.0
    }

    pub fn silhouette_of(&self, id: NodeId) -> Silhouette {
        let width = self.box_width_of(id);
        if self.is_folded(id) && matches!(self.outline.node(id).kind, NodeKind::Statement(_)) {
            return Silhouette::of_column(&[width, CAPTION_WIDTH]);
        }
        let mut children = Vec::new();
        for child in self.children_of(id) {
            children.push(match child {
                Child::Node(child) => self.silhouette_of(child),
                Child::Rest { .. } => Silhouette::of_column(&[REST_WIDTH]),
            });
        }
        Silhouette::of_parent(width, &children)
    }
}
