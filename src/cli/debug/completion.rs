//! What Tab offers: a command at the start of a line, and after it the program's names.

use crate::debug::{Session, commands};
use rustyline::completion::Completer;
use rustyline::highlight::Highlighter;
use rustyline::hint::Hinter;
use rustyline::validate::Validator;
use rustyline::{Context, Helper};
use std::collections::BTreeSet;

/// The names that mean something at the present moment.
pub struct Words {
    names: BTreeSet<String>,
}

impl Words {
    pub fn of(session: &Session) -> Self {
        let program = session.program();
        let mut names = BTreeSet::new();
        for id in session.view().variables_in_scope() {
            names.insert(program.debug.variables[id].name.clone());
        }
        for label in program.debug.labels.iter() {
            names.insert(label.name.clone());
        }
        let registers = program.model.registers.iter();
        let register_names = registers.map(|register| register.name);
        for name in register_names.chain(["pc", "line", "steps", "cycles"]) {
            names.insert(format!("${}", name.trim_start_matches('$').to_lowercase()));
        }
        Self { names }
    }

    /// Where the last word of `typed` starts, and what it can become.
    fn offers(&self, typed: &str) -> (usize, Vec<String>) {
        let is_in_command = |character: char| character.is_alphabetic() || character == '-';
        let is_in_name = |character: char| character.is_alphanumeric() || "_$".contains(character);

        let before_command = typed.trim_end_matches(is_in_command);
        let (before, choices) = match commands::words_after(before_command.trim()) {
            Some(words) => (before_command, words),
            None => {
                let names = self.names.iter().map(String::as_str);
                (typed.trim_end_matches(is_in_name), names.collect())
            }
        };
        let start = typed[before.len()..].to_lowercase();
        let mut offers = Vec::new();
        for choice in choices {
            if choice.to_lowercase().starts_with(&start) {
                offers.push(choice.to_owned());
            }
        }
        (before.len(), offers)
    }
}

impl Completer for Words {
    type Candidate = String;

    fn complete(
        &self,
        line: &str,
        cursor: usize,
        _: &Context,
    ) -> rustyline::Result<(usize, Vec<String>)> {
        Ok(self.offers(&line[..cursor]))
    }
}

// The editor wants these as well. Each does nothing by default.
impl Hinter for Words {
    type Hint = String;
}
impl Highlighter for Words {}
impl Validator for Words {}
impl Helper for Words {}

#[cfg(test)]
mod tests {
    use super::Words;
    use crate::debug::Session;
    use crate::machine::Setup;
    use crate::machines::testing::example;

    fn completed(typed: &str) -> Vec<String> {
        let session = Session::new(example("lion/sorting.lion"), Setup::default());
        let (start, offers) = Words::of(&session).offers(typed);
        let lines = offers.iter().map(|offer| typed[..start].to_owned() + offer);
        lines.collect()
    }

    #[test]
    fn the_first_word_is_a_command() {
        assert_eq!(completed(" reverse-c"), [" reverse-continue"]);
        assert_eq!(completed("ST"), ["step", "stepi"]);
        assert_eq!(completed("help bac"), ["help backtrace"]);
    }

    #[test]
    fn a_command_with_fixed_choices_offers_those() {
        assert_eq!(completed("i r"), ["i registers"]);
        assert_eq!(completed("warnings "), ["warnings pause", "warnings quiet"]);
        assert!(completed("input numb").is_empty());
    }

    #[test]
    fn other_words_are_the_programs_names() {
        assert_eq!(completed("print é-numb"), ["print é-numbers"]);
        assert_eq!(completed("break sw"), ["break swap"]);
        assert_eq!(completed("p/x $S"), ["p/x $sp", "p/x $steps"]);
    }
}
