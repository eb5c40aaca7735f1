//! Compares two different programs that are meant to do the same.
//!
//! Each may use a name as it likes, so their variables cannot show that one is wrong. Only the
//! output and the ending can, or the last values if neither prints. But once it is wrong, the
//! variables may show where that began. So both are run again, in search of the first *stray*: a
//! value that the suspect gives a variable, and that the reference does not come to in the same
//! order. The reference may have others in between, as when a loop does what one new statement
//! does.

use super::common::{Shared, Slot, name_of, shared_variables, stops_of};
use super::outcome::{Divergence, Kind, Outcome, Role, Visit};
use super::output::Spelling;
use super::pair::{Interruption, Pair, Patience, Terms};
use super::walker::{Reading, Route, Stride, Walker};
use crate::debug::Moment;
use crate::machine::Program;
use std::collections::{BTreeMap, BTreeSet, VecDeque};
use std::sync::atomic::Ordering;

/// One program may well be far slower than another.
const PATIENCE: Patience = Patience {
    times: 10_000,
    steps: 100_000_000,
};
/// The search for a stray gives up when so many values of the reference wait for their match.
const MOST_WAITING: usize = 1_000_000;
/// The reference may do things a little after its wrong output that the suspect did before.
const STEPS_BEYOND: Moment = 100_000;

pub fn compare(suspect: &Program, reference: &Program, terms: Terms) -> Outcome {
    let shared = shared_variables(suspect, reference);
    let is_one_machine = suspect.model.id == reference.model.id;
    let walkers = [suspect, reference].map(|program| {
        let route = Route {
            stops: Vec::new(),
            stride: Stride::AnyStop,
            shared: &shared,
            spelling: if is_one_machine {
                Spelling::Unprompted
            } else {
                Spelling::Words
            },
        };
        Walker::new(program, terms.input, route)
    });
    let mut pair = Pair::new(walkers, &shared, terms, PATIENCE);

    let symptom = match run_to_symptom(&mut pair) {
        Ok(Some(symptom)) => symptom,
        Ok(None) => return Outcome::Agree(pair.agreement()),
        Err(Interruption::WrongOutput) => pair.wrong_output(),
        Err(Interruption::Cancelled) => return Outcome::Cancelled,
        Err(Interruption::Endless(role) | Interruption::Limit(role)) => {
            return Outcome::Unfinished(role, pair.walker(role).now());
        }
    };
    let symptom = with_places(symptom, &pair);
    // A reference that has faulted has not got to its later values.
    if let Kind::Fault(Role::Reference, _) = symptom.kind {
        return Outcome::Differ(Box::new(symptom));
    }
    let stray = StraySearch::new(&mut pair, &shared, terms).run();
    Outcome::Differ(Box::new(stray.unwrap_or(symptom)))
}

/// With no stops, a visit is a whole run.
fn run_to_symptom(pair: &mut Pair) -> Result<Option<Divergence>, Interruption> {
    while !pair.suspect.has_ended() || !pair.reference.has_ended() {
        for (role, other) in [
            (Role::Suspect, Role::Reference),
            (Role::Reference, Role::Suspect),
        ] {
            if pair.walker(role).output.is_empty() {
                pair.advance(role)?;
            }
            if !pair.walker(role).output.is_empty() && pair.walker(other).has_ended() {
                return Ok(Some(
                    pair.lone_fault().unwrap_or_else(|| pair.wrong_output()),
                ));
            }
        }
    }
    pair.find_differences();
    if let Some(fault) = pair.lone_fault() {
        return Ok(Some(fault));
    }
    Ok(if pair.suspect.has_printed() {
        None
    } else {
        pair.wrong_value()
    })
}

/// Where a whole run is blamed, its last instruction stands for it.
fn with_places(mut divergence: Divergence, pair: &Pair) -> Divergence {
    for (visit, walker) in [
        (&mut divergence.suspect, &pair.suspect),
        (&mut divergence.reference, &pair.reference),
    ] {
        if *visit == walker.visit {
            *visit = walker.instruction(walker.last_pc(), visit.end.saturating_sub(1)..visit.end);
        }
    }
    divergence
}

struct StraySearch<'a> {
    suspect: Walker<'a>,
    reference: Walker<'a>,
    shared: &'a [Shared<'a>],
    terms: Terms<'a>,
    /// How far each is run.
    suspect_end: Moment,
    reference_end: Moment,
    /// For each slot that was wrong in the end, the reference's values that are yet to be matched.
    waiting: BTreeMap<Slot, VecDeque<(i64, Visit)>>,
    waiting_count: usize,
    /// What each had at the symptom.
    suspect_last: Vec<Reading>,
    reference_last: Vec<Reading>,
}

