//! Tells about the word under the pointer, or on request about the one at the cursor.

use super::margin::SourceMargin;
use super::meaning::explain;
use super::page::Page;
use crate::app::action::Action;
use crate::app::scene::Scene;
use crate::machine::Language;
use eframe::egui::accesskit::Live;
use eframe::egui::{Response, Tooltip, Ui};

pub fn show_at_pointer(
    ui: &Ui,
    scene: &mut Scene,
    language: &Language,
    page: &Page,
    response: &Response,
) {
    let is_ctrl_down = ui.input(|input| input.modifiers.command);
    if response.clicked() && is_ctrl_down {
        scene.actions.push(Action::GoToDefinition);
    }
    if let Some(position) = response.hover_pos()
        && let Some(offset) = page.offset_under(position)
        && let Some(meaning) = explain(scene, language, page.text, offset)
    {
        response.clone().on_hover_text_at_pointer(meaning);
    }
}

/// All that the pointer could find out about `cursor`, in the text and in the margin.
pub fn all_about(
    scene: &Scene,
    language: &Language,
    page: &Page,
    margin: &mut SourceMargin,
    cursor: usize,
) -> String {
    let mut facts = Vec::new();
    facts.extend(explain(scene, language, page.text, cursor));
    facts.extend(margin.count_of(scene, page.text.line_of(cursor)));
    if facts.is_empty() {
        return "There is no value, meaning or error to tell of here.".to_owned();
    }
    facts.join("\n")
}

pub fn show_at_cursor(ui: &Ui, page: &Page, response: &Response, cursor: usize, words: &str) {
    let Some(anchor) = page.rects(cursor..cursor).next() else {
        return;
    };
    let id = response.id.with("at the cursor");
    Tooltip::always_open(ui.ctx().clone(), ui.layer_id(), id, anchor).show(|ui| {
        let label = ui.label(words);
        // A screen reader says it without being sent there.
        ui.accesskit_node_builder(label.id, |node| node.set_live(Live::Polite));
    });
}
