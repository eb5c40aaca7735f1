//! Opening, saving and closing, so that no work is lost.

use super::dialogs::{Closing, Dialog, Errand, Picker};
use super::document::Document;
use super::layout::{Dock, Room};
use super::notice::Notice;
use super::panels::PanelKind;
use super::storage::{Draft, create_folder_for};
use super::{App, Request, Tab};
use crate::debug::{SESSION_EXTENSION, Session};
use crate::machine::Model;
use crate::machines::{Dialect, MODELS};
use crate::{files, stored};
use eframe::egui::{Context, ViewportCommand};
use std::path::{Path, PathBuf};

/// At most this many seconds of typing can be lost in a crash.
const RECOVERY_INTERVAL: f64 = 1.0;

impl App {
    pub(super) fn grant(&mut self, context: &Context, request: Request) {
        if matches!(
            request,
            Request::New(_) | Request::OpenExample(_) | Request::Picked(..)
        ) {
            // The user has moved on from whatever went wrong.
            self.problems.clear();
        }
        match request {
            Request::New(dialect) => {
                self.add(Document::starter(dialect, self.unused_name(dialect)));
                self.tab_mut()
                    .into_iter()
                    .for_each(|tab| tab.links.focus = Some(PanelKind::Source));
            }
            Request::Open(path) | Request::Picked(Errand::Open, path) => self.open(&path, None),
            Request::OpenExample(example) => self
                .mention(Document::of_example(example))
                .into_iter()
                .for_each(|it| self.add(it)),
            Request::EditAssembly(path) => {
                if let (Some(document), Some(index)) =
                    (self.mention(Document::open_alone(&path)), self.active)
                {
                    self.tabs[index] = self.new_tab(document);
                }
            }
            Request::Show(id) => self.activate(self.index_of(id)),
            Request::Close(id) => self.close(context, Closing::Tab(id)),
            Request::SaveThenClose(id, closing) => {
                self.activate(self.index_of(id));
                self.save(context, Some(closing));
            }
            Request::DiscardThenClose(id, closing) => {
                self.remove(id);
                self.close(context, closing);
            }
            Request::Pick(errand) => self.pick(context, errand),
            Request::Picked(errand, path) => self.write(context, errand, &path),
        }
    }

    /// A file that is open already comes to the front. Any other gets a tab of its own.
    pub(super) fn open(&mut self, path: &Path, machine: Option<&'static Model>) {
        if let Some(index) = self.index_of_file(path) {
            return self.activate(Some(index));
        }
        if let Some(document) = self.mention(Document::open(path, machine)) {
            self.settings.note_recent(path);
            self.add(document);
        }
    }

    fn new_tab(&self, document: Document) -> Tab {
        let dock = Dock::new(Room::Wide, &document, &self.settings.layouts);
        Tab {
            document,
            dock,
            panels: Default::default(),
            links: Default::default(),
        }
    }

    fn add(&mut self, document: Document) {
        self.tabs.push(self.new_tab(document));
        self.activate(Some(self.tabs.len() - 1));
    }

    pub(super) fn activate(&mut self, index: Option<usize>) {
        (self.active, self.status) = (index, None);
        self.is_presenting &= index.is_some();
        self.speaker.hush();
    }

    fn index_of(&self, id: u64) -> Option<usize> {
        self.tabs.iter().position(|tab| tab.document.id == id)
    }

    fn index_of_file(&self, path: &Path) -> Option<usize> {
        self.tabs.iter().position(|tab| {
            tab.document
                .path
                .as_ref()
                .is_some_and(|open| files::is_same_file(open, path))
        })
    }

    fn unused_name(&self, dialect: Dialect) -> String {
        let numbers =
            std::iter::once(String::new()).chain((2..).map(|number| format!("-{number}")));
        let mut names =
            numbers.map(|number| format!("untitled{number}.{}", dialect.language.extension));
        names
            .find(|name| self.tabs.iter().all(|tab| tab.document.name != *name))
            .unwrap_or_default()
    }

    pub(super) fn first_unsaved(&self) -> Option<u64> {
        self.tabs
            .iter()
            .map(|tab| &tab.document)
            .find(|document| document.is_unsaved())
            .map(|document| document.id)
    }

