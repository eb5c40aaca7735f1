//! Choosing a file: with the system's dialog, or with a plain one of ours where the system has
//! none.

use super::answer::{Stay, close_button};
use super::listing::{Choice, Listing, with_true_names};
use super::native::{NativeDialog, Outcome};
use crate::app::look::{Enter, Palette, is_deliberate, line_field, select_text};
use crate::app::request::{Errand, Request};
use crate::files;
use eframe::egui::{Context, Ui};
use std::env;
use std::path::{self, MAIN_SEPARATOR, Path, PathBuf};

/// Why the typed path was not taken at once.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Objection {
    Missing,
    Exists,
}

impl Objection {
    const fn text(self) -> &'static str {
        match self {
            Self::Missing => "There is no such file.",
            Self::Exists => "That file exists. Type another name, or replace it.",
        }
    }
}

pub struct Picker {
    errand: Errand,
    /// While this is open, ours only waits.
    native: Option<NativeDialog>,
    typed: String,
    wants_focus: bool,
    /// Kept, so that the folder is not read at each repaint.
    listing: Option<Listing>,
    objection: Option<Objection>,
}

impl Picker {
    /// `name` is the one to suggest, and is empty for opening.
    pub fn plain(errand: Errand, folder: &Path, name: &str) -> Self {
        let folder = folder.display().to_string();
        let folder = folder.trim_end_matches(MAIN_SEPARATOR);
        Self {
            errand,
            native: None,
            typed: format!("{folder}{MAIN_SEPARATOR}{name}"),
            wants_focus: true,
            listing: None,
            objection: None,
        }
    }

    pub fn native(context: &Context, errand: Errand, folder: &Path, name: &str) -> Self {
        let mut picker = Self::plain(errand, folder, name);
        picker.native = Some(NativeDialog::open(context, errand, folder, name));
        picker
    }

    pub const fn is_native(&self) -> bool {
        self.native.is_some()
    }

    pub(super) fn show(&mut self, ui: &mut Ui, requests: &mut Vec<Request>) -> Stay {
        if let Some(native) = &self.native {
            match native.outcome() {
                None => return self.show_waiting(ui),
                Some(Outcome::Chosen(path)) => return self.finish(path, requests),
                Some(Outcome::Cancelled) => return Stay::Closed,
                Some(Outcome::NoService) => self.native = None,
            }
        }
        self.show_plain(ui, requests)
    }

    fn show_waiting(&mut self, ui: &mut Ui) -> Stay {
        ui.label("Waiting for the system's file dialog…");
        if ui.button("Type a path instead").clicked() {
            self.native = None;
        }
        Stay::Open
    }

    fn show_plain(&mut self, ui: &mut Ui, requests: &mut Vec<Request>) -> Stay {
        ui.heading(format!("{} a file", self.verb()));
        let is_entered = self.path_field(ui);
        let is_picked_from_list = self.browse(ui);
        if let Some(objection) = self.objection {
            ui.colored_label(Palette::of(ui).current, objection.text());
        }

        let mut is_confirmed = false;
        let mut is_replacing = false;
        let row = ui.horizontal(|ui| {
            is_confirmed = ui.button(self.verb()).clicked();
            let stay = close_button(ui, "Cancel");
            // Only this button replaces a file. It has a place of its own, and Enter is not it.
            if self.objection == Some(Objection::Exists) {
                is_replacing = is_deliberate(&ui.button("Replace"));
            }
            stay
        });
        if is_replacing {
            return self.finish(self.path(), requests);
        }
        if is_entered || is_picked_from_list || is_confirmed {
            return self.choose(requests);
        }
        row.inner
    }

    fn is_opening(&self) -> bool {
        self.errand.reads()
    }

    fn verb(&self) -> &'static str {
        if self.is_opening() { "Open" } else { "Save" }
    }

    /// Answers whether Enter was pressed in it.
    fn path_field(&mut self, ui: &mut Ui) -> bool {
        let field = line_field(ui, &mut self.typed, "Path", "path", f32::INFINITY);
        let is_keyboard_free = ui.memory(|memory| memory.focused().is_none());
        if self.wants_focus || (is_keyboard_free && !field.lost_focus()) {
            self.wants_focus = false;
            field.request_focus();
            let end = self.typed.len();
            select_text(ui, field.id, &self.typed, end..end);
        }
        if field.changed() {
            self.objection = None;
        }
        field.entered()
    }

    /// What is typed, without the quotes that come with a copied path, and with `~` spelled out.
    fn path(&self) -> PathBuf {
        let typed = self.typed.trim().trim_matches('"');
        if let Some(rest) = typed.strip_prefix("~/")
            && let Some(home) = env::home_dir()
        {
            return home.join(rest);
        }
        with_true_names(Path::new(typed))
    }

    fn choose(&mut self, requests: &mut Vec<Request>) -> Stay {
        let path = self.path();
        if path.is_dir() {
            *self = Self::plain(self.errand, &path, "");
        } else if self.is_opening() && !path.exists() {
            self.objection = Some(Objection::Missing);
        } else if !self.is_opening() && path.exists() {
            self.objection = Some(Objection::Exists);
        } else {
            return self.finish(path, requests);
        }
        Stay::Open
    }

    fn finish(&self, path: PathBuf, requests: &mut Vec<Request>) -> Stay {
        requests.push(Request::Picked(self.errand, path));
        Stay::Closed
    }

    /// Lists the folder of the typed path. Answers whether a file to open was clicked in it.
    fn browse(&mut self, ui: &mut Ui) -> bool {
        let path = self.path();
        let mut folder = path.as_path();
        let mut name = String::new();
        if !self.typed.ends_with(path::is_separator) {
            folder = files::folder_of(&path);
            name = files::name_of(&path);
        }

        // A name narrows the list when opening. When saving, it is taken along to the next folder.
        let mut prefix = "";
        let mut kept_name = "";
        if self.is_opening() {
            prefix = &name;
        } else {
            kept_name = &name;
        }
        match self.listing_of(folder).show(ui, prefix) {
            None => false,
            Some(Choice::Folder(chosen)) => {
                *self = Self::plain(self.errand, &chosen, kept_name);
                false
            }
            Some(Choice::File(chosen)) => {
                *self = Self::plain(self.errand, folder, &chosen);
                self.is_opening()
            }
        }
    }

    fn listing_of(&mut self, folder: &Path) -> &Listing {
        if let Some(listing) = &self.listing
            && listing.folder != folder
        {
            self.listing = None;
        }
        self.listing.get_or_insert_with(|| Listing::of(folder))
    }
}
