//! The system's own file dialog. A thread waits for it, so that the window goes on drawing.

use crate::app::request::Errand;
use eframe::egui::Context;
use rfd::{AsyncFileDialog, FileHandle};
use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, Receiver, Sender, TryRecvError};
use std::thread;
use std::time::{Duration, Instant};

/// With no dialog service, rfd answers as if the user had cancelled, but sooner than anyone could.
const QUICKEST_USER: Duration = Duration::from_millis(500);
const ALWAYS_HAS_SERVICE: bool = cfg!(any(windows, target_os = "macos"));

pub enum Outcome {
    Chosen(PathBuf),
    Cancelled,
    NoService,
}

pub struct NativeDialog {
    outcome: Receiver<Outcome>,
}

impl NativeDialog {
    pub fn open(context: &Context, errand: Errand, folder: &Path, name: &str) -> Self {
        let (sender, outcome) = mpsc::channel();
        // macOS wants the dialog made here, on the main thread.
        let dialog = AsyncFileDialog::new().set_directory(folder);
        if errand.reads() {
            wait_for(dialog.pick_file(), sender, context.clone());
        } else {
            let choice = dialog.set_file_name(name).save_file();
            wait_for(choice, sender, context.clone());
        }
        Self { outcome }
    }

    /// `None` while the user is still choosing.
    pub fn outcome(&self) -> Option<Outcome> {
        match self.outcome.try_recv() {
            Ok(outcome) => Some(outcome),
            Err(TryRecvError::Empty) => None,
            Err(TryRecvError::Disconnected) => Some(Outcome::NoService),
        }
    }
}

fn wait_for(
    choice: impl Future<Output = Option<FileHandle>> + Send + 'static,
    sender: Sender<Outcome>,
    context: Context,
) {
    let started = Instant::now();
    thread::spawn(move || {
        let outcome = match pollster::block_on(choice) {
            // zenity can succeed and print nothing.
            Some(file) if file.path().as_os_str().is_empty() => Outcome::Cancelled,
            Some(file) => Outcome::Chosen(file.path().to_owned()),
            None if !ALWAYS_HAS_SERVICE && started.elapsed() < QUICKEST_USER => Outcome::NoService,
            None => Outcome::Cancelled,
        };
        // Nobody listens if the user has chosen to type a path instead.
        let _ = sender.send(outcome);
        context.request_repaint();
    });
}
