//! The rows of one student's share: one for each program, or else one that says that there is none.

use super::file::HandedFile;
use super::submission::{Submission, Work};
use super::tree::Node;
use super::trouble::Trouble;
use crate::grade::names::{is_program, moodle_student};
use crate::grade::remark::Remark;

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
        Node::Folder(_, children) => {
            for child in children {
                if has_rows(&child) {
                    add_rows(child, rows, remarks);
                } else if let Node::Folder(path, _) = &child {
                    // A whole class may lie within what was taken for one student's share.
                    match moodle_student(path) {
                        Some(_) => rows.push(without_program(&child)),
                        None => remarks.push(Remark::EmptyFolder(path.clone())),
                    }
                }
            }
        }
    }
}
