//! One expression over time, and the ways to pick a moment from it.

use super::axis::Axis;
use crate::app::drawing::{Drawing, Fill, Ink, Pen, Target, Text};
use crate::app::look::{Palette, grouped};
use crate::debug::{Moment, Samples, Session};
use eframe::egui::{EventFilter, Key, Pos2, Rangef, Rect, Sense, StrokeKind, Ui, WidgetInfo, pos2};
use eframe::emath::TSTransform;
use std::cmp::Reverse;

pub const TITLE_HEIGHT: f32 = 17.0;

#[derive(Clone, Copy)]
struct Reading {
    moment: Moment,
    value: i64,
}

/// The moments at which the expression with this index had a value.
fn readings(samples: &Samples, index: usize) -> impl DoubleEndedIterator<Item = Reading> + Clone {
    let taken = samples.taken().iter();
    taken.filter_map(move |(&moment, sample)| {
        let value = sample.values[index]?;
        Some(Reading { moment, value })
    })
}

/// Gives where the curve is.
pub fn draw(
    samples: &Samples,
    index: usize,
    session: &Session,
    axis: &Axis,
    lane: Rangef,
    drawing: &mut Drawing,
) -> Rect {
    let name = &samples.question().expressions[index];
    let area = Rect::from_x_y_ranges(axis.x, lane.min + TITLE_HEIGHT..=lane.max - 3.0);
    let ink = Ink::Series(index);
    let title = match session.plotted_value(name) {
        Some(value) => format!("{name} = {value}"),
        None => format!("{name} has no value in the code that is running now"),
    };
    let text = Text::code(title, pos2(axis.x.min, lane.min + TITLE_HEIGHT / 2.0));
    drawing.text(text.starting().inked(ink).within(axis.x.span()));
    drawing.tile(area, Fill::Tint(Ink::Control, 0.35), Pen::NONE);

    let lowest = readings(samples, index).min_by_key(|reading| reading.value);
    let highest = readings(samples, index).min_by_key(|reading| Reverse(reading.value));
    let (Some(lowest), Some(highest)) = (lowest, highest) else {
        return area;
    };
    let scale = Scale {
        lowest: lowest.value,
        highest: highest.value,
        heights: area.y_range().shrink(5.0),
    };
    for (which, reading) in [("Highest", highest), ("Lowest", lowest)] {
        let place = pos2(axis.x.min - 4.0, scale.y_of(reading.value));
        let text = Text::code(reading.value.to_string(), place)
            .ending()
            .sized(10.0);
        let text = text.inked(Ink::Dim).within(axis.x.min - 4.0);
        let step = grouped(reading.moment);
        let words = format!("{which} {name} seen: {}, at step {step}", reading.value);
        drawing.spot(
            text.rect().expand(2.0),
            words,
            Target::Moment(reading.moment),
        );
        drawing.text(text);
        if lowest.value == highest.value {
            break;
        }
    }
    for points in curves(samples, index, axis, &scale) {
        drawing.line(points, Pen::new(ink, 1.5));
    }
    area
}

struct Scale {
    lowest: i64,
    highest: i64,
    heights: Rangef,
}

impl Scale {
    fn y_of(&self, value: i64) -> f32 {
        if self.lowest == self.highest {
            return self.heights.center();
        }
        let share = value.abs_diff(self.lowest) as f64 / self.highest.abs_diff(self.lowest) as f64;
        self.heights.max - self.heights.span() * share as f32
    }
}

/// A value holds until the next, so a curve is a staircase. It breaks off where there is none.
fn curves(samples: &Samples, index: usize, axis: &Axis, scale: &Scale) -> Vec<Vec<Pos2>> {
    let mut curves = vec![Vec::new()];
    for (&moment, sample) in samples.taken() {
        let slot = samples.question().slot_of(moment);
        let start = axis.x_of(*slot.start());
        let end = axis.x_of(slot.end() + 1);
        let points = curves
            .last_mut()
            .expect("there is always a curve under way");
        match sample.values[index] {
            Some(value) => add_stair(points, Rangef::new(start, end), scale.y_of(value)),
            None if points.is_empty() => {}
            None => curves.push(Vec::new()),
        }
    }
    curves.retain(|points| !points.is_empty());
    for points in &mut curves {
        // Even the briefest is to be seen.
        let last = points.len() - 1;
        points[last].x = points[last].x.max(points[0].x + 1.0).min(axis.x.max);
    }
    curves
}

fn add_stair(points: &mut Vec<Pos2>, x: Rangef, y: f32) {
    match points.last_mut() {
        Some(last) if last.y == y => last.x = x.max,
        _ => points.extend([pos2(x.min, y), pos2(x.max, y)]),
    }
}

/// Lets the pointer or the arrow keys choose a moment from one plot.
pub struct Picker<'a> {
    pub samples: &'a Samples,
    pub index: usize,
    pub axis: &'a Axis,
    pub placing: TSTransform,
}

impl Picker<'_> {
    pub fn show(&self, ui: &Ui, plot: Rect, now: Moment) -> Option<Moment> {
        let name = &self.samples.question().expressions[self.index];
        let rect = (self.placing * plot).intersect(ui.max_rect());
        if !rect.is_positive() {
            return None;
        }
        let id = ui.scope_id().with(("plot", self.index));
        let response = ui.interact(rect, id, Sense::click());
        let words = format!("Plot of {name}. Left and Right go to its changes");
        response.widget_info(|| WidgetInfo::slider(true, now as f64, &words));
        if response.has_focus() {
            let outline = (1.5, Palette::of(ui).accent);
            ui.painter()
                .rect_stroke(rect, 0.0, outline, StrokeKind::Outside);
            let kept_keys = EventFilter {
                horizontal_arrows: true,
                ..EventFilter::default()
            };
            ui.memory_mut(|memory| memory.set_focus_lock_filter(id, kept_keys));
            if ui.input(|input| input.key_pressed(Key::ArrowRight)) {
                return self.changes().into_iter().find(|&moment| moment > now);
            }
            if ui.input(|input| input.key_pressed(Key::ArrowLeft)) {
                return self.changes().into_iter().rfind(|&moment| moment < now);
            }
        }

        let pointer = response.interact_pointer_pos().or(response.hover_pos())?;
        let wanted = self.axis.moment_at((self.placing.inverse() * pointer).x);
        let slot_end = *self.samples.question().slot_of(wanted).end();
        let (&moment, sample) = self.samples.taken().range(..=slot_end).next_back()?;
        let value = match sample.values[self.index] {
            Some(value) => format!("{name} = {value}"),
            None => format!("{name} has no value"),
        };
        let tip = format!("At step {}, {value}.\nClick to go there.", grouped(moment));
        response
            .on_hover_text_at_pointer(tip)
            .clicked()
            .then_some(moment)
    }

    /// The samples at which it has a new value.
    fn changes(&self) -> Vec<Moment> {
        let mut changed: Vec<Reading> = readings(self.samples, self.index).collect();
        changed.dedup_by_key(|reading| reading.value);
        changed.iter().map(|reading| reading.moment).collect()
    }
}
