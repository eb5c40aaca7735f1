//! The command line's streams and exit codes, and what it does with bad files and bad places to
//! write.

use hound::WavReader;
use std::fs::{self, File};
use std::io::Cursor;
use std::path::PathBuf;
use std::process::{Command, Stdio};
use tempfile::TempDir;

// The exit codes.
const SUCCESS: i32 = 0;
const FAILURE: i32 = 1;
const BAD_USAGE: i32 = 2;
const FAULT: i32 = 3;
const LIMIT_REACHED: i32 = 4;

/// A temporary folder, in which a test puts files and runs commands.
struct Desk {
    folder: TempDir,
}

/// How a command ended, and what it printed.
#[derive(Debug, PartialEq)]
struct Outcome {
    code: i32,
    stdout: String,
    stderr: String,
}

impl Desk {
    fn new() -> Self {
        Self {
            folder: tempfile::tempdir().unwrap(),
        }
    }

    fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    /// Makes any folders in `name` too.
    fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, contents).unwrap();
    }

    fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap()
    }

    fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_cyclescope"));
        command.args(arguments.split_whitespace());
        command.current_dir(&self.folder);
        command.stdin(Stdio::null());
        command
    }

    fn run(&self, arguments: &str) -> Outcome {
        outcome_of(self.command(arguments))
    }

    /// With the file `input` as standard input.
    fn run_with_input(&self, arguments: &str, input: &str) -> Outcome {
        let mut command = self.command(arguments);
        command.stdin(File::open(self.path(input)).unwrap());
        outcome_of(command)
    }

    #[track_caller]
    fn assert_succeeds(&self, arguments: &str) {
        let outcome = self.run(arguments);
        assert_eq!(outcome.code, SUCCESS, "{arguments}: {outcome:?}");
    }

    #[track_caller]
    fn assert_fails(&self, arguments: &str, code: i32, words: &str) {
        let outcome = self.run(arguments);
        assert_eq!(outcome.code, code, "{arguments}: {outcome:?}");
        assert!(outcome.stderr.contains(words), "{arguments}: {outcome:?}");
    }
}

fn outcome_of(mut command: Command) -> Outcome {
    let output = command.output().unwrap();
    Outcome {
        code: output.status.code().unwrap(),
        stdout: String::from_utf8(output.stdout).unwrap(),
        stderr: String::from_utf8(output.stderr).unwrap(),
    }
}

#[test]
fn each_way_to_end_has_its_code() {
    let desk = Desk::new();
    desk.write("loop.asm", "BT 0");
    desk.write("zero.src", "int a;\n  write(1 / a);");
    desk.write("bad.na", "lit\nhalt");

    desk.assert_fails(
        "run loop.asm --max-steps 7 --stats",
        LIMIT_REACHED,
        "stats: instructions=7 cycles=7 frames=0 seconds=",
    );
    desk.assert_fails("run zero.src", FAULT, "zero.src:2:3: write(1 / a);");
    desk.assert_fails("run bad.na", FAILURE, "--> bad.na:");
    desk.assert_fails("run absent.o", FAILURE, "absent.o: there is no such file");
    desk.assert_fails("run loop.asm --wav a.wav", BAD_USAGE, "MACE has none");
    desk.assert_fails("build loop.asm --emit cfg", BAD_USAGE, "--emit takes asm");
    desk.assert_fails("run .", FAILURE, "it is a folder");
}

#[test]
fn a_file_is_told_by_its_magic_then_its_extension_then_its_content() {
    let desk = Desk::new();
    desk.write("a.asm", "li $t0, 42\nsw $t0, 0x8814($zero)\nhlt");
    desk.write("B.NA", "lit 7 lit 0 out 0 halt");
    desk.write("c", "write(3);");
    desk.write("d.txt", "Dear me,");
    desk.write("e.o", b"\x7FELF");
    desk.assert_succeeds("build B.NA -o nobeard.o");
    desk.assert_succeeds("build a.asm -o lion");

    for (name, printed) in [
        ("a.asm", "42"),
        ("lion", "42"),
        ("B.NA", "7"),
        ("nobeard.o", "7"),
        ("c", "3\n"),
    ] {
        let expected = Outcome {
            code: SUCCESS,
            stdout: printed.to_owned(),
            stderr: String::new(),
        };
        assert_eq!(desk.run(&format!("run {name}")), expected, "{name}");
    }
    desk.assert_fails("run d.txt", FAILURE, "--machine");
    desk.assert_fails("run e.o", FAILURE, "ELF");
    desk.assert_fails(
        "run nobeard.o --machine mace",
        FAILURE,
        "it is a NoBeard file",
    );
}

