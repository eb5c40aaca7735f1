use super::{ECHO, open, run, values};
use crate::Debugger;
use crate::machines::Example;

fn saved() -> String {
    let mut debugger = open("e.asm", ECHO);
    run(
        &mut debugger,
        "input 5 6; continue; set $r2 = 100; input 7; continue; break 4 if $r2 > 9; watch $r1; display $r2; goto 12",
    );
    debugger.session().to_ron()
}

#[test]
fn a_save_opens_at_its_moment_with_its_past_and_future() {
    let text = saved().replace('\n', "\r\n");
    let mut debugger = Debugger::from_bytes("renamed.txt", text.as_bytes()).unwrap();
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
    let mut loaded =
        Debugger::from_bytes("d.cyclescope", debugger.session().to_ron().as_bytes()).unwrap();
    assert_eq!(values(&loaded, ["$steps"]), [1]);
    assert_eq!(loaded.session().pause(), debugger.session().pause());
}

#[test]
fn a_damaged_or_newer_save_is_refused_and_left_alone() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("s.cyclescope");
    for (text, expected) in [
        (
            saved().replace("version: 1", "version: 2"),
            "from a newer Cyclescope",
        ),
        (saved()[..200].to_owned(), "damaged: line"),
        (
            saved().replace("position: 12", "position: 9000000000000000000"),
            "beyond its run or the limit",
        ),
        (saved().replace("\"mace\"", "\"z80\""), "unknown machine"),
        (
            saved().replace("clock: None", "clock: Some(0)"),
            "clock rate",
        ),
    ] {
        std::fs::write(&path, &text).unwrap();
        let message = Debugger::open(&path).err().unwrap().to_string();
        assert!(message.contains(expected), "{message}");
        assert_eq!(std::fs::read_to_string(&path).unwrap(), text);
    }
}

#[test]
fn saving_replaces_a_session_but_no_other_file() {
    let folder = tempfile::tempdir().unwrap();
    let [source, session] = ["e.asm", "e.cyclescope"].map(|name| folder.path().join(name));
    std::fs::write(&source, ECHO).unwrap();
    let mut debugger = Debugger::open(&source).unwrap();
    run(
        &mut debugger,
        &format!("save {0}; input 1; stepi; save {0}", session.display()),
    );
    assert_eq!(values(&Debugger::open(&session).unwrap(), ["$r1"]), [1]);
    assert!(
        debugger
            .execute(&format!("save {}", source.display()))
            .is_err()
    );
    assert_eq!(std::fs::read_to_string(&source).unwrap(), ECHO);
}

/// The lessons are also the fixtures of format 1, so they are never rewritten.
#[test]
fn the_lessons_open_where_they_were_saved() {
    let opened = Example::LESSONS.iter().map(|lesson| {
        let mut debugger = Debugger::from_bytes(lesson.path, lesson.bytes).unwrap();
        (
            lesson.path,
            values(&debugger, ["$steps"])[0],
            String::from_utf8(debugger.take_output()).unwrap(),
        )
    });
    let expected = [
        ("1-find-the-bug.cyclescope", 74, "68\n"),
        ("2-a-stack-at-work.cyclescope", 5, ""),
        ("3-five-calls-deep.cyclescope", 90, "5! = "),
        ("4-code-is-data.cyclescope", 5, "10\n"),
    ];
    assert_eq!(
        opened.collect::<Vec<_>>(),
        expected.map(|(path, line, output)| (path, line, output.to_owned()))
    );
}
