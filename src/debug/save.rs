//! The file format of a saved session.
//!
//! It is one RON text. It holds the built program beside its source, so it replays the same even
//! when a later compiler would emit different code. It holds no machine state: that follows from
//! the program and the log of events.
//!
//! | version | its image is |
//! |---|---|
//! | 1 | `code` and `data`, each loaded from address 0 |
//! | 2 | `segments`, each with an address of its own, and an `entry` |

use super::history::Log;
use super::{Breakpoints, Moment};
use crate::files::{self, FileError};
use crate::machine::{Bits, DebugInfo, Image, Setup};
use crate::stored::{self, StoredError, StoredText};
use serde::{Deserialize, Serialize};
use std::path::{Path, PathBuf};

pub const SESSION_EXTENSION: &str = "cyclescope";
pub(super) const VERSION: u32 = 2;
const HEADING: &str = "// A Cyclescope session.";
/// The heading is looked for in this many bytes, which leaves room for UTF-16.
const HEADING_ROOM: usize = 64;
/// More than a day of LION at full clock.
pub(super) const LATEST_MOMENT: Moment = 1_000_000_000_000;

/// The versions differ only in their image, so one struct reads both.
#[derive(Serialize, Deserialize)]
pub(super) struct Saved<StoredImage = Image> {
    pub version: u32,
    pub machine: String,
    pub name: String,
    pub note: String,
    pub position: Moment,
    /// Whether the instruction at the position has been tried, and has faulted.
    #[serde(default)]
    pub has_faulted: bool,
    pub end: Moment,
    pub breakpoints: Breakpoints,
    pub watches: Vec<String>,
    pub pauses_on_warnings: bool,
    pub setup: Setup,
    pub events: Log,
    pub image: StoredImage,
    pub debug: DebugInfo,
}

/// The image of version 1.
#[derive(Deserialize)]
#[serde(rename = "Image")]
struct ImageFromZero {
    code: Vec<Bits>,
    data: Vec<Bits>,
}

/// Why a saved session cannot be opened, without naming the file.
#[derive(Debug, thiserror::Error)]
pub enum LoadError {
    #[error(transparent)]
    Unreadable(#[from] StoredError),
    #[error("it is damaged: it is for an unknown machine, {0:?}")]
    UnknownMachine(String),
    #[error("it is damaged: its program does not fit the machine")]
    ProgramDoesNotFit,
    #[error(
        "it is damaged: its position, {0}, is beyond its run or the limit of {LATEST_MOMENT} \
         instructions"
    )]
    ImpossiblePosition(Moment),
    #[error("it is damaged: its input is out of order")]
    InputOutOfOrder,
    #[error("it is damaged: its clock rate is not one that the machine has")]
    ImpossibleClock,
}

#[derive(Debug, thiserror::Error)]
pub enum SaveError {
    #[error(transparent)]
    File(#[from] FileError),
    #[error(
        "{} exists and is not a session that this version can read; choose another name",
        .0.display()
    )]
    WouldOverwrite(PathBuf),
    #[error(
        "the session would be over {} MB, which is too large to open again",
        stored::LARGEST / files::MEGABYTE
    )]
    TooLarge,
}

/// Whether a file means to be a session, by its heading or its extension.
pub fn is_session(path: &Path, bytes: &[u8]) -> bool {
    let start = &bytes[..bytes.len().min(HEADING_ROOM)];
    // Without its zero bytes, the heading reads the same in UTF-16.
    let start = String::from_utf8_lossy(start).replace('\0', "");
    let extension = files::extension_of(path);
    start.contains(HEADING) || extension == SESSION_EXTENSION || extension == "ron"
}

impl Saved {
    /// Reads any version, and brings it up to the current one.
    pub fn read(bytes: &[u8]) -> Result<Self, StoredError> {
        let text = StoredText::read(bytes, VERSION)?;
        if text.version() == Some(VERSION) {
            return text.parse();
        }
        Ok(Self::from_version_1(text.parse()?))
    }

    fn from_version_1(old: Saved<ImageFromZero>) -> Self {
        Self {
            version: VERSION,
            machine: old.machine,
            name: old.name,
            note: old.note,
            position: old.position,
            has_faulted: old.has_faulted,
            end: old.end,
            breakpoints: old.breakpoints,
            watches: old.watches,
            pauses_on_warnings: old.pauses_on_warnings,
            setup: old.setup,
            events: old.events,
            image: Image::of_code_and_data(old.image.code, old.image.data),
            debug: old.debug,
        }
    }

    pub fn to_ron(&self) -> String {
        format!("{HEADING}\n{}", stored::to_ron(self))
    }

    /// Replaces an earlier session, but no other file.
    pub fn write(&self, path: &Path) -> Result<(), SaveError> {
        if path.is_file() {
            let existing = files::read_up_to(path, stored::LARGEST)?;
            if !existing.is_empty() && Self::read(&existing).is_err() {
                return Err(SaveError::WouldOverwrite(path.to_owned()));
            }
        }
        let text = self.to_ron();
        if text.len() as u64 > stored::LARGEST {
            return Err(SaveError::TooLarge);
        }
        files::write(path, text.as_bytes())?;
        Ok(())
    }
}
