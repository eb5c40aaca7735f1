//! Shows a drawing in a panel: scales it, scrolls it, and makes its spots buttons.

use super::inspector::{Subject, show_popup};
use crate::app::drawing::{Brush, Drawing, Spot, Target};
use crate::app::look::Palette;
use crate::app::scene::Scene;
use crate::app::slide::{Camera, Photo};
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
/// A picture that grows is scaled as if it were this high, so that its scale stays put.
const USUAL_STANDING_HEIGHT: f32 = 380.0;
/// Spots this far out of view exist too, so that the arrow keys can reach them, which scrolls.
const REACH_OF_KEYS: f32 = 120.0;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Fit {
    /// All of it is in view, however small that makes it.
    Whole,
    /// It scrolls if it has to.
    #[default]
    Readable,
    /// It scrolls too, and stands on the bottom of the panel, so that it can grow upwards.
    Standing,
    /// It was drawn to the size of the panel.
    Exact,
}

#[derive(Default)]
pub struct Canvas {
    /// Where the present was at the last repaint, and how large the view. The canvas scrolls only
    /// when that changes, so the user can look around in between.
    followed: Option<(Rect, Vec2)>,
}

pub struct Shown {
    /// From the drawing's points to the window's.
    pub placing: TSTransform,
    /// The [`Target::Part`] that has just been clicked.
    pub opened: Option<usize>,
}

