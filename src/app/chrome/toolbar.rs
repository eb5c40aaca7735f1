//! The controls that move through time: the ways back on the left, and the ways on to the right.
//!
//! As the room gets less, they lose their words and keep their icons.

use super::buttons::action_button;
use super::icons::{self, Icon};
use super::timeline;
use crate::app::action::{Action, Reach};
use crate::app::look::Palette;
use crate::app::run::Run;
use crate::app::speed::Speed;
use crate::debug::{Direction, Radix};
use eframe::egui::containers::menu::{MenuButton, MenuConfig};
use eframe::egui::{
    Atom, Atoms, Button, ComboBox, IdSalt, Label, PopupCloseBehavior, RichText, Slider, Ui, vec2,
};

/// The longest stride comes first, so the two Run buttons meet in the middle.
const REACHES: [Reach; 6] = [
    Reach::Run,
    Reach::Over,
    Reach::Into,
    Reach::Out,
    Reach::Instruction,
    Reach::Phase,
];
/// The timeline needs this much of a row that it shares.
const ROOM_FOR_TIMELINE: f32 = 270.0;
const NARROWEST_FOR_ONE_ROW: f32 = 600.0;
/// This much is saved when Build and Restart are under More.
const ROOM_FOR_BUILDING: f32 = 80.0;
const RADIXES: [Radix; 5] = [
    Radix::Signed,
    Radix::Unsigned,
    Radix::Hex,
    Radix::Binary,
    Radix::Character,
];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Rows {
    /// The timeline goes beside the buttons if it can.
    One,
    Two,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Words {
    None,
    /// "Back" stands before that group, and Run has its word.
    Few,
    Forwards,
    All,
}

impl Words {
    /// The most that fit in this many points.
    const fn fitting(width: f32) -> Self {
        match width {
            1010.0.. => Self::All,
            790.0.. => Self::Forwards,
            570.0.. => Self::Few,
            _ => Self::None,
        }
    }

    /// The fewest with which this button has its word.
    const fn fewest_with(direction: Direction, reach: Reach) -> Self {
        match (direction, reach) {
            (Direction::Forward, Reach::Run) => Self::Few,
            (Direction::Forward, _) => Self::Forwards,
            (Direction::Backward, _) => Self::All,
        }
    }
}

pub fn show(ui: &mut Ui, run: &mut Run, rows: Rows, radix: &mut Radix, actions: &mut Vec<Action>) {
    let width = ui.available_width();
    if rows == Rows::One && width >= NARROWEST_FOR_ONE_ROW {
        ui.horizontal(|ui| {
            moves(
                ui,
                run,
                Words::fitting(width - ROOM_FOR_TIMELINE + ROOM_FOR_BUILDING),
                actions,
            );
            more(ui, run, radix, actions);
            timeline::show(ui, run);
        });
        return;
    }
    let words = Words::fitting(width);
    ui.horizontal(|ui| {
        if words > Words::None {
            building(ui, run, actions);
            ui.separator();
        }
        moves(ui, run, words, actions);
        if words == Words::None {
            more(ui, run, radix, actions);
        }
    });
    ui.horizontal(|ui| {
        if words > Words::None {
            speed_slider(ui, run);
            radix_chooser(ui, radix);
        }
        timeline::show(ui, run);
    });
}

fn building(ui: &mut Ui, run: &Run, actions: &mut Vec<Action>) {
    if run.buffer.is_some() {
        let build = Button::new("Build").selected(run.is_stale());
        action_button(ui, build, Action::Build, actions);
    } else if run.session.program().debug.source.is_some() {
        action_button(
            ui,
            Button::new("Compare"),
            Action::CompareWithRightBuild,
            actions,
        );
    }
    action_button(ui, Button::new("Restart"), Action::Restart, actions);
}

/// What there is no room for.
fn more(ui: &mut Ui, run: &mut Run, radix: &mut Radix, actions: &mut Vec<Action>) {
    let config = MenuConfig::new().close_behavior(PopupCloseBehavior::CloseOnClickOutside);
    MenuButton::new("More").config(config).ui(ui, |ui| {
        building(ui, run, actions);
        ui.horizontal(|ui| speed_slider(ui, run));
        ui.menu_button("Number format", |ui| radix_choices(ui, radix));
    });
}

fn moves(ui: &mut Ui, run: &Run, words: Words, actions: &mut Vec<Action>) {
    ui.scope(|ui| {
        ui.spacing_mut().item_spacing.x = 2.0;
        ui.spacing_mut().button_padding.x = if words >= Words::Forwards { 6.0 } else { 4.0 };
        if words > Words::None {
            ui.weak("Back ");
        }
        for reach in REACHES.into_iter().rev() {
            move_button(ui, run, Direction::Backward, reach, words, actions);
        }
        ui.add_space(8.0);
        for reach in REACHES {
            move_button(ui, run, Direction::Forward, reach, words, actions);
        }
    });
}

fn move_button(
    ui: &mut Ui,
    run: &Run,
    direction: Direction,
    reach: Reach,
    words: Words,
    actions: &mut Vec<Action>,
) {
    let palette = Palette::of(ui);
    let action = Action::Move(direction, reach);
    let is_main = action == Action::Move(Direction::Forward, Reach::Run);
    let pauses = is_main && run.session.is_moving();
    let colour = if is_main {
        palette.chrome
    } else {
        palette.text
    };

    let has_word = words >= Words::fewest_with(direction, reach);

    let icon_id = IdSalt::new("icon");
    let mut atoms = Atoms::new(Atom::custom(icon_id, icons::SIZE));
    if has_word {
        let word = RichText::new(if pauses { "Pause" } else { word_for(reach) }).color(colour);
        match direction {
            Direction::Forward => atoms.push_left(word),
            Direction::Backward => atoms.push_right(word),
        }
    }
    let mut button = Button::new(atoms).min_size(vec2(0.0, 22.0));
    if is_main {
        // It keeps its width as it turns from Run to Pause.
        let width = if has_word { 72.0 } else { 34.0 };
        button = button.fill(palette.accent).min_size(vec2(width, 22.0));
    }
    let shown = button.atom_ui(ui);
    if let Some(rect) = shown.rect(icon_id) {
        let icon = Icon {
            painter: ui.painter(),
            centre: rect.center(),
            direction,
            colour,
        };
        if pauses {
            icon.paint_pause();
        } else {
            icon.paint(reach);
        }
    }
    let response = shown.response.accessible_name(action.name());
    let tooltip = format!("{}: {}", action.name(), action.tooltip(ui));
    if response.on_hover_text(tooltip).clicked() {
        actions.push(action);
    }
}

const fn word_for(reach: Reach) -> &'static str {
    match reach {
        Reach::Run | Reach::Cursor => "Run",
        Reach::Over => "Over",
        Reach::Into => "Into",
        Reach::Out => "Out",
        Reach::Instruction => "Instruction",
        Reach::Phase => "Phase",
    }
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
    let shown = chooser.show_ui(ui, |ui| radix_choices(ui, radix));
    let response = shown.response.accessible_name("Number format");
    response.on_hover_text("How registers, variables and memory show their numbers");
}

fn radix_choices(ui: &mut Ui, radix: &mut Radix) {
    for choice in RADIXES {
        ui.selectable_value(radix, choice, format!("{choice:?}"));
    }
}
