//! Nothing is lost.

use super::{FRAME, Window};
use crate::app::look::ThemeChoice;
use crate::app::request::Request;
use eframe::egui::{Key, Modifiers};
use std::fs;

const PROGRAM: &str = "int a;\na = 6;\na = a * 7;\nwrite(a);\n";

impl Window {
    fn another(&self) -> Self {
        Self::within(self.folder.clone(), FRAME)
    }

    fn add_line(&mut self, text: &str) {
        self.go_to_line("2");
        self.type_text(&format!("{text}\n"));
    }

    fn rewrite(&mut self, name: &str, bytes: impl AsRef<[u8]>) {
        fs::write(self.path(name), bytes).unwrap();
        self.document().follow_disk();
        self.settle();
    }
}

/// The process that `edits_survive_a_killed_process` starts and kills.
#[test]
#[ignore = "a part of another test"]
fn edit_and_wait_to_be_killed() {
    let Some(folder) = std::env::var_os("CYCLESCOPE_TEST_FOLDER") else {
        return;
    };
    let mut window = Window::new();
    window.app().recovery = crate::app::storage::Recovery::new(folder.as_ref());
    window.request(Request::Open(std::path::Path::new(&folder).join("p.src")));
    window.add_line("/* precious */");
    window.key(Key::F9);
    window.wait(1.5);
    println!("edited");
    std::io::stdin().lines().count();
}

#[test]
fn edits_survive_a_killed_process() {
    use std::io::BufRead;
    use std::process::{Command, Stdio};
    let first = Window::new();
    fs::write(first.path("p.src"), PROGRAM).unwrap();
    let mut command = Command::new(std::env::current_exe().unwrap());
    command
        .args(["edit_and_wait_to_be_killed", "--ignored", "--nocapture"])
        .env("CYCLESCOPE_TEST_FOLDER", first.folder.path());
    let mut victim = command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    let mut lines = std::io::BufReader::new(victim.stdout.take().unwrap()).lines();
    assert!(lines.any(|line| line.unwrap().ends_with("edited")));
    assert!(
        first.another().app().tabs.is_empty(),
        "the copy of a living window is not taken"
    );
    victim.kill().unwrap();
    victim.wait().unwrap();

    let mut window = first.another();
    window.assert_shows("Recovered");
    assert_eq!(
        window.text(),
        PROGRAM.replace("a = 6", "/* precious */\na = 6")
    );
    assert_eq!(window.document().draft().unwrap().breakpoints, [3]);
    window.press(Modifiers::COMMAND, Key::S);
    assert_eq!(
        fs::read_to_string(window.path("p.src")).unwrap(),
        window.text()
    );
    drop(window);
    assert!(first.another().app().tabs.is_empty());
}

#[test]
fn closing_asks_first_and_a_failed_save_says_so() {
    let mut window = Window::with_file("p.src", PROGRAM);
    window.add_line("a = 1;");
    window.press(Modifiers::COMMAND, Key::Q);
    window.click("Cancel");
    assert!(!window.app().may_close);

    window.press(Modifiers::COMMAND | Modifiers::SHIFT, Key::S);
    window.enter(
        "Path",
        &window.path("no such folder/p.src").display().to_string(),
    );
    window.assert_shows("Not saved: cannot write");
    assert!(window.document().is_unsaved());

    window.press(Modifiers::COMMAND, Key::W);
    window.click("Save");
    assert!(window.app().tabs.is_empty());
    assert!(
        fs::read_to_string(window.path("p.src"))
            .unwrap()
            .contains("a = 1;")
    );
}

#[test]
fn saving_keeps_the_encoding_and_the_line_ends() {
    let mut window = Window::with_file("p.src", b"int a; /* \xE9 */\r\nwrite(a);\r\n");
    window.add_line("/* ü */");
    window.press(Modifiers::COMMAND, Key::S);
    let saved = b"int a; /* \xE9 */\r\n/* \xFC */\r\nwrite(a);\r\n";
    assert_eq!(fs::read(window.path("p.src")).unwrap(), saved);
    window.add_line("/* λ */");
    window.press(Modifiers::COMMAND, Key::S);
    assert_eq!(fs::read(window.path("p.src")).unwrap(), saved);
    window.click("Save as UTF-8");
    assert!(
        fs::read_to_string(window.path("p.src"))
            .unwrap()
            .contains("λ */\r\n")
    );
}

