//! What the user asks for about a particular file or tab. An action is the same without
//! particulars, so it can have a menu entry and a key.

use super::action::Export;
use super::document::DocumentId;
use crate::machines::{Dialect, Example};
use std::path::PathBuf;

pub enum Request {
    New(Dialect),
    Open(PathBuf),
    OpenExample(&'static Example),
    /// Open this assembly for editing, in place of the tab that shows it by its source.
    EditAssembly(PathBuf),
    Show(DocumentId),
    Close(DocumentId),
    /// The two answers to "Save the changes?", each with the closing that raised the question.
    SaveThenClose(DocumentId, Closing),
    DiscardThenClose(DocumentId, Closing),
    /// Let the user choose a file.
    Pick(Errand),
    Picked(Errand, PathBuf),
    /// Try again to save the source there, which its own encoding could not hold.
    SaveAsUtf8(PathBuf),
}

/// What a file is being chosen for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Errand {
    Open,
    /// The source that the program in front was compiled from.
    ChooseSource,
    /// A program to compare that one with.
    ChooseReference,
    /// Saves the source. If a closing waits for that, it then goes on.
    SaveSource(Option<Closing>),
    SaveSession,
    Export(Export),
    /// The photo that has just been taken.
    ExportPicture,
}

impl Errand {
    /// Whether the file is to be read, and not written.
    pub const fn reads(self) -> bool {
        matches!(
            self,
            Self::Open | Self::ChooseSource | Self::ChooseReference
        )
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Closing {
    Tab(DocumentId),
    Window,
}
