//! The program's output, with what was typed to it in between.

use crate::app::look::{Enter, Palette, Row, grouped, line_field};
use crate::app::scene::Memo;
use crate::app::scene::Panel;
use crate::app::scene::Scene;
use crate::app::scene::StateKey;
use crate::debug::{Pause, Scrollback};
use eframe::egui::text::LayoutJob;
use eframe::egui::{self, Frame, Label, ScrollArea, TextFormat, TextStyle, Ui};

#[derive(Default)]
pub struct Console {
    typed: String,
    was_waiting: bool,
    echoes: Memo<(u64, u64, usize), Vec<(u64, String)>>,
    /// By the state, the length of the output and the number of columns.
    lines: Memo<(StateKey, usize, usize), Vec<Line>>,
}

/// One row on the screen.
#[derive(Debug, Default, PartialEq, Eq)]
struct Line {
    /// Where its first output is in the whole output.
    offset: Option<u64>,
    runs: Vec<(Voice, String)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Voice {
    Program,
    User,
}

impl Panel for Console {
    fn show(&mut self, ui: &mut Ui, scene: &mut Scene) {
        let input = egui::Panel::bottom("input")
            .frame(Frame::NONE)
            .show_separator_line(false);
        input.show(ui, |ui| ui.horizontal(|ui| self.input(ui, scene)));

        let (state, generation, session) = (
            scene.state_key(),
            scene.run.generation,
            &mut scene.run.session,
        );
        let inputs = (
            generation,
            session.version().revision,
            session.inputs_so_far().len(),
        );
        let echoes = self.echoes.get(inputs, || {
            session
                .echoes()
                .into_iter()
                .map(|echo| (echo.offset, echo.text))
                .collect()
        });
        let (scrollback, columns) = (
            session.scrollback(),
            Row::new(ui, 0, ui.max_rect()).columns().max(9) - 1,
        );
        let lines = self.lines.get((state, scrollback.text.len(), columns), || {
            wrap(scrollback, echoes, columns)
        });
        if scrollback.dropped > 0 {
            ui.weak(format!(
                "{} earlier bytes are no longer kept.",
                grouped(scrollback.dropped)
            ));
        }
        ui.spacing_mut().item_spacing.y = 1.0;
        let (font, palette) = (TextStyle::Monospace.resolve(ui.style()), Palette::of(ui));
        let area = ScrollArea::vertical()
            .auto_shrink(false)
            .stick_to_bottom(true)
            .min_scrolled_height(0.0);
        area.show_rows(
            ui,
            ui.text_style_height(&TextStyle::Monospace),
            lines.len(),
            |ui, visible| {
                for line in lines.get(visible).unwrap_or_default() {
                    let mut job = LayoutJob::single_section(
                        String::new(),
                        TextFormat::simple(font.clone(), palette.text),
                    );
                    for (voice, text) in &line.runs {
                        let colour = if *voice == Voice::User {
                            palette.accent
                        } else {
                            palette.text
                        };
                        job.append(
                            text,
                            0.0,
                            TextFormat {
                                italics: *voice == Voice::User,
                                ..TextFormat::simple(font.clone(), colour)
                            },
                        );
                    }
                    let response = ui.add(Label::new(job).selectable(true).extend());
                    let Some(offset) = line.offset else { continue };
                    response.context_menu(|ui| {
                        if ui.button("Who printed this?").clicked() {
                            let motion = scene.run.session.motion_to_output(offset);
                            scene.run.start(motion);
                        }
                    });
                }
            },
        );
    }
}

impl Console {
    fn input(&mut self, ui: &mut Ui, scene: &mut Scene) {
        let is_waiting = scene.session().pause() == Some(&Pause::NeedsInput);
        let prompt = if is_waiting {
            "type input, then Enter"
        } else {
            "input"
        };
        let field = line_field(
            ui,
            &mut self.typed,
            "Program input",
            prompt,
            ui.available_width() - 50.0,
        );
        if is_waiting {
            ui.painter().rect_stroke(
                field.rect,
                4.0,
                (1.5, Palette::of(ui).current),
                egui::StrokeKind::Inside,
            );
        }
        if is_waiting && !self.was_waiting {
            field.request_focus();
        }
        self.was_waiting = is_waiting;
        if field.entered() {
            scene.run.type_line(Some(&std::mem::take(&mut self.typed)));
        }
        if ui
            .button("End")
            .accessible_name("End of input")
            .on_hover_text("Tell the program that there is no more input")
            .clicked()
        {
            scene.run.type_line(None);
        }
    }
}

fn wrap(scrollback: Scrollback, echoes: &[(u64, String)], columns: usize) -> Vec<Line> {
    let (mut lines, mut column) = (vec![Line::default()], 0);
    let mut write = |voice: Voice, bytes: &[u8], start: u64| {
        let mut offset = start;
        for character in String::from_utf8_lossy(bytes).chars() {
            if column >= columns && character != '\n' {
                lines.push(Line::default());
                column = 0;
            }
            let Some(line) = lines.last_mut() else { return };
            line.offset = line.offset.or((voice == Voice::Program).then_some(offset));
            offset += if character == char::REPLACEMENT_CHARACTER {
                1
            } else {
                character.len_utf8() as u64
            };
            let (shown, count) = match character {
                '\n' => {
                    lines.push(Line::default());
                    column = 0;
                    continue;
                }
                '\r' => continue,
                '\t' => (' ', 8 - column % 8),
                _ if character.is_control() => ('·', 1),
                _ => (character, 1),
            };
            column += count;
            match line.runs.last_mut() {
                Some((last, text)) if *last == voice => {
                    text.extend(std::iter::repeat_n(shown, count))
                }
                _ => line.runs.push((voice, shown.to_string().repeat(count))),
            }
        }
    };
    let mut done = 0;
    for (offset, typed) in echoes
        .iter()
        .filter(|(offset, _)| *offset >= scrollback.dropped)
    {
        let until = ((offset - scrollback.dropped) as usize).clamp(done, scrollback.text.len());
        write(
            Voice::Program,
            &scrollback.text[done..until],
            scrollback.dropped + done as u64,
        );
        write(Voice::User, typed.as_bytes(), 0);
        done = until;
    }
    write(
        Voice::Program,
        &scrollback.text[done..],
        scrollback.dropped + done as u64,
    );
    lines.pop_if(|line| line.runs.is_empty());
    lines
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn input_follows_its_prompt_and_long_lines_wrap() {
        let lines = wrap(
            Scrollback {
                dropped: 0,
                text: b"n? 12345678\n",
            },
            &[(3, "5\n".to_owned())],
            6,
        );
        let line = |offset, runs: &[(Voice, &str)]| Line {
            offset: Some(offset),
            runs: runs
                .iter()
                .map(|&(voice, text)| (voice, text.to_owned()))
                .collect(),
        };
        let program = Voice::Program;
        assert_eq!(
            lines,
            [
                line(0, &[(program, "n? "), (Voice::User, "5")]),
                line(3, &[(program, "123456")]),
                line(9, &[(program, "78")])
            ]
        );
    }
}
