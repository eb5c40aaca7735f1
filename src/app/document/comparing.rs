//! Starts a document's comparison, takes its result, and moves the two runs together.

use super::comparison::{Comparison, Finding, Reference, Stage, start_work};
use super::{Document, Face};
use crate::app::notice::{Notice, sentence};
use crate::app::run::Run;
use crate::compare::{NoReference, are_of_one_source, common_stops, open_reference, right_build};
use crate::debug::{Direction, Moment, Motion, Session, Stride};
use crate::machine::{Level, Program};

impl Document {
    /// Whether it is a program that another compiler may have made from a source that we can build.
    pub fn may_have_right_build(&self) -> bool {
        let model = self.main.session.program().model;
        !self.is_source() && model.language(Level::Compiled).is_some()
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
        let Some(results) = worker.take_results() else {
            return true;
        };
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
