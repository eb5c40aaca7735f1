//! A folder of `NAME.in` and `NAME.out` pairs.

use crate::files::{self, FileError};
use crate::source::{decode, input_bytes};
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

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

/// In order of name. A case that reads nothing needs no `.in`.
pub fn read_cases(folder: &Path) -> Result<Vec<Case>, CasesError> {
    let mut pairs = BTreeMap::<String, (Option<PathBuf>, Option<PathBuf>)>::new();
    for entry in std::fs::read_dir(folder).map_err(|cause| FileError::reading(folder, cause))? {
        let path = entry
            .map_err(|cause| FileError::reading(folder, cause))?
            .path();
        let name = path
            .file_stem()
            .unwrap_or_default()
            .to_string_lossy()
            .into_owned();
        match &*files::extension_of(&path) {
            // macOS leaves a `._NAME` beside each file that it copies.
            _ if name.starts_with('.') => {}
            "in" => pairs.entry(name).or_default().0 = Some(path),
            "out" => pairs.entry(name).or_default().1 = Some(path),
            _ => {}
        }
    }
    if pairs.is_empty() {
        return Err(CasesError::Empty(folder.to_owned()));
    }
    let read = |(name, (input, output)): (String, (Option<PathBuf>, Option<PathBuf>))| {
        let output = files::read(
            &output.ok_or_else(|| CasesError::NoOutput(input.clone().unwrap_or_default()))?,
        )?;
        let expected = decode(&output).map_or(output, |(text, _)| text.into_bytes());
        let input = input_bytes(
            &input
                .map(|path| files::read(&path))
                .transpose()?
                .unwrap_or_default(),
        );
        Ok(Case {
            name,
            input: with_plain_line_ends(&input),
            expected,
        })
    };
    pairs.into_iter().map(read).collect()
}

/// So that a case written on Windows gives a program that reads characters the same input.
fn with_plain_line_ends(bytes: &[u8]) -> Vec<u8> {
    let plain =
        bytes
            .iter()
            .enumerate()
            .filter_map(|(at, &byte)| match (byte, bytes.get(at + 1)) {
                (b'\r', Some(b'\n')) => None,
                (b'\r', _) => Some(b'\n'),
                _ => Some(byte),
            });
    plain.collect()
}
