//! The bar for finding and replacing.

use super::field::Field;
use super::text::{Access, Change, Place, Query, Text, first_from, last_before, replace_all};
use crate::app::look::{Enter, line_field, select_text};
use crate::app::scene::Memo;
use eframe::egui::{Response, Ui};

/// In points. The fields take what the buttons leave.
const BUTTONS_WIDTH: f32 = 245.0;
const NARROWEST_FIELD: f32 = 60.0;
const WIDEST_FIELD: f32 = 220.0;
const ROW_HEIGHT: f32 = 22.0;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Entry {
    Sought,
    Replacement,
}

/// What the user has just asked for.
#[derive(Clone, Copy)]
enum Wish {
    /// The nearest match of a query that has changed.
    Nearest,
    Next,
    Previous,
    Replace,
    ReplaceAll,
    Close,
}

#[derive(Default)]
pub struct Find {
    pub is_open: bool,
    query: Query,
    replacement: String,
    wanted_focus: Option<Entry>,
    /// Of the remembered query, in the text of the remembered revision.
    matches: Memo<(Query, u64), Vec<Place>>,
}

impl Find {
    /// It starts with what is selected, if that is within a line. Only then can the user go
    /// straight to `entry`.
    pub fn open(&mut self, selected: &str, entry: Entry) {
        self.is_open = true;
        self.wanted_focus = Some(Entry::Sought);
        if !selected.is_empty() && !selected.contains('\n') {
            self.query.sought = selected.to_owned();
            self.wanted_focus = Some(entry);
        }
    }

    /// None while it is closed.
    pub fn matches(&mut self, text: &Text) -> &[Place] {
        if !self.is_open {
            return &[];
        }
        let key = (self.query.clone(), text.revision());
        let search = || self.query.matches(text.as_str());
        self.matches.get_or_compute(key, search).as_slice()
    }

    pub const fn close(&mut self, field: &mut Field) {
        self.is_open = false;
        field.focus();
    }

    /// Gives what is to be said in the status bar.
    pub fn show(&mut self, ui: &mut Ui, field: &mut Field) -> Option<String> {
        let width = (ui.available_width() - BUTTONS_WIDTH).clamp(NARROWEST_FIELD, WIDEST_FIELD);
        let can_replace = field.editing.access() == Access::Editable;
        let old_query = self.query.clone();
        let mut wishes = Vec::new();
        // In two columns, so that Tab goes from one field straight to the other.
        ui.horizontal_top(|ui| {
            ui.vertical(|ui| {
                bar_row(ui, |ui| wishes.extend(self.show_sought(ui, width)));
                if can_replace {
                    bar_row(ui, |ui| wishes.extend(self.show_replacement(ui, width)));
                }
            });
            ui.vertical(|ui| {
                bar_row(ui, |ui| wishes.extend(self.show_finding(ui, field)));
                if can_replace {
                    bar_row(ui, |ui| wishes.extend(show_replacing(ui)));
                }
            });
        });
        if self.query != old_query {
            wishes.insert(0, Wish::Nearest);
        }
        let mut remark = None;
        for wish in wishes {
            remark = self.grant(wish, field);
        }
        remark
    }

    fn show_sought(&mut self, ui: &mut Ui, width: f32) -> Option<Wish> {
        let entry = line_field(ui, &mut self.query.sought, "Find", "find", width);
        if self.wanted_focus == Some(Entry::Sought) {
            self.wanted_focus = None;
            focus_on_all(ui, &entry, &self.query.sought);
        }
        if !entry.entered() {
            None
        } else if ui.input(|input| input.modifiers.shift) {
            Some(Wish::Previous)
        } else {
            Some(Wish::Next)
        }
    }

    fn show_replacement(&mut self, ui: &mut Ui, width: f32) -> Option<Wish> {
        let entry = line_field(
            ui,
            &mut self.replacement,
            "Replace with",
            "replace with",
            width,
        );
        if self.wanted_focus == Some(Entry::Replacement) {
            self.wanted_focus = None;
            focus_on_all(ui, &entry, &self.replacement);
        }
        if !entry.entered() {
            None
        } else if ui.input(|input| input.modifiers.alt) {
            Some(Wish::ReplaceAll)
        } else {
            Some(Wish::Replace)
        }
    }

