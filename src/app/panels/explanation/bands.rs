//! Divides the panel into bands. They depend on its size alone, so nothing moves from step to step.

use eframe::egui::{Rect, Vec2, vec2};

/// The panel for which the heights below are meant. In a larger one they grow with the text.
const USUAL: Vec2 = vec2(560.0, 300.0);
const SMALLEST_ZOOM: f32 = 0.85;
const LARGEST_ZOOM: f32 = 1.7;

/// Two lines of a long sentence, or one of a short one in larger letters.
const HEADLINE: f32 = 30.0;
const BUTTONS: f32 = 19.0;
const LINE: f32 = 17.0;
const TWO_LINES: f32 = 28.0;
const FIELDS: f32 = 32.0;
const GAP: f32 = 1.0;

/// In a narrower panel, a phase's sentence may need two lines.
const WIDTH_FOR_ONE_LINE: f32 = 500.0;
/// In a narrower one still, the buttons have only numbers, and the sentence stands beside them.
const WIDTH_FOR_NAMES: f32 = 340.0;
const NUMBERED_BUTTONS: f32 = 128.0;
/// In a lower panel, the bit fields give way to the picture.
const HEIGHT_FOR_FIELDS: f32 = 245.0;

pub struct Bands {
    pub headline: Rect,
    pub buttons: Rect,
    /// For the sentence of one phase.
    pub detail: Rect,
    pub fields: Option<Rect>,
    pub picture: Rect,
    /// The largest size of font for the headline, and for the rest.
    pub headline_size: f32,
    pub detail_size: f32,
    pub has_room_for_names: bool,
}

impl Bands {
    pub fn within(panel: Rect) -> Self {
        let zoom = (panel.size() / USUAL).min_elem();
        // The text grows more slowly than the panel, so that the picture gains the most.
        let zoom = zoom.powf(0.7).clamp(SMALLEST_ZOOM, LARGEST_ZOOM);
        let has_room_for_names = panel.width() >= WIDTH_FOR_NAMES;

        let mut rest = panel;
        let headline = cut_from_top(&mut rest, HEADLINE * zoom);
        let mut buttons = rest.with_max_y(rest.top() + BUTTONS * zoom);
        let detail = if has_room_for_names {
            cut_from_top(&mut rest, BUTTONS * zoom);
            let is_wide = panel.width() >= WIDTH_FOR_ONE_LINE;
            cut_from_top(&mut rest, zoom * if is_wide { LINE } else { TWO_LINES })
        } else {
            buttons.set_width(NUMBERED_BUTTONS);
            cut_from_top(&mut rest, TWO_LINES * zoom).with_min_x(buttons.right() + 4.0)
        };
        let mut fields = None;
        if panel.height() >= HEIGHT_FOR_FIELDS {
            fields = Some(cut_from_top(&mut rest, FIELDS * zoom));
        }
        Self {
            headline,
            buttons,
            detail,
            fields,
            picture: rest,
            headline_size: 15.0 * zoom,
            detail_size: 13.0 * zoom,
            has_room_for_names,
        }
    }
}

fn cut_from_top(rest: &mut Rect, height: f32) -> Rect {
    let band = rest.with_max_y(rest.top() + height);
    rest.min.y = band.bottom() + GAP;
    rest.max.y = rest.max.y.max(rest.min.y);
    band
}
