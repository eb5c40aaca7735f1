//! Looks for errors once typing has paused. A long text is built on a thread, so that the next key
//! does not have to wait.

use crate::app::run::Buffer;
use crate::source::Report;
use eframe::egui::Context;
use std::sync::mpsc::{self, Receiver, TryRecvError};
use std::thread;

/// In seconds.
const PAUSE: f64 = 0.4;
/// In bytes. A text up to this long builds within a repaint.
const LONGEST_BUILT_AT_ONCE: usize = 16 * 1024;
/// As much as the main thread has, so that whatever builds there builds here.
const STACK_SIZE: usize = 8 * 1024 * 1024;

struct Checked {
    text: String,
    report: Report,
}

#[derive(Default)]
pub struct Checker {
    /// In seconds since the window opened.
    last_edit: f64,
    running: Option<Receiver<Checked>>,
}

impl Checker {
    pub fn note_edit(&mut self, context: &Context) {
        self.last_edit = context.time();
    }

    /// `name` is that of the buffer's file.
    pub fn attend(&mut self, context: &Context, buffer: &mut Buffer, name: &str) {
        if let Some(running) = &self.running {
            match running.try_recv() {
                Ok(checked) => buffer.accept_report(checked.text, checked.report),
                Err(TryRecvError::Empty) => return,
                // There was no thread to be had.
                Err(TryRecvError::Disconnected) => drop(buffer.check(name)),
            }
            self.running = None;
        }
        if buffer.is_checked() {
            return;
        }
        let wait = self.last_edit + PAUSE - context.time();
        if wait > 0.0 {
            context.request_repaint_after_secs(wait as f32);
        } else if buffer.text().len() <= LONGEST_BUILT_AT_ONCE {
            buffer.check(name);
        } else {
            self.running = Some(check_on_thread(context, buffer));
        }
    }
}

fn check_on_thread(context: &Context, buffer: &Buffer) -> Receiver<Checked> {
    let (sender, receiver) = mpsc::channel();
    let build = buffer.dialect.language.build;
    let text = buffer.text().to_owned();
    let window = context.clone();
    let check = move || {
        let mut report = Report::default();
        build(&text, &mut report);
        // If the tab has been closed, nobody wants to know.
        let _ = sender.send(Checked { text, report });
        window.request_repaint();
    };
    let started = thread::Builder::new().stack_size(STACK_SIZE).spawn(check);
    if started.is_err() {
        context.request_repaint();
    }
    receiver
}
