//! The words that one which has been begun could become.

use super::change::Place;
use super::content::Text;
use crate::machine::{Language, Level, WordClass};
use crate::machines::Dialect;
use crate::source::{Token, TokenKind};
use std::collections::BTreeSet;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Suggestion {
    pub word: String,
    pub class: WordClass,
    /// Both are empty unless the machine's reference has the word.
    pub operands: String,
    pub meaning: String,
}

impl Suggestion {
    fn plain(word: &str, language: &Language) -> Self {
        Self {
            word: word.to_owned(),
            class: (language.classify)(word),
            operands: String::new(),
            meaning: String::new(),
        }
    }
}

/// As much of a word as stands before the cursor, which may be nothing. `None` where no word can
/// be: in a comment, a string or a number.
pub fn word_being_typed(text: &Text, cursor: usize) -> Option<Place> {
    let Some(before) = text.tokens_in(cursor.saturating_sub(1)..cursor).next() else {
        return Some(cursor..cursor);
    };
    let is_sigil = before.text.strip_prefix(text.syntax().sigils) == Some("");
    match before.kind {
        TokenKind::Word => Some(before.span.start..cursor),
        TokenKind::Punctuation | TokenKind::Stray if is_sigil => Some(before.span.range()),
        TokenKind::Punctuation | TokenKind::Newline => Some(cursor..cursor),
        _ => None,
    }
}

/// What the word at `place` could become, the likeliest first.
pub fn suggest(dialect: Dialect, text: &Text, place: &Place) -> Vec<Suggestion> {
    let language = dialect.language;
    let begun = &text.as_str()[place.clone()];
    let fits = |word: &str| {
        let bare = word.trim_start_matches(language.syntax.sigils);
        starts_alike(word, begun) || starts_alike(bare, begun)
    };

    let mut suggestions = vocabulary(dialect);
    suggestions.retain(|known| fits(&known.word));
    for suggestion in &mut suggestions {
        follow_case(suggestion, begun, language);
    }

    let mut names = BTreeSet::new();
    for token in text.tokens_in(0..text.as_str().len()) {
        if is_other_word(&token, place) && fits(token.text) {
            names.insert(token.text);
        }
    }
    for suggestion in &suggestions {
        names.retain(|name| !name.eq_ignore_ascii_case(&suggestion.word));
    }
    for name in names {
        suggestions.push(Suggestion::plain(name, language));
    }

    let wants_operation = language.level == Level::Assembly && starts_statement(text, place);
    suggestions.sort_by_cached_key(|suggestion| {
        let is_operation = matches!(suggestion.class, WordClass::Mnemonic | WordClass::Keyword);
        let is_unlikely = is_operation != wants_operation;
        (is_unlikely, suggestion.word.to_ascii_lowercase())
    });
    suggestions
}

/// The words that the language has by itself.
fn vocabulary(Dialect { model, language }: Dialect) -> Vec<Suggestion> {
    let mut known: Vec<Suggestion> = Vec::new();
    if language.level == Level::Assembly {
        for entry in (model.reference)() {
            // One mnemonic may have several entries.
            match known.iter_mut().find(|same| same.word == entry.mnemonic) {
                Some(same) => {
                    let other_form = format!("\n{}: {}", entry.operands, entry.meaning);
                    same.meaning.push_str(&other_form);
                }
                None => known.push(Suggestion {
                    operands: entry.operands,
                    meaning: entry.meaning,
                    ..Suggestion::plain(&entry.mnemonic, language)
                }),
            }
        }
        for register in model.registers {
            known.push(Suggestion::plain(register.name, language));
        }
    }
    for keyword in (language.keywords)() {
        if !known.iter().any(|same| same.word == keyword) {
            known.push(Suggestion::plain(keyword, language));
        }
    }
    // Such as the PC, on a machine whose programs cannot name it.
    known.retain(|word| !matches!(word.class, WordClass::Name | WordClass::Label));
    known
}

fn starts_alike(word: &str, begun: &str) -> bool {
    let start = word.get(..begun.len());
    start.is_some_and(|start| start.eq_ignore_ascii_case(begun))
}

/// Whoever types `ad` wants `add`, and whoever types `AD` wants `ADD`, if the language takes both.
fn follow_case(suggestion: &mut Suggestion, begun: &str, language: &Language) {
    let respelt = if begun.contains(char::is_lowercase) {
        suggestion.word.to_ascii_lowercase()
    } else if begun.contains(char::is_uppercase) {
        suggestion.word.to_ascii_uppercase()
    } else {
        return;
    };
    if (language.classify)(&respelt) == suggestion.class {
        suggestion.word = respelt;
    }
}

fn is_other_word(token: &Token, place: &Place) -> bool {
    token.kind == TokenKind::Word && (token.span.start != place.start || place.is_empty())
}

/// Whether at most a label stands before `place` on its line.
fn starts_statement(text: &Text, place: &Place) -> bool {
    let line_start = text.line_around(place.start).start;
    let before = text.as_str()[line_start..place.start].trim_end();
    before.is_empty() || before.ends_with(':')
}
