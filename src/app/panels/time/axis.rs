//! The axis of time, which the flame chart and the plots share.

use crate::app::drawing::{Drawing, Ink, Pen, Text};
use crate::app::look::grouped;
use crate::debug::{Moment, Question};
use eframe::egui::{Rangef, pos2};

/// Left of the axis, for the scales of the plots.
const GUTTER: f32 = 52.0;
const ROOM_FOR_A_TICK: f32 = 84.0;

pub struct Axis {
    pub x: Rangef,
    first: Moment,
    last: Moment,
}

impl Axis {
    pub fn new(question: &Question, width: f32) -> Self {
        Self {
            x: Rangef::new(GUTTER, width.max(2.0 * GUTTER)),
            first: *question.moments.start(),
            last: *question.moments.end(),
        }
    }

    /// A state lasts until the next step, so the last moment has a width too.
    fn length(&self) -> f64 {
        (self.last - self.first + 1) as f64
    }

    pub fn x_of(&self, moment: Moment) -> f32 {
        let share = moment.saturating_sub(self.first) as f64 / self.length();
        self.x.min + self.x.span() * share.min(1.0) as f32
    }

    pub fn moment_at(&self, x: f32) -> Moment {
        let share = f64::from((x - self.x.min) / self.x.span()).max(0.0);
        self.last
            .min(self.first + (share * self.length()) as Moment)
    }

    /// Draws it at the top, under `title`. Gives the height at which the rest can start.
    pub fn draw(&self, title: &str, drawing: &mut Drawing) -> f32 {
        const NUMBERS_Y: f32 = 21.0;
        const LINE_Y: f32 = 32.0;
        drawing.text(
            Text::prose(title, pos2(0.0, 6.0))
                .starting()
                .within(self.x.max),
        );
        drawing.text(
            Text::prose("step", pos2(0.0, NUMBERS_Y))
                .starting()
                .sized(10.0),
        );
        let pen = Pen::thin(Ink::Faint);
        drawing.line(
            vec![pos2(self.x.min, LINE_Y), pos2(self.x.max, LINE_Y)],
            pen,
        );

        let spacing = self.tick_spacing();
        let mut moment = self.first.next_multiple_of(spacing);
        while moment <= self.last {
            let x = self.x_of(moment);
            drawing.line(vec![pos2(x, LINE_Y - 4.0), pos2(x, LINE_Y)], pen);
            let number = Text::prose(grouped(moment), pos2(x, NUMBERS_Y)).sized(10.0);
            if number.rect().right() <= self.x.max && number.rect().left() > GUTTER / 2.0 {
                drawing.text(number);
            }
            moment += spacing;
        }
        LINE_Y + 3.0
    }

    /// 1, 2 or 5 times a power of ten.
    fn tick_spacing(&self) -> Moment {
        let least = self.length() * f64::from(ROOM_FOR_A_TICK / self.x.span());
        let mut power = 1;
        loop {
            for digit in [1, 2, 5] {
                if (digit * power) as f64 >= least {
                    return digit * power;
                }
            }
            power *= 10;
        }
    }
}
