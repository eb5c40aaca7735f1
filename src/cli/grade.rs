//! `cyclescope grade`.

use super::arguments::GradeOptions;
use super::failure::{Exit, Failure, print, say};
use crate::debug::SESSION_EXTENSION;
use crate::files::{self, FileError};
use crate::grade::{self, Case, Graded, Rules, Verdict};
use crate::machines::{self, Dialect, MODELS};
use rayon::prelude::*;
use std::collections::HashSet;
use std::io::{self, IsTerminal, Write};
use std::path::{Component, Path, PathBuf};
use std::sync::Mutex;
use std::time::{Duration, Instant};

/// This also ends a loop of links.
const DEEPEST_FOLDER: usize = 5;

pub fn grade(options: &GradeOptions) -> Result<Exit, Failure> {
    let cases =
        grade::read_cases(&options.cases).map_err(|error| Failure::new(Exit::Failed, error))?;
    let submissions: Vec<_> = options
        .submissions
        .iter()
        .flat_map(|path| programs_in(path, options, 0))
        .collect();
    if let Some(folder) = &options.saves {
        std::fs::create_dir_all(folder).map_err(|cause| FileError::writing(folder, cause))?;
    }
    let rules = Rules {
        machine: options.machine,
        max_steps: options.max_steps,
        max_output: options.max_output,
    };
    let progress = Progress::new(submissions.len());
    let grade_one = |(submission, stem): (&PathBuf, String)| {
        let mut graded = grade::grade(submission, &cases, rules);
        if let Some(folder) = &options.saves {
            save_failures(&mut graded, &cases, rules, &folder.join(stem));
        }
        progress.tick();
        graded
    };
    let results: Vec<_> = submissions
        .par_iter()
        .zip(save_stems(&submissions))
        .map(grade_one)
        .collect();
    progress.finish();
    print(&options.format.render(&results))?;
    Ok(
        if results
            .iter()
            .all(|graded| graded.first_failure().is_none())
        {
            Exit::Done
        } else {
            Exit::Failed
        },
    )
}

/// The programs in a folder and the folders below it. What has none gets a row of its own, so nobody is left out.
fn programs_in(path: &Path, options: &GradeOptions, depth: usize) -> Vec<PathBuf> {
    let is_program = |path: &Path| {
        let extension = files::extension_of(path);
        let mut formats = MODELS.iter().filter_map(|model| model.binary.as_ref());
        Dialect::with_extension(&extension).is_some()
            || formats.any(|it| it.extensions.contains(&&*extension))
    };
    let is_ours = |entry: &Path| {
        options
            .saves
            .iter()
            .chain([&options.cases])
            .any(|it| files::is_same_file(it, entry))
    };
    let mut entries: Vec<_> = std::fs::read_dir(path)
        .into_iter()
        .flatten()
        .flatten()
        .map(|entry| entry.path())
        .collect();
    entries.retain(|entry| {
        !files::name_of(entry).starts_with('.') && !is_ours(entry) && depth < DEEPEST_FOLDER
    });
    entries.sort();
    let mut programs = Vec::new();
    for entry in entries {
        if entry.is_dir() {
            programs.extend(programs_in(&entry, options, depth + 1));
        } else if is_program(&entry) {
            programs.push(entry);
        } else if depth == 0 && !["in", "out"].contains(&&*files::extension_of(&entry)) {
            say(&format!(
                "note: skipped {}, whose extension is no program's",
                entry.display()
            ));
        }
    }
    if programs.is_empty() && depth <= 1 {
        vec![path.to_owned()]
    } else {
        programs
    }
}

/// A distinct file name for each submission, from the part of its path that the others do not share.
fn save_stems(submissions: &[PathBuf]) -> Vec<String> {
    let is_shared = |folder: &&Path| submissions.iter().all(|path| path.starts_with(folder));
    let shared = submissions[0]
        .ancestors()
        .skip(1)
        .find(is_shared)
        .unwrap_or(Path::new(""));
    let mut taken = HashSet::new();
    let stem = |path: &PathBuf| {
        let parts = path
            .strip_prefix(shared)
            .unwrap_or(path)
            .components()
            .filter(|it| matches!(it, Component::Normal(_)));
        let plain = parts
            .map(|part| part.as_os_str().to_string_lossy())
            .collect::<Vec<_>>()
            .join("-");
        let numbered = (2..).map(|number| format!("{plain}-{number}"));
        [plain.clone()]
            .into_iter()
            .chain(numbered)
            .find(|stem| taken.insert(stem.to_lowercase()))
            .unwrap_or_default()
    };
    submissions.iter().map(stem).collect()
}

fn save_failures(graded: &mut Graded, cases: &[Case], rules: Rules, stem: &Path) {
    let Some(Ok(mut opened)) = graded
        .first_failure()
        .map(|_| machines::open(&graded.submission, rules.machine))
    else {
        return;
    };
    machines::adopt_neighbours(&mut opened.program, &graded.submission);
    for (attempt, case) in graded
        .attempts
        .iter_mut()
        .zip(cases)
        .filter(|(it, _)| it.verdict != Verdict::Pass)
    {
        let path = stem.with_added_extension(format!("{}.{SESSION_EXTENSION}", case.name));
        match grade::session_of_failure(opened.program.clone(), case, attempt).save(&path) {
            Ok(()) => attempt.save = Some(path),
            Err(error) => say(&format!("warning: {error}")),
        }
    }
}

/// A line that counts up on a terminal, and a line now and then in a log.
struct Progress {
    total: usize,
    is_terminal: bool,
    done_and_shown: Mutex<(usize, Instant)>,
}

impl Progress {
    fn new(total: usize) -> Self {
        Self {
            total,
            is_terminal: io::stderr().is_terminal(),
            done_and_shown: Mutex::new((0, Instant::now())),
        }
    }

    fn tick(&self) {
        let Ok(mut state) = self.done_and_shown.lock() else {
            return;
        };
        let (interval, end) = if self.is_terminal {
            (50, '\r')
        } else {
            (2000, '\n')
        };
        state.0 += 1;
        if state.1.elapsed() > Duration::from_millis(interval) {
            state.1 = Instant::now();
            let _ = write!(io::stderr(), "graded {} of {}{end}", state.0, self.total);
        }
    }

    fn finish(self) {
        if self.is_terminal {
            let _ = write!(io::stderr(), "{:40}\r", "");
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
        ]
        .map(PathBuf::from);
        assert_eq!(
            save_stems(&paths),
            ["ada-main.src", "bo-main.src", "ada-main.src-2"]
        );
    }
}
