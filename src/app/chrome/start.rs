//! The start page: games, lessons and examples, and the ways to a file of one's own.

use super::buttons::{action_button, new_file_buttons};
use super::card;
use crate::app::action::Action;
use crate::app::cards::{Card, StartPage};
use crate::app::look::{Palette, hint};
use crate::app::request::Request;
use crate::app::state::App;
use crate::files::name_of;
use crate::machines::MODELS;
use eframe::egui::{Button, Label, Response, RichText, ScrollArea, Ui, UiBuilder, vec2};

/// In points.
const WIDEST_PAGE: f32 = 1180.0;
const NARROWEST_CARD: f32 = 270.0;
const MOST_COLUMNS: usize = 4;

pub fn show(ui: &mut Ui, app: &mut App) {
    ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
        let whole = ui.available_rect_before_wrap();
        let side_margin = ((whole.width() - WIDEST_PAGE) / 2.0).max(16.0);
        let page = whole.shrink2(vec2(side_margin, 14.0));
        ui.scope_builder(UiBuilder::new().max_rect(page), |ui| contents(ui, app));
    });
}

fn contents(ui: &mut Ui, app: &mut App) {
    welcome(ui, app);
    let page = app.start_page.get_or_insert_with(StartPage::new);
    heading(ui, "Play");
    grid(ui, &page.games(), &mut app.requests);
    heading(ui, "Lessons");
    grid(ui, &Vec::from_iter(&page.lessons), &mut app.requests);
    heading(ui, "Moments to explore");
    grid(ui, &Vec::from_iter(&page.sessions), &mut app.requests);
    examples_by_machine(ui, page, &mut app.requests);
    ui.add_space(16.0);
}

fn welcome(ui: &mut Ui, app: &mut App) {
    let name = RichText::new("Cyclescope").size(28.0);
    ui.label(name.color(Palette::of(ui).accent));
    hint(
        ui,
        "Run the small machines of compiler and architecture courses, forwards and backwards.",
    );
    ui.add_space(4.0);
    ui.horizontal_wrapped(|ui| {
        action_button(ui, Button::new("Open…"), Action::Open, &mut app.actions);
        ui.menu_button("New…", |ui| new_file_buttons(ui, &mut app.requests));
        recent_files(ui, app);
    });
}

fn recent_files(ui: &mut Ui, app: &mut App) {
    if app.settings.recent.is_empty() {
        return;
    }
    ui.add_space(10.0);
    ui.weak("Recent");
    for path in &app.settings.recent {
        let link = ui.link(name_of(path));
        if link.on_hover_text(path.display().to_string()).clicked() {
            app.requests.push(Request::Open(path.clone()));
        }
        ui.add_space(4.0);
    }
}

fn heading(ui: &mut Ui, title: &str) -> Response {
    ui.add_space(10.0);
    ui.add(Label::new(RichText::new(title).size(15.0)))
}

fn column_count(ui: &Ui) -> usize {
    let fitting = (ui.available_width() / NARROWEST_CARD) as usize;
    fitting.clamp(1, MOST_COLUMNS)
}

fn grid(ui: &mut Ui, cards: &[&Card], requests: &mut Vec<Request>) {
    let count = column_count(ui);
    for row in cards.chunks(count) {
        ui.columns(count, |columns| {
            for (card, column) in row.iter().zip(columns) {
                card::show(column, card, requests);
            }
        });
    }
}

/// A column for each machine.
fn examples_by_machine(ui: &mut Ui, page: &StartPage, requests: &mut Vec<Request>) {
    let count = column_count(ui);
    for row in MODELS.chunks(count) {
        ui.columns(count, |columns| {
            for (model, column) in row.iter().zip(columns) {
                heading(column, model.name).on_hover_text(model.about);
                for card in page.examples_for(model) {
                    card::show(column, card, requests);
                }
            }
        });
    }
}
