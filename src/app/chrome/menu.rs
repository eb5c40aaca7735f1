//! The menu bar, which also holds the tabs.

use super::buttons::{action_button, new_file_buttons};
use super::tabs;
use crate::app::action::{Action, Menu, Reach};
use crate::app::document::Face;
use crate::app::layout::PanelKind;
use crate::app::look::ThemeChoice;
use crate::app::request::Request;
use crate::app::state::{App, Tab};
use crate::debug::Direction;
use eframe::egui::{Align, Button, Grid, Layout, MenuBar, ScrollArea, Ui};

/// With less room than this, in points, the tabs get all of it.
const ROOM_FOR_SWITCHES: f32 = 300.0;

pub fn show(ui: &mut Ui, app: &mut App) {
    MenuBar::new().ui(ui, |ui| {
        menu(ui, "File", |ui| file_menu(ui, app));
        menu(ui, "Edit", |ui| entries(ui, app, Action::EDIT));
        menu(ui, "Debug", |ui| debug_menu(ui, app));
        menu(ui, "View", |ui| view_menu(ui, app));
        action_button(ui, Button::new("Help"), Action::Help, &mut app.actions);
        ui.separator();
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            if ui.available_width() > ROOM_FOR_SWITCHES {
                switches(ui, app);
            }
            ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                ScrollArea::horizontal().show(ui, |ui| tabs::show(ui, app));
            });
        });
    });
}

/// Scrolls, since at a large zoom a menu is taller than the window.
fn menu(ui: &mut Ui, title: &str, contents: impl FnOnce(&mut Ui)) {
    let height = ui.content_rect().height() - 50.0;
    let area = ScrollArea::vertical()
        .max_height(height)
        .min_scrolled_height(height);
    ui.menu_button(title, |ui| area.show(ui, contents));
}

fn file_menu(ui: &mut Ui, app: &mut App) {
    ui.menu_button("New", |ui| new_file_buttons(ui, &mut app.requests));
    let has_recent = !app.settings.recent.is_empty();
    ui.add_enabled_ui(has_recent, |ui| {
        ui.menu_button("Open recent", |ui| recent_files(ui, app));
    });
    entries(ui, app, Action::FILE);
}

fn recent_files(ui: &mut Ui, app: &mut App) {
    for path in &app.settings.recent {
        if ui.button(path.display().to_string()).clicked() {
            app.requests.push(Request::Open(path.clone()));
            ui.close();
        }
    }
}

fn debug_menu(ui: &mut Ui, app: &mut App) {
    entries(ui, app, Action::DEBUG);
    for direction in [Direction::Forward, Direction::Backward] {
        ui.separator();
        for reach in Reach::ALL {
            entry(ui, app, Action::Move(direction, reach));
        }
    }
}

fn view_menu(ui: &mut Ui, app: &mut App) {
    ui.menu_button("Theme", |ui| {
        for theme in [ThemeChoice::System, ThemeChoice::Light, ThemeChoice::Dark] {
            ui.radio_value(&mut app.settings.theme, theme, format!("{theme:?}"));
        }
    });
    if let Some(tab) = app.tab_mut() {
        ui.menu_button("Panels", |ui| panel_buttons(ui, tab));
    }
    ui.separator();
    entries(ui, app, Action::VIEW);
}

/// Also those that the program does not seem to need.
fn panel_buttons(ui: &mut Ui, tab: &mut Tab) {
    let mut kinds = PanelKind::ALL.to_vec();
    kinds.retain(|kind| kind.suits(&tab.document.main));
    // Two columns, or the menu would be taller than a small window.
    Grid::new("panels").show(ui, |ui| {
        for row in kinds.chunks(2) {
            for &kind in row {
                let name = format!("Show {}", kind.title());
                if ui.button(kind.title()).accessible_name(name).clicked() {
                    tab.show_panel(kind);
                    ui.close();
                }
            }
            ui.end_row();
        }
    });
}

fn entries(ui: &mut Ui, app: &mut App, groups: Menu) {
    for (index, group) in groups.iter().enumerate() {
        if index > 0 {
            ui.separator();
        }
        for &action in *group {
            entry(ui, app, action);
        }
    }
}

fn entry(ui: &mut Ui, app: &mut App, action: Action) {
    let button = Button::new(action.name()).shortcut_text(action.shortcut_text(ui));
    let response = ui.add_enabled(app.can(action), button);
    if response.on_hover_text(action.meaning()).clicked() {
        app.actions.push(action);
        ui.close();
    }
}

/// The switches at the end of the menu bar, added from right to left.
fn switches(ui: &mut Ui, app: &mut App) {
    let Some(document) = app.document() else {
        return;
    };
    let present = Button::selectable(app.is_presenting, "Present");
    let debugger = Button::selectable(document.face == Face::Debug, "Debugger");
    action_button(ui, present, Action::TogglePresentation, &mut app.actions);
    action_button(ui, debugger, Action::ToggleDebugger, &mut app.actions);
}
