//! A sentence in a place of fixed size. A long one gets smaller letters, and never more room.

use crate::app::look::Palette;
use eframe::egui::text::LayoutJob;
use eframe::egui::{
    Align, Align2, Color32, FontId, Galley, Rect, Role, Sense, TextFormat, Ui, WidgetInfo,
};
use std::sync::Arc;

const SMALLEST_SIZE: f32 = 7.0;
/// From one line to the next, for each point of the font's size.
const LINE_HEIGHT: f32 = 1.15;

pub struct Sentence<'a> {
    /// Some code that stands before the words.
    lead: Option<&'a str>,
    words: &'a str,
    colour: Color32,
}

impl<'a> Sentence<'a> {
    pub const fn new(words: &'a str, colour: Color32) -> Self {
        Self {
            lead: None,
            words,
            colour,
        }
    }

    #[must_use]
    pub const fn after(mut self, lead: &'a str) -> Self {
        self.lead = Some(lead);
        self
    }

    pub fn show(&self, ui: &Ui, place: Rect, largest_size: f32) {
        let mut size = largest_size.round();
        let mut galley = self.lay_out(ui, size, place.width());
        while galley.size().y > place.height() + 1.0 && size > SMALLEST_SIZE {
            size -= 1.0;
            galley = self.lay_out(ui, size, place.width());
        }
        let spoken = match self.lead {
            Some(lead) => format!("{lead}: {}", self.words),
            None => self.words.to_owned(),
        };
        let id = ui.scope_id().with(place.top().to_bits());
        let response = ui.interact(place, id, Sense::hover());
        response.widget_info(|| WidgetInfo::labeled(Role::Label, true, &spoken));
        if size < largest_size * 0.75 {
            response.on_hover_text(spoken);
        }
        let rect = Align2::LEFT_CENTER.align_size_within_rect(galley.size(), place);
        ui.painter().galley(rect.min, galley, self.colour);
    }

    /// If it takes two lines anyway, it breaks best straight after the lead.
    fn lay_out(&self, ui: &Ui, size: f32, width: f32) -> Arc<Galley> {
        let run_on = self.lay_out_with(ui, size, width, "  ");
        let broken = self.lay_out_with(ui, size, width, "\n");
        if broken.rows.len() <= run_on.rows.len() {
            broken
        } else {
            run_on
        }
    }

    fn lay_out_with(&self, ui: &Ui, size: f32, width: f32, separator: &str) -> Arc<Galley> {
        let format = |font_id, color| TextFormat {
            font_id,
            color,
            line_height: Some(size * LINE_HEIGHT),
            valign: Align::Center,
            ..TextFormat::default()
        };
        let mut job = LayoutJob::default();
        job.wrap.max_width = width;
        if let Some(lead) = self.lead {
            let code = format(FontId::monospace(size), Palette::of(ui).current);
            job.append(&format!("{lead}{separator}"), 0.0, code);
        }
        let prose = format(FontId::proportional(size), self.colour);
        job.append(self.words, 0.0, prose);
        ui.painter().layout_job(job)
    }
}
