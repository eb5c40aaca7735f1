//! When words are suggested, and which keys then belong to their list.
//!
//! A list that nobody asked for must not change what the keys of a fast typist do. So it comes only
//! once typing pauses, and never for a word that is already whole. Even then Enter makes a new
//! line, until the user has gone into the list.

use super::text::{Change, Command, Editing, Motion, Place, Suggestion, suggest, word_being_typed};
use crate::machines::Dialect;

/// In seconds.
const PAUSE_BEFORE_OFFER: f64 = 0.35;
const FEWEST_LETTERS: usize = 2;

#[derive(Default)]
pub enum Completion {
    #[default]
    Closed,
    /// A word is being typed, and the list is due at this time.
    Due(f64),
    Open(List),
}

pub struct List {
    /// What has been typed of the word.
    pub place: Place,
    /// At least one.
    pub suggestions: Vec<Suggestion>,
    /// `None` until the user goes into the list.
    pub chosen: Option<usize>,
    /// Set when the list has to scroll to the chosen one.
    pub has_moved: bool,
}

impl List {
    fn at_cursor(dialect: Dialect, editing: &Editing) -> Option<Self> {
        let place = word_being_typed(editing.text(), editing.cursor())?;
        let suggestions = suggest(dialect, editing.text(), &place);
        if suggestions.is_empty() {
            return None;
        }
        Some(Self {
            place,
            suggestions,
            chosen: None,
            has_moved: true,
        })
    }

    fn is_worth_offering(&self, editing: &Editing) -> bool {
        let begun = &editing.text().as_str()[self.place.clone()];
        let mut words = self.suggestions.iter().map(|suggestion| &suggestion.word);
        begun.len() >= FEWEST_LETTERS && !words.any(|word| word.eq_ignore_ascii_case(begun))
    }

    fn choose(&mut self, index: usize) {
        self.chosen = Some(index % self.suggestions.len());
        self.has_moved = true;
    }
}

impl Completion {
    /// The user has asked for the list. It stays closed if there is nothing to suggest.
    pub fn asked_for(dialect: Dialect, editing: &Editing) -> Self {
        let Some(mut list) = List::at_cursor(dialect, editing) else {
            return Self::Closed;
        };
        list.choose(0);
        Self::Open(list)
    }

    pub fn offered(dialect: Dialect, editing: &Editing) -> Self {
        match List::at_cursor(dialect, editing) {
            Some(list) if list.is_worth_offering(editing) => Self::Open(list),
            _ => Self::Closed,
        }
    }

    pub const fn is_open(&self) -> bool {
        matches!(self, Self::Open(_))
    }

    /// Answers whether `command` was for the list, and not for the text.
    pub fn take(&mut self, command: &Command, editing: &mut Editing) -> bool {
        let Self::Open(list) = self else {
            return false;
        };
        let count = list.suggestions.len();
        match (command, list.chosen) {
            (Command::Move(Motion::Down(1)), None) => list.choose(0),
            (Command::Move(Motion::Down(1)), Some(index)) => list.choose(index + 1),
            (Command::Move(Motion::Up(1)), Some(index)) => list.choose(index + count - 1),
            (Command::Indent, None) => self.accept(0, editing),
            (Command::Indent | Command::NewLine, Some(index)) => self.accept(index, editing),
            _ => return false,
        }
        true
    }

    pub fn accept(&mut self, index: usize, editing: &mut Editing) {
        if let Self::Open(list) = self {
            let word = &list.suggestions[index].word;
            editing.apply(&Change::replacing(list.place.clone(), word));
        }
        *self = Self::Closed;
    }

    /// Catches up with `command`, which has been carried out at the time `now`.
    pub fn follow(&mut self, command: &Command, dialect: Dialect, editing: &Editing, now: f64) {
        let is_typing = matches!(command, Command::Type(_));
        let is_correcting = *command == Command::Delete(Motion::Left);
        let word = word_being_typed(editing.text(), editing.cursor()).unwrap_or_default();
        *self = match self {
            _ if word.is_empty() || !(is_typing || is_correcting) => Self::Closed,
            Self::Open(list) if list.place.start == word.start => match list.chosen {
                Some(_) => Self::asked_for(dialect, editing),
                None => Self::offered(dialect, editing),
            },
            _ if is_typing && word.len() >= FEWEST_LETTERS => Self::Due(now + PAUSE_BEFORE_OFFER),
            _ => Self::Closed,
        };
    }
}
