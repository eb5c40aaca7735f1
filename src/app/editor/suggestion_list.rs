//! The list of suggestions, under the word that is being typed.

use super::completion::List;
use super::highlight::colour_of_word;
use super::text::Suggestion;
use crate::app::look::{Palette, mono};
use eframe::egui::accesskit::Live;
use eframe::egui::{
    Atom, AtomExt, Button, Id, Label, Popup, Rect, Response, RichText, ScrollArea, Sense, Ui, vec2,
};
use std::mem;

const WIDTH: f32 = 300.0;
const ROW_HEIGHT: f32 = 20.0;
const MOST_ROWS: usize = 8;
/// The Reference panel has the rest.
const MOST_LINES_OF_MEANING: usize = 3;

#[derive(Default)]
pub struct Outcome {
    pub clicked: Option<usize>,
    pub contains_pointer: bool,
}

/// `word` is where that starts on the screen.
pub fn show(ui: &Ui, id: Id, word: Rect, list: &mut List) -> Outcome {
    let popup = Popup::new(id, ui.ctx().clone(), word, ui.layer_id())
        .accessible_name("Suggestions")
        .sense(Sense::CLICK)
        .gap(2.0);
    let shown = popup.show(|ui| {
        ui.set_width(WIDTH);
        let clicked = show_rows(ui, list);
        show_footer(ui, list);
        clicked
    });
    match shown {
        Some(shown) => Outcome {
            clicked: shown.inner,
            contains_pointer: shown.response.contains_pointer(),
        },
        None => Outcome::default(),
    }
}

/// Gives the one that was clicked.
fn show_rows(ui: &mut Ui, list: &mut List) -> Option<usize> {
    let count = list.suggestions.len();
    let height = count.min(MOST_ROWS) as f32 * ROW_HEIGHT;
    let mut area = ScrollArea::vertical()
        .auto_shrink(false)
        .min_scrolled_height(height)
        .max_height(height);
    if mem::take(&mut list.has_moved) {
        let in_middle = list.chosen.unwrap_or(0).saturating_sub(MOST_ROWS / 2);
        let top = in_middle.min(count.saturating_sub(MOST_ROWS));
        area = area.vertical_scroll_offset(top as f32 * ROW_HEIGHT);
    }

    let mut clicked = None;
    ui.spacing_mut().item_spacing.y = 0.0;
    ui.spacing_mut().button_padding.y = 0.0;
    area.show_rows(ui, ROW_HEIGHT, count, |ui, visible| {
        for index in visible {
            let is_chosen = list.chosen == Some(index);
            if show_row(ui, &list.suggestions[index], is_chosen).clicked() {
                clicked = Some(index);
            }
        }
    });
    clicked
}

fn show_row(ui: &mut Ui, suggestion: &Suggestion, is_chosen: bool) -> Response {
    let colour = colour_of_word(suggestion.class, Palette::of(ui));
    let word = mono(&suggestion.word).color(colour);
    let operands = mono(&suggestion.operands).weak().atom_shrink(true);
    let button = Button::selectable(is_chosen, (word, operands, Atom::grow()))
        .min_size(vec2(WIDTH, ROW_HEIGHT))
        .truncate()
        // The focus stays in the text.
        .sense(Sense::CLICK);
    let mut response = ui.add(button);
    if !suggestion.meaning.is_empty() {
        response = response.on_hover_text(&suggestion.meaning);
    }
    response.accessible_name(format!("Complete to {}", suggestion.word))
}

fn show_footer(ui: &mut Ui, list: &List) {
    let suggestion = &list.suggestions[list.chosen.unwrap_or(0)];
    for line in suggestion.meaning.lines().take(MOST_LINES_OF_MEANING) {
        ui.add_space(4.0);
        ui.add(Label::new(line).wrap());
    }
    let keys = match list.chosen {
        Some(_) => format!("Enter takes {}. Escape closes.", suggestion.word),
        None => format!("Tab takes {}. ↓ goes into the list.", suggestion.word),
    };
    ui.add_space(4.0);
    let hint = ui.add(Label::new(RichText::new(keys).small().weak()).truncate());
    // A screen reader stays with the focus, so this is how it learns of the list.
    ui.accesskit_node_builder(hint.id, |node| node.set_live(Live::Polite));
}
