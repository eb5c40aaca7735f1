//! One repaint of the window, from top to bottom.

use super::action::Action;
use super::chrome;
use super::chrome::toolbar::Rows;
use super::dialogs::{self, Surroundings};
use super::document::{Face, Side};
use super::layout::{PanelKind, Room, SavedLayout};
use super::look::Palette;
use super::request::{Errand, Request};
use super::scene::Scene;
use super::slide::Camera;
use super::state::{App, Tab};
use super::transport::Devices;
use crate::debug::{Findings, Pause, Session};
use eframe::egui::{CentralPanel, Context, Frame, Margin, Panel, Ui, Vec2, ViewportCommand, vec2};
use std::mem;
use std::time::{Duration, Instant};

/// How much of a repaint the analysis may take.
const ANALYSIS_WHILE_MOVING: Duration = Duration::from_millis(4);
const ANALYSIS_WHILE_PAUSED: Duration = Duration::from_millis(30);
/// Below this size, in points, not all panels can be shown at once.
const ROOMY: Vec2 = vec2(1150.0, 560.0);
const ROOMY_FOR_PRESENTING: Vec2 = vec2(800.0, 460.0);
const LOWEST_FOR_TWO_ROWS: f32 = 340.0;

impl App {
    /// What has to happen even while the window is minimised and draws nothing.
    pub fn guard(&mut self, context: &Context) {
        let is_closing = context.input(|input| input.viewport().close_requested());
        if is_closing {
            self.follow_disk_now();
        }
        if is_closing && !self.may_close && self.first_unsaved().is_some() {
            context.send_viewport_cmd(ViewportCommand::CancelClose);
            context.send_viewport_cmd(ViewportCommand::Minimized(false));
            self.actions.push(Action::Quit);
        }
        let is_hidden = context.input(|input| input.viewport().visible() == Some(false));
        if is_hidden {
            self.keypad.release_keyboard();
            self.follow_disk();
            self.keep_drafts_now();
        }
    }

    pub fn show(&mut self, ui: &mut Ui) {
        self.read_input(ui);
        self.carry_out(ui);
        self.follow_disk();
        self.run_machine(ui);

        self.draw(ui);
        self.show_dialog(ui);

        self.take_notices(ui);
        if self.has_work_waiting() {
            ui.request_repaint();
        }
        self.apply_settings(ui);
        self.keep_work(ui);
    }

    /// Only the tab in front runs, and not behind a dialog.
    fn run_machine(&mut self, context: &Context) {
        let Some(index) = self.active else {
            self.speaker.hush();
            return;
        };
        let tab = &mut self.tabs[index];
        tab.document.heed_runs();
        if self.dialog.is_some() {
            self.speaker.hush();
            return;
        }

        let was_moving = tab.document.main.session.is_moving();
        let mut devices = Devices {
            keypad: &mut self.keypad,
            speaker: &mut self.speaker,
            settings: &self.settings,
        };
        if let Some(wait) = tab.document.tick(context.time(), &mut devices) {
            context.request_repaint_after(wait);
        }
        tab.document.heed_runs();
        if was_moving {
            match tab.document.main.session.pause() {
                Some(Pause::NeedsInput) => tab.links.raise(PanelKind::Console),
                Some(_) => self.status = None,
                None => {}
            }
        }
        if tab.document.face == Face::Debug {
            tab.analyse(context);
        }
    }

    fn draw(&mut self, ui: &mut Ui) {
        let bar = bar_frame(ui);
        let menu = Panel::top("menu").frame(bar);
        menu.show(ui, |ui| chrome::menu::show(ui, self));
        if chrome::status::is_needed(self) {
            let status = Panel::bottom("status")
                .frame(bar)
                .show_separator_line(false);
            status.show(ui, |ui| chrome::status::show(ui, self));
        }

        let Some(index) = self.active else {
            chrome::banners::show(ui, self);
            CentralPanel::default().show(ui, |ui| chrome::start::show(ui, self));
            return;
        };
        self.draw_toolbar(ui, index);
        chrome::banners::show(ui, self);
        chrome::lesson::show(ui, &mut self.tabs[index]);
        self.draw_panels(ui, index);
    }

    fn room(&self, ui: &Ui) -> Room {
        // A lesson takes some of the width for good, but banners come and go.
        let size = vec2(ui.available_width(), ui.content_rect().height());
        let is_roomy_for_presenting =
            size.x >= ROOMY_FOR_PRESENTING.x && size.y >= ROOMY_FOR_PRESENTING.y;
        if self.is_presenting && is_roomy_for_presenting {
            Room::Presentation
        } else if self.is_presenting {
            Room::TightPresentation
        } else if size.y < LOWEST_FOR_TWO_ROWS {
            Room::Tiny
        } else if size.x < ROOMY.x || size.y < ROOMY.y {
            Room::Narrow
        } else {
            Room::Wide
        }
    }

    fn draw_toolbar(&mut self, ui: &mut Ui, index: usize) {
        let rows = if self.is_presenting {
            Rows::One
        } else {
            Rows::Two
        };
        let document = &mut self.tabs[index].document;
        let settings = &mut self.settings;
        let actions = &mut self.actions;
        let toolbar = Panel::top("toolbar")
            .frame(bar_frame(ui))
            .show_separator_line(false);
        toolbar.show(ui, |ui| match document.face {
            _ if document.comparison.is_some() => chrome::comparing::toolbar(ui, document, actions),
            Face::Play => chrome::play::toolbar(ui, &mut document.main, settings, actions),
            Face::Debug => {
                chrome::toolbar::show(ui, &mut document.main, rows, &mut settings.radix, actions);
            }
        });
    }

