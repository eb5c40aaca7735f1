//! The flame chart: each call is a bar as long as it took, under the bar of its caller.

use super::axis::Axis;
use super::spans::{Span, spans};
use crate::app::drawing::{Drawing, Fill, Ink, Pen, Target, Text};
use crate::app::look::grouped;
use crate::debug::{Question, Samples, Session, routine_name};
use crate::machine::Address;
use eframe::egui::{Rangef, Rect, pos2};

const ROW_HEIGHTS: Rangef = Rangef { min: 5.0, max: 19.0 };
/// A lower row has no room for words.
const LOWEST_FOR_WORDS: f32 = 11.5;
/// Calls of one routine that are narrower than this and touch are drawn as one bar.
const NARROWEST_CALL: f32 = 3.0;

/// Gives the height at which it ends.
pub fn draw(
    samples: &Samples,
    session: &Session,
    axis: &Axis,
    room: Rangef,
    drawing: &mut Drawing,
) -> f32 {
    let rows = spans(samples);
    let height = ROW_HEIGHTS.clamp(room.span() / rows.len().max(1) as f32);
    let mut painter = Painter {
        drawing,
        session,
        axis,
        question: samples.question(),
        routines: Vec::new(),
    };
    painter.title(room.min + 8.0, rows.is_empty());
    let mut y = room.min;
    for row in &rows {
        for bar in painter.bars_of(row) {
            let rect = Rect::from_x_y_ranges(bar.x, y..=y + height - 1.0);
            painter.bar(&bar, rect);
        }
        y += height;
    }
    y.max(room.min + 2.0 * ROW_HEIGHTS.max) + 4.0
}

/// One call, or several short ones.
struct Bar {
    x: Rangef,
    first: Span,
    count: usize,
}

struct Painter<'a> {
    drawing: &'a mut Drawing,
    session: &'a Session,
    axis: &'a Axis,
    question: &'a Question,
    /// In the order in which they were met, which gives each its colour.
    routines: Vec<Address>,
}

impl Painter<'_> {
    fn title(&mut self, y: f32, is_empty: bool) {
        self.drawing.text(Text::prose("calls", pos2(0.0, y)).starting());
        let above = self.question.depths.start;
        if above > 0 {
            let text = Text::prose(format!("{} deep", above + 1), pos2(0.0, y + 14.0));
            self.drawing.text(text.starting().sized(10.0).within(self.axis.x.min - 3.0));
        }
        if is_empty {
            let place = pos2(self.axis.x.min + 6.0, y);
            self.drawing.text(Text::prose("none seen", place).starting());
        }
    }

    fn bars_of(&self, row: &[Span]) -> Vec<Bar> {
        let mut bars: Vec<Bar> = Vec::new();
        for &span in row {
            let start = *self.question.slot_of(span.first_seen).start();
            let end = self.question.slot_of(span.last_seen).end() + 1;
            let x = Rangef::new(self.axis.x_of(start), self.axis.x_of(end));
            if let Some(last) = bars.last_mut()
                && last.first.call.target == span.call.target
                && (last.count > 1 || last.x.span() < NARROWEST_CALL)
                && x.span() < NARROWEST_CALL
                && x.min - last.x.max < 0.5
            {
                last.x.max = x.max;
                last.count += 1;
                continue;
            }
            bars.push(Bar {
                x,
                first: span,
                count: 1,
            });
        }
        bars
    }

    fn colour_of(&mut self, routine: Address) -> Ink {
        if !self.routines.contains(&routine) {
            self.routines.push(routine);
        }
        let position = self.routines.iter().position(|&known| known == routine);
        Ink::Series(position.unwrap_or(0))
    }

    fn bar(&mut self, bar: &Bar, mut rect: Rect) {
        let call = bar.first.call;
        let program = self.session.program();
        // A hair of paper parts it from the next.
        rect.set_width((rect.width() - 0.7).max(0.7));
        let colour = self.colour_of(call.target);
        self.drawing.tile(rect, Fill::Tint(colour, 0.42), Pen::NONE);
        if rect.width() < 2.0 {
            return;
        }
        let name = routine_name(program, Some(call.target));
        let length = match bar.count {
            1 => length_of(&bar.first),
            _ => "many short calls".to_owned(),
        };
        if rect.height() >= LOWEST_FOR_WORDS - 1.0 {
            self.label(&[format!("{name}: {length}"), name.clone()], rect);
        }
        let mut words = format!("{name}: {length}, from step {}", grouped(call.step));
        if let Some(line) = program.debug.line_at(call.site) {
            words += &format!(", called on line {line}");
        }
        self.drawing.spot(rect, words, Target::Moment(bar.first.start()));
    }

    /// The first of `choices` that fits. It makes way for the line of the present if it can.
    fn label(&mut self, choices: &[String], rect: Rect) {
        let mut room = rect.x_range().shrink(3.0);
        let present = self.axis.x_of(self.session.now());
        for words in choices {
            let text = Text::prose(words, pos2(room.min, rect.center().y)).starting();
            let mut text = text.sized(10.5_f32.min(rect.height() - 1.0)).inked(Ink::Text);
            let is_crossed = text.rect().x_range().expand(2.0).contains(present);
            if is_crossed && room.max - present > text.natural_width() {
                room.min = present + 4.0;
                text.place.x = room.min;
            }
            if text.natural_width() <= room.span() {
                self.drawing.text(text);
                return;
            }
        }
    }
}

/// As exactly as the samples tell it.
fn length_of(span: &Span) -> String {
    let fewest = span.fewest_steps();
    match span.most_steps() {
        None => format!("at least {} steps", grouped(fewest)),
        Some(most) if most == fewest => format!("{} steps", grouped(most)),
        Some(most) => format!("{} to {} steps", grouped(fewest), grouped(most)),
    }
}
