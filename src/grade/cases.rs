//! A folder of `NAME.in` and `NAME.out` pairs.

use crate::files::{self, FileError};
use crate::source::{decode, input_bytes};
use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

#[derive(Debug)]
pub struct Case {
    pub name: String,
    pub input: Vec<u8>,
    pub expected: Vec<u8>,
}

#[derive(Debug, thiserror::Error)]
pub enum CasesError {
    #[error(transparent)]
    File(#[from] FileError),
    #[error("{} has no cases: a case is a file NAME.out, with its input in NAME.in", .0.display())]
    Empty(PathBuf),
    #[error("{} has no .out file beside it with the expected output", .0.display())]
    NoOutput(PathBuf),
}

/// The files of one name. At least one of them is there.
#[derive(Default)]
struct Pair {
    input: Option<PathBuf>,
    output: Option<PathBuf>,
}

/// In order of name. A case that reads nothing needs no `.in`.
pub fn read_cases(folder: &Path) -> Result<Vec<Case>, CasesError> {
    let pairs = find_pairs(folder)?;
    if pairs.is_empty() {
        return Err(CasesError::Empty(folder.to_owned()));
    }
    let mut cases = Vec::new();
    for (name, pair) in pairs {
        cases.push(read_case(name, pair)?);
    }
    Ok(cases)
}

fn find_pairs(folder: &Path) -> Result<BTreeMap<String, Pair>, FileError> {
    let unreadable = |cause| FileError::reading(folder, cause);
    let mut pairs: BTreeMap<String, Pair> = BTreeMap::new();
    for entry in fs::read_dir(folder).map_err(unreadable)? {
        let path = entry.map_err(unreadable)?.path();
        let stem = path.file_stem().unwrap_or_default();
        let name = stem.to_string_lossy().into_owned();
        // macOS leaves a `._NAME` beside each file that it copies.
        if name.starts_with('.') {
            continue;
        }
        match files::extension_of(&path).as_str() {
            "in" => pairs.entry(name).or_default().input = Some(path),
            "out" => pairs.entry(name).or_default().output = Some(path),
            _ => {}
        }
    }
    Ok(pairs)
}

fn read_case(name: String, pair: Pair) -> Result<Case, CasesError> {
    let Some(output_path) = pair.output else {
        return Err(CasesError::NoOutput(pair.input.unwrap_or_default()));
    };
    let output = files::read(&output_path)?;
    // What is not text is compared byte for byte.
    let expected = match decode(&output) {
        Ok(decoded) => decoded.text.into_bytes(),
        Err(_) => output,
    };
    let input = match pair.input {
        Some(path) => with_plain_line_ends(&input_bytes(&files::read(&path)?)),
        None => Vec::new(),
    };
    Ok(Case {
        name,
        input,
        expected,
    })
}

/// So that a case written on Windows gives a program that reads characters the same input.
fn with_plain_line_ends(bytes: &[u8]) -> Vec<u8> {
    let mut plain = Vec::new();
    for (index, &byte) in bytes.iter().enumerate() {
        if byte != b'\r' {
            plain.push(byte);
        } else if bytes.get(index + 1) != Some(&b'\n') {
            plain.push(b'\n');
        }
    }
    plain
}
