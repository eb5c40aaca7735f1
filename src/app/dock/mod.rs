//! The dock, which shows the panels and lets the user move them.

mod standard;

use super::document::Document;
use super::layout::{Arrangement, PanelKind, Room, SavedLayout};
use super::look::dock_style;
use super::panels::Panels;
use super::scene::Scene;
use eframe::egui::{Id, Ui, WidgetText};
use egui_dock::{DockArea, DockState, Node, NodeIndex, TabIndex, TabViewer, Tree};
use standard::standard_arrangement;

/// The dock wants a tab in every new node. [`plant`] then replaces it.
const PLACEHOLDER: PanelKind = PanelKind::Source;

pub struct Dock {
    layout: SavedLayout,
    state: DockState<PanelKind>,
}

impl Dock {
    /// As the user last arranged this set of panels in this room.
    pub fn new(room: Room, document: &Document, saved: &[SavedLayout]) -> Self {
        let standard = standard_layout(room, document);
        let is_usable =
            |layout: &&SavedLayout| layout.is_like(&standard) && layout.arrangement.is_sound();
        let layout = saved.iter().find(is_usable).cloned().unwrap_or(standard);

        let mut state = DockState::new(vec![PLACEHOLDER]);
        let tree = state.main_surface_mut();
        plant(&layout.arrangement, tree, NodeIndex::root());
        Self { layout, state }
    }

    /// Whether it has the panels that `document` needs now, and is meant for this room.
    pub fn fits(&self, room: Room, document: &Document) -> bool {
        self.layout.is_like(&standard_layout(room, document))
    }

    pub fn panels(&self) -> Vec<PanelKind> {
        self.layout.arrangement.panels()
    }

    /// Whether that panel is the front one of its tabs.
    pub fn shows(&self, kind: PanelKind) -> bool {
        for (_, leaf) in self.state.iter_leaves() {
            let TabIndex(front) = leaf.active;
            if leaf.tabs.get(front) == Some(&kind) {
                return true;
            }
        }
        false
    }

    pub fn raise(&mut self, kind: PanelKind) {
        for (_, leaf) in self.state.iter_leaves_mut() {
            if let Some(index) = leaf.tabs.iter().position(|&tab| tab == kind) {
                leaf.active = TabIndex(index);
            }
        }
    }

    pub fn show(&mut self, ui: &mut Ui, panels: &mut Panels, scene: &mut Scene) {
        let area = DockArea::new(&mut self.state)
            .id(Id::unique(("dock", scene.document)))
            .style(dock_style(ui))
            .show_close_buttons(false)
            .show_leaf_close_all_buttons(false)
            .show_leaf_collapse_buttons(false)
            .tab_context_menus(false);
        area.show_inside(ui, &mut Viewer { panels, scene });
    }

    /// Notes in `saved` any change that the user has made.
    pub fn remember(&mut self, saved: &mut Vec<SavedLayout>) {
        let arrangement = arrangement_of(self.state.main_surface(), NodeIndex::root());
        let has_every_panel = arrangement.panels() == self.panels();
        if arrangement != self.layout.arrangement && has_every_panel {
            self.layout.arrangement = arrangement;
            saved.retain(|other| !other.is_like(&self.layout));
            saved.push(self.layout.clone());
        }
    }
}

fn standard_layout(room: Room, document: &Document) -> SavedLayout {
    let arrangement = standard_arrangement(room, &document.main);
    SavedLayout { room, arrangement }
}

/// Builds the dock's tree from our arrangement.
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

/// Builds our arrangement from the dock's tree.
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

/// Answers the dock's questions about its tabs.
struct Viewer<'a, 'scene> {
    panels: &'a mut Panels,
    scene: &'a mut Scene<'scene>,
}

impl TabViewer for Viewer<'_, '_> {
    type Tab = PanelKind;

    fn id(&mut self, kind: &mut PanelKind) -> Id {
        Id::unique((self.scene.document, *kind))
    }

    fn title(&mut self, kind: &mut PanelKind) -> WidgetText {
        let session = self.scene.session();
        if *kind == PanelKind::Source
            && self.scene.run.buffer.is_none()
            && let Some(listing) = session.program().debug.listing()
        {
            return format!("Source: {} (read-only)", listing.name).into();
        }
        let warnings = session.warnings().len();
        if *kind == PanelKind::Warnings && warnings > 0 {
            return format!("Warnings ({warnings})").into();
        }
        kind.title().into()
    }

    fn ui(&mut self, ui: &mut Ui, kind: &mut PanelKind) {
        self.panels.show(*kind, ui, self.scene);
    }

    fn is_closeable(&self, _: &PanelKind) -> bool {
        false
    }

    fn allowed_in_windows(&self, _: &mut PanelKind) -> bool {
        false
    }

    /// Each panel scrolls what it needs to.
    fn scroll_bars(&self, _: &PanelKind) -> [bool; 2] {
        [false, false]
    }
}
