//! The controls that move through time. Each way forwards has its way back just beside it.

use super::buttons::{action_button, run_button};
use super::timeline;
use crate::app::action::{Action, Reach};
use crate::app::layout::Room;
use crate::app::run::Run;
use crate::app::speed::Speed;
use crate::debug::{Direction, Radix};
use eframe::egui::{Button, ComboBox, CornerRadius, Label, ScrollArea, Slider, Ui, vec2};

/// With less room than this, in points, the buttons close ranks.
const COMFORTABLE_WIDTH: f32 = 1000.0;
const ROUND_ON_THE_LEFT: CornerRadius = CornerRadius {
    nw: 4,
    sw: 4,
    ne: 0,
    se: 0,
};
const ROUND_ON_THE_RIGHT: CornerRadius = CornerRadius {
    nw: 0,
    sw: 0,
    ne: 4,
    se: 4,
};
const RADIXES: [Radix; 5] = [
    Radix::Signed,
    Radix::Unsigned,
    Radix::Hex,
    Radix::Binary,
    Radix::Character,
];

#[derive(Clone, Copy, PartialEq, Eq)]
enum Fit {
    Comfortable,
    Tight,
}

pub fn show(ui: &mut Ui, run: &mut Run, room: Room, radix: &mut Radix, actions: &mut Vec<Action>) {
    let fit = if ui.available_width() < COMFORTABLE_WIDTH {
        Fit::Tight
    } else {
        Fit::Comfortable
    };
    // In a tiny window the timeline needs its whole row.
    let are_choices_below = fit == Fit::Tight && room != Room::Tiny;

    ScrollArea::horizontal().show(ui, |ui| {
        ui.horizontal(|ui| {
            buttons(ui, run, room, fit, actions);
            if !are_choices_below {
                ui.separator();
                speed_slider(ui, run);
                radix_chooser(ui, radix);
            }
        });
    });
    ui.horizontal(|ui| {
        if are_choices_below {
            speed_slider(ui, run);
            radix_chooser(ui, radix);
        }
        timeline::show(ui, run);
    });
}

fn buttons(ui: &mut Ui, run: &Run, room: Room, fit: Fit, actions: &mut Vec<Action>) {
    if fit == Fit::Tight {
        ui.spacing_mut().item_spacing.x = 4.0;
        ui.spacing_mut().button_padding.x = 4.0;
    }
    if run.buffer.is_some() && (room == Room::Wide || run.is_stale()) {
        let build = Button::new("Build").selected(run.is_stale());
        action_button(ui, build, Action::Build, actions);
    }
    let has_other_compiler = run.buffer.is_none() && run.session.program().debug.source.is_some();
    if has_other_compiler {
        action_button(
            ui,
            Button::new("Compare"),
            Action::CompareWithRightBuild,
            actions,
        );
    }
    action_button(ui, Button::new("Restart"), Action::Restart, actions);

    let instruction = match fit {
        Fit::Comfortable => "Instruction ▶",
        Fit::Tight => "Instr ▶",
    };
    pair(ui, Reach::Run, run_button(ui, run), actions);
    pair(ui, Reach::Over, Button::new("Over ▶"), actions);
    pair(ui, Reach::Into, Button::new("Into ▶"), actions);
    pair(ui, Reach::Out, Button::new("Out ▶"), actions);
    pair(ui, Reach::Instruction, Button::new(instruction), actions);
    pair(ui, Reach::Phase, Button::new("Phase ▶"), actions);
}

/// Two buttons that look like the halves of one.
fn pair(ui: &mut Ui, reach: Reach, forward: Button, actions: &mut Vec<Action>) {
    let backward = Button::new("◀").corner_radius(ROUND_ON_THE_LEFT);
    let forward = forward.corner_radius(ROUND_ON_THE_RIGHT);
    let go_back = Action::Move(Direction::Backward, reach);
    let go_on = Action::Move(Direction::Forward, reach);

    let usual_gap = ui.spacing().item_spacing.x;
    ui.spacing_mut().item_spacing.x = 1.0;
    action_button(ui, backward, go_back, actions);
    ui.spacing_mut().item_spacing.x = usual_gap;
    action_button(ui, forward, go_on, actions);
}

fn speed_slider(ui: &mut Ui, run: &mut Run) {
    let notches = Speed::notches(run.session.program().model);
    let speed = &mut run.transport.speed;
    let mut notch = notches.iter().position(|notch| notch == speed).unwrap_or(0);

    ui.spacing_mut().slider_width = 80.0;
    let slider = Slider::new(&mut notch, 0..=notches.len() - 1).show_value(false);
    ui.add(slider)
        .accessible_name("Speed")
        .on_hover_text("How fast Run goes, in instructions a second");
    *speed = notches[notch];
    ui.add_sized(vec2(56.0, 18.0), Label::new(speed.describe()));
}

fn radix_chooser(ui: &mut Ui, radix: &mut Radix) {
    let chooser = ComboBox::from_id_salt("radix")
        .width(84.0)
        .selected_text(format!("{radix:?}"));
    let shown = chooser.show_ui(ui, |ui| {
        for choice in RADIXES {
            ui.selectable_value(radix, choice, format!("{choice:?}"));
        }
    });
    let response = shown.response.accessible_name("Number format");
    response.on_hover_text("How registers, variables and memory show their numbers");
}
