//! The files that lie beside a program.

use crate::files;
use crate::machine::Language;
use crate::source::decode;
use std::fs;
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

/// Copying or unpacking a folder gives its files times in any order, but close together.
const SAME_TIME: Duration = Duration::from_secs(2);

/// The files in the folder of `path` that have one of `extensions`: its namesakes, then the others
/// by name.
pub fn neighbours(path: &Path, extensions: &[&str]) -> Vec<PathBuf> {
    let mut found = files_beside(path);
    found.retain(|file| extensions.contains(&files::extension_of(file).as_str()));
    // `false` sorts first, and this sort keeps the order of equals.
    found.sort_by_key(|file| !is_namesake(file, path));
    found
}

/// The file called `name` beside `path`, in that letter case or else in any.
pub fn neighbour_named(path: &Path, name: &str) -> Option<PathBuf> {
    let exact = path.with_file_name(name);
    if exact.is_file() {
        return Some(exact);
    }
    let mut all = files_beside(path).into_iter();
    all.find(|file| files::name_of(file).eq_ignore_ascii_case(name))
}

fn files_beside(path: &Path) -> Vec<PathBuf> {
    let Ok(entries) = fs::read_dir(files::folder_of(path)) else {
        return Vec::new();
    };
    let mut found = Vec::new();
    for entry in entries.flatten() {
        let file = path.with_file_name(entry.file_name());
        if file.is_file() {
            found.push(file);
        }
    }
    found.sort();
    found
}

/// Whether the two have one name but for their extensions.
pub fn is_namesake(first: &Path, second: &Path) -> bool {
    match (first.file_stem(), second.file_stem()) {
        (Some(first), Some(second)) => first.eq_ignore_ascii_case(second),
        _ => false,
    }
}

pub fn read_text(path: &Path) -> Option<String> {
    let bytes = files::read(path).ok()?;
    Some(decode(&bytes).ok()?.text)
}

pub fn changed_at(path: &Path) -> Option<SystemTime> {
    fs::metadata(path).ok()?.modified().ok()
}

pub fn is_newer(path: &Path, other: &Path) -> bool {
    match (changed_at(path), changed_at(other)) {
        (Some(time), Some(other_time)) => {
            let lead = time.duration_since(other_time);
            lead.is_ok_and(|lead| lead > SAME_TIME)
        }
        _ => false,
    }
}

/// What a listing calls `file`: by its name if it lies beside `program`, and else by its path.
pub fn name_from(program: &Path, file: &Path) -> String {
    let name = files::name_of(file);
    if files::is_same_file(&program.with_file_name(&name), file) {
        return name;
    }
    let whole = std::path::absolute(file).unwrap_or_else(|_| file.to_owned());
    whole.display().to_string()
}

/// The file in `language` that has the name of `path`, or else the only one beside it.
pub fn likely_source(path: &Path, language: &Language) -> Option<PathBuf> {
    let all = neighbours(path, &[language.extension]);
    let first = all.first()?;
    (all.len() == 1 || is_namesake(first, path)).then(|| first.clone())
}
