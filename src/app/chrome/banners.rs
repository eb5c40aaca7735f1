//! Strips across the window for what must not be missed.

use crate::app::action::Action;
use crate::app::document::{Conflict, Document, EncodingTrouble};
use crate::app::look::{Palette, is_deliberate};
use crate::app::notice::sentence;
use crate::app::request::Request;
use crate::app::state::App;
use crate::debug::Pause;
use eframe::egui::{Align, Color32, Frame, Id, Label, Layout, Margin, Panel, Ui};
use std::mem;

/// The buttons that a banner can have.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Answer {
    Dismiss,
    Hide,
    EditAssembly,
    ChooseSource,
    KeepEdits,
    LoadFile,
    SaveAgain,
    SaveElsewhere,
    ReplaceFile,
    SaveAsUtf8,
}

impl Answer {
    const fn text(self) -> &'static str {
        match self {
            Self::Dismiss => "Dismiss",
            Self::Hide => "Hide",
            Self::EditAssembly => "Edit the assembly instead",
            Self::ChooseSource => "Choose the source…",
            Self::KeepEdits => "Keep this text",
            Self::LoadFile => "Load the file",
            Self::SaveAgain => "Save it again",
            Self::SaveElsewhere => "Save under another name…",
            Self::ReplaceFile => "Replace the file",
            Self::SaveAsUtf8 => "Save as UTF-8",
        }
    }
}

pub fn show(ui: &mut Ui, app: &mut App) {
    show_problems(ui, &mut app.problems);
    let Some(index) = app.active else {
        return;
    };
    let document = &mut app.tabs[index].document;
    show_conflict(ui, document, &mut app.actions);
    show_encoding_trouble(ui, document, &mut app.requests);
    show_remarks(ui, document, &mut app.actions);
    if document.comparison.is_some() {
        show_finding(ui, document);
        return;
    }
    show_note(ui, document);
    show_fault(ui, document);
    offer_assembly(ui, document, &mut app.requests);
}

fn show_problems(ui: &mut Ui, problems: &mut Vec<String>) {
    let colour = Palette::of(ui).danger;
    for problem in mem::take(problems) {
        let answer = banner(ui, colour, &problem, &[Answer::Dismiss]);
        if answer.is_none() {
            problems.push(problem);
        }
    }
}

fn show_conflict(ui: &mut Ui, document: &mut Document, actions: &mut Vec<Action>) {
    let Some(conflict) = &document.conflict else {
        return;
    };
    let colour = Palette::of(ui).current;
    let text = describe(conflict, document.name());
    match banner(ui, colour, &text, answers_to(conflict, document)) {
        Some(Answer::KeepEdits) => document.keep_own_version(),
        Some(Answer::LoadFile) => document.take_conflicting_version(),
        Some(Answer::SaveAgain) => actions.push(Action::Save),
        Some(Answer::SaveElsewhere) => actions.push(Action::SaveAs),
        Some(Answer::ReplaceFile) => document.replace_unreadable_file(),
        Some(_) => document.conflict = None,
        None => {}
    }
}

fn show_encoding_trouble(ui: &mut Ui, document: &mut Document, requests: &mut Vec<Request>) {
    let Some(EncodingTrouble { cause, path }) = &document.encoding_trouble else {
        return;
    };
    let text = format!("Not saved: {cause}.");
    let answers = [Answer::SaveAsUtf8, Answer::Dismiss];
    let Some(answer) = banner(ui, Palette::of(ui).current, &text, &answers) else {
        return;
    };
    if answer == Answer::SaveAsUtf8 {
        requests.push(Request::SaveAsUtf8(path.clone()));
    }
    document.encoding_trouble = None;
}

fn describe(conflict: &Conflict, name: &str) -> String {
    match conflict {
        Conflict::Changed(..) => {
            format!(
                "{name} has changed on disk, and the text here is not saved. Which do you want?"
            )
        }
        Conflict::Removed => format!("{name} is no longer on disk."),
        Conflict::Unreadable(cause) => {
            format!("{} What was loaded before is still shown.", sentence(cause))
        }
    }
}

