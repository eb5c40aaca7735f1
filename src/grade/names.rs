//! What the name of a file says about it.

use crate::files;
use crate::open::{is_program_extension, is_source_extension};
use std::path::{Path, PathBuf};

/// Moodle calls a student's folder `Ada Lovelace_1234_assignsubmission_file`.
const MOODLE_MARK: &str = "_assignsubmission";

/// Upload forms and Windows' Notepad add a `.txt`, which is not part of the real name.
pub fn without_txt(path: &Path) -> PathBuf {
    let shorter = path.with_extension("");
    let hides_extension = files::extension_of(path) == "txt" && shorter.extension().is_some();
    if hides_extension {
        shorter
    } else {
        path.to_owned()
    }
}

/// In lower case.
pub fn real_extension(path: &Path) -> String {
    files::extension_of(&without_txt(path))
}

pub fn is_program(path: &Path) -> bool {
    is_program_extension(&real_extension(path))
}

pub fn is_source(path: &Path) -> bool {
    is_source_extension(&real_extension(path))
}

pub fn is_archive(path: &Path) -> bool {
    files::extension_of(path) == "zip"
}

pub fn is_half_of_case(path: &Path) -> bool {
    matches!(real_extension(path).as_str(), "in" | "out")
}

/// Whether a system or a tool left it there, and no person did.
pub fn is_litter(name: &str) -> bool {
    let others = ["__MACOSX", "Thumbs.db", "desktop.ini"];
    name.starts_with('.') || others.iter().any(|other| other.eq_ignore_ascii_case(name))
}

/// The student's name and number, if Moodle named this file or folder.
pub fn moodle_student(path: &Path) -> Option<String> {
    let name = files::name_of(path);
    let (student, _) = name.split_once(MOODLE_MARK)?;
    Some(student.to_owned())
}
