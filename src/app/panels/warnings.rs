//! Likely slips in the recorded run.

use super::profile::coverage;
use crate::app::look::hint;
use crate::app::scene::{Panel, Scene};
use crate::debug::{Findings, Motion, OnWarning, Warning};
use eframe::egui::{Button, ScrollArea, Ui};

pub struct Warnings;

impl Panel for Warnings {
    fn show(&mut self, ui: &mut Ui, scene: &mut Scene) {
        show_pausing(ui, scene);
        coverage(ui, scene, Findings::Warnings);
        let warnings = scene.session().warnings().to_vec();
        if warnings.is_empty() {
            hint(
                ui,
                "None so far. An index outside its array, a stray store, a read of memory that was \
                 never written and a pop of an empty stack would show here.",
            );
        }
        let area = ScrollArea::vertical()
            .auto_shrink(false)
            .min_scrolled_height(0.0);
        area.show(ui, |ui| {
            for warning in warnings {
                show_warning(ui, scene, warning);
            }
            if scene.session().has_more_warnings() {
                hint(ui, "There are more, which are not listed.");
            }
        });
    }
}

fn show_pausing(ui: &mut Ui, scene: &mut Scene) {
    let mut pauses = scene.session().on_warning() == OnWarning::Pause;
    let checkbox = ui.checkbox(&mut pauses, "Pause on warnings");
    let meaning = "Stop before an instruction makes one of these slips for the first time. \
        Running is slower.";
    if checkbox.on_hover_text(meaning).changed() {
        let on_warning = if pauses {
            OnWarning::Pause
        } else {
            OnWarning::GoOn
        };
        scene.session_mut().set_on_warning(on_warning);
    }
}

fn show_warning(ui: &mut Ui, scene: &mut Scene, warning: Warning) {
    let place = match scene.session().program().debug.line_at(warning.pc) {
        Some(line) => format!("Line {line}"),
        None => format!("Address {}", warning.pc),
    };
    let button = ui.add(Button::new(format!("{place} {}.", warning.slip)).wrap());
    if button
        .on_hover_text("Go to the first time that it did")
        .clicked()
    {
        scene.run.start(Motion::GoTo(warning.moment));
    }
}
