//! The columns of the chart: one for each spilled value, and then one for each register in use.

use crate::app::drawing::shortened;
use crate::machine::{Holder, IntervalChart, LiveInterval, RegisterId};
use eframe::egui::Rangef;
use std::collections::BTreeMap;
use std::ops::Range;

const MOST_SPILLS: usize = 24;
const LONGEST_NAME: usize = 8;
pub const NAME_SIZE: f32 = 10.0;
const CHARACTER_WIDTH: f32 = 6.1;
const GAP: f32 = 3.0;
/// Between the columns of memory and those of the registers.
const WIDE_GAP: f32 = 12.0;

pub struct Columns<'a> {
    pub spills: Vec<SpillColumn>,
    pub registers: Vec<RegisterColumn<'a>>,
    pub right: f32,
}

pub struct SpillColumn {
    /// Into the chart's spills.
    pub index: usize,
    pub x: Rangef,
}

pub struct RegisterColumn<'a> {
    pub register: RegisterId,
    pub intervals: Vec<&'a LiveInterval>,
    pub x: Rangef,
}

impl<'a> Columns<'a> {
    /// Only for what happens in these `steps`. The first starts at `left`.
    pub fn new(chart: &'a IntervalChart, steps: &Range<usize>, left: f32) -> Self {
        let mut columns = Self {
            spills: Vec::new(),
            registers: Vec::new(),
            right: left,
        };
        for (index, spill) in chart.spills.iter().enumerate() {
            let mut transfers = spill.loads.iter().chain(&spill.stores);
            if transfers.any(|step| steps.contains(step)) && columns.spills.len() < MOST_SPILLS {
                let x = columns.take_room_for(short_name(&spill.name).chars().count().max(5));
                columns.spills.push(SpillColumn { index, x });
            }
        }
        if !columns.spills.is_empty() {
            columns.right += WIDE_GAP;
        }
        for (register, intervals) in by_register(chart, steps) {
            let lengths = intervals
                .iter()
                .map(|&interval| name_of(interval).chars().count());
            let x = columns.take_room_for(lengths.max().unwrap_or(0).max(3));
            columns.registers.push(RegisterColumn {
                register,
                intervals,
                x,
            });
        }
        columns
    }

    fn take_room_for(&mut self, characters: usize) -> Rangef {
        let width = characters as f32 * CHARACTER_WIDTH + 4.0;
        let x = Rangef::new(self.right, self.right + width);
        self.right += width + GAP;
        x
    }
}

fn by_register<'a>(
    chart: &'a IntervalChart,
    steps: &Range<usize>,
) -> BTreeMap<RegisterId, Vec<&'a LiveInterval>> {
    let mut found: BTreeMap<RegisterId, Vec<&LiveInterval>> = BTreeMap::new();
    for interval in &chart.intervals {
        let first = interval.half_steps.start() / 2;
        let last = interval.half_steps.end() / 2;
        if first < steps.end && last >= steps.start {
            found.entry(interval.register).or_default().push(interval);
        }
    }
    found
}

pub fn short_name(name: &str) -> String {
    shortened(name, LONGEST_NAME)
}

/// A copy goes by the name of what it is a copy of.
pub fn name_of(interval: &LiveInterval) -> String {
    match &interval.holder {
        Holder::CopyOf(original) => short_name(original),
        Holder::Variable | Holder::Temporary => short_name(&interval.name),
    }
}
