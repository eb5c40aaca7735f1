//! What an hour of a game costs in memory and in time. It is played through the command line,
//! which can press keys, and whose memory Linux can tell.

use crate::product::{cyclescope, project_path};
use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::path::Path;
use std::process::{Child, ChildStdout, Stdio};
use std::time::Instant;

const FRAMES_PER_MINUTE: usize = 3600;
const FRAMES_PER_HOUR: usize = 60 * FRAMES_PER_MINUTE;
const SECONDS_PER_HOUR: f64 = 3600.0;

/// These are pressed in turn.
const KEYS: [u8; 3] = [5, 1, 4];
const FRAMES_BETWEEN_PRESSES: usize = 30;
const FRAMES_HELD: usize = 20;

/// Plays for twenty seconds, rewinds five, and asks how far the game is.
const PLAY_AND_REWIND: &[u8] = b"goto $steps + 200000000\ngoto $steps - 50000000\nprint $frames\n";

pub fn measure(scratch: &Path) {
    let keys = scratch.join("keys");
    fs::write(&keys, key_script()).expect("room");
    let mut game = Game::start(&keys);

    println!(
        "\nAn hour of Pong at 40 MHz, with keys, and five seconds rewound after every twenty:"
    );
    let started = Instant::now();
    let mut frames = 0;
    for minute in [1, 10, 30, 60] {
        while frames < minute * FRAMES_PER_MINUTE {
            frames = game.play_and_rewind();
        }
        let memory = game.resident_memory();
        println!("  minute {minute:>2}: resident memory {memory}");
    }
    let percent = 100.0 * started.elapsed().as_secs_f64() / SECONDS_PER_HOUR;
    println!("  emulation took {percent:.2}% of a core");
    game.debugger.wait().expect("it ends with its input");
}

fn key_script() -> String {
    let mut script = String::new();
    for press in 0..FRAMES_PER_HOUR / FRAMES_BETWEEN_PRESSES {
        let key = KEYS[press % KEYS.len()];
        let down = press * FRAMES_BETWEEN_PRESSES;
        let up = down + FRAMES_HELD;
        script += &format!("{down} {key} down\n{up} {key} up\n");
    }
    script
}

/// Pong in a `cyclescope debug` process.
struct Game {
    debugger: Child,
    replies: BufReader<ChildStdout>,
}

impl Game {
    fn start(keys: &Path) -> Self {
        let mut debugger = cyclescope("debug")
            .arg(project_path("roms/lion/pong.lion"))
            .arg("--keys")
            .arg(keys)
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .expect("it starts");
        let replies = BufReader::new(debugger.stdout.take().expect("a pipe"));
        Self { debugger, replies }
    }

    /// Gives the frame that the game has reached.
    fn play_and_rewind(&mut self) -> usize {
        let commands = self.debugger.stdin.as_mut().expect("a pipe");
        commands.write_all(PLAY_AND_REWIND).expect("it listens");
        for line in (&mut self.replies).lines() {
            let line = line.expect("a line of text");
            if let Some(answer) = line.strip_prefix("= ")
                && let Ok(frames) = answer.parse()
            {
                return frames;
            }
        }
        panic!("the debugger ended without an answer");
    }

    /// How much of the process is in RAM, in Linux's words, such as "9120 kB".
    fn resident_memory(&self) -> String {
        let path = format!("/proc/{}/status", self.debugger.id());
        let status = fs::read_to_string(path).unwrap_or_default();
        let resident = status.lines().find_map(|line| line.strip_prefix("VmRSS:"));
        resident.unwrap_or("unknown").trim().to_owned()
    }
}
