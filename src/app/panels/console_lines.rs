//! Lays a program's output out in rows, as a terminal would, with what the user typed in between.

use crate::debug::{Echo, Scrollback};

const TAB_WIDTH: usize = 8;

/// One row on the screen.
#[derive(Debug, Default, PartialEq, Eq)]
pub struct Line {
    /// Where its first output is in the whole output. `None` if the user typed all of it.
    pub offset: Option<u64>,
    pub pieces: Vec<Piece>,
}

#[derive(Debug, PartialEq, Eq)]
pub struct Piece {
    pub voice: Voice,
    pub text: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Voice {
    Program,
    User,
}

pub fn lay_out(scrollback: Scrollback, echoes: &[Echo], columns: usize) -> Vec<Line> {
    let mut terminal = Terminal {
        columns,
        finished: Vec::new(),
        line: Line::default(),
        column: 0,
    };
    let output = scrollback.text;
    let mut shown = 0;
    for echo in echoes {
        let Some(position) = echo.offset.checked_sub(scrollback.dropped) else {
            continue;
        };
        let until = (position as usize).clamp(shown, output.len());
        terminal.print(&output[shown..until], scrollback.dropped + shown as u64);
        shown = until;
        for character in echo.text.chars() {
            terminal.put(character, None);
        }
    }
    terminal.print(&output[shown..], scrollback.dropped + shown as u64);
    if !terminal.line.pieces.is_empty() {
        terminal.end_line();
    }
    terminal.finished
}

struct Terminal {
    columns: usize,
    finished: Vec<Line>,
    line: Line,
    column: usize,
}

impl Terminal {
    /// `offset` is where `bytes` starts in the whole output.
    fn print(&mut self, bytes: &[u8], mut offset: u64) {
        for character in String::from_utf8_lossy(bytes).chars() {
            self.put(character, Some(offset));
            // The replacement character stands for a byte that was not UTF-8.
            offset += match character {
                char::REPLACEMENT_CHARACTER => 1,
                _ => character.len_utf8() as u64,
            };
        }
    }

    /// A character that the user typed has no offset.
    fn put(&mut self, character: char, offset: Option<u64>) {
        if self.column >= self.columns && character != '\n' {
            self.end_line();
        }
        if self.line.offset.is_none() {
            self.line.offset = offset;
        }
        let voice = match offset {
            Some(_) => Voice::Program,
            None => Voice::User,
        };
        match character {
            '\n' => self.end_line(),
            '\r' => {}
            '\t' => {
                for _ in 0..TAB_WIDTH - self.column % TAB_WIDTH {
                    self.append(' ', voice);
                }
            }
            _ if character.is_control() => self.append('·', voice),
            _ => self.append(character, voice),
        }
    }

    fn append(&mut self, character: char, voice: Voice) {
        self.column += 1;
        match self.line.pieces.last_mut() {
            Some(piece) if piece.voice == voice => piece.text.push(character),
            _ => self.line.pieces.push(Piece {
                voice,
                text: character.to_string(),
            }),
        }
    }

    fn end_line(&mut self) {
        self.finished.push(std::mem::take(&mut self.line));
        self.column = 0;
    }
}

#[cfg(test)]
mod tests {
    use super::Voice::{Program, User};
    use super::*;

    fn line(offset: u64, pieces: &[(Voice, &str)]) -> Line {
        let mut line = Line {
            offset: Some(offset),
            pieces: Vec::new(),
        };
        for &(voice, text) in pieces {
            let text = text.to_owned();
            line.pieces.push(Piece { voice, text });
        }
        line
    }

    #[test]
    fn input_follows_its_prompt_and_long_lines_wrap() {
        let scrollback = Scrollback {
            dropped: 0,
            text: b"n? 12345678\n",
        };
        let echo = Echo {
            offset: 3,
            text: "5\n".to_owned(),
        };
        let expected = [
            line(0, &[(Program, "n? "), (User, "5")]),
            line(3, &[(Program, "123456")]),
            line(9, &[(Program, "78")]),
        ];
        assert_eq!(lay_out(scrollback, &[echo], 6), expected);
    }
}
