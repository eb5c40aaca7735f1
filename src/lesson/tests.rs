use super::*;

const PROGRAM: &str = "```c file=a.src\nwrite(1);\n```\n";

fn read(text: &str) -> Result<Lesson, LessonError> {
    Lesson::read(text.as_bytes(), &|title| title == "stack")
}

fn prose(text: &str) -> Vec<Block> {
    read(&format!("{text}\n\n{PROGRAM}")).unwrap().blocks
}

#[test]
fn files_and_input_are_taken_out_of_the_text() {
    let text = "# Title\r\n\r\nOne\r\ntwo.\r\n\r\n```asm File=a.s machine=x\r\nnop\r\n```\r\n\r\n\
        ``` file=a.src\r\nb\r\n```\r\n```input\r\n5\r\n```\r\n```\r\nshown\r\n```";
    let lesson = read(text).unwrap();
    assert_eq!(lesson.title(), "Title");
    assert_eq!(lesson.summary(), "One two.");
    let program = Attachment {
        name: "a.s".to_owned(),
        machine: Some("x".to_owned()),
        text: "nop\n".to_owned(),
    };
    assert_eq!(lesson.program, program);
    assert_eq!(lesson.source.unwrap().text, "b\n");
    assert_eq!(lesson.input.unwrap(), "5\n");
    let texts: Vec<String> = lesson.blocks.iter().map(Block::text).collect();
    assert_eq!(texts, ["Title", "One two.", "shown\n"]);
}

#[test]
fn lists_are_numbered_and_nested_and_comments_are_hidden() {
    let blocks = prose("3. a\n   - b\n4. c\n\n   d\n\n<!-- not\nthis -->\n\n> e <b>");
    let mut seen = Vec::new();
    for block in &blocks {
        let marker = match &block.kind {
            BlockKind::Item(marker) => marker,
            _ => "",
        };
        seen.push(format!("{} {marker}{}", block.depth, block.text()));
    }
    assert_eq!(seen, ["1 3.a", "2 •b", "1 4.c", "1 d", "1 e <b>"]);
}

#[test]
fn a_link_says_where_to_go_and_what_to_show() {
    let blocks = prose("[go](<#reach=7&visit=3&Show=Stack&plot=a + 1&array=v&length=n>)");
    let expected = Link {
        moment: Some(Moment::Visit {
            place: "7".to_owned(),
            visit: 3,
        }),
        panels: vec!["stack".to_owned()],
        plots: vec!["a + 1".to_owned()],
        array: Some("v".to_owned()),
        length: Some("n".to_owned()),
        ..Link::default()
    };
    assert_eq!(blocks[0].phrases[0].link, Some(expected));
}

#[test]
fn what_is_outside_the_lesson_is_only_named() {
    let blocks = prose("[notes](https://example.org/n) ![cat](../cat.png) [b](b.md)");
    let expected = "notes (https://example.org/n) cat (the picture ../cat.png is outside the \
        lesson) b (b.md)";
    assert_eq!(blocks[0].text(), expected);
    assert!(blocks[0].phrases.iter().all(|phrase| phrase.link.is_none()));
}

#[test]
fn a_mistake_is_named_with_its_line() {
    let cases = [
        ("[a](#stp=1)", "a link cannot say `stp`; it can say step, "),
        (
            "[a](#step=x)",
            "`step` takes a number from 0, and `x` is none",
        ),
        (
            "[a](#line=0)",
            "`line` takes a number from 1, and `0` is none",
        ),
        ("[a](#plot)", "`plot` needs a value"),
        ("[a](#visit=2)", "`visit` means nothing without `reach`"),
        ("[a](#show=stak)", "there is no panel `stak`"),
        ("``` file=../a.src\n```", "`../a.src` is a path"),
    ];
    for (text, expected) in cases {
        let error = read(&format!("# Title\n\n{text}\n\n{PROGRAM}"))
            .unwrap_err()
            .to_string();
        assert!(error.starts_with(&format!("line 3: {expected}")), "{error}");
    }
    assert_eq!(read("# Only text"), Err(LessonError::NoProgram));
    let error = read(&PROGRAM.repeat(3)).unwrap_err().to_string();
    assert!(
        error.starts_with("line 7: a lesson has one program"),
        "{error}"
    );
}

#[test]
fn a_no_break_space_after_a_marker_is_a_blank() {
    let blocks = prose("#\u{A0}Title\n\n1.\u{A0}5\u{A0}kB");
    assert_eq!(blocks, prose("# Title\n\n1. 5\u{A0}kB"));
}
