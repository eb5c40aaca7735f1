//! Answers the dock's questions about its tabs.

use crate::app::action::Action;
use crate::app::layout::PanelKind;
use crate::app::panels::Panels;
use crate::app::scene::Scene;
use eframe::egui::{Button, Id, Rect, Response, Ui, WidgetText};
use egui_dock::{NodePath, TabViewer};

pub struct Viewer<'a, 'scene> {
    pub panels: &'a mut Panels,
    pub scene: &'a mut Scene<'scene>,
    /// Where the buttons of the tabs have come to be.
    pub buttons: Vec<Rect>,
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
            && !self.scene.is_presenting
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

    fn on_tab_button(&mut self, kind: &mut PanelKind, button: &Response) {
        self.buttons.push(button.rect);
        if button.clicked() {
            self.scene.links.attended = Some(*kind);
        }
        if button.double_clicked() {
            self.scene.actions.push(Action::FillWindow);
        }
    }

    fn context_menu(&mut self, ui: &mut Ui, kind: &mut PanelKind, _: NodePath) {
        for action in [Action::FillWindow, Action::ExportPicture] {
            let button = Button::new(action.name()).shortcut_text(action.shortcut_text(ui));
            if ui.add(button).clicked() {
                self.scene.links.raise(*kind);
                self.scene.actions.push(action);
                ui.close();
            }
        }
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