const fn answers_to(conflict: &Conflict, document: &Document) -> &'static [Answer] {
    match conflict {
        Conflict::Changed(..) => &[Answer::KeepEdits, Answer::LoadFile],
        Conflict::Removed => &[Answer::SaveAgain],
        Conflict::Unreadable(_) if document.main.buffer.is_none() => &[Answer::Dismiss],
        Conflict::Unreadable(_) => &[Answer::SaveElsewhere, Answer::ReplaceFile],
    }
}

fn show_remarks(ui: &mut Ui, document: &mut Document, actions: &mut Vec<Action>) {
    let colour = Palette::of(ui).current;
    for remark in mem::take(&mut document.sources.remarks) {
        let answers: &[Answer] = if remark.asks_for_source() {
            &[Answer::ChooseSource, Answer::Dismiss]
        } else {
            &[Answer::Dismiss]
        };
        // It may start with a file's name, which has to keep its letter case.
        match banner(ui, colour, &format!("Note: {remark}."), answers) {
            Some(Answer::Dismiss) => continue,
            Some(_) => actions.push(Action::ChooseSource),
            None => {}
        }
        document.sources.remarks.push(remark);
    }
}

fn show_finding(ui: &mut Ui, document: &Document) {
    let Some(finding) = document.finding() else {
        return;
    };
    let palette = Palette::of(ui);
    match finding.divergence {
        Some(_) => banner(ui, palette.danger, &format!("{}.", finding.headline), &[]),
        None => banner(ui, palette.accent, &finding.headline, &[]),
    };
    for caveat in &finding.caveats {
        banner(ui, palette.current, caveat, &[]);
    }
}

/// What whoever saved the session had to say.
fn show_note(ui: &mut Ui, document: &mut Document) {
    let note = document.main.session.note();
    if note.is_empty() || document.is_note_hidden {
        return;
    }
    let answer = banner(ui, Palette::of(ui).accent, note, &[Answer::Hide]);
    document.is_note_hidden = answer.is_some();
}

fn show_fault(ui: &mut Ui, document: &Document) {
    if document.main.is_stale() {
        return;
    }
    if let Some(fault @ Pause::Fault(_)) = document.main.session.pause() {
        let advice =
            "The marked instruction has not run; step backwards to see how it came to this.";
        let text = format!("{fault} {advice}");
        banner(ui, Palette::of(ui).danger, &text, &[]);
    }
}

/// Offers the assembly that was opened, while the source that it came from is shown.
fn offer_assembly(ui: &mut Ui, document: &mut Document, requests: &mut Vec<Request>) {
    if document.is_note_hidden || !is_assembly_hidden(document) {
        return;
    }
    let Some(path) = document.path.clone() else {
        return;
    };
    let name = document.name();
    let text = match &document.main.session.program().debug.source {
        Some(source) => format!("{name} is shown by the lines of {}.", source.name),
        None => format!("{name} is a compiler's output, and is reloaded when that changes."),
    };
    let answers = [Answer::EditAssembly, Answer::Hide];
    match banner(ui, Palette::of(ui).accent, &text, &answers) {
        Some(Answer::EditAssembly) => requests.push(Request::EditAssembly(path)),
        Some(_) => document.is_note_hidden = true,
        None => {}
    }
}

fn is_assembly_hidden(document: &Document) -> bool {
    let Some(assembly) = &document.main.session.program().debug.assembly else {
        return false;
    };
    assembly.name == document.name() && document.main.buffer.is_none()
}

/// Gives the answer that was clicked.
fn banner(ui: &mut Ui, colour: Color32, text: &str, answers: &[Answer]) -> Option<Answer> {
    let frame = Frame::NONE
        .fill(Palette::of(ui).wash(colour))
        .inner_margin(Margin::symmetric(8, 5));
    let panel = Panel::top(Id::unique(text))
        .frame(frame)
        .show_separator_line(false);
    let mut clicked = None;
    panel.show(ui, |ui| {
        // The buttons go first, from the right, and the text wraps in the room that they leave.
        ui.with_layout(Layout::right_to_left(Align::Min), |ui| {
            for &answer in answers.iter().rev() {
                if is_deliberate(&ui.button(answer.text())) {
                    clicked = Some(answer);
                }
            }
            ui.with_layout(Layout::left_to_right(Align::Min), |ui| {
                ui.add(Label::new(text).wrap().selectable(true));
            });
        });
    });
    clicked
}
