//! The next instruction, explained: what it does, what its bits mean, and its phases.

use super::diagram::{self, diagram};
use crate::app::look::{Palette, hint, mono};
use crate::app::scene::{Memo, Panel, Scene, StateKey};
use crate::machine::{BitField, Explanation, Phase};
use eframe::egui::{
    Align2, Button, Color32, FontId, Label, Rect, RichText, Role, ScrollArea, Sense, Ui, UiBuilder,
    WidgetInfo, vec2,
};

/// About how wide the button of one phase is.
const PHASE_WIDTH: f32 = 70.0;
/// With less height than this, the phases go above the bit fields, so that they are seen.
const ROOM_FOR_FIELDS_FIRST: f32 = 95.0;
const FIELD_HEIGHT: f32 = 45.0;
/// The phases go beside the bit fields only if this much width is left over.
const SPARE_WIDTH: f32 = 60.0;
const GAP_BESIDE_FIELDS: f32 = 10.0;
const GAP_BELOW_FIELDS: f32 = 4.0;

#[derive(Default)]
pub struct Explained {
    explanation: Memo<StateKey, Explanation>,
}

impl Panel for Explained {
    fn show(&mut self, ui: &mut Ui, scene: &mut Scene) {
        if !scene.is_calm() {
            hint(
                ui,
                "Pause, or slow down, to have each instruction explained.",
            );
            return;
        }
        if scene.session().machine().is_halted() {
            hint(
                ui,
                "The program has halted. Step backwards to see what it did, or restart it.",
            );
            return;
        }
        let state = scene.state_key();
        let explanation = self
            .explanation
            .get_or_compute(state, || scene.session_mut().explain());
        let area = ScrollArea::vertical()
            .auto_shrink(false)
            .min_scrolled_height(0.0);
        area.show(ui, |ui| {
            ui.horizontal_wrapped(|ui| show_sentence(ui, scene, explanation));
            let phase = show_fields_and_phases(ui, explanation, &mut scene.run.phase);
            if height_left(ui) >= diagram::HEIGHT {
                let lit = match phase {
                    Some(phase) => phase.lit.as_slice(),
                    None => &[],
                };
                diagram(ui, scene.session().program().model.parts, lit);
            }
        });
    }
}

fn height_left(ui: &Ui) -> f32 {
    ui.clip_rect().bottom() - ui.cursor().top()
}

fn show_sentence(ui: &mut Ui, scene: &Scene, explanation: &Explanation) {
    let machine = scene.session().machine();
    let instruction = match scene
        .session()
        .program()
        .instruction_at(machine, machine.pc())
    {
        Some(instruction) => instruction.text,
        None => String::new(),
    };
    ui.label(mono(instruction).size(14.0).color(Palette::of(ui).current));
    ui.add_space(6.0);
    let sentence = RichText::new(&explanation.sentence).size(15.0);
    ui.add(Label::new(sentence).wrap());
}

/// Lays out the bit fields and the phases to suit the room. Gives the phase for the diagram.
fn show_fields_and_phases<'a>(
    ui: &mut Ui,
    explanation: &'a Explanation,
    walked_to: &mut Option<usize>,
) -> Option<&'a Phase> {
    let phases = &explanation.phases;
    if height_left(ui) < ROOM_FOR_FIELDS_FIRST {
        let phase = show_phases(ui, phases, walked_to);
        show_fields(ui, &explanation.fields);
        return phase;
    }
    // Height is scarce on a projector, so the phases go beside the fields if there is room.
    let fields = show_fields(ui, &explanation.fields);
    let mut place = ui.available_rect_before_wrap();
    let needed_width = PHASE_WIDTH * phases.len() as f32 + SPARE_WIDTH;
    if place.right() - fields.right() > needed_width {
        place.min = fields.right_top() + vec2(GAP_BESIDE_FIELDS, 0.0);
    }
    let within_place = UiBuilder::new().max_rect(place);
    let shown = ui.scope_builder(within_place, |ui| show_phases(ui, phases, walked_to));
    let to_below_fields = fields.bottom() + GAP_BELOW_FIELDS - ui.cursor().top();
    ui.add_space(to_below_fields.max(0.0));
    shown.inner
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
            let is_selected = *walked_to == Some(index);
            let button = ui.add(Button::new(name).small().selected(is_selected));
            if button.clicked() {
                *walked_to = Some(index);
            } else if button.hovered() {
                shown = Some(index);
            }
        }
    });
    let Some(phase) = shown.and_then(|index| phases.get(index)) else {
        hint(ui, "F7 walks through these phases.");
        return None;
    };
    ui.add(Label::new(&phase.detail).wrap());
    Some(phase)
}

/// Gives the rectangle that the fields took.
fn show_fields(ui: &mut Ui, fields: &[BitField]) -> Rect {
    let shown = ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing.x = 2.0;
        for field in fields {
            show_field(ui, field);
        }
    });
    shown.response.rect
}

/// One of the lines in a field's box.
struct Caption<'a> {
    text: &'a str,
    font: FontId,
    colour: Color32,
    /// Below the middle of the box.
    offset: f32,
}

/// A box of three lines: the field's name, its bits, and what they stand for.
fn show_field(ui: &mut Ui, field: &BitField) {
    let palette = Palette::of(ui);
    let is_used = !field.meaning.is_empty();
    let bits = format!("{:0width$b}", field.value, width = usize::from(field.width));
    let captions = [
        Caption {
            text: field.name,
            font: FontId::proportional(10.0),
            colour: palette.dim,
            offset: -14.0,
        },
        Caption {
            text: &bits,
            font: FontId::monospace(12.0),
            colour: if is_used { palette.text } else { palette.dim },
            offset: 0.0,
        },
        Caption {
            text: &field.meaning,
            font: FontId::proportional(11.5),
            colour: palette.accent,
            offset: 14.0,
        },
    ];
    let mut widest: f32 = 0.0;
    for caption in &captions {
        let text = caption.text.to_owned();
        let laid_out = ui
            .painter()
            .layout_no_wrap(text, caption.font.clone(), caption.colour);
        widest = widest.max(laid_out.size().x);
    }

    let size = vec2(widest + 10.0, FIELD_HEIGHT);
    let (rect, response) = ui.allocate_exact_size(size, Sense::hover());
    let spoken = format!("{}: {bits} {}", field.name, field.meaning);
    response.widget_info(|| WidgetInfo::labeled(Role::Label, true, &spoken));
    let fill = if is_used {
        palette.control
    } else {
        palette.chrome
    };
    let painter = ui.painter();
    painter.rect_filled(rect, 3.0, fill);
    for caption in captions {
        let centre = rect.center() + vec2(0.0, caption.offset);
        painter.text(
            centre,
            Align2::CENTER_CENTER,
            caption.text,
            caption.font,
            caption.colour,
        );
    }
}
