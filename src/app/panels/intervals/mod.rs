//! The live intervals of our compiler's register allocator, as bars beside its code.

mod bars;
mod columns;

use super::canvas::{Canvas, Fit};
use crate::app::drawing::Drawing;
use crate::app::look::hint;
use crate::app::scene::{Memo, Panel, Scene};
use crate::machine::{IntervalChart, Program};
use crate::source::Report;
use bars::Wish;
use eframe::egui::Ui;

/// A longer program is shown a page at a time.
const PAGE_LENGTH: usize = 200;

#[derive(Default)]
pub struct Intervals {
    /// That of the run's generation.
    chart: Memo<u64, Option<IntervalChart>>,
    drawing: Memo<(u64, Wish), Drawing>,
    /// The index of the spilled value whose reason is given.
    explained: usize,
    /// The last step that the machine was seen at.
    last_step: usize,
    canvas: Canvas,
}

impl Panel for Intervals {
    fn show(&mut self, ui: &mut Ui, scene: &mut Scene) {
        let generation = scene.run.generation;
        let program = scene.session().program();
        let Some(chart) = self.chart.get_or_compute(generation, || chart_of(program)) else {
            hint(
                ui,
                "The intervals are drawn once this compiler has built the source.",
            );
            return;
        };
        if scene.run.is_stale() {
            hint(ui, "As last built.");
        }
        let mut present = None;
        if scene.is_calm() {
            let pc = scene.view().frame.pc;
            present = chart
                .steps
                .iter()
                .position(|step| step.addresses.contains(&pc));
        }
        self.last_step = present.unwrap_or(self.last_step).min(chart.steps.len());
        let page_start = self.last_step - self.last_step % PAGE_LENGTH;
        let wish = Wish {
            steps: page_start..chart.steps.len().min(page_start + PAGE_LENGTH),
            present,
            explained: self.explained.min(chart.spills.len().saturating_sub(1)),
            width: Drawing::size_to_fill(ui.available_size()).x,
        };
        let key = (generation, wish.clone());
        let drawing = self
            .drawing
            .get_or_compute(key, || bars::draw(chart, program.model, &wish));
        if let Some(opened) = self.canvas.show(ui, scene, drawing, Fit::Readable).opened {
            self.explained = opened;
        }
    }
}

/// `None` if the program is not what our compiler makes of its source.
fn chart_of(program: &Program) -> Option<IntervalChart> {
    let source = &program.debug.source.as_ref()?.text;
    let language = program.language()?;
    let built = (language.build)(source, &mut Report::default())?;
    if built.image != program.image {
        return None;
    }
    language.pictures.intervals?(source)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::app::panels::testing::sessions_of_examples;

    #[test]
    fn the_chart_of_every_example_is_legible_and_no_register_is_shared() {
        let mut drawn = 0;
        for session in sessions_of_examples(0) {
            let Some(chart) = chart_of(session.program()) else {
                continue;
            };
            for (index, interval) in chart.intervals.iter().enumerate() {
                for earlier in &chart.intervals[..index] {
                    let overlaps = earlier.half_steps.contains(interval.half_steps.start());
                    assert!(!overlaps || earlier.register != interval.register);
                }
            }
            let wish = Wish {
                steps: 0..chart.steps.len(),
                present: Some(1),
                explained: 0,
                width: 600.0,
            };
            let drawing = bars::draw(&chart, session.program().model, &wish);
            drawing.assert_is_legible();
            drawing.heading.unwrap().assert_is_legible();
            drawn += 1;
        }
        assert!(drawn >= 7, "{drawn}");
    }
}
