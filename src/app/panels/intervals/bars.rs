//! Draws the code down the left, and each live interval as a bar in the column of its register.

use super::columns::{Columns, NAME_SIZE, RegisterColumn, SpillColumn, name_of, short_name};
use crate::app::drawing::{Drawing, Fill, Ink, Pen, Target, Text, code_width, wrapped};
use crate::machine::{Holder, IntervalChart, LiveInterval, Model};
use eframe::egui::{Rangef, Rect, pos2, vec2};
use std::ops::Range;

const ROW_HEIGHT: f32 = 16.0;
/// The line numbers end here, and the code starts there.
const LINE_END: f32 = 24.0;
const CODE_START: f32 = 45.0;
const WIDEST_CODE: usize = 26;
/// A long bar says again whose it is after so many rows.
const ROWS_BETWEEN_NAMES: usize = 10;

#[derive(Clone, PartialEq)]
pub struct Wish {
    pub steps: Range<usize>,
    pub present: Option<usize>,
    /// The index of the spill whose reason is given.
    pub explained: usize,
    /// The words above the chart wrap to this.
    pub width: f32,
}

pub fn draw(chart: &IntervalChart, model: &Model, wish: &Wish) -> Drawing {
    let lengths = chart.steps[wish.steps.clone()]
        .iter()
        .map(|step| step.text.chars().count());
    let code_end = CODE_START + code_width(lengths.max().unwrap_or(0).min(WIDEST_CODE));
    let columns = Columns::new(chart, &wish.steps, code_end + 10.0);
    let mut painter = Painter {
        drawing: Drawing::new("Live intervals"),
        chart,
        model,
        wish,
        columns: &columns,
        code_end,
    };
    for step in wish.steps.clone() {
        painter.code_row(step);
    }
    for column in &columns.spills {
        painter.spill(column);
    }
    for column in &columns.registers {
        for interval in &column.intervals {
            painter.bar(interval, column);
        }
    }
    let heading = painter.heading();
    painter.drawing.set_heading(heading);
    painter.drawing
}

struct Painter<'a> {
    drawing: Drawing,
    chart: &'a IntervalChart,
    model: &'a Model,
    wish: &'a Wish,
    columns: &'a Columns<'a>,
    code_end: f32,
}

