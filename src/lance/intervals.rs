//! Live intervals: liveness made simple enough for one scan down the code.
//!
//! A register may be live in many separate stretches of the code. Its *interval* is the one
//! stretch from the start of the first to the end of the last, with the holes filled in.
//!
//! Wherever a register is live or is written, it is inside its interval. So two registers whose
//! intervals do not overlap can safely share a machine register. The reverse does not hold, since
//! one might have fitted into a hole of the other: that is the price of being simple and fast.

use super::cfg::Block;
use super::ir::{Code, TargetInstruction, Virtual};
use super::liveness::BlockLiveness;

/// A moment in the code. Each step has two: it reads, and then it writes. So its result can take
/// the machine register of a source that is not needed again.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Point(usize);

impl Point {
    pub const fn reading(step: usize) -> Self {
        Self(2 * step)
    }

    pub const fn writing(step: usize) -> Self {
        Self(2 * step + 1)
    }

    pub const fn step(self) -> usize {
        self.0 / 2
    }

    pub const fn half_steps(self) -> usize {
        self.0
    }
}

/// A derived `Ord` compares the fields from the top, so these sort by start and then by register.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Interval {
    pub start: Point,
    pub register: Virtual,
    /// The last point that is inside it.
    pub end: Point,
    /// Where the register is read or written, in order.
    pub mentions: Vec<Point>,
}

/// An interval for each register that the code mentions, in order of start.
pub fn intervals<I: TargetInstruction>(
    code: &Code<I>,
    blocks: &[Block],
    liveness: &[BlockLiveness],
) -> Vec<Interval> {
    let mut found = Found {
        by_register: vec![None; code.register_count()],
    };
    for (block, sets) in blocks.iter().zip(liveness) {
        for live in sets.live_in.iter() {
            found.stretch(live, Point::reading(block.steps.start));
        }
        for index in block.steps.clone() {
            let instruction = code.steps[index].instruction;
            for read in instruction.reads() {
                found.mention(read, Point::reading(index));
            }
            if let Some(written) = instruction.writes() {
                found.mention(written, Point::writing(index));
            }
        }
        for live in sets.live_out.iter() {
            found.stretch(live, Point::writing(block.last_step()));
        }
    }

    let mut intervals: Vec<Interval> = found.by_register.into_iter().flatten().collect();
    intervals.sort();
    intervals
}

/// The intervals so far. It must be told of points in the order of the code.
struct Found {
    by_register: Vec<Option<Interval>>,
}

impl Found {
    /// Makes the register's interval reach to `point`, or starts one there.
    fn stretch(&mut self, register: Virtual, point: Point) -> &mut Interval {
        let interval = self.by_register[register.0].get_or_insert_with(|| Interval {
            start: point,
            register,
            end: point,
            mentions: Vec::new(),
        });
        interval.end = point;
        interval
    }

    fn mention(&mut self, register: Virtual, point: Point) {
        let interval = self.stretch(register, point);
        interval.mentions.push(point);
    }
}
