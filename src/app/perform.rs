//! Carries out actions.

use super::action::{Action, Reach};
use super::dialogs::{Controls, Dialog, Picker};
use super::dock::Dock;
use super::document::{Document, Face, Reference};
use super::layout::PanelKind;
use super::request::{Closing, Errand, Request};
use super::slide::Camera;
use super::state::{App, Tab};
use super::storage::Settings;
use crate::debug::{Direction, Site};
use crate::machine::Space;
use eframe::egui::Context;
use std::mem;

impl App {
    /// Whether `action` makes sense now.
    pub fn can(&self, action: Action) -> bool {
        let run = self.document().map(|document| &document.main);
        match action {
            Action::Open
            | Action::OpenByPath
            | Action::StartPage
            | Action::Quit
            | Action::ZoomIn
            | Action::ZoomOut
            | Action::ZoomReset
            | Action::Mute
            | Action::ToggleWrapping
            | Action::Controls
            | Action::Help => true,
            // There the bundle does it.
            Action::Register(_) => !cfg!(target_os = "macos"),
            Action::ChooseSource => self.document().is_some_and(Document::can_take_source),
            Action::CompareWithRightBuild => {
                self.document().is_some_and(Document::may_have_right_build)
            }
            // These would leave the reference behind.
            Action::Move(_, Reach::Run | Reach::Out | Reach::Cursor)
            | Action::ToggleDebugger
            | Action::QuickLoad => self
                .document()
                .is_some_and(|document| document.comparison.is_none()),
            Action::FillWindow | Action::NextPanel | Action::ExportPicture => {
                self.document().is_some_and(Document::has_panels)
            }
            Action::ToggleLesson => self
                .document()
                .is_some_and(|document| document.lesson.is_some()),
            Action::NextTab => !self.tabs.is_empty(),
            Action::Save
            | Action::SaveAs
            | Action::Build
            | Action::Replace
            | Action::Complete
            | Action::ToggleComment => run.is_some_and(|run| run.buffer.is_some()),
            _ if action.is_for_editor() => run.is_some_and(|run| run.source_text().is_some()),
            Action::Export(export) => {
                run.is_some_and(|run| export.extension(&run.session).is_some())
            }
            _ => run.is_some(),
        }
    }

    /// Does all that has been asked for since the last repaint.
    pub fn carry_out(&mut self, context: &Context) {
        for action in mem::take(&mut self.actions) {
            if self.can(action) {
                self.status = None;
                self.perform(context, action);
            }
        }
        for request in mem::take(&mut self.requests) {
            self.grant(context, request);
        }
    }

    fn perform(&mut self, context: &Context, action: Action) {
        match action {
            Action::Open => self.requests.push(Request::Pick(Errand::Open)),
            Action::OpenByPath => {
                let picker = Picker::plain(Errand::Open, &self.current_folder(), "");
                self.dialog = Some(Dialog::Picker(picker));
            }
            Action::ChooseSource => self.requests.push(Request::Pick(Errand::ChooseSource)),
            Action::CompareWithOther => self.requests.push(Request::Pick(Errand::ChooseReference)),
            Action::Save => self.save(context, None),
            Action::SaveAs => self.requests.push(Request::Pick(Errand::SaveSource(None))),
            Action::SaveSession => self.dialog = Some(Dialog::Note),
            Action::QuickSave => self.quick_save(),
            Action::QuickLoad => self.quick_load(),
            Action::Export(export) => self.requests.push(Request::Pick(Errand::Export(export))),
            Action::CloseTab => {
                if let Some(document) = self.document() {
                    self.requests.push(Request::Close(document.id));
                }
            }
            Action::Register(registration) => match registration.carry_out() {
                Ok(done) => self.status = Some(done),
                Err(error) => self.complain(error),
            },
            Action::NextTab => self.next_tab(),
            Action::StartPage => self.activate(None),
            Action::Quit => self.close(context, Closing::Window),
            Action::TogglePresentation => self.toggle_presentation(),
            Action::ResetLayout => self.reset_layouts(),
            Action::ZoomIn => self.zoom_in(),
            Action::ZoomOut => self.zoom_out(),
            Action::ZoomReset => self.set_zoom(1.0),
            Action::Mute => self.settings.is_muted = !self.settings.is_muted,
            Action::ToggleWrapping => self.settings.wraps_lines = !self.settings.wraps_lines,
            Action::Controls => self.dialog = Some(Dialog::Controls(Controls::default())),
            Action::Help => self.dialog = Some(Dialog::Help),
            _ => {
                if let Some(tab) = self.tab_mut() {
                    tab.perform(context, action);
                }
            }
        }
    }

