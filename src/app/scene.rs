//! All that a panel sees and can do, and the helpers that panels share.

use super::action::Action;
use super::devices::Keypad;
use super::document::{DocumentId, Face, Side};
use super::layout::PanelKind;
use super::look::{Heat, Palette};
use super::run::Run;
use super::slide::Camera;
use super::storage::Settings;
use crate::debug::{Findings, Frame, Session, Site, StateVersion, Value, View};
use crate::machine::Address;
use crate::source::LineNumber;
use eframe::egui::{Color32, Ui, Vec2};
use std::time::{Duration, Instant};

/// How much of a repaint one panel may take for work that can be done in slices.
const BUDGET_WHILE_MOVING: Duration = Duration::from_millis(4);
const BUDGET_WHILE_PAUSED: Duration = Duration::from_millis(20);

/// A panel keeps only what is its own, such as the text in a field. It draws the rest afresh from
/// the scene at each repaint.
pub trait Panel {
    fn show(&mut self, ui: &mut Ui, scene: &mut Scene);
}

pub struct Scene<'a> {
    /// The one run that the panel shows. It cannot reach the document's other.
    pub run: &'a mut Run,
    /// Whose run that is, and which. Together they tell apart the widgets of two such panels.
    pub document: DocumentId,
    pub side: Side,
    pub face: Face,
    pub is_presenting: bool,
    pub links: &'a mut Links,
    pub settings: &'a Settings,
    pub keypad: &'a mut Keypad,
    pub actions: &'a mut Vec<Action>,
}

/// Differs whenever the machine's state may, a new program included.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct StateKey {
    generation: u64,
    version: StateVersion,
}

impl Scene<'_> {
    pub const fn session(&self) -> &Session {
        &self.run.session
    }

    pub const fn session_mut(&mut self) -> &mut Session {
        &mut self.run.session
    }

    pub fn view(&self) -> View<'_> {
        self.session().view()
    }

    pub fn spell_address(&self, address: Address) -> String {
        self.session().program().model.spell_address(address)
    }

    /// Nobody in an audience can scroll.
    pub const fn wraps_lines(&self) -> bool {
        self.settings.wraps_lines || self.is_presenting
    }

    pub fn state_key(&self) -> StateKey {
        StateKey {
            generation: self.run.generation,
            version: self.session().version(),
        }
    }

    /// Whether the machine stands still, or moves slowly enough for panels to follow it.
    pub const fn is_calm(&self) -> bool {
        self.run.transport.is_calm(self.session())
    }

    /// Calls `slice` until it answers that it is done, or the time is up. Then the rest is left to
    /// the next repaint, so the window keeps answering. Answers whether it is done.
    pub fn work_for_a_while(&self, ui: &Ui, mut slice: impl FnMut(&Session) -> bool) -> bool {
        let budget = if self.session().is_moving() {
            BUDGET_WHILE_MOVING
        } else {
            BUDGET_WHILE_PAUSED
        };
        let deadline = Instant::now() + budget;
        while !slice(self.session()) {
            if Instant::now() > deadline {
                ui.request_repaint();
                return false;
            }
        }
        true
    }

    /// Whether the last motion or edit changed what is where `value` is.
    pub fn has_changed(&self, value: Value) -> bool {
        if !self.is_calm() {
            return false;
        }
        let now = self.view();
        // The value already says where it is, so the frame does not matter.
        let any_frame = Frame::default();
        let before = View::new(now.program, self.session().before(), &any_frame);
        if now.number(value) != before.number(value) {
            return true;
        }
        // An array is worth its address, so its cells have to be compared.
        for address in now.addresses(value) {
            let cell = Value::cell_at(address);
            let Ok(contents) = now.number(cell) else {
                break;
            };
            if before.number(cell) != Ok(contents) {
                return true;
            }
        }
        false
    }

    /// What a margin shows of a count. Nothing is said never to have run until that is known.
    pub fn heat(&self, count: u64, peak: u64) -> Option<Heat> {
        let is_fully_analysed = self.session().analysed(Findings::Profile) >= self.session().end();
        let is_known = count > 0 || (peak > 0 && is_fully_analysed);
        is_known.then_some(Heat { count, peak })
    }

    /// The colour that ties a line of a compiled program to its instructions. `None` in assembly,
    /// where a line is its instruction, and while the lines do not fit the program.
    pub fn colour_of_line(&self, ui: &Ui, line: LineNumber) -> Option<Color32> {
        let is_compiled = self.session().program().debug.source.is_some();
        if !is_compiled || self.run.is_stale() {
            return None;
        }
        Some(Palette::of(ui).series(line as usize))
    }

    /// Shows the line and the variables of a call, counting from the innermost.
    pub fn select_frame(&mut self, index: usize) {
        self.session_mut().interrupt();
        let selected = self.session_mut().select_frame(index);
        self.run.mention(selected);
    }

    /// Puts the cursor on an instruction, and brings it and its line into view.
    pub fn show_instruction(&mut self, address: Address) {
        let listing = self.run.current_listing();
        self.links.reveal_line = listing.and_then(|listing| listing.line_at(address));
        self.links.cursor = Some(Site::Address(address));
        self.links.reveal_instruction = Some(address);
        self.links.raise(PanelKind::Instructions);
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

/// How the panels of one tab point at each other. One leaves a wish here, and the other takes it
/// when it is next drawn.
#[derive(Default)]
pub struct Links {
    /// Where the user last clicked in the source or the instructions.
    pub cursor: Option<Site>,
    /// The panels to bring to the front, in order.
    pub raised: Vec<PanelKind>,
    /// The panel whose first control is to get the keyboard.
    pub focus: Option<PanelKind>,
    /// The column and row of the last pixel whose writer was asked for.
    pub pixel: Option<[u32; 2]>,
    pub reveal_line: Option<LineNumber>,
    pub reveal_instruction: Option<Address>,
    /// An expression for the memory panel to follow.
    pub reveal_memory: Option<String>,
    /// Expressions to plot over time.
    pub plots: Vec<String>,
    pub reveal_array: Option<ArrayWish>,
    /// The panel that the user last pointed at, typed in or asked for.
    pub attended: Option<PanelKind>,
    pub camera: Camera,
    pub editor_action: Option<Action>,
    /// The line at which a comparison has found the first difference.
    pub blamed_line: Option<LineNumber>,
}

/// What to show as bars.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct ArrayWish {
    /// An array, or the address of its first word. Empty for the first that there is.
    pub start: String,
    /// An expression too. Empty for as long as the array is known to be.
    pub length: String,
}

