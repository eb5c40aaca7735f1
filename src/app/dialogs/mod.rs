//! What takes over the window until the user has answered.

mod answer;
mod controls;
mod help;
mod listing;
mod native;
mod note;
mod picker;
mod unsaved;

pub use controls::Controls;
pub use picker::Picker;

use super::document::{Document, DocumentId};
use super::request::{Closing, Request};
use super::storage::Settings;
use answer::Stay;
use eframe::egui::{Context, Id, Modal, ScrollArea, Ui, vec2};
use std::mem;

pub enum Dialog {
    Help,
    Controls(Controls),
    Picker(Picker),
    /// Whether to save this document, before going on with the closing.
    Unsaved(DocumentId, Closing),
    /// The note for a session that is about to be saved.
    Note,
}

/// What a dialog may look at and change.
pub struct Surroundings<'a> {
    /// The one in front.
    pub document: Option<&'a mut Document>,
    pub settings: &'a mut Settings,
    pub requests: &'a mut Vec<Request>,
}

/// Shows the dialog that is `open`, and takes it away once it has been answered.
pub fn show(context: &Context, open: &mut Option<Dialog>, around: Surroundings) {
    let Some(dialog) = open else {
        return;
    };
    // egui remembers a size for each id, so each kind of dialog has its own.
    let id = Id::unique(("dialog", mem::discriminant(dialog)));
    let modal = Modal::new(id).show(context, |ui| {
        let room = context.content_rect().size() - vec2(50.0, 50.0);
        ui.set_max_width(room.x.min(dialog.width()));
        let area = ScrollArea::vertical()
            .max_height(room.y)
            .min_scrolled_height(room.y);
        area.show(ui, |ui| dialog.show(ui, around)).inner
    });
    let is_answered = modal.inner == Stay::Closed;
    if is_answered || (dialog.can_be_dismissed() && modal.should_close()) {
        *open = None;
    }
}

impl Dialog {
    const fn width(&self) -> f32 {
        match self {
            Self::Help => 900.0,
            _ => 520.0,
        }
    }

    /// Whether Escape, or a click beside it, closes it.
    const fn can_be_dismissed(&self) -> bool {
        match self {
            Self::Picker(picker) => !picker.is_native(),
            _ => true,
        }
    }

    fn show(&mut self, ui: &mut Ui, around: Surroundings) -> Stay {
        match self {
            Self::Help => help::show(ui, &around.settings.bindings),
            Self::Controls(controls) => controls.show(ui, &mut around.settings.bindings),
            Self::Picker(picker) => picker.show(ui, around.requests),
            Self::Unsaved(id, closing) => match around.document {
                Some(document) if document.id == *id => {
                    unsaved::show(ui, document, *closing, around.requests)
                }
                _ => Stay::Closed,
            },
            Self::Note => match around.document {
                Some(document) => note::show(ui, &mut document.main.session, around.requests),
                None => Stay::Closed,
            },
        }
    }
}
