//! Carries out requests: opening, saving and closing, so that no work is lost.

use super::action::Export;
use super::dialogs::{Dialog, Picker};
use super::document::{Document, DocumentId, Encoding, Reference, is_lesson};
use super::layout::PanelKind;
use super::request::{Closing, Errand, Request};
use super::slide::{to_png, to_svg};
use super::state::{App, Tab};
use crate::debug::{SESSION_EXTENSION, SaveError};
use crate::files::{self, FileError};
use crate::machines::{Dialect, Example};
use crate::open::{Neighbours, Options};
use eframe::egui::{Context, ViewportCommand};
use std::env;
use std::fmt::Display;
use std::path::{Path, PathBuf};

/// Why a file was not written.
#[derive(Debug, thiserror::Error)]
enum WriteError {
    #[error("not saved: {} is open; choose another name", .0.display())]
    OpenInTab(PathBuf),
    #[error("not saved: the name of a picture ends in .png or .svg, and {0} does not")]
    NoPictureFormat(String),
    #[error("not saved: the source has errors")]
    SourceHasErrors,
    #[error(transparent)]
    Session(#[from] SaveError),
    #[error(transparent)]
    File(#[from] FileError),
}

impl App {
    pub fn grant(&mut self, context: &Context, request: Request) {
        if let Request::New(_) | Request::OpenExample(_) | Request::Picked(..) = request {
            // The user has moved on from whatever went wrong.
            self.problems.clear();
        }
        match request {
            Request::New(dialect) => self.start_new(dialect),
            Request::Open(path) => self.open(&path, Options::default()),
            Request::OpenExample(example) => self.open_example(example),
            Request::EditAssembly(path) => self.edit_assembly(&path),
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
            Request::Picked(errand, path) => self.run_errand(context, errand, &path),
            Request::SaveAsUtf8(path) => {
                if let Err(error) = self.write_source(context, &path, Encoding::Utf8, None) {
                    self.complain(error);
                }
            }
        }
    }

    fn start_new(&mut self, dialect: Dialect) {
        let name = self.unused_name(dialect);
        self.add(Document::starter(dialect, name));
        if let Some(tab) = self.tab_mut() {
            tab.links.focus = Some(PanelKind::Source);
        }
    }

    fn unused_name(&self, dialect: Dialect) -> String {
        let extension = dialect.language.extension;
        let mut name = format!("untitled.{extension}");
        let mut number = 1;
        while self.tabs.iter().any(|tab| tab.document.name() == name) {
            number += 1;
            name = format!("untitled-{number}.{extension}");
        }
        name
    }

    /// A file that is open already comes to the front. Any other gets a tab of its own.
    pub fn open(&mut self, path: &Path, options: Options) {
        if let Some(index) = self.index_of_file(path) {
            self.activate(Some(index));
            return;
        }
        let has_opened = if is_lesson(path) {
            self.add_or_complain(Document::open_lesson(path))
        } else {
            self.add_or_complain(Document::open(path, options))
        };
        if has_opened {
            self.settings.note_recent(path);
        }
    }

    fn open_example(&mut self, example: &Example) {
        if is_lesson(Path::new(example.path)) {
            self.add_or_complain(Document::of_lesson(example.path, example.bytes));
        } else {
            self.add_or_complain(Document::of_example(example));
        }
    }

    /// Answers whether there was a document.
    fn add_or_complain(&mut self, opened: Result<Document, impl Display>) -> bool {
        let has_opened = opened.is_ok();
        match opened {
            Ok(document) => self.add(document),
            Err(error) => self.complain(error),
        }
        has_opened
    }

    fn edit_assembly(&mut self, path: &Path) {
        let alone = Options {
            neighbours: Neighbours::Ignore,
            ..Options::default()
        };
        self.reopen(path, alone);
    }

    /// Shows the program in front by the lines of `source`.
    fn use_source(&mut self, source: &Path) {
        let Some(document) = self.document() else {
            return;
        };
        let options = Options {
            machine: Some(document.main.session.program().model),
            source: Some(source),
            ..Options::default()
        };
        if let Some(path) = document.path.clone() {
            self.reopen(&path, options);
        }
    }

    /// Replaces the tab in front, unless that would lose text.
    fn reopen(&mut self, path: &Path, options: Options) {
        let Some(index) = self.active else {
            return;
        };
        if self.tabs[index].document.is_unsaved() {
            return;
        }
        match Document::open(path, options) {
            Ok(document) => self.tabs[index] = Tab::new(document),
            Err(error) => self.complain(error),
        }
    }

    fn index_of_file(&self, path: &Path) -> Option<usize> {
        for (index, tab) in self.tabs.iter().enumerate() {
            let lesson = tab
                .document
                .lesson
                .as_ref()
                .and_then(|lesson| lesson.file.as_ref());
            let mut own = tab
                .document
                .path
                .iter()
                .chain(lesson.map(|file| &file.path));
            if own.any(|open_path| files::is_same_file(open_path, path)) {
                return Some(index);
            }
        }
        None
    }

    pub fn first_unsaved(&self) -> Option<DocumentId> {
        let tab = self.tabs.iter().find(|tab| tab.document.is_unsaved())?;
        Some(tab.document.id)
    }

    /// Asks about one unsaved document that would go. The answer comes back here, until none is
    /// left, and only then does anything close.
    pub fn close(&mut self, context: &Context, closing: Closing) {
        self.follow_disk_now();
        if let Some(id) = self.unsaved_among(closing) {
            self.activate(self.index_of(id));
            self.dialog = Some(Dialog::Unsaved(id, closing));
            return;
        }
        match closing {
            Closing::Tab(id) => self.remove(id),
            Closing::Window => {
                self.may_close = true;
                context.send_viewport_cmd(ViewportCommand::Close);
            }
        }
    }

    fn unsaved_among(&self, closing: Closing) -> Option<DocumentId> {
        match closing {
            Closing::Window => self.first_unsaved(),
            Closing::Tab(id) => {
                let document = &self.tabs[self.index_of(id)?].document;
                document.is_unsaved().then_some(id)
            }
        }
    }

    /// Saves the source in front, asking for a file if it has none. Once that has worked, it goes
    /// on with `then`.
    pub fn save(&mut self, context: &Context, then: Option<Closing>) {
        let errand = Errand::SaveSource(then);
        match self.document().and_then(|document| document.path.clone()) {
            Some(path) => self.run_errand(context, errand, &path),
            None => self.pick(context, errand),
        }
    }

    /// Where a file dialog starts: beside the file in front, or else the last one that was used.
    pub fn current_folder(&self) -> PathBuf {
        let in_front = self.document().and_then(|document| document.path.as_ref());
        if let Some(file) = in_front.or(self.settings.recent.first())
            && files::folder_of(file).is_dir()
        {
            return files::folder_of(file).to_owned();
        }
        env::current_dir().unwrap_or_default()
    }

    fn pick(&mut self, context: &Context, errand: Errand) {
        let folder = self.current_folder();
        let name = self.suggested_name(errand).unwrap_or_default();
        let picker = if self.has_native_dialogs {
            Picker::native(context, errand, &folder, &name)
        } else {
            Picker::plain(errand, &folder, &name)
        };
        self.dialog = Some(Dialog::Picker(picker));
    }

    fn suggested_name(&self, errand: Errand) -> Option<String> {
        let document = self.document()?;
        let extension = match errand {
            Errand::Open | Errand::ChooseSource | Errand::ChooseReference => return None,
            Errand::SaveSource(_) => return Some(document.name().to_owned()),
            Errand::ExportPicture => {
                let stem = files::name_of(&Path::new(document.name()).with_extension(""));
                let panel = self.tab()?.attended_panel().title().to_lowercase();
                return Some(format!("{stem}-{}.png", panel.replace(' ', "-")));
            }
            Errand::SaveSession => SESSION_EXTENSION,
            Errand::Export(export) => export.extension(&document.main.session)?,
        };
        let renamed = Path::new(document.name()).with_extension(extension);
        Some(files::name_of(&renamed))
    }

    /// Does what the file at `path` was chosen for.
    fn run_errand(&mut self, context: &Context, errand: Errand, path: &Path) {
        let outcome = match errand {
            Errand::Open => {
                self.open(path, Options::default());
                Ok(())
            }
            Errand::ChooseSource => {
                self.use_source(path);
                Ok(())
            }
            Errand::ChooseReference => {
                if let Some(document) = self.document_mut() {
                    document.compare_with(Reference::File(path.to_owned()));
                }
                Ok(())
            }
            Errand::SaveSource(then) => self.write_source(context, path, Encoding::Own, then),
            Errand::SaveSession => self.write_session(path),
            Errand::Export(export) => self.write_export(export, path),
            Errand::ExportPicture => self.write_picture(context, path),
        };
        if let Err(error) = outcome {
            self.complain(error);
        }
    }

    fn write_source(
        &mut self,
        context: &Context,
        path: &Path,
        encoding: Encoding,
        then: Option<Closing>,
    ) -> Result<(), WriteError> {
        // Recovery can bring back two tabs of one file. Each notices when the other saves.
        let own_path = self
            .document()
            .and_then(|document| document.path.as_deref());
        let owner = self.index_of_file(path);
        let is_another_tabs = owner != self.active && own_path != Some(path);
        if owner.is_some() && (is_another_tabs || is_lesson(path)) {
            return Err(WriteError::OpenInTab(path.to_owned()));
        }
        let Some(document) = self.document_mut() else {
            return Ok(());
        };
        let has_saved = document.save_to(path, encoding);
        if has_saved {
            self.settings.note_recent(path);
            if let Some(closing) = then {
                self.close(context, closing);
            }
        }
        Ok(())
    }

    fn write_session(&mut self, path: &Path) -> Result<(), WriteError> {
        if let Some(document) = self.ready_to_write(path)? {
            document.main.session.save(path)?;
            self.status = Some(format!("Saved {}.", path.display()));
        }
        Ok(())
    }

    fn write_export(&mut self, export: Export, path: &Path) -> Result<(), WriteError> {
        if let Some(document) = self.ready_to_write(path)? {
            let bytes = export.render(&mut document.main.session);
            files::write(path, &bytes.unwrap_or_default())?;
            self.status = Some(format!("Saved {}.", path.display()));
        }
        Ok(())
    }

    /// The name of the file chooses its format.
    fn write_picture(&mut self, context: &Context, path: &Path) -> Result<(), WriteError> {
        if self.index_of_file(path).is_some() {
            return Err(WriteError::OpenInTab(path.to_owned()));
        }
        let Some(photo) = self.photo.take() else {
            return Ok(());
        };
        let bytes = match files::extension_of(path).as_str() {
            "png" => to_png(&photo, context),
            "svg" => to_svg(&photo).into_bytes(),
            _ => return Err(WriteError::NoPictureFormat(files::name_of(path))),
        };
        files::write(path, &bytes)?;
        self.status = Some(format!("Saved {}.", path.display()));
        Ok(())
    }

    /// The document in front, built, so that what is written of it is what is shown.
    fn ready_to_write(&mut self, path: &Path) -> Result<Option<&mut Document>, WriteError> {
        if self.index_of_file(path).is_some() {
            return Err(WriteError::OpenInTab(path.to_owned()));
        }
        let Some(document) = self.document_mut() else {
            return Ok(None);
        };
        if !document.main.ensure_loaded() {
            return Err(WriteError::SourceHasErrors);
        }
        Ok(Some(document))
    }

    /// Lets each document see whether its file has changed. Before closing, that cannot wait for
    /// the watcher: the file may have gone, and left the buffer as the last copy.
    pub fn follow_disk_now(&mut self) {
        for tab in &mut self.tabs {
            tab.document.follow_disk();
        }
    }

    /// The same, if the watcher has seen a change.
    pub fn follow_disk(&mut self) {
        if self.watcher.take_change() {
            self.follow_disk_now();
        }
        let mut watched = Vec::new();
        for tab in &self.tabs {
            watched.extend(tab.document.watched_files());
        }
        self.watcher.watch(watched);
    }
}