impl<'a> StraySearch<'a> {
    /// `pair` stands at the symptom.
    fn new(pair: &mut Pair<'a>, shared: &'a [Shared<'a>], terms: Terms<'a>) -> Self {
        pair.suspect.read_scalars();
        pair.reference.read_scalars();
        pair.find_differences();
        let [suspect, reference] = [&pair.suspect, &pair.reference].map(|walker| {
            let route = Route {
                stops: stops_of(walker.program),
                stride: Stride::AnyStop,
                shared,
                spelling: Spelling::Words,
            };
            Walker::new(walker.program, terms.input, route)
        });
        // A variable that is out of sight by now may have been wrong too.
        let mut waiting = BTreeMap::new();
        for (slot, ours) in pair.suspect.readings.iter().enumerate() {
            if pair.differing.contains(&slot) || !ours.is_available {
                waiting.insert(slot, VecDeque::new());
            }
        }
        Self {
            suspect,
            reference,
            shared,
            terms,
            suspect_end: pair.suspect.now(),
            reference_end: pair.reference.now() + STEPS_BEYOND,
            waiting,
            waiting_count: 0,
            suspect_last: pair.suspect.readings.clone(),
            reference_last: pair.reference.readings.clone(),
        }
    }

    fn run(mut self) -> Option<Divergence> {
        let mut last_values: BTreeMap<Slot, i64> = BTreeMap::new();
        for &slot in self.waiting.keys() {
            last_values.extend(
                self.reference.readings[slot]
                    .known
                    .map(|value| (slot, value)),
            );
        }
        self.suspect.touched.clear();
        self.reference.touched.clear();
        while !self.waiting.is_empty() {
            for (slot, value) in next_changes(&mut self.suspect, self.suspect_end, self.terms)? {
                let last = last_values.insert(slot, value);
                if !self.waiting.contains_key(&slot) || last == Some(value) {
                    continue;
                }
                if let Some(stray) = self.look_for(slot, value, last) {
                    return Some(stray);
                }
            }
            if self.waiting_count > MOST_WAITING {
                break;
            }
        }
        None
    }

    /// Gives a divergence if the reference does not come to `value`. `last` is the one before.
    fn look_for(&mut self, slot: Slot, value: i64, last: Option<i64>) -> Option<Divergence> {
        // The suspect's last value stands for the reference's last, and any other for its next.
        let is_final = self.suspect_last[slot].known == Some(value);
        let mut instead = None;
        loop {
            match self.next_of_reference(slot) {
                Some((theirs, _)) if theirs == value => return None,
                Some(other) if is_final && Some(other.0) == self.reference_last[slot].known => {
                    instead = Some(other);
                }
                Some(other) => instead = instead.or(Some(other)),
                None if self.waiting_count > MOST_WAITING => return None,
                None => break,
            }
        }
        let (theirs, visit) = instead.or(last.map(|last| (last, self.reference.visit)))?;
        Some(Divergence {
            kind: Kind::Value {
                name: name_of(slot, self.shared),
                suspect: value,
                reference: theirs,
            },
            suspect: self.suspect.visit,
            reference: visit,
        })
    }

    fn next_of_reference(&mut self, slot: Slot) -> Option<(i64, Visit)> {
        while self.waiting_count <= MOST_WAITING {
            if let Some(next) = self.waiting.get_mut(&slot)?.pop_front() {
                self.waiting_count -= 1;
                return Some(next);
            }
            for (changed, value) in
                next_changes(&mut self.reference, self.reference_end, self.terms)?
            {
                if let Some(values) = self.waiting.get_mut(&changed) {
                    values.push_back((value, self.reference.visit));
                    self.waiting_count += 1;
                }
            }
        }
        None
    }
}

/// Runs a visit, and gives the values that it has left in the slots that it touched. `None` if the
/// walker is at its end.
fn next_changes(walker: &mut Walker, end: Moment, terms: Terms) -> Option<Vec<(Slot, i64)>> {
    if walker.has_ended() {
        return None;
    }
    walker.begin_visit();
    let mut touched = BTreeSet::new();
    loop {
        if walker.now() >= end || terms.is_cancelled.load(Ordering::Relaxed) {
            return None;
        }
        let is_over = walker.advance(end);
        walker.output.clear();
        touched.extend(walker.touched.drain(..));
        if is_over {
            break;
        }
    }
    let mut changes = Vec::new();
    for slot in touched {
        changes.extend(walker.readings[slot].known.map(|value| (slot, value)));
    }
    Some(changes)
}
