//! The command line's streams and exit codes, and what it does with bad files and bad places to write.

use std::fs;
use std::process::{Command, Stdio};
use tempfile::TempDir;

struct Desk(TempDir);

impl Desk {
    fn with(files: &[(&str, &[u8])]) -> Self {
        let desk = Self(tempfile::tempdir().unwrap());
        files
            .iter()
            .for_each(|(name, bytes)| fs::write(desk.0.path().join(name), bytes).unwrap());
        desk
    }

    fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_cyclescope"));
        command
            .args(arguments.split_whitespace())
            .current_dir(&self.0)
            .stdin(Stdio::null());
        command
    }

    /// The exit code, standard output and standard error.
    fn run(&self, arguments: &str) -> (i32, String, String) {
        let output = self.command(arguments).output().unwrap();
        let [stdout, stderr] =
            [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        (output.status.code().unwrap(), stdout, stderr)
    }

    #[track_caller]
    fn assert_fails(&self, arguments: &str, code: i32, expected: &str) {
        let (actual, _, stderr) = self.run(arguments);
        assert!(
            actual == code && stderr.contains(expected),
            "{arguments}: exit {actual}: {stderr}"
        );
    }

    fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.0.path().join(name)).unwrap()
    }
}

#[test]
fn each_way_to_end_has_its_code() {
    let desk = Desk::with(&[
        ("loop.asm", b"BT 0"),
        ("zero.src", b"int a;\n  write(1 / a);"),
        ("bad.na", b"lit\nhalt"),
    ]);
    desk.assert_fails(
        "run loop.asm --max-steps 7 --stats",
        4,
        "stats: instructions=7 cycles=7 frames=0 seconds=",
    );
    desk.assert_fails("run zero.src", 3, "zero.src:2:3: write(1 / a);");
    desk.assert_fails("run bad.na", 1, "--> bad.na:");
    desk.assert_fails("run absent.o", 1, "absent.o: there is no such file");
    desk.assert_fails("run loop.asm --wav a.wav", 2, "MACE has none");
    desk.assert_fails("build loop.asm --emit cfg", 2, "--emit takes asm");
    desk.assert_fails("run .", 1, "it is a folder");
}

#[test]
fn a_file_is_told_by_its_magic_then_its_extension_then_its_content() {
    let lion = b"li $t0, 42\nsw $t0, 0x8814($zero)\nhlt";
    let desk = Desk::with(&[
        ("a.asm", lion),
        ("B.NA", b"lit 7 lit 0 out 0 halt"),
        ("c", b"write(3);"),
        ("d.txt", b"Dear me,"),
        ("e.o", b"\x7FELF"),
    ]);
    for arguments in ["build B.NA -o nobeard.o", "build a.asm -o lion"] {
        assert_eq!(desk.run(arguments).0, 0);
    }
    for (name, expected) in [
        ("a.asm", "42"),
        ("lion", "42"),
        ("B.NA", "7"),
        ("nobeard.o", "7"),
        ("c", "3\n"),
    ] {
        assert_eq!(
            desk.run(&format!("run {name}")),
            (0, expected.to_owned(), String::new()),
            "{name}"
        );
    }
    desk.assert_fails("run d.txt", 1, "--machine");
    desk.assert_fails("run e.o", 1, "ELF");
    desk.assert_fails("run nobeard.o --machine mace", 1, "it is a NoBeard file");
}

#[test]
fn standard_input_may_be_in_any_common_encoding() {
    let utf16 = |text: &str| {
        format!("\u{FEFF}{text}")
            .encode_utf16()
            .flat_map(u16::to_le_bytes)
            .collect::<Vec<_>>()
    };
    let desk = Desk::with(&[
        ("e.src", b"int a; read(a); write(a);"),
        ("number", &utf16("42\r\n")),
        ("commands", &utf16("p 1\rp 2\r\np 3")),
    ]);
    let output = |arguments, input| {
        desk.command(arguments)
            .stdin(fs::File::open(desk.0.path().join(input)).unwrap())
            .output()
            .unwrap()
            .stdout
    };
    assert_eq!(output("run e.src", "number"), b"int value? >42\n");
    assert_eq!(output("debug e.src", "commands"), b"= 1\n= 2\n= 3\n");
}

