//! Borrows from the system's fonts the characters that ours lack.
//!
//! egui tells us of each such character as it lays it out, wherever in the window that is. A thread
//! then looks for a font, and wakes the window when it is done. So nothing is read until it is
//! needed, no repaint waits for the disk, and a character is a box only for a moment.

mod library;
#[cfg(test)]
mod tests;

use eframe::egui::epaint::text::{FallbackRequest, FontInsert};
use eframe::egui::mutex::Mutex;
use eframe::egui::{Context, Plugin, Ui};
use fontdb::Database;
use library::Library;
use std::collections::HashSet;
use std::mem;
use std::sync::Arc;
use std::sync::mpsc::{self, Receiver, Sender};
use std::thread;

pub struct SystemFonts {
    /// The way to the thread, which starts when it is first needed.
    requests: Option<Sender<Vec<char>>>,
    /// Fills the thread's list of fonts.
    list_fonts: ListFonts,
    /// What egui has missed since the last repaint.
    missed: Inbox<char>,
    /// No character is looked for twice, whether it was found or not.
    asked: HashSet<char>,
    found: Inbox<FontInsert>,
}

type ListFonts = Arc<dyn Fn(&mut Database) + Send + Sync>;
/// One side puts things in, and the other takes them all out.
type Inbox<T> = Arc<Mutex<Vec<T>>>;

impl SystemFonts {
    pub fn install(context: &Context) {
        Self::install_with(context, Arc::new(Database::load_system_fonts));
    }

    fn install_with(context: &Context, list_fonts: ListFonts) {
        let missed = Inbox::default();
        let notes = missed.clone();
        context.add_font_provider(Arc::new(move |request: &FallbackRequest| {
            notes.lock().extend(request.cluster.chars().next());
            None
        }));
        context.add_plugin(Self {
            requests: None,
            list_fonts,
            missed,
            asked: HashSet::new(),
            found: Inbox::default(),
        });
    }

    fn start_thread(&self, context: &Context) -> Sender<Vec<char>> {
        let (sender, requests) = mpsc::channel();
        let list_fonts = self.list_fonts.clone();
        let found = self.found.clone();
        let context = context.clone();
        let work = move || serve(&list_fonts, &requests, &found, &context);
        // With no thread the characters stay boxes, as they do with no font.
        let _ = thread::Builder::new().name("fonts".to_owned()).spawn(work);
        sender
    }
}

impl Plugin for SystemFonts {
    fn debug_name(&self) -> &'static str {
        "system fonts"
    }

    fn on_end_pass(&mut self, ui: &mut Ui) {
        for font in mem::take(&mut *self.found.lock()) {
            ui.add_font(font);
            ui.request_repaint();
        }
        let mut wanted = mem::take(&mut *self.missed.lock());
        wanted.retain(|&character| self.asked.insert(character));
        if wanted.is_empty() {
            return;
        }
        let requests = self.requests.take();
        let requests = requests.unwrap_or_else(|| self.start_thread(ui));
        let _ = requests.send(wanted);
        self.requests = Some(requests);
    }
}

/// The thread sleeps while there is no request.
fn serve(
    list_fonts: &ListFonts,
    requests: &Receiver<Vec<char>>,
    found: &Inbox<FontInsert>,
    context: &Context,
) {
    let mut database = Database::new();
    list_fonts(&mut database);
    let mut library = Library::new(database);
    while let Ok(mut wanted) = requests.recv() {
        wanted.extend(requests.try_iter().flatten());
        let fonts = library.lend(wanted);
        if !fonts.is_empty() {
            found.lock().extend(fonts);
            context.request_repaint();
        }
    }
}
