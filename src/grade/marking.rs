//! Marks one submission on every case.

use super::attempt::{Rules, attempt};
use super::cases::Case;
use super::handed_in::{HandedFile, Submission, Work};
use super::remark::Remark;
use super::results::{Attempt, Graded, Verdict};
use super::saves::{path_of_save, session_of_failure};
use super::tracing::first_wrong_line;
use crate::debug::SaveError;
use crate::machine::{Input, Model};
use crate::open::Neighbours;
use rayon::prelude::*;
use std::collections::BTreeSet;
use std::path::Path;
use std::slice;
use std::sync::Mutex;

/// Several threads may use one at once.
pub struct Marker<'a> {
    cases: &'a [Case],
    rules: Rules,
    machines_without_input: Mutex<BTreeSet<&'static str>>,
    failed_saves: Mutex<Vec<SaveError>>,
}

const UNPOISONED: &str = "nothing panics while it holds the lock";

impl<'a> Marker<'a> {
    pub fn new(cases: &'a [Case], rules: Rules) -> Self {
        Self {
            cases,
            rules,
            machines_without_input: Mutex::default(),
            failed_saves: Mutex::default(),
        }
    }

    /// With a `save_stem`, a session is written for each case that fails.
    pub fn mark(&self, submission: &Submission, save_stem: Option<&Path>) -> Graded {
        let attempts = match &submission.work {
            Work::Program(file) => self.try_program(file, self.cases, save_stem),
            Work::Missing(trouble) => all_broken(self.cases, &trouble.to_string()),
            Work::Paired(programs) => {
                let pairs = self.cases.par_iter().zip(programs);
                pairs
                    .map(|(case, files)| self.try_each(files, case, save_stem))
                    .collect()
            }
        };
        Graded {
            submission: submission.name.clone(),
            attempts,
        }
    }

    /// A compiler may have left both assembly and an object for a case. Both have to be right.
    fn try_each(&self, files: &[HandedFile], case: &Case, save_stem: Option<&Path>) -> Attempt {
        let missing = format!("there is no compiled program for the case {}", case.name);
        let mut last = Attempt::broken(&case.name, missing);
        for file in files {
            last = self
                .try_program(file, slice::from_ref(case), save_stem)
                .remove(0);
            if last.verdict != Verdict::Pass {
                last.detail = format!("{}: {}", file.name(), last.detail);
                if let Ok(program) = file.open(self.rules.machine, Neighbours::Adopt)
                    && let Some(line) = first_wrong_line(&program, case, self.rules.max_steps)
                {
                    last.detail += &format!("; it first goes wrong at {line}");
                }
                break;
            }
        }
        last
    }

    fn try_program(
        &self,
        file: &HandedFile,
        cases: &[Case],
        save_stem: Option<&Path>,
    ) -> Vec<Attempt> {
        let program = match file.open(self.rules.machine, Neighbours::Ignore) {
            Ok(program) => program,
            Err(trouble) => return all_broken(cases, &trouble.to_string()),
        };
        self.note_machine(program.model);
        let in_parallel = cases.par_iter();
        let mut attempts: Vec<Attempt> = in_parallel
            .map(|case| attempt(&program, case, self.rules))
            .collect();
        if let Some(stem) = save_stem {
            self.save_failures(file, cases, &mut attempts, stem);
        }
        attempts
    }

    fn note_machine(&self, model: &Model) {
        if model.input == Input::Never {
            let mut machines = self.machines_without_input.lock().expect(UNPOISONED);
            machines.insert(model.name);
        }
    }

    fn save_failures(
        &self,
        file: &HandedFile,
        cases: &[Case],
        attempts: &mut [Attempt],
        stem: &Path,
    ) {
        if attempts
            .iter()
            .all(|attempt| attempt.verdict == Verdict::Pass)
        {
            return;
        }
        // Grading did without the sources beside a binary, but whoever opens the save will want
        // them.
        let Ok(program) = file.open(self.rules.machine, Neighbours::Adopt) else {
            return;
        };
        for (attempt, case) in attempts.iter_mut().zip(cases) {
            if attempt.verdict == Verdict::Pass {
                continue;
            }
            let path = path_of_save(stem, case);
            match session_of_failure(&program, case, attempt).save(&path) {
                Ok(()) => attempt.save = Some(path),
                Err(error) => self.failed_saves.lock().expect(UNPOISONED).push(error),
            }
        }
    }

    /// Why sessions have not been written, since the last call.
    pub fn take_failed_saves(&self) -> Vec<SaveError> {
        self.failed_saves
            .lock()
            .expect(UNPOISONED)
            .drain(..)
            .collect()
    }

    /// One for each input that the machine of some submission could not be given.
    pub fn remarks(&self) -> Vec<Remark> {
        let mut remarks = Vec::new();
        for &machine in self.machines_without_input.lock().expect(UNPOISONED).iter() {
            for case in self.cases {
                if let Some(path) = case.input_path.clone()
                    && !case.input.trim_ascii().is_empty()
                {
                    remarks.push(Remark::InputUnused { path, machine });
                }
            }
        }
        remarks
    }
}

fn all_broken(cases: &[Case], detail: &str) -> Vec<Attempt> {
    let attempts = cases
        .iter()
        .map(|case| Attempt::broken(&case.name, detail.to_owned()));
    attempts.collect()
}
