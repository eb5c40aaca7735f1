//! The debugger's panels. Each is a small file behind [`Panel`], and sees only the [`Scene`].

mod breakpoints;
mod calls;
mod commands;
mod compiler;
mod console;
mod diagram;
mod explanation;
mod inspector;
mod instructions;
mod margin;
mod memory;
mod profile;
mod reference;
mod registers;
mod screen;
mod stack;
mod trace;
mod variables;
mod warnings;

pub use margin::Margin;
pub use screen::{keypad, screen};

use super::action::Action;
use super::devices::Keypad;
use super::document::Document;
use super::editor::Editor;
use super::storage::Settings;
use crate::debug::{Frame, Moment, Session, Site, Value, View};
use crate::machine::Level;
use crate::source::LineNumber;
use eframe::egui::{FocusDirection, Rect, Sense, Ui, Vec2};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

/// Settings store these names.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub enum PanelKind {
    Source,
    Instructions,
    Compiler,
    Reference,
    Registers,
    Variables,
    Calls,
    Breakpoints,
    Stack,
    Memory,
    Screen,
    Console,
    Commands,
    Explanation,
    Trace,
    Profile,
    Warnings,
}

impl PanelKind {
    pub fn title(self) -> String {
        format!("{self:?}")
    }

    pub fn suits(self, document: &Document) -> bool {
        let program = document.session.program();
        match self {
            Self::Source => document.source_text().is_some(),
            Self::Compiler => match &document.buffer {
                Some(buffer) => buffer.dialect.language.level == Level::Compiled,
                None => program.debug.source.is_some(),
            },
            Self::Screen => program.model.arcade.is_some(),
            _ => true,
        }
    }

    fn create(self) -> Box<dyn Panel> {
        match self {
            Self::Source => Box::<Editor>::default(),
            Self::Instructions => Box::<instructions::Instructions>::default(),
            Self::Compiler => Box::<compiler::Compiler>::default(),
            Self::Reference => Box::<reference::InstructionReference>::default(),
            Self::Registers => Box::new(registers::Registers),
            Self::Variables => Box::<variables::Variables>::default(),
            Self::Calls => Box::new(calls::Calls),
            Self::Breakpoints => Box::<breakpoints::BreakpointList>::default(),
            Self::Stack => Box::new(stack::Stack),
            Self::Memory => Box::<memory::Memory>::default(),
            Self::Screen => Box::new(screen::Screen),
            Self::Console => Box::<console::Console>::default(),
            Self::Commands => Box::<commands::Commands>::default(),
            Self::Explanation => Box::<explanation::Explained>::default(),
            Self::Trace => Box::<trace::Trace>::default(),
            Self::Profile => Box::new(profile::ProfileTable),
            Self::Warnings => Box::new(warnings::Warnings),
        }
    }
}

pub trait Panel {
    fn show(&mut self, ui: &mut Ui, scene: &mut Scene);
}

/// What each panel of one tab remembers.
#[derive(Default)]
pub struct Panels(BTreeMap<PanelKind, Box<dyn Panel>>);

impl Panels {
    pub fn show(&mut self, kind: PanelKind, ui: &mut Ui, scene: &mut Scene) {
        let panel = self.0.entry(kind).or_insert_with(|| kind.create());
        // The click that asked for the focus would take it away again. The editor sees to its own.
        let can_focus =
            kind != PanelKind::Source && !ui.input(|input| input.pointer.any_released());
        if scene
            .links
            .focus
            .take_if(|wanted| *wanted == kind && can_focus)
            .is_some()
        {
            // As if Tab were pressed on a control that stands just before the panel's own.
            let anchor = ui.scope_id().with("anchor");
            ui.memory_mut(|memory| {
                (
                    memory.request_focus(anchor),
                    memory.move_focus(FocusDirection::Next),
                )
            });
            ui.interact(
                Rect::from_min_size(ui.max_rect().min, Vec2::ZERO),
                anchor,
                Sense::focusable_noninteractive(),
            );
        }
        ui.push_id((scene.document.id, kind), |ui| panel.show(ui, scene));
    }
}

/// How panels point at each other.
#[derive(Default)]
pub struct Links {
    /// Where the user last clicked in the source or the instructions.
    pub cursor: Option<Site>,
    pub raise: Option<PanelKind>,
    /// The panel whose first control is to get the keyboard.
    pub focus: Option<PanelKind>,
    /// The last pixel whose writer was asked for.
    pub pixel: Option<[u32; 2]>,
    pub reveal_line: Option<LineNumber>,
    pub reveal_memory: Option<String>,
    pub editor_action: Option<Action>,
    /// Whether the user has asked for the profile of the whole run, however long.
    pub analyses_all: bool,
}

impl Links {
    pub const fn show_line(&mut self, line: LineNumber) {
        (self.reveal_line, self.raise) = (Some(line), Some(PanelKind::Source));
    }
}

/// Differs whenever the machine's state may.
pub type StateKey = (u64, (Moment, u64));

pub struct Scene<'a> {
    pub document: &'a mut Document,
    pub links: &'a mut Links,
    pub settings: &'a Settings,
    pub keypad: &'a mut Keypad,
    pub actions: &'a mut Vec<Action>,
}

impl Scene<'_> {
    pub const fn session(&self) -> &Session {
        &self.document.session
    }

    pub fn view(&self) -> View<'_> {
        self.session().view()
    }

    pub fn state_key(&self) -> StateKey {
        (self.document.generation, self.session().version())
    }

    pub const fn is_calm(&self) -> bool {
        self.document.transport.is_calm(self.session())
    }

    /// Whether the last motion or edit changed what is where `value` is.
    pub fn has_changed(&self, value: Value) -> bool {
        let (now, frame) = (self.view(), Frame::default());
        let before = View {
            machine: self.session().before(),
            frame: &frame,
            ..now
        };
        let differs =
            |address| now.number(Value::cell_at(address)) != before.number(Value::cell_at(address));
        self.is_calm()
            && (now.number(value) != before.number(value) || now.addresses(value).any(differs))
    }

    /// What a margin shows of a count, given the highest. Nothing is said never to have run until that is known.
    pub fn heat(&self, count: u64, peak: u64) -> Option<(u64, u64)> {
        (count > 0 || peak > 0 && self.session().analysed() >= self.session().end())
            .then_some((count, peak))
    }

    /// The line that the cursor is on, whichever panel it is in.
    pub fn cursor_line(&self) -> Option<LineNumber> {
        match *self.links.cursor.as_ref()? {
            Site::Line(line) => Some(line),
            Site::Address(address) => self.session().program().debug.line_at(address),
            Site::Name(_) => None,
        }
    }
}

/// Tells a panel when the machine has come to a new place, or the panel to a new size, so that it can scroll.
#[derive(Default)]
pub struct Follower(Option<(StateKey, usize, Vec2)>);

impl Follower {
    pub fn has_moved(&mut self, ui: &Ui, scene: &Scene) -> bool {
        let place = (
            scene.state_key(),
            scene.view().frame.index,
            ui.clip_rect().size().round(),
        );
        scene.is_calm() && self.0.replace(place) != Some(place)
    }
}

/// A value that is worked out again only when its key changes.
pub struct Memo<Key, T>(Option<(Key, T)>);

impl<Key, T> Default for Memo<Key, T> {
    fn default() -> Self {
        Self(None)
    }
}

impl<Key: PartialEq, T> Memo<Key, T> {
    pub fn get(&mut self, key: Key, compute: impl FnOnce() -> T) -> &T {
        self.0.take_if(|(known, _)| *known != key);
        &self.0.get_or_insert_with(|| (key, compute())).1
    }
}
