//! The window.
//!
//! [`App`] owns the open tabs and the host's devices. A panel works on its own tab's document directly.
//! Anything wider is queued as an [`Action`] or a [`Request`], which `perform` and `filing` carry out afterwards.

mod action;
mod chrome;
mod devices;
mod dialogs;
mod document;
mod editor;
mod export;
mod filing;
mod input;
mod launch;
mod layout;
mod look;
mod notice;
mod panels;
mod perform;
mod storage;
#[cfg(test)]
mod tests;
mod transport;

pub use launch::launch;

use crate::debug::Pause;
use crate::machines::{Dialect, Example};
use action::Action;
use chrome::start::StartPage;
use devices::{Gamepads, Keypad, Speaker};
use dialogs::{Closing, Dialog, Errand};
use document::{Document, Face};
use eframe::egui::{self, CentralPanel, Context, Frame, Margin, Ui, ViewportCommand};
use layout::{Dock, Room};
use look::Palette;
use notice::Notice;
use panels::{Links, PanelKind, Panels, Scene};
use std::path::PathBuf;
use std::time::{Duration, Instant};
use storage::{Folders, Recovery, Settings, SettingsFile, Watcher};
use transport::Devices;

/// The profile and the warnings look at this many instructions without being asked for more.
const ANALYSED_UNASKED: u64 = 50_000_000;
/// A repaint, while the machine moves and while it does not.
const ANALYSIS_BUDGETS: [Duration; 2] = [Duration::from_millis(4), Duration::from_millis(30)];
/// Below this size, in points, not all panels can be shown at once.
const ROOMY: egui::Vec2 = egui::vec2(1000.0, 560.0);
const LOWEST_FOR_TWO_ROWS: f32 = 340.0;

/// Like an [`Action`], but about a particular thing.
enum Request {
    New(Dialect),
    Open(PathBuf),
    OpenExample(&'static Example),
    EditAssembly(PathBuf),
    Show(u64),
    Close(u64),
    SaveThenClose(u64, Closing),
    DiscardThenClose(u64, Closing),
    Pick(Errand),
    Picked(Errand, PathBuf),
}

struct Tab {
    document: Document,
    dock: Dock,
    panels: Panels,
    links: Links,
}

struct App {
    tabs: Vec<Tab>,
    /// `None` for the start page.
    active: Option<usize>,
    start_page: Option<StartPage>,
    is_presenting: bool,
    dialog: Option<Dialog>,
    actions: Vec<Action>,
    requests: Vec<Request>,
    status: Option<String>,
    problems: Vec<String>,
    title: String,
    may_close: bool,

    settings: Settings,
    settings_file: SettingsFile,
    folders: Folders,
    recovery: Recovery,
    /// When recovery copies may next be written, in the window's seconds.
    next_recovery: f64,
    watcher: Watcher,

    keypad: Keypad,
    speaker: Speaker,
    gamepads: Gamepads,
    has_native_dialogs: bool,
}

impl App {
    /// With no devices or system dialogs; `launch` plugs those in.
    fn new(context: &Context, folders: Folders) -> Self {
        look::install(context);
        let (settings_file, settings) = SettingsFile::open(&folders.settings);
        let mut app = Self {
            tabs: Vec::new(),
            active: None,
            start_page: None,
            is_presenting: false,
            dialog: None,
            actions: Vec::new(),
            requests: Vec::new(),
            status: None,
            problems: Vec::new(),
            title: String::new(),
            may_close: false,
            settings: settings.clone().unwrap_or_default(),
            settings_file,
            recovery: Recovery::new(&folders.data),
            next_recovery: 0.0,
            folders,
            watcher: Watcher::start(context),
            keypad: Keypad::default(),
            speaker: Speaker::default(),
            gamepads: Gamepads::default(),
            has_native_dialogs: false,
        };
        app.mention(settings);
        app.recover();
        app
    }

    fn tab(&self) -> Option<&Tab> {
        self.tabs.get(self.active?)
    }

    fn tab_mut(&mut self) -> Option<&mut Tab> {
        self.tabs.get_mut(self.active?)
    }

    fn notify(&mut self, notice: Notice) {
        match notice {
            Notice::Done(text) => self.status = Some(text),
            Notice::Problem(text) => {
                self.problems.retain(|known| *known != text);
                self.problems.drain(..self.problems.len().saturating_sub(2));
                self.problems.push(text);
            }
        }
    }

    /// Tells the user if `outcome` is a failure.
    fn mention<T>(&mut self, outcome: Result<T, impl std::fmt::Display>) -> Option<T> {
        outcome
            .map_err(|error| self.notify(Notice::problem(error)))
            .ok()
    }

    /// What has to happen even while the window is minimised and draws nothing.
    fn guard(&mut self, context: &Context) {
        if context.input(|input| input.viewport().close_requested())
            && !self.may_close
            && self.first_unsaved().is_some()
        {
            context.send_viewport_cmd(ViewportCommand::CancelClose);
            context.send_viewport_cmd(ViewportCommand::Minimized(false));
            self.actions.push(Action::Quit);
        }
        if context.input(|input| input.viewport().visible() == Some(false)) {
            self.keypad.release_keyboard();
            self.keep_drafts(self.drafts());
        }
    }

