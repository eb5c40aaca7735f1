//! What every file that Cyclescope stores has in common: it is RON, and has a `version` field.

use crate::source::decode;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

/// A session holds a source, its assembly and their debug info, so it may be larger than any source.
pub const LARGEST: u64 = 64 << 20;

#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum StoredError {
    #[error("it is damaged: {0}")]
    Damaged(String),
    #[error("it is from a newer Cyclescope (format {found}; this one reads up to {known})")]
    Newer { found: u32, known: u32 },
}

pub fn to_ron(value: &impl Serialize) -> String {
    let layout = ron::ser::PrettyConfig::new().depth_limit(2).new_line("\n");
    ron::ser::to_string_pretty(value, layout).expect("plain data always serialises") + "\n"
}

/// Looks at the version first, so that a newer file is called newer rather than damaged.
pub fn from_ron<T: DeserializeOwned>(bytes: &[u8], known: u32) -> Result<T, StoredError> {
    #[derive(Deserialize)]
    struct Versioned {
        version: u32,
    }
    let (text, _) = decode(bytes).map_err(|cause| StoredError::Damaged(cause.to_string()))?;
    // The version is the first field, and reading only that far does not depend on what follows it.
    let heading = text
        .find("version")
        .and_then(|at| Some(format!("{})", &text[..at + text[at..].find(',')?])))
        .unwrap_or_default();
    match ron::from_str(&heading) {
        Ok(Versioned { version: found }) if found > known => {
            Err(StoredError::Newer { found, known })
        }
        _ => ron::from_str(&text).map_err(|error| {
            let (line, column) = (error.span.start.line, error.span.start.col);
            let cause: String = error.code.to_string().chars().take(200).collect();
            StoredError::Damaged(format!("line {line}, column {column}: {cause}"))
        }),
    }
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
        assert_eq!(
            from_ron::<Sample>(b"(version: 2, other: [])", 1),
            Err(StoredError::Newer { found: 2, known: 1 })
        );
        let error = from_ron::<Sample>(b"(version: 1,\ncount: x", 1)
            .unwrap_err()
            .to_string();
        assert!(error.starts_with("it is damaged: line 2"), "{error}");
    }
}
