//! The syntax tree, unfolded at the present statement and as far as the room allows.

mod branches;
mod silhouette;
mod unfolding;

use super::canvas::{Canvas, Fit, width_to_fill};
use crate::app::drawing::Drawing;
use crate::app::look::hint;
use crate::app::scene::{Memo, Panel, Scene};
use crate::machine::{NodeId, Program};
use crate::source::LineNumber;
use eframe::egui::Ui;
use unfolding::{Outline, Unfolding};

#[derive(Default)]
pub struct Tree {
    /// That of the run's generation. `None` if its source does not parse.
    outline: Memo<u64, Option<Outline>>,
    drawing: Memo<DrawingKey, Drawing>,
    /// The node that is unfolded before all others.
    focus: NodeId,
    /// Where the machine and the cursor were at the last repaint. The focus follows both.
    last_lines: Option<Lines>,
    canvas: Canvas,
}

#[derive(Clone, Copy, PartialEq, Eq)]
struct Lines {
    generation: u64,
    present: Option<LineNumber>,
    cursor: Option<LineNumber>,
}

#[derive(PartialEq)]
struct DrawingKey {
    lines: Lines,
    focus: NodeId,
    width: f32,
}

impl Panel for Tree {
    fn show(&mut self, ui: &mut Ui, scene: &mut Scene) {
        let generation = scene.run.generation;
        let program = scene.session().program();
        let Some(outline) = self
            .outline
            .get_or_compute(generation, || outline_of(program))
        else {
            hint(
                ui,
                "The tree is drawn once the source has been built without errors.",
            );
            return;
        };
        if scene.run.is_stale() {
            hint(ui, "As last built.");
        }
        let lines = Lines {
            generation,
            present: scene.view().line().filter(|_| scene.is_calm()),
            cursor: scene.cursor_line(),
        };
        let moved_to = match self.last_lines.replace(lines) {
            Some(last) if last.generation != generation => lines.present.or(Some(1)),
            Some(last) if last.present != lines.present => lines.present,
            Some(last) if last.cursor != lines.cursor => lines.cursor,
            Some(_) => None,
            None => lines.present.or(Some(1)),
        };
        if let Some(line) = moved_to {
            self.focus = outline.statement_near(line);
        }

        let focus = self.focus;
        let width = width_to_fill(ui.available_size());
        let key = DrawingKey {
            lines,
            focus,
            width,
        };
        let drawing = self.drawing.get_or_compute(key, || {
            let unfolding = Unfolding::new(outline, focus, width);
            branches::draw(&unfolding, focus, lines.present)
        });
        if let Some(opened) = self.canvas.show(ui, scene, drawing, Fit::Readable).opened {
            self.focus = opened;
        }
    }
}

fn outline_of(program: &Program) -> Option<Outline> {
    let source = program.debug.source.as_ref()?;
    let make_tree = program.language()?.pictures.tree?;
    Some(Outline::new(make_tree(&source.text)?))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::app::panels::testing::sessions_of_examples;

    #[test]
    fn the_tree_of_every_example_is_legible_and_has_its_focus_unfolded() {
        let mut drawn = 0;
        for session in sessions_of_examples(0) {
            let Some(outline) = outline_of(session.program()) else {
                continue;
            };
            for line in [1, 9, 14, 33, 200] {
                let focus = outline.statement_near(line);
                let unfolding = Unfolding::new(&outline, focus, 650.0);
                assert!(!unfolding.is_folded(focus));
                let mut drawing = branches::draw(&unfolding, focus, Some(line));
                drawing.summary = format!("{}, line {line}", session.program().name);
                drawing.assert_is_legible();
                drawn += 1;
            }
        }
        assert!(drawn > 80, "{drawn}");
    }
}