    fn show_finding(&mut self, ui: &mut Ui, field: &Field) -> Option<Wish> {
        let mut wish = None;
        if symbol_button(ui, "↑", "Previous match", "Previous match (Shift+Enter)").clicked() {
            wish = Some(Wish::Previous);
        }
        if symbol_button(ui, "↓", "Next match", "Next match (Enter)").clicked() {
            wish = Some(Wish::Next);
        }
        toggle(ui, &mut self.query.matches_case, "Aa", "Match case");
        toggle(ui, &mut self.query.is_whole_word, "W", "Whole words only");
        if symbol_button(ui, "×", "Close find", "Close (Escape)").clicked() {
            wish = Some(Wish::Close);
        }

        let selected = field.editing.selection().place();
        let matches = self.matches(field.editing.text());
        let tally = match matches.iter().position(|found| *found == selected) {
            Some(index) => format!("{} of {}", index + 1, matches.len()),
            None => format!("{} found", matches.len()),
        };
        ui.weak(tally);
        wish
    }

    fn grant(&mut self, wish: Wish, field: &mut Field) -> Option<String> {
        let selected = field.editing.selection().place();
        let matches = self.matches(field.editing.text());
        let found = match wish {
            Wish::Next => first_from(matches, selected.end),
            Wish::Previous => last_before(matches, selected.start),
            Wish::Replace if matches.contains(&selected) => {
                field.apply(&Change::replacing(selected, &self.replacement));
                first_from(self.matches(field.editing.text()), field.editing.cursor())
            }
            // If no match is selected, replacing only selects one, so the user sees what would go.
            Wish::Nearest | Wish::Replace => first_from(matches, selected.start),
            Wish::ReplaceAll => return Some(self.replace_all(field)),
            Wish::Close => {
                self.close(field);
                None
            }
        };
        if let Some(place) = found {
            field.select(place);
        }
        None
    }

    /// Gives what it has done.
    fn replace_all(&mut self, field: &mut Field) -> String {
        let text = field.editing.text();
        let matches = self.matches(text).to_vec();
        let cursor = field.editing.cursor();
        field.apply(&replace_all(
            text.as_str(),
            &matches,
            &self.replacement,
            cursor,
        ));
        // So that Ctrl+Z is for the text, and not for the field of the bar.
        field.focus();
        match matches.len() {
            0 => "There is nothing to replace.".to_owned(),
            1 => "Replaced 1 match.".to_owned(),
            count => format!("Replaced {count} matches."),
        }
    }
}

/// All are equally high, so that those of the two columns line up.
fn bar_row(ui: &mut Ui, show: impl FnOnce(&mut Ui)) {
    ui.spacing_mut().interact_size.y = ROW_HEIGHT;
    ui.horizontal(show);
}

fn show_replacing(ui: &mut Ui) -> Option<Wish> {
    let one = ui.button("Replace");
    let all = ui.button("Replace all");
    let one = one.on_hover_text("Replace this match, and select the next (Enter)");
    let all = all.on_hover_text("Replace every match (Alt+Enter)");
    if all.clicked() {
        return Some(Wish::ReplaceAll);
    }
    one.clicked().then_some(Wish::Replace)
}

/// Typing then replaces what `entry` holds.
fn focus_on_all(ui: &Ui, entry: &Response, text: &str) {
    entry.request_focus();
    select_text(ui, entry.id, text, 0..text.len());
}

fn toggle(ui: &mut Ui, is_on: &mut bool, symbol: &str, name: &str) {
    let button = ui.toggle_value(is_on, symbol).accessible_name(name);
    button.on_hover_text(name);
}

fn symbol_button(ui: &mut Ui, symbol: &str, name: &str, tooltip: &str) -> Response {
    let button = ui.button(symbol).accessible_name(name);
    button.on_hover_text(tooltip)
}
