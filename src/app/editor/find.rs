//! The bar for finding and replacing.

use super::field::Access;
use crate::app::look::{Enter, line_field};
use eframe::egui::{Response, Ui};
use std::ops::Range;

const FIELD_WIDTH: f32 = 130.0;

/// Bytes of the text.
type Place = Range<usize>;

#[derive(Default)]
pub struct Find {
    pub sought: String,
    replacement: String,
    matches_case: bool,
    pub wants_focus: bool,
}

/// What the user has just asked of the editor.
#[derive(Default)]
pub struct Outcome {
    pub text: Option<String>,
    pub selection: Option<Place>,
    pub is_closed: bool,
}

impl Find {
    pub fn matches(&self, text: &str) -> Vec<Place> {
        if self.sought.is_empty() {
            return Vec::new();
        }
        let sought = self.folded(&self.sought);
        let mut matches = Vec::new();
        for (start, _) in self.folded(text).match_indices(&sought) {
            matches.push(start..start + sought.len());
        }
        matches
    }

    /// Only ASCII is folded, which keeps the offsets.
    fn folded(&self, text: &str) -> String {
        if self.matches_case {
            text.to_owned()
        } else {
            text.to_ascii_lowercase()
        }
    }

    pub fn show(&mut self, ui: &mut Ui, text: &str, selection: Place, access: Access) -> Outcome {
        let mut outcome = Outcome::default();
        ui.horizontal_wrapped(|ui| {
            self.show_finding(ui, text, &selection, &mut outcome);
            if access == Access::Editable {
                ui.end_row();
                self.show_replacing(ui, text, &selection, &mut outcome);
            }
        });
        outcome
    }

    fn show_finding(&mut self, ui: &mut Ui, text: &str, selection: &Place, outcome: &mut Outcome) {
        let field = line_field(ui, &mut self.sought, "Find", "find", FIELD_WIDTH);
        if self.wants_focus {
            self.wants_focus = false;
            field.request_focus();
        }
        let is_entered = field.entered();
        let is_shifted = ui.input(|input| input.modifiers.shift);
        let previous = symbol_button(ui, "↑", "Previous match", "Previous match (Shift+Enter)");
        let next = symbol_button(ui, "↓", "Next match", "Next match (Enter)");

        let matches = self.matches(text);
        if previous.clicked() || (is_entered && is_shifted) {
            outcome.selection = last_before(&matches, selection.start);
        } else if next.clicked() || is_entered {
            outcome.selection = first_from(&matches, selection.end);
        } else if field.changed() {
            outcome.selection = first_from(&matches, selection.start);
        }

        let case = ui.toggle_value(&mut self.matches_case, "Aa");
        case.accessible_name("Match case")
            .on_hover_text("Match case");
        let tally = match matches.iter().position(|found| found == selection) {
            Some(index) => format!("{} of {}", index + 1, matches.len()),
            None => format!("{} found", matches.len()),
        };
        ui.weak(tally);
        outcome.is_closed = symbol_button(ui, "×", "Close find", "Close (Escape)").clicked();
    }

    fn show_replacing(
        &mut self,
        ui: &mut Ui,
        text: &str,
        selection: &Place,
        outcome: &mut Outcome,
    ) {
        let replacement = &mut self.replacement;
        let field = line_field(ui, replacement, "Replace with", "replace with", FIELD_WIDTH);
        let is_entered = field.entered();
        if ui.button("Replace").clicked() || is_entered {
            self.replace_selected(text, selection, outcome);
        }
        if ui.button("Replace all").clicked() {
            outcome.text = Some(self.replaced(text, &self.matches(text)));
        }
    }

    /// If no match is selected, this only selects the next, so the user sees what would go.
    fn replace_selected(&self, text: &str, selection: &Place, outcome: &mut Outcome) {
        let matches = self.matches(text);
        if !matches.contains(selection) {
            outcome.selection = first_from(&matches, selection.start);
            return;
        }
        let new_text = self.replaced(text, std::slice::from_ref(selection));
        let after = selection.start + self.replacement.len();
        let next = first_from(&self.matches(&new_text), after);
        outcome.selection = Some(next.unwrap_or(after..after));
        outcome.text = Some(new_text);
    }

    fn replaced(&self, text: &str, places: &[Place]) -> String {
        let mut new_text = String::new();
        let mut copied = 0;
        for place in places {
            new_text.push_str(&text[copied..place.start]);
            new_text.push_str(&self.replacement);
            copied = place.end;
        }
        new_text.push_str(&text[copied..]);
        new_text
    }
}

/// After the last match it starts again at the top.
fn first_from(matches: &[Place], offset: usize) -> Option<Place> {
    let later = matches.iter().find(|found| found.start >= offset);
    later.or(matches.first()).cloned()
}

/// Before the first match it starts again at the bottom.
fn last_before(matches: &[Place], offset: usize) -> Option<Place> {
    let earlier = matches.iter().rfind(|found| found.start < offset);
    earlier.or(matches.last()).cloned()
}

fn symbol_button(ui: &mut Ui, symbol: &str, name: &str, tooltip: &str) -> Response {
    let button = ui.button(symbol).accessible_name(name);
    button.on_hover_text(tooltip)
}
