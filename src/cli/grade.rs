//! `cyclescope grade`.

use super::arguments::GradeOptions;
use super::failure::{Exit, Failure};
use super::output::say;
use super::progress::Progress;
use crate::files::{FileError, MEGABYTE};
use crate::grade::{
    Class, Graded, Grouping, Marker, Prompts, Remark, Report, Rules, SaveNames, Submission,
    printable, read_cases,
};
use rayon::prelude::*;
use std::fs;
use std::io::{self, BufWriter};
use std::path::PathBuf;

/// A *batch* of students is graded at once, and reported before the next is unpacked. It ends with
/// the student who brings it to this many attempts, or to this many unpacked bytes.
const ATTEMPTS_A_BATCH: usize = 5000;
const BYTES_A_BATCH: u64 = 8 * MEGABYTE;

pub fn grade(options: &GradeOptions) -> Result<Exit, Failure> {
    let saves = Vec::from_iter(options.saves.clone());
    let mut remarks = Vec::new();
    let no_cases = [options.submissions.as_slice(), &saves].concat();
    let cases = read_cases(&options.cases, &no_cases, &mut remarks);
    say_all(&mut remarks);
    let cases = cases?;

    let own_folders = [vec![options.cases.clone()], saves].concat();
    let mut class = Class::gather(
        &options.submissions,
        &own_folders,
        &cases,
        grouping(options),
    );
    let mut save_names = None;
    if let Some(folder) = &options.saves {
        fs::create_dir_all(folder).map_err(|cause| FileError::writing(folder, cause))?;
        save_names = Some(SaveNames::new(folder, &class.shared_folder()));
    }

    let marker = Marker::new(&cases, rules(options));
    let progress = Progress::new(class.shares_left());
    let out = BufWriter::new(io::stdout());
    let mut report = Report::start(options.format, out).map_err(Failure::OutputBroken)?;
    let mut exit = Exit::Done;
    while class.shares_left() > 0 {
        let batch = next_batch(&mut class, cases.len(), &mut save_names);
        say_all(&mut class.remarks);
        let results = grade_batch(&batch, &marker, &progress);
        progress.wipe();
        for graded in results.iter().flatten() {
            report.add(graded).map_err(Failure::OutputBroken)?;
            if !graded.passes() {
                exit = Exit::Failed;
            }
        }
        report.flush().map_err(Failure::OutputBroken)?;
        for error in marker.take_failed_saves() {
            say(&printable(&format!("warning: {error}")));
        }
    }
    report.finish().map_err(Failure::OutputBroken)?;
    say_all(&mut marker.remarks());
    Ok(exit)
}

fn rules(options: &GradeOptions) -> Rules {
    Rules {
        machine: options.machine,
        max_steps: options.max_steps,
        max_output: options.max_output,
        prompts: if options.ignore_prompts {
            Prompts::Ignore
        } else {
            Prompts::Count
        },
    }
}

fn grouping(options: &GradeOptions) -> Grouping {
    if options.paired {
        Grouping::Paired
    } else {
        Grouping::ByProgram
    }
}

fn say_all(remarks: &mut Vec<Remark>) {
    for remark in remarks.drain(..) {
        say(&printable(&remark.to_string()));
    }
}

struct Job {
    submission: Submission,
    save_stem: Option<PathBuf>,
}

/// The jobs of each student.
fn next_batch(
    class: &mut Class,
    case_count: usize,
    save_names: &mut Option<SaveNames>,
) -> Vec<Vec<Job>> {
    let mut batch = Vec::new();
    let mut attempts = 0;
    let mut bytes = 0;
    while attempts < ATTEMPTS_A_BATCH && bytes < BYTES_A_BATCH {
        let Some(turn) = class.next_turn() else {
            break;
        };
        attempts += turn.submissions.len() * case_count;
        bytes = turn.bytes.saturating_add(bytes);
        let mut jobs = Vec::new();
        for submission in turn.submissions {
            let save_stem = save_names
                .as_mut()
                .map(|names| names.stem_for(&submission.name));
            jobs.push(Job {
                submission,
                save_stem,
            });
        }
        batch.push(jobs);
    }
    batch
}

/// rayon shares the work among the processor's cores, and keeps the results in order.
fn grade_batch(batch: &[Vec<Job>], marker: &Marker, progress: &Progress) -> Vec<Vec<Graded>> {
    let grade_job = |job: &Job| marker.mark(&job.submission, job.save_stem.as_deref());
    let grade_student = |jobs: &Vec<Job>| {
        let results = jobs.par_iter().map(grade_job).collect();
        progress.count_one();
        results
    };
    batch.par_iter().map(grade_student).collect()
}
