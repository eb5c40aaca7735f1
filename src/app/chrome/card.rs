//! Draws one card of the start page.

use crate::app::cards::Card;
use crate::app::look::{Palette, paint_picture, whole_pixels};
use crate::app::request::Request;
use crate::files::{extension_of, name_of};
use crate::media::Picture;
use eframe::egui::text::{LayoutJob, TextWrapping};
use eframe::egui::{
    Align2, FontId, Rect, Response, Role, Sense, Stroke, StrokeKind, Ui, WidgetInfo, vec2,
};
use std::path::Path;

const PLAIN_HEIGHT: f32 = 44.0;
const HEIGHT_WITH_PICTURE: f32 = 184.0;
/// The height of the title and the summary together.
const WORDS_HEIGHT: f32 = 32.0;

pub fn show(ui: &mut Ui, card: &Card, requests: &mut Vec<Request>) {
    let height = match card.picture {
        Some(_) => HEIGHT_WITH_PICTURE,
        None => PLAIN_HEIGHT,
    };
    let size = vec2(ui.available_width(), height);
    let (rect, response) = ui.allocate_exact_size(size, Sense::click());
    let file = name_of(Path::new(card.example.path));
    let name = format!("{} ({file})", card.header.title);
    response.widget_info(|| WidgetInfo::labeled(Role::Button, true, &name));

    paint_background(ui, &response);
    let mut inner = rect.shrink2(vec2(9.0, 6.0));
    if let Some(picture) = &card.picture {
        paint_title_picture(ui, picture, inner);
        inner.min.y = inner.max.y - WORDS_HEIGHT;
    }
    paint_words(ui, card, inner);

    if response.gained_focus() {
        response.scroll_to_me(None);
    }
    if response.clicked() {
        requests.push(Request::OpenExample(card.example));
    }
    response.on_hover_text(format!("{file}: {}", card.header.summary));
}

fn paint_background(ui: &Ui, response: &Response) {
    let palette = Palette::of(ui);
    let edge = if response.hovered() || response.has_focus() {
        Stroke::new(1.0, palette.accent)
    } else {
        Stroke::new(1.0, palette.panel)
    };
    let painter = ui.painter();
    painter.rect(response.rect, 6.0, palette.panel, edge, StrokeKind::Inside);
}

/// At the top of `room`, clear of the words.
fn paint_title_picture(ui: &Ui, picture: &Picture, room: Rect) {
    let largest = room.size() - vec2(0.0, WORDS_HEIGHT + 8.0);
    let size = whole_pixels(ui, picture, largest);
    let centre = room.center_top() + vec2(0.0, size.y / 2.0 + 3.0);
    paint_picture(ui.painter(), Rect::from_center_size(centre, size), picture);
}

fn paint_words(ui: &Ui, card: &Card, room: Rect) {
    let palette = Palette::of(ui);
    let painter = ui.painter();
    painter.text(
        room.left_top(),
        Align2::LEFT_TOP,
        &card.header.title,
        FontId::proportional(13.5),
        palette.text,
    );
    if card.model.is_some() {
        let extension = extension_of(Path::new(card.example.path));
        painter.text(
            room.right_top(),
            Align2::RIGHT_TOP,
            format!(".{extension}"),
            FontId::monospace(11.0),
            palette.accent,
        );
    }
    let font = FontId::proportional(11.0);
    let mut summary = LayoutJob::simple_singleline(card.header.summary.clone(), font, palette.dim);
    summary.wrap = TextWrapping::truncate_at_width(room.width());
    let second_line = room.left_top() + vec2(0.0, 18.0);
    painter.galley(second_line, painter.layout_job(summary), palette.dim);
}
