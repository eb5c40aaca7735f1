//! What the window keeps without being given a file name: settings, recovery copies and
//! quick-saves.

use super::document::{Document, DocumentId};
use super::state::App;
use super::storage::{Draft, Recovery};
use crate::debug::{SESSION_EXTENSION, SaveError, Session};
use crate::files;
use crate::machine::{Image, Program};
use crate::open::{Opened, Options, Origin, open};
use eframe::egui::Context;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

/// At most this many seconds of typing can be lost in a crash.
const RECOVERY_INTERVAL: f64 = 1.0;
const QUICK_SAVES: &str = "quick-saves";
const RECOVERED: &str = "Recovered: these edits had not been saved when Cyclescope last ended.";

/// The draft of each unsaved document.
type Drafts = BTreeMap<DocumentId, Draft>;

impl App {
    pub fn read_settings(&mut self) {
        match self.settings_file.read() {
            Ok(settings) => self.settings = settings,
            Err(error) => self.complain(format!(
                "{error}. It is left as it is, and changes to the settings will not be kept"
            )),
        }
    }

    /// Opens the work that was unsaved when a window last ended without asking.
    pub fn recover(&mut self) {
        let orphans = self.recovery.orphans().unwrap_or_else(|error| {
            self.complain(format!("unsaved work cannot be recovered: {error}"));
            Vec::new()
        });
        for copy in orphans {
            match Recovery::read(&copy) {
                Ok(draft) => self.recover_draft(draft, &copy),
                Err(error) => {
                    self.complain(format!("{error}. This recovery copy is left as it is"))
                }
            }
        }
    }

    fn recover_draft(&mut self, draft: Draft, copy: &Path) {
        let Some(mut document) = Document::of_draft(&draft) else {
            self.complain(format!(
                "{} is in a language that this version lacks. This recovery copy is left as it is",
                copy.display()
            ));
            return;
        };
        if let Err(error) = self.recovery.adopt(copy, document.id, draft) {
            self.complain(error);
        }
        document.main.session.set_note(RECOVERED.to_owned());
        self.add(document);
    }

    /// Writes the recovery copies and the settings, if they have changed and it is time.
    pub fn keep_work(&mut self, context: &Context) {
        self.keep_drafts_in_time(context);
        // A drag changes the settings at every repaint, so wait for its end.
        let is_dragging = context.input(|input| input.pointer.any_down());
        if !is_dragging && let Err(error) = self.settings_file.keep(&self.settings) {
            self.complain(format!("the settings will not be kept: {error}"));
        }
    }

    /// New drafts are written once an interval, not at every key.
    fn keep_drafts_in_time(&mut self, context: &Context) {
        let drafts = self.drafts();
        let are_all_kept = drafts
            .iter()
            .all(|(id, draft)| self.recovery.has(*id, draft));
        if !are_all_kept {
            let wait = self.next_recovery - context.time();
            if wait > 0.0 {
                context.request_repaint_after_secs(wait as f32);
                return;
            }
            self.next_recovery = context.time() + RECOVERY_INTERVAL;
        }
        self.keep_drafts(drafts);
    }

    /// Writes the recovery copies at once, since there may be no later repaint.
    pub fn keep_drafts_now(&mut self) {
        self.keep_drafts(self.drafts());
    }

    fn drafts(&self) -> Drafts {
        let mut drafts = Drafts::new();
        for tab in &self.tabs {
            if let Some(draft) = tab.document.draft() {
                drafts.insert(tab.document.id, draft);
            }
        }
        drafts
    }

    /// Makes the recovery copies be just these.
    fn keep_drafts(&mut self, drafts: Drafts) {
        self.recovery.retain(|id| drafts.contains_key(&id));
        for (id, draft) in drafts {
            if let Err(error) = self.recovery.keep(id, draft) {
                self.complain(format!("there is no recovery copy of your edits: {error}"));
            }
        }
    }

    pub fn quick_save(&mut self) {
        let Some(document) = self.document() else {
            return;
        };
        let session = &document.main.session;
        match write_quick_save(session, &self.quick_save_path(session)) {
            Ok(()) => {
                self.status = Some("Quick-saved. F3 comes back here, even another day.".to_owned());
            }
            Err(error) => self.complain(error),
        }
    }

    pub fn quick_load(&mut self) {
        let Some(index) = self.active else {
            return;
        };
        let path = self.quick_save_path(&self.tabs[index].document.main.session);
        if !path.exists() {
            self.open_quick_save_of_other_build();
            return;
        }
        match open(Origin::Disk(&path), Options::default()) {
            Ok(Opened::Session(replay)) => self.tabs[index].document.resume(replay.into_session()),
            Ok(Opened::Program(_)) => unreachable!("its extension makes it a session"),
            Err(error) => self.complain(error),
        }
    }

    /// Another version's compiler may have made other code of this very source. Its quick-save
    /// holds that code, and so cannot go into this tab, but opens in one of its own.
    fn open_quick_save_of_other_build(&mut self) {
        let paths = files::entries_of(&self.folders.data.join(QUICK_SAVES)).unwrap_or_default();
        let Some(document) = self.document() else {
            return;
        };
        let program = document.main.session.program();
        let Some(path) = paths.iter().find(|path| is_save_of_source(path, program)) else {
            self.status = Some("This program has no quick-save yet. F2 makes one.".to_owned());
            return;
        };
        match Document::open(path, Options::default()) {
            Ok(document) => {
                self.add(document);
                self.status = Some("This quick-save is of another version's build.".to_owned());
            }
            Err(error) => self.complain(error),
        }
    }

    /// The name has the checksum of the program, as a save fits only the code that made it.
    fn quick_save_path(&self, session: &Session) -> PathBuf {
        let program = session.program();
        let machine = program.model.id;
        let checksum = checksum(&program.image);
        let name = format!("{machine}-{checksum:016x}.{SESSION_EXTENSION}");
        self.folders.data.join(QUICK_SAVES).join(name)
    }
}

fn is_save_of_source(path: &Path, program: &Program) -> bool {
    let Some(ours) = program.debug.listing() else {
        return false;
    };
    if !files::name_of(path).starts_with(program.model.id) {
        return false;
    }
    let Ok(Opened::Session(replay)) = open(Origin::Disk(path), Options::default()) else {
        return false;
    };
    let saved = replay.into_session();
    saved
        .program()
        .debug
        .listing()
        .is_some_and(|theirs| theirs.text == ours.text)
}

fn write_quick_save(session: &Session, path: &Path) -> Result<(), SaveError> {
    files::create_folder_for(path)?;
    session.save(path)
}

/// Users' quick-saves are found by this, so it must never change.
fn checksum(image: &Image) -> u64 {
    const MULTIPLIER: u64 = 1_000_003;
    let mut sum: u64 = 0;
    for segment in &image.segments {
        for &cell in &segment.cells {
            sum = sum.wrapping_mul(MULTIPLIER).wrapping_add(cell.into());
        }
    }
    sum
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_checksum_takes_the_code_and_then_the_data() {
        let image = Image::of_code_and_data(vec![1, 2], vec![3]);
        assert_eq!(checksum(&image), (1_000_003 + 2) * 1_000_003 + 3);
    }
}
