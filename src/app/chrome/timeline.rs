//! The whole recorded run as a slider, with marks for input, output and stops.

use crate::app::look::{Palette, grouped};
use crate::app::run::Run;
use crate::debug::{Moment, Motion};
use eframe::egui::{
    Align, EventFilter, Key, Layout, Rect, Response, Sense, Shape, Stroke, Ui, WidgetInfo, pos2,
    vec2,
};
use std::collections::BTreeSet;

const LEGEND: &str =
    "Drag to any moment of the run.\n▼ input, keys or an edit    ▲ output    ● a stop";

pub fn timeline(ui: &mut Ui, run: &mut Run) {
    ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
        let (now, end) = (run.session.now(), run.session.end());
        // The width follows only the number of digits, so that the track does not shift under the
        // pointer.
        let width = 48.0 + 2.0 * 7.6 * grouped(end).len() as f32;
        let count = eframe::egui::Label::new(format!("step {} of {}", grouped(now), grouped(end)));
        ui.allocate_ui_with_layout(
            vec2(width, 20.0),
            Layout::right_to_left(Align::Center),
            |ui| {
                ui.set_min_width(width);
                ui.add(count.extend());
            },
        );
        let (rect, response) = ui.allocate_exact_size(
            vec2(ui.available_width().max(40.0), 20.0),
            Sense::click_and_drag(),
        );
        response.widget_info(|| WidgetInfo::slider(true, now as f64, "Timeline"));
        let track = rect.shrink2(vec2(7.0, 8.0));
        paint(ui, run, track, response.has_focus());
        if let Some(moment) = chosen(ui, &response, track, now, end).filter(|&moment| moment != now)
        {
            run.start(Motion::GoTo(moment));
        }
        response.on_hover_text(LEGEND);
    });
}

fn chosen(ui: &Ui, response: &Response, track: Rect, now: Moment, end: Moment) -> Option<Moment> {
    if let Some(pointer) = response.interact_pointer_pos() {
        let share = f64::from((pointer.x - track.left()) / track.width()).clamp(0.0, 1.0);
        return Some((share * end as f64).round() as Moment);
    }
    response.has_focus().then_some(())?;
    ui.memory_mut(|memory| {
        memory.set_focus_lock_filter(
            response.id,
            EventFilter {
                horizontal_arrows: true,
                ..Default::default()
            },
        )
    });
    let stride = (end / 100).max(1);
    let keys = [
        (Key::ArrowLeft, now.saturating_sub(stride)),
        (Key::ArrowRight, end.min(now + stride)),
        (Key::Home, 0),
        (Key::End, end),
    ];
    keys.into_iter()
        .find(|&(key, _)| ui.input(|input| input.key_pressed(key)))
        .map(|(_, moment)| moment)
}

fn paint(ui: &Ui, run: &Run, track: Rect, has_focus: bool) {
    let (session, palette, painter) = (&run.session, Palette::of(ui), ui.painter());
    let x_of = |moment: Moment| {
        track.left() + track.width() * (moment as f64 / session.end().max(1) as f64).min(1.0) as f32
    };
    // However many there are, marks are drawn at most every other point.
    let places = |moments: &mut dyn Iterator<Item = Moment>| {
        moments
            .map(|moment| (x_of(moment) / 2.0).round() as i32)
            .collect::<BTreeSet<_>>()
            .into_iter()
            .map(|x| x as f32 * 2.0)
    };
    let handle = pos2(x_of(session.now()), track.center().y);
    painter.rect_filled(track, 2.0, palette.control);
    painter.rect_filled(
        track.with_max_x(handle.x),
        2.0,
        palette.chrome.lerp_to_gamma(palette.accent, 0.55),
    );
    let triangle = |x: f32, tip: f32, base: f32, colour| {
        painter.add(Shape::convex_polygon(
            vec![pos2(x, tip), pos2(x + 3.5, base), pos2(x - 3.5, base)],
            colour,
            Stroke::NONE,
        ));
    };
    places(&mut session.event_moments())
        .for_each(|x| triangle(x, track.top() - 1.0, track.top() - 7.0, palette.register));
    places(&mut session.output_moments().into_iter()).for_each(|x| {
        triangle(
            x,
            track.bottom() + 1.0,
            track.bottom() + 7.0,
            palette.quoted,
        )
    });
    for x in places(&mut session.stops().iter().copied()) {
        painter.circle_filled(pos2(x, handle.y), 3.5, palette.danger);
    }
    painter.circle(
        handle,
        6.0,
        palette.current,
        (
            2.0,
            if has_focus {
                palette.text
            } else {
                palette.chrome
            },
        ),
    );
}
