//! Standard output, which the program and the debugger share.

use crate::cli::failure::Failure;
use crate::cli::output::{colour_of, print, print_painted};
use crate::cli::paint::{self, painted};
use crate::debug::commands::{self, Answer};
use crate::debug::{Pause, Session};
use crate::source::Colour;
use std::io;

#[derive(Default)]
pub struct Terminal {
    /// Whether the program has left a line unfinished. The debugger always starts on a fresh one.
    is_mid_line: bool,
}

impl Terminal {
    pub fn print_new_output(&mut self, session: &mut Session) -> Result<(), Failure> {
        let output = session.take_new_output();
        if let Some(&last) = output.last() {
            print(&output)?;
            self.is_mid_line = last != b'\n';
        }
        Ok(())
    }

    pub fn print_answer(&mut self, answer: &Answer, session: &Session) -> Result<(), Failure> {
        let words = commands::in_words(answer, &session.view());
        if let Answer::Paused { reason, .. } = answer
            && colour_of(&io::stdout()) == Colour::Terminal
        {
            self.start_line()?;
            return print_painted(&painted_stop(&words, reason));
        }
        self.print_line(&words)
    }

    /// Prints nothing at all for an empty text.
    pub fn print_line(&mut self, text: &str) -> Result<(), Failure> {
        if text.is_empty() {
            return Ok(());
        }
        self.start_line()?;
        print(format!("{text}\n").as_bytes())
    }

    pub fn start_line(&mut self) -> Result<(), Failure> {
        if self.is_mid_line {
            print(b"\n")?;
            self.is_mid_line = false;
        }
        Ok(())
    }
}

/// A stop has its reason in the first row, unless it is just the end of a step. A later row starts
/// with the place, in brackets.
fn painted_stop(words: &str, reason: &Pause) -> String {
    let style = match reason {
        Pause::Fault(_) | Pause::BadCondition(..) => paint::BAD,
        Pause::Halted => paint::GOOD,
        _ => paint::NOTABLE,
    };
    let mut text = String::new();
    for (index, row) in words.lines().enumerate() {
        if index == 0 && *reason != Pause::Arrived {
            text += &painted(row, style);
        } else if row.starts_with('[')
            && let Some(bracket) = row.find(']')
        {
            let (place, code) = row.split_at(bracket + 1);
            text += &painted(place, paint::PLACE);
            text += code;
        } else {
            text += row;
        }
        text.push('\n');
    }
    text
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_stop_has_its_reason_and_its_place_painted() {
        let stop = painted_stop("Done.\n[step 1] a[0] = 1;\n1: a = 2", &Pause::Halted);
        let expected = "\x1b[1m\x1b[32mDone.\x1b[0m\n\x1b[36m[step 1]\x1b[0m a[0] = 1;\n1: a = 2\n";
        assert_eq!(stop, expected);
        let step = painted_stop("[step 1] x", &Pause::Arrived);
        assert_eq!(step, "\x1b[36m[step 1]\x1b[0m x\n");
    }
}
