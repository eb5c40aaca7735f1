//! The next instruction, explained: what it does, what its bits mean, and its phases.

use super::diagram::{self, diagram};
use crate::app::look::{Palette, hint, mono};
use crate::app::scene::Memo;
use crate::app::scene::Panel;
use crate::app::scene::Scene;
use crate::app::scene::StateKey;
use crate::machine::{BitField, Explanation, Phase};
use eframe::egui::{
    Align2, Button, FontId, Label, Rect, RichText, Role, ScrollArea, Sense, Ui, UiBuilder,
    WidgetInfo, vec2,
};

/// Roughly, of one phase's button.
const PHASE_WIDTH: f32 = 70.0;
/// With less height than this, what changes from phase to phase must come first to be seen.
const ROOM_FOR_FIELDS_FIRST: f32 = 95.0;

#[derive(Default)]
pub struct Explained {
    explanation: Memo<StateKey, Explanation>,
}

impl Panel for Explained {
    fn show(&mut self, ui: &mut Ui, scene: &mut Scene) {
        if !scene.is_calm() {
            return hint(
                ui,
                "Pause, or slow down, to have each instruction explained.",
            );
        } else if scene.session().machine().is_halted() {
            return hint(
                ui,
                "The program has halted. Step backwards to see what it did, or restart it.",
            );
        }
        let (state, run) = (scene.state_key(), &mut *scene.run);
        let explanation = self.explanation.get(state, || run.session.explain());
        let (program, machine) = (run.session.program(), run.session.machine());
        let instruction = program
            .instruction_at(machine, machine.pc())
            .map(|instruction| instruction.text);
        let palette = Palette::of(ui);
        ScrollArea::vertical()
            .auto_shrink(false)
            .min_scrolled_height(0.0)
            .show(ui, |ui| {
                ui.horizontal_wrapped(|ui| {
                    ui.label(
                        mono(instruction.unwrap_or_default())
                            .size(14.0)
                            .color(palette.current),
                    );
                    ui.add_space(6.0);
                    ui.add(Label::new(RichText::new(&explanation.sentence).size(15.0)).wrap());
                });
                let phase = if ui.clip_rect().bottom() - ui.cursor().top() < ROOM_FOR_FIELDS_FIRST {
                    let phase = show_phases(ui, &explanation.phases, &mut run.phase);
                    show_fields(ui, &explanation.fields);
                    phase
                } else {
                    // Height is scarce on a projector, so the phases go beside the fields if there
                    // is room.
                    let (taken, mut place) = (
                        show_fields(ui, &explanation.fields),
                        ui.available_rect_before_wrap(),
                    );
                    if place.right() - taken.right()
                        > PHASE_WIDTH * explanation.phases.len() as f32 + 60.0
                    {
                        place.min = taken.right_top() + vec2(10.0, 0.0);
                    }
                    let phases = |ui: &mut Ui| show_phases(ui, &explanation.phases, &mut run.phase);
                    let phase = ui
                        .scope_builder(UiBuilder::new().max_rect(place), phases)
                        .inner;
                    ui.add_space((taken.bottom() + 4.0 - ui.cursor().top()).max(0.0));
                    phase
                };
                if ui.clip_rect().bottom() - ui.cursor().top() >= diagram::HEIGHT {
                    diagram(
                        ui,
                        program.model.parts,
                        phase.map_or(&[], |phase| &phase.lit),
                    );
                }
            });
    }
}

/// Gives the phase to draw: the one under the pointer, or else the one walked to.
fn show_phases<'a>(
    ui: &mut Ui,
    phases: &'a [Phase],
    walked_to: &mut Option<usize>,
) -> Option<&'a Phase> {
    let mut shown = *walked_to;
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing.x = 2.0;
        for (index, phase) in phases.iter().enumerate() {
            let name = RichText::new(format!("{} {}", index + 1, phase.name)).small();
            let button = ui.add(
                Button::new(name)
                    .small()
                    .selected(*walked_to == Some(index)),
            );
            if button.clicked() {
                *walked_to = Some(index);
            } else if button.hovered() {
                shown = Some(index);
            }
        }
    });
    let phase = shown.and_then(|index| phases.get(index));
    match phase {
        Some(phase) => drop(ui.add(Label::new(&phase.detail).wrap())),
        None => hint(ui, "F7 walks through these phases."),
    }
    phase
}

fn show_fields(ui: &mut Ui, fields: &[BitField]) -> Rect {
    let shown = ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing.x = 2.0;
        fields.iter().for_each(|field| show_field(ui, field));
    });
    shown.response.rect
}

/// A box of three lines: the field's name, its bits, and what they stand for.
fn show_field(ui: &mut Ui, field: &BitField) {
    let palette = Palette::of(ui);
    let is_used = !field.meaning.is_empty();
    let bits = format!("{:0width$b}", field.value, width = usize::from(field.width));
    let lines = [
        (field.name, FontId::proportional(10.0), palette.dim),
        (
            &bits,
            FontId::monospace(12.0),
            if is_used { palette.text } else { palette.dim },
        ),
        (&field.meaning, FontId::proportional(11.5), palette.accent),
    ];
    let width_of = |(text, font, colour): &(&str, FontId, _)| {
        ui.painter()
            .layout_no_wrap((*text).to_owned(), font.clone(), *colour)
            .size()
            .x
    };
    let width = lines.iter().map(width_of).fold(0.0, f32::max) + 10.0;
    let (rect, response) = ui.allocate_exact_size(vec2(width, 45.0), Sense::hover());
    response.widget_info(|| {
        WidgetInfo::labeled(
            Role::Label,
            true,
            format!("{}: {bits} {}", field.name, field.meaning),
        )
    });
    ui.painter().rect_filled(
        rect,
        3.0,
        if is_used {
            palette.control
        } else {
            palette.chrome
        },
    );
    for ((text, font, colour), offset) in lines.into_iter().zip([-14.0, 0.0, 14.0]) {
        ui.painter().text(
            rect.center() + vec2(0.0, offset),
            Align2::CENTER_CENTER,
            text,
            font,
            colour,
        );
    }
}
