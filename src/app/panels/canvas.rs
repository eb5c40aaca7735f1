//! Shows a drawing in a panel: scales it, scrolls it, and makes its spots buttons.

use super::inspector::{Subject, show_popup};
use crate::app::drawing::{Brush, Drawing, Spot, Target};
use crate::app::look::Palette;
use crate::app::scene::Scene;
use crate::debug::Motion;
use eframe::egui::scroll_area::ScrollSource;
use eframe::egui::style::ScrollAnimation;
use eframe::egui::{
    Rect, Response, Role, ScrollArea, Sense, StrokeKind, Ui, Vec2, WidgetInfo, vec2,
};
use eframe::emath::TSTransform;

/// In a panel that fills the window, a small picture grows up to this many times.
const LARGEST_SCALE: f32 = 2.4;
/// A picture that can scroll does so rather than get smaller than this.
const SMALLEST_READABLE_SCALE: f32 = 0.85;
/// With less room than this to spare, a picture that can scroll keeps the size of the other text.
const SMALLEST_ENLARGEMENT: f32 = 1.3;
const LARGEST_READABLE_SCALE: f32 = 1.6;
/// Spots this far out of view exist too, so that the arrow keys can reach them, which scrolls.
const REACH_OF_KEYS: f32 = 120.0;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Fit {
    /// All of it is in view, however small that makes it.
    Whole,
    /// It scrolls if it has to.
    #[default]
    Readable,
    /// It was drawn to the size of the panel.
    Exact,
}

#[derive(Default)]
pub struct Canvas {
    /// Where the present was at the last repaint, and how large the view. The canvas scrolls only
    /// when that changes, so the user can look around in between.
    followed: Option<(Rect, Vec2)>,
}

impl Canvas {
    /// Takes all the room that is left. Gives where the drawing's points have come to be.
    pub fn show(
        &mut self,
        ui: &mut Ui,
        scene: &mut Scene,
        drawing: &Drawing,
        fit: Fit,
    ) -> TSTransform {
        let room = ui.available_size().max(Vec2::splat(1.0));
        let scale = scale_for(drawing.bounds().size(), room, fit);
        let size = drawing.bounds().size() * scale;
        let area = ScrollArea::new([size.x > room.x + 1.0, size.y > room.y + 1.0])
            .scroll_source(ScrollSource::ALL)
            .auto_shrink(false)
            .min_scrolled_height(0.0)
            .min_scrolled_width(0.0);
        let shown = area.show(ui, |ui| {
            let (rect, response) = ui.allocate_exact_size(size.max(room), Sense::hover());
            response.widget_info(|| WidgetInfo::labeled(Role::Image, true, &drawing.summary));
            let placing = placing_in(rect, drawing, scale, fit);
            let brush = Brush {
                painter: ui.painter(),
                palette: Palette::of(ui),
                placing,
            };
            ui.painter().extend(brush.shapes(drawing, ui.clip_rect()));
            self.follow(ui, drawing, placing, room);
            show_spots(ui, scene, drawing, placing);
            placing
        });
        shown.inner
    }

    fn follow(&mut self, ui: &Ui, drawing: &Drawing, placing: TSTransform, room: Vec2) {
        let Some(present) = drawing.present else {
            return;
        };
        let situation = Some((present, (room * placing.scaling).round()));
        if self.followed == situation {
            return;
        }
        self.followed = situation;
        let wanted = placing * present;
        if !ui.clip_rect().contains_rect(wanted) {
            let around = Rect::from_center_size(wanted.center(), room * 0.9);
            ui.scroll_to_rect_animation(around, None, ScrollAnimation::none());
            ui.request_repaint();
        }
    }
}

fn scale_for(size: Vec2, room: Vec2, fit: Fit) -> f32 {
    let size = size.max(Vec2::splat(1.0));
    let whole = (room / size).min_elem();
    match fit {
        Fit::Exact => 1.0,
        Fit::Whole => whole.min(LARGEST_SCALE),
        Fit::Readable if whole >= SMALLEST_ENLARGEMENT => {
            // In steps, so that it does not breathe as the picture changes a little.
            if whole >= LARGEST_READABLE_SCALE {
                LARGEST_READABLE_SCALE
            } else {
                SMALLEST_ENLARGEMENT
            }
        }
        Fit::Readable if whole >= SMALLEST_READABLE_SCALE => whole.min(1.0),
        Fit::Readable => (room.x / size.x).clamp(SMALLEST_READABLE_SCALE, 1.0),
    }
}

/// In the middle. One that scrolls starts at the top, where it stays as it grows.
fn placing_in(rect: Rect, drawing: &Drawing, scale: f32, fit: Fit) -> TSTransform {
    let bounds = drawing.bounds();
    let spare = rect.size() - bounds.size() * scale;
    let offset = match fit {
        Fit::Whole => spare / 2.0,
        Fit::Readable => vec2(spare.x / 2.0, 0.0),
        Fit::Exact => Vec2::ZERO,
    };
    let corner = (rect.min + offset).round();
    TSTransform::new(corner.to_vec2() - bounds.min.to_vec2() * scale, scale)
}

fn show_spots(ui: &Ui, scene: &mut Scene, drawing: &Drawing, placing: TSTransform) {
    let within_reach = ui.clip_rect().expand(REACH_OF_KEYS);
    for (index, spot) in drawing.spots.iter().enumerate() {
        let rect = placing * spot.rect;
        if within_reach.intersects(rect) {
            let response = ui.interact(rect, ui.scope_id().with(index), Sense::click());
            show_spot(ui, &response, spot);
            react(&response, scene, &spot.target);
        }
    }
}

fn show_spot(ui: &Ui, response: &Response, spot: &Spot) {
    let invitation = spot.target.invitation();
    let role = match invitation {
        Some(_) => Role::Button,
        None => Role::Label,
    };
    response.widget_info(|| WidgetInfo::labeled(role, true, &spot.words));
    if response.has_focus() || (response.hovered() && invitation.is_some()) {
        let outline = (1.5, Palette::of(ui).accent);
        ui.painter()
            .rect_stroke(response.rect, 3.0, outline, StrokeKind::Middle);
    }
    if response.gained_focus() {
        response.scroll_to_me(None);
    }
    let tooltip = |ui: &mut Ui| {
        ui.label(&spot.words);
        if let Some(invitation) = invitation {
            ui.weak(invitation);
        }
    };
    // The keyboard gets the tooltip too.
    if response.has_focus() && !matches!(spot.target, Target::Value(..)) {
        response.show_tooltip_ui(tooltip);
    } else {
        response.clone().on_hover_ui(tooltip);
    }
}

fn react(response: &Response, scene: &mut Scene, target: &Target) {
    match *target {
        Target::Value(ref name, value) => show_popup(response, scene, Subject::of(name, value)),
        _ if !response.clicked() => {}
        Target::Nowhere => {}
        Target::Line(line) => scene.links.show_line(line),
        Target::Instruction(address) => scene.show_instruction(address),
        Target::Cell(address) => scene.links.show_memory(address.to_string()),
        Target::Moment(moment) => scene.run.start(Motion::GoTo(moment)),
        Target::Frame(index) => scene.select_frame(index),
    }
}
