//! Turns our arrangements into the dock's trees, and back.

use crate::app::layout::{Arrangement, PanelKind};
use egui_dock::{DockState, Node, NodeIndex, Tree};

/// The dock wants a tab in every new node. [`plant`] then replaces it.
const PLACEHOLDER: PanelKind = PanelKind::Source;

pub fn state_of(arrangement: &Arrangement) -> DockState<PanelKind> {
    let mut state = DockState::new(vec![PLACEHOLDER]);
    plant(arrangement, state.main_surface_mut(), NodeIndex::root());
    state
}

pub fn arrangement_in(state: &DockState<PanelKind>) -> Arrangement {
    arrangement_of(state.main_surface(), NodeIndex::root())
}

fn plant(arrangement: &Arrangement, tree: &mut Tree<PanelKind>, node: NodeIndex) {
    match arrangement {
        Arrangement::Tabs(kinds) => tree[node] = Node::leaf_with(kinds.clone()),
        Arrangement::Beside(share, left, right) => {
            let [left_node, right_node] = tree.split_right(node, *share, vec![PLACEHOLDER]);
            plant(left, tree, left_node);
            plant(right, tree, right_node);
        }
        Arrangement::Above(share, top, bottom) => {
            let [top_node, bottom_node] = tree.split_below(node, *share, vec![PLACEHOLDER]);
            plant(top, tree, top_node);
            plant(bottom, tree, bottom_node);
        }
    }
}

fn arrangement_of(tree: &Tree<PanelKind>, node: NodeIndex) -> Arrangement {
    let first = || Box::new(arrangement_of(tree, node.left()));
    let second = || Box::new(arrangement_of(tree, node.right()));
    match &tree[node] {
        Node::Horizontal(split) => Arrangement::Beside(split.fraction, first(), second()),
        Node::Vertical(split) => Arrangement::Above(split.fraction, first(), second()),
        Node::Leaf(leaf) => Arrangement::Tabs(leaf.tabs.clone()),
        Node::Empty => Arrangement::Tabs(Vec::new()),
    }
}
