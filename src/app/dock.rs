//! The dock, which shows the panels and lets the user move them.

use super::document::Document;
use super::layout::{Arrangement, PanelKind, Room, SavedLayout};
use super::look::Palette;
use super::panels::Panels;
use super::scene::Scene;
use eframe::egui::{Id, Ui, WidgetText};
use egui_dock::{DockArea, DockState, Node, NodeIndex, TabIndex, TabViewer, Tree};

/// A machine with no more than this does its work on the stack.
const FEW_REGISTERS: usize = 24;

impl Arrangement {
    /// Only the panels that suit `document`.
    fn standard(room: Room, document: &Document) -> Self {
        use PanelKind::*;
        let tabs = |kinds: &[PanelKind]| {
            Self::Tabs(
                kinds
                    .iter()
                    .copied()
                    .filter(|kind| kind.suits(&document.main))
                    .collect(),
            )
        };
        let split =
            |kind: fn(f32, Box<Self>, Box<Self>) -> Self, share, first: Self, second: Self| match (
                first.panels().len(),
                second.panels().len(),
            ) {
                (0, _) => second,
                (_, 0) => first,
                _ => kind(share, Box::new(first), Box::new(second)),
            };
        let beside = |share, first, second| split(Self::Beside, share, first, second);
        let above = |share, first, second| split(Self::Above, share, first, second);
        let register_count = document.main.session.program().model.registers.len();
        match room {
            Room::Wide => {
                let code = beside(
                    0.63,
                    tabs(&[Source]),
                    tabs(&[Instructions, Compiler, Reference]),
                );
                let devices = above(0.665, tabs(&[Screen]), tabs(&[Console, Commands]));
                let talk = beside(
                    0.63,
                    tabs(&[Explanation, Trace, Profile, Warnings]),
                    devices,
                );
                let memory = beside(0.52, tabs(&[Stack]), tabs(&[Memory]));
                // A machine with few registers has more to show on its stack.
                let registers = 0.09 + 0.0066 * register_count as f32;
                let names = above(
                    0.275 / (1.0 - registers),
                    tabs(&[Variables, Calls, Breakpoints]),
                    memory,
                );
                let state = above(registers, tabs(&[Registers]), names);
                beside(0.655, above(0.59, code, talk), state)
            }
            Room::Narrow => {
                let code = tabs(&[Source, Instructions, Compiler, Reference]);
                let talk = tabs(&[Explanation, Trace, Profile, Warnings]);
                let state = match (
                    Compiler.suits(&document.main),
                    register_count > FEW_REGISTERS,
                ) {
                    (true, _) => tabs(&[Variables, Registers, Stack, Memory, Calls, Breakpoints]),
                    (false, true) => {
                        tabs(&[Registers, Stack, Memory, Variables, Calls, Breakpoints])
                    }
                    (false, false) => {
                        tabs(&[Stack, Registers, Memory, Variables, Calls, Breakpoints])
                    }
                };
                beside(
                    0.55,
                    above(0.62, code, talk),
                    above(0.55, state, tabs(&[Screen, Console, Commands])),
                )
            }
            Room::Tiny => {
                let code = tabs(&[
                    Source,
                    Instructions,
                    Explanation,
                    Trace,
                    Profile,
                    Warnings,
                    Compiler,
                    Reference,
                ]);
                beside(
                    0.6,
                    code,
                    tabs(&[
                        Screen,
                        Console,
                        Stack,
                        Variables,
                        Registers,
                        Memory,
                        Calls,
                        Breakpoints,
                        Commands,
                    ]),
                )
            }
            Room::Presentation => {
                let code = above(0.5, tabs(&[Source, Instructions]), tabs(&[Explanation]));
                beside(
                    0.62,
                    code,
                    above(
                        0.66,
                        tabs(&[Stack, Registers, Variables]),
                        tabs(&[Console, Screen]),
                    ),
                )
            }
        }
    }

    /// In order of kind.
    fn panels(&self) -> Vec<PanelKind> {
        let mut panels = match self {
            Self::Tabs(kinds) => kinds.clone(),
            Self::Beside(_, first, second) | Self::Above(_, first, second) => {
                [first.panels(), second.panels()].concat()
            }
        };
        panels.sort();
        panels
    }

    /// Whether it is one that the dock could have made. People edit the settings.
    fn is_sound(&self) -> bool {
        match self {
            Self::Tabs(kinds) => !kinds.is_empty(),
            Self::Beside(share, first, second) | Self::Above(share, first, second) => {
                (0.0..=1.0).contains(share) && first.is_sound() && second.is_sound()
            }
        }
    }

