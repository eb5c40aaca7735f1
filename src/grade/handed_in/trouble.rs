//! Why there is no program to run.

use crate::files::{self, FileError, LARGEST_FILE, MEGABYTE};
use crate::open::OpenError;
use std::io;
use zip::result::ZipError;

/// No more names of other files than this are listed.
const MOST_LISTED: usize = 3;

#[derive(Debug, thiserror::Error)]
pub enum Trouble {
    /// It holds the names of the files that were handed in instead.
    #[error("no program was handed in{}", instead(.0))]
    NoProgram(Vec<String>),
    #[error("{}", .0.summary())]
    Program(OpenError),
    #[error(transparent)]
    File(#[from] FileError),
    #[error("it is a device or a pipe, and no file")]
    NotAFile,
    #[error("it is larger than the limit of {} MB", LARGEST_FILE / MEGABYTE)]
    ProgramTooLarge,
    #[error("its folders are nested more than {0} deep")]
    FoldersTooDeep(usize),

    #[error("the archive cannot be read: {}", cause_of(.0))]
    Archive(#[from] ZipError),
    #[error("the archive has two files of one name, and only the second can be graded")]
    DuplicateNames,
    #[error("the archive is refused: it lists too many files")]
    IndexTooLong,
    #[error("the archive is refused: it unpacks to more than {} MB", .0 / MEGABYTE)]
    TooManyBytes(u64),
    #[error("the archive is refused: it has more than {0} files")]
    TooManyFiles(usize),
    #[error("the archive is refused: it has archives nested more than {0} deep")]
    ArchivesTooDeep(usize),
}

fn instead(names: &[String]) -> String {
    if names.is_empty() {
        return String::new();
    }
    let listed = names[..names.len().min(MOST_LISTED)].join(", ");
    let more = if names.len() > MOST_LISTED {
        ", …"
    } else {
        ""
    };
    format!(", only {listed}{more}")
}

fn cause_of(error: &ZipError) -> String {
    match error {
        ZipError::InvalidArchive(_) => "it is damaged, or is no zip file".to_owned(),
        ZipError::UnsupportedArchive(ZipError::PASSWORD_REQUIRED) => {
            "it needs a password".to_owned()
        }
        ZipError::Io(cause) if cause.kind() == io::ErrorKind::UnexpectedEof => {
            "it is cut short".to_owned()
        }
        ZipError::Io(cause) => files::plainly(cause),
        other => other.to_string(),
    }
}
