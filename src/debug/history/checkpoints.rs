//! A bounded set of moments to replay from.
//!
//! Reaching a moment costs a replay from the checkpoint before it, so the gaps should be small. But
//! a run can be endless, and memory is not. So once there are too many checkpoints, each new one
//! pushes out the one that will be missed least. Losing a checkpoint joins the gaps on its two
//! sides, and a wide gap hurts more near the present, where the user is most likely to step.
//!
//! The invariant: they are in order, the first is moment 0 and is never dropped, and there are at
//! most [`MOST_CHECKPOINTS`]. They end up dense around the present, and even elsewhere.

use crate::debug::Moment;
use crate::machine::{ConsoleMark, Counters, Keys, Limit, Snapshot};

/// A checkpoint is due at each multiple of this. It is about a millisecond of replay.
pub const SPACING: Moment = 500_000;
const MOST_CHECKPOINTS: usize = 512;
/// Together they hold no more memory than this, unless that leaves fewer than three.
const MOST_BYTES: usize = 256 << 20;
/// Copying this much memory takes about a tenth of the time that one spacing does.
const BYTES_A_SPACING: usize = 256 << 10;
/// Further from the present than the run's length over this, all checkpoints matter alike.
const NEIGHBOURHOOD: Moment = 16;

/// All that a cursor needs to be at one moment again.
pub struct Checkpoint {
    pub counters: Counters,
    /// How many bytes of output there had been.
    pub written: u64,
    pub machine: Snapshot,
    pub console: ConsoleMark,
    pub live_keys: Keys,
    /// How many events of the log it includes.
    pub applied: usize,
}

impl Checkpoint {
    pub const fn moment(&self) -> Moment {
        self.counters.steps
    }

    /// Whether running from here stops exactly at `target`. A checkpoint within the target's frame
    /// is already past the start of that frame.
    const fn leads_to(&self, target: Limit) -> bool {
        self.counters.steps <= target.steps && self.counters.frames < target.frames
    }
}

pub struct Checkpoints {
    list: Vec<Checkpoint>,
}

impl Checkpoints {
    pub fn new(start: Checkpoint) -> Self {
        Self { list: vec![start] }
    }

    #[cfg(test)]
    pub fn has(&self, moment: Moment) -> bool {
        self.before(Limit::steps(moment)).moment() == moment
    }

    /// The last one from which running reaches `target` exactly.
    pub fn before(&self, target: Limit) -> &Checkpoint {
        let usable = self.list.partition_point(|known| known.leads_to(target));
        &self.list[usable.saturating_sub(1)]
    }

    /// Adds one for the present, and drops another if there are then too many.
    pub fn insert(&mut self, checkpoint: Checkpoint) {
        let present = checkpoint.moment();
        let index = self.list.partition_point(|known| known.moment() < present);
        self.list.insert(index, checkpoint);
        while self.is_overfull() {
            let index = self.least_missed(present);
            self.list.remove(index);
        }
    }

    fn is_overfull(&self) -> bool {
        let count = self.list.len();
        count > MOST_CHECKPOINTS || (count > 2 && self.bytes() > MOST_BYTES)
    }

    /// A machine with much memory takes long to copy, and so skips some multiples of the spacing.
    pub fn is_due_at(&self, moment: Moment) -> bool {
        let previous = self.before(Limit::steps(moment));
        let spacings = 1 + (previous.machine.bytes() / BYTES_A_SPACING) as Moment;
        moment.is_multiple_of(SPACING) && moment - previous.moment() >= spacings * SPACING
    }

    /// The index of the one to drop, which is never the first or the last.
    fn least_missed(&self, present: Moment) -> usize {
        let last = self.list.len() - 1;
        let far = self.list[last].moment() / NEIGHBOURHOOD;
        let mut least_missed = 1;
        let mut least_loss = f64::INFINITY;
        for index in 1..last {
            let gap_without_it = self.list[index + 1].moment() - self.list[index - 1].moment();
            let distance = self.list[index].moment().abs_diff(present).min(far);
            let loss = gap_without_it as f64 / (distance + 1) as f64;
            if loss < least_loss {
                least_loss = loss;
                least_missed = index;
            }
        }
        least_missed
    }

    pub fn forget_after(&mut self, moment: Moment) {
        self.list.retain(|checkpoint| checkpoint.moment() <= moment);
    }

    /// Each with the one after it.
    pub fn neighbours(&self) -> impl Iterator<Item = &[Checkpoint; 2]> {
        self.list.array_windows()
    }

    pub fn bytes(&self) -> usize {
        let mut bytes = 0;
        for checkpoint in &self.list {
            bytes += size_of::<Checkpoint>() + checkpoint.machine.bytes();
        }
        bytes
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
    fn it_has_the_moments_that_were_inserted_and_not_forgotten() {
        let mut checkpoints = Checkpoints::new(at(0));
        checkpoints.insert(at(20));
        checkpoints.insert(at(10));
        checkpoints.forget_after(10);
        let known = [0, 5, 10, 20].map(|moment| checkpoints.has(moment));
        assert_eq!(known, [true, false, true, false]);
    }

    #[test]
    fn a_large_memory_gets_fewer_checkpoints_within_a_bounded_size() {
        let large_at = |steps| Checkpoint {
            machine: Snapshot::new((), 8 << 20),
            ..at(steps)
        };
        let mut checkpoints = Checkpoints::new(large_at(0));
        let mut taken = 0;
        for moment in (1..=3300).map(|index| index * SPACING) {
            if checkpoints.is_due_at(moment) {
                checkpoints.insert(large_at(moment));
                taken += 1;
            }
        }
        assert_eq!(taken, 100);
        assert_eq!(checkpoints.neighbours().count() + 1, 31);
    }

    #[test]
    fn a_long_run_keeps_a_bounded_set_with_no_wide_gap() {
        let end = 3_000_000_000;
        let mut checkpoints = Checkpoints::new(at(0));
        for index in 1..=end / SPACING {
            checkpoints.insert(at(index * SPACING));
        }
        let mut gaps = Vec::new();
        for [earlier, later] in checkpoints.neighbours() {
            gaps.push(later.moment() - earlier.moment());
        }
        assert!(checkpoints.has(0));
        assert_eq!(gaps.len() + 1, MOST_CHECKPOINTS);
        assert!(gaps.iter().all(|&gap| gap < end / 150));
        assert_eq!(gaps[gaps.len() - 10..], [SPACING; 10]);
    }
}
