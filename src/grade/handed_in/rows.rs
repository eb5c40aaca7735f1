//! The rows of one student's share: one for each program, or else one that says that there is none.

use super::file::HandedFile;
use super::submission::{Submission, Work};
use super::tree::Node;
use super::trouble::Trouble;
use crate::grade::names::{is_program, moodle_student};
use crate::grade::remark::Remark;
use std::path::PathBuf;

/// `share` has been unpacked.
pub fn rows_of(share: Node, remarks: &mut Vec<Remark>) -> Vec<Submission> {
    if !has_rows(&share) {
        return vec![without_program(&share)];
    }
    let mut rows = Vec::new();
    add_rows(share, &mut rows, remarks);
    rows
}

pub fn of_program(file: HandedFile) -> Submission {
    Submission {
        name: file.path.clone(),
        work: Work::Program(file),
    }
}

pub fn without_program(node: &Node) -> Submission {
    let others = node.files().into_iter().map(HandedFile::name).collect();
    Submission::missing(node.path().to_owned(), Trouble::NoProgram(others))
}

fn has_rows(node: &Node) -> bool {
    match node {
        Node::File(file) => is_program(&file.path),
        Node::Folder(_, children) => children.iter().any(has_rows),
        Node::Unreadable(..) => true,
    }
}

fn add_rows(node: Node, rows: &mut Vec<Submission>, remarks: &mut Vec<Remark>) {
    match node {
        Node::File(file) => rows.push(of_program(file)),
        Node::Unreadable(path, trouble) => rows.push(Submission::missing(path, *trouble)),
        Node::Folder(folder, children) => add_rows_of_folder(folder, children, rows, remarks),
    }
}

fn add_rows_of_folder(
    folder: PathBuf,
    children: Vec<Node>,
    rows: &mut Vec<Submission>,
    remarks: &mut Vec<Remark>,
) {
    let mut names = Vec::new();
    for child in children {
        if has_rows(&child) {
            add_rows(child, rows, remarks);
        } else if let Node::File(file) = child {
            names.push(file.name());
        } else if moodle_student(child.path()).is_some() {
            // A whole class may lie within what was taken for one student's share.
            rows.push(without_program(&child));
        } else {
            remarks.push(Remark::EmptyFolder(child.path().to_owned()));
        }
    }
    if !names.is_empty() {
        remarks.push(Remark::OtherFiles { folder, names });
    }
}
