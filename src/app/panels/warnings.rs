//! Likely slips in the recorded run.

use super::profile::coverage;
use super::{Panel, Scene};
use crate::app::look::hint;
use crate::debug::Motion;
use eframe::egui::{Button, ScrollArea, Ui};

pub struct Warnings;

impl Panel for Warnings {
    fn show(&mut self, ui: &mut Ui, scene: &mut Scene) {
        let pausing = ui.checkbox(
            &mut scene.document.session.pauses_on_warnings,
            "Pause on warnings",
        );
        pausing.on_hover_text(
            "Stop before an instruction makes one of these slips for the first time. Running is slower.",
        );
        coverage(ui, scene);
        let warnings = scene.session().warnings().to_vec();
        if warnings.is_empty() {
            hint(
                ui,
                "None so far. Reading memory that was never written, writing into code and popping more than was pushed would show here.",
            );
        }
        ScrollArea::vertical()
            .auto_shrink(false)
            .min_scrolled_height(0.0)
            .show(ui, |ui| {
                for warning in warnings {
                    let line = scene.session().program().debug.line_at(warning.pc);
                    let place = line.map_or_else(
                        || format!("Address {}", warning.pc),
                        |line| format!("Line {line}"),
                    );
                    let button = Button::new(format!("{place} {}.", warning.text)).wrap();
                    if ui
                        .add(button)
                        .on_hover_text("Go to the first time that it did")
                        .clicked()
                    {
                        scene.document.start(Motion::GoTo(warning.moment));
                    }
                }
            });
    }
}