#[test]
fn grading_a_folder_leaves_nobody_out() {
    let desk = Desk::with(&[("one.out", b"1")]);
    for (name, text) in [
        ("ada.src", "write(1);"),
        ("bo/main.src", "write(2);"),
        ("cy/essay.pdf", ""),
        ("di.zip", ""),
    ] {
        let path = desk.0.path().join("class").join(name);
        fs::create_dir_all(path.parent().unwrap())
            .and_then(|()| fs::write(path, text))
            .unwrap();
    }
    let (code, table, notes) = desk.run("grade . class --format csv");
    let verdicts: Vec<_> = table
        .lines()
        .skip(1)
        .map(|row| row.split(',').nth(2).unwrap())
        .collect();
    assert_eq!(
        (code, verdicts),
        (1, vec!["pass", "wrong-output", "build-error"])
    );
    assert!(notes.contains("di.zip"));
    assert_eq!(desk.run("grade . class/ada.src").0, 0);
}

#[test]
fn a_build_never_harms_a_file() {
    let desk = Desk::with(&[
        ("good.asm", b"HALT"),
        ("bad.asm", b"HALT HALT ?"),
        ("bad.o", b"earlier"),
    ]);
    desk.assert_fails("build bad.asm", 1, "bad.asm:1:");
    desk.assert_fails(
        "build good.asm -o ./good.asm",
        2,
        "would overwrite the input",
    );
    desk.assert_fails(
        "build good.asm -o absent/good.o",
        1,
        "cannot write absent/good.o",
    );
    assert_eq!(
        (desk.read("bad.o"), desk.read("good.asm")),
        (b"earlier".to_vec(), b"HALT".to_vec())
    );
}

#[test]
fn keys_go_in_and_the_screen_and_the_sound_come_out() {
    let program = b".wait\nlw $t0, 0x880A($zero)\nbeq $t0, $zero, [.wait]\nsw $t0, 0x8000($zero)\nli $t0, 3\nsw $t0, 0x8811($zero)\n.end\njmp [.end]";
    let desk = Desk::with(&[
        ("k.lasm", program),
        ("keys", b"2 a down\r\n"),
        ("bad", b"2 G down"),
    ]);
    assert_eq!(
        desk.run("run k.lasm --keys keys --frames 8 --screenshot s.png --scale 2 --wav s.wav")
            .0,
        0
    );
    let samples: Vec<i16> = hound::WavReader::new(&desk.read("s.wav")[..])
        .unwrap()
        .samples()
        .map(Result::unwrap)
        .collect();
    let is_loud: Vec<_> = samples
        .chunks(800)
        .map(|frame| frame[400..].iter().any(|&sample| sample > 5000))
        .collect();
    assert_eq!(
        is_loud,
        [false, false, true, true, true, false, false, false]
    );
    let mut png = png::Decoder::new(std::io::Cursor::new(desk.read("s.png")))
        .read_info()
        .unwrap();
    assert_eq!(png.info().size(), (128, 64));
    assert_eq!(
        png.next_row().unwrap().unwrap().data()[3..9],
        [255, 255, 255, 0, 0, 0]
    );
    desk.assert_fails("run k.lasm --keys bad", 1, "bad:1:3: expected a key");
}

#[test]
fn a_binary_borrows_the_lines_of_a_source_that_matches_it() {
    let desk = Desk::with(&[("main.src", b"int a;\nwrite(1 / a);")]);
    desk.run("build main.src -o out.o");
    desk.assert_fails("run out.o", 3, "main.src:2:1");
    fs::write(desk.0.path().join("main.src"), "int a;\nwrite(2 / a);").unwrap();
    assert!(!desk.run("run out.o").2.contains("main.src"));
}

#[cfg(target_os = "linux")]
#[test]
fn a_closed_pipe_a_full_disk_and_no_display_each_get_a_sentence() {
    let desk = Desk::with(&[("noisy.asm", b"WRITE R0 0\nBT -1")]);
    let mut child = desk
        .command("run noisy.asm")
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    drop(child.stdout.take());
    assert_eq!(
        child.wait_with_output().unwrap().stderr,
        b"error: cannot write the output: the pipe was closed\n"
    );
    desk.assert_fails("build noisy.asm -o /dev/full", 1, "the disk is full");
    desk.assert_fails("run /dev/zero", 1, "larger than the limit");
    let windowless = desk
        .command("")
        .env_clear()
        .env("HOME", desk.0.path())
        .output()
        .unwrap();
    let expected = if cfg!(feature = "app") {
        "there is no display"
    } else {
        "this build has no window"
    };
    assert!(
        String::from_utf8_lossy(&windowless.stderr).contains(expected),
        "{windowless:?}"
    );
}
