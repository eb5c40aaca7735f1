//! What surrounds the panels: menus, tabs, the toolbar, banners and the status bar; and the pages that
//! stand in for the panels.

pub mod banners;
pub mod menu;
pub mod play;
pub mod start;
pub mod status;
mod timeline;
pub mod toolbar;

use super::action::Action;
use eframe::egui::{Button, Ui};

/// A button that asks for `action`, under its name and with its tooltip.
fn action_button(ui: &mut Ui, button: Button, action: Action, actions: &mut Vec<Action>) {
    let response = ui.add(button).accessible_name(action.about().name);
    if response.on_hover_text(action.tooltip(ui)).clicked() {
        actions.push(action);
    }
}
