//! Where ACSE's code really keeps a scalar.
//!
//! Between basic blocks every variable is in its memory. A block that touches one works on a register, and
//! stores it after its last use, so until that `STORE` the memory may be stale. Reading the block up to the
//! `STORE` shows when the register takes over; where that is in doubt, the variable has no home.

use super::mentions::Usage;
use crate::machine::{Address, Flow, Home, Labels, LineRange, Location};
use crate::machines::mace::isa::{Instruction, Register, Unary};
use crate::machines::mace::variables::extend_homes;
use crate::source::LineNumber;
use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

/// ACSE moves spilled values through the registers from this one on.
const FIRST_SCRATCH: Register = Register(29);

pub struct Layout {
    code: Vec<Instruction>,
    /// The source line of each instruction. 0 before the first mark.
    lines: Vec<LineNumber>,
    /// The same, as pairs of line and address.
    by_line: BTreeSet<(LineNumber, usize)>,
    /// Where the basic blocks start.
    leaders: BTreeSet<usize>,
    loop_heads: BTreeSet<usize>,
}

/// A `LOAD` or `STORE` of a variable.
#[derive(Clone, Copy)]
struct Access {
    at: usize,
    register: Register,
    is_store: bool,
}

impl Layout {
    pub fn new(
        code: Vec<Instruction>,
        marks: &BTreeMap<usize, LineNumber>,
        labels: &Labels,
    ) -> Self {
        let mut leaders: BTreeSet<_> = labels
            .iter()
            .map(|label| label.address as usize)
            .chain([0])
            .collect();
        let mut loop_heads = BTreeSet::new();
        for (at, instruction) in code.iter().enumerate() {
            let flow = instruction.flow(at as Address);
            if let Flow::Jump(target) | Flow::Branch(target) = flow {
                leaders.insert(target as usize);
                loop_heads.extend((target as usize <= at).then_some(target as usize));
            }
            leaders.extend((flow != Flow::Next).then_some(at + 1));
        }
        let marked_line = |at: usize| marks.range(..=at).next_back().map_or(0, |(_, &line)| line);
        let mut lines: Vec<_> = (0..code.len()).map(marked_line).collect();
        // A `LOAD` is inserted before the instruction that needs it, which may have kept the mark.
        for next in (1..code.len()).rev() {
            if is_load(code[next - 1])
                && !marks.contains_key(&(next - 1))
                && !leaders.contains(&next)
            {
                lines[next - 1] = lines[next];
            }
        }
        let by_line = lines.iter().copied().zip(0..).collect();
        Self {
            code,
            lines,
            by_line,
            leaders,
            loop_heads,
        }
    }

    pub fn line_ranges(&self) -> impl Iterator<Item = LineRange> {
        let is_start = |&at: &usize| {
            at == 0 || self.lines[at - 1] != self.lines[at] || self.loop_heads.contains(&at)
        };
        let starts: Vec<_> = (0..self.code.len()).filter(is_start).collect();
        let ends = starts.clone().into_iter().skip(1).chain([self.code.len()]);
        let range = |(start, end): (usize, usize)| LineRange {
            addresses: start as Address..end as Address,
            line: self.lines[start],
            is_stop: true,
        };
        starts
            .into_iter()
            .zip(ends)
            .map(range)
            .filter(|range| range.line > 0)
    }

    fn block_around(&self, at: usize) -> Range<usize> {
        let start = self.leaders.range(..=at).next_back().copied().unwrap_or(0);
        start
            ..self
                .leaders
                .range(at + 1..)
                .next()
                .map_or(self.code.len(), |&next| next.min(self.code.len()))
    }

    fn accesses(&self, variable: Address) -> Vec<Access> {
        let access = |(at, instruction): (usize, &Instruction)| match *instruction {
            Instruction::Unary {
                operation: operation @ (Unary::Load | Unary::Store),
                register,
                address,
            } if address.cast_unsigned() == variable => Some(Access {
                at,
                register,
                is_store: operation == Unary::Store,
            }),
            _ => None,
        };
        self.code.iter().enumerate().filter_map(access).collect()
    }

