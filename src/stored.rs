//! What every file that Cyclescope stores has in common: it is RON, and has a `version` field.

use crate::source::{NotText, decode};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

/// A session holds a source, its assembly and their debug info, so it may be larger than any
/// source.
pub const LARGEST: u64 = 64 << 20;
/// The parser's complaint quotes the file, so it could be as long as the file is.
const LONGEST_CAUSE: usize = 200;

#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum StoredError {
    #[error("it is damaged: {0}")]
    NotText(#[from] NotText),
    #[error("it is damaged: {}", describe(.0))]
    Malformed(Box<ron::error::SpannedError>),
    #[error("it is from a newer Cyclescope (format {found}; this one reads up to {known})")]
    Newer { found: u32, known: u32 },
}

fn describe(error: &ron::error::SpannedError) -> String {
    let place = error.span.start;
    let cause: String = error.code.to_string().chars().take(LONGEST_CAUSE).collect();
    format!("line {}, column {}: {cause}", place.line, place.col)
}

pub fn to_ron(value: &impl Serialize) -> String {
    let layout = ron::ser::PrettyConfig::new().depth_limit(2).new_line("\n");
    let text = ron::ser::to_string_pretty(value, layout).expect("plain data always serialises");
    text + "\n"
}

/// Reads a format whose versions, up to `known`, all have one shape.
pub fn from_ron<T: DeserializeOwned>(bytes: &[u8], known: u32) -> Result<T, StoredError> {
    StoredText::read(bytes, known)?.parse()
}

/// A stored file whose version has been looked at, and whose shape has not.
pub struct StoredText {
    text: String,
    version: Option<u32>,
}

impl StoredText {
    /// Refuses a version after `known`, so that a newer file is called newer rather than damaged.
    pub fn read(bytes: &[u8], known: u32) -> Result<Self, StoredError> {
        let text = decode(bytes)?.text;
        // Reading only the first field does not depend on the shape of what follows. Someone who
        // edits the file may have moved that field, though.
        let version = version_in_first_field(&text).or_else(|| version_of(&text));
        if let Some(found) = version
            && found > known
        {
            return Err(StoredError::Newer { found, known });
        }
        Ok(Self { text, version })
    }

    /// `None` if the file is too damaged to tell.
    pub const fn version(&self) -> Option<u32> {
        self.version
    }

    pub fn parse<T: DeserializeOwned>(&self) -> Result<T, StoredError> {
        ron::from_str(&self.text).map_err(|error| StoredError::Malformed(Box::new(error)))
    }
}

/// Cuts the text at the comma after `version`, and closes the bracket there.
fn version_in_first_field(text: &str) -> Option<u32> {
    let name_start = text.find("version")?;
    let comma = name_start + text[name_start..].find(',')?;
    version_of(&format!("{})", &text[..comma]))
}

fn version_of(text: &str) -> Option<u32> {
    #[derive(Deserialize)]
    struct Versioned {
        version: u32,
    }
    let versioned: Versioned = ron::from_str(text).ok()?;
    Some(versioned.version)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[derive(Debug, PartialEq, Serialize, Deserialize)]
    struct Sample {
        version: u32,
        count: u8,
    }

    #[test]
    fn newer_and_damaged_files_are_told_apart() {
        let sample = Sample {
            version: 1,
            count: 2,
        };
        assert_eq!(from_ron(to_ron(&sample).as_bytes(), 1), Ok(sample));

        let newer = from_ron::<Sample>(b"(version: 2, other: [])", 1);
        assert_eq!(newer, Err(StoredError::Newer { found: 2, known: 1 }));

        let damaged = from_ron::<Sample>(b"(version: 1,\ncount: x", 1);
        let message = damaged.unwrap_err().to_string();
        assert!(message.starts_with("it is damaged: line 2"), "{message}");
    }

    #[test]
    fn the_version_is_found_after_a_comment_that_mentions_it() {
        let edited = b"// My version, for class\n(count: 2, version: 1)";
        assert_eq!(StoredText::read(edited, 1).unwrap().version(), Some(1));
    }
}
