//! The compiler's stages, from the source to its assembly.

use crate::app::editor::paint_code;
use crate::app::look::{Palette, Row, hint, rows};
use crate::app::scene::{Follower, Memo, Panel, Scene};
use crate::machine::{Language, Listing, Stage};
use crate::source::Report;
use eframe::egui::{ScrollArea, Ui};

#[derive(Default)]
pub struct Compiler {
    /// An index into the language's stages. `None` for the assembly.
    chosen: Option<usize>,
    lines: Memo<LinesKey, Vec<String>>,
    follower: Follower,
}

#[derive(PartialEq)]
struct LinesKey {
    generation: u64,
    chosen: Option<usize>,
}

impl Panel for Compiler {
    fn show(&mut self, ui: &mut Ui, scene: &mut Scene) {
        let program = scene.session().program();
        let debug = &program.debug;
        let (Some(source), Some(assembly), Some(language)) =
            (&debug.source, &debug.assembly, program.language())
        else {
            hint(
                ui,
                "Build the program to see each stage of its compilation.",
            );
            return;
        };
        // Assembly that is in a file was made by another compiler, of which our stages say nothing.
        let is_ours = assembly.name.is_empty();
        let stages = if is_ours { language.stages } else { &[] };
        ui.horizontal_wrapped(|ui| self.show_choice(ui, scene, stages));

        let stage = self.chosen.and_then(|index| stages.get(index));
        let key = LinesKey {
            generation: scene.run.generation,
            chosen: self.chosen,
        };
        let lines = self
            .lines
            .get_or_compute(key, || lines_of(stage, source, assembly));
        let mut page = Page {
            lines,
            language: None,
            current: None,
        };
        if stage.is_none() {
            page.language = Some(&program.model.languages[0]);
            if scene.is_calm()
                && let Some(line) = assembly.line_at(scene.view().frame.pc)
            {
                page.current = Some((line as usize).saturating_sub(1));
            }
        }
        let mut reveal = None;
        if page.current.is_some() && self.follower.has_moved(ui, scene) {
            reveal = page.current;
        }
        page.show(ui, reveal);
    }
}

impl Compiler {
    fn show_choice(&mut self, ui: &mut Ui, scene: &Scene, stages: &[Stage]) {
        ui.spacing_mut().item_spacing.x = 2.0;
        for (index, stage) in stages.iter().enumerate() {
            let choice = ui.selectable_value(&mut self.chosen, Some(index), stage.name);
            choice.on_hover_text(stage.title);
        }
        let choice = ui.selectable_value(&mut self.chosen, None, "asm");
        choice.on_hover_text("The assembly");
        if scene.run.is_stale() {
            ui.weak("as last built");
        }
    }
}

fn lines_of(stage: Option<&Stage>, source: &Listing, assembly: &Listing) -> Vec<String> {
    let text = match stage {
        Some(stage) => (stage.render)(&source.text, &mut Report::default()).unwrap_or_default(),
        None => assembly.text.clone(),
    };
    text.lines()
        .map(|line| line.replace('\t', "    "))
        .collect()
}

struct Page<'a> {
    lines: &'a [String],
    /// What to colour the lines as. `None` for a stage, which is in no language.
    language: Option<&'a Language>,
    /// The index of the line that runs next.
    current: Option<usize>,
}

impl Page<'_> {
    fn show(&self, ui: &mut Ui, reveal: Option<usize>) {
        let longest = self.lines.iter().map(String::len).max().unwrap_or(0);
        ScrollArea::horizontal().auto_shrink(false).show(ui, |ui| {
            let needed = Row::new(ui, 0, ui.max_rect()).cell(0, longest).width();
            ui.set_width(needed.max(ui.available_width()));
            rows(ui, self.lines.len(), reveal, |ui, row| {
                self.show_line(ui, row)
            });
        });
    }

    fn show_line(&self, ui: &Ui, row: &Row) {
        let palette = Palette::of(ui);
        let line = &self.lines[row.index];
        if self.current == Some(row.index) {
            row.fill(palette.wash(palette.current));
        }
        match self.language {
            Some(language) => paint_code(row, 0, line, language, palette),
            None => row.text(0, line, palette.text),
        }
        // This lets a screen reader read the line.
        row.button(ui, row.rect, || format!("{}: {line}", row.index + 1));
    }
}
