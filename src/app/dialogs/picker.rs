//! Choosing a file: with the system's dialog, or with a plain one of ours where the system has
//! none.

use super::{Stay, close_button};

use crate::app::look::{Enter, Palette, line_field, select_text};
use crate::app::request::Errand;
use crate::app::request::Request;
use crate::files;
use eframe::egui::{Button, Context, ScrollArea, Ui};
use std::path::{MAIN_SEPARATOR, Path, PathBuf};
use std::sync::mpsc::{self, Receiver, TryRecvError};
use std::time::{Duration, Instant};

/// With no dialog service, rfd answers as if the user had cancelled, but sooner than anyone could.
const QUICKEST_USER: Duration = Duration::from_millis(500);
const MOST_LISTED: usize = 2000;

enum Answer {
    Chosen(PathBuf),
    Cancelled,
    NoService,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Objection {
    Missing,
    Exists,
}

pub struct Picker {
    errand: Errand,
    native: Option<Receiver<Answer>>,
    typed: String,
    wants_focus: bool,
    /// The folder that was listed, and its entries: whether each is a file, and its name.
    listed: Option<(PathBuf, Vec<(bool, String)>)>,
    objection: Option<Objection>,
}

impl Picker {
    /// `name` is the one to suggest, and is empty for opening.
    pub fn plain(errand: Errand, folder: &Path, name: &str) -> Self {
        let typed = format!(
            "{}{MAIN_SEPARATOR}{name}",
            folder
                .display()
                .to_string()
                .trim_end_matches(MAIN_SEPARATOR)
        );
        Self {
            errand,
            native: None,
            typed,
            wants_focus: true,
            listed: None,
            objection: None,
        }
    }

    pub fn native(context: &Context, errand: Errand, folder: &Path, name: &str) -> Self {
        // macOS wants the dialog made on the main thread, and nobody wants that thread to wait for
        // it.
        let dialog = rfd::AsyncFileDialog::new().set_directory(folder);
        let choice: std::pin::Pin<Box<dyn Future<Output = _> + Send>> = match errand {
            Errand::Open => Box::pin(dialog.pick_file()),
            _ => Box::pin(dialog.set_file_name(name).save_file()),
        };
        let ((sender, answer), context, started) =
            (mpsc::channel(), context.clone(), Instant::now());
        std::thread::spawn(move || {
            let _ = sender.send(match pollster::block_on(choice) {
                Some(file) => Answer::Chosen(file.path().to_owned()),
                None if started.elapsed() < QUICKEST_USER => Answer::NoService,
                None => Answer::Cancelled,
            });
            context.request_repaint();
        });
        Self {
            native: Some(answer),
            ..Self::plain(errand, folder, name)
        }
    }

    pub const fn is_native(&self) -> bool {
        self.native.is_some()
    }

    pub fn show(&mut self, ui: &mut Ui, requests: &mut Vec<Request>) -> Stay {
        match self.native.as_ref().map(Receiver::try_recv) {
            Some(Ok(Answer::Chosen(path))) => return self.finish(path, requests),
            Some(Ok(Answer::Cancelled)) => return Stay::Closed,
            Some(Err(TryRecvError::Empty)) => {
                ui.label("Waiting for the system's file dialog…");
                self.native
                    .take_if(|_| ui.button("Type a path instead").clicked());
                return Stay::Open;
            }
            Some(Ok(Answer::NoService) | Err(TryRecvError::Disconnected)) | None => {
                self.native = None
            }
        }
        let verb = if self.errand == Errand::Open {
            "Open"
        } else {
            "Save"
        };
        ui.heading(format!("{verb} a file"));
        let field = line_field(ui, &mut self.typed, "Path", "path", f32::INFINITY);
        if std::mem::take(&mut self.wants_focus)
            || ui.memory(|memory| memory.focused().is_none()) && !field.lost_focus()
        {
            field.request_focus();
            select_text(
                ui,
                field.id,
                &self.typed,
                self.typed.len()..self.typed.len(),
            );
        }
        self.objection.take_if(|_| field.changed());
        let mut is_chosen = field.entered() | self.browse(ui);
        let is_confirming = self.objection == Some(Objection::Exists);
        if self.objection.is_some() {
            let text = if is_confirming {
                "That file exists. Replace it?"
            } else {
                "There is no such file."
            };
            ui.colored_label(Palette::of(ui).current, text);
        }
        let stay = ui.horizontal(|ui| {
            is_chosen |= ui
                .button(if is_confirming { "Replace" } else { verb })
                .clicked();
            close_button(ui, "Cancel")
        });
        if is_chosen {
            self.choose(requests)
        } else {
            stay.inner
        }
    }

