//! Finds the programs to grade among the files and folders that were named.

use super::arguments::GradeOptions;
use super::output::say;
use crate::files;
use crate::machines::{Dialect, MODELS};
use std::fs;
use std::path::{Path, PathBuf};

/// This also ends a loop of links.
const DEEPEST_FOLDER: usize = 5;
/// A named folder is at depth 0, so a student's folder within it is at this depth.
const STUDENT_DEPTH: usize = 1;

/// At least one for each path that was named.
pub fn find_submissions(options: &GradeOptions) -> Vec<PathBuf> {
    let mut submissions = Vec::new();
    for path in &options.submissions {
        submissions.extend(programs_in(path, options, 0));
    }
    submissions
}

/// The programs in a folder and the folders below it. A named path or a student's folder that has
/// none stands for itself: a file is then graded, and a folder gets a row, so nobody is left out.
fn programs_in(path: &Path, options: &GradeOptions, depth: usize) -> Vec<PathBuf> {
    let mut programs = Vec::new();
    if depth < DEEPEST_FOLDER {
        for entry in entries_of(path, options) {
            if entry.is_dir() {
                programs.extend(programs_in(&entry, options, depth + 1));
            } else if is_program(&entry) {
                programs.push(entry);
            } else if depth == 0 && !is_half_of_case(&entry) {
                let name = entry.display();
                say(&format!(
                    "note: skipped {name}, whose extension is no program's"
                ));
            }
        }
    }
    if programs.is_empty() && depth <= STUDENT_DEPTH {
        programs.push(path.to_owned());
    }
    programs
}

/// In order, without hidden files and the grader's own folders. Empty if `folder` is no folder.
fn entries_of(folder: &Path, options: &GradeOptions) -> Vec<PathBuf> {
    let Ok(entries) = fs::read_dir(folder) else {
        return Vec::new();
    };
    let mut paths = Vec::new();
    for entry in entries.flatten() {
        let path = entry.path();
        let is_hidden = files::name_of(&path).starts_with('.');
        if !is_hidden && !is_own_folder(&path, options) {
            paths.push(path);
        }
    }
    paths.sort();
    paths
}

fn is_own_folder(path: &Path, options: &GradeOptions) -> bool {
    if let Some(saves) = &options.saves
        && files::is_same_file(saves, path)
    {
        return true;
    }
    files::is_same_file(&options.cases, path)
}

fn is_program(path: &Path) -> bool {
    let extension = files::extension_of(path);
    let mut formats = MODELS.iter().filter_map(|model| model.binary.as_ref());
    let is_binary = formats.any(|format| format.extensions.contains(&extension.as_str()));
    is_binary || Dialect::with_extension(&extension).is_some()
}

fn is_half_of_case(path: &Path) -> bool {
    let extension = files::extension_of(path);
    extension == "in" || extension == "out"
}
