//! Works out from the samples when each call was in progress.
//!
//! A call knows the step at which it was made, so its start is exact. Its end is only known to lie
//! between the last sample that has it and the first that does not.

use crate::debug::{Moment, Samples};
use crate::machine::Call;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Span {
    pub call: Call,
    pub first_seen: Moment,
    pub last_seen: Moment,
    /// The first sample after it. `None` if there is none, and so it may go on.
    pub gone_by: Option<Moment>,
}

impl Span {
    /// The first moment inside it.
    pub const fn start(&self) -> Moment {
        self.call.step + 1
    }

    /// How many instructions it is known to have run, with its calls.
    pub const fn fewest_steps(&self) -> Moment {
        match self.gone_by {
            Some(_) => self.last_seen + 1 - self.start(),
            None => self.last_seen - self.start(),
        }
    }

    pub fn most_steps(&self) -> Option<Moment> {
        Some(self.gone_by? - self.start())
    }
}

/// A row for each depth, outermost first, with its spans in order of time.
pub fn spans(samples: &Samples) -> Vec<Vec<Span>> {
    let mut rows: Vec<Vec<Span>> = Vec::new();
    for (&moment, sample) in samples.taken() {
        if rows.len() < sample.calls.len() {
            rows.resize(sample.calls.len(), Vec::new());
        }
        for (depth, row) in rows.iter_mut().enumerate() {
            extend(row, sample.calls.get(depth).copied(), moment);
        }
    }
    rows
}

/// `call` is the one that is in progress in this row at `moment`.
fn extend(row: &mut Vec<Span>, call: Option<Call>, moment: Moment) {
    if let Some(last) = row.last_mut() {
        if call == Some(last.call) {
            last.last_seen = moment;
            return;
        }
        last.gone_by.get_or_insert(moment);
    }
    if let Some(call) = call {
        row.push(Span {
            call,
            first_seen: moment,
            last_seen: moment,
            gone_by: None,
        });
    }
}
