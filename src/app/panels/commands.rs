//! The command line, with the same commands as `cyclescope debug`.

use crate::app::action::Action;
use crate::app::look::{Enter, Palette, Row, hint, line_field, mono, select_text};
use crate::app::scene::{Panel, Scene};
use crate::debug::commands::{Answer, Reply, execute, findings, in_words, pause_report};
use eframe::egui::{self, Frame, Key, Label, Response, ScrollArea, TextStyle, Ui};
use std::mem;

const MOST_LINES: usize = 5000;
const FEWEST_COLUMNS: usize = 20;

#[derive(Default)]
pub struct Commands {
    typed: String,
    /// Oldest first.
    history: Vec<String>,
    /// How far back in the history the arrow keys have gone.
    recalled: usize,
    transcript: Vec<Line>,
    /// Whether a motion was asked for here, and its end has yet to be reported.
    is_awaiting_pause: bool,
    columns: usize,
}

struct Line {
    kind: Kind,
    text: String,
}

#[derive(Clone, Copy)]
enum Kind {
    Command,
    Reply,
    Error,
}

impl Panel for Commands {
    fn show(&mut self, ui: &mut Ui, scene: &mut Scene) {
        self.columns = Row::columns_in(ui, ui.max_rect()).max(FEWEST_COLUMNS) - 1;
        if self.is_awaiting_pause && !scene.session().is_moving() {
            self.is_awaiting_pause = false;
            self.answer(&pause_report(scene.session()), scene);
        }
        let bottom = egui::Panel::bottom("command")
            .frame(Frame::NONE)
            .show_separator_line(false);
        bottom.show(ui, |ui| self.show_field(ui, scene));
        if self.transcript.is_empty() {
            hint(
                ui,
                "Commands as in gdb, such as print, break or reverse-step. Type help for all of \
                 them.",
            );
        }
        self.show_transcript(ui);
    }
}

impl Commands {
    fn show_transcript(&self, ui: &mut Ui) {
        ui.spacing_mut().item_spacing.y = 1.0;
        let palette = Palette::of(ui);
        let height = ui.text_style_height(&TextStyle::Monospace);
        let area = ScrollArea::both()
            .auto_shrink(false)
            .stick_to_bottom(true)
            .min_scrolled_height(0.0);
        area.show_rows(ui, height, self.transcript.len(), |ui, visible| {
            for line in self.transcript.get(visible).unwrap_or_default() {
                let colour = match line.kind {
                    Kind::Command => palette.accent,
                    Kind::Reply => palette.text,
                    Kind::Error => palette.danger,
                };
                let label = Label::new(mono(&line.text).color(colour));
                ui.add(label.selectable(true).extend());
            }
        });
    }

    fn show_field(&mut self, ui: &mut Ui, scene: &mut Scene) {
        let field = line_field(
            ui,
            &mut self.typed,
            "Debugger command",
            "command",
            f32::INFINITY,
        );
        if field.has_focus() {
            if ui.input(|input| input.key_pressed(Key::ArrowUp)) {
                self.recall(self.recalled + 1, ui, &field);
            } else if ui.input(|input| input.key_pressed(Key::ArrowDown)) {
                self.recall(self.recalled.saturating_sub(1), ui, &field);
            }
        }
        if field.entered() && !self.typed.trim().is_empty() {
            let line = mem::take(&mut self.typed);
            self.run(&line, scene);
            self.history.retain(|earlier| *earlier != line);
            self.history.push(line);
            self.recalled = 0;
        }
    }

    /// Puts the command from `distance` back into the field. At 0 that is an empty line.
    fn recall(&mut self, distance: usize, ui: &Ui, field: &Response) {
        self.recalled = distance.min(self.history.len());
        let index = self.history.len() - self.recalled;
        self.typed = self.history.get(index).cloned().unwrap_or_default();
        let end = self.typed.len();
        select_text(ui, field.id, &self.typed, end..end);
    }

    fn run(&mut self, line: &str, scene: &mut Scene) {
        self.say(Kind::Command, &format!("> {line}"));
        if !scene.run.ensure_loaded() {
            self.say(Kind::Error, "error: the source does not build");
            return;
        }
        match execute(scene.session_mut(), line) {
            Ok(Reply::Answer(answer)) => self.answer(&answer, scene),
            Ok(Reply::Move(motion)) => {
                scene.run.start(motion);
                self.is_awaiting_pause = true;
            }
            // The window analyses all the time, so this does not wait for it.
            Ok(Reply::Analyse(wanted)) => self.answer(&findings(scene.session(), wanted), scene),
            Ok(Reply::Quit) => scene.actions.push(Action::Quit),
            Err(error) => self.say(Kind::Error, &format!("error: {error}")),
        }
    }

    fn answer(&mut self, answer: &Answer, scene: &Scene) {
        self.say(Kind::Reply, &in_words(answer, &scene.view()));
    }

    fn say(&mut self, kind: Kind, words: &str) {
        for line in words.lines() {
            for text in fold(line, self.columns) {
                self.transcript.push(Line { kind, text });
            }
        }
        let excess = self.transcript.len().saturating_sub(MOST_LINES);
        self.transcript.drain(..excess);
    }
}

/// A line that is too long loses its alignment, and goes on indented.
fn fold(line: &str, columns: usize) -> Vec<String> {
    if line.chars().count() <= columns {
        return vec![line.to_owned()];
    }
    let mut lines: Vec<String> = Vec::new();
    for word in line.split_whitespace() {
        let Some(last) = lines.last_mut() else {
            lines.push(word.to_owned());
            continue;
        };
        if last.chars().count() + word.chars().count() < columns {
            last.push(' ');
            last.push_str(word);
        } else {
            lines.push(format!("  {word}"));
        }
    }
    lines
}
