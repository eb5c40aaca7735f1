//! Likely slips in the recorded run.

use super::profile::coverage;
use crate::app::look::hint;
use crate::app::scene::Panel;
use crate::app::scene::Scene;
use crate::debug::Motion;
use eframe::egui::{Button, ScrollArea, Ui};

pub struct Warnings;

impl Panel for Warnings {
    fn show(&mut self, ui: &mut Ui, scene: &mut Scene) {
        use crate::debug::OnWarning;
        let mut pauses = scene.session().on_warning() == OnWarning::Pause;
        let pausing = ui.checkbox(&mut pauses, "Pause on warnings");
        scene.session_mut().set_on_warning(if pauses {
            OnWarning::Pause
        } else {
            OnWarning::GoOn
        });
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
                    let button = Button::new(format!("{place} {}.", warning.slip)).wrap();
                    if ui
                        .add(button)
                        .on_hover_text("Go to the first time that it did")
                        .clicked()
                    {
                        scene.run.start(Motion::GoTo(warning.moment));
                    }
                }
            });
    }
}
