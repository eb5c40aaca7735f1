//! How a dialog is answered.

use eframe::egui::{Response, Ui};

/// What becomes of a dialog after this repaint.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Stay {
    Open,
    Closed,
}

pub fn close_button(ui: &mut Ui, name: &str) -> Stay {
    if ui.button(name).clicked() {
        Stay::Closed
    } else {
        Stay::Open
    }
}

/// Gives `control` the keyboard, unless something in its dialog has that.
pub fn focus_by_default(control: &Response) {
    let context = &control.ctx;
    if let Some(id) = context.memory(|memory| memory.focused())
        && let Some(focused) = context.read_response(id)
        && focused.layer_id == control.layer_id
    {
        return;
    }
    control.request_focus();
}