/// Little-endian, after a byte-order mark.
fn utf16(text: &str) -> Vec<u8> {
    let marked = format!("\u{FEFF}{text}");
    marked.encode_utf16().flat_map(u16::to_le_bytes).collect()
}

#[test]
fn standard_input_may_be_in_any_common_encoding() {
    let desk = Desk::new();
    desk.write("e.src", "int a; read(a); write(a);");
    desk.write("number", utf16("42\r\n"));
    desk.write("commands", utf16("p 1\rp 2\r\np 3"));

    let run = desk.run_with_input("run e.src", "number");
    assert_eq!(run.stdout, "int value? >42\n");
    let debug = desk.run_with_input("debug e.src", "commands");
    assert_eq!(debug.stdout, "= 1\n= 2\n= 3\n");
}

#[test]
fn grading_a_folder_leaves_nobody_out() {
    const VERDICT_COLUMN: usize = 2;

    let desk = Desk::new();
    desk.write("one.out", "1");
    desk.write("class/ada.src", "write(1);");
    desk.write("class/bo/main.src", "write(2);");
    desk.write("class/cy/essay.pdf", "");
    desk.write("class/di.zip", "");

    let outcome = desk.run("grade . class --format csv");
    let mut verdicts = Vec::new();
    for row in outcome.stdout.lines().skip(1) {
        let cells: Vec<&str> = row.split(',').collect();
        verdicts.push(cells[VERDICT_COLUMN]);
    }
    assert_eq!(outcome.code, FAILURE);
    assert_eq!(
        verdicts,
        ["pass", "wrong-output", "build-error", "build-error"]
    );
    assert!(outcome.stdout.contains("di.zip"));
    desk.assert_succeeds("grade . class/ada.src");
}

#[test]
fn a_build_never_harms_a_file() {
    let desk = Desk::new();
    desk.write("good.asm", "HALT");
    desk.write("bad.asm", "HALT HALT ?");
    desk.write("bad.o", "earlier");

    desk.assert_fails("build bad.asm", FAILURE, "bad.asm:1:");
    desk.assert_fails(
        "build good.asm -o ./good.asm",
        BAD_USAGE,
        "would overwrite the input",
    );
    desk.assert_fails(
        "build good.asm -o absent/good.o",
        FAILURE,
        "cannot write absent/good.o",
    );
    assert_eq!(desk.read("bad.o"), b"earlier");
    assert_eq!(desk.read("good.asm"), b"HALT");
}

/// For each frame of a WAV file, whether the tone sounds in it.
fn loud_frames(wav: &[u8]) -> Vec<bool> {
    const SAMPLES_PER_FRAME: usize = 800;
    const LOUD: i16 = 5000;

    let mut reader = WavReader::new(wav).unwrap();
    let samples: Vec<i16> = reader.samples().map(Result::unwrap).collect();
    let mut frames = Vec::new();
    for frame in samples.chunks(SAMPLES_PER_FRAME) {
        // In the first half, the tone of the frame before may still be fading.
        let second_half = &frame[SAMPLES_PER_FRAME / 2..];
        frames.push(second_half.iter().any(|&sample| sample > LOUD));
    }
    frames
}

#[test]
fn keys_go_in_and_the_screen_and_the_sound_come_out() {
    // It waits for the key A, lights the first pixel, and sounds the tone for three frames.
    let program = ".wait\n\
                   lw $t0, 0x880A($zero)\n\
                   beq $t0, $zero, [.wait]\n\
                   sw $t0, 0x8000($zero)\n\
                   li $t0, 3\n\
                   sw $t0, 0x8811($zero)\n\
                   .end\n\
                   jmp [.end]";
    let desk = Desk::new();
    desk.write("k.lasm", program);
    desk.write("keys", "2 a down\r\n");
    desk.write("bad", "2 G down");
    desk.assert_succeeds(
        "run k.lasm --keys keys --frames 8 --screenshot s.png --scale 2 --wav s.wav",
    );

    assert_eq!(
        loud_frames(&desk.read("s.wav")),
        [false, false, true, true, true, false, false, false]
    );

    let decoder = png::Decoder::new(Cursor::new(desk.read("s.png")));
    let mut picture = decoder.read_info().unwrap();
    assert_eq!(picture.info().size(), (128, 64));
    // At twice the size, the second pixel is still white and the third is black.
    let top_row = picture.next_row().unwrap().unwrap();
    assert_eq!(top_row.data()[3..9], [255, 255, 255, 0, 0, 0]);

    desk.assert_fails("run k.lasm --keys bad", FAILURE, "bad:1:3: expected a key");
}

