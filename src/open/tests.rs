//! What each kind of file opens as, and why one does not.

use super::identify::IdentifyError;
use super::{
    Neighbours, OpenError, Opened, OpenedProgram, Options, Origin, Patience, ReplayEnd, open,
    open_program,
};
use crate::machine::Limit;
use crate::machines::Example;
use std::fs;
use std::path::Path;

const SQUARE: &str = "int n;\nread(n);\nwrite(n * n);\n";

fn from_memory(name: &str, bytes: &[u8]) -> Result<OpenedProgram, OpenError> {
    open_program(Origin::Memory { name, bytes }, None)
}

#[track_caller]
fn error_of(name: &str, bytes: &[u8]) -> OpenError {
    from_memory(name, bytes).err().expect("it does not open")
}

#[track_caller]
fn from_disk(path: &Path, neighbours: Neighbours) -> OpenedProgram {
    let options = Options {
        neighbours,
        ..Options::default()
    };
    match open(Origin::Disk(path), options).unwrap() {
        Opened::Program(opened) => *opened,
        Opened::Session(_) => panic!("it opened as a session"),
    }
}

fn square_as_object_file() -> Vec<u8> {
    let program = from_memory("square.src", SQUARE.as_bytes())
        .unwrap()
        .program;
    let format = program.model.binary.as_ref().unwrap();
    (format.write)(&program.image)
}

#[test]
fn a_caller_can_tell_why_a_file_does_not_open() {
    let missing = open_program(Origin::Disk(Path::new("no such file.src")), None);
    assert!(matches!(missing, Err(OpenError::Unreadable(_))));

    let OpenError::Unrecognised { cause, .. } = error_of("a.src", b"\x01\x02\x03") else {
        panic!("the bytes were taken for text");
    };
    assert!(matches!(cause, IdentifyError::NotText(_)));

    assert!(matches!(error_of("a.src", b" \n"), OpenError::Blank(_)));
    assert!(matches!(
        error_of("a.cyclescope", b""),
        OpenError::IsSession { .. }
    ));
    assert_eq!(
        error_of("a.asm", b"NOP\nBT nowhere").summary(),
        "line 2: there is no label called `nowhere`"
    );
}

#[test]
fn a_magic_number_outranks_the_extension_and_content_settles_a_vague_one() {
    let cases: [(&str, &[u8], &str); 4] = [
        ("square.rom", &square_as_object_file(), "mace"),
        ("program.ASM", b"lit 1 lit 0 out 0 halt", "nobeard"),
        ("program.txt", b"SECTION .code\nPUSH 1\nHALT", "csc488"),
        ("program", b"li $t0, 1\nhlt", "lion"),
    ];
    for (name, bytes, machine) in cases {
        let opened = from_memory(name, bytes).unwrap();
        assert_eq!(opened.program.model.id, machine, "{name}");
    }
}

#[test]
fn a_text_that_two_languages_read_alike_is_in_the_one_that_its_extension_names() {
    let error = error_of("a.s", b"addi t0, t0, 5000");
    assert!(error.to_string().contains("from -2048 to 2047"), "{error}");
    let plainly_lion = from_memory("a.s", b"addi $t0, $t0, 5000").unwrap();
    assert_eq!(plainly_lion.program.model.id, "lion");
}

#[test]
fn a_new_operator_takes_lance_to_its_new_machine_with_a_remark() {
    let opened = from_memory("a.src", b"// 50%\nwrite(7 % 2);").unwrap();
    assert_eq!(opened.program.model.id, "riscv");
    let remark = opened.findings.remarks[0].to_string();
    assert!(remark.starts_with("`%` on line 2"), "{remark}");
    let commented = from_memory("a.src", b"// 50%\nwrite(7);").unwrap();
    assert_eq!(commented.program.model.id, "mace");
}

#[test]
fn a_binary_adopts_only_the_neighbour_that_builds_to_it() {
    let folder = tempfile::tempdir().unwrap();
    let binary = folder.path().join("output.o");
    fs::write(&binary, square_as_object_file()).unwrap();
    fs::write(folder.path().join("output.src"), "write(1);").unwrap();
    assert_eq!(
        from_disk(&binary, Neighbours::Adopt).program.debug.source,
        None
    );

    fs::write(folder.path().join("square.src"), SQUARE).unwrap();
    let adopted = from_disk(&binary, Neighbours::Adopt).program.debug.source;
    assert_eq!(adopted.unwrap().name, "square.src");
    assert_eq!(
        from_disk(&binary, Neighbours::Ignore).program.debug.source,
        None
    );
}

#[test]
fn a_replay_says_whether_it_arrived() {
    let cases = [
        (Limit::NONE, ReplayEnd::Arrived, 74),
        (Limit::steps(10), ReplayEnd::StoppedShort, 10),
    ];
    for (limit, expected_end, moment) in cases {
        let lesson = Origin::Example(&Example::SESSIONS[0]);
        let Ok(Opened::Session(mut replay)) = open(lesson, Options::default()) else {
            panic!("a lesson is a session");
        };
        assert_eq!(replay.saved_at(), 74);
        assert_eq!(replay.session_mut().now(), 0);
        replay.session_mut().set_limit(limit);
        assert_eq!(replay.advance(Patience::Unattended), Some(expected_end));
        assert_eq!(replay.into_session().now(), moment);
    }
}
