//! What takes over the window until the user has answered.

mod controls;
mod help;
mod picker;

pub use controls::Controls;
pub use picker::Picker;

use super::action::Action;
use crate::app::document::Document;
use crate::app::request::Request;
use crate::app::request::{Closing, Errand};
use crate::app::storage::Settings;
use eframe::egui::{Context, Id, Modal, Response, ScrollArea, TextEdit, Ui};

pub enum Dialog {
    Help,
    Controls(Controls),
    Picker(Picker),
    /// Whether to save the document with this id, before doing what was asked.
    Unsaved(u64, Closing),
    /// The note for a session that is about to be saved.
    Note,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Stay {
    Open,
    Closed,
}

/// What a dialog may look at and change.
pub struct Surroundings<'a> {
    /// The one in front.
    pub document: Option<&'a mut Document>,
    pub settings: &'a mut Settings,
    pub requests: &'a mut Vec<Request>,
}

pub fn show(context: &Context, open: &mut Option<Dialog>, mut app: Surroundings) {
    let Some(mut dialog) = open.take() else {
        return;
    };
    let modal =
        Modal::new(Id::unique(("dialog", std::mem::discriminant(&dialog)))).show(context, |ui| {
            let room = context.content_rect().size() - [50.0, 50.0].into();
            ui.set_max_width(room.x.min(if matches!(dialog, Dialog::Help) {
                900.0
            } else {
                520.0
            }));
            let area = ScrollArea::vertical()
                .max_height(room.y)
                .min_scrolled_height(room.y);
            let contents = area.show(ui, |ui| match &mut dialog {
                Dialog::Help => help::show(ui, &app.settings.bindings),
                Dialog::Controls(controls) => controls.show(ui, &mut app.settings.bindings),
                Dialog::Picker(picker) => picker.show(ui, app.requests),
                &mut Dialog::Unsaved(id, closing) => unsaved(ui, &mut app, id, closing),
                Dialog::Note => note(ui, &mut app),
            });
            contents.inner
        });
    let is_waiting_for_system = matches!(&dialog, Dialog::Picker(picker) if picker.is_native());
    if modal.inner == Stay::Open && (is_waiting_for_system || !modal.should_close()) {
        *open = Some(dialog);
    }
}

/// Gives it the keyboard, unless something in the dialog has that.
fn focus_by_default(response: &Response) {
    let focused = response
        .ctx
        .memory(|memory| memory.focused())
        .and_then(|id| response.ctx.read_response(id));
    if focused.is_none_or(|focused| focused.layer_id != response.layer_id) {
        response.request_focus();
    }
}

fn close_button(ui: &mut Ui, name: &str) -> Stay {
    if ui.button(name).clicked() {
        Stay::Closed
    } else {
        Stay::Open
    }
}

fn unsaved(ui: &mut Ui, app: &mut Surroundings, id: u64, closing: Closing) -> Stay {
    let Some(document) = app.document.as_ref().filter(|document| document.id == id) else {
        return Stay::Closed;
    };
    ui.heading(format!("Save the changes to {}?", document.main.name));
    ui.add_space(8.0);
    let answer = ui.horizontal(|ui| {
        for (name, request) in [
            ("Save", Request::SaveThenClose(id, closing)),
            ("Discard changes", Request::DiscardThenClose(id, closing)),
        ] {
            let button = ui.button(name);
            focus_by_default(&button);
            if button.clicked() {
                app.requests.push(request);
                return Stay::Closed;
            }
        }
        close_button(ui, "Cancel")
    });
    answer.inner
}

fn note(ui: &mut Ui, app: &mut Surroundings) -> Stay {
    let Some(document) = &mut app.document else {
        return Stay::Closed;
    };
    ui.heading("Save session");
    ui.label(Action::SaveSession.about().meaning);
    let mut text = document.main.session.note().to_owned();
    let field =
        TextEdit::multiline(&mut text).hint_text("A note for whoever opens it, if you like");
    focus_by_default(
        &ui.add(field.desired_width(f32::INFINITY))
            .accessible_name("Note"),
    );
    document.main.session.set_note(text);
    let answer = ui.horizontal(|ui| {
        if ui.button("Choose a file…").clicked() {
            app.requests.push(Request::Pick(Errand::SaveSession));
            return Stay::Closed;
        }
        close_button(ui, "Cancel")
    });
    answer.inner
}
