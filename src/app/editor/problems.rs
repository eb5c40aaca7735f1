//! The errors and warnings of the text, listed beneath it.

use crate::app::look::Palette;
use crate::app::run::Buffer;
use crate::source::{Diagnostic, LineIndex, Severity};
use eframe::egui::text::LayoutJob;
use eframe::egui::{Button, Color32, ScrollArea, TextFormat, TextStyle, Ui};

pub const fn colour_of(diagnostic: &Diagnostic, palette: &Palette) -> Color32 {
    match diagnostic.severity {
        Severity::Error => palette.danger,
        Severity::Warning => palette.current,
    }
}

pub fn describe(diagnostic: &Diagnostic) -> String {
    diagnostic
        .hint
        .as_ref()
        .map_or(diagnostic.message.clone(), |hint| {
            format!("{}; {hint}", diagnostic.message)
        })
}

/// Gives the offset of the one that was clicked.
pub fn list(ui: &mut Ui, buffer: &Buffer, height: f32) -> Option<usize> {
    let (report, text) = (buffer.report(), buffer.checked_text());
    let (lines, palette, font) = (
        LineIndex::new(text),
        Palette::of(ui),
        TextStyle::Body.resolve(ui.style()),
    );
    let mut clicked = None;
    ScrollArea::vertical()
        .max_height(height)
        .min_scrolled_height(height)
        .auto_shrink([false, true])
        .show(ui, |ui| {
            ui.spacing_mut().item_spacing.y = 0.0;
            for diagnostic in report.diagnostics() {
                let place = format!(
                    "{:?} on line {}: ",
                    diagnostic.severity,
                    lines.line_of(diagnostic.span.start)
                );
                let mut job = LayoutJob::single_section(
                    place,
                    TextFormat::simple(font.clone(), colour_of(diagnostic, palette)),
                );
                job.append(
                    &describe(diagnostic),
                    0.0,
                    TextFormat::simple(font.clone(), palette.text),
                );
                if ui
                    .add(Button::new(job).frame_when_inactive(false).wrap())
                    .clicked()
                {
                    clicked = Some(diagnostic.span.start);
                }
            }
        });
    clicked
}