impl Links {
    pub fn raise(&mut self, kind: PanelKind) {
        self.raised.push(kind);
    }

    pub fn show_line(&mut self, line: LineNumber) {
        self.cursor = Some(Site::Line(line));
        self.reveal_line = Some(line);
        self.raise(PanelKind::Source);
    }

    pub fn show_plot(&mut self, expression: String) {
        self.plots.push(expression);
        self.raise(PanelKind::Time);
    }

    pub fn show_array(&mut self, start: String, length: String) {
        self.reveal_array = Some(ArrayWish { start, length });
        self.raise(PanelKind::Array);
    }

    pub fn show_memory(&mut self, expression: String) {
        self.reveal_memory = Some(expression);
        self.raise(PanelKind::Memory);
    }
}

/// Tells a panel when to scroll to the present: when the machine has come to a new place, or the
/// panel to a new size. In between, the user can scroll freely.
#[derive(Default)]
pub struct Follower {
    last: Option<Situation>,
}

#[derive(Clone, Copy, PartialEq)]
struct Situation {
    state: StateKey,
    frame_index: usize,
    size: Vec2,
}

impl Follower {
    pub fn has_moved(&mut self, ui: &Ui, scene: &Scene) -> bool {
        if !scene.is_calm() {
            return false;
        }
        let now = Situation {
            state: scene.state_key(),
            frame_index: scene.view().frame.index,
            size: ui.clip_rect().size().round(),
        };
        let has_moved = self.last != Some(now);
        self.last = Some(now);
        has_moved
    }
}

/// A value that is too dear to work out at each repaint. It is worked out again only when its key
/// changes.
pub struct Memo<Key, T> {
    known: Option<(Key, T)>,
}

/// Deriving this would ask for defaults of `Key` and `T`, which are not needed.
impl<Key, T> Default for Memo<Key, T> {
    fn default() -> Self {
        Self { known: None }
    }
}

impl<Key: PartialEq, T> Memo<Key, T> {
    pub fn get_or_compute(&mut self, key: Key, compute: impl FnOnce() -> T) -> &T {
        if let Some((known_key, _)) = &self.known
            && *known_key != key
        {
            self.known = None;
        }
        let (_, value) = self.known.get_or_insert_with(|| (key, compute()));
        value
    }
}
