//! The button at the end of a row of tabs, which makes its panel fill the window.

use crate::app::action::Action;
use crate::app::layout::PanelKind;
use crate::app::look::Palette;
use crate::app::scene::Scene;
use eframe::egui::{Rect, Role, Sense, Stroke, Ui, WidgetInfo, vec2};

const SIZE: f32 = 20.0;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Offer {
    Fill,
    Restore,
}

/// `group` is the place of the tabs with their panel. Where the `tabs` leave no room, it is left
/// out.
pub fn show(ui: &Ui, scene: &mut Scene, kind: PanelKind, group: Rect, tabs: &[Rect], offer: Offer) {
    let rect = Rect::from_min_size(group.right_top() + vec2(-SIZE - 2.0, 1.0), vec2(SIZE, SIZE));
    let is_in_the_way = |tab: &Rect| tab.intersects(rect) && tab.left() < group.right();
    if tabs.iter().any(is_in_the_way) {
        return;
    }
    let name = match offer {
        Offer::Fill => format!("Fill the window with {}", kind.title()),
        Offer::Restore => "Bring back the other panels".to_owned(),
    };
    let response = ui.interact(rect, ui.scope_id().with(("corner", kind)), Sense::CLICK);
    response.widget_info(|| WidgetInfo::labeled(Role::Button, true, &name));

    let palette = Palette::of(ui);
    let is_attended = scene.links.attended == Some(kind);
    let colour = if response.hovered() || is_attended {
        palette.accent
    } else {
        palette.dim
    };
    // Two corners, which point outwards or inwards.
    for side in [vec2(1.0, -1.0), vec2(-1.0, 1.0)] {
        let (tip, arm) = match offer {
            Offer::Fill => (rect.center() + side * 4.5, side * -5.0),
            Offer::Restore => (rect.center() + side * 1.5, side * 4.5),
        };
        let points = vec![tip + vec2(arm.x, 0.0), tip, tip + vec2(0.0, arm.y)];
        ui.painter().line(points, Stroke::new(1.3, colour));
    }

    let keys = Action::FillWindow.shortcut_text(ui);
    if response.on_hover_text(format!("{name} ({keys})")).clicked() {
        scene.links.attended = Some(kind);
        scene.actions.push(Action::FillWindow);
    }
}
