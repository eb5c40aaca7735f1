//! The question before unsaved work is closed.

use super::answer::{Stay, close_button, focus_by_default};
use crate::app::document::Document;
use crate::app::look::is_deliberate;
use crate::app::request::{Closing, Request};
use eframe::egui::Ui;

pub fn show(
    ui: &mut Ui,
    document: &Document,
    closing: Closing,
    requests: &mut Vec<Request>,
) -> Stay {
    ui.heading(format!("Save the changes to {}?", document.name()));
    ui.add_space(8.0);
    // Each document's question has buttons of its own, so the focus starts on Save again.
    let row = ui.push_id(document.id, |ui| {
        ui.horizontal(|ui| buttons(ui, document, closing, requests))
    });
    row.inner.inner
}

fn buttons(
    ui: &mut Ui,
    document: &Document,
    closing: Closing,
    requests: &mut Vec<Request>,
) -> Stay {
    let save = ui.button("Save");
    focus_by_default(&save);
    if is_deliberate(&save) {
        requests.push(Request::SaveThenClose(document.id, closing));
        return Stay::Closed;
    }
    if is_deliberate(&ui.button("Discard changes")) {
        requests.push(Request::DiscardThenClose(document.id, closing));
        return Stay::Closed;
    }
    close_button(ui, "Cancel")
}
