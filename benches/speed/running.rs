//! How fast each of `benches/programs/` runs: plainly, in the debugger, and in the peer.

use crate::product::{cyclescope, execute, project_path, run};
use crate::timing::{median, time_of};
use cyclescope::Debugger;
use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};
use std::time::{Duration, Instant};

const ROUNDS: usize = 5;

/// In million instructions a second.
struct Speeds {
    run: f64,
    recording: f64,
    peer: Option<f64>,
}

pub fn measure(peer: Option<&str>, scratch: &Path) {
    println!(
        "Million instructions a second, median of {ROUNDS}. \
         `run` and the peer are timed as whole processes."
    );
    println!(
        "{:<24} {:>8} {:>10} {:>8} {:>8}",
        "program", "run", "recording", "peer", "ratio"
    );
    let programs = project_path("benches/programs");
    let mut run_speeds = BTreeMap::new();
    for machine in entries_of(&programs) {
        for source in entries_of(&machine) {
            let name = source.strip_prefix(&programs).expect("a path below it");
            let binary = build_binary(name, &source, scratch);
            let speeds = measure_program(&source, binary.as_deref(), peer);
            print_row(name, &speeds);
            run_speeds.insert(name.with_extension(""), speeds.run);
        }
    }
    print_riscv_beside_mace(&run_speeds);
}

/// The keys are paths with no extension, such as `mace/sieve`.
fn print_riscv_beside_mace(run_speeds: &BTreeMap<PathBuf, f64>) {
    for (path, riscv_speed) in run_speeds {
        let Ok(stem) = path.strip_prefix("riscv") else {
            continue;
        };
        if let Some(mace_speed) = run_speeds.get(&Path::new("mace").join(stem)) {
            let share = 100.0 * riscv_speed / mace_speed;
            println!("RISC-V beside MACE on {}: {share:.0}%", stem.display());
        }
    }
}

fn entries_of(folder: &Path) -> Vec<PathBuf> {
    let mut paths = Vec::new();
    for entry in fs::read_dir(folder).expect("a folder") {
        paths.push(entry.expect("an entry").path());
    }
    paths.sort();
    paths
}

/// Only for the machines that a peer can run. `name` starts with the machine's folder.
fn build_binary(name: &Path, source: &Path, scratch: &Path) -> Option<PathBuf> {
    let binary = if name.starts_with("mace") {
        scratch.join("program.o")
    } else if name.starts_with("lion") {
        scratch.join("program.rom")
    } else {
        return None;
    };
    run(cyclescope("build").arg(source).arg("-o").arg(&binary));
    Some(binary)
}

fn measure_program(source: &Path, binary: Option<&Path>, peer: Option<&str>) -> Speeds {
    let program = binary.unwrap_or(source);
    let output = run_with_statistics(program);
    let instructions = instruction_count(&output);
    let sites = rare_sites(source, instructions);

    let mut run_times = Vec::new();
    let mut recording_times = Vec::new();
    let mut peer_times = Vec::new();
    for _ in 0..ROUNDS {
        let run_time = time_of(|| {
            run_with_statistics(program);
        });
        run_times.push(run_time);
        recording_times.push(time_recording(source, &sites, instructions));
        if let Some(peer) = peer
            && let Some(binary) = binary
            && let Some(time) = time_peer(peer, binary, &output.stdout)
        {
            peer_times.push(time);
        }
    }

    let peer_speed = if peer_times.is_empty() {
        None
    } else {
        Some(speed(instructions, peer_times))
    };
    Speeds {
        run: speed(instructions, run_times),
        recording: speed(instructions, recording_times),
        peer: peer_speed,
    }
}

fn run_with_statistics(program: &Path) -> Output {
    run(cyclescope("run").arg("--stats").arg(program))
}

/// Reads `instructions=N` in what `--stats` printed.
fn instruction_count(output: &Output) -> i64 {
    let statistics = String::from_utf8_lossy(&output.stderr);
    let mut words = statistics.split(' ');
    let count = words.find_map(|word| word.strip_prefix("instructions="));
    let digits = count.expect("a line of statistics");
    digits.parse().expect("a number of instructions")
}

/// Three places for breakpoints: the first instruction, and the last two that run.
fn rare_sites(source: &Path, instructions: i64) -> Vec<i64> {
    let mut debugger = Debugger::open(source).expect("it builds");
    let mut sites = Vec::new();
    for moment in [0, instructions - 2, instructions - 1] {
        execute(&mut debugger, &format!("goto {moment}"));
        sites.push(debugger.evaluate("$pc").expect("a register"));
    }
    sites
}

/// A whole run in the debugger, with breakpoints whose conditions never hold.
fn time_recording(source: &Path, sites: &[i64], instructions: i64) -> Duration {
    let mut debugger = Debugger::open(source).expect("it builds");
    for site in sites {
        execute(&mut debugger, &format!("break *{site} if $steps < 0"));
    }
    let time = time_of(|| execute(&mut debugger, "continue"));
    assert_eq!(debugger.evaluate("$steps"), Ok(instructions));
    time
}

/// A peer that lacks an instruction, and so fails or prints something else, gets no figure.
fn time_peer(peer: &str, binary: &Path, expected: &[u8]) -> Option<Duration> {
    let started = Instant::now();
    let answer = Command::new(peer)
        .arg(binary)
        .output()
        .expect("the peer starts");
    let time = started.elapsed();
    if !answer.status.success() || answer.stdout != expected {
        return None;
    }
    Some(time)
}

fn speed(instructions: i64, times: Vec<Duration>) -> f64 {
    let seconds = median(times).as_secs_f64();
    instructions as f64 / seconds / 1e6
}

fn print_row(name: &Path, speeds: &Speeds) {
    let ours = speeds.run;
    let recording_share = 100.0 * speeds.recording / ours;
    let mut row = format!("{:<24} {ours:>8.0} {recording_share:>9.0}%", name.display());
    if let Some(peer) = speeds.peer {
        let ratio = ours / peer;
        row += &format!(" {peer:>8.0} {ratio:>7.2}×");
    }
    println!("{row}");
}
