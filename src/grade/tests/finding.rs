//! No case and no student is left out.

use super::Desk;
use crate::grade::{Grouping, read_cases};

const ONE: &str = "write(1);";

#[test]
fn cases_are_found_at_any_depth_and_under_any_spelling() {
    let mut desk = Desk::with(&[
        ("cases/a.out", "1"),
        ("cases/a.out.txt", "2"),
        ("cases/b.IN.txt", "1\r\n2\r3\n"),
        ("cases/B.Out.TXT", "1"),
        ("cases/more/deeper/a.out", "1"),
        ("cases/._a.in", ""),
        ("cases/__MACOSX/z.out", ""),
        ("cases/lonely.in", ""),
        ("cases/.secret.out", ""),
        ("cases/b.in", ""),
        ("cases/c.expected", ""),
        ("cases/model.src", ONE),
        ("game.lasm", "hlt"),
    ]);
    let cases = desk.cases();
    let names = Vec::from_iter(cases.iter().map(|case| case.name.as_str()));
    assert_eq!(names, ["B", "a", "a.out.txt", "more/deeper/a"]);
    assert_eq!(cases[0].input, b"1\n2\n3\n");

    desk.grade(&["game.lasm"]);
    let remarks = [
        "warning: cases/.secret.out is not used, as it is hidden",
        "warning: cases/c.expected is not used: a case is NAME.out, with its input in NAME.in",
        "warning: cases/b.in is not used: its case has another input",
        "warning: cases/lonely.in is half a case: no .out file beside it has the expected output",
        "warning: cases/b.IN.txt is not used by programs for LION, which has no input",
    ];
    assert_eq!(desk.remarks, remarks);
}

#[test]
fn a_folder_without_a_whole_case_is_an_error() {
    let desk = Desk::with(&[("a.in", "1"), ("class/ada/mine.out", "1")]);
    let error = read_cases(&desk.path(""), &[desk.path("class")], &mut Vec::new()).unwrap_err();
    assert!(error.to_string().contains("has no cases"), "{error}");
}

#[test]
fn every_student_gets_a_row_even_in_a_folder_within_a_folder() {
    let mut desk = Desk::with(&[
        ("cases/a.out", "1"),
        ("all/class/ada/a/b/c/d/e/f/p.SRC.txt", ONE),
        ("all/class/ada/docs/p.pdf", ""),
        ("all/class/bo/p.rar", ""),
        ("all/class/list.csv", ""),
        ("all/class/ada/fixed.rar", ""),
        ("all/readme.md", ""),
    ]);
    let rows = [
        "all/class/ada/a/b/c/d/e/f/p.SRC.txt 1/1",
        "all/class/bo 0/1 no program was handed in, only p.rar",
    ];
    assert_eq!(desk.rows(&["all"]), rows);
    let remarks = [
        "note: skipped all/readme.md, whose extension is no program's",
        "note: skipped all/class/list.csv, whose extension is no program's",
        "note: skipped all/class/ada/docs, which has no program in it",
        "note: skipped what is no program in all/class/ada: fixed.rar",
    ];
    assert_eq!(desk.remarks, remarks);
}

#[test]
fn moodles_loose_files_and_comments_count_once_for_each_student() {
    let mut desk = Desk::with(&[
        ("cases/a.out", "1"),
        ("class/Ada_1_assignsubmission_file_p.src", ONE),
        ("class/Ada_1_assignsubmission_onlinetext/text.html", ""),
        ("class/Bo_2_assignsubmission_file_p.pdf", ""),
    ]);
    let rows = desk.rows(&["class"]);
    assert_eq!(rows[0], "class/Ada_1_assignsubmission_file_p.src 1/1");
    assert!(rows[1].starts_with("class/Bo_2_assignsubmission_file_p.pdf 0/1 no program"));
    assert_eq!(rows.len(), 2);
}

#[cfg(unix)]
#[test]
fn a_loop_of_links_is_followed_once() {
    let mut desk = Desk::with(&[("cases/a.out", "1"), ("class/ada/p.src", ONE)]);
    std::os::unix::fs::symlink(desk.path("class"), desk.path("class/ada/up")).unwrap();
    std::os::unix::fs::symlink(desk.path("cases"), desk.path("cases/again")).unwrap();
    assert_eq!(desk.rows(&["class"]), ["class/ada/p.src 1/1"]);
}

#[test]
fn a_compilers_programs_each_meet_their_own_case() {
    let printing = |number| format!("ADDI R1 R0 #{number}\nWRITE R1 0\nHALT");
    let mut desk = Desk::with(&[
        ("cases/t.out", "1"),
        ("cases/t.b.out", "2"),
        ("cases/hard/t.out", "3"),
        ("class/ada/T.asm", &printing(1)),
        ("class/ada/t.b.asm", &printing(2)),
        ("class/ada/hard/t.src.asm", &printing(3)),
        ("class/ada/extra.asm", &printing(4)),
        ("class/bo/t.asm", &printing(1)),
        ("class/bo/t.b.src", "write(2);"),
        ("class/bo/hard/t.asm", &printing(3)),
        ("class/cy/out/t.asm", &printing(1)),
        ("class/cy/out/t.b.asm", &printing(2)),
        ("class/cy/out/hard/t.asm", &printing(3)),
        ("class/cy/out/hard/t.old.asm", &printing(9)),
    ]);
    desk.grouping = Grouping::Paired;
    let rows = [
        "class/ada 3/3",
        "class/bo 2/3 there is no compiled program for the case t.b",
        r#"class/cy 2/3 t.old.asm: output line 1: expected "3", got "9""#,
    ];
    assert_eq!(desk.rows(&["class"]), rows);
    assert_eq!(
        desk.remarks,
        ["note: skipped class/ada/extra.asm, which is named after no case"]
    );
    assert_eq!(desk.rows(&["class/ada", "class/bo", "class/cy"]), rows);
}

#[test]
fn a_stray_program_does_not_pool_a_class_of_compilers() {
    let printing_zero = "WRITE R0 0\nHALT";
    for (stray, row_count) in [("class/example.src", 2), ("class/a.asm", 3)] {
        let mut desk = Desk::with(&[
            ("cases/a.out", "0"),
            ("cases/b.out", "0"),
            ("class/ada/a.asm", printing_zero),
            ("class/bo/b.asm", printing_zero),
            (stray, printing_zero),
        ]);
        desk.grouping = Grouping::Paired;
        let results = desk.grade(&["class"]);
        let passed = Vec::from_iter(results.iter().map(|graded| graded.cases_passed()));
        assert_eq!(passed, vec![1; row_count], "{stray}");
    }
}
