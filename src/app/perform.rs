//! Carries out actions.

use super::action::Action;
use super::dialogs::{Closing, Controls, Dialog, Errand, Picker};
use super::document::Face;
use super::layout::{Dock, Room};
use super::notice::Notice;
use super::panels::PanelKind;
use super::storage::Settings;
use super::{App, Request, Tab};
use crate::debug::Site;
use eframe::egui::Context;

impl App {
    /// Whether `action` makes sense now.
    pub(super) fn can(&self, action: Action) -> bool {
        use Action::*;
        match (action, self.tab().map(|tab| &tab.document)) {
            (
                Open | OpenByPath | StartPage | Quit | ZoomIn | ZoomOut | ZoomReset | Mute
                | Controls | Help,
                _,
            ) => true,
            (NextTab, _) => !self.tabs.is_empty(),
            (_, None) => false,
            (Save | SaveAs | Build, Some(document)) => document.buffer.is_some(),
            (Edit(_) | Find | GoToLine | GoToDefinition, Some(document)) => {
                document.source_text().is_some()
            }
            (Export(export), Some(document)) => export.extension(&document.session).is_some(),
            (_, Some(_)) => true,
        }
    }

    pub(super) fn carry_out(&mut self, context: &Context) {
        for action in std::mem::take(&mut self.actions) {
            if self.can(action) {
                self.status = None;
                self.perform(context, action);
            }
        }
        while !self.requests.is_empty() {
            let request = self.requests.remove(0);
            self.grant(context, request);
        }
    }

    fn perform(&mut self, context: &Context, action: Action) {
        match action {
            Action::Open => self.requests.push(Request::Pick(Errand::Open)),
            Action::OpenByPath => {
                self.dialog = Some(Dialog::Picker(Picker::plain(
                    Errand::Open,
                    &self.current_folder(),
                    "",
                )))
            }
            Action::Save => self.save(context, None),
            Action::SaveAs => self.requests.push(Request::Pick(Errand::SaveSource(None))),
            Action::SaveSession => self.dialog = Some(Dialog::Note),
            Action::QuickSave => self.quick_save(),
            Action::QuickLoad => self.quick_load(),
            Action::Export(export) => self.requests.push(Request::Pick(Errand::Export(export))),
            Action::CloseTab => self
                .requests
                .extend(self.tab().map(|tab| Request::Close(tab.document.id))),
            Action::NextTab => self.activate(Some(
                self.active.map_or(0, |index| (index + 1) % self.tabs.len()),
            )),
            Action::StartPage => self.activate(None),
            Action::Quit => self.close(context, Closing::Window),
            Action::TogglePresentation => {
                self.is_presenting = !self.is_presenting;
                self.tab_mut()
                    .into_iter()
                    .for_each(|tab| tab.document.face = Face::Debug);
            }
            Action::ResetLayout => {
                self.settings.layouts.clear();
                self.tabs
                    .iter_mut()
                    .for_each(|tab| tab.dock = Dock::new(Room::Wide, &tab.document, &[]));
            }
            Action::ZoomIn => self.zoom(|now| Settings::ZOOMS.into_iter().find(|&zoom| zoom > now)),
            Action::ZoomOut => {
                self.zoom(|now| Settings::ZOOMS.into_iter().rfind(|&zoom| zoom < now))
            }
            Action::ZoomReset => self.zoom(|_| Some(1.0)),
            Action::Mute => self.settings.is_muted = !self.settings.is_muted,
            Action::Controls => self.dialog = Some(Dialog::Controls(Controls::default())),
            Action::Help => self.dialog = Some(Dialog::Help),
            _ => self
                .tab_mut()
                .into_iter()
                .for_each(|tab| tab.perform(context, action)),
        }
    }

    fn zoom(&mut self, next: impl FnOnce(f32) -> Option<f32>) {
        let zoom = self.zoom_mut();
        *zoom = next(*zoom).unwrap_or(*zoom);
        self.status = Some(format!("Zoom: {:.0}%.", *zoom * 100.0));
    }
}

impl Tab {
    fn perform(&mut self, context: &Context, action: Action) {
        let Self {
            document, links, ..
        } = self;
        match action {
            Action::Edit(_) | Action::Find | Action::GoToLine | Action::GoToDefinition => {
                (links.editor_action, links.raise, document.face) =
                    (Some(action), Some(PanelKind::Source), Face::Debug);
            }
            Action::Build if document.build() => {
                let size = document.session.program().image.code().len();
                document.notices.push(Notice::Done(format!(
                    "Built and loaded {}: {size} cells of code and data.",
                    document.name
                )));
            }
            Action::Restart => document.restart(),
            Action::Move(direction, reach) => {
                document.go(direction, reach, links.cursor.clone());
                // A game that is set running should get the keys, not the editor.
                if document.session.is_running()
                    && !document.header.controls.is_empty()
                    && reach == super::action::Reach::Run
                {
                    context.memory_mut(|memory| {
                        memory
                            .focused()
                            .into_iter()
                            .for_each(|id| memory.surrender_focus(id))
                    });
                }
            }
            Action::ToggleBreakpoint => match links.cursor {
                Some(Site::Line(line)) => document.toggle_line_breakpoint(line),
                Some(Site::Address(address)) => document.toggle_address_breakpoint(address),
                _ => document.toggle_address_breakpoint(document.session.view().frame.pc),
            },
            Action::ToggleDebugger => {
                document.face = if document.face == Face::Play {
                    Face::Debug
                } else {
                    Face::Play
                }
            }
            _ => {}
        }
    }
}
