//! The compiler's stages, from the source to its assembly.

use crate::app::editor::colour_words;
use crate::app::look::{Palette, Row, hint, rows};
use crate::app::scene::Follower;
use crate::app::scene::Memo;
use crate::app::scene::Panel;
use crate::app::scene::Scene;
use crate::source::Report;
use eframe::egui::{ScrollArea, Ui};

#[derive(Default)]
pub struct Compiler {
    /// An index into the language's stages. `None` for the assembly.
    stage: Option<usize>,
    lines: Memo<(u64, Option<usize>), Vec<String>>,
    follower: Follower,
}

impl Panel for Compiler {
    fn show(&mut self, ui: &mut Ui, scene: &mut Scene) {
        let program = scene.session().program();
        let (Some(source), Some(assembly), Some(language)) = (
            &program.debug.source,
            &program.debug.assembly,
            program.language(),
        ) else {
            return hint(
                ui,
                "Build the program to see each stage of its compilation.",
            );
        };
        // Our compiler's stages say nothing about what another compiler made.
        let stages = if assembly.name.is_empty() {
            language.stages
        } else {
            &[]
        };
        ui.horizontal_wrapped(|ui| {
            ui.spacing_mut().item_spacing.x = 2.0;
            for (index, stage) in stages.iter().enumerate() {
                ui.selectable_value(&mut self.stage, Some(index), stage.name)
                    .on_hover_text(stage.title);
            }
            ui.selectable_value(&mut self.stage, None, "asm")
                .on_hover_text("The assembly");
            if scene.run.is_stale() {
                ui.weak("as last built");
            }
        });
        let stage = self.stage.and_then(|index| stages.get(index));
        let lines = self.lines.get((scene.run.generation, self.stage), || {
            let text = stage.map_or_else(
                || Some(assembly.text.clone()),
                |it| (it.render)(&source.text, &mut Report::default()),
            );
            text.unwrap_or_default()
                .lines()
                .map(|line| line.replace('\t', "    "))
                .collect()
        });
        let current = assembly
            .line_at(scene.view().frame.pc)
            .filter(|_| stage.is_none() && scene.is_calm());
        let current = current.map(|line| (line as usize).saturating_sub(1));
        let reveal = current.filter(|_| self.follower.has_moved(ui, scene));
        let longest = lines.iter().map(String::len).max().unwrap_or(0);
        ScrollArea::horizontal().auto_shrink(false).show(ui, |ui| {
            ui.set_width(
                Row::new(ui, 0, ui.max_rect())
                    .cell(0, longest)
                    .width()
                    .max(ui.available_width()),
            );
            rows(ui, lines.len(), reveal, |ui, row| {
                let (palette, line) = (Palette::of(ui), &lines[row.index]);
                if current == Some(row.index) {
                    row.fill(palette.wash(palette.current));
                }
                match stage {
                    Some(_) => row.text(0, line, palette.text),
                    None => colour_words(&program.model.languages[0], line, palette)
                        .for_each(|(at, word, colour)| row.text(at, word, colour)),
                }
                row.button(ui, row.rect, || format!("{}: {line}", row.index + 1));
            });
        });
    }
}