    fn plant(&self, tree: &mut Tree<PanelKind>, at: NodeIndex) {
        // A split needs a tab on each side, which the recursion then replaces.
        let placeholder = vec![PanelKind::Source];
        let ([first_at, second_at], first, second) = match self {
            Self::Tabs(kinds) => return tree[at] = Node::leaf_with(kinds.clone()),
            Self::Beside(share, first, second) => {
                (tree.split_right(at, *share, placeholder), first, second)
            }
            Self::Above(share, first, second) => {
                (tree.split_below(at, *share, placeholder), first, second)
            }
        };
        first.plant(tree, first_at);
        second.plant(tree, second_at);
    }

    fn of(tree: &Tree<PanelKind>, at: NodeIndex) -> Self {
        let side = |at| Box::new(Self::of(tree, at));
        match &tree[at] {
            Node::Horizontal(split) => {
                Self::Beside(split.fraction, side(at.left()), side(at.right()))
            }
            Node::Vertical(split) => Self::Above(split.fraction, side(at.left()), side(at.right())),
            Node::Leaf(leaf) => Self::Tabs(leaf.tabs.clone()),
            Node::Empty => Self::Tabs(Vec::new()),
        }
    }
}

pub struct Dock {
    layout: SavedLayout,
    state: DockState<PanelKind>,
}

impl Dock {
    /// As the user last arranged this set of panels in this room.
    pub fn new(room: Room, document: &Document, saved: &[SavedLayout]) -> Self {
        let standard = SavedLayout {
            room,
            arrangement: Arrangement::standard(room, document),
        };
        let layout = saved
            .iter()
            .find(|it| it.is_like(&standard) && it.arrangement.is_sound())
            .cloned()
            .unwrap_or(standard);
        let mut state = DockState::new(vec![PanelKind::Source]);
        layout
            .arrangement
            .plant(state.main_surface_mut(), NodeIndex::root());
        Self { layout, state }
    }

    pub fn fits(&self, room: Room, document: &Document) -> bool {
        self.layout.is_like(&SavedLayout {
            room,
            arrangement: Arrangement::standard(room, document),
        })
    }

    pub fn panels(&self) -> Vec<PanelKind> {
        self.layout.arrangement.panels()
    }

    pub fn shows(&self, kind: PanelKind) -> bool {
        self.state
            .iter_leaves()
            .any(|(_, leaf)| leaf.tabs.get(leaf.active.0) == Some(&kind))
    }

    pub fn raise(&mut self, kind: PanelKind) {
        for (_, leaf) in self.state.iter_leaves_mut() {
            leaf.active = leaf
                .tabs
                .iter()
                .position(|&tab| tab == kind)
                .map_or(leaf.active, TabIndex);
        }
    }

    pub fn show(&mut self, ui: &mut Ui, panels: &mut Panels, scene: &mut Scene) {
        let area = DockArea::new(&mut self.state)
            .id(Id::unique(("dock", scene.document)))
            .style(Palette::dock_style(ui));
        let area = area
            .show_close_buttons(false)
            .show_leaf_close_all_buttons(false)
            .show_leaf_collapse_buttons(false);
        area.tab_context_menus(false)
            .show_inside(ui, &mut Viewer { panels, scene });
    }

    /// Notes in `saved` any change that the user has made.
    pub fn remember(&mut self, saved: &mut Vec<SavedLayout>) {
        let arrangement = Arrangement::of(self.state.main_surface(), NodeIndex::root());
        if arrangement != self.layout.arrangement && arrangement.panels() == self.panels() {
            self.layout.arrangement = arrangement;
            saved.retain(|other| !other.is_like(&self.layout));
            saved.push(self.layout.clone());
        }
    }
}

impl SavedLayout {
    fn is_like(&self, other: &Self) -> bool {
        self.room == other.room && self.arrangement.panels() == other.arrangement.panels()
    }
}

struct Viewer<'a, 's> {
    panels: &'a mut Panels,
    scene: &'a mut Scene<'s>,
}

impl TabViewer for Viewer<'_, '_> {
    type Tab = PanelKind;

    fn id(&mut self, kind: &mut PanelKind) -> Id {
        Id::unique((self.scene.document, *kind))
    }

    fn title(&mut self, kind: &mut PanelKind) -> WidgetText {
        let (document, session) = (&self.scene.document, self.scene.session());
        let listing = session
            .program()
            .debug
            .listing()
            .filter(|_| self.scene.run.buffer.is_none());
        match (*kind, listing, session.warnings().len()) {
            (PanelKind::Source, Some(listing), _) => {
                format!("Source: {} (read-only)", listing.name).into()
            }
            (PanelKind::Warnings, _, count @ 1..) => format!("Warnings ({count})").into(),
            _ => kind.title().into(),
        }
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

    fn scroll_bars(&self, _: &PanelKind) -> [bool; 2] {
        [false; 2]
    }
}
