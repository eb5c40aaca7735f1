//! The start page: games, lessons and examples, and the ways to a file of one's own.

use super::action_button;
use super::menu::new_file_buttons;
use crate::app::action::Action;
use crate::app::cards::{Card, StartPage};
use crate::app::look::{Palette, hint, paint_picture, whole_pixels};
use crate::app::request::Request;
use crate::app::state::App;
use crate::files::{extension_of, name_of};

use crate::machines::MODELS;

use eframe::egui::{
    Align2, Button, FontId, Label, Rect, Response, RichText, Role, ScrollArea, Sense, StrokeKind,
};
use eframe::egui::{Ui, UiBuilder, Vec2, WidgetInfo, text::LayoutJob, text::TextWrapping, vec2};
use std::path::Path;

const WIDEST: f32 = 1180.0;

impl Card {
    fn button(&self, ui: &mut Ui, size: Vec2, requests: &mut Vec<Request>) -> Response {
        let (rect, response) = ui.allocate_exact_size(size, Sense::click());
        let file = name_of(Path::new(self.example.path));
        response.widget_info(|| {
            WidgetInfo::labeled(
                Role::Button,
                true,
                format!("{} ({file})", self.header.title),
            )
        });
        let (palette, is_lit) = (Palette::of(ui), response.hovered() || response.has_focus());
        ui.painter().rect(
            rect,
            6.0,
            palette.panel,
            (
                1.0,
                if is_lit {
                    palette.accent
                } else {
                    palette.panel
                },
            ),
            StrokeKind::Inside,
        );
        let mut inner = rect.shrink2(vec2(9.0, 6.0));
        if let Some(picture) = &self.picture {
            let size = whole_pixels(ui, picture, inner.size() - vec2(0.0, 40.0));
            paint_picture(
                ui.painter(),
                Rect::from_center_size(inner.center_top() + vec2(0.0, size.y / 2.0 + 3.0), size),
                picture,
            );
            inner.min.y = inner.max.y - 32.0;
        }
        ui.painter().text(
            inner.left_top(),
            Align2::LEFT_TOP,
            &self.header.title,
            FontId::proportional(13.5),
            palette.text,
        );
        if self.model.is_some() {
            let extension = format!(".{}", extension_of(Path::new(self.example.path)));
            ui.painter().text(
                inner.right_top(),
                Align2::RIGHT_TOP,
                extension,
                FontId::monospace(11.0),
                palette.accent,
            );
        }
        let mut summary = LayoutJob::simple_singleline(
            self.header.summary.clone(),
            FontId::proportional(11.0),
            palette.dim,
        );
        summary.wrap = TextWrapping::truncate_at_width(inner.width());
        ui.painter().galley(
            inner.left_top() + vec2(0.0, 18.0),
            ui.painter().layout_job(summary),
            palette.dim,
        );
        if response.gained_focus() {
            response.scroll_to_me(None);
        }
        if response.clicked() {
            requests.push(Request::OpenExample(self.example));
        }
        response.on_hover_text(format!("{file}: {}", self.header.summary))
    }
}

pub fn show(ui: &mut Ui, app: &mut App) {
    ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
        let whole = ui.available_rect_before_wrap();
        let column = whole.shrink2(vec2(((whole.width() - WIDEST) / 2.0).max(16.0), 14.0));
        ui.scope_builder(UiBuilder::new().max_rect(column), |ui| {
            welcome(ui, app);
            let cards = &app.start_page.get_or_insert_with(StartPage::new).cards;
            let columns = ((ui.available_width() / 270.0) as usize).clamp(1, 4);
            let mut games: Vec<_> = cards
                .iter()
                .rev()
                .filter(|card| card.picture.is_some())
                .collect();
            games.sort_by_key(|card| card.header.title != "Pong");
            let lessons: Vec<_> = cards.iter().filter(|card| card.model.is_none()).collect();
            for (title, cards, height) in [("Play", games, 184.0), ("Lessons", lessons, 44.0)] {
                heading(ui, title);
                for row in cards.chunks(columns) {
                    ui.columns(columns, |uis| {
                        row.iter().zip(uis).for_each(|(card, ui)| {
                            drop(card.button(
                                ui,
                                vec2(ui.available_width(), height),
                                &mut app.requests,
                            ))
                        });
                    });
                }
            }
            for row in MODELS.chunks(columns) {
                ui.columns(columns, |uis| {
                    for (model, ui) in row.iter().zip(uis) {
                        heading(ui, model.name).on_hover_text(model.about);
                        for card in cards.iter().filter(|card| {
                            card.picture.is_none() && card.model.is_some_and(|it| it.id == model.id)
                        }) {
                            card.button(ui, vec2(ui.available_width(), 44.0), &mut app.requests);
                        }
                    }
                });
            }
            ui.add_space(16.0);
        });
    });
}

fn heading(ui: &mut Ui, title: &str) -> Response {
    ui.add_space(10.0);
    ui.add(Label::new(RichText::new(title).size(15.0)))
}

fn welcome(ui: &mut Ui, app: &mut App) {
    ui.label(
        RichText::new("Cyclescope")
            .size(28.0)
            .color(Palette::of(ui).accent),
    );
    hint(
        ui,
        "Run the small machines of compiler and architecture courses, forwards and backwards.",
    );
    ui.add_space(4.0);
    ui.horizontal_wrapped(|ui| {
        action_button(ui, Button::new("Open…"), Action::Open, &mut app.actions);
        ui.menu_button("New…", |ui| new_file_buttons(ui, &mut app.requests));
        if !app.settings.recent.is_empty() {
            ui.add_space(10.0);
            ui.weak("Recent");
        }
        for path in &app.settings.recent {
            if ui
                .link(name_of(path))
                .on_hover_text(path.display().to_string())
                .clicked()
            {
                app.requests.push(Request::Open(path.clone()));
            }
            ui.add_space(4.0);
        }
    });
}
