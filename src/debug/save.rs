//! A session as one RON file. It holds the built program beside its source, so it replays the same even
//! when a later compiler would emit different code.

use super::history::Log;
use super::{Breakpoints, Moment, Motion, Pause, Session};
use crate::files::{self, FileError};
use crate::machine::{DebugInfo, Image, Model, Program, Setup};
use crate::stored::{self, StoredError};
use serde::{Deserialize, Serialize};
use std::path::Path;

pub const SESSION_EXTENSION: &str = "cyclescope";
const VERSION: u32 = 1;
const HEADING: &str = "// A Cyclescope session.";
/// More than a day of LION at full clock.
const LATEST_MOMENT: Moment = 1_000_000_000_000;

#[derive(Serialize, Deserialize)]
struct Saved {
    version: u32,
    machine: String,
    name: String,
    note: String,
    position: Moment,
    /// Whether the instruction at the position has been tried, and has faulted.
    #[serde(default)]
    has_faulted: bool,
    end: Moment,
    breakpoints: Breakpoints,
    watches: Vec<String>,
    pauses_on_warnings: bool,
    setup: Setup,
    events: Log,
    image: Image,
    debug: DebugInfo,
}

#[derive(Debug, thiserror::Error)]
pub enum SaveError {
    #[error(transparent)]
    File(#[from] FileError),
    #[error("{0} exists and is not a session that this version can read; choose another name")]
    WouldOverwrite(String),
}

pub fn is_session(path: &Path, bytes: &[u8]) -> bool {
    let start = String::from_utf8_lossy(&bytes[..bytes.len().min(64)]).replace('\0', "");
    start.contains(HEADING) || [SESSION_EXTENSION, "ron"].contains(&&*files::extension_of(path))
}

impl Session {
    pub fn to_ron(&self) -> String {
        let saved = Saved {
            version: VERSION,
            machine: self.program.model.id.to_owned(),
            name: self.program.name.clone(),
            note: self.note.clone(),
            position: self.now(),
            has_faulted: matches!(self.pause(), Some(Pause::Fault(_))),
            end: self.end(),
            breakpoints: self.breakpoints.clone(),
            watches: self.watches.clone(),
            pauses_on_warnings: self.pauses_on_warnings,
            setup: self.setup.clone(),
            events: self.history.log.clone(),
            image: self.program.image.clone(),
            debug: self.program.debug.clone(),
        };
        format!("{HEADING}\n{}", stored::to_ron(&saved))
    }

    /// Replaces an earlier session, but no other file.
    pub fn save(&self, path: &Path) -> Result<(), SaveError> {
        let is_replaceable =
            |bytes: Vec<u8>| bytes.is_empty() || stored::from_ron::<Saved>(&bytes, VERSION).is_ok();
        if path.is_file() && !is_replaceable(files::read_up_to(path, stored::LARGEST)?) {
            return Err(SaveError::WouldOverwrite(path.display().to_string()));
        }
        Ok(files::write(path, self.to_ron().as_bytes())?)
    }

    /// A session that is on its way to the saved moment: [`Self::advance`] replays it there.
    pub fn from_ron(
        bytes: &[u8],
        models: &[&'static Model],
    ) -> Result<(Self, Moment), StoredError> {
        let saved: Saved = stored::from_ron(bytes, VERSION)?;
        let damaged = |cause: &str| Err(StoredError::Damaged(cause.to_owned()));
        let Some(&model) = models.iter().find(|model| model.id == saved.machine) else {
            return damaged(&format!(
                "it is for an unknown machine, {:?}",
                saved.machine
            ));
        };
        let program = Program {
            model,
            name: saved.name,
            image: saved.image,
            debug: saved.debug,
        };
        let has_clock = |clock| {
            model
                .arcade
                .as_ref()
                .is_some_and(|arcade| arcade.clock.contains(&clock))
        };
        if !program.fits() {
            return damaged("its program does not fit the machine");
        } else if saved.position > saved.end || saved.end > LATEST_MOMENT {
            let claimed = saved.position.max(saved.end);
            return damaged(&format!(
                "its position, {claimed}, is beyond its run or the limit of {LATEST_MOMENT} instructions"
            ));
        } else if !saved.events.is_ordered() || !saved.setup.keys.is_ordered() {
            return damaged("its input is out of order");
        } else if !saved.setup.clock.is_none_or(has_clock) {
            return damaged("its clock rate is not one that the machine has");
        }
        let mut session = Self::replaying(program, saved.setup, saved.events, saved.end);
        (session.breakpoints, session.watches, session.note) =
            (saved.breakpoints, saved.watches, saved.note);
        session.pauses_on_warnings = saved.pauses_on_warnings;
        session.breakpoints.bind(&session.program);
        session
            .start(Motion::GoTo(
                saved.position + Moment::from(saved.has_faulted),
            ))
            .expect("any moment can be aimed at");
        Ok((session, saved.position))
    }
}