#[test]
fn a_binary_borrows_the_lines_of_a_source_that_matches_it() {
    let desk = Desk::new();
    desk.write("main.src", "int a;\nwrite(1 / a);");
    desk.assert_succeeds("build main.src -o out.o");
    desk.assert_fails("run out.o", FAULT, "main.src:2:1");

    desk.write("main.src", "int a;\nwrite(2 / a);");
    let outcome = desk.run("run out.o");
    assert_eq!(outcome.code, FAULT);
    assert!(!outcome.stderr.contains("main.src"), "{outcome:?}");
}

#[cfg(target_os = "linux")]
#[test]
fn a_closed_pipe_gets_a_sentence() {
    let desk = Desk::new();
    desk.write("noisy.asm", "WRITE R0 0\nBT -1");
    let mut command = desk.command("run noisy.asm");
    command.stdout(Stdio::piped());
    command.stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();

    // This closes our end of the pipe.
    child.stdout = None;
    let output = child.wait_with_output().unwrap();
    assert_eq!(
        output.stderr,
        b"error: cannot write the output: the pipe was closed\n"
    );
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_and_an_endless_file_each_get_a_sentence() {
    let desk = Desk::new();
    desk.write("noisy.asm", "WRITE R0 0\nBT -1");
    desk.assert_fails("build noisy.asm -o /dev/full", FAILURE, "the disk is full");
    desk.assert_fails("run /dev/zero", FAILURE, "larger than the limit");
}

#[cfg(target_os = "linux")]
#[test]
fn having_no_display_gets_a_sentence() {
    let desk = Desk::new();
    let mut command = desk.command("");
    command.env_clear();
    command.env("HOME", desk.folder.path());
    let outcome = outcome_of(command);

    let expected = if cfg!(feature = "app") {
        "there is no display"
    } else {
        "this build has no window"
    };
    assert!(outcome.stderr.contains(expected), "{outcome:?}");
}

#[test]
fn a_result_that_is_not_printed_can_be_asked_for() {
    let desk = Desk::new();
    desk.write("code.s", "_start: li a0, 300\nli a7, 93\necall");
    desk.write("fault.asm", "ADDI R3 R0 #-5\nDIV R1 R3 R0");

    desk.assert_succeeds("run code.s");
    assert_eq!(desk.run("run code.s --exit-code").code, 300 % 256);
    desk.assert_fails("run fault.asm --registers", FAULT, "R3 = -5\n");
    let outcome = desk.run("run code.s --registers");
    assert!(outcome.stderr.contains("a0 = 300\n"), "{outcome:?}");
    assert_eq!(outcome.stdout, "");
}

#[test]
fn a_named_source_gives_a_fault_its_line() {
    let desk = Desk::new();
    desk.write("output.asm", "DIV R1 R0 R0 /* line 1 */\nHALT /* line 2 */");
    desk.write("elsewhere/zero.src", "show 1 / 0;\n");
    let with_source = "run output.asm --source elsewhere/zero.src";
    desk.assert_fails(with_source, FAULT, "zero.src:1:1: show 1 / 0;");
    desk.assert_fails("run output.asm --source no.src", FAILURE, "no such file");
}

#[test]
fn diff_answers_by_its_exit_code_and_saves_the_moment() {
    let desk = Desk::new();
    desk.write("p.src", "int x;\nread(x);\nx = x + 1;\n");
    desk.write("five", "5");
    let assembly = ".data _x: .word 0 .text
        READ R1 0 /* line 2 */
        ADDI R1 R1 #1 /* line 3 */
        STORE R1 _x
        HALT /* line 4 */";
    desk.write("right.asm", assembly);
    desk.write("wrong.asm", assembly.replace("#1", "#2"));

    desk.assert_succeeds("diff right.asm --input five");
    let limited = desk.run("diff right.asm --input five --max-steps 1");
    assert_eq!(limited.code, LIMIT_REACHED);
    let wrong = desk.run("diff wrong.asm --input five --save w.cyclescope");
    assert_eq!(wrong.code, FAILURE);
    assert!(wrong.stdout.starts_with("p.src:3: `x` is 7"), "{wrong:?}");
    desk.write("commands", "print x");
    let reopened = desk.run_with_input("debug w.cyclescope", "commands");
    assert!(reopened.stdout.contains("= 5\n"), "{reopened:?}");

    desk.write("cases/p.in", "5");
    desk.write("cases/p.out", "6\n");
    desk.write("ada/p.src", desk.read("p.src"));
    desk.write("ada/p.asm", desk.read("wrong.asm"));
    let graded = desk.run("grade cases ada --paired --format csv");
    assert!(
        graded.stdout.contains("goes wrong at p.src:3"),
        "{graded:?}"
    );

    desk.write("p.src", "int x;\n\nread(x);\nx = x + 1;\n");
    desk.assert_fails("diff right.asm", FAILURE, "stale");
}
