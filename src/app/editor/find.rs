//! Find and replace.

use crate::app::look::{Enter, line_field};
use eframe::egui::Ui;
use std::ops::Range;

#[derive(Default)]
pub struct Find {
    pub sought: String,
    replacement: String,
    matches_case: bool,
    pub wants_focus: bool,
}

#[derive(Default)]
pub struct Outcome {
    pub text: Option<String>,
    pub selection: Option<Range<usize>>,
    pub is_closed: bool,
}

impl Find {
    pub fn matches(&self, text: &str) -> Vec<Range<usize>> {
        // Only ASCII is folded, which keeps the offsets.
        let fold = |text: &str| {
            if self.matches_case {
                text.to_owned()
            } else {
                text.to_ascii_lowercase()
            }
        };
        let (text, sought) = (fold(text), fold(&self.sought));
        text.match_indices(&sought)
            .take_while(|_| !sought.is_empty())
            .map(|(at, _)| at..at + sought.len())
            .collect()
    }

    pub fn show(
        &mut self,
        ui: &mut Ui,
        text: &str,
        selection: &Range<usize>,
        can_edit: bool,
    ) -> Outcome {
        let mut outcome = Outcome::default();
        ui.horizontal_wrapped(|ui| {
            let field = line_field(ui, &mut self.sought, "Find", "find", 130.0);
            if std::mem::take(&mut self.wants_focus) {
                field.request_focus();
            }
            let matches = self.matches(text);
            let from = |start| {
                matches
                    .iter()
                    .find(|found| found.start >= start)
                    .or(matches.first())
                    .cloned()
            };
            let (is_entered, is_shifted) =
                (field.entered(), ui.input(|input| input.modifiers.shift));
            if ui
                .button("↑")
                .accessible_name("Previous match")
                .on_hover_text("Previous match (Shift+Enter)")
                .clicked()
                || is_entered && is_shifted
            {
                outcome.selection = matches
                    .iter()
                    .rfind(|found| found.start < selection.start)
                    .or(matches.last())
                    .cloned();
            }
            if ui
                .button("↓")
                .accessible_name("Next match")
                .on_hover_text("Next match (Enter)")
                .clicked()
                || is_entered && !is_shifted
            {
                outcome.selection = from(selection.end);
            } else if field.changed() {
                outcome.selection = from(selection.start);
            }
            ui.toggle_value(&mut self.matches_case, "Aa")
                .accessible_name("Match case")
                .on_hover_text("Match case");
            let current = matches.iter().position(|found| found == selection);
            ui.weak(current.map_or(format!("{} found", matches.len()), |index| {
                format!("{} of {}", index + 1, matches.len())
            }));
            outcome.is_closed = ui
                .button("×")
                .accessible_name("Close find")
                .on_hover_text("Close (Escape)")
                .clicked();
            if !can_edit {
                return;
            }
            ui.end_row();
            let is_entered = line_field(
                ui,
                &mut self.replacement,
                "Replace with",
                "replace with",
                130.0,
            )
            .entered();
            if ui.button("Replace").clicked() || is_entered {
                outcome.selection = from(selection.start);
                if let Some(index) = current {
                    let replaced = self.replace(text, &matches[index..=index]);
                    let (after, left) = (
                        selection.start + self.replacement.len(),
                        self.matches(&replaced),
                    );
                    outcome.selection = left
                        .iter()
                        .find(|found| found.start >= after)
                        .or(left.first())
                        .cloned()
                        .or(Some(after..after));
                    outcome.text = Some(replaced);
                }
            }
            if ui.button("Replace all").clicked() {
                outcome.text = Some(self.replace(text, &matches));
            }
        });
        outcome
    }

    fn replace(&self, text: &str, matches: &[Range<usize>]) -> String {
        let starts = std::iter::once(0).chain(matches.iter().map(|found| found.end));
        let ends = matches.iter().map(|found| found.start).chain([text.len()]);
        starts
            .zip(ends)
            .map(|(start, end)| &text[start..end])
            .collect::<Vec<_>>()
            .join(&self.replacement)
    }
}
