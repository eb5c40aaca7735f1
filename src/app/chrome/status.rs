//! The status bar: why the machine stands still, and the facts of the machine, the file and the
//! devices.

use crate::app::document::{Document, Face};
use crate::app::look::{Palette, grouped};
use crate::app::run::Run;
use crate::app::state::App;
use crate::debug::{Findings, Pause};
use eframe::egui::{Align, Label, Layout, RichText, Ui};

/// With less room than this, in points, the message gets all of it.
const ROOM_FOR_FACTS: f32 = 800.0;

/// A presentation gives its room to the panels, unless there is something to say.
pub fn is_needed(app: &App) -> bool {
    let pause = app
        .document()
        .and_then(|document| document.main.session.pause());
    let is_plain_to_see = matches!(
        pause,
        None | Some(Pause::Arrived | Pause::AtStart | Pause::NeedsInput | Pause::Fault(_))
    );
    !app.is_presenting || app.status.is_some() || !is_plain_to_see
}

pub fn show(ui: &mut Ui, app: &App) {
    ui.with_layout(Layout::right_to_left(Align::Min), |ui| {
        if let Some(document) = app.document()
            && ui.available_width() > ROOM_FOR_FACTS
        {
            ui.weak(facts(app, document).join("  ·  "));
        }
        let message = message(app, Palette::of(ui));
        ui.with_layout(Layout::left_to_right(Align::Min), |ui| {
            ui.add(Label::new(message).wrap());
        });
    });
}

fn message(app: &App, palette: &Palette) -> RichText {
    if let Some(status) = &app.status {
        return RichText::new(status).color(palette.text);
    }
    let Some(document) = app.document() else {
        return quiet("Drop a file on the window to open it.", palette);
    };
    if app.dialog.is_some() {
        return quiet("Waiting for the dialog.", palette);
    }
    state_of(&document.main, palette)
}

fn quiet(text: &str, palette: &Palette) -> RichText {
    RichText::new(text).color(palette.dim)
}

fn state_of(run: &Run, palette: &Palette) -> RichText {
    if run.transport.is_rewinding() {
        return quiet("Rewinding…", palette);
    }
    let Some(pause) = run.session.pause() else {
        return quiet(motion_of(run), palette);
    };
    if run.is_stale() {
        let text = "The source has changed. Build, Run or a step loads it.";
        return quiet(text, palette);
    }
    match pause {
        Pause::Arrived => quiet("Paused.", palette),
        Pause::AtStart => {
            let text = "At the start. F5 runs, F11 steps, and Shift reverses either.";
            quiet(text, palette)
        }
        // A banner says what it is.
        Pause::Fault(_) => RichText::new("Stopped by a fault.").color(palette.danger),
        _ => RichText::new(pause.to_string()).color(palette.current),
    }
}

fn motion_of(run: &Run) -> &'static str {
    let session = &run.session;
    if !session.is_running() {
        "Searching the history… F5 gives up."
    } else if session.now() < session.end() {
        "Replaying the recorded run…"
    } else {
        "Running…"
    }
}

fn facts(app: &App, document: &Document) -> Vec<String> {
    let session = &document.main.session;
    let model = session.program().model;
    let counters = session.machine().counters();
    let mut facts = vec![model.name.to_owned()];
    facts.push(match counters.cycles {
        1 => "1 cycle".to_owned(),
        cycles => format!("{} cycles", grouped(cycles)),
    });

    let are_counts_shown = document.face == Face::Debug && !session.is_moving();
    if are_counts_shown && session.analysed(Findings::Profile) < session.end() {
        let percent = session.analysed(Findings::Profile) * 100 / session.end();
        facts.push(format!("counts cover {percent}% of the run"));
    }
    if model.arcade.is_some() {
        facts.push(format!("frame {}", grouped(counters.frames)));
        if let Some(trouble) = app.speaker.trouble() {
            facts.push(trouble.to_string());
        }
        facts.push(count_gamepads(app.gamepads.connected()));
    }
    if let Some(buffer) = &document.main.buffer
        && document.path.is_some()
    {
        facts.push(buffer.format.describe());
    }
    facts
}

fn count_gamepads(count: usize) -> String {
    match count {
        0 => "No gamepad".to_owned(),
        1 => "1 gamepad".to_owned(),
        _ => format!("{count} gamepads"),
    }
}
