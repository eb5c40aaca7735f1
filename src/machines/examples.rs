//! The programs of `roms/` and the lessons of `saves/`, which the build script embeds.

use super::Dialect;
use crate::files::extension_of;
use std::path::Path;

pub struct Example {
    /// From `roms/`, such as "lion/pong.lion".
    pub path: &'static str,
    pub bytes: &'static [u8],
}

impl Example {
    pub const ALL: &[Self] = &include!(concat!(env!("OUT_DIR"), "/roms.rs"));
    /// Saved sessions, with paths from `saves/`.
    pub const LESSONS: &[Self] = &include!(concat!(env!("OUT_DIR"), "/saves.rs"));

    /// The example that this one was built from, or itself if it is a source.
    pub fn source(&self) -> Option<&'static Self> {
        let stem = |example: &Self| example.path.rsplit_once('.').map(|(stem, _)| stem);
        let is_source = |example: &Self| {
            Dialect::with_extension(&extension_of(Path::new(example.path))).is_some()
        };
        Self::ALL
            .iter()
            .find(|other| stem(other) == stem(self) && is_source(other))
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
    pub controls: Vec<(Vec<u8>, String)>,
}

impl Header {
    pub fn of(text: &str) -> Self {
        let mut lines = text
            .lines()
            .take(40)
            .map(|line| line.trim_matches(['/', '*', '#', ';', ' ', '\t']));
        let (title, summary) = lines
            .next()
            .and_then(|first| first.split_once(": "))
            .unwrap_or_default();
        let control = |entry: &str| {
            let (keys, action) = entry.split_once('=')?;
            let keys = keys
                .split_whitespace()
                .map(|key| u8::from_str_radix(key, 16).ok().filter(|&key| key < 16));
            Some((keys.collect::<Option<_>>()?, action.trim().to_owned()))
        };
        let entries = lines
            .filter_map(|line| line.strip_prefix("Keys:"))
            .flat_map(|line| line.split(';'));
        Self {
            title: title.to_owned(),
            summary: summary.to_owned(),
            controls: entries.filter_map(control).collect(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_header_names_the_program_and_its_keys() {
        let header =
            Header::of("/* Pong: bat and ball. */\n// Keys: 1 a = move; 5 = serve; G = nothing\n");
        assert_eq!(
            (&*header.title, &*header.summary),
            ("Pong", "bat and ball.")
        );
        assert_eq!(
            header.controls,
            [
                (vec![1, 10], "move".to_owned()),
                (vec![5], "serve".to_owned())
            ]
        );
    }
}