    /// Asks about each unsaved document that would go, and comes back here with the answer.
    pub(super) fn close(&mut self, context: &Context, closing: Closing) {
        let unsaved = match closing {
            Closing::Tab(id) => self
                .index_of(id)
                .filter(|&index| self.tabs[index].document.is_unsaved())
                .map(|_| id),
            Closing::Window => self.first_unsaved(),
        };
        match (unsaved, closing) {
            (Some(id), _) => {
                self.activate(self.index_of(id));
                self.dialog = Some(Dialog::Unsaved(id, closing));
            }
            (None, Closing::Tab(id)) => self.remove(id),
            (None, Closing::Window) => {
                self.may_close = true;
                context.send_viewport_cmd(ViewportCommand::Close);
            }
        }
    }

    fn remove(&mut self, id: u64) {
        let Some(index) = self.index_of(id) else {
            return;
        };
        self.tabs.remove(index);
        let active = self
            .active
            .map(|active| if active > index { active - 1 } else { active });
        self.activate(
            active
                .zip(self.tabs.len().checked_sub(1))
                .map(|(active, last)| active.min(last)),
        );
    }

    pub(super) fn save(&mut self, context: &Context, then: Option<Closing>) {
        match self.tab().and_then(|tab| tab.document.path.clone()) {
            Some(path) => self.write(context, Errand::SaveSource(then), &path),
            None => self.pick(context, Errand::SaveSource(then)),
        }
    }

    pub(super) fn current_folder(&self) -> PathBuf {
        let near = self
            .tab()
            .and_then(|tab| tab.document.path.as_ref())
            .or(self.settings.recent.first());
        let near = near
            .map(|path| files::folder_of(path).to_owned())
            .filter(|folder| folder.is_dir());
        near.or_else(|| std::env::current_dir().ok())
            .unwrap_or_default()
    }

    fn pick(&mut self, context: &Context, errand: Errand) {
        let name = self.tab().map(|tab| &tab.document).and_then(|document| {
            let renamed =
                |extension| files::name_of(&Path::new(&document.name).with_extension(extension));
            match errand {
                Errand::Open => None,
                Errand::SaveSource(_) => Some(document.name.clone()),
                Errand::SaveSession => Some(renamed(SESSION_EXTENSION)),
                Errand::Export(export) => export.extension(&document.session).map(renamed),
            }
        });
        let (folder, name) = (self.current_folder(), name.unwrap_or_default());
        let picker = if self.has_native_dialogs {
            Picker::native(context, errand, &folder, &name)
        } else {
            Picker::plain(errand, &folder, &name)
        };
        self.dialog = Some(Dialog::Picker(picker));
    }

    fn write(&mut self, context: &Context, errand: Errand, path: &Path) {
        let is_own_source =
            |index| matches!(errand, Errand::SaveSource(_)) && self.active == Some(index);
        if self
            .index_of_file(path)
            .is_some_and(|index| !is_own_source(index))
        {
            return self.notify(Notice::problem(format!(
                "not saved: {} is open; choose another name",
                path.display()
            )));
        }
        let Some(document) = self.tab_mut().map(|tab| &mut tab.document) else {
            return;
        };
        let written = match errand {
            Errand::SaveSource(then) => {
                if document.save_to(path) {
                    self.settings.note_recent(path);
                    then.into_iter()
                        .for_each(|closing| self.close(context, closing));
                }
                return;
            }
            // What is written is what is shown.
            _ if !document.ensure_loaded() => Err("not saved: the source has errors".to_owned()),
            Errand::SaveSession => document
                .session
                .save(path)
                .map_err(|error| error.to_string()),
            Errand::Export(export) => {
                let bytes = export.render(&mut document.session).unwrap_or_default();
                files::write(path, &bytes).map_err(|error| error.to_string())
            }
            Errand::Open => return,
        };
        if self.mention(written).is_some() {
            self.status = Some(format!("Saved {}.", path.display()));
        }
    }

