//! Measures every figure of `docs/figures.md` that needs no window.
//!
//! `cargo bench -- [PEER]`, where PEER is another emulator's binary that runs the `.o`
//! or `.rom` file that it is given. Its runs alternate with ours, so both meet the same load.

use cyclescope::Debugger;
use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};
use std::time::{Duration, Instant};

const OURS: &str = env!("CARGO_BIN_EXE_cyclescope");
const ROOT: &str = env!("CARGO_MANIFEST_DIR");
const BILLION: u64 = 1_000_000_000;

fn main() {
    let peer = std::env::args()
        .skip(1)
        .find(|argument| !argument.starts_with("--"));
    let scratch = tempfile::tempdir().expect("a temporary folder");
    running(peer.as_deref(), scratch.path());
    history();
    game(scratch.path());
    small_things(scratch.path());
    building();
}

fn timed<T>(work: impl FnOnce() -> T) -> (Duration, T) {
    let started = Instant::now();
    let result = work();
    (started.elapsed(), result)
}

fn median(mut times: Vec<Duration>) -> Duration {
    times.sort();
    times[times.len() / 2]
}

fn median_of(count: usize, mut work: impl FnMut()) -> Duration {
    median((0..count).map(|_| timed(&mut work).0).collect())
}

fn run(command: &mut Command) -> Output {
    let output = command.output().expect("the program starts");
    assert!(
        output.status.success(),
        "{command:?}: {}",
        String::from_utf8_lossy(&output.stderr)
    );
    output
}

fn files_in(folder: &Path) -> Vec<PathBuf> {
    let mut paths: Vec<_> = fs::read_dir(folder)
        .expect("a folder")
        .map(|entry| entry.expect("an entry").path())
        .collect();
    paths.sort();
    paths
}

fn execute(debugger: &mut Debugger, command: &str) {
    debugger.execute(command).expect("a valid command");
}

fn running(peer: Option<&str>, scratch: &Path) {
    println!(
        "Million instructions a second, median of 5. `run` and the peer are timed as whole processes."
    );
    println!(
        "{:<24} {:>8} {:>10} {:>8} {:>8}",
        "program", "run", "recording", "peer", "ratio"
    );
    for source in files_in(&Path::new(ROOT).join("benches/programs"))
        .iter()
        .flat_map(|machine| files_in(machine))
    {
        let name = source
            .strip_prefix(Path::new(ROOT).join("benches/programs"))
            .expect("a path below it");
        let extension = [("mace", "o"), ("lion", "rom")]
            .into_iter()
            .find(|(machine, _)| name.starts_with(machine));
        let binary =
            extension.map(|(_, extension)| scratch.join("program").with_extension(extension));
        binary.iter().for_each(|binary| {
            drop(run(Command::new(OURS)
                .arg("build")
                .arg(&source)
                .arg("-o")
                .arg(binary)))
        });

        let run_ours = || {
            run(Command::new(OURS)
                .args(["run", "--stats"])
                .arg(binary.as_ref().unwrap_or(&source)))
        };
        let output = run_ours();
        let stats = String::from_utf8_lossy(&output.stderr);
        let count = stats
            .split(['=', ' '])
            .skip_while(|&word| word != "instructions")
            .nth(1);
        let instructions: i64 = count
            .and_then(|count| count.parse().ok())
            .expect("a line of statistics");
        let sites = rare_sites(&source, instructions);

        let (mut ours, mut recording, mut theirs) = (Vec::new(), Vec::new(), Vec::new());
        for _ in 0..5 {
            ours.push(timed(run_ours).0);
            recording.push(record(&source, sites, instructions));
            if let (Some(peer), Some(binary)) = (peer, &binary) {
                let (time, answer) = timed(|| {
                    Command::new(peer)
                        .arg(binary)
                        .output()
                        .expect("the peer starts")
                });
                // A peer that lacks an instruction gets no figure.
                theirs.extend(
                    (answer.status.success() && answer.stdout == output.stdout).then_some(time),
                );
            }
        }
        let rate = |times| instructions as f64 / median(times).as_secs_f64() / 1e6;
        let (ours, peer) = (rate(ours), (!theirs.is_empty()).then(|| rate(theirs)));
        let against_peer = peer
            .map(|peer| format!(" {peer:>8.0} {:>7.2}×", ours / peer))
            .unwrap_or_default();
        println!(
            "{:<24} {ours:>8.0} {:>9.0}%{against_peer}",
            name.display(),
            100.0 * rate(recording) / ours
        );
    }
}

