//! The status bar: why the machine stands still, and the facts of the machine, the file and the
//! devices.

use crate::app::document::{Document, Face};
use crate::app::look::{Palette, grouped};
use crate::app::state::App;
use crate::debug::Pause;
use eframe::egui::{Align, Color32, Label, Layout, RichText, Ui};

pub fn show(ui: &mut Ui, app: &App) {
    ui.with_layout(Layout::right_to_left(Align::Min), |ui| {
        let document = app.tab().map(|tab| &tab.document);
        if let Some(document) = document.filter(|_| ui.available_width() > 800.0) {
            ui.weak(facts(app, document).join("  ·  "));
        }
        let palette = Palette::of(ui);
        let (text, colour) = match (&app.status, document) {
            (Some(status), _) => (status.clone(), palette.text),
            (None, Some(_)) if app.dialog.is_some() => {
                ("Waiting for the dialog.".to_owned(), palette.dim)
            }
            (None, Some(document)) => state(document, palette),
            (None, None) => (
                "Drop a file on the window to open it.".to_owned(),
                palette.dim,
            ),
        };
        ui.with_layout(Layout::left_to_right(Align::Min), |ui| {
            ui.add(Label::new(RichText::new(text).color(colour)).wrap())
        });
    });
}

fn state(document: &Document, palette: &Palette) -> (String, Color32) {
    let session = &document.main.session;
    let plain = |text: &str| (text.to_owned(), palette.dim);
    match session.pause() {
        _ if document.main.transport.is_rewinding() => plain("Rewinding…"),
        None if session.is_running() && session.now() < session.end() => {
            plain("Replaying the recorded run…")
        }
        None if session.is_running() => plain("Running…"),
        None => plain("Searching the history… F5 gives up."),
        Some(_) if document.main.is_stale() => {
            plain("The source has changed. Build, Run or a step loads it.")
        }
        Some(Pause::Arrived) => plain("Paused."),
        Some(Pause::AtStart) => {
            plain("At the start. F5 runs, F11 steps, and Shift reverses either.")
        }
        Some(pause @ Pause::Fault(_)) => (pause.to_string(), palette.danger),
        Some(pause) => (pause.to_string(), palette.current),
    }
}

fn facts(app: &App, document: &Document) -> Vec<String> {
    let (model, counters) = (
        document.main.session.program().model,
        document.main.session.machine().counters(),
    );
    let mut facts = vec![
        model.name.to_owned(),
        format!("{} cycles", grouped(counters.cycles)),
    ];
    let (analysed, end) = (
        document.main.session.analysed(),
        document.main.session.end(),
    );
    if document.face == Face::Debug && document.main.session.pause().is_some() && analysed < end {
        facts.push(format!("counts cover {}% of the run", analysed * 100 / end));
    }
    if model.arcade.is_some() {
        facts.push(format!("frame {}", grouped(counters.frames)));
        facts.extend(app.speaker.trouble().map(str::to_owned));
        facts.push(match app.gamepads.connected() {
            0 => "No gamepad".to_owned(),
            1 => "1 gamepad".to_owned(),
            count => format!("{count} gamepads"),
        });
    }
    facts.extend(
        document
            .main
            .buffer
            .as_ref()
            .filter(|_| document.path.is_some())
            .map(|buffer| buffer.format.describe()),
    );
    facts
}