impl Canvas {
    /// Takes all the room that is left.
    pub fn show(&mut self, ui: &mut Ui, scene: &mut Scene, drawing: &Drawing, fit: Fit) -> Shown {
        // What is all in view may have words beside it that belong on the slide too.
        if scene.links.camera == Camera::Open && fit != Fit::Whole {
            scene.links.camera = Camera::Taken(Photo::of_drawing(ui, drawing));
        }
        let room = ui.available_size().max(Vec2::splat(1.0));
        let scale = scale_for(drawing.bounds().size(), room, fit);
        let size = drawing.bounds().size() * scale;
        let area = ScrollArea::new([size.x > room.x + 1.0, size.y > room.y + 1.0])
            .scroll_source(ScrollSource::ALL)
            .content_margin(0)
            .auto_shrink(false)
            .min_scrolled_height(0.0)
            .min_scrolled_width(0.0);
        let shown = area.show(ui, |ui| {
            let (rect, response) = ui.allocate_exact_size(size.max(room), Sense::hover());
            response.widget_info(|| WidgetInfo::labeled(Role::Image, true, &drawing.summary));
            let placing = placing_in(rect, drawing, scale, fit);
            self.follow(ui, drawing, placing, room);
            let mut opened = show_layer(ui, scene, drawing, placing);
            if let Some(heading) = &drawing.heading {
                let shown = ui.push_id("heading", |ui| show_heading(ui, scene, heading, placing));
                opened = opened.or(shown.inner);
            }
            Shown { placing, opened }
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
        let mut clear = ui.clip_rect();
        if let Some(heading) = &drawing.heading {
            clear.min.y += heading.bounds().height() * placing.scaling;
        }
        if !clear.contains_rect(wanted) {
            let mut shift = clear.center() - wanted.center();
            if clear.left() <= wanted.left() && wanted.right() <= clear.right() {
                shift.x = 0.0;
            }
            ui.scroll_with_delta_animation(shift, ScrollAnimation::none());
            ui.request_repaint();
        }
    }
}

/// How wide to make a drawing that can be any width. In a large room it is then enlarged.
pub fn width_to_fill(room: Vec2) -> f32 {
    const LARGE: Vec2 = vec2(1100.0, 520.0);
    let is_large = room.x >= LARGE.x && room.y >= LARGE.y;
    let scale = if is_large { SMALLEST_ENLARGEMENT } else { 1.0 };
    Drawing::size_to_fill(room / scale).x - 1.0
}

fn scale_for(size: Vec2, room: Vec2, fit: Fit) -> f32 {
    let size = size.max(Vec2::splat(1.0));
    let whole = (room / size).min_elem();
    match fit {
        Fit::Exact => 1.0,
        Fit::Whole => whole.min(LARGEST_SCALE),
        Fit::Standing => {
            let by_height = (room.y / USUAL_STANDING_HEIGHT).max(1.0);
            readable_scale(by_height.min(room.x / size.x))
        }
        Fit::Readable if whole >= SMALLEST_READABLE_SCALE => readable_scale(whole),
        Fit::Readable => readable_scale(room.x / size.x).min(1.0),
    }
}

/// It grows in steps, so that it does not breathe as the picture changes a little.
fn readable_scale(fitting: f32) -> f32 {
    if fitting >= LARGEST_READABLE_SCALE {
        LARGEST_READABLE_SCALE
    } else if fitting >= SMALLEST_ENLARGEMENT {
        SMALLEST_ENLARGEMENT
    } else {
        fitting.clamp(SMALLEST_READABLE_SCALE, 1.0)
    }
}

/// In the middle. One that scrolls starts at the top, where it stays as it grows.
fn placing_in(rect: Rect, drawing: &Drawing, scale: f32, fit: Fit) -> TSTransform {
    let bounds = drawing.bounds();
    let spare = rect.size() - bounds.size() * scale;
    let offset = match fit {
        Fit::Whole => spare / 2.0,
        Fit::Readable => vec2(spare.x / 2.0, 0.0),
        Fit::Standing => vec2(spare.x / 2.0, spare.y),
        Fit::Exact => Vec2::ZERO,
    };
    let corner = (rect.min + offset).round();
    TSTransform::new(corner.to_vec2() - bounds.min.to_vec2() * scale, scale)
}

/// Over whatever has scrolled up to it.
fn show_heading(
    ui: &Ui,
    scene: &mut Scene,
    heading: &Drawing,
    mut placing: TSTransform,
) -> Option<usize> {
    let scrolled = ui.clip_rect().top() - (placing * heading.bounds()).top();
    placing.translation.y += scrolled.max(0.0);
    let cover = ui
        .clip_rect()
        .with_max_y((placing * heading.bounds()).bottom());
    ui.painter().rect_filled(cover, 0.0, Palette::of(ui).panel);
    // This keeps clicks from the spots that it hides.
    ui.interact(cover, ui.scope_id().with("cover"), Sense::CLICK);
    show_layer(ui, scene, heading, placing)
}

/// Gives the part that has just been opened.
fn show_layer(
    ui: &Ui,
    scene: &mut Scene,
    drawing: &Drawing,
    placing: TSTransform,
) -> Option<usize> {
    let brush = Brush {
        painter: ui.painter(),
        palette: Palette::of(ui),
        placing,
    };
    ui.painter().extend(brush.shapes(drawing, ui.clip_rect()));

    let within_reach = ui.clip_rect().expand(REACH_OF_KEYS);
    let mut opened = None;
    for (index, spot) in drawing.spots.iter().enumerate() {
        let rect = placing * spot.rect;
        if !within_reach.intersects(rect) {
            continue;
        }
        let response = ui.interact(rect, ui.scope_id().with(index), Sense::click());
        show_spot(ui, &response, spot);
        react(&response, scene, &spot.target);
        if let Target::Part(part) = spot.target
            && response.clicked()
        {
            opened = Some(part);
            ui.request_repaint();
        }
    }
    opened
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
        Target::Nowhere | Target::Part(_) => {}
        Target::Line(line) => scene.links.show_line(line),
        Target::Instruction(address) => scene.show_instruction(address),
        Target::Cell(address) => scene.links.show_memory(address.to_string()),
        Target::Moment(moment) => scene.run.start(Motion::GoTo(moment)),
        Target::Frame(index) => scene.select_frame(index),
    }
}