    fn next_tab(&mut self) {
        let next = match self.active {
            Some(index) => (index + 1) % self.tabs.len(),
            None => 0,
        };
        self.activate(Some(next));
    }

    fn toggle_presentation(&mut self) {
        self.is_presenting = !self.is_presenting;
        if let Some(document) = self.document_mut() {
            document.face = Face::Debug;
        }
    }

    fn reset_layouts(&mut self) {
        self.settings.layouts.clear();
        for tab in &mut self.tabs {
            tab.dock = Dock::default();
        }
    }

    fn zoom_in(&mut self) {
        let current = *self.zoom_mut();
        let larger = Settings::ZOOMS.into_iter().find(|&zoom| zoom > current);
        self.set_zoom(larger.unwrap_or(current));
    }

    fn zoom_out(&mut self) {
        let current = *self.zoom_mut();
        let smaller = Settings::ZOOMS.into_iter().rfind(|&zoom| zoom < current);
        self.set_zoom(smaller.unwrap_or(current));
    }

    fn set_zoom(&mut self, zoom: f32) {
        *self.zoom_mut() = zoom;
        self.status = Some(format!("Zoom: {:.0}%.", zoom * 100.0));
    }
}

impl Tab {
    /// The actions that concern only this tab.
    fn perform(&mut self, context: &Context, action: Action) {
        match action {
            _ if action.is_for_editor() => {
                self.links.editor_action = Some(action);
                self.links.raise(PanelKind::Source);
                self.document.face = Face::Debug;
            }
            Action::Build => self.build(),
            Action::Restart => self.document.restart(),
            Action::CompareWithRightBuild => self.document.compare_with(Reference::RightBuild),
            Action::Move(direction, Reach::Over | Reach::Into)
                if self.document.comparison.is_some() =>
            {
                self.document.step_both(direction);
            }
            Action::Move(direction, reach) => self.go(context, direction, reach),
            Action::FillWindow => self.dock.toggle_filling(self.attended_panel()),
            Action::NextPanel => self.show_panel(self.dock.panel_after(self.attended_panel())),
            Action::ExportPicture => {
                self.links.raise(self.attended_panel());
                self.links.camera = Camera::Wanted;
            }
            Action::ToggleLesson => {
                if let Some(lesson) = &mut self.document.lesson {
                    lesson.is_hidden = !lesson.is_hidden;
                }
            }
            Action::ToggleBreakpoint => self.toggle_breakpoint(),
            Action::ToggleDebugger => {
                self.document.face = match self.document.face {
                    Face::Play => Face::Debug,
                    Face::Debug => Face::Play,
                };
            }
            _ => {}
        }
    }

    fn build(&mut self) {
        let run = &mut self.document.main;
        if !run.build() {
            return;
        }
        let segments = run.session.program().image.segments_in(Space::Code);
        let size: usize = segments.map(|segment| segment.cells.len()).sum();
        run.say(format!(
            "Built and loaded {}: {size} cells of code and data.",
            run.name
        ));
    }

    fn go(&mut self, context: &Context, direction: Direction, reach: Reach) {
        let run = &mut self.document.main;
        run.go(direction, reach, self.links.cursor.clone());
        // A game that is set running should get the keys, not the editor.
        let is_game = !run.header.controls.is_empty();
        let is_playing = is_game && reach == Reach::Run && run.session.is_running();
        if is_playing && let Some(focused) = context.memory(|memory| memory.focused()) {
            context.memory_mut(|memory| memory.surrender_focus(focused));
        }
    }

    /// At the cursor, or if there is none, at the next instruction.
    fn toggle_breakpoint(&mut self) {
        let run = &mut self.document.main;
        match self.links.cursor {
            Some(Site::Line(line)) => run.toggle_line_breakpoint(line),
            Some(Site::Address(address)) => run.toggle_address_breakpoint(address),
            Some(Site::Name(_)) | None => {
                let pc = run.session.view().frame.pc;
                run.toggle_address_breakpoint(pc);
            }
        }
    }
}
