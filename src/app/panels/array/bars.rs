//! Draws a bar for each element, and marks those that have just been read or written.

use super::finding::Elements;
use crate::app::drawing::{Drawing, Fill, Ink, Pen, Target, Text};
use crate::app::look::grouped;
use crate::app::panels::recent::Touch;
use crate::debug::{Access, AccessKind, Value, View};
use eframe::egui::{Rangef, Rect, Vec2, pos2, remap};
use std::ops::Range;

const NARROWEST_BAR: f32 = 3.0;
const WIDEST_BAR: f32 = 120.0;
const TEXT_HEIGHT: f32 = 14.0;
/// The latest so many elements to be used are marked. A swap uses two.
const MARKED: usize = 2;

struct Bar {
    index: u32,
    value: Value,
    /// `None` where there is no memory, or no number in it.
    number: Option<i64>,
    touch: Option<Touch>,
}

pub fn draw(elements: &Elements, view: &View, accesses: &[Access], size: Vec2) -> Drawing {
    let fitting = (size.x / NARROWEST_BAR).max(1.0) as u32;
    let page = page_to_show(elements, view, accesses, fitting);
    let bars = bars_of(elements, view, accesses, page.clone());
    let numbers = bars.iter().filter_map(|bar| bar.number);
    let lowest = numbers.clone().min().unwrap_or(0).min(0);
    let highest = numbers.max().unwrap_or(0).max(0);

    let mut title = format!(
        "{}: {} elements",
        elements.name,
        grouped(elements.length.into())
    );
    if page.len() < elements.length as usize {
        title += &format!(", of which {} to {} are shown", page.start, page.end - 1);
    }
    title += &format!("; the scale is from {lowest} to {highest}");
    let mut drawing = Drawing::new(title.clone());
    drawing.text(
        Text::prose(title, pos2(0.0, TEXT_HEIGHT / 2.0))
            .starting()
            .within(size.x),
    );

    // Above the bars go their numbers. Below go their indexes, and the marks.
    let floor = (size.y - 2.0 * TEXT_HEIGHT - 2.0).max(4.0 * TEXT_HEIGHT);
    let chart = Chart {
        name: &elements.name,
        first: page.start,
        bar_width: (size.x / page.len().max(1) as f32).min(WIDEST_BAR),
        numbers: Rangef::new(lowest as f32, highest.max(lowest + 1) as f32),
        heights: Rangef::new(floor, 2.4 * TEXT_HEIGHT),
    };
    for bar in &bars {
        chart.bar(bar, &mut drawing);
        chart.captions(bar, page.end, &mut drawing);
    }
    let zero = chart.y_of(0);
    let axis = vec![pos2(0.0, zero), pos2(chart.column_of(page.end).min, zero)];
    drawing.line(axis, Pen::thin(Ink::Dim));
    drawing
}

/// Of an array that is too long for the room, the page that was used last.
fn page_to_show(elements: &Elements, view: &View, accesses: &[Access], fitting: u32) -> Range<u32> {
    let size = view.size(elements.shape).max(1);
    let index_of = |access: &Access| {
        let index = access.addresses.start.checked_sub(elements.start)? / size;
        (index < elements.length).then_some(index)
    };
    let latest = accesses.iter().rev().find_map(index_of).unwrap_or(0);
    let start = (latest - latest % fitting).min(elements.length.saturating_sub(fitting));
    start..elements.length.min(start + fitting)
}

fn bars_of(elements: &Elements, view: &View, accesses: &[Access], page: Range<u32>) -> Vec<Bar> {
    let mut bars = Vec::new();
    for index in page {
        let value = elements.at(index, view);
        bars.push(Bar {
            index,
            value,
            number: view
                .number(value)
                .ok()
                .filter(|_| !view.is_undefined(value)),
            touch: Touch::of(&view.addresses(value), accesses),
        });
    }
    let mut ages: Vec<u64> = bars
        .iter()
        .filter_map(|bar| Some(bar.touch?.steps_ago))
        .collect();
    ages.sort_unstable();
    let too_old = ages.get(MARKED).copied().unwrap_or(u64::MAX);
    for bar in &mut bars {
        bar.touch = bar.touch.filter(|touch| touch.steps_ago < too_old);
    }
    bars
}

struct Chart<'a> {
    name: &'a str,
    first: u32,
    bar_width: f32,
    numbers: Rangef,
    /// Where the lowest and the highest number are drawn.
    heights: Rangef,
}

impl Chart<'_> {
    fn y_of(&self, number: i64) -> f32 {
        remap(number as f32, self.numbers, self.heights)
    }

    fn column_of(&self, index: u32) -> Rangef {
        let left = (index - self.first) as f32 * self.bar_width;
        Rangef::new(left, left + self.bar_width)
    }

    fn bar(&self, bar: &Bar, drawing: &mut Drawing) {
        let column = self.column_of(bar.index);
        let name = format!("{}[{}]", self.name, bar.index);
        let mut words = format!("{name} has no number");
        if let Some(number) = bar.number {
            words = format!("{name} = {number}");
            let fill = match bar.touch {
                Some(touch) => Fill::Tint(touch.ink(), 0.85),
                None => Fill::Tint(Ink::Accent, 0.45),
            };
            let heights = Rangef::new(self.y_of(0), self.y_of(number)).as_positive();
            let sides = column.shrink((self.bar_width * 0.1).max(0.4));
            drawing.tile(Rect::from_x_y_ranges(sides, heights), fill, Pen::NONE);
        }
        if let Some(touch) = bar.touch {
            words += &format!(", {}", touch.in_words());
        }
        let whole = Rect::from_x_y_ranges(column, self.heights.as_positive().expand(TEXT_HEIGHT));
        drawing.spot(whole, words, Target::Value(name, bar.value));
    }

    /// Only those that there is room for. `end` is the index after the last.
    fn captions(&self, bar: &Bar, end: u32, drawing: &mut Drawing) {
        let x = self.column_of(bar.index).center();
        if let Some(number) = bar.number {
            let place = pos2(x, self.y_of(number.max(0)) - TEXT_HEIGHT / 2.0 - 1.0);
            let text = Text::code(number.to_string(), place).sized(11.0);
            if text.natural_width() <= self.bar_width - 1.0 {
                drawing.text(text);
            }
        }

        let below = self.heights.min + TEXT_HEIGHT / 2.0 + 2.0;
        let room_for_index = 7.0 * end.to_string().len() as f32 + 4.0;
        let mut spacings = [1, 2, 5, 10, 20, 50, 100].into_iter();
        let spacing = spacings.find(|&spacing| spacing as f32 * self.bar_width >= room_for_index);
        let index = Text::code(bar.index.to_string(), pos2(x, below)).sized(10.0);
        let all = Rangef::new(0.0, self.column_of(end).min);
        let is_inside = all.contains(index.rect().left()) && all.contains(index.rect().right());
        if bar.index.is_multiple_of(spacing.unwrap_or(100)) && is_inside {
            drawing.text(index.inked(Ink::Dim));
        }

        if let Some(touch) = bar.touch {
            let mark = match touch.kind {
                AccessKind::Read if self.bar_width >= 28.0 => "read",
                AccessKind::Write if self.bar_width >= 40.0 => "written",
                AccessKind::Read => "r",
                AccessKind::Write => "w",
            };
            let place = pos2(all.shrink(4.0).clamp(x), below + TEXT_HEIGHT - 1.0);
            drawing.text(Text::prose(mark, place).sized(10.0).inked(touch.ink()));
        }
    }
}
