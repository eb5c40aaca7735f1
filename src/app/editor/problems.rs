//! The errors and warnings of the text, listed beneath it.

use crate::app::look::Palette;
use crate::app::run::{Buffer, Run};
use crate::debug::Direction;
use crate::source::{Diagnostic, LineIndex, LineNumber, Severity};
use eframe::egui::text::LayoutJob;
use eframe::egui::{Button, Color32, ScrollArea, TextFormat, TextStyle, Ui};

/// None while the text has changed since its check, as their places would be wrong.
pub fn current_diagnostics(run: &Run) -> &[Diagnostic] {
    match &run.buffer {
        Some(buffer) if buffer.is_checked() => buffer.report().diagnostics(),
        _ => &[],
    }
}

pub const fn colour_of(diagnostic: &Diagnostic, palette: &Palette) -> Color32 {
    match diagnostic.severity {
        Severity::Error => palette.danger,
        Severity::Warning => palette.current,
    }
}

pub fn describe(diagnostic: &Diagnostic) -> String {
    match &diagnostic.hint {
        Some(hint) => format!("{}; {hint}", diagnostic.message),
        None => diagnostic.message.clone(),
    }
}

/// The start of the next one from `cursor` on, or of the one before. It goes round at the ends.
pub fn nearest(run: &Run, cursor: usize, direction: Direction) -> Option<usize> {
    let diagnostics = current_diagnostics(run).iter();
    let starts: Vec<usize> = diagnostics.map(|found| found.span.start).collect();
    let found = match direction {
        Direction::Forward => starts.iter().find(|&&at| at > cursor).or(starts.first()),
        Direction::Backward => starts.iter().rfind(|&&at| at < cursor).or(starts.last()),
    };
    found.copied()
}

/// Gives the offset of the one that was clicked.
pub fn list(ui: &mut Ui, buffer: &Buffer, height: f32) -> Option<usize> {
    let lines = LineIndex::new(buffer.checked_text());
    let mut clicked = None;
    let area = ScrollArea::vertical()
        .max_height(height)
        .min_scrolled_height(height)
        .auto_shrink([false, true]);
    area.show(ui, |ui| {
        ui.spacing_mut().item_spacing.y = 0.0;
        for diagnostic in buffer.report().diagnostics() {
            let offset = diagnostic.span.start;
            let text = entry(ui, diagnostic, lines.line_of(offset));
            let button = Button::new(text).frame_when_inactive(false).wrap();
            if ui.add(button).clicked() {
                clicked = Some(offset);
            }
        }
    });
    clicked
}

fn entry(ui: &Ui, diagnostic: &Diagnostic, line: LineNumber) -> LayoutJob {
    let palette = Palette::of(ui);
    let font = TextStyle::Body.resolve(ui.style());
    let coloured = TextFormat::simple(font.clone(), colour_of(diagnostic, palette));
    let plain = TextFormat::simple(font, palette.text);

    let place = format!("{:?} on line {line}: ", diagnostic.severity);
    let mut job = LayoutJob::single_section(place, coloured);
    job.append(&describe(diagnostic), 0.0, plain);
    job
}
