//! The question before unsaved work is closed.

use super::answer::{Stay, close_button, focus_by_default};
use crate::app::document::Document;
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
    let row = ui.horizontal(|ui| {
        let save = ui.button("Save");
        focus_by_default(&save);
        if save.clicked() {
            requests.push(Request::SaveThenClose(document.id, closing));
            return Stay::Closed;
        }
        if ui.button("Discard changes").clicked() {
            requests.push(Request::DiscardThenClose(document.id, closing));
            return Stay::Closed;
        }
        close_button(ui, "Cancel")
    });
    row.inner
}
