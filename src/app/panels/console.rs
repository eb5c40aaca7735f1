//! The program's output, with what was typed to it in between, and a field to type more.

use super::console_lines::{Line, Voice, lay_out};
use crate::app::look::{Enter, Palette, Row, grouped, line_field};
use crate::app::scene::{Memo, Panel, Scene, StateKey};
use crate::debug::{Echo, Pause};
use eframe::egui::text::LayoutJob;
use eframe::egui::{self, Frame, Label, ScrollArea, StrokeKind, TextFormat, TextStyle, Ui};

const FEWEST_COLUMNS: usize = 9;
const END_BUTTON_WIDTH: f32 = 50.0;

#[derive(Default)]
pub struct Console {
    typed: String,
    /// Whether the program waited for input at the last repaint.
    was_waiting: bool,
    echoes: Memo<EchoesKey, Vec<Echo>>,
    lines: Memo<LinesKey, Vec<Line>>,
}

/// Placing the echoes takes replays, so that is not done at every step: only when they differ.
#[derive(PartialEq)]
struct EchoesKey {
    generation: u64,
    revision: u64,
    inputs: usize,
}

#[derive(PartialEq)]
struct LinesKey {
    state: StateKey,
    /// A prompt adds output without changing the state.
    output_length: usize,
    columns: usize,
}

impl Panel for Console {
    fn show(&mut self, ui: &mut Ui, scene: &mut Scene) {
        let bottom = egui::Panel::bottom("input")
            .frame(Frame::NONE)
            .show_separator_line(false);
        bottom.show(ui, |ui| ui.horizontal(|ui| self.show_input(ui, scene)));

        let columns = Row::columns_in(ui, ui.max_rect()).max(FEWEST_COLUMNS) - 1;
        let lines = self.lines(scene, columns);
        let dropped = scene.session().scrollback().dropped;
        if dropped > 0 {
            ui.weak(format!(
                "{} earlier bytes are no longer kept.",
                grouped(dropped)
            ));
        }
        ui.spacing_mut().item_spacing.y = 1.0;
        let height = ui.text_style_height(&TextStyle::Monospace);
        let area = ScrollArea::vertical()
            .auto_shrink(false)
            .stick_to_bottom(true)
            .min_scrolled_height(0.0);
        area.show_rows(ui, height, lines.len(), |ui, visible| {
            for line in lines.get(visible).unwrap_or_default() {
                show_line(ui, scene, line);
            }
        });
    }
}

impl Console {
    fn lines(&mut self, scene: &mut Scene, columns: usize) -> &[Line] {
        let key = EchoesKey {
            generation: scene.run.generation,
            revision: scene.session().version().revision,
            inputs: scene.session().inputs_so_far().len(),
        };
        let echoes = self
            .echoes
            .get_or_compute(key, || scene.session_mut().echoes());
        let scrollback = scene.session().scrollback();
        let key = LinesKey {
            state: scene.state_key(),
            output_length: scrollback.text.len(),
            columns,
        };
        self.lines
            .get_or_compute(key, || lay_out(scrollback, echoes, columns))
    }

    fn show_input(&mut self, ui: &mut Ui, scene: &mut Scene) {
        let is_waiting = scene.session().pause() == Some(&Pause::NeedsInput);
        let prompt = if is_waiting {
            "type input, then Enter"
        } else {
            "input"
        };
        let width = ui.available_width() - END_BUTTON_WIDTH;
        let field = line_field(ui, &mut self.typed, "Program input", prompt, width);
        if is_waiting {
            let outline = (1.5, Palette::of(ui).current);
            ui.painter()
                .rect_stroke(field.rect, 4.0, outline, StrokeKind::Inside);
        }
        if is_waiting && !self.was_waiting {
            field.request_focus();
        }
        self.was_waiting = is_waiting;
        if field.entered() {
            scene.run.type_line(Some(&self.typed));
            self.typed.clear();
        }
        let end = ui.button("End").accessible_name("End of input");
        if end
            .on_hover_text("Tell the program that there is no more input")
            .clicked()
        {
            scene.run.type_line(None);
        }
    }
}

fn show_line(ui: &mut Ui, scene: &mut Scene, line: &Line) {
    let palette = Palette::of(ui);
    let printed = TextFormat::simple(TextStyle::Monospace.resolve(ui.style()), palette.text);
    let typed = TextFormat {
        italics: true,
        color: palette.accent,
        ..printed.clone()
    };
    // The empty section gives an empty line its height.
    let mut job = LayoutJob::single_section(String::new(), printed.clone());
    for piece in &line.pieces {
        let format = match piece.voice {
            Voice::Program => &printed,
            Voice::User => &typed,
        };
        job.append(&piece.text, 0.0, format.clone());
    }
    let response = ui.add(Label::new(job).selectable(true).extend());
    let Some(offset) = line.offset else {
        return;
    };
    response.context_menu(|ui| {
        if ui.button("Who printed this?").clicked() {
            let motion = scene.session_mut().motion_to_output(offset);
            scene.run.start(motion);
        }
    });
}
