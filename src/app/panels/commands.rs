//! The command line, with the same interpreter as `cyclescope debug`.

use crate::app::action::Action;
use crate::app::look::{Enter, Palette, Row, hint, line_field, mono, select_text};
use crate::app::scene::Panel;
use crate::app::scene::Scene;
use crate::debug::commands::{Reply, execute, findings, in_words, pause_report};
use eframe::egui::{self, Frame, Key, Label, ScrollArea, TextStyle, Ui};

const MOST_LINES: usize = 5000;

#[derive(Default)]
pub struct Commands {
    typed: String,
    history: Vec<String>,
    /// How far back in the history the arrow keys have gone.
    recalled: usize,
    transcript: Vec<(Kind, String)>,
    is_awaiting_pause: bool,
    columns: usize,
}

#[derive(Clone, Copy)]
enum Kind {
    Command,
    Reply,
    Error,
}

impl Panel for Commands {
    fn show(&mut self, ui: &mut Ui, scene: &mut Scene) {
        self.columns = Row::new(ui, 0, ui.max_rect()).columns().max(20) - 1;
        if self.is_awaiting_pause && scene.session().pause().is_some() {
            self.is_awaiting_pause = false;
            self.say(
                Kind::Reply,
                &in_words(&pause_report(scene.session()), &scene.view()),
            );
        }
        egui::Panel::bottom("command")
            .frame(Frame::NONE)
            .show_separator_line(false)
            .show(ui, |ui| self.input(ui, scene));
        if self.transcript.is_empty() {
            hint(
                ui,
                "Commands as in gdb, such as print, break or reverse-step. Type help for all of them.",
            );
        }
        ui.spacing_mut().item_spacing.y = 1.0;
        let area = ScrollArea::both()
            .auto_shrink(false)
            .stick_to_bottom(true)
            .min_scrolled_height(0.0);
        area.show_rows(
            ui,
            ui.text_style_height(&TextStyle::Monospace),
            self.transcript.len(),
            |ui, visible| {
                for (kind, line) in self.transcript.get(visible).unwrap_or_default() {
                    let colour = match kind {
                        Kind::Command => Palette::of(ui).accent,
                        Kind::Reply => Palette::of(ui).text,
                        Kind::Error => Palette::of(ui).danger,
                    };
                    ui.add(
                        Label::new(mono(line).color(colour))
                            .selectable(true)
                            .extend(),
                    );
                }
            },
        );
    }
}

impl Commands {
    fn input(&mut self, ui: &mut Ui, scene: &mut Scene) {
        let field = line_field(
            ui,
            &mut self.typed,
            "Debugger command",
            "command",
            f32::INFINITY,
        );
        let pressed =
            |key| isize::from(field.has_focus() && ui.input(|input| input.key_pressed(key)));
        let further = pressed(Key::ArrowUp) - pressed(Key::ArrowDown);
        if further != 0 {
            self.recalled = self
                .recalled
                .saturating_add_signed(further)
                .min(self.history.len());
            self.typed = self
                .history
                .get(self.history.len() - self.recalled)
                .cloned()
                .unwrap_or_default();
            select_text(
                ui,
                field.id,
                &self.typed,
                self.typed.len()..self.typed.len(),
            );
        }
        if field.entered() && !self.typed.trim().is_empty() {
            let line = std::mem::take(&mut self.typed);
            self.run(&line, scene);
            self.history.retain(|earlier| *earlier != line);
            self.history.push(line);
            self.recalled = 0;
        }
    }

    fn run(&mut self, line: &str, scene: &mut Scene) {
        self.say(Kind::Command, &format!("> {line}"));
        if !scene.run.ensure_loaded() {
            return self.say(Kind::Error, "error: the source does not build");
        }
        match execute(&mut scene.run.session, line) {
            Ok(Reply::Answer(answer)) => self.say(Kind::Reply, &in_words(&answer, &scene.view())),
            Ok(Reply::Move(motion)) => {
                scene.run.start(motion);
                self.is_awaiting_pause = true;
            }
            Ok(Reply::Analyse(wanted)) => self.say(
                Kind::Reply,
                &in_words(&findings(scene.session(), wanted), &scene.view()),
            ),
            Ok(Reply::Quit) => scene.actions.push(Action::Quit),
            Err(refusal) => self.say(Kind::Error, &format!("error: {refusal}")),
        }
    }

    fn say(&mut self, kind: Kind, text: &str) {
        self.transcript.extend(
            text.lines()
                .flat_map(|line| fold(line, self.columns))
                .map(|line| (kind, line)),
        );
        self.transcript
            .drain(..self.transcript.len().saturating_sub(MOST_LINES));
    }
}

/// A line that is too long loses its alignment, and goes on indented.
fn fold(line: &str, columns: usize) -> Vec<String> {
    if line.chars().count() <= columns {
        return vec![line.to_owned()];
    }
    let mut lines: Vec<String> = Vec::new();
    for word in line.split_whitespace() {
        match lines.last_mut() {
            Some(last) if last.chars().count() + word.chars().count() < columns => {
                *last += &format!(" {word}")
            }
            Some(_) => lines.push(format!("  {word}")),
            None => lines.push(word.to_owned()),
        }
    }
    lines
}
