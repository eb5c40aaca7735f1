//! The whole recorded run as a slider, with marks for input, output and stops.

use crate::app::look::{Palette, grouped};
use crate::app::run::Run;
use crate::debug::{Moment, Motion, Session};
use eframe::egui::{
    Align, Color32, EventFilter, Key, Label, Layout, Pos2, Rect, Response, Sense, Shape, Stroke,
    Ui, WidgetInfo, pos2, vec2,
};
use std::collections::BTreeSet;

const LEGEND: &str =
    "Drag to any moment of the run.\n▼ input, keys or an edit    ▲ output    ● a stop";
const HEIGHT: f32 = 20.0;
const DIGIT_WIDTH: f32 = 7.6;
/// However many marks there are, they are drawn at least this many points apart.
const MARK_SPACING: f32 = 2.0;
const MARK_HEIGHT: f32 = 6.0;

/// The line that the handle slides on. It turns moments into places, and back.
struct Track {
    rect: Rect,
    end: Moment,
}

impl Track {
    fn x_of(&self, moment: Moment) -> f32 {
        let share = moment as f64 / self.end.max(1) as f64;
        self.rect.left() + self.rect.width() * share.min(1.0) as f32
    }

    fn moment_at(&self, x: f32) -> Moment {
        let share = f64::from((x - self.rect.left()) / self.rect.width());
        (share.clamp(0.0, 1.0) * self.end as f64).round() as Moment
    }

    /// Where to draw marks for these moments. Marks that would overlap become one.
    fn places_of(&self, moments: impl IntoIterator<Item = Moment>) -> Vec<f32> {
        let mut slots = BTreeSet::new();
        for moment in moments {
            slots.insert((self.x_of(moment) / MARK_SPACING).round() as i32);
        }
        let places = slots.iter().map(|&slot| slot as f32 * MARK_SPACING);
        places.collect()
    }
}

pub fn show(ui: &mut Ui, run: &mut Run) {
    ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
        step_counter(ui, &run.session);
        slider(ui, run);
    });
}

fn step_counter(ui: &mut Ui, session: &Session) {
    let now = grouped(session.now());
    let end = grouped(session.end());
    // The width follows only the end's digits, so that the track does not shift under the pointer.
    let width = 48.0 + 2.0 * DIGIT_WIDTH * end.len() as f32;
    let layout = Layout::right_to_left(Align::Center);
    ui.allocate_ui_with_layout(vec2(width, HEIGHT), layout, |ui| {
        ui.set_min_width(width);
        ui.add(Label::new(format!("step {now} of {end}")).extend());
    });
}

fn slider(ui: &mut Ui, run: &mut Run) {
    let now = run.session.now();
    let size = vec2(ui.available_width().max(40.0), HEIGHT);
    let (rect, response) = ui.allocate_exact_size(size, Sense::click_and_drag());
    response.widget_info(|| WidgetInfo::slider(true, now as f64, "Timeline"));
    let track = Track {
        rect: rect.shrink2(vec2(7.0, 8.0)),
        end: run.session.end(),
    };
    paint_track(ui, &track, now);
    paint_marks(ui, &track, &run.session);
    paint_handle(ui, &track, now, &response);

    let chosen = match response.interact_pointer_pos() {
        Some(pointer) => Some(track.moment_at(pointer.x)),
        None => chosen_by_key(ui, &response, &run.session),
    };
    if let Some(moment) = chosen
        && moment != now
    {
        run.start(Motion::GoTo(moment));
    }
    response.on_hover_text(LEGEND);
}

fn chosen_by_key(ui: &Ui, response: &Response, session: &Session) -> Option<Moment> {
    if !response.has_focus() {
        return None;
    }
    // Otherwise the arrows would move the focus to the next control.
    let kept_keys = EventFilter {
        horizontal_arrows: true,
        ..EventFilter::default()
    };
    ui.memory_mut(|memory| memory.set_focus_lock_filter(response.id, kept_keys));

    let is_pressed = |key| ui.input(|input| input.key_pressed(key));
    let stride = (session.end() / 100).max(1);
    if is_pressed(Key::ArrowLeft) {
        Some(session.now().saturating_sub(stride))
    } else if is_pressed(Key::ArrowRight) {
        Some(session.end().min(session.now() + stride))
    } else if is_pressed(Key::Home) {
        Some(0)
    } else if is_pressed(Key::End) {
        Some(session.end())
    } else {
        None
    }
}

fn paint_track(ui: &Ui, track: &Track, now: Moment) {
    let palette = Palette::of(ui);
    let past = track.rect.with_max_x(track.x_of(now));
    let past_colour = palette.chrome.lerp_to_gamma(palette.accent, 0.55);
    ui.painter().rect_filled(track.rect, 2.0, palette.control);
    ui.painter().rect_filled(past, 2.0, past_colour);
}

fn paint_marks(ui: &Ui, track: &Track, session: &Session) {
    let palette = Palette::of(ui);
    for x in track.places_of(session.event_moments()) {
        let tip = pos2(x, track.rect.top() - 1.0);
        paint_triangle(ui, tip, tip.y - MARK_HEIGHT, palette.register);
    }
    for x in track.places_of(session.output_moments()) {
        let tip = pos2(x, track.rect.bottom() + 1.0);
        paint_triangle(ui, tip, tip.y + MARK_HEIGHT, palette.quoted);
    }
    for x in track.places_of(session.stops().iter().copied()) {
        let centre = pos2(x, track.rect.center().y);
        ui.painter().circle_filled(centre, 3.5, palette.danger);
    }
}

fn paint_triangle(ui: &Ui, tip: Pos2, base_y: f32, colour: Color32) {
    let corners = vec![tip, pos2(tip.x + 3.5, base_y), pos2(tip.x - 3.5, base_y)];
    let triangle = Shape::convex_polygon(corners, colour, Stroke::NONE);
    ui.painter().add(triangle);
}

fn paint_handle(ui: &Ui, track: &Track, now: Moment, response: &Response) {
    let palette = Palette::of(ui);
    let ring = if response.has_focus() {
        Stroke::new(2.0, palette.text)
    } else {
        Stroke::new(2.0, palette.chrome)
    };
    let centre = pos2(track.x_of(now), track.rect.center().y);
    ui.painter().circle(centre, 6.0, palette.current, ring);
}
