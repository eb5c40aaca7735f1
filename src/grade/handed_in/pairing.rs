//! For `--paired`: sorts what one compiler made by the case that each program is named after.

use super::file::HandedFile;
use super::submission::{Submission, Work};
use super::tree::Node;
use crate::grade::cases::Case;
use crate::grade::names::{is_program, is_source};
use crate::grade::remark::Remark;
use std::path::Path;

/// The compiler's row, and then one for each part of `share` that could not be read.
pub fn rows_of(share: Node, cases: &[Case], remarks: &mut Vec<Remark>) -> Vec<Submission> {
    let mut rows = Vec::new();
    if !matches!(share, Node::Unreadable(..)) {
        rows.push(paired(&share, cases, remarks));
    }
    add_unreadable(share, &mut rows);
    rows
}

/// Whether it is a compiled program that is named after a case.
pub fn is_for_a_case(node: &Node, cases: &[Case]) -> bool {
    node.is_program() && !is_source(node.path()) && case_for(node.path(), cases).is_some()
}

fn paired(share: &Node, cases: &[Case], remarks: &mut Vec<Remark>) -> Submission {
    let mut programs: Vec<Vec<HandedFile>> = vec![Vec::new(); cases.len()];
    for file in share.files() {
        // To run a source would test our compiler, and not the student's.
        if !is_program(&file.path) || is_source(&file.path) {
            continue;
        }
        match case_for(&file.path, cases) {
            Some(index) => programs[index].push(file.clone()),
            None => remarks.push(Remark::Unpaired(file.path.clone())),
        }
    }
    Submission {
        name: share.path().to_owned(),
        work: Work::Paired(programs),
    }
}

fn add_unreadable(node: Node, rows: &mut Vec<Submission>) {
    match node {
        Node::File(_) => {}
        Node::Unreadable(path, trouble) => rows.push(Submission::missing(path, *trouble)),
        Node::Folder(_, children) => {
            for child in children {
                add_unreadable(child, rows);
            }
        }
    }
}

/// How well a program's path fits a case. A derived `Ord` compares the fields in order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Fit {
    /// Of `t1` and `t1.b`, the second fits `t1.b.asm` better.
    name_length: usize,
    has_all_folders: bool,
    shared_folders: usize,
    has_same_letter_case: bool,
}

/// The index of the case that fits best. `None` if none does, or if two fit equally.
fn case_for(path: &Path, cases: &[Case]) -> Option<usize> {
    let mut innermost_first = Vec::new();
    for name in path.iter().rev() {
        innermost_first.push(name.to_string_lossy().into_owned());
    }
    let fits: Vec<Option<Fit>> = cases
        .iter()
        .map(|case| fit(&innermost_first, case))
        .collect();
    let best = fits.iter().flatten().max()?;
    let first = fits.iter().position(|fit| fit.as_ref() == Some(best));
    let last = fits.iter().rposition(|fit| fit.as_ref() == Some(best));
    if first == last { first } else { None }
}

/// `names` is the program's own, and then those of its folders, outwards.
fn fit(names: &[String], case: &Case) -> Option<Fit> {
    let (file_name, folders) = names.split_first()?;
    let case_names: Vec<&str> = case.name.rsplit('/').collect();
    let (case_name, case_folders) = case_names.split_first()?;
    let start = format!("{case_name}.");
    if !file_name.to_lowercase().starts_with(&start.to_lowercase()) {
        return None;
    }
    let pairs = folders.iter().zip(case_folders);
    let shared = pairs.take_while(|(ours, theirs)| ours.to_lowercase() == theirs.to_lowercase());
    let shared_folders = shared.count();
    Some(Fit {
        name_length: case_name.len(),
        has_all_folders: shared_folders == case_folders.len(),
        shared_folders,
        has_same_letter_case: file_name.starts_with(&start),
    })
}
