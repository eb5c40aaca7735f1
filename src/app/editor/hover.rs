//! What the word under the pointer means.

use super::problems::describe;
use crate::app::scene::Scene;
use crate::machine::{Language, Level, WordClass};
use crate::source::{Lexer, LineIndex, Token, TokenKind};

/// The word that touches `offset`.
pub fn word_at<'a>(language: &Language, text: &'a str, offset: usize) -> Option<Token<'a>> {
    let reached = Lexer::new(language.syntax, text).take_while(|token| token.span.start <= offset);
    reached
        .filter(|token| token.kind == TokenKind::Word && token.span.end >= offset)
        .last()
}

pub fn explain(scene: &Scene, language: &Language, text: &str, offset: usize) -> Option<String> {
    let reported = scene
        .run
        .buffer
        .iter()
        .filter(|buffer| buffer.is_checked())
        .flat_map(|buffer| buffer.report().diagnostics());
    if let Some(diagnostic) = reported
        .into_iter()
        .find(|it| (it.span.start..=it.span.end).contains(&offset))
    {
        return Some(describe(diagnostic));
    }
    let (word, session) = (word_at(language, text, offset)?, scene.session());
    let expression = match (language.classify)(word.text) {
        WordClass::Mnemonic if language.level == Level::Assembly => {
            let entries = (session.program().model.reference)()
                .into_iter()
                .filter(|it| it.mnemonic.eq_ignore_ascii_case(word.text));
            return entries
                .map(|it| format!("{} {}\n{}", it.mnemonic, it.operands, it.meaning))
                .reduce(|all, next| format!("{all}\n{next}"));
        }
        WordClass::Register => format!("${}", word.text.trim_start_matches('$')),
        WordClass::Name | WordClass::Label if !scene.run.is_stale() => {
            with_owners(text, &word).to_owned()
        }
        _ => return None,
    };
    // The same name on a line of another routine is another variable.
    let (view, debug) = (scene.view(), &session.program().debug);
    let line = LineIndex::new(text).line_of(offset);
    let address = debug
        .listing()
        .and_then(|listing| listing.breakpoint_sites(line))
        .map_or(view.frame.pc, |sites| sites.addresses[0]);
    let root = expression.split('.').next().unwrap_or_default();
    let is_local = debug
        .variables
        .iter()
        .any(|it| it.name == root && it.scope.is_some());
    if is_local && debug.routine_at(address) != debug.routine_at(view.frame.pc) {
        return Some(format!(
            "{expression} belongs to another routine than the selected one"
        ));
    }
    match session.evaluate(&expression) {
        Ok(value) => Some(format!("{expression} = {}", view.format_naturally(value))),
        Err(why) => debug
            .variables
            .iter()
            .any(|it| it.name == expression)
            .then(|| why.to_string()),
    }
}

/// `ball.x` for the `x` in it.
fn with_owners<'a>(text: &'a str, word: &Token) -> &'a str {
    let before = text[..word.span.start]
        .trim_end_matches(|it: char| it.is_alphanumeric() || it == '_' || it == '.');
    &text[before.len()..word.span.end]
}
