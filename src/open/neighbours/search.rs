//! One search for a program's sources, and what comes of it.

use crate::files;
use crate::machine::Program;
use crate::open::error::OpenError;
use crate::open::identify::IdentifyError;
use crate::open::remark::Remark;
use crate::source::decode;
use std::path::{Path, PathBuf};

pub struct Search<'a> {
    pub program: &'a mut Program,
    /// The file that was opened.
    pub path: &'a Path,
    pub named: Option<&'a NamedSource>,
    pub findings: Findings,
}

#[derive(Default)]
pub struct Findings {
    pub remarks: Vec<Remark>,
    /// The files that, if they changed or appeared, would make it worth searching again.
    pub consulted: Vec<PathBuf>,
    /// Whether the assembly is a compiler's, with marks of lines.
    pub is_marked: bool,
}

/// The source that the user has named.
pub struct NamedSource {
    pub path: PathBuf,
    pub text: String,
}

impl NamedSource {
    pub fn read(path: &Path) -> Result<Self, OpenError> {
        let bytes = files::read(path)?;
        let path = path.to_owned();
        match decode(&bytes) {
            Ok(decoded) => Ok(Self {
                path,
                text: decoded.text,
            }),
            Err(cause) => Err(OpenError::Unrecognised {
                path,
                cause: IdentifyError::NotText(cause),
            }),
        }
    }
}