    fn show(&mut self, ui: &mut Ui) {
        self.read_input(ui);
        self.carry_out(ui);
        self.follow_disk();
        self.run_machine(ui);

        let bar = Frame::NONE
            .fill(Palette::of(ui).chrome)
            .inner_margin(Margin::symmetric(6, 3));
        egui::Panel::top("menu")
            .frame(bar)
            .show(ui, |ui| chrome::menu::show(ui, self));
        egui::Panel::bottom("status")
            .frame(bar)
            .show_separator_line(false)
            .show(ui, |ui| chrome::status::show(ui, self));
        match self.active {
            Some(index) => self.show_tab(ui, index, bar),
            None => {
                chrome::banners::show(ui, self);
                CentralPanel::default().show(ui, |ui| chrome::start::show(ui, self));
            }
        }
        dialogs::show(ui, self);

        let notices: Vec<_> = self
            .tabs
            .iter_mut()
            .flat_map(|tab| std::mem::take(&mut tab.document.notices))
            .collect();
        let has_begun_moving = self.tab().is_some_and(|tab| {
            tab.document.session.pause().is_none() && tab.document.transport.is_unpaced()
        }) && self.dialog.is_none();
        if !notices.is_empty()
            || !self.actions.is_empty()
            || !self.requests.is_empty()
            || has_begun_moving
        {
            ui.request_repaint();
        }
        notices.into_iter().for_each(|notice| self.notify(notice));
        self.apply_settings(ui);
        self.keep_work(ui);
    }

    fn show_tab(&mut self, ui: &mut Ui, index: usize, bar: Frame) {
        let room = match ui.content_rect().size() {
            size if size.y < LOWEST_FOR_TWO_ROWS => Room::Tiny,
            _ if self.is_presenting => Room::Presentation,
            size if size.x < ROOMY.x || size.y < ROOMY.y => Room::Narrow,
            _ => Room::Wide,
        };
        let document = &mut self.tabs[index].document;
        egui::Panel::top("toolbar")
            .frame(bar)
            .show_separator_line(false)
            .show(ui, |ui| match document.face {
                Face::Play => {
                    chrome::play::toolbar(ui, document, &mut self.settings, &mut self.actions)
                }
                Face::Debug => chrome::toolbar::show(
                    ui,
                    document,
                    room,
                    &mut self.settings.radix,
                    &mut self.actions,
                ),
            });
        chrome::banners::show(ui, self);

        let Tab {
            document,
            dock,
            panels,
            links,
        } = &mut self.tabs[index];
        if !dock.fits(room, document) {
            *dock = Dock::new(room, document, &self.settings.layouts);
        }
        links
            .raise
            .take()
            .into_iter()
            .for_each(|kind| dock.raise(kind));
        let scene = &mut Scene {
            document,
            links,
            settings: &self.settings,
            keypad: &mut self.keypad,
            actions: &mut self.actions,
        };
        CentralPanel::default()
            .frame(bar.inner_margin(0))
            .show(ui, |ui| match scene.document.face {
                Face::Play => chrome::play::show(ui, panels, scene),
                Face::Debug => dock.show(ui, panels, scene),
            });
        let awaited = links.focus.or(links.reveal_line.map(|_| PanelKind::Source));
        if links.raise.is_some()
            || document.face == Face::Debug && awaited.is_some_and(|kind| dock.shows(kind))
        {
            ui.request_repaint();
        }
        dock.remember(&mut self.settings.layouts);
    }

    /// Only the tab in front runs, and not behind a dialog.
    fn run_machine(&mut self, context: &Context) {
        let Some(tab) = self
            .active
            .filter(|_| self.dialog.is_none())
            .map(|index| &mut self.tabs[index])
        else {
            return self.speaker.hush();
        };
        let (was_moving, document) = (tab.document.session.pause().is_none(), &mut tab.document);
        let devices = &mut Devices {
            keypad: &mut self.keypad,
            speaker: &mut self.speaker,
            settings: &self.settings,
        };
        if let Some(wait) = document.tick(context.time(), devices) {
            context.request_repaint_after(wait);
        }
        if was_moving && document.session.pause() == Some(&Pause::NeedsInput) {
            tab.links.raise = Some(PanelKind::Console);
        } else if was_moving && document.session.pause().is_some() {
            self.status = None;
        }
        let most = if tab.links.analyses_all {
            u64::MAX
        } else {
            ANALYSED_UNASKED
        };
        let deadline =
            Instant::now() + ANALYSIS_BUDGETS[usize::from(document.session.pause().is_some())];
        while document.face == Face::Debug && !document.session.analyse(most) {
            if Instant::now() > deadline {
                return context.request_repaint();
            }
        }
    }

    fn apply_settings(&mut self, context: &Context) {
        context.set_theme(self.settings.theme);
        context.set_zoom_factor(*self.zoom_mut());
        let title = self.tab().map_or("Cyclescope".to_owned(), |tab| {
            format!("{} – Cyclescope", tab.document.title())
        });
        if title != self.title {
            context.send_viewport_cmd(ViewportCommand::Title(title.clone()));
            self.title = title;
        }
    }

    const fn zoom_mut(&mut self) -> &mut f32 {
        if self.is_presenting {
            &mut self.settings.presentation_zoom
        } else {
            &mut self.settings.zoom
        }
    }
}
