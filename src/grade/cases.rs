//! A folder of `NAME.in` and `NAME.out` pairs, at any depth.

use super::names::{
    is_archive, is_half_of_case, is_litter, is_program, real_extension, without_txt,
};
use super::remark::Remark;
use crate::files::{self, FileError};
use crate::source::{decode, input_bytes};
use std::path::{Path, PathBuf};

/// This also ends a loop of links.
const DEEPEST_FOLDER: usize = 32;

#[derive(Debug)]
pub struct Case {
    /// Its path within the folder of cases, without extensions: `hard/primes`.
    pub name: String,
    pub input: Vec<u8>,
    pub input_path: Option<PathBuf>,
    pub expected: Vec<u8>,
}

#[derive(Debug, thiserror::Error)]
pub enum CasesError {
    #[error(transparent)]
    File(#[from] FileError),
    #[error("{} has no cases: a case is a file NAME.out, with its input in NAME.in", .0.display())]
    Empty(PathBuf),
}

/// In order of name. A case that reads nothing needs no `.in`. `others` are the folders that hold
/// submissions or saves, which are not searched.
pub fn read_cases(
    folder: &Path,
    others: &[PathBuf],
    remarks: &mut Vec<Remark>,
) -> Result<Vec<Case>, CasesError> {
    let mut search = Search {
        others: others
            .iter()
            .filter(|other| other.is_dir())
            .cloned()
            .collect(),
        ancestors: Vec::new(),
        cases: Vec::new(),
        remarks,
    };
    search.read_folder(folder, "")?;
    let mut cases = search.cases;
    if cases.is_empty() {
        return Err(CasesError::Empty(folder.to_owned()));
    }
    cases.sort_by(|first, second| first.name.cmp(&second.name));
    Ok(cases)
}

struct Search<'r> {
    others: Vec<PathBuf>,
    /// The folders that are being read, outermost first.
    ancestors: Vec<PathBuf>,
    cases: Vec<Case>,
    remarks: &'r mut Vec<Remark>,
}

/// One of the two files of a case.
struct Half {
    path: PathBuf,
    stem: String,
}

impl Half {
    fn at(path: PathBuf) -> Self {
        let stem = files::name_of(&without_txt(&path).with_extension(""));
        Self { path, stem }
    }
}

impl Search<'_> {
    /// `prefix` goes before the name of each case in it.
    fn read_folder(&mut self, folder: &Path, prefix: &str) -> Result<(), FileError> {
        self.ancestors.push(folder.to_owned());
        let mut inputs = Vec::new();
        let mut outputs = Vec::new();
        for path in files::entries_of(folder)? {
            let name = files::name_of(&path);
            if is_litter(&name) {
                // macOS leaves a `._NAME` beside each file that it copies.
                if is_half_of_case(&path) && !name.starts_with("._") {
                    self.remarks.push(Remark::HiddenCase(path));
                }
                continue;
            }
            if path.is_dir() {
                self.read_subfolder(&path, prefix)?;
                continue;
            }
            match real_extension(&path).as_str() {
                "in" => inputs.push(Half::at(path)),
                "out" => outputs.push(Half::at(path)),
                // The programs to grade, or a model answer, often lie beside the cases.
                _ if is_program(&path) || is_archive(&path) => {}
                _ => self.remarks.push(Remark::NoCase(path)),
            }
        }
        self.ancestors.pop();
        self.pair_up(&inputs, &outputs, prefix)
    }

    fn read_subfolder(&mut self, path: &Path, prefix: &str) -> Result<(), FileError> {
        let mut excluded = self.others.iter().chain(&self.ancestors);
        if excluded.any(|other| files::is_same_file(other, path)) {
            return Ok(());
        }
        if self.ancestors.len() > DEEPEST_FOLDER {
            self.remarks.push(Remark::TooDeep(path.to_owned()));
            return Ok(());
        }
        self.read_folder(path, &format!("{prefix}{}/", files::name_of(path)))
    }

    fn pair_up(
        &mut self,
        inputs: &[Half],
        outputs: &[Half],
        prefix: &str,
    ) -> Result<(), FileError> {
        let mut is_used = vec![false; inputs.len()];
        for (index, output) in outputs.iter().enumerate() {
            let input = namesake_of(output, inputs);
            if let Some(input) = input {
                is_used[input] = true;
            }
            // Of `a.out` and `a.out.txt` both count, so the second needs another name.
            let is_repeat = outputs[..index]
                .iter()
                .any(|other| other.stem == output.stem);
            let name = if is_repeat {
                format!("{prefix}{}", files::name_of(&output.path))
            } else {
                format!("{prefix}{}", output.stem)
            };
            let input_path = input.map(|input| inputs[input].path.clone());
            self.read_case(name, input_path, &output.path)?;
        }
        for (input, is_used) in inputs.iter().zip(is_used) {
            if is_used {
                continue;
            }
            let path = input.path.clone();
            match namesake_of(input, outputs) {
                Some(_) => self.remarks.push(Remark::SecondInput(path)),
                None => self.remarks.push(Remark::NoOutput(path)),
            }
        }
        Ok(())
    }

    fn read_case(
        &mut self,
        name: String,
        input_path: Option<PathBuf>,
        output_path: &Path,
    ) -> Result<(), FileError> {
        let output = files::read(output_path)?;
        let expected = match decode(&output) {
            Ok(decoded) => decoded.text.into_bytes(),
            Err(_) => {
                self.remarks.push(Remark::NotText(output_path.to_owned()));
                output
            }
        };
        let input = match &input_path {
            Some(path) => with_plain_line_ends(&input_bytes(&files::read(path)?)),
            None => Vec::new(),
        };
        self.cases.push(Case {
            name,
            input,
            input_path,
            expected,
        });
        Ok(())
    }
}

/// The index of the one of `others` with the same name, or else with it in other letter case.
fn namesake_of(half: &Half, others: &[Half]) -> Option<usize> {
    if let Some(exact) = others.iter().position(|other| other.stem == half.stem) {
        return Some(exact);
    }
    let wanted = half.stem.to_lowercase();
    others
        .iter()
        .position(|other| other.stem.to_lowercase() == wanted)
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
