//! Takes the cursor to a line, a definition, a bracket or a problem.

use super::field::Field;
use super::problems;
use super::text::{Text, pair_at};
use crate::app::look::{Enter, line_field};
use crate::app::run::Run;
use crate::debug::Direction;
use crate::machine::Language;
use crate::source::{LineNumber, Report, Span};
use eframe::egui::{Key, Ui};

/// The bar that asks for a line.
#[derive(Default)]
pub struct LineBar {
    /// `None` while it is closed.
    typed: Option<String>,
}

impl LineBar {
    pub fn open(&mut self) {
        self.typed = Some(String::new());
    }

    pub fn show(&mut self, ui: &mut Ui, field: &mut Field) {
        let Some(typed) = &mut self.typed else {
            return;
        };
        let bar = line_field(ui, typed, "Line number", "line number, then Enter", 200.0);
        if let Ok(line) = typed.trim().parse::<LineNumber>()
            && bar.entered()
        {
            let start = field.editing.text().lines().span_of(line.max(1)).start;
            self.typed = None;
            field.jump_to(start..start);
        } else if bar.lost_focus() || ui.input(|input| input.key_pressed(Key::Escape)) {
            self.typed = None;
            field.focus();
        } else {
            bar.request_focus();
        }
    }
}

pub fn to_definition(field: &mut Field, run: &mut Run, language: &Language) {
    let start = field.editing.selection().place().start;
    match definition_at(language, field.editing.text(), start) {
        Some(span) => field.jump_to(span.range()),
        None => run.say("The cursor is not on a name that this file defines.".to_owned()),
    }
}

/// Where the name at `offset` is defined. A build finds that out even if it then fails.
fn definition_at(language: &Language, text: &Text, offset: usize) -> Option<Span> {
    let word = text.word_at(offset)?;
    let mut report = Report::default();
    (language.build)(text.as_str(), &mut report);
    let bare_name = word.text.trim_start_matches(language.syntax.sigils);
    let as_written = report.definition_of(word.text, offset);
    as_written.or_else(|| report.definition_of(bare_name, offset))
}

pub fn to_bracket(field: &mut Field, run: &mut Run) {
    let Some(pair) = pair_at(field.editing.text(), field.editing.cursor()) else {
        run.say("The cursor is not at a bracket.".to_owned());
        return;
    };
    match pair.partner {
        Some(partner) => field.jump_to(partner..partner),
        None => run.say("This bracket has no partner.".to_owned()),
    }
}

/// Answers whether there is one.
pub fn to_problem(field: &mut Field, run: &mut Run, direction: Direction) -> bool {
    if let Some(buffer) = &mut run.buffer
        && !buffer.is_checked()
    {
        buffer.check(&run.name);
    }
    let Some(start) = problems::nearest(run, field.editing.cursor(), direction) else {
        run.say("There are no errors or warnings in the text.".to_owned());
        return false;
    };
    field.jump_to(start..start);
    true
}
