//! How long two everyday commands take, as whole processes.

use crate::product::{cyclescope, project_path, run};
use crate::timing::median_time_of;
use std::fs;
use std::path::Path;

const SUBMISSIONS: u32 = 300;
const CASES: u32 = 10;

/// What every student hands in. It sums the numbers from 1 to its input.
const SOLUTION: &str =
    "int n, sum; read(n); while (n > 0) { sum = sum + n; n = n - 1; } write(sum);";

pub fn measure_a_small_run() {
    let program = project_path("roms/nobeard/hello.no");
    let time = median_time_of(51, || {
        run(cyclescope("run").arg(&program));
    });
    println!("\n`run` of a small program: {time:.1?}");
}

pub fn measure_grading(scratch: &Path) {
    let cases = scratch.join("cases");
    let class = scratch.join("class");
    write_cases(&cases);
    write_submissions(&class);
    let time = median_time_of(5, || {
        run(cyclescope("grade").arg(&cases).arg(&class));
    });
    println!("Grading {SUBMISSIONS} submissions × {CASES} cases: {time:.1?}");
}

fn write_cases(folder: &Path) {
    fs::create_dir_all(folder).expect("room");
    for case in 0..CASES {
        let last = case * 100;
        let sum = last * (last + 1) / 2;
        let input = format!("{last}\n");
        let output = format!("int value? >{sum}\n");
        fs::write(folder.join(format!("{case}.in")), input).expect("room");
        fs::write(folder.join(format!("{case}.out")), output).expect("room");
    }
}

fn write_submissions(folder: &Path) {
    fs::create_dir_all(folder).expect("room");
    for student in 0..SUBMISSIONS {
        let text = format!("/* {student} */ {SOLUTION}");
        fs::write(folder.join(format!("{student}.src")), text).expect("room");
    }
}
