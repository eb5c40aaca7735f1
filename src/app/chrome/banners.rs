//! Strips across the window for what must not be missed.

use crate::app::action::Action;
use crate::app::document::{Conflict, Document};
use crate::app::look::Palette;
use crate::app::notice::sentence;
use crate::app::request::Request;
use crate::app::state::App;
use crate::debug::Pause;
use eframe::egui::{self, Align, Color32, Frame, Id, Label, Layout, Ui};

pub fn show(ui: &mut Ui, app: &mut App) {
    let palette = Palette::of(ui);
    app.problems
        .retain(|problem| banner(ui, palette.danger, problem, &["Dismiss"]).is_none());
    let Some(document) = app.active.map(|index| &mut app.tabs[index].document) else {
        return;
    };
    resolve(ui, document, &mut app.actions);
    if !document.main.session.note().is_empty() && !document.is_note_hidden {
        document.is_note_hidden =
            banner(ui, palette.accent, &document.main.session.note(), &["Hide"]).is_some();
    }
    if let Some(fault @ Pause::Fault(_)) = document
        .main
        .session
        .pause()
        .filter(|_| !document.main.is_stale())
    {
        banner(
            ui,
            palette.danger,
            &format!(
                "{fault} The marked instruction has not run; step backwards to see how it came to this."
            ),
            &[],
        );
    }
    let program = document.main.session.program();
    let is_assembly_hidden = document.main.buffer.is_none()
        && program
            .debug
            .assembly
            .as_ref()
            .is_some_and(|it| it.name == document.main.name);
    if let Some(path) = document
        .path
        .clone()
        .filter(|_| is_assembly_hidden && !document.is_note_hidden)
    {
        let text = format!(
            "{} is shown by the lines of the source beside it.",
            document.main.name
        );
        match banner(
            ui,
            palette.accent,
            &text,
            &["Edit the assembly instead", "Hide"],
        ) {
            Some(0) => app.requests.push(Request::EditAssembly(path)),
            answer => document.is_note_hidden = answer.is_some(),
        }
    }
}

fn resolve(ui: &mut Ui, document: &mut Document, actions: &mut Vec<Action>) {
    let (colour, name) = (Palette::of(ui).current, document.main.name.clone());
    let Some(conflict) = &document.conflict else {
        return;
    };
    match conflict {
        Conflict::Changed(text, format) => {
            let question = format!(
                "{name} has changed on disk, and you have unsaved edits. Which do you want?"
            );
            match banner(ui, colour, &question, &["Keep my edits", "Load the file"]) {
                Some(0) => document.keep_own_version(),
                Some(_) => document.take_disk_version(text.clone(), format.clone()),
                None => {}
            }
        }
        Conflict::Removed => {
            if banner(
                ui,
                colour,
                &format!("{name} is no longer on disk."),
                &["Save it again"],
            )
            .is_some()
            {
                actions.push(Action::Save);
            }
        }
        Conflict::Unreadable(cause) => {
            let text = format!("{} What was loaded before is still shown.", sentence(cause));
            document
                .conflict
                .take_if(|_| banner(ui, colour, &text, &["Dismiss"]).is_some());
        }
        Conflict::Unencodable(cause) => {
            let answer = banner(
                ui,
                colour,
                &format!("Not saved: {cause}."),
                &["Save as UTF-8", "Dismiss"],
            );
            document.conflict.take_if(|_| answer.is_some());
            if let (Some(0), Some(buffer)) = (answer, &mut document.main.buffer) {
                buffer.format = buffer.format.as_utf8();
                actions.push(Action::Save);
            }
        }
    }
}

/// Gives the index of the answer that was clicked.
fn banner(ui: &mut Ui, colour: Color32, text: &str, answers: &[&str]) -> Option<usize> {
    let frame = Frame::NONE
        .fill(Palette::of(ui).wash(colour))
        .inner_margin(egui::Margin::symmetric(8, 5));
    let shown = egui::Panel::top(Id::unique(text))
        .frame(frame)
        .show_separator_line(false)
        .show(ui, |ui| {
            ui.with_layout(Layout::right_to_left(Align::Min), |ui| {
                let clicked: Vec<_> = (0..answers.len())
                    .rev()
                    .filter(|&index| ui.button(answers[index]).clicked())
                    .collect();
                ui.with_layout(Layout::left_to_right(Align::Min), |ui| {
                    ui.add(Label::new(text).wrap().selectable(true))
                });
                clicked.first().copied()
            })
        });
    shown.inner.inner
}