/// Three places for breakpoints: the first instruction, and the last two that run.
fn rare_sites(source: &Path, instructions: i64) -> [i64; 3] {
    let mut debugger = Debugger::open(source).expect("it builds");
    [0, instructions - 2, instructions - 1].map(|moment| {
        execute(&mut debugger, &format!("goto {moment}"));
        debugger.evaluate("$pc").expect("a register")
    })
}

/// A whole run in the debugger, with breakpoints whose conditions never hold.
fn record(source: &Path, sites: [i64; 3], instructions: i64) -> Duration {
    let mut debugger = Debugger::open(source).expect("it builds");
    sites
        .iter()
        .for_each(|site| execute(&mut debugger, &format!("break *{site} if $steps < 0")));
    let (time, ()) = timed(|| execute(&mut debugger, "continue"));
    assert_eq!(debugger.evaluate("$steps"), Ok(instructions));
    time
}

fn history() {
    let endless = [
        (
            "mace",
            "int a[3000], i, n; while (1) { n = n + a[i] + 1; a[i] = n; i = (i + 7) & 2047; }",
            "src",
        ),
        (
            "nobeard",
            "inc 4 .a la 0 32 lv 0 32 lit 3 mul lit 1 add sto jmp .a",
            "na",
        ),
        (
            "lion",
            "let a: int[16384];\nfn main() {\nlet i: int = 0;\nwhile true {\na[i & 16383] += i;\ni += 7;\n}\n}",
            "lion",
        ),
        (
            "csc488",
            "SECTION .code\nPUSH 1\na: PUSH 9\nSWAP\nSUB\nDUP\nPOP\nPUSH a\nBR",
            "ir",
        ),
    ];
    println!("\nHistory after a billion instructions: the slowest of 200 random moments.");
    println!(
        "{:<10} {:>10} {:>14} {:>10} {:>16}",
        "machine", "jump", "reverse step", "memory", "at ten billion"
    );
    for (machine, text, extension) in endless {
        let mut debugger = Debugger::from_bytes(&format!("endless.{extension}"), text.as_bytes())
            .expect("it builds");
        execute(&mut debugger, &format!("goto {BILLION}"));
        let (memory, mut random) = (debugger.history_bytes(), fastrand::Rng::with_seed(1));
        let (mut jump, mut step) = (Duration::ZERO, Duration::ZERO);
        for _ in 0..200 {
            jump = jump.max(
                timed(|| execute(&mut debugger, &format!("goto {}", random.u64(..BILLION)))).0,
            );
            for command in ["reverse-stepi", "reverse-step"] {
                step = step.max(timed(|| execute(&mut debugger, command)).0);
            }
        }
        execute(&mut debugger, &format!("goto {}", 10 * BILLION));
        println!(
            "{machine:<10} {jump:>10.1?} {step:>14.1?} {:>10} {:>16}",
            megabytes(memory),
            megabytes(debugger.history_bytes())
        );
    }
}

fn megabytes(bytes: usize) -> String {
    format!("{:.1} MB", bytes as f64 / 1e6)
}

