//! Classes in zip archives, and archives that mean harm.

use super::Desk;
use std::io::{Cursor, Write};
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

const ONE: &[u8] = b"write(1);";

fn zip(files: &[(&str, &[u8])]) -> Vec<u8> {
    let mut writer = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in files {
        writer
            .start_file(*name, SimpleFileOptions::default())
            .unwrap();
        writer.write_all(bytes).unwrap();
    }
    writer.finish().unwrap().into_inner()
}

/// Makes the index claim that each file unpacks to `size` bytes.
fn claiming(size: u32, mut archive: Vec<u8>) -> Vec<u8> {
    const SIZE_FIELD: usize = 24;
    for start in 0..archive.len() {
        if archive[start..].starts_with(b"PK\x01\x02") {
            archive[start + SIZE_FIELD..][..4].copy_from_slice(&size.to_le_bytes());
        }
    }
    archive
}

fn rows(archive: &[u8]) -> Vec<String> {
    let mut desk = Desk::with(&[("cases/a.out", "1")]);
    desk.write("c.ZIP", archive);
    desk.rows(&["c.ZIP"])
}

#[test]
fn a_class_from_moodle_has_a_row_for_each_student() {
    let inner = zip(&[("work\\p.src", ONE), ("__MACOSX/work/._p.src", b"")]);
    let class = zip(&[
        ("Zoë_1_assignsubmission_file/p.src.txt", ONE),
        ("Bo_2_assignsubmission_file/p.zip", &inner),
        ("Cy_3_assignsubmission_file/notes.pdf", b""),
        ("Ed_5_assignsubmission_file/.src", b""),
        ("../Di_4_assignsubmission_file/p.src", b"write(2);"),
    ]);
    let expected = [
        "c.ZIP/Bo_2_assignsubmission_file/p.zip/work/p.src 1/1",
        "c.ZIP/Cy_3_assignsubmission_file 0/1 no program was handed in, only notes.pdf",
        r#"c.ZIP/Di_4_assignsubmission_file/p.src 0/1 output line 1: expected "1", got "2""#,
        "c.ZIP/Ed_5_assignsubmission_file 0/1 no program was handed in",
        "c.ZIP/Zoë_1_assignsubmission_file/p.src.txt 1/1",
    ];
    assert_eq!(rows(&class), expected);
    assert_eq!(rows(&zip(&[])), ["c.ZIP 0/1 no program was handed in"]);
}

#[test]
fn a_hostile_archive_spoils_only_its_own_row() {
    let plain = zip(&[("p.src", ONE)]);
    let mut nested = plain.clone();
    for _ in 0..3 {
        nested = zip(&[("z.zip", &nested)]);
    }
    let deep_name = "d/".repeat(5000) + "p.src";
    let names: Vec<String> = (0..5001).map(|number| number.to_string()).collect();
    let many: Vec<(&str, &[u8])> = names.iter().map(|name| (name.as_str(), &[][..])).collect();
    let hostile = [
        (
            claiming(u32::MAX - 1, plain.clone()),
            "it unpacks to more than 32 MB",
        ),
        (
            claiming(9_000_000, plain.clone()),
            "it is larger than the limit of 8 MB",
        ),
        (claiming(3, plain.clone()), "the archive cannot be read"),
        (plain[..40].to_vec(), "it is damaged, or is no zip file"),
        (nested, "archives nested more than 3 deep"),
        (
            zip(&[(&deep_name, ONE)]),
            "folders are nested more than 32 deep",
        ),
        (zip(&many), "more than 5000 files"),
    ];
    for (archive, cause) in hostile {
        let rows = rows(&zip(&[("ada/p.zip", &archive), ("bo/p.src", ONE)]));
        assert!(
            rows[0].starts_with("c.ZIP/ada/p.zip") && rows[0].contains(cause),
            "{rows:?}"
        );
        assert_eq!(rows[1..], ["c.ZIP/bo/p.src 1/1"]);
    }
}

#[test]
fn an_archive_of_many_shares_that_each_fit_is_held_to_its_own_size() {
    let names = ["a.src", "b.src", "c.src", "d.src", "e.src"];
    let archive = claiming(8_000_000, zip(&names.map(|name| (name, ONE))));
    assert_eq!(
        rows(&archive),
        ["c.ZIP 0/1 the archive is refused: it unpacks to more than 32 MB"]
    );
}

#[test]
fn two_files_of_one_name_get_a_row_and_the_class_is_still_graded() {
    let mut twice = zip(&[("ada/p.src", ONE), ("bo/p.src", ONE), ("bo/q.src", ONE)]);
    for start in 0..twice.len() {
        if twice[start..].starts_with(b"q.src") {
            twice[start] = b'p';
        }
    }
    let expected = [
        "c.ZIP/ada/p.src 1/1",
        "c.ZIP/bo/p.src 1/1",
        "c.ZIP 0/1 the archive has two files of one name, and only the second can be graded",
    ];
    assert_eq!(rows(&twice), expected);
}
