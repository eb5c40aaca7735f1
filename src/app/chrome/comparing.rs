//! The toolbar while two runs are compared.

use super::buttons::action_button;
use crate::app::action::{Action, Reach};
use crate::app::document::Document;
use crate::app::look::{Enter, line_field};
use crate::debug::Direction;
use crate::machine::Input;
use eframe::egui::{Button, Label, Ui, vec2};

const NOT_ALWAYS_GUILTY: &str =
    "This instruction delivers the wrong value. The mistake may be earlier: Shift+F8 steps back.";

const HEADING_WIDTH: f32 = 80.0;
const INPUT_WIDTH: f32 = 160.0;

pub fn toolbar(ui: &mut Ui, document: &mut Document, actions: &mut Vec<Action>) {
    ui.horizontal_wrapped(|ui| {
        // A second click on the button that led here must not land on one of these.
        ui.add_sized(vec2(HEADING_WIDTH, 18.0), Label::new("Comparing"));
        if document.finding().is_some() {
            ui.separator();
            steps(ui, actions);
            jumps(ui, document);
        }
        if document.main.session.program().model.input != Input::Never {
            ui.separator();
            input(ui, document);
        }
        ui.separator();
        if ui.button("Stop comparing").clicked() {
            document.stop_comparing();
            ui.request_repaint();
        }
    });
}

fn steps(ui: &mut Ui, actions: &mut Vec<Action>) {
    action_button(ui, Button::new("Restart"), Action::Restart, actions);
    let back = Action::Move(Direction::Backward, Reach::Over);
    let on = Action::Move(Direction::Forward, Reach::Over);
    action_button(ui, Button::new("◀ Both back"), back, actions);
    action_button(ui, Button::new("Both on ▶"), on, actions);
}

fn jumps(ui: &mut Ui, document: &mut Document) {
    let Some(finding) = document.finding() else {
        return;
    };
    let has_culprit = finding.culprit.is_some();
    if finding.divergence.is_some() && ui.button("Go to the difference").clicked() {
        document.go_to_difference();
    }
    if has_culprit && ui.button("Show the instruction").clicked() {
        document.go_to_culprit();
        document.main.say(NOT_ALWAYS_GUILTY.to_owned());
    }
}

fn input(ui: &mut Ui, document: &mut Document) {
    let Some(comparison) = &mut document.comparison else {
        return;
    };
    ui.label("Input");
    let hint = "what both read";
    let field = line_field(
        ui,
        &mut comparison.input,
        "Input of both",
        hint,
        INPUT_WIDTH,
    );
    let is_clicked = ui.button("Compare again").clicked();
    if field.entered() || is_clicked {
        document.compare_again();
        ui.request_repaint();
    }
}
