//! The text as a screen reader sees it, and what one asks of it.
//!
//! It gets the whole text as the field's value. To read by words and lines it needs a layout as
//! well, and of a long text it gets that only around the cursor.

use super::text::{Access, Change, Editing, Place, Selection};
use super::view::View;
use eframe::egui::accesskit::{Action, ActionData, ActionRequest, Role};
use eframe::egui::emath::TSTransform;
use eframe::egui::text::{CCursor, CCursorRange, LayoutJob};
use eframe::egui::text_selection::accesskit_text::update_accesskit_for_text_widget;
use eframe::egui::{
    Color32, Event, Galley, Id, Response, TextFormat, TextStyle, Ui, WidgetInfo, vec2,
};
use std::sync::Arc;

/// In bytes. The part that is laid out moves in steps of this size, and is three of them long.
const STRIDE: usize = 8192;

pub fn describe(ui: &Ui, response: &Response, editing: &Editing, view: &View) {
    let text = editing.text().as_str();
    let is_listening = ui.accesskit_node_builder(response.id, |_| ()).is_some();
    if !is_listening {
        return;
    }
    response.widget_info(|| WidgetInfo::text_edit(ui.is_enabled(), text, text, ""));
    ui.accesskit_node_builder(response.id, |node| {
        node.set_role(Role::MultilineTextInput);
        node.set_label("Source text");
        node.add_action(Action::SetTextSelection);
        if editing.access() == Access::Editable {
            node.add_action(Action::SetValue);
            node.add_action(Action::ReplaceSelectedText);
        } else {
            node.set_read_only();
        }
    });

    let excerpt = Excerpt::new(ui, editing, view);
    let selection = editing.selection();
    let anchor = excerpt.cursor_at(text, selection.anchor);
    let cursors = CCursorRange::two(anchor, excerpt.cursor_at(text, selection.cursor));
    let first_row = editing.rows().index_of(excerpt.place.start);
    let corner = view.corner(first_row, 0);
    let to_screen = TSTransform::from_translation(vec2(corner.x, corner.y));
    update_accesskit_for_text_widget(ui, response.id, Some(cursors), to_screen, &excerpt.galley);
}

/// Does what has been asked of the field `id`, which need not have the focus. Answers whether
/// anything has.
pub fn obey(ui: &Ui, id: Id, editing: &mut Editing, view: &View) -> bool {
    let mut requests = Vec::new();
    for action in [
        Action::SetTextSelection,
        Action::ReplaceSelectedText,
        Action::SetValue,
    ] {
        ui.input(|input| requests.extend(input.accesskit_action_requests(id, action).cloned()));
    }
    for request in &requests {
        match (request.action, &request.data) {
            (Action::SetValue, Some(ActionData::Value(value))) => {
                let old = editing.text().as_str();
                editing.apply(&Change::between(old, value, editing.cursor()));
            }
            (Action::ReplaceSelectedText, Some(ActionData::Value(value))) => {
                editing.apply(&Change::replacing(editing.selection().place(), value));
            }
            _ => select(ui, id, request, editing, view),
        }
    }
    !requests.is_empty()
}

fn select(ui: &Ui, id: Id, request: &ActionRequest, editing: &mut Editing, view: &View) {
    let excerpt = Excerpt::new(ui, editing, view);
    let event = Event::AccessKitActionRequest(request.clone());
    let mut cursors = CCursorRange::default();
    if cursors.on_event(ui.os(), &event, &excerpt.galley, id) {
        editing.select(Selection {
            anchor: excerpt.offset_of(cursors.secondary),
            cursor: excerpt.offset_of(cursors.primary),
        });
    }
}

/// The part of the text that is laid out. egui counts its characters, and we count bytes.
struct Excerpt {
    place: Place,
    galley: Arc<Galley>,
}

impl Excerpt {
    fn new(ui: &Ui, editing: &Editing, view: &View) -> Self {
        let text = editing.text().as_str();
        let start = (editing.cursor() / STRIDE).saturating_sub(1) * STRIDE;
        let place = text.floor_char_boundary(start)..text.floor_char_boundary(start + 3 * STRIDE);
        let format = TextFormat {
            line_height: Some(view.cell.y),
            ..TextFormat::simple(TextStyle::Monospace.resolve(ui.style()), Color32::BLACK)
        };
        let job = LayoutJob::single_section(text[place.clone()].to_owned(), format);
        let galley = ui.painter().layout_job(job);
        Self { place, galley }
    }

    fn cursor_at(&self, text: &str, offset: usize) -> CCursor {
        let end = offset.clamp(self.place.start, self.place.end);
        CCursor::new(text[self.place.start..end].chars().count())
    }

    fn offset_of(&self, cursor: CCursor) -> usize {
        match self.galley.text().char_indices().nth(cursor.index.0) {
            Some((offset, _)) => self.place.start + offset,
            None => self.place.end,
        }
    }
}
