//! `cyclescope grade`.

use super::arguments::GradeOptions;
use super::failure::{Exit, Failure};
use super::output::{print, say};
use super::progress::Progress;
use super::submissions::find_submissions;
use crate::debug::SESSION_EXTENSION;
use crate::files::FileError;
use crate::grade::{self, Case, Graded, Rules, Verdict};
use crate::open::{Opened, Options, Origin, open};
use rayon::prelude::*;
use std::collections::HashSet;
use std::fs;
use std::path::{Component, Path, PathBuf};

pub fn grade(options: &GradeOptions) -> Result<Exit, Failure> {
    let cases = grade::read_cases(&options.cases)?;
    let submissions = find_submissions(options);
    if let Some(folder) = &options.saves {
        fs::create_dir_all(folder).map_err(|cause| FileError::writing(folder, cause))?;
    }
    let rules = Rules {
        machine: options.machine,
        max_steps: options.max_steps,
        max_output: options.max_output,
    };
    let stems = save_stems(&submissions);
    let progress = Progress::new(submissions.len());
    let grade_one = |index: usize| {
        let mut graded = grade::grade(&submissions[index], &cases, rules);
        if let Some(folder) = &options.saves {
            save_failures(&mut graded, &cases, rules, &folder.join(&stems[index]));
        }
        progress.count_one();
        graded
    };
    // rayon shares the submissions among the processor's cores, and keeps the results in order.
    let indexes = (0..submissions.len()).into_par_iter();
    let results: Vec<Graded> = indexes.map(grade_one).collect();
    progress.finish();

    print(&options.format.render(&results))?;
    if results.iter().all(Graded::passes) {
        Ok(Exit::Done)
    } else {
        Ok(Exit::Failed)
    }
}

/// A distinct file name for each submission, from the part of its path that is its own.
fn save_stems(submissions: &[PathBuf]) -> Vec<String> {
    let shared = shared_folder(submissions);
    // Some file systems do not tell letter cases apart.
    let mut taken_in_lower_case = HashSet::new();
    let mut stems = Vec::new();
    for path in submissions {
        let plain = joined_by_dashes(path.strip_prefix(shared).unwrap_or(path));
        let mut stem = plain.clone();
        let mut number = 1;
        while taken_in_lower_case.contains(&stem.to_lowercase()) {
            number += 1;
            stem = format!("{plain}-{number}");
        }
        taken_in_lower_case.insert(stem.to_lowercase());
        stems.push(stem);
    }
    stems
}

/// The deepest folder that holds them all.
fn shared_folder(paths: &[PathBuf]) -> &Path {
    for folder in paths[0].ancestors().skip(1) {
        if paths.iter().all(|path| path.starts_with(folder)) {
            return folder;
        }
    }
    Path::new("")
}

fn joined_by_dashes(path: &Path) -> String {
    let mut names = Vec::new();
    for component in path.components() {
        if let Component::Normal(name) = component {
            names.push(name.to_string_lossy());
        }
    }
    names.join("-")
}

/// Writes `STEM.CASE.cyclescope` for each case that the submission failed.
fn save_failures(graded: &mut Graded, cases: &[Case], rules: Rules, stem: &Path) {
    if graded.passes() {
        return;
    }
    // Grading did without the sources beside a binary, but whoever opens the save will want them.
    let with_sources = Options {
        machine: rules.machine,
        ..Options::default()
    };
    let Ok(Opened::Program(opened)) = open(Origin::Disk(&graded.submission), with_sources) else {
        return;
    };
    for (attempt, case) in graded.attempts.iter_mut().zip(cases) {
        if attempt.verdict == Verdict::Pass {
            continue;
        }
        let path = stem.with_added_extension(format!("{}.{SESSION_EXTENSION}", case.name));
        let session = grade::session_of_failure(opened.program.clone(), case, attempt);
        match session.save(&path) {
            Ok(()) => attempt.save = Some(path),
            Err(error) => say(&format!("warning: {error}")),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn saves_get_distinct_names() {
        let paths = [
            "class/ada/main.src",
            "class/bo/main.src",
            "class/ada-main.src",
        ];
        assert_eq!(
            save_stems(&paths.map(PathBuf::from)),
            ["ada-main.src", "bo-main.src", "ada-main.src-2"]
        );
    }
}
