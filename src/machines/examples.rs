//! The programs of `roms/`, the `lessons/` and the sessions of `saves/`. The build embeds them.

use super::{Dialect, model_named};
use crate::files::extension_of;
use crate::machine::{Keys, Model};
use std::path::Path;

/// A header is looked for in this many lines.
const HEADER_LINES: usize = 40;
/// What starts or ends a comment in any of the languages, and blanks.
const COMMENT_MARKS: [char; 6] = ['/', '*', '#', ';', ' ', '\t'];

pub struct Example {
    /// Its path within `roms/`, such as "lion/pong.lion".
    pub path: &'static str,
    pub bytes: &'static [u8],
}

impl Example {
    pub const ALL: &[Self] = &include!(concat!(env!("OUT_DIR"), "/roms.rs"));
    /// With paths from `lessons/`.
    pub const LESSONS: &[Self] = &include!(concat!(env!("OUT_DIR"), "/lessons.rs"));
    /// With paths from `saves/`.
    pub const SESSIONS: &[Self] = &include!(concat!(env!("OUT_DIR"), "/saves.rs"));

    /// The machine whose folder it is in. A lesson or a session is in none.
    pub fn model(&self) -> Option<&'static Model> {
        let (folder, _) = self.path.split_once('/')?;
        model_named(folder)
    }

    /// The example that this one was built from, or itself if it is a source.
    pub fn source(&self) -> Option<&'static Self> {
        let mut all = Self::ALL.iter();
        all.find(|other| other.stem() == self.stem() && other.is_source())
    }

    /// Its path without the extension.
    fn stem(&self) -> &'static str {
        match self.path.rsplit_once('.') {
            Some((stem, _extension)) => stem,
            None => self.path,
        }
    }

    fn is_source(&self) -> bool {
        let extension = extension_of(Path::new(self.path));
        Dialect::with_extension(&extension).is_some()
    }

    #[cfg(test)]
    pub fn at(path: &str) -> Option<&'static Self> {
        Self::ALL.iter().find(|example| example.path == path)
    }
}

/// What a program says of itself in its opening comments.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Header {
    /// From a first line such as `// Pong: two paddles and a ball.`
    pub title: String,
    pub summary: String,
    /// From lines such as `// Keys: 1 4 = left paddle; 5 = serve`.
    pub controls: Vec<Control>,
}

/// Some keys of the keypad, and what they do in a game.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Control {
    pub keys: Vec<u8>,
    pub action: String,
}

impl Header {
    pub fn of(text: &str) -> Self {
        let mut header = Self::default();
        for (index, line) in text.lines().take(HEADER_LINES).enumerate() {
            let comment = line.trim_matches(COMMENT_MARKS);
            if index == 0 {
                let (title, summary) = comment.split_once(": ").unwrap_or_default();
                header.title = title.to_owned();
                header.summary = summary.to_owned();
            } else if let Some(entries) = comment.strip_prefix("Keys:") {
                let controls = entries.split(';').filter_map(Control::parse);
                header.controls.extend(controls);
            }
        }
        header
    }
}

impl Control {
    /// Reads `1 4 = left paddle`. `None` for anything else, as a comment may say what it likes.
    fn parse(entry: &str) -> Option<Self> {
        let (digits, action) = entry.split_once('=')?;
        let mut keys = Vec::new();
        for digit in digits.split_whitespace() {
            match u8::from_str_radix(digit, 16) {
                Ok(key) if key < Keys::COUNT => keys.push(key),
                _ => return None,
            }
        }
        Some(Self {
            keys,
            action: action.trim().to_owned(),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn control(keys: &[u8], action: &str) -> Control {
        Control {
            keys: keys.to_vec(),
            action: action.to_owned(),
        }
    }

    #[test]
    fn a_header_names_the_program_and_its_keys() {
        let text = "/* Pong: bat and ball. */\n// Keys: 1 a = move; 5 = serve; G = nothing\n";
        let header = Header::of(text);
        assert_eq!(header.title, "Pong");
        assert_eq!(header.summary, "bat and ball.");
        assert_eq!(
            header.controls,
            [control(&[1, 10], "move"), control(&[5], "serve")]
        );
    }
}