    fn draw_panels(&mut self, ui: &mut Ui, index: usize) {
        let room = self.room(ui);
        let tab = &mut self.tabs[index];
        let centre = CentralPanel::default().frame(bar_frame(ui).inner_margin(0));
        if tab.document.comparison.is_some() {
            let surroundings = chrome::side_by_side::Surroundings {
                settings: &self.settings,
                keypad: &mut self.keypad,
                actions: &mut self.actions,
            };
            centre.show(ui, |ui| chrome::side_by_side::show(ui, tab, surroundings));
            return;
        }
        tab.links.blamed_line = None;
        tab.arrange(room, ui.available_size(), &self.settings.layouts);
        let face = tab.document.face;
        let mut scene = Scene {
            run: &mut tab.document.main,
            document: tab.document.id,
            side: Side::Main,
            face,
            is_presenting: self.is_presenting,
            links: &mut tab.links,
            settings: &self.settings,
            keypad: &mut self.keypad,
            actions: &mut self.actions,
        };
        centre.show(ui, |ui| match face {
            Face::Play => chrome::play::show(ui, &mut tab.panels, &mut scene),
            Face::Debug => tab.dock.show(ui, &mut tab.panels, &mut scene),
        });
        if tab.has_link_to_follow() {
            ui.request_repaint();
        }
        tab.dock.remember(&mut self.settings.layouts);
        if let Camera::Taken(photo) = mem::take(&mut tab.links.camera) {
            self.photo = Some(photo);
            self.requests.push(Request::Pick(Errand::ExportPicture));
        }
    }

    fn show_dialog(&mut self, context: &Context) {
        let surroundings = Surroundings {
            document: self.active.map(|index| &mut self.tabs[index].document),
            settings: &mut self.settings,
            requests: &mut self.requests,
        };
        dialogs::show(context, &mut self.dialog, surroundings);
    }

    fn take_notices(&mut self, context: &Context) {
        let mut notices = Vec::new();
        for tab in &mut self.tabs {
            notices.extend(tab.document.take_notices());
        }
        for notice in notices {
            self.notify(notice);
            context.request_repaint();
        }
    }

    /// Whether this repaint has asked for something that only the next can do.
    fn has_work_waiting(&self) -> bool {
        if !self.actions.is_empty() || !self.requests.is_empty() {
            return true;
        }
        let Some(document) = self.document() else {
            return false;
        };
        let run = &document.main;
        let has_begun_moving = run.session.is_moving() && run.transport.is_unpaced();
        has_begun_moving && self.dialog.is_none()
    }

    fn apply_settings(&mut self, context: &Context) {
        context.set_theme(self.settings.theme);
        context.set_zoom_factor(*self.zoom_mut());
        let title = match self.document() {
            Some(document) => format!("{} – Cyclescope", document.title()),
            None => "Cyclescope".to_owned(),
        };
        if title != self.title {
            context.send_viewport_cmd(ViewportCommand::Title(title.clone()));
            self.title = title;
        }
    }
}

impl Tab {
    /// Fits the dock to the room, and brings up the panel that has been asked for.
    fn arrange(&mut self, room: Room, size: Vec2, saved: &[SavedLayout]) {
        let run = &self.document.main;
        self.dock.fit(room, size, run, saved);
        let mut raised = mem::take(&mut self.links.raised);
        raised.retain(|kind| kind.suits(run));
        for kind in raised {
            self.dock.ask_for(kind);
            self.dock.fit(room, size, run, saved);
            self.dock.raise(kind);
            self.links.attended = Some(kind);
        }
    }

    /// Gives the profile and the warnings of each run their share of this repaint.
    fn analyse(&mut self, context: &Context) {
        for side in [Side::Main, Side::Second] {
            if let Some(run) = self.document.run_mut(side) {
                analyse_for_a_while(&mut run.session, context);
            }
        }
    }

    /// Whether a panel has left a wish for another, which may already have been drawn.
    fn has_link_to_follow(&self) -> bool {
        if !self.links.raised.is_empty() {
            return true;
        }
        let awaited = match self.links.focus {
            Some(kind) => kind,
            None if self.links.reveal_line.is_some() => PanelKind::Source,
            None => return false,
        };
        self.document.face == Face::Debug && self.dock.shows(awaited)
    }
}

fn analyse_for_a_while(session: &mut Session, context: &Context) {
    let budget = if session.is_moving() {
        ANALYSIS_WHILE_MOVING
    } else {
        ANALYSIS_WHILE_PAUSED
    };
    let deadline = Instant::now() + budget;
    loop {
        let has_profile = session.analyse(Findings::Profile);
        let has_warnings = session.analyse(Findings::Warnings);
        if has_profile && has_warnings {
            return;
        }
        if Instant::now() > deadline {
            context.request_repaint();
            return;
        }
    }
}

fn bar_frame(ui: &Ui) -> Frame {
    let frame = Frame::NONE.fill(Palette::of(ui).chrome);
    frame.inner_margin(Margin::symmetric(6, 3))
}
