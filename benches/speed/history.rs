//! How quickly the debugger moves about in a very long run, and how much memory its history takes.

use crate::product::execute;
use crate::timing::time_of;
use cyclescope::Debugger;
use fastrand::Rng;
use std::time::Duration;

const BILLION: u64 = 1_000_000_000;
const MOMENTS: usize = 200;

/// A program that never ends, and keeps changing its memory.
struct Endless {
    machine: &'static str,
    file_name: &'static str,
    text: &'static str,
}

const PROGRAMS: [Endless; 5] = [
    Endless {
        machine: "mace",
        file_name: "endless.src",
        text: "int a[3000], i, n; while (1) { n = n + a[i] + 1; a[i] = n; i = (i + 7) & 2047; }",
    },
    Endless {
        machine: "nobeard",
        file_name: "endless.na",
        text: "inc 4 .a la 0 32 lv 0 32 lit 3 mul lit 1 add sto jmp .a",
    },
    Endless {
        machine: "lion",
        file_name: "endless.lion",
        text: "let a: int[16384];\nfn main() {\nlet i: int = 0;\n\
               while true {\na[i & 16383] += i;\ni += 7;\n}\n}",
    },
    Endless {
        machine: "csc488",
        file_name: "endless.ir",
        text: "SECTION .code\nPUSH 1\na: PUSH 9\nSWAP\nSUB\nDUP\nPOP\nPUSH a\nBR",
    },
    Endless {
        machine: "riscv",
        file_name: "endless.src",
        text: "int a[3000], i, n; while (1) { n = n + a[i] + 1; a[i] = n; i = (i + 7) % 3000; }",
    },
];

pub fn measure() {
    println!("\nHistory after a billion instructions: the slowest of {MOMENTS} random moments.");
    println!(
        "{:<10} {:>10} {:>14} {:>10} {:>16}",
        "machine", "jump", "reverse step", "memory", "at ten billion"
    );
    for program in &PROGRAMS {
        measure_program(program);
    }
}

fn measure_program(program: &Endless) {
    let bytes = program.text.as_bytes();
    let mut debugger = Debugger::from_bytes(program.file_name, bytes).expect("it builds");
    execute(&mut debugger, &format!("goto {BILLION}"));
    let memory = megabytes(debugger.history_bytes());

    let mut random = Rng::with_seed(1);
    let mut slowest_jump = Duration::ZERO;
    let mut slowest_step = Duration::ZERO;
    for _ in 0..MOMENTS {
        let moment = random.u64(..BILLION);
        let jump = time_of(|| execute(&mut debugger, &format!("goto {moment}")));
        slowest_jump = slowest_jump.max(jump);
        for command in ["reverse-stepi", "reverse-step"] {
            let step = time_of(|| execute(&mut debugger, command));
            slowest_step = slowest_step.max(step);
        }
    }

    execute(&mut debugger, &format!("goto {}", 10 * BILLION));
    let later_memory = megabytes(debugger.history_bytes());
    let machine = program.machine;
    println!(
        "{machine:<10} {slowest_jump:>10.1?} {slowest_step:>14.1?} {memory:>10} {later_memory:>16}"
    );
}

fn megabytes(bytes: usize) -> String {
    format!("{:.1} MB", bytes as f64 / 1e6)
}
