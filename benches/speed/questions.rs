//! What each of the debugger's questions costs, as a multiple of a plain `run`.
//!
//! The programs in `benches/questions/` set `before`, loop four million times, and set `after`.

use crate::product::{cyclescope, project_path, run};
use crate::timing::time_of;
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;

const ROUNDS: usize = 7;

/// How the questions are put to one of the programs.
struct Subject {
    machine: &'static str,
    file: &'static str,
    /// A command after which the variables exist.
    enter: &'static str,
    /// A command that runs to where they last exist.
    finish: &'static str,
    before: &'static str,
    after: &'static str,
    /// A breakpoint in the loop, whose condition holds in the last round.
    last_round: &'static str,
}

const LANCE: Subject = Subject {
    machine: "mace",
    file: "loop.src",
    enter: "",
    finish: "continue",
    before: "before",
    after: "after",
    last_round: "6 if outer == 1999 && inner == 1999",
};

const SUBJECTS: [Subject; 5] = [
    LANCE,
    Subject {
        machine: "riscv",
        ..LANCE
    },
    Subject {
        machine: "lion",
        file: "loop.lion",
        enter: "advance 6",
        finish: "advance 13",
        before: "before",
        after: "after",
        last_round: "8 if outer == 1999 && inner == 1999",
    },
    Subject {
        machine: "nobeard",
        file: "loop.na",
        enter: "",
        finish: "continue",
        before: "[$fp + 32]",
        after: "[$fp + 36]",
        last_round: "inner if [$fp + 40] == 1999 && [$fp + 44] == 1999",
    },
    Subject {
        machine: "csc488",
        file: "loop.ir",
        enter: "stepi 9",
        finish: "continue",
        before: "[61]",
        after: "[62]",
        last_round: "inner if [63] == 1999 && [64] == 1999",
    },
];

struct Question {
    /// Debugger commands, one on a line.
    script: String,
    /// Part of the answer, which shows that the work was done.
    expected: &'static str,
}

impl Subject {
    fn path(&self) -> PathBuf {
        project_path("benches/questions").join(self.file)
    }

    fn command(&self, subcommand: &str) -> Command {
        let mut command = cyclescope(subcommand);
        command.arg(self.path()).args(["--machine", self.machine]);
        command
    }

    fn questions(&self) -> [Question; 5] {
        [
            Question {
                script: format!("{}\nwatch {}\ncontinue\n", self.enter, self.after),
                expected: "to 1",
            },
            Question {
                script: format!("{}\norigin {}\n", self.finish, self.before),
                expected: "to 7",
            },
            Question {
                script: format!("break {}\ncontinue\n", self.last_round),
                expected: "Breakpoint 1",
            },
            Question {
                script: "continue\nprofile\n".to_owned(),
                expected: "4000000",
            },
            Question {
                script: "warnings pause\ncontinue\n".to_owned(),
                expected: "halted",
            },
        ]
    }

    fn ask(&self, question: &Question, scratch: &Path) -> Duration {
        let script_path = scratch.join("script.txt");
        fs::write(&script_path, &question.script).expect("room");
        let script = File::open(&script_path).expect("it was just written");
        time_of(|| {
            let output = run(self.command("debug").stdin(script));
            let answer = String::from_utf8_lossy(&output.stdout);
            assert!(answer.contains(question.expected), "{answer}");
        })
    }

    fn compare_with_itself(&self) -> Duration {
        time_of(|| {
            run(self.command("diff").arg(self.path()));
        })
    }

    /// A plain run is so short that other load can double its time, which would flatter the
    /// multiple. So the fastest of each counts.
    fn multiple_of_run(&self, mut timed_work: impl FnMut() -> Duration) -> f64 {
        let mut fastest_run = Duration::MAX;
        let mut fastest_work = Duration::MAX;
        for _ in 0..ROUNDS {
            let run_time = time_of(|| {
                run(&mut self.command("run"));
            });
            fastest_run = fastest_run.min(run_time);
            fastest_work = fastest_work.min(timed_work());
        }
        fastest_work.div_duration_f64(fastest_run)
    }
}

pub fn measure(scratch: &Path) {
    println!("\nThe time of a whole process as a multiple of `run`, fastest of {ROUNDS}.");
    let mut heading = format!("{:<8}", "machine");
    for title in [
        "watch",
        "origin",
        "condition",
        "profile",
        "warnings",
        "diff",
    ] {
        heading += &format!(" {title:>9}");
    }
    println!("{heading}");

    for subject in &SUBJECTS {
        let mut row = format!("{:<8}", subject.machine);
        for question in subject.questions() {
            let multiple = subject.multiple_of_run(|| subject.ask(&question, scratch));
            row += &format!(" {multiple:>9.1}");
        }
        let multiple = subject.multiple_of_run(|| subject.compare_with_itself());
        println!("{row} {multiple:>9.1}");
    }
}
