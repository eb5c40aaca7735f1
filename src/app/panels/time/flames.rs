//! The flame chart: each call is a bar as long as it took, under the bar of its caller.

use super::axis::Axis;
use super::spans::{Span, spans};
use crate::app::drawing::{Drawing, Fill, Ink, Pen, Target, Text};
use crate::app::look::{Palette, grouped};
use crate::debug::{Moment, Question, Samples, Session, routine_name};
use crate::machine::Address;
use eframe::egui::{Rangef, Rect, pos2};
use std::cmp::Reverse;
use std::collections::BTreeMap;

const ROW_HEIGHTS: Rangef = Rangef {
    min: 5.0,
    max: 22.0,
};
/// A lower row has no room for words.
const LOWEST_FOR_WORDS: f32 = 11.5;
/// Calls of one routine that are narrower than this and touch are drawn as one bar.
const NARROWEST_CALL: f32 = 3.0;

const LEGEND_HEIGHT: f32 = 16.0;

/// The heights that the chart has taken.
pub struct Flames {
    pub bars: Rangef,
    pub bottom: f32,
}

pub fn draw(
    samples: &Samples,
    session: &Session,
    axis: &Axis,
    room: Rangef,
    drawing: &mut Drawing,
) -> Flames {
    let rows = spans(samples);
    let height = ROW_HEIGHTS.clamp((room.span() - LEGEND_HEIGHT) / rows.len().max(1) as f32);
    let mut painter = Painter {
        drawing,
        session,
        axis,
        question: samples.question(),
        routines: longest_first(&rows),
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
    y = y.max(room.min + ROW_HEIGHTS.max);
    painter.legend(y + LEGEND_HEIGHT / 2.0);
    Flames {
        bars: Rangef::new(room.min, y),
        bottom: y + LEGEND_HEIGHT + 2.0,
    }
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
    /// Their order gives each its colour.
    routines: Vec<Address>,
}

impl Painter<'_> {
    fn title(&mut self, y: f32, is_empty: bool) {
        self.drawing
            .text(Text::prose("calls", pos2(0.0, y)).starting());
        let above = self.question.depths.start;
        if above > 0 {
            let text = Text::prose(format!("{} deep", above + 1), pos2(0.0, y + 14.0));
            self.drawing
                .text(text.starting().sized(10.0).within(self.axis.x.min - 3.0));
        }
        if is_empty {
            let place = pos2(self.axis.x.min + 6.0, y);
            self.drawing
                .text(Text::prose("none seen", place).starting());
        }
    }

    /// For the bars that are too narrow for their names, as far as there is room.
    fn legend(&mut self, y: f32) {
        let mut x = self.axis.x.min;
        for (index, &routine) in self
            .routines
            .iter()
            .enumerate()
            .take(Palette::SERIES_LENGTH)
        {
            let name = routine_name(self.session.program(), Some(routine));
            let text = Text::prose(name, pos2(x + 12.0, y)).starting().sized(10.0);
            let end = text.rect().right();
            if end > self.axis.x.max {
                break;
            }
            let swatch = Rect::from_x_y_ranges(x..=x + 9.0, y - 4.5..=y + 4.5);
            self.drawing.tile(swatch, fill_of(index), Pen::NONE);
            self.drawing.text(text);
            x = end + 12.0;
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

    fn fill_for(&self, routine: Address) -> Fill {
        let position = self.routines.iter().position(|&known| known == routine);
        fill_of(position.unwrap_or(usize::MAX))
    }

    fn bar(&mut self, bar: &Bar, mut rect: Rect) {
        let call = bar.first.call;
        let program = self.session.program();
        // A hair of paper parts it from the next.
        rect.set_width((rect.width() - 0.7).max(0.7));
        self.drawing
            .tile(rect, self.fill_for(call.target), Pen::NONE);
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
        self.drawing
            .spot(rect, words, Target::Moment(bar.first.start()));
    }

    /// The first of `choices` that fits. It makes way for the line of the present if it can.
    fn label(&mut self, choices: &[String], rect: Rect) {
        let mut room = rect.x_range().shrink(3.0);
        let present = self.axis.x_of(self.session.now());
        for words in choices {
            let text = Text::prose(words, pos2(room.min, rect.center().y)).starting();
            let mut text = text
                .sized(10.5_f32.min(rect.height() - 1.0))
                .inked(Ink::Text);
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

/// The routines, by how long they were seen to be in progress.
fn longest_first(rows: &[Vec<Span>]) -> Vec<Address> {
    let mut lengths: BTreeMap<Address, Moment> = BTreeMap::new();
    for span in rows.iter().flatten() {
        *lengths.entry(span.call.target).or_default() += span.last_seen - span.first_seen + 1;
    }
    let mut routines: Vec<Address> = lengths.keys().copied().collect();
    routines.sort_by_key(|routine| Reverse(lengths[routine]));
    routines
}

/// Once the colours have run out the rest are grey, so that the legend is never wrong.
const fn fill_of(position: usize) -> Fill {
    if position < Palette::SERIES_LENGTH {
        Fill::Tint(Ink::Series(position), 0.45)
    } else {
        Fill::Tint(Ink::Dim, 0.3)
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
