//! A bounded set of moments to replay from: dense around the present, and even elsewhere.

use crate::debug::Moment;
use crate::machine::{ConsoleMark, Counters, Keys, Limit, Snapshot};

/// A checkpoint is due at each multiple of this. It is about a millisecond of replay.
pub const SPACING: Moment = 500_000;
const MOST_CHECKPOINTS: usize = 512;
/// Beyond this fraction of the run from the present, all checkpoints matter alike.
const NEIGHBOURHOOD: Moment = 16;

pub struct Checkpoint {
    pub counters: Counters,
    pub written: u64,
    pub machine: Snapshot,
    pub console: ConsoleMark,
    pub live_keys: Keys,
    /// How many events of the log it includes.
    pub applied: usize,
}

/// In order, starting with moment 0.
pub struct Checkpoints(Vec<Checkpoint>);

impl Checkpoints {
    pub fn new(start: Checkpoint) -> Self {
        Self(vec![start])
    }

    pub fn has(&self, moment: Moment) -> bool {
        self.before(Limit::steps(moment)).counters.steps == moment
    }

    /// The last one from which running reaches `target` exactly.
    pub fn before(&self, target: Limit) -> &Checkpoint {
        let usable = self.0.partition_point(|it| {
            it.counters.steps <= target.steps && it.counters.frames < target.frames
        });
        &self.0[usable.saturating_sub(1)]
    }

    /// Adds the present, and makes room by dropping the checkpoint that will be missed least.
    pub fn insert(&mut self, checkpoint: Checkpoint) {
        let present = checkpoint.counters.steps;
        self.0.insert(
            self.0.partition_point(|it| it.counters.steps < present),
            checkpoint,
        );
        if self.0.len() > MOST_CHECKPOINTS {
            let moment = |index: usize| self.0[index].counters.steps;
            let far = moment(self.0.len() - 1) / NEIGHBOURHOOD;
            let loss = |index: usize| {
                let gap = moment(index + 1) - moment(index - 1);
                gap as f64 / (moment(index).abs_diff(present).min(far) + 1) as f64
            };
            if let Some(index) = (1..self.0.len() - 1).min_by(|&a, &b| loss(a).total_cmp(&loss(b)))
            {
                self.0.remove(index);
            }
        }
    }

    pub fn forget_after(&mut self, moment: Moment) {
        self.0
            .retain(|checkpoint| checkpoint.counters.steps <= moment);
    }

    pub fn pairs(&self) -> impl Iterator<Item = &[Checkpoint; 2]> {
        self.0.array_windows()
    }

    pub fn bytes(&self) -> usize {
        self.0
            .iter()
            .map(|checkpoint| size_of::<Checkpoint>() + checkpoint.machine.bytes())
            .sum()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn at(steps: Moment) -> Checkpoint {
        Checkpoint {
            counters: Counters {
                steps,
                ..Counters::default()
            },
            written: 0,
            machine: Snapshot::new((), 0),
            console: ConsoleMark::default(),
            live_keys: Keys::default(),
            applied: 0,
        }
    }

    #[test]
    fn a_long_run_keeps_a_bounded_set_with_no_wide_gap() {
        let end = 3_000_000_000;
        let mut checkpoints = Checkpoints::new(at(0));
        (1..=end / SPACING).for_each(|index| checkpoints.insert(at(index * SPACING)));
        let gaps: Vec<_> = checkpoints
            .pairs()
            .map(|[a, b]| b.counters.steps - a.counters.steps)
            .collect();
        assert_eq!(gaps.len() + 1, MOST_CHECKPOINTS);
        assert!(gaps.iter().all(|&gap| gap < end / 150));
        assert_eq!(gaps[gaps.len() - 10..], [SPACING; 10]);
    }
}
