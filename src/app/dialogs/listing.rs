//! The contents of a folder, as our own file dialog lists them.

use crate::files;
use eframe::egui::{Button, ScrollArea, Ui};
use std::fs;
use std::path::{MAIN_SEPARATOR, Path, PathBuf};

const MOST_LISTED: usize = 2000;
const PARENT: &str = "..";

/// Folders are listed first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Kind {
    Folder,
    File,
}

struct Entry {
    kind: Kind,
    name: String,
}

/// What was clicked.
pub enum Choice {
    Folder(PathBuf),
    /// Its name in the listed folder.
    File(String),
}

pub struct Listing {
    pub folder: PathBuf,
    entries: Vec<Entry>,
    /// Whether the folder has more than are listed.
    has_more: bool,
}

impl Listing {
    /// A folder that cannot be read, such as one whose name is half typed, has only its parent.
    pub fn of(folder: &Path) -> Self {
        let mut entries = vec![Entry {
            kind: Kind::Folder,
            name: PARENT.to_owned(),
        }];
        let mut has_more = false;
        if let Ok(mut contents) = fs::read_dir(folder) {
            for found in contents.by_ref().flatten().take(MOST_LISTED) {
                let entry = Entry::of(&found.path());
                if !entry.name.starts_with('.') {
                    entries.push(entry);
                }
            }
            has_more = contents.next().is_some();
        }
        entries.sort_by_cached_key(|entry| (entry.kind, entry.name.to_lowercase()));
        Self {
            folder: folder.to_owned(),
            entries,
            has_more,
        }
    }

    /// Shows the entries whose names begin with `prefix`, in any letter case.
    pub fn show(&self, ui: &mut Ui, prefix: &str) -> Option<Choice> {
        let prefix = prefix.to_lowercase();
        let height = (ui.content_rect().height() - 200.0).clamp(60.0, 280.0);
        let area = ScrollArea::vertical()
            .id_salt("entries")
            .auto_shrink(false)
            .max_height(height)
            .min_scrolled_height(height);
        let mut choice = None;
        area.show(ui, |ui| {
            ui.spacing_mut().item_spacing.y = 0.0;
            for entry in &self.entries {
                if !entry.name.to_lowercase().starts_with(&prefix) {
                    continue;
                }
                let button = Button::new(entry.text()).frame_when_inactive(false);
                if ui.add(button).clicked() {
                    choice = Some(self.choice_of(entry));
                }
            }
            if self.has_more {
                ui.weak("This folder has more than can be listed. Type the name.");
            }
        });
        choice
    }

    fn choice_of(&self, entry: &Entry) -> Choice {
        if entry.kind == Kind::File {
            return Choice::File(entry.name.clone());
        }
        if entry.name == PARENT {
            let parent = self.folder.parent().unwrap_or(&self.folder);
            return Choice::Folder(parent.to_owned());
        }
        Choice::Folder(self.folder.join(&entry.name))
    }
}

impl Entry {
    fn of(path: &Path) -> Self {
        let kind = if path.is_dir() {
            Kind::Folder
        } else {
            Kind::File
        };
        Self {
            kind,
            name: files::name_of(path),
        }
    }

    fn text(&self) -> String {
        match self.kind {
            Kind::Folder => format!("{}{MAIN_SEPARATOR}", self.name),
            Kind::File => self.name.clone(),
        }
    }
}

/// A name that is not Unicode is shown, and so typed, with `�` in it. This finds the name that was
/// meant.
pub fn with_true_names(typed: &Path) -> PathBuf {
    let mut path = PathBuf::new();
    for component in typed.components() {
        path.push(component);
        let shown = files::name_of(&path);
        if !shown.contains(char::REPLACEMENT_CHARACTER) || path.exists() {
            continue;
        }
        let siblings = files::entries_of(files::folder_of(&path)).unwrap_or_default();
        if let Some(meant) = siblings
            .into_iter()
            .find(|other| files::name_of(other) == shown)
        {
            path = meant;
        }
    }
    path
}
