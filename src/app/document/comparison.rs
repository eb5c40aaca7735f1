//! A document's program held against a reference, which becomes its second run.
//!
//! The comparison may take as long as the programs do, so it runs on a thread of its own.

use crate::compare::{
    Divergence, Kind, Outcome, Terms, caveats, compare, find_culprit, headline, session_at,
};
use crate::debug::{Moment, Session};
use crate::machine::Program;
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread::{self, JoinHandle};

#[derive(Clone)]
pub enum Reference {
    RightBuild,
    File(PathBuf),
}

pub struct Comparison {
    pub(super) reference: Reference,
    /// What both programs read.
    pub input: String,
    /// That of the main run when it was compared. A new build is compared again.
    pub(super) generation: u64,
    pub stage: Stage,
}

pub enum Stage {
    Working(Worker),
    Done(Box<Finding>),
}

pub struct Worker {
    /// `None` once its result has been taken.
    thread: Option<JoinHandle<Results>>,
    is_cancelled: Arc<AtomicBool>,
}

impl Worker {
    /// `None` while it is still working.
    pub(super) fn take_results(&mut self) -> Option<Results> {
        let thread = self.thread.take_if(|thread| thread.is_finished())?;
        Some(thread.join().expect("a comparison does not panic"))
    }
}

/// Nobody wants the result any more.
impl Drop for Worker {
    fn drop(&mut self) {
        self.is_cancelled.store(true, Ordering::Relaxed);
    }
}

pub struct Finding {
    pub headline: String,
    pub caveats: Vec<String>,
    /// `None` if the two do not differ.
    pub divergence: Option<Divergence>,
    /// Just before the suspect's instruction that went wrong.
    pub culprit: Option<Moment>,
}

pub(super) struct Results {
    pub finding: Finding,
    pub suspect: Session,
    pub reference: Session,
}

impl Finding {
    /// Where the suspect and the reference show the difference. A value shows after its line.
    pub(super) fn moments(&self) -> [Moment; 2] {
        let Some(divergence) = &self.divergence else {
            return [0, 0];
        };
        let visits = [divergence.suspect, divergence.reference];
        match divergence.kind {
            Kind::Value { .. } | Kind::Branch { .. } | Kind::Output { .. } => {
                visits.map(|visit| visit.end)
            }
            Kind::Fault(..) | Kind::Endless(_) => visits.map(|visit| visit.start),
        }
    }
}

fn work(suspect: &Program, reference: &Program, terms: Terms) -> Results {
    let outcome = compare(suspect, reference, terms);
    let mut finding = Finding {
        headline: headline(&outcome, suspect),
        caveats: Vec::new(),
        divergence: None,
        culprit: None,
    };
    if let Outcome::Differ(divergence) = outcome {
        let mut session = session_at(suspect, terms.input, 0);
        finding.culprit = find_culprit(&mut session, &divergence).then(|| session.now());
        finding.caveats = caveats(&divergence, suspect, reference, terms.input);
        finding.divergence = Some(*divergence);
    }
    let [suspect_moment, reference_moment] = finding.moments();
    Results {
        finding,
        suspect: session_at(suspect, terms.input, suspect_moment),
        reference: session_at(reference, terms.input, reference_moment),
    }
}

pub(super) fn start_work(suspect: Program, reference: Program, input: String) -> Worker {
    let is_cancelled = Arc::new(AtomicBool::new(false));
    let flag = Arc::clone(&is_cancelled);
    let thread = thread::spawn(move || {
        let terms = Terms {
            input: input.as_bytes(),
            max_steps: u64::MAX,
            is_cancelled: &flag,
        };
        work(&suspect, &reference, terms)
    });
    Worker {
        thread: Some(thread),
        is_cancelled,
    }
}
