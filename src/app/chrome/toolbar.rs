//! The controls that move through time. Each way forwards has its way back just beside it.

use super::action_button;
use super::timeline::timeline;
use crate::app::action::{Action, Reach};
use crate::app::layout::Room;
use crate::app::look::Palette;
use crate::app::run::Run;
use crate::app::transport::Speed;
use crate::debug::Direction::{Backward, Forward};
use crate::debug::Radix;
use eframe::egui::{Button, ComboBox, CornerRadius, RichText, ScrollArea, Slider, Ui, vec2};

pub fn show(ui: &mut Ui, run: &mut Run, room: Room, radix: &mut Radix, actions: &mut Vec<Action>) {
    let is_tight = ui.available_width() < 1000.0;
    let buttons = |ui: &mut Ui| {
        if is_tight {
            ui.spacing_mut().item_spacing.x = 4.0;
            ui.spacing_mut().button_padding.x = 4.0;
        }
        if run.buffer.is_some() && (room == Room::Wide || run.is_stale()) {
            action_button(
                ui,
                Button::new("Build").selected(run.is_stale()),
                Action::Build,
                actions,
            );
        }
        action_button(ui, Button::new("Restart"), Action::Restart, actions);
        pair(ui, Reach::Run, run_button(ui, run), actions);
        let instruction = if is_tight { "Instr" } else { "Instruction" };
        for (reach, name) in [
            (Reach::Over, "Over"),
            (Reach::Into, "Into"),
            (Reach::Out, "Out"),
            (Reach::Instruction, instruction),
            (Reach::Phase, "Phase"),
        ] {
            pair(ui, reach, Button::new(format!("{name} ▶")), actions);
        }
        if !is_tight || room == Room::Tiny {
            ui.separator();
            choices(ui, run, radix);
        }
    };
    ScrollArea::horizontal().show(ui, |ui| ui.horizontal(buttons));
    ui.horizontal(|ui| {
        if is_tight && room != Room::Tiny {
            choices(ui, run, radix);
        }
        timeline(ui, run);
    });
}

pub fn run_button(ui: &Ui, run: &Run) -> Button<'static> {
    let (palette, text) = (
        Palette::of(ui),
        if run.session.pause().is_some() {
            "Run ▶"
        } else {
            "Pause"
        },
    );
    Button::new(RichText::new(text).color(palette.chrome))
        .fill(palette.accent)
        .min_size(vec2(60.0, 0.0))
}

fn pair(ui: &mut Ui, reach: Reach, forward: Button, actions: &mut Vec<Action>) {
    let gap = std::mem::replace(&mut ui.spacing_mut().item_spacing.x, 1.0);

    action_button(
        ui,
        Button::new("◀").corner_radius(CornerRadius {
            nw: 4,
            sw: 4,
            ne: 0,
            se: 0,
        }),
        Action::Move(Backward, reach),
        actions,
    );
    ui.spacing_mut().item_spacing.x = gap;
    action_button(
        ui,
        forward.corner_radius(CornerRadius {
            nw: 0,
            sw: 0,
            ne: 4,
            se: 4,
        }),
        Action::Move(Forward, reach),
        actions,
    );
}

fn choices(ui: &mut Ui, run: &mut Run, radix: &mut Radix) {
    let notches = Speed::notches(run.session.program().model);
    let speed = &mut run.transport.speed;
    let mut notch = notches.iter().position(|notch| notch == speed).unwrap_or(0);
    ui.spacing_mut().slider_width = 80.0;
    let slider = ui
        .add(Slider::new(&mut notch, 0..=notches.len() - 1).show_value(false))
        .accessible_name("Speed");
    slider.on_hover_text("How fast Run goes, in instructions a second");
    *speed = notches[notch];
    ui.add_sized(vec2(56.0, 18.0), eframe::egui::Label::new(speed.describe()));
    let chooser = ComboBox::from_id_salt("radix")
        .width(84.0)
        .selected_text(format!("{radix:?}"))
        .show_ui(ui, |ui| {
            for choice in [
                Radix::Signed,
                Radix::Unsigned,
                Radix::Hex,
                Radix::Binary,
                Radix::Character,
            ] {
                ui.selectable_value(radix, choice, format!("{choice:?}"));
            }
        });
    chooser
        .response
        .accessible_name("Number format")
        .on_hover_text("How registers, variables and memory show their numbers");
}
