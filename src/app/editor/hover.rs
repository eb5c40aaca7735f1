//! What the word under the pointer means.

use super::field::byte_offset;
use super::problems::{current_diagnostics, describe};
use crate::app::action::Action;
use crate::app::scene::Scene;
use crate::machine::{Language, Level, Model, WordClass};
use crate::source::{Lexer, LineIndex, LineNumber, Token, TokenKind};
use eframe::egui::text_edit::TextEditOutput;
use eframe::egui::{Ui, vec2};

/// How far beside a character the pointer may be, in points.
const REACH: f32 = 8.0;

pub fn show(ui: &Ui, scene: &mut Scene, language: &Language, output: &TextEditOutput, text: &str) {
    let response = &output.response.response;
    let is_ctrl_down = ui.input(|input| input.modifiers.command);
    if response.clicked() && is_ctrl_down {
        scene.actions.push(Action::GoToDefinition);
    }
    if let Some(offset) = offset_under_pointer(output, text)
        && let Some(meaning) = explain(scene, language, text, offset)
    {
        response.clone().on_hover_text_at_pointer(meaning);
    }
}

/// The word that touches `offset`. Of two, the later.
pub fn word_at<'a>(language: &Language, text: &'a str, offset: usize) -> Option<Token<'a>> {
    let mut found = None;
    for token in Lexer::new(language.syntax, text) {
        if token.span.start > offset {
            break;
        }
        if token.kind == TokenKind::Word && token.span.end >= offset {
            found = Some(token);
        }
    }
    found
}

fn offset_under_pointer(output: &TextEditOutput, text: &str) -> Option<usize> {
    let pointer = output.response.response.hover_pos()? - output.galley_pos;
    // There is always a nearest place in the text, but it may be far away.
    let nearest = output.galley.cursor_from_pos(pointer);
    let place = output.galley.pos_from_cursor(nearest);
    let is_near = place.expand2(vec2(REACH, 0.0)).contains(pointer.to_pos2());
    let offset = byte_offset(text, nearest);
    (is_near && offset < text.len()).then_some(offset)
}

fn explain(scene: &Scene, language: &Language, text: &str, offset: usize) -> Option<String> {
    for diagnostic in current_diagnostics(scene.run) {
        if (diagnostic.span.start..=diagnostic.span.end).contains(&offset) {
            return Some(describe(diagnostic));
        }
    }
    let word = word_at(language, text, offset)?;
    let line = LineIndex::new(text).line_of(offset);
    match (language.classify)(word.text) {
        WordClass::Mnemonic if language.level == Level::Assembly => {
            explain_mnemonic(scene.session().program().model, word.text)
        }
        WordClass::Register => {
            let register = format!("${}", word.text.trim_start_matches('$'));
            explain_value(scene, &register, line)
        }
        WordClass::Name | WordClass::Label if !scene.run.is_stale() => {
            explain_value(scene, with_owners(text, &word), line)
        }
        _ => None,
    }
}

/// One mnemonic may have several entries in the reference.
fn explain_mnemonic(model: &Model, mnemonic: &str) -> Option<String> {
    let mut lines = Vec::new();
    for entry in (model.reference)() {
        if entry.mnemonic.eq_ignore_ascii_case(mnemonic) {
            lines.push(format!("{} {}", entry.mnemonic, entry.operands));
            lines.push(entry.meaning.to_string());
        }
    }
    if lines.is_empty() {
        return None;
    }
    Some(lines.join("\n"))
}

fn explain_value(scene: &Scene, expression: &str, line: LineNumber) -> Option<String> {
    if is_of_another_routine(scene, expression, line) {
        let excuse = format!("{expression} belongs to another routine than the selected one");
        return Some(excuse);
    }
    let session = scene.session();
    match session.evaluate(expression) {
        Ok(value) => {
            let shown = scene.view().format_naturally(value);
            Some(format!("{expression} = {shown}"))
        }
        Err(refusal) => {
            // Any other word is simply not a value, which is not worth a tooltip.
            let mut variables = session.program().debug.variables.iter();
            let is_variable = variables.any(|variable| variable.name == expression);
            is_variable.then(|| refusal.to_string())
        }
    }
}

/// The same name on a line of another routine is another variable.
fn is_of_another_routine(scene: &Scene, expression: &str, line: LineNumber) -> bool {
    let debug = &scene.session().program().debug;
    let name = expression.split('.').next().unwrap_or_default();
    let mut variables = debug.variables.iter();
    let is_local = variables.any(|variable| variable.name == name && variable.scope.is_some());
    if is_local
        && let Some(listing) = debug.listing()
        && let Some(sites) = listing.breakpoint_sites(line)
    {
        let selected = debug.routine_at(scene.view().frame.pc);
        return debug.routine_at(sites.addresses[0]) != selected;
    }
    false
}

/// `ball.x` for the `x` in it.
fn with_owners<'a>(text: &'a str, word: &Token) -> &'a str {
    let is_in_path = |character: char| character.is_alphanumeric() || "_.".contains(character);
    let before = text[..word.span.start].trim_end_matches(is_in_path);
    &text[before.len()..word.span.end]
}