#[test]
fn a_changed_file_reloads_or_asks() {
    let mut window = Window::with_file("p.src", PROGRAM);
    window.click("Breakpoint on line 4");
    window.rewrite("p.src", PROGRAM.replace("a = 6;", "a = 1;\na = a + 1;"));
    window.key(Key::F5);
    assert_eq!((window.value("$line"), window.value("a")), (5, 14));

    window.add_line("a = 0;");
    fs::write(window.path("p.src"), PROGRAM).unwrap();
    window.press(Modifiers::COMMAND, Key::S);
    assert_eq!(fs::read_to_string(window.path("p.src")).unwrap(), PROGRAM);
    window.click("Load the file");
    assert_eq!(window.text(), PROGRAM);
}

#[test]
fn a_rewritten_binary_reloads_by_itself() {
    let object = |words: &[u32]| {
        [
            &b"LFCM"[..],
            &[0; 16],
            &words
                .iter()
                .flat_map(|word| word.to_le_bytes())
                .collect::<Vec<_>>(),
        ]
        .concat()
    };
    let (nop, halt) = (0x8000_0000, 0x9800_0000);
    let mut window = Window::with_file("p.o", object(&[halt]));
    window.rewrite("p.o", b"LFCM");
    window.assert_shows("What was loaded before is still shown");
    fs::write(window.path("p.o"), object(&[nop, halt])).unwrap();
    while !window.shows("Reloaded p.o") {
        window.settle();
    }
    assert!(window.shows("1: HALT") && !window.shows("still shown"));
}

#[test]
fn a_saved_session_opens_at_its_moment_and_steps_back() {
    let mut window = Window::with_file("p.src", PROGRAM);
    window.click("Breakpoint on line 4");
    window.key(Key::F5);
    window.press(Modifiers::COMMAND, Key::E);
    window.enter("Note", "Why 42?");
    window.click("Choose a file…");
    window.click("Save");

    let mut elsewhere = Window::new();
    elsewhere.press(Modifiers::COMMAND, Key::O);
    elsewhere.enter("Path", &window.path("p.cyclescope").display().to_string());
    elsewhere.assert_shows("Why 42?");
    assert_eq!(elsewhere.value("a"), 42);
    elsewhere.press(Modifiers::SHIFT, Key::F11);
    assert_eq!((elsewhere.value("$line"), elsewhere.value("a")), (3, 6));
}

#[test]
fn settings_persist_and_a_newer_file_is_left_alone() {
    let mut window = Window::with_file("p.src", PROGRAM);
    window.press(Modifiers::COMMAND, Key::Plus);
    window.app().settings.theme = ThemeChoice::Light;
    window.settle();
    let mut next = window.another();
    assert_eq!(
        (next.app().settings.zoom, next.app().settings.theme),
        (1.1, ThemeChoice::Light)
    );
    next.assert_shows("p.src");

    let newer = "(version: 2, zoom: \"large\")";
    fs::write(window.path("settings.ron"), newer).unwrap();
    let mut next = window.another();
    next.assert_shows("from a newer Cyclescope");
    next.press(Modifiers::COMMAND, Key::Plus);
    assert_eq!(
        fs::read_to_string(window.path("settings.ron")).unwrap(),
        newer
    );
}

/// These files are format 1 as it was released, and are never rewritten.
#[test]
fn stored_files_of_format_1_open_whole() {
    let first = Window::new();
    fs::create_dir(first.path("recovery")).unwrap();
    fs::write(first.path("settings.ron"), include_str!("settings-1.ron")).unwrap();
    fs::write(
        first.path("recovery/window-a.0.ron"),
        include_str!("recovery-1.ron"),
    )
    .unwrap();
    let mut window = first.another();
    let settings = window.app().settings.clone();
    assert_eq!(
        (
            settings.zoom,
            settings.theme,
            settings.volume,
            settings.layouts.len()
        ),
        (1.25, ThemeChoice::Dark, 0.25, 1)
    );
    assert_eq!(
        settings
            .bindings
            .name_for(crate::app::devices::Purpose::Rewind),
        "R"
    );
    let draft = window.document().draft().unwrap();
    assert_eq!(
        (&*draft.text, &*draft.breakpoints),
        ("int a;\nwrite(a);\n", &[2][..])
    );
    assert_eq!(draft.format.describe(), "Windows-1252, CRLF");
}