/// Through the command line, which can press keys, and whose memory Linux can tell.
fn game(scratch: &Path) {
    let keys = scratch.join("keys");
    let presses = (0..60 * 3600)
        .step_by(30)
        .zip([5, 1, 4].into_iter().cycle());
    let script: String = presses
        .map(|(frame, key)| format!("{frame} {key} down\n{} {key} up\n", frame + 20))
        .collect();
    fs::write(&keys, script).expect("room");
    let mut command = Command::new(OURS);
    command
        .arg("debug")
        .arg(Path::new(ROOT).join("roms/lion/pong.lion"))
        .arg("--keys")
        .arg(keys);
    let mut debugger = command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .expect("it starts");
    let mut replies = BufReader::new(debugger.stdout.take().expect("a pipe"))
        .lines()
        .map_while(Result::ok);

    println!(
        "\nAn hour of Pong at 40 MHz, with keys, and five seconds rewound after every twenty:"
    );
    let (started, mut frames) = (Instant::now(), 0);
    for minute in [1, 10, 30, 60] {
        while frames < minute * 3600 {
            let commands = b"goto $steps + 200000000\ngoto $steps - 50000000\nprint $frames\n";
            debugger
                .stdin
                .as_mut()
                .expect("a pipe")
                .write_all(commands)
                .expect("it listens");
            frames = replies
                .find_map(|line| line.strip_prefix("= ")?.parse().ok())
                .expect("an answer");
        }
        let status =
            fs::read_to_string(format!("/proc/{}/status", debugger.id())).unwrap_or_default();
        let resident = status
            .lines()
            .find_map(|line| line.strip_prefix("VmRSS:"))
            .unwrap_or("unknown");
        println!("  minute {minute:>2}: resident memory {}", resident.trim());
    }
    println!(
        "  emulation took {:.2}% of a core",
        started.elapsed().as_secs_f64() / 36.0
    );
    debugger.wait().expect("it ends with its input");
}

fn small_things(scratch: &Path) {
    let small = Path::new(ROOT).join("roms/nobeard/hello.no");
    println!(
        "\n`run` of a small program: {:.1?}",
        median_of(51, || drop(run(Command::new(OURS).arg("run").arg(&small))))
    );

    let [cases, class] = ["cases", "class"].map(|name| scratch.join(name));
    let write = |path: PathBuf, text: String| {
        fs::create_dir_all(path.parent().expect("a folder"))
            .and_then(|()| fs::write(path, text))
            .expect("room")
    };
    for n in 0..10 {
        write(cases.join(format!("{n}.in")), format!("{}\n", n * 100));
        write(
            cases.join(format!("{n}.out")),
            format!("int value? >{}\n", n * 100 * (n * 100 + 1) / 2),
        );
    }
    for student in 0..300 {
        let text = format!(
            "/* {student} */ int n, sum; read(n); while (n > 0) {{ sum = sum + n; n = n - 1; }} write(sum);"
        );
        write(class.join(format!("{student}.src")), text);
    }
    println!(
        "Grading 300 submissions × 10 cases: {:.1?}",
        median_of(5, || drop(run(Command::new(OURS)
            .arg("grade")
            .args([&cases, &class]))))
    );
}

fn building() {
    // The extension, what comes first, a line in which `#` stands for its number, and what comes last.
    let shapes = [
        ("asm", "", "l#: BEQ l#", "HALT"),
        ("src", "int a, b; read(a);", "b = b + a;", "write(b);"),
        ("na", "", ".l# jmp .l#", "halt"),
        ("nb", "unit U; do int a;", "a = a + 1;", "done U;"),
        ("lasm", "", ".l#\njmp [.l#]", "hlt"),
        (
            "lion",
            "fn main() { let a: int = *FRAME;",
            "a += a;",
            "puti(a); }",
        ),
        ("ir", "SECTION .code", "l#: PUSH l#", "HALT"),
    ];
    println!("\nBuilding the largest source of one repeated line that fits, and half of it:");
    for (extension, first, line, last) in shapes {
        let text = |lines: usize| {
            format!(
                "{first}\n{}{last}\n",
                (0..lines)
                    .map(|at| line.replace('#', &at.to_string()) + "\n")
                    .collect::<String>()
            )
        };
        let builds = |text: &str| {
            Debugger::from_bytes(&format!("large.{extension}"), text.as_bytes()).is_ok()
        };
        let sizes: Vec<usize> = (1..70_000).collect();
        let most = sizes.partition_point(|&lines| builds(&text(lines)));
        let [whole, half] =
            [text(most), text(most / 2)].map(|text| median_of(9, || assert!(builds(&text))));
        println!("  .{extension:<5} {most:>6} lines {whole:>8.1?} {half:>8.1?}");
    }
}
