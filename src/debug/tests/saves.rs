//! Saved sessions. The `.cyclescope` files here and in `saves/` are fixtures of released formats,
//! so they are never rewritten.

use super::{ECHO, open, reason, refusal, run, value, values};
use crate::Debugger;
use crate::debug::OnWarning;
use crate::machines::Example;
use std::fs;

/// One session, as each version of the format wrote it.
const VERSION_1: &str = include_str!("session-1.cyclescope");
const VERSION_2: &str = include_str!("session-2.cyclescope");

fn saved() -> String {
    let mut debugger = open("e.asm", ECHO);
    run(
        &mut debugger,
        "input 5 6; continue; set $r2 = 100; input 7; continue",
    );
    run(
        &mut debugger,
        "break 4 if $r2 > 9; watch $r1; display $r2; goto 12",
    );
    debugger.session().to_ron()
}

#[test]
fn a_save_opens_at_its_moment_with_its_past_and_future() {
    let text = saved().replace('\n', "\r\n");
    let mut debugger = open("renamed.txt", &text);
    assert_eq!(values(&debugger, ["$steps", "$r2", "$line"]), [12, 100, 3]);
    assert!(run(&mut debugger, "continue").ends_with("1: $r2 = 107"));
    run(&mut debugger, "reverse-continue");
    assert_eq!(values(&debugger, ["$steps", "$r1"]), [10, 6]);
    run(&mut debugger, "reverse-continue");
    assert_eq!(values(&debugger, ["$steps", "$r2"]), [8, 11]);
}

#[test]
fn a_save_at_a_fault_opens_at_that_fault() {
    let mut debugger = open("d.asm", "NOP\nDIV R1 R1 R1");
    run(&mut debugger, "continue");
    let mut loaded = open("d.cyclescope", &debugger.session().to_ron());
    assert_eq!(value(&loaded, "$steps"), 1);
    assert_eq!(loaded.session().pause(), debugger.session().pause());
}

#[test]
fn a_damaged_or_newer_save_is_refused_and_left_alone() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("s.cyclescope");
    let good = saved();
    let cases = [
        (
            good.replace("version: 2", "version: 3"),
            "from a newer Cyclescope",
        ),
        (good[..200].to_owned(), "damaged: line"),
        (
            good.replace("position: 12", "position: 9000000000000000000"),
            "beyond its run or the limit",
        ),
        (good.replace("\"mace\"", "\"z80\""), "unknown machine"),
        (good.replace("clock: None", "clock: Some(0)"), "clock rate"),
        (good.replace("(0, Input", "(99, Input"), "out of order"),
        (good.replace("entry: 0", "entry: 4096"), "does not fit"),
        (
            good.replace("Code, start: 0", "Code, start: 1"),
            "does not fit",
        ),
        (good.replace("space: Code", "space: Data"), "does not fit"),
    ];
    for (text, expected) in cases {
        fs::write(&path, &text).unwrap();
        let message = Debugger::open(&path).err().unwrap().to_string();
        assert!(message.contains(expected), "{message}");
        assert_eq!(fs::read_to_string(&path).unwrap(), text);
    }
}

#[test]
fn saving_replaces_a_session_of_any_version_but_no_other_file() {
    let folder = tempfile::tempdir().unwrap();
    let source = folder.path().join("e.asm");
    let session = folder.path().join("e.cyclescope");
    fs::write(&source, ECHO).unwrap();
    fs::write(&session, VERSION_1).unwrap();
    let mut debugger = Debugger::open(&source).unwrap();

    let save = format!("save {}", session.display());
    run(&mut debugger, &format!("{save}; input 1; stepi; {save}"));
    assert_eq!(value(&Debugger::open(&session).unwrap(), "$r1"), 1);

    let message = refusal(&mut debugger, &format!("save {}", source.display()));
    assert!(
        message.contains("e.asm exists and is not a session"),
        "{message}"
    );
    assert_eq!(fs::read_to_string(&source).unwrap(), ECHO);
}

#[test]
fn every_version_opens_with_all_that_was_set_up() {
    for text in [VERSION_1, VERSION_2] {
        let mut debugger = open("marks.cyclescope", text);
        assert_eq!(
            values(&debugger, ["$steps", "total", "marks[1]"]),
            [14, 40, 2]
        );
        let session = debugger.session();
        assert_eq!(session.end(), 32);
        assert_eq!(session.note(), "Two calls.");
        assert_eq!(session.watch_expressions(), ["total"]);
        assert_eq!(session.on_warning(), OnWarning::Pause);

        let stops = [
            "Breakpoint 1.",
            "Watchpoint 4: doubled changes to 4.",
            "Watchpoint 2: marks[2] changes from 0 to 44.",
            "The program has halted.",
        ];
        for stop in stops {
            assert_eq!(reason(&mut debugger, "continue"), stop);
        }
        // The last 1 is the key that the saved script holds.
        assert_eq!(debugger.take_output(), b"45");
    }
}

#[test]
fn version_1_is_saved_again_as_version_2() {
    let mut debugger = open("marks.cyclescope", VERSION_1);
    assert_eq!(debugger.session().to_ron(), VERSION_2);
}

#[test]
fn version_1_keeps_the_data_of_a_second_memory() {
    let lesson = str::from_utf8(Example::SESSIONS[1].bytes).unwrap();
    let with_data = lesson.replace("data: []", "data: [72, 105]");
    let mut debugger = open("stack.cyclescope", &with_data);
    assert_eq!(debugger.session().program().image.data(), [72, 105]);
    assert_eq!(value(&debugger, "[0]"), 72 + 105 * 256);
}

#[test]
fn the_lessons_open_where_they_were_saved() {
    let expected = [
        ("1-find-the-bug.cyclescope", 74, "68\n"),
        ("2-a-stack-at-work.cyclescope", 5, ""),
        ("3-five-calls-deep.cyclescope", 90, "5! = "),
        ("4-code-is-data.cyclescope", 5, "10\n"),
    ];
    assert_eq!(Example::SESSIONS.len(), expected.len());
    for (lesson, (path, moment, output)) in Example::SESSIONS.iter().zip(expected) {
        let mut debugger = Debugger::from_bytes(lesson.path, lesson.bytes).unwrap();
        assert_eq!(lesson.path, path);
        assert_eq!(value(&debugger, "$steps"), moment, "{path}");
        assert_eq!(debugger.take_output(), output.as_bytes(), "{path}");
    }
}