    /// Whether one of `accesses` is a `STORE` from `at` on in the same block.
    fn is_stored_after(&self, at: usize, accesses: &[Access]) -> bool {
        let mut later = accesses[accesses.partition_point(|access| access.at < at)..].iter();
        later
            .find(|access| access.is_store)
            .is_some_and(|store| store.at < self.block_around(at).end)
    }

    /// Unless it is spilled, a variable has one register to itself from its first access to its last.
    fn owns_register(&self, accesses: &[Access]) -> bool {
        let (Some(first), Some(last)) = (accesses.first(), accesses.last()) else {
            return false;
        };
        let mut writes =
            (first.at..last.at).filter(|&at| self.code[at].defines() == Some(first.register));
        first.register < FIRST_SCRATCH
            && accesses
                .iter()
                .all(|access| access.register == first.register)
            && writes.all(|at| self.is_stored_after(at, accesses))
    }

    /// A back end that has been changed to keep values in registers between blocks cannot be followed.
    fn stores_every_assignment(&self, usage: &Usage, accesses: &[Access]) -> bool {
        usage.assignments.iter().all(|&line| {
            let mut on_line = self
                .by_line
                .range((line, 0)..=(line, usize::MAX))
                .map(|&(_, at)| at)
                .peekable();
            on_line.peek().is_none() || on_line.any(|at| self.is_stored_after(at, accesses))
        })
    }

    /// The homes of the scalar whose memory is at `variable`.
    pub fn homes(&self, variable: Address, usage: &Usage) -> Vec<Home> {
        let accesses = self.accesses(variable);
        if !self.stores_every_assignment(usage, &accesses) {
            return Vec::new();
        }
        let owned_from = self.owns_register(&accesses).then(|| accesses[0].at);
        let mut locations = vec![Some(Location::Memory(variable)); self.code.len()];
        let mut after_last_store = 0;
        for store in accesses.iter().filter(|access| access.is_store) {
            let start = self
                .block_around(store.at)
                .start
                .max(std::mem::replace(&mut after_last_store, store.at + 1));
            self.follow(
                start..store.at,
                store.register,
                owned_from,
                usage,
                &mut locations,
            );
        }
        let mut homes = Vec::new();
        for (address, location) in (0..).zip(locations) {
            location
                .into_iter()
                .for_each(|location| extend_homes(&mut homes, address, location));
        }
        homes
    }

    /// Corrects the location after each instruction of `run`, which leads up to a `STORE` from `register`.
    fn follow(
        &self,
        run: Range<usize>,
        register: Register,
        owned_from: Option<usize>,
        usage: &Usage,
        locations: &mut [Option<Location>],
    ) {
        let writes_register = |at: usize| self.code[at].defines() == Some(register);
        let writes_scratch = |at: usize| {
            self.code[at]
                .defines()
                .is_some_and(|written| written >= FIRST_SCRATCH)
        };
        let last_write = run.clone().rfind(|&at| writes_register(at));
        let mut may_be_stale = false;
        for at in run {
            let (next, computes) = (at + 1, !is_load(self.code[at]));
            let is_suspect = match owned_from {
                Some(_) => writes_register(at),
                None => computes && (writes_register(at) || writes_scratch(at)),
            };
            let is_too_early = usage
                .first_use
                .is_some_and(|first| (1..first).contains(&self.lines[at]));
            may_be_stale |= is_suspect && !is_too_early;

            // Before its first access the register may hold temporaries, until the source has assigned it.
            let is_assigned = usage
                .assignments
                .first()
                .is_some_and(|&line| self.lines[next] > line);
            let has_register = owned_from.is_some_and(|first| at >= first || is_assigned);
            // A large constant may be built in place.
            let is_half_done = computes
                && writes_register(at)
                && writes_register(next)
                && self.lines[at] == self.lines[next];
            if last_write.is_some_and(|last| at >= last)
                || (may_be_stale && has_register && !is_half_done)
            {
                locations[next] = Some(Location::Register(register.0));
            } else if may_be_stale {
                locations[next] = None;
            }
        }
    }
}

fn is_load(instruction: Instruction) -> bool {
    matches!(
        instruction,
        Instruction::Unary {
            operation: Unary::Load,
            ..
        }
    )
}
