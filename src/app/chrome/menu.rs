//! The menu bar, which also holds the tabs.

use crate::app::action::{Action, Reach};
use crate::app::document::Face;
use crate::app::look::{Palette, ThemeChoice};
use crate::app::request::Request;
use crate::app::state::App;
use crate::debug::Direction;
use crate::machines::Dialect;
use eframe::egui::{Align, Button, Layout, MenuBar, RichText, ScrollArea, Ui};

pub fn show(ui: &mut Ui, app: &mut App) {
    MenuBar::new().ui(ui, |ui| {
        menu(ui, "File", |ui| {
            ui.menu_button("New", |ui| new_file_buttons(ui, &mut app.requests));
            ui.add_enabled_ui(!app.settings.recent.is_empty(), |ui| {
                ui.menu_button("Open recent", |ui| {
                    for path in &app.settings.recent {
                        if ui.button(path.display().to_string()).clicked() {
                            app.requests.push(Request::Open(path.clone()));
                            ui.close();
                        }
                    }
                })
            });
            items(ui, app, Action::FILE);
        });
        menu(ui, "Edit", |ui| items(ui, app, Action::EDIT));
        menu(ui, "Debug", |ui| {
            let moves = [Direction::Forward, Direction::Backward]
                .map(|way| Reach::ALL.map(|reach| Action::Move(way, reach)));
            items(ui, app, &[Action::DEBUG[0], &moves[0], &moves[1]]);
        });
        menu(ui, "View", |ui| {
            view_choices(ui, app);
            items(ui, app, Action::VIEW);
        });
        super::action_button(ui, Button::new("Help"), Action::Help, &mut app.actions);
        ui.separator();
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            if let Some(face) = app
                .tab()
                .map(|tab| tab.document.face)
                .filter(|_| ui.available_width() > 300.0)
            {
                let present = Button::selectable(app.is_presenting, "Present");
                super::action_button(ui, present, Action::TogglePresentation, &mut app.actions);
                super::action_button(
                    ui,
                    Button::selectable(face == Face::Debug, "Debugger"),
                    Action::ToggleDebugger,
                    &mut app.actions,
                );
            }
            ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                ScrollArea::horizontal().show(ui, |ui| tabs(ui, app))
            });
        });
    });
}

/// Scrolls, since at a large zoom a menu is taller than the window.
fn menu(ui: &mut Ui, title: &str, contents: impl FnOnce(&mut Ui)) {
    let height = ui.content_rect().height() - 50.0;
    ui.menu_button(title, |ui| {
        ScrollArea::vertical()
            .max_height(height)
            .min_scrolled_height(height)
            .show(ui, contents)
    });
}

pub fn new_file_buttons(ui: &mut Ui, requests: &mut Vec<Request>) {
    for dialect in Dialect::all() {
        if ui
            .add(
                Button::new(dialect.language.name)
                    .shortcut_text(format!(".{}", dialect.language.extension)),
            )
            .clicked()
        {
            requests.push(Request::New(dialect));
            ui.close();
        }
    }
}

fn items(ui: &mut Ui, app: &mut App, groups: &[&[Action]]) {
    for (index, group) in groups.iter().enumerate() {
        if index > 0 {
            ui.separator();
        }
        for &action in *group {
            let button = Button::new(action.about().name).shortcut_text(action.shortcut_text(ui));
            if ui
                .add_enabled(app.can(action), button)
                .on_hover_text(action.about().meaning)
                .clicked()
            {
                app.actions.push(action);
                ui.close();
            }
        }
    }
}

fn view_choices(ui: &mut Ui, app: &mut App) {
    ui.menu_button("Theme", |ui| {
        for theme in [ThemeChoice::System, ThemeChoice::Light, ThemeChoice::Dark] {
            ui.radio_value(&mut app.settings.theme, theme, format!("{theme:?}"));
        }
    });
    if let Some(tab) = app.tab_mut() {
        ui.menu_button("Panels", |ui| {
            for kind in tab.dock.panels() {
                if ui
                    .button(kind.title())
                    .accessible_name(format!("Show {}", kind.title()))
                    .clicked()
                {
                    (tab.links.raise, tab.links.focus, tab.document.face) =
                        (Some(kind), Some(kind), Face::Debug);
                    ui.close();
                }
            }
        });
    }
    ui.separator();
}

fn tabs(ui: &mut Ui, app: &mut App) {
    ui.spacing_mut().item_spacing.x = 0.0;
    ui.spacing_mut().button_padding.x = 6.0;
    if ui
        .selectable_label(app.active.is_none(), "Start")
        .on_hover_text(Action::StartPage.tooltip(ui))
        .clicked()
    {
        app.actions.push(Action::StartPage);
    }
    for (index, tab) in app.tabs.iter().enumerate() {
        let document = &tab.document;
        ui.add_space(8.0);
        let title = document.title();
        let place = document
            .path
            .as_ref()
            .map_or("Not in a file".to_owned(), |path| {
                path.display().to_string()
            });
        let tab = ui
            .selectable_label(app.active == Some(index), title)
            .on_hover_text(place);
        let is_cut_off = tab.rect.left() < ui.clip_rect().left() - 1.0
            || tab.rect.right() > ui.clip_rect().right() + 1.0;
        if app.active == Some(index)
            && is_cut_off
            && !ui.rect_contains_pointer(ui.clip_rect())
            && tab.rect.width() < ui.clip_rect().width()
        {
            tab.scroll_to_me(None);
        }
        if tab.clicked() {
            app.requests.push(Request::Show(document.id));
        }
        let close = Button::new(RichText::new("×").color(Palette::of(ui).dim));
        if ui
            .add(close)
            .accessible_name(format!("Close {}", document.main.name))
            .on_hover_text(Action::CloseTab.tooltip(ui))
            .clicked()
        {
            app.requests.push(Request::Close(document.id));
        }
    }
}