    /// One for each program. Its name has a checksum, as a save only fits the very code that made it.
    fn quick_save_path(&self) -> Option<PathBuf> {
        let program = self.tab()?.document.session.program();
        let cells = program.image.code().iter().chain(program.image.data());
        let checksum = cells.fold(0_u64, |sum, &cell| {
            sum.wrapping_mul(1_000_003).wrapping_add(cell.into())
        });
        Some(self.folders.data.join("quick-saves").join(format!(
            "{}-{checksum:016x}.{SESSION_EXTENSION}",
            program.model.id
        )))
    }

    pub(super) fn quick_save(&mut self) {
        let (Some(path), Some(tab)) = (self.quick_save_path(), self.tab()) else {
            return;
        };
        let saved = create_folder_for(&path)
            .map_err(Into::into)
            .and_then(|()| tab.document.session.save(&path));
        if self.mention(saved).is_some() {
            self.status = Some("Quick-saved. F3 comes back here, even another day.".to_owned());
        }
    }

    pub(super) fn quick_load(&mut self) {
        let Some(path) = self.quick_save_path().filter(|path| path.exists()) else {
            return self.status =
                Some("This program has no quick-save yet. F2 makes one.".to_owned());
        };
        let Some(bytes) = self.mention(files::read_up_to(&path, stored::LARGEST)) else {
            return;
        };
        let loaded = Session::from_ron(&bytes, MODELS)
            .map_err(|cause| format!("cannot load {}: {cause}", path.display()));
        if let (Some((session, _)), Some(tab)) = (self.mention(loaded), self.tab_mut()) {
            tab.document.resume(session);
        }
    }

    pub(super) fn recover(&mut self) {
        for (copy, draft) in self.recovery.orphans() {
            let draft = self.mention(
                draft.map_err(|why| format!("{why}. This recovery copy is left as it is")),
            );
            let Some((document, draft)) =
                draft.and_then(|draft| Some((Document::of_draft(&draft)?, draft)))
            else {
                continue;
            };
            let adopted = self.recovery.adopt(&copy, document.id, draft);
            self.mention(adopted);
            self.add(document);
            self.tab_mut().into_iter().for_each(|tab| {
                tab.document.session.note =
                    "Recovered: these edits had not been saved when Cyclescope last ended."
                        .to_owned()
            });
        }
    }

    pub(super) fn follow_disk(&mut self) {
        if self.watcher.take_change() {
            self.tabs
                .iter_mut()
                .for_each(|tab| tab.document.follow_disk());
        }
        self.watcher.watch(
            self.tabs
                .iter()
                .flat_map(|tab| tab.document.watched_files()),
        );
    }

    /// Writes the recovery copies and the settings, if they have changed and it is time.
    pub(super) fn keep_work(&mut self, context: &Context) {
        let drafts = self.drafts();
        let is_due = drafts
            .iter()
            .any(|(id, draft)| !self.recovery.has(*id, draft));
        match self.next_recovery - context.time() {
            wait if is_due && wait > 0.0 => context.request_repaint_after_secs(wait as f32),
            _ => {
                self.next_recovery = if is_due {
                    context.time() + RECOVERY_INTERVAL
                } else {
                    self.next_recovery
                };
                self.keep_drafts(drafts);
            }
        }
        if !context.input(|input| input.pointer.any_down()) {
            let kept = self.settings_file.keep(&self.settings);
            self.mention(kept.map_err(|error| format!("the settings will not be kept: {error}")));
        }
    }

    /// Each unsaved document's, by its id.
    pub(super) fn drafts(&self) -> Vec<(u64, Draft)> {
        self.tabs
            .iter()
            .filter_map(|tab| Some((tab.document.id, tab.document.draft()?)))
            .collect()
    }

    pub(super) fn keep_drafts(&mut self, drafts: Vec<(u64, Draft)>) {
        self.recovery
            .retain(|id| drafts.iter().any(|&(unsaved, _)| unsaved == id));
        for (id, draft) in drafts {
            let kept = self.recovery.keep(id, draft);
            self.mention(
                kept.map_err(|error| format!("there is no recovery copy of your edits: {error}")),
            );
        }
    }
}
