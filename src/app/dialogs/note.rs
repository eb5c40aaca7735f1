//! Asks for a note before a session is saved.

use super::answer::{Stay, close_button, focus_by_default};
use crate::app::action::Action;
use crate::app::request::{Errand, Request};
use crate::debug::Session;
use eframe::egui::{TextEdit, Ui};

pub fn show(ui: &mut Ui, session: &mut Session, requests: &mut Vec<Request>) -> Stay {
    ui.heading("Save session");
    ui.label(Action::SaveSession.meaning());

    let mut note = session.note().to_owned();
    let field = TextEdit::multiline(&mut note)
        .hint_text("A note for whoever opens it, if you like")
        .desired_width(f32::INFINITY);
    let field = ui.add(field).accessible_name("Note");
    focus_by_default(&field);
    session.set_note(note);

    let row = ui.horizontal(|ui| {
        if ui.button("Choose a file…").clicked() {
            requests.push(Request::Pick(Errand::SaveSession));
            return Stay::Closed;
        }
        close_button(ui, "Cancel")
    });
    row.inner
}
