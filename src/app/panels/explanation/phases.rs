//! The buttons that choose a phase, and the sentence of the chosen one.

use super::bands::Bands;
use super::sentence::Sentence;
use crate::app::look::Palette;
use crate::machine::{Explanation, Phase};
use eframe::egui::{Align, Button, FontId, Layout, RichText, Ui, UiBuilder, vec2};

const WHOLE: &str = "All";
const WHOLE_IN_FULL: &str = "All phases";
const INVITATION: &str = "This runs next. F7 walks through its phases.";
const SMALLEST_SIZE: f32 = 8.0;
const GAP: f32 = 2.0;

/// `walked_to` is the chosen phase, or `None` for the whole instruction.
pub fn show(ui: &mut Ui, bands: &Bands, explanation: &Explanation, walked_to: &mut Option<usize>) {
    if explanation.phases.is_empty() {
        return;
    }
    show_buttons(ui, bands, &explanation.phases, walked_to);
    let palette = Palette::of(ui);
    let Some(phase) = walked_to.and_then(|index| explanation.phases.get(index)) else {
        Sentence::new(INVITATION, palette.dim).show(ui, bands.detail, bands.detail_size * 0.9);
        return;
    };
    let words = words_for(phase, &explanation.sentence);
    let mut sentence = Sentence::new(&words, palette.text);
    if !bands.has_room_for_names {
        sentence = sentence.after(phase.name);
    }
    sentence.show(ui, bands.detail, bands.detail_size);
}

/// A phase that does all of an instruction's work has the headline as its sentence, and that is
/// not said again.
fn words_for(phase: &Phase, headline: &str) -> String {
    if phase.detail == headline {
        "The instruction does its work, as the picture shows.".to_owned()
    } else {
        phase.detail.clone()
    }
}

struct Choice {
    phase: Option<usize>,
    caption: String,
    /// For the tooltip and a screen reader.
    name: String,
}

fn choices(phases: &[Phase], bands: &Bands) -> Vec<Choice> {
    let mut choices = vec![Choice {
        phase: None,
        caption: WHOLE.to_owned(),
        name: WHOLE_IN_FULL.to_owned(),
    }];
    for (index, phase) in phases.iter().enumerate() {
        let number = index + 1;
        let name = format!("{number} {}", phase.name);
        let caption = if bands.has_room_for_names {
            name.clone()
        } else {
            number.to_string()
        };
        choices.push(Choice {
            phase: Some(index),
            caption,
            name,
        });
    }
    choices
}

fn show_buttons(ui: &mut Ui, bands: &Bands, phases: &[Phase], walked_to: &mut Option<usize>) {
    let choices = choices(phases, bands);
    let mut size = (bands.detail_size * 0.9).round();
    while size > SMALLEST_SIZE && width_of(ui, &choices, size) > bands.buttons.width() {
        size -= 0.5;
    }
    let in_a_row = UiBuilder::new()
        .id_salt("phases")
        .max_rect(bands.buttons)
        .layout(Layout::left_to_right(Align::Center));
    let mut row = ui.new_child(in_a_row);
    row.spacing_mut().item_spacing.x = GAP;
    row.spacing_mut().button_padding = vec2(padding(size), 1.0);
    row.spacing_mut().interact_size = vec2(0.0, bands.buttons.height());

    for choice in &choices {
        let caption = RichText::new(&choice.caption).size(size);
        let button = Button::new(caption).selected(*walked_to == choice.phase);
        let tooltip = format!(
            "{} (F7 for the next, Shift+F7 for the one before)",
            choice.name
        );
        let response = row.add(button).accessible_name(&choice.name);
        if response.clicked() {
            *walked_to = choice.phase;
        }
        response.on_hover_text(tooltip);
    }
}

fn width_of(ui: &Ui, choices: &[Choice], size: f32) -> f32 {
    let mut width = 0.0;
    for choice in choices {
        let caption = choice.caption.clone();
        let font = FontId::proportional(size);
        let galley = ui
            .painter()
            .layout_no_wrap(caption, font, Palette::of(ui).text);
        width += galley.size().x + 2.0 * padding(size) + GAP;
    }
    width
}

/// On each side of a caption in letters of this size.
fn padding(size: f32) -> f32 {
    (size * 0.4).round()
}