    fn path(&self) -> PathBuf {
        let typed = self.typed.trim().trim_matches('"');
        typed
            .strip_prefix("~/")
            .zip(std::env::home_dir())
            .map_or_else(|| PathBuf::from(typed), |(rest, home)| home.join(rest))
    }

    fn choose(&mut self, requests: &mut Vec<Request>) -> Stay {
        let path = self.path();
        if path.is_dir() {
            *self = Self::plain(self.errand, &path, "");
        } else if self.errand == Errand::Open && !path.exists() {
            self.objection = Some(Objection::Missing);
        } else if self.errand != Errand::Open && path.exists() && self.objection.is_none() {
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

    /// Lists the folder of the typed path. Answers whether a file was chosen from it.
    fn browse(&mut self, ui: &mut Ui) -> bool {
        let path = self.path();
        let ends_in_folder = self.typed.ends_with(std::path::is_separator);
        let (folder, name) = if ends_in_folder {
            (&*path, String::new())
        } else {
            (files::folder_of(&path), files::name_of(&path))
        };
        self.listed.take_if(|(listed, _)| listed != folder);
        let (_, entries) = self
            .listed
            .get_or_insert_with(|| (folder.to_owned(), list(folder)));
        let is_opening = self.errand == Errand::Open;
        let matching = entries.iter().filter(|(_, entry)| {
            !is_opening || entry.to_lowercase().starts_with(&name.to_lowercase())
        });
        let mut clicked = None;
        let height = (ui.content_rect().height() - 200.0).clamp(60.0, 280.0);
        ScrollArea::vertical()
            .id_salt("entries")
            .auto_shrink(false)
            .max_height(height)
            .min_scrolled_height(height)
            .show(ui, |ui| {
                ui.spacing_mut().item_spacing.y = 0.0;
                for (is_file, entry) in matching {
                    let text = if *is_file {
                        entry.clone()
                    } else {
                        format!("{entry}{MAIN_SEPARATOR}")
                    };
                    if ui
                        .add(Button::new(text).frame_when_inactive(false))
                        .clicked()
                    {
                        clicked = Some((*is_file, entry.clone()));
                    }
                }
            });
        let Some((is_file, entry)) = clicked else {
            return false;
        };
        let kept_name = if is_opening { "" } else { &name };
        *self = match (is_file, &*entry) {
            (true, _) => Self::plain(self.errand, folder, &entry),
            (false, "..") => Self::plain(self.errand, folder.parent().unwrap_or(folder), kept_name),
            (false, _) => Self::plain(self.errand, &folder.join(&entry), kept_name),
        };
        is_file && is_opening
    }
}

fn list(folder: &Path) -> Vec<(bool, String)> {
    let paths = std::fs::read_dir(folder)
        .into_iter()
        .flatten()
        .flatten()
        .take(MOST_LISTED)
        .map(|entry| entry.path());
    let mut entries: Vec<_> = paths
        .map(|path| (!path.is_dir(), files::name_of(&path)))
        .filter(|(_, name)| !name.starts_with('.'))
        .collect();
    entries.push((false, "..".to_owned()));
    entries.sort_by_cached_key(|(is_file, name)| (*is_file, name.to_lowercase()));
    entries
}
