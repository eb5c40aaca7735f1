//! A document's program held against a reference, which becomes its second run.
//!
//! The comparison may take as long as the programs do, so it runs on a thread of its own.

use super::{Document, Face};
use crate::app::notice::{Notice, sentence};
use crate::app::run::Run;
use crate::compare::{
    Divergence, Kind, NoReference, Outcome, Terms, are_of_one_source, caveats, common_stops,
    compare, find_culprit, headline, open_reference, right_build, session_at,
};
use crate::debug::{Direction, Moment, Motion, Session, Stride};
use crate::machine::{Level, Program};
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
    reference: Reference,
    /// What both programs read.
    pub input: String,
    /// That of the main run when it was compared. A new build is compared again.
    generation: u64,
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

struct Results {
    finding: Finding,
    suspect: Session,
    reference: Session,
}

impl Finding {
    /// Where the suspect and the reference show the difference. A value shows after its line.
    fn moments(&self) -> [Moment; 2] {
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

impl Document {
    /// Whether it is a program that another compiler may have made from a source that we can build.
    pub fn may_have_right_build(&self) -> bool {
        let model = self.main.session.program().model;
        let buffer = self.main.buffer.as_ref();
        let is_source = buffer.is_some_and(|text| text.dialect.language.level == Level::Compiled);
        !is_source && model.language(Level::Compiled).is_some()
    }

    /// With the input of the last comparison, or else what has been typed to the program.
    pub fn compare_with(&mut self, reference: Reference) {
        if !self.main.ensure_loaded() {
            return;
        }
        let input = match &self.comparison {
            Some(last) => last.input.clone(),
            None => String::from_utf8_lossy(&self.main.session.given_input()).into_owned(),
        };
        let right = match self.program_of(&reference) {
            Ok(program) => program,
            Err(error) => {
                let advice = "Debug → Compare with another program takes any that is right.";
                let text = format!("{} {advice}", sentence(error));
                self.main.notices.push(Notice::Problem(text));
                self.stop_comparing();
                return;
            }
        };
        self.main.session.interrupt();
        self.face = Face::Debug;
        self.second = None;
        let worker = start_work(self.main.session.program().clone(), right, input.clone());
        self.comparison = Some(Comparison {
            reference,
            input,
            generation: self.main.generation,
            stage: Stage::Working(worker),
        });
    }

    fn program_of(&self, reference: &Reference) -> Result<Program, NoReference> {
        let suspect = self.main.session.program();
        match reference {
            Reference::File(path) => Ok(open_reference(path, suspect)?),
            Reference::RightBuild => {
                let named = self.sources.named.as_deref();
                right_build(suspect, self.path.as_deref(), named, &self.sources.remarks)
            }
        }
    }

    pub fn compare_again(&mut self) {
        if let Some(comparison) = &self.comparison {
            self.compare_with(comparison.reference.clone());
        }
    }

    pub fn stop_comparing(&mut self) {
        self.comparison = None;
        self.second = None;
    }

    pub fn finding(&self) -> Option<&Finding> {
        match &self.comparison.as_ref()?.stage {
            Stage::Done(finding) => Some(finding),
            Stage::Working(_) => None,
        }
    }

    /// Takes the result if it has come. Answers whether one is still awaited.
    pub(super) fn follow_comparison(&mut self) -> bool {
        let Some(comparison) = &mut self.comparison else {
            return false;
        };
        if comparison.generation != self.main.generation {
            self.compare_again();
            return true;
        }
        let Stage::Working(worker) = &mut comparison.stage else {
            return false;
        };
        let Some(thread) = worker.thread.take_if(|thread| thread.is_finished()) else {
            return true;
        };
        let results = thread.join().expect("a comparison does not panic");
        let name = results.reference.program().name.clone();
        self.second = Some(Run::new(name, results.reference, None));
        self.main.resume(results.suspect);
        comparison.generation = self.main.generation;
        comparison.stage = Stage::Done(Box::new(results.finding));
        false
    }

    pub fn go_to_difference(&mut self) {
        if let Some(finding) = self.finding() {
            self.send_both_to(finding.moments());
        }
    }

    /// The reference then stands at the start of its line.
    pub fn go_to_culprit(&mut self) {
        if let Some(finding) = self.finding()
            && let (Some(divergence), Some(culprit)) = (&finding.divergence, finding.culprit)
        {
            self.send_both_to([culprit, divergence.reference.line_start]);
        }
    }

    pub fn send_both_to(&mut self, [suspect_moment, reference_moment]: [Moment; 2]) {
        self.main.start(Motion::GoTo(suspect_moment));
        if let Some(second) = &mut self.second {
            second.start(Motion::GoTo(reference_moment));
        }
    }

    /// Each goes to its next statement, or back to its last.
    pub fn step_both(&mut self, direction: Direction) {
        let Some(second) = &mut self.second else {
            return;
        };
        let main_step = step_of(&self.main.session, &second.session, direction);
        let second_step = step_of(&second.session, &self.main.session, direction);
        self.main.start(main_step);
        second.start(second_step);
    }
}

fn start_work(suspect: Program, reference: Program, input: String) -> Worker {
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

/// Two builds of one source keep together if each goes to another line that both stop at.
fn step_of(session: &Session, other: &Session, direction: Direction) -> Motion {
    let program = session.program();
    if !are_of_one_source(program, other.program()) {
        return Motion::Step(direction, Stride::Line, 1);
    }
    let here = program.line_of(session.machine());
    let mut addresses = Vec::new();
    for (address, line) in common_stops(program, other.program()) {
        if Some(line) != here {
            addresses.push(address);
        }
    }
    Motion::RunToAnyOf(direction, addresses)
}
