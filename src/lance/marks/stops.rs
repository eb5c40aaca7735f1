//! Decides where a debugger stops in marked code.
//!
//! A line runs once each time that control enters it. So there is a stop wherever an instruction
//! can be reached from another line: at the start of the line, and where a jump lands within it.
//! A jump that lands on a line's closing jump runs nothing of that line, and is no stop. Two things
//! need the source as well:
//!
//! - The jump over an `else` is made once that word has been read, and so has its line. But it ends
//!   the branch above, in which that line does not run. It is no stop.
//! - A loop that stays on one line is a new visit each time round if the source has a loop there,
//!   and not if it is only how a new operator works.

use super::comments::NO_LINE;
use super::mentions::Mentions;
use super::outline::Outline;
use crate::machine::{Flow, LineRange};
use crate::source::LineNumber;
use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};
use std::ops::RangeInclusive;

/// LanCE's own, whose `do` has a `while` too, and what students call theirs.
const LOOP_WORDS: [&str; 7] = [
    "while", "for", "foreach", "forall", "loop", "repeat", "iterate",
];

/// `lines` has the line of each instruction. Those that have none in the source are left out.
pub fn line_ranges(outline: &Outline, lines: &[LineNumber], source: &Mentions) -> Vec<LineRange> {
    let code = Code {
        outline,
        lines,
        source,
    };
    let landings = code.landings_from_other_lines();
    let loop_heads = code.heads_of_written_loops(&landings);

    let mut ranges: Vec<LineRange> = Vec::new();
    for (index, instruction) in outline.instructions.iter().enumerate() {
        let is_landed_in = landings.contains(&index) && !code.is_jump(index);
        let is_entered = code.starts_line(index) || is_landed_in || loop_heads.contains(&index);
        let is_stop = is_entered && !code.jumps_over_else(index);
        let line = code.shown_line(index);
        match ranges.last_mut() {
            Some(last) if last.line == line && !is_stop => {
                last.addresses.end = instruction.addresses.end;
            }
            _ => ranges.push(LineRange {
                addresses: instruction.addresses.clone(),
                line,
                is_stop,
            }),
        }
    }
    ranges.retain(|range| range.line != NO_LINE && range.line <= source.last_line());
    ranges
}

struct Code<'a> {
    outline: &'a Outline,
    lines: &'a [LineNumber],
    source: &'a Mentions<'a>,
}

impl Code<'_> {
    fn starts_line(&self, index: usize) -> bool {
        index == 0 || self.lines[index - 1] != self.lines[index]
    }

    fn is_jump(&self, index: usize) -> bool {
        matches!(self.outline.instructions[index].flow, Flow::Jump(_))
    }

    fn jumps_over_else(&self, index: usize) -> bool {
        self.is_jump(index)
            && self.outline.destination(index) > Some(index)
            && self.starts_line(index)
            && self.source.count_on(self.lines[index], &["else"]) > 0
    }

    /// A line with nothing but that jump is left with no code, so that a breakpoint on it goes to
    /// the `else`'s own statements.
    fn shown_line(&self, index: usize) -> LineNumber {
        let is_alone = self.lines.get(index + 1) != Some(&self.lines[index]);
        if index > 0 && is_alone && self.jumps_over_else(index) {
            self.lines[index - 1]
        } else {
            self.lines[index]
        }
    }

    fn landings_from_other_lines(&self) -> BTreeSet<usize> {
        let mut landings = BTreeSet::new();
        for (index, &line) in self.lines.iter().enumerate() {
            if let Some(destination) = self.outline.destination(index)
                && (self.lines[destination] != line || self.jumps_over_else(index))
            {
                landings.insert(destination);
            }
        }
        landings
    }

    /// Of the loops on a line, the source has written the outermost, one for each of its words.
    fn heads_of_written_loops(&self, landings: &BTreeSet<usize>) -> BTreeSet<usize> {
        let mut heads = BTreeSet::new();
        for (line, mut loops) in self.loops_within_lines(landings) {
            loops.sort_by_key(|body| Reverse(body.end() - body.start()));
            let written_count = self.source.count_on(line, &LOOP_WORDS);
            for body in loops.iter().take(written_count) {
                heads.insert(*body.start());
            }
        }
        heads
    }

    /// The instructions of each loop that goes round without leaving its line.
    fn loops_within_lines(
        &self,
        landings: &BTreeSet<usize>,
    ) -> BTreeMap<LineNumber, Vec<RangeInclusive<usize>>> {
        let mut loops: BTreeMap<LineNumber, Vec<_>> = BTreeMap::new();
        let mut line_start = 0;
        for (index, &line) in self.lines.iter().enumerate() {
            if self.starts_line(index) {
                line_start = index;
            }
            // If another line jumps into it, it is the head of a longer loop, and has its stop.
            if let Some(head) = self.outline.destination(index)
                && (line_start..=index).contains(&head)
                && landings.range(head + 1..index + 1).next().is_none()
            {
                loops.entry(line).or_default().push(head..=index);
            }
        }
        loops
    }
}
