//! The dock, which shows the panels and lets the user move them.

mod choosing;
mod corner;
mod standard;
mod tree;
mod viewer;

use super::layout::{Arrangement, PanelKind, Room, SavedLayout};
use super::look::dock_style;
use super::panels::Panels;
use super::run::Run;
use super::scene::Scene;
use choosing::arrangement_for;
use corner::Offer;
use eframe::egui::{Id, Rect, Ui, Vec2};
use egui_dock::{DockArea, DockState, TabIndex};
use standard::{PICTURES, standard_arrangement, usual_panels};
use tree::{arrangement_in, state_of};
use viewer::Viewer;

pub struct Dock {
    /// `None` until it is first fitted.
    layout: Option<SavedLayout>,
    /// The size for which the standard arrangement was made.
    size: Vec2,
    state: DockState<PanelKind>,
    /// One group of tabs, while that stands in for all.
    filling: Option<DockState<PanelKind>>,
    /// Panels that are not usually there for this program or in this room.
    asked_for: Vec<PanelKind>,
}

impl Default for Dock {
    fn default() -> Self {
        Self {
            layout: None,
            size: Vec2::ZERO,
            state: DockState::new(Vec::new()),
            filling: None,
            asked_for: Vec::new(),
        }
    }
}

impl Dock {
    /// Arranges the panels anew if `run` needs other ones, or the room has changed.
    pub fn fit(&mut self, room: Room, size: Vec2, run: &Run, saved: &[SavedLayout]) {
        let mut wanted = self.asked_for.clone();
        wanted.extend(usual_panels(room, run));
        wanted.retain(|kind| kind.suits(run));
        wanted.sort();
        wanted.dedup();
        let has_same_room = self
            .layout
            .as_ref()
            .is_some_and(|layout| layout.room == room);
        // A window that has been maximised has room for more, but a banner changes nothing.
        let has_same_size = (size.x - self.size.x).abs() < 0.2 * self.size.x;
        if has_same_room && has_same_size && self.panels() == wanted {
            return;
        }

        let standard = standard_arrangement(room, size, run);
        let arrangement = arrangement_for(&wanted, room, &standard, saved);
        let in_front = self.chosen_fronts();
        self.state = state_of(&arrangement);
        self.layout = Some(SavedLayout { room, arrangement });
        self.size = size;
        for kind in in_front {
            raise_in(&mut self.state, kind);
        }
        if self
            .fronts_in_view()
            .iter()
            .any(|kind| !wanted.contains(kind))
        {
            self.filling = None;
        }
    }

    /// The panels that the user has brought to the front. A first tab is there by itself.
    fn chosen_fronts(&self) -> Vec<PanelKind> {
        let mut chosen = Vec::new();
        for (_, leaf) in self.state.iter_leaves() {
            if let TabIndex(front @ 1..) = leaf.active {
                chosen.extend(leaf.tabs.get(front));
            }
        }
        chosen
    }

    /// In order of kind.
    pub fn panels(&self) -> Vec<PanelKind> {
        match &self.layout {
            Some(layout) => layout.arrangement.panels(),
            None => Vec::new(),
        }
    }

    fn fronts_in_view(&self) -> Vec<PanelKind> {
        let state = self.filling.as_ref().unwrap_or(&self.state);
        fronts_in(state).into_iter().map(|(kind, _)| kind).collect()
    }

    /// Whether that panel is the front one of its tabs.
    pub fn shows(&self, kind: PanelKind) -> bool {
        self.fronts_in_view().contains(&kind)
    }

    /// The picture that is in view, or else any panel that is.
    pub fn front_picture(&self) -> PanelKind {
        let fronts = self.fronts_in_view();
        let picture = fronts.iter().find(|kind| PICTURES.contains(kind));
        picture
            .or(fronts.first())
            .copied()
            .unwrap_or(PanelKind::Instructions)
    }

    /// Going round the tabs of each group, and then on to the next.
    pub fn panel_after(&self, kind: PanelKind) -> PanelKind {
        let all = arrangement_in(self.filling.as_ref().unwrap_or(&self.state))
            .groups()
            .concat();
        let mut later = all.iter().skip_while(|&&other| other != kind).skip(1);
        later.next().or(all.first()).copied().unwrap_or(kind)
    }

    /// Makes sure that it is among the panels when they are next fitted.
    pub fn ask_for(&mut self, kind: PanelKind) {
        if !self.panels().contains(&kind) {
            self.asked_for.push(kind);
        }
    }

    /// If another group fills the window, it gives way.
    pub fn raise(&mut self, kind: PanelKind) {
        raise_in(&mut self.state, kind);
        if let Some(filling) = &mut self.filling {
            raise_in(filling, kind);
        }
        if !self.shows(kind) {
            self.filling = None;
        }
    }

    /// Makes the group of `kind` fill the window, or else brings back the others.
    pub fn toggle_filling(&mut self, kind: PanelKind) {
        if self.filling.take().is_none() {
            let groups = arrangement_in(&self.state).groups();
            let group = groups.into_iter().find(|group| group.contains(&kind));
            self.filling = group.map(|kinds| state_of(&Arrangement::Tabs(kinds)));
        }
        self.raise(kind);
    }

    pub fn show(&mut self, ui: &mut Ui, panels: &mut Panels, scene: &mut Scene) {
        let (state, offer) = match &mut self.filling {
            Some(filling) => (filling, Offer::Restore),
            None => (&mut self.state, Offer::Fill),
        };
        let area = DockArea::new(state)
            .id(Id::unique(("dock", scene.document)))
            .style(dock_style(ui))
            .draggable_tabs(offer == Offer::Fill)
            .show_close_buttons(false)
            .show_leaf_close_all_buttons(false)
            .show_leaf_collapse_buttons(false);
        let mut viewer = Viewer {
            panels,
            scene,
            buttons: Vec::new(),
        };
        area.show_inside(ui, &mut viewer);
        let buttons = viewer.buttons;
        for (kind, rect) in fronts_in(state) {
            corner::show(ui, scene, kind, rect, &buttons, offer);
        }
    }

    /// Notes in `saved` any change that the user has made.
    pub fn remember(&mut self, saved: &mut Vec<SavedLayout>) {
        let Some(layout) = &mut self.layout else {
            return;
        };
        let arrangement = arrangement_in(&self.state);
        let has_every_panel = arrangement.panels() == layout.arrangement.panels();
        if arrangement != layout.arrangement && has_every_panel {
            layout.arrangement = arrangement;
            saved.retain(|other| !other.is_like(layout));
            saved.push(layout.clone());
        }
    }
}

/// The front panel of each group, and where that group is.
fn fronts_in(state: &DockState<PanelKind>) -> Vec<(PanelKind, Rect)> {
    let mut fronts = Vec::new();
    for (_, leaf) in state.iter_leaves() {
        let TabIndex(front) = leaf.active;
        if let Some(&kind) = leaf.tabs.get(front) {
            fronts.push((kind, leaf.rect));
        }
    }
    fronts
}

fn raise_in(state: &mut DockState<PanelKind>, kind: PanelKind) {
    for (_, leaf) in state.iter_leaves_mut() {
        if let Some(index) = leaf.tabs.iter().position(|&tab| tab == kind) {
            leaf.active = TabIndex(index);
        }
    }
}
