//! What there is to say about a place in the text: its error, its value or its meaning.

use super::problems::{current_diagnostics, describe};
use super::text::Text;
use crate::app::scene::Scene;
use crate::machine::{Language, Level, Model, WordClass};
use crate::source::{LineNumber, Token};

pub fn explain(scene: &Scene, language: &Language, text: &Text, offset: usize) -> Option<String> {
    for diagnostic in current_diagnostics(scene.run) {
        if (diagnostic.span.start..=diagnostic.span.end).contains(&offset) {
            return Some(describe(diagnostic));
        }
    }
    let word = text.word_at(offset)?;
    let line = text.line_of(offset);
    match (language.classify)(word.text) {
        WordClass::Mnemonic if language.level == Level::Assembly => {
            explain_mnemonic(scene.session().program().model, word.text)
        }
        WordClass::Register => {
            let register = format!("${}", word.text.trim_start_matches('$'));
            explain_value(scene, &register, line)
        }
        WordClass::Name | WordClass::Label if !scene.run.is_stale() => {
            explain_value(scene, with_owners(text.as_str(), &word), line)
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
