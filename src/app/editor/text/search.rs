//! Finding and replacing.

use super::change::{Change, Place};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Query {
    pub sought: String,
    pub matches_case: bool,
    /// Whether `i` is not found in `while`.
    pub is_whole_word: bool,
}

impl Query {
    /// In order, and none overlaps another.
    pub fn matches(&self, text: &str) -> Vec<Place> {
        if self.sought.is_empty() {
            return Vec::new();
        }
        let sought = self.folded(&self.sought);
        let mut matches = Vec::new();
        for (start, _) in self.folded(text).match_indices(&sought) {
            let place = start..start + sought.len();
            if !self.is_whole_word || stands_alone(text, &place) {
                matches.push(place);
            }
        }
        matches
    }

    fn folded(&self, text: &str) -> String {
        if self.matches_case {
            text.to_owned()
        } else if text.is_ascii() {
            text.to_ascii_lowercase()
        } else {
            text.chars().map(lower_case).collect()
        }
    }
}

/// The few letters whose lower case takes more or fewer bytes stay, which keeps the offsets.
fn lower_case(letter: char) -> char {
    match letter.to_lowercase().next() {
        Some(lower) if lower.len_utf8() == letter.len_utf8() => lower,
        _ => letter,
    }
}

fn stands_alone(text: &str, place: &Place) -> bool {
    let is_in_word = |character: char| character.is_alphanumeric() || character == '_';
    !text[..place.start].ends_with(is_in_word) && !text[place.end..].starts_with(is_in_word)
}

/// After the last match it starts again at the top.
pub fn first_from(matches: &[Place], offset: usize) -> Option<Place> {
    let later = matches.iter().find(|found| found.start >= offset);
    later.or(matches.first()).cloned()
}

/// Before the first match it starts again at the bottom.
pub fn last_before(matches: &[Place], offset: usize) -> Option<Place> {
    let earlier = matches.iter().rfind(|found| found.start < offset);
    earlier.or(matches.last()).cloned()
}

/// One change for all of them, so that one undo takes it back.
pub fn replace_all(text: &str, matches: &[Place], replacement: &str, cursor: usize) -> Change {
    let mut new_text = String::new();
    let mut copied = 0;
    for place in matches {
        new_text.push_str(&text[copied..place.start]);
        new_text.push_str(replacement);
        copied = place.end;
    }
    new_text.push_str(&text[copied..]);
    Change::between(text, &new_text, cursor)
}
