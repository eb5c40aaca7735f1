//! The run as a whole: its calls as a flame chart, and values plotted on the same axis.

mod axis;
mod controls;
mod flames;
mod plots;
mod spans;

use super::canvas::{Canvas, Fit};
use crate::app::drawing::{Drawing, Ink, Pen};
use crate::app::look::{grouped, hint};
use crate::app::scene::{Panel, Scene};
use crate::debug::{Motion, Question, Samples};
use axis::Axis;
use controls::Controls;
use eframe::egui::{Rangef, Rect, Ui, Vec2, pos2};
use std::ops::Range;

/// The flame chart has at most this many rows of calls.
const MOST_DEPTHS: usize = 24;
const LOWEST_PLOT: f32 = 52.0;
const HIGHEST_PLOT: f32 = 240.0;

#[derive(Default)]
pub struct Time {
    controls: Controls,
    /// With the generation of the run that they are of.
    samples: Option<(u64, Samples)>,
    canvas: Canvas,
}

impl Panel for Time {
    fn show(&mut self, ui: &mut Ui, scene: &mut Scene) {
        self.controls.show(ui, scene);
        if scene.session().end() == 0 {
            hint(
                ui,
                "Run or step the program, and its calls and values are drawn here.",
            );
            return;
        }
        let question = Question {
            moments: self.controls.moments(scene.session()),
            expressions: self.controls.expressions(scene.session()),
            depths: depths_near(scene.session().machine().calls().depth()),
        };
        let generation = scene.run.generation;
        self.samples.take_if(|(known, _)| *known != generation);
        let (_, samples) = self
            .samples
            .get_or_insert_with(|| (generation, scene.session().new_samples(question.clone())));
        samples.ask(question);
        scene.work_for_a_while(ui, |session| session.take_samples(samples));

        let size = Drawing::size_to_fill(ui.available_size());
        let chart = draw(samples, scene, size);
        let shown = self.canvas.show(ui, scene, &chart.drawing, Fit::Exact);
        let mut chosen = None;
        for (index, &plot) in chart.plots.iter().enumerate() {
            let picker = plots::Picker {
                samples,
                index,
                axis: &chart.axis,
                placing: shown.placing,
            };
            chosen = chosen.or(picker.show(ui, plot, scene.session().now()));
        }
        if let Some(moment) = chosen {
            scene.run.start(Motion::GoTo(moment));
        }
    }
}

/// It moves in jumps, since the run has to be sampled again each time.
fn depths_near(depth: usize) -> Range<usize> {
    let jump = MOST_DEPTHS / 2;
    let first = depth.saturating_sub(jump + 1) / jump * jump;
    first..first + MOST_DEPTHS
}

struct Chart {
    drawing: Drawing,
    axis: Axis,
    /// Where each expression's curve is.
    plots: Vec<Rect>,
}

fn draw(samples: &Samples, scene: &Scene, size: Vec2) -> Chart {
    let question = samples.question();
    let axis = Axis::new(question, size.x);
    let mut drawing = Drawing::new(summary(samples));
    let mut y = axis.draw(&summary(samples), &mut drawing);
    // The line of the present crosses these, and so leaves out the titles between them.
    let mut stretches = vec![Rangef::new(y - 6.0, y)];

    let plot_count = question.expressions.len() as f32;
    if scene.run.uses.calls {
        let room = Rangef::new(y, (size.y - plot_count * LOWEST_PLOT).max(y));
        let flames = flames::draw(samples, scene.session(), &axis, room, &mut drawing);
        stretches.push(flames.bars);
        y = flames.bottom;
    }
    let height = ((size.y - y) / plot_count.max(1.0)).clamp(LOWEST_PLOT, HIGHEST_PLOT);
    let mut plots = Vec::new();
    for index in 0..question.expressions.len() {
        let lane = Rangef::new(y, y + height);
        plots.push(plots::draw(
            samples,
            index,
            scene.session(),
            &axis,
            lane,
            &mut drawing,
        ));
        y += height;
    }

    let now = scene.session().now();
    if question.moments.contains(&now) {
        let x = axis.x_of(now);
        stretches.extend(plots.iter().map(Rect::y_range));
        for stretch in stretches {
            let ends = vec![pos2(x, stretch.min), pos2(x, stretch.max)];
            drawing.line(ends, Pen::new(Ink::Current, 1.5));
        }
    }
    Chart {
        drawing,
        axis,
        plots,
    }
}

fn summary(samples: &Samples) -> String {
    let question = samples.question();
    let first = grouped(*question.moments.start());
    let last = grouped(*question.moments.end());
    let mut words = format!("Steps {first} to {last}");
    if question.stride() > 1 {
        let stride = grouped(question.stride());
        words += &format!(", sampled at one in {stride}: what is briefer may be missed");
    }
    if !samples.is_complete() {
        words += ". Still looking…";
    }
    words
}
