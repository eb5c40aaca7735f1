//! The grader's tests, and the helpers that they share.

mod archives;
mod finding;
mod reports;

use super::cases::Case;
use super::{Class, Format, Graded, Grouping, Marker, Prompts, Report, Rules, read_cases};
use std::fs;
use std::path::PathBuf;
use tempfile::TempDir;

const RULES: Rules = Rules {
    machine: None,
    max_steps: 100_000,
    max_output: 1000,
    prompts: Prompts::Count,
};

/// A teacher's folder, with the cases in `cases/`.
struct Desk {
    folder: TempDir,
    rules: Rules,
    grouping: Grouping,
    /// What the last grading had to say.
    remarks: Vec<String>,
}

impl Desk {
    fn with(files: &[(&str, &str)]) -> Self {
        let desk = Self {
            folder: tempfile::tempdir().unwrap(),
            rules: RULES,
            grouping: Grouping::ByProgram,
            remarks: Vec::new(),
        };
        for (name, text) in files {
            desk.write(name, text);
        }
        desk
    }

    fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, bytes).unwrap();
    }

    fn cases(&self) -> Vec<Case> {
        read_cases(&self.path("cases"), &[], &mut Vec::new()).unwrap()
    }

    fn grade(&mut self, names: &[&str]) -> Vec<Graded> {
        let mut remarks = Vec::new();
        let cases = read_cases(&self.path("cases"), &[], &mut remarks).unwrap();
        let paths: Vec<PathBuf> = names.iter().map(|name| self.path(name)).collect();
        let mut class = Class::gather(&paths, &[], &cases, self.grouping);
        let marker = Marker::new(&cases, self.rules);
        let mut results = Vec::new();
        while let Some(turn) = class.next_turn() {
            for submission in turn.submissions {
                let mut graded = marker.mark(&submission, None);
                // The temporary folder has another name each time.
                graded.submission = PathBuf::from(self.without_folder(&graded.name()));
                results.push(graded);
            }
        }
        remarks.extend(class.remarks);
        remarks.extend(marker.remarks());
        self.remarks = remarks
            .iter()
            .map(|remark| self.without_folder(&remark.to_string()))
            .collect();
        results
    }

    fn without_folder(&self, text: &str) -> String {
        let folder = self.path("").display().to_string();
        text.replace(&folder, "").replace('\\', "/")
    }

    /// For each submission its name, how many cases it passed, and its first failure.
    fn rows(&mut self, names: &[&str]) -> Vec<String> {
        let mut rows = Vec::new();
        for graded in self.grade(names) {
            let mut row = format!(
                "{} {}/{}",
                graded.name(),
                graded.cases_passed(),
                graded.attempts.len()
            );
            if let Some(failure) = graded.first_failure() {
                row += &format!(" {}", failure.detail);
            }
            rows.push(row);
        }
        rows
    }
}

fn report(results: &[Graded], format: Format) -> String {
    let mut text = Vec::new();
    let mut report = Report::start(format, &mut text).unwrap();
    for graded in results {
        report.add(graded).unwrap();
    }
    report.finish().unwrap();
    String::from_utf8(text).unwrap()
}
