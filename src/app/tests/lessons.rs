//! Lessons: ours, and one that a teacher writes.

use super::driver::Window;
use crate::app::layout::PanelKind;
use crate::app::request::Request;
use crate::machines::Example;
use eframe::egui::{Key, Modifiers};

const OWN: &str = "\
# Doubling

[Twice](#reach=4&visit=2&show=graph), [far](#step=9999),
[often](#reach=4&visit=9), [out](https://example.org/).

```c file=double.src
int n;
read(n);
while (n < 20) {
    n = n * 2;
}
write(n);
```

```input
3
```
";

fn with_lesson(name: &str) -> Window {
    let mut window = Window::new();
    let lesson = Example::LESSONS
        .iter()
        .find(|lesson| lesson.path.contains(name));
    window.request(Request::OpenExample(lesson.unwrap()));
    window
}

fn next_instruction(window: &mut Window) -> String {
    let session = window.session();
    let machine = session.machine();
    session
        .program()
        .instruction_at(machine, machine.pc())
        .unwrap()
        .text
}

/// The first link that has just these words.
fn follow(window: &mut Window, words: &str) {
    window.click_link(words);
    assert_eq!(window.app().problems, Vec::<String>::new(), "{words}");
}

#[test]
fn every_link_of_our_lessons_leads_somewhere() {
    for example in Example::LESSONS {
        let mut window = with_lesson(example.path);
        let text = window.document().lesson.as_ref().unwrap().text.clone();
        let phrases = text.blocks.iter().flat_map(|block| &block.phrases);
        let links: Vec<_> = phrases.filter(|phrase| phrase.link.is_some()).collect();
        assert!(links.len() >= 5, "{}", example.path);
        for phrase in links {
            follow(&mut window, &phrase.text);
        }
    }
}

#[test]
fn the_lesson_in_the_manual_works() {
    let page = include_str!("../../../docs/lessons.md");
    let (_, from_lesson) = page.split_once("````markdown").unwrap();
    let (lesson, _) = from_lesson.split_once("````").unwrap();
    let mut window = Window::with_file("countdown.md", lesson);
    follow(&mut window, "The graph");
    assert!(window.is_in_view(PanelKind::Graph));
    follow(&mut window, "In the third round");
    assert_eq!(window.value("n"), 1);
}

#[test]
fn a_link_that_names_an_instruction_stops_before_it() {
    let cases = [
        ("risc-v", "add", "add a0, a0, t2"),
        ("risc-v", "lw", "lw t2, 0(t0)"),
        ("nobeard", "pushes the address of ", "la 0 40"),
        ("nobeard", "add", "add"),
        ("nobeard", "mul", "mul"),
        ("nobeard", "sto", "sto"),
        ("csc488", "ADDR 1 -2", "ADDR 1 -2"),
        ("csc488", "ADD", "ADD"),
        ("lion", "one instruction", "sw $a2, 0($a1)"),
        ("miscompilation", "Its one instruction", "SUB R3 R2 R1"),
    ];
    for (lesson, link, expected) in cases {
        let mut window = with_lesson(lesson);
        follow(&mut window, link);
        assert_eq!(next_instruction(&mut window), expected, "{lesson}: {link}");
    }
}

#[test]
fn the_miscompilation_is_found_beside_the_lesson() {
    let mut window = with_lesson("miscompilation");
    follow(&mut window, "Compare it with a right build");
    while window.document().finding().is_none() {
        window.harness.step();
    }
    window.settle();
    window.assert_shows("line 4");
    window.assert_shows("-65");
    follow(&mut window, "Its one instruction");
    assert!(window.is_in_view(PanelKind::Instructions));
}

#[test]
fn a_link_means_the_same_moment_after_the_student_has_meddled() {
    let mut window = Window::with_file("own.MD", OWN.replace('\n', "\r\n"));
    follow(&mut window, "Twice");
    assert_eq!(window.value("n"), 6);
    assert!(window.is_in_view(PanelKind::Graph));

    window.command("goto 2;set n = 100;continue");
    follow(&mut window, "Twice");
    assert_eq!(window.value("n"), 6);
    window.press(Modifiers::COMMAND, Key::R);
    follow(&mut window, "Twice");
    assert_eq!(window.value("n"), 6);

    window.click_link("often");
    window.assert_shows("That link leads nowhere: the lesson's run has no visit 9 to line 4.");
    window.click_link("far");
    window.assert_shows("the lesson's run has only");
}

#[test]
fn a_lesson_reaches_nothing_outside_itself_and_is_never_saved_over() {
    let mut window = Window::new();
    // A file on disk would lend its lines to this assembly.
    window.write(
        "change.src",
        include_str!("../../../docs/miscompiled/change.src"),
    );
    let assembly = include_str!("../../../docs/miscompiled/output.asm");
    window.write("marked.md", format!("``` file=change.asm\n{assembly}```\n"));
    window.open("marked.md");
    assert_eq!(window.session().program().debug.source, None);

    window.write("own.md", OWN);
    window.open("own.md");
    window.assert_shows("out (https://example.org/).");
    assert_eq!(window.links(), ["Twice", "far", "often"]);

    window.press(Modifiers::COMMAND, Key::S);
    window.enter_path("own.md");
    if window.app().dialog.is_some() {
        window.click_containing("Replace");
    }
    window.assert_shows("is open; choose another name");
    assert_eq!(window.read_text("own.md"), OWN);
}

#[test]
fn a_lesson_follows_its_file_and_keeps_the_students_edits() {
    let mut window = Window::with_file("own.md", OWN);
    follow(&mut window, "Twice");
    window.rewrite("own.md", OWN.replace("Doubling", "Twice as much"));
    window.assert_shows("Twice as much");
    assert_eq!(window.value("n"), 6);

    window.rewrite("own.md", OWN.replace("#step=", "#stop=1&step="));
    window.assert_shows("Cannot open the lesson own.md: line 3: a link cannot say `stop`");

    window.rewrite("own.md", OWN.replace("n * 2", "n * 4"));
    assert!(!window.shows("Cannot open the lesson"));
    follow(&mut window, "Twice");
    assert_eq!(window.value("n"), 12);

    let edited = format!("{}// mine\n", window.text());
    window.document().main.edit(edited.clone());
    window.rewrite("own.md", OWN.replace("n * 2", "n * 25"));
    assert_eq!(window.text(), edited);
}
