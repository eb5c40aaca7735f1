//! All that the window remembers from one repaint to the next, and its tabs.

use super::action::Action;
use super::cards::StartPage;
use super::devices::{Gamepads, Keypad, Speaker};
use super::dialogs::Dialog;
use super::dock::Dock;
use super::document::{Document, DocumentId, Face};
use super::layout::PanelKind;
use super::look;
use super::notice::Notice;
use super::panels::Panels;
use super::request::Request;
use super::scene::Links;
use super::slide::Photo;
use super::storage::{Folders, Recovery, Settings, SettingsFile, Watcher};
use eframe::egui::Context;
use std::fmt::Display;
use std::path::PathBuf;

/// More banners than this would leave no room for the work.
const MOST_PROBLEMS: usize = 3;

pub struct Tab {
    pub document: Document,
    pub dock: Dock,
    pub panels: Panels,
    pub links: Links,
    /// Those among the panels of the second run.
    pub second_links: Links,
}

impl Tab {
    pub fn new(document: Document) -> Self {
        Self {
            document,
            dock: Dock::default(),
            panels: Panels::default(),
            links: Links::default(),
            second_links: Links::default(),
        }
    }

    /// The panel that a key is meant for.
    pub fn attended_panel(&self) -> PanelKind {
        let attended = self.links.attended.filter(|&kind| self.dock.shows(kind));
        let asked_for = self.links.raised.last().copied().or(attended);
        asked_for.unwrap_or_else(|| self.dock.front_picture())
    }

    /// Brings it to the front, with the keyboard.
    pub fn show_panel(&mut self, kind: PanelKind) {
        self.links.raise(kind);
        self.links.focus = Some(kind);
        self.document.face = Face::Debug;
    }
}

pub struct App {
    pub tabs: Vec<Tab>,
    /// The index of the tab in front, or `None` for the start page.
    pub active: Option<usize>,
    /// Made when it is first shown.
    pub start_page: Option<StartPage>,
    pub is_presenting: bool,
    pub dialog: Option<Dialog>,
    /// What has been asked for during this repaint, to be carried out before the next.
    pub actions: Vec<Action>,
    pub requests: Vec<Request>,
    /// Files that have been dropped on the window, and wait for a dialog to close.
    pub dropped_files: Vec<PathBuf>,
    /// It waits for the user to name its file.
    pub photo: Option<Photo>,
    /// The text of the status bar.
    pub status: Option<String>,
    /// The texts of the banners, oldest first.
    pub problems: Vec<String>,
    /// The title that the window has been given.
    pub title: String,
    /// Whether the user has answered for all unsaved work.
    pub may_close: bool,

    pub settings: Settings,
    pub settings_file: SettingsFile,
    pub folders: Folders,
    pub recovery: Recovery,
    /// When recovery copies may next be written, in the window's seconds.
    pub next_recovery: f64,
    pub watcher: Watcher,

    pub keypad: Keypad,
    pub speaker: Speaker,
    pub gamepads: Gamepads,
    pub has_native_dialogs: bool,
}

impl App {
    /// An app with no devices or system dialogs; `launch` plugs those in.
    pub fn new(context: &Context, folders: Folders) -> Self {
        look::install(context);
        let mut app = Self {
            tabs: Vec::new(),
            active: None,
            start_page: None,
            is_presenting: false,
            dialog: None,
            actions: Vec::new(),
            requests: Vec::new(),
            dropped_files: Vec::new(),
            photo: None,
            status: None,
            problems: Vec::new(),
            title: String::new(),
            may_close: false,
            settings: Settings::default(),
            settings_file: SettingsFile::within(&folders.settings),
            recovery: Recovery::new(&folders.data),
            next_recovery: 0.0,
            folders,
            watcher: Watcher::start(context),
            keypad: Keypad::default(),
            speaker: Speaker::default(),
            gamepads: Gamepads::default(),
            has_native_dialogs: false,
        };
        app.read_settings();
        app.recover();
        app
    }

    /// The tab in front.
    pub fn tab(&self) -> Option<&Tab> {
        self.tabs.get(self.active?)
    }

    pub fn tab_mut(&mut self) -> Option<&mut Tab> {
        self.tabs.get_mut(self.active?)
    }

    /// The document in front.
    pub fn document(&self) -> Option<&Document> {
        Some(&self.tab()?.document)
    }

    pub fn document_mut(&mut self) -> Option<&mut Document> {
        Some(&mut self.tab_mut()?.document)
    }

    pub fn index_of(&self, id: DocumentId) -> Option<usize> {
        self.tabs.iter().position(|tab| tab.document.id == id)
    }

    /// Gives `document` a tab, in front.
    pub fn add(&mut self, document: Document) {
        self.tabs.push(Tab::new(document));
        self.activate(Some(self.tabs.len() - 1));
    }

    /// Brings a tab to the front, or with `None`, the start page.
    pub fn activate(&mut self, index: Option<usize>) {
        self.active = index;
        self.status = None;
        if index.is_none() {
            self.is_presenting = false;
        }
        self.speaker.hush();
    }

    /// Takes a tab away without asking. If it was in front, its neighbour comes to the front.
    pub fn remove(&mut self, id: DocumentId) {
        let Some(removed) = self.index_of(id) else {
            return;
        };
        self.tabs.remove(removed);
        let active = match self.active {
            Some(active) if active > removed => Some(active - 1),
            Some(active) if active == self.tabs.len() => active.checked_sub(1),
            unchanged => unchanged,
        };
        self.activate(active);
    }

    /// A presentation has a zoom of its own.
    pub const fn zoom_mut(&mut self) -> &mut f32 {
        if self.is_presenting {
            &mut self.settings.presentation_zoom
        } else {
            &mut self.settings.zoom
        }
    }

    pub fn notify(&mut self, notice: Notice) {
        match notice {
            Notice::Status(text) => self.status = Some(text),
            Notice::Solved(text) => self.problems.retain(|known| *known != text),
            Notice::Problem(text) => {
                self.problems.retain(|known| *known != text);
                self.problems.push(text);
                if self.problems.len() > MOST_PROBLEMS {
                    self.problems.remove(0);
                }
            }
        }
    }

    /// Shows `error` in a banner.
    pub fn complain(&mut self, error: impl Display) {
        self.notify(Notice::problem(error));
    }
}