impl Painter<'_> {
    fn top_of(&self, half_step: usize) -> f32 {
        let first = 2 * self.wish.steps.start;
        let on_page = half_step.clamp(first, 2 * self.wish.steps.end);
        (on_page - first) as f32 * ROW_HEIGHT / 2.0
    }

    fn row_of(&self, step: usize) -> Rangef {
        Rangef::new(self.top_of(2 * step), self.top_of(2 * step + 2))
    }

    fn code_row(&mut self, index: usize) {
        let step = &self.chart.steps[index];
        let row = Rect::from_x_y_ranges(0.0..=self.columns.right, self.row_of(index));
        let code = row.with_max_x(self.code_end);
        let y = row.center().y;
        let mut words = step.text.clone();
        if self.wish.present == Some(index) {
            self.drawing.tile(row, Fill::wash(Ink::Current), Pen::NONE);
            self.drawing.pointer(pos2(CODE_START - 8.0, y));
            self.drawing.present = Some(code);
            words += ", next";
        } else if index % 2 == 1 {
            self.drawing
                .tile(row, Fill::Tint(Ink::Control, 0.3), Pen::NONE);
        }
        if let Some(line) = step.line {
            let stripe = Rect::from_x_y_ranges(LINE_END + 3.0..=LINE_END + 6.0, row.y_range());
            self.drawing
                .tile(stripe, Fill::Solid(Ink::Series(line as usize)), Pen::NONE);
            if index == self.wish.steps.start || self.chart.steps[index - 1].line != step.line {
                let number = Text::prose(line.to_string(), pos2(LINE_END, y));
                self.drawing.text(number.ending().sized(10.0));
            }
        }
        let text = Text::code(&step.text, pos2(CODE_START, y)).starting();
        self.drawing.text(text.within(self.code_end - CODE_START));
        self.drawing
            .spot(code, words, Target::Instruction(step.addresses.start));
    }

    fn register_name(&self, column: &RegisterColumn) -> &'static str {
        let register = self.model.register(column.register);
        register.map_or("?", |register| register.name)
    }

    fn bar(&mut self, interval: &LiveInterval, column: &RegisterColumn) {
        let top = self.top_of(*interval.half_steps.start());
        let bottom = self.top_of(interval.half_steps.end() + 1);
        let rect = Rect::from_x_y_ranges(column.x, top + 0.75..=bottom - 0.75);
        let colour = Ink::Series(column.register.into());
        let mut edge = Pen::thin(colour);
        let mut fill = Fill::Tint(colour, 0.12);
        let what = match &interval.holder {
            Holder::Variable => {
                fill = Fill::Tint(colour, 0.38);
                String::new()
            }
            Holder::Temporary => ", a temporary,".to_owned(),
            Holder::CopyOf(original) => {
                edge = Pen::new(Ink::Danger, 1.3).dashed();
                format!(", a copy of the spilled {original},")
            }
        };
        self.drawing.block(rect, fill, edge);

        let mut y = rect.top() + ROW_HEIGHT / 2.0 - 1.0;
        while y + NAME_SIZE / 2.0 <= rect.bottom() {
            let name = Text::code(name_of(interval), pos2(rect.center().x, y));
            self.drawing.text(name.sized(NAME_SIZE));
            y += ROWS_BETWEEN_NAMES as f32 * ROW_HEIGHT;
        }

        let first = &self.chart.steps[interval.half_steps.start() / 2];
        let last = &self.chart.steps[interval.half_steps.end() / 2];
        let register = self.register_name(column);
        let words = format!(
            "{}{what} is in {register} from `{}` to `{}`",
            interval.name, first.text, last.text
        );
        self.drawing
            .spot(rect, words, Target::Instruction(first.addresses.start));
    }

    /// A dashed line, since it is in no register, with its loads and stores on it.
    fn spill(&mut self, column: &SpillColumn) {
        let spill = &self.chart.spills[column.index];
        let x = column.x.center();
        let bottom = self.top_of(2 * self.wish.steps.end);
        self.drawing.line(
            vec![pos2(x, 0.0), pos2(x, bottom)],
            Pen::thin(Ink::Danger).dashed(),
        );
        for (verb, steps) in [("load", &spill.loads), ("store", &spill.stores)] {
            for &step in steps.iter().filter(|step| self.wish.steps.contains(step)) {
                let rect = Rect::from_x_y_ranges(column.x, self.row_of(step).shrink(1.0));
                self.drawing
                    .block(rect, Fill::wash(Ink::Danger), Pen::thin(Ink::Danger));
                self.drawing
                    .text(Text::code(verb, rect.center()).sized(NAME_SIZE));
                let address = self.chart.steps[step].addresses.start;
                let words = format!("A {verb} of {}", spill.name);
                self.drawing.spot(rect, words, Target::Instruction(address));
            }
        }
    }

    /// It is built upwards from the first row: the names of the columns, and then the sentences.
    fn heading(&self) -> Drawing {
        const NAMES_Y: f32 = -13.0;
        const GROUPS_Y: f32 = -27.0;
        const LINE_HEIGHT: f32 = 14.0;
        let mut heading = Drawing::new("");
        heading.text(
            Text::prose("line", pos2(LINE_END, NAMES_Y))
                .ending()
                .sized(10.0),
        );
        heading.text(Text::prose(self.code_title(), pos2(CODE_START, NAMES_Y)).starting());
        for column in &self.columns.registers {
            let name = Text::code(self.register_name(column), pos2(column.x.center(), NAMES_Y));
            heading.text(
                name.sized(NAME_SIZE)
                    .inked(Ink::Series(column.register.into())),
            );
        }
        for column in &self.columns.spills {
            self.name_spill(column, NAMES_Y, &mut heading);
        }
        if let Some(first) = self.columns.spills.first() {
            let title = Text::prose("spilled", pos2(first.x.min, GROUPS_Y));
            heading.text(title.starting().inked(Ink::Danger));
        }
        if let Some(first) = self.columns.registers.first() {
            heading.text(Text::prose("registers", pos2(first.x.min, GROUPS_Y)).starting());
        }

        let sentences = self.sentences();
        let lines = wrapped(&sentences, self.wish.width);
        let top = GROUPS_Y - 4.0 - lines.len() as f32 * LINE_HEIGHT;
        for (index, line) in lines.into_iter().enumerate() {
            let place = pos2(0.0, top + index as f32 * LINE_HEIGHT);
            heading.text(Text::prose(line, place).starting().inked(Ink::Text));
        }
        let area = Rect::from_x_y_ranges(0.0..=self.code_end, top - 6.0..=GROUPS_Y - 10.0);
        heading.spot(area, sentences, Target::Nowhere);
        heading
    }

    fn name_spill(&self, column: &SpillColumn, y: f32, heading: &mut Drawing) {
        let spill = &self.chart.spills[column.index];
        let rect = Rect::from_center_size(pos2(column.x.center(), y), vec2(column.x.span(), 14.0));
        if column.index == self.wish.explained {
            heading.block(rect, Fill::wash(Ink::Danger), Pen::new(Ink::Danger, 1.3));
        }
        let name = Text::code(short_name(&spill.name), rect.center());
        heading.text(name.sized(NAME_SIZE).inked(Ink::Danger));
        let words = format!("Why is {} spilled?", spill.name);
        heading.spot(rect, words, Target::Part(column.index));
    }

    fn code_title(&self) -> String {
        let Range { start, end } = self.wish.steps;
        let all = self.chart.steps.len();
        if self.wish.steps.len() == all {
            return "code".to_owned();
        }
        format!("code: {} to {end} of {all}", start + 1)
    }

    fn sentences(&self) -> String {
        let count = self.chart.register_count;
        let Some(spill) = self.chart.spills.get(self.wish.explained) else {
            return format!(
                "A value keeps its register for as long as its bar. The {count} registers are \
                 enough, so nothing is spilled."
            );
        };
        match self.chart.spills.len() {
            1 => spill.reason.clone(),
            all => format!(
                "{} Click on another of the {all} spills for its reason.",
                spill.reason
            ),
        }
    }
}
