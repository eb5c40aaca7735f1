//! Nothing is lost.

use super::driver::Window;
use crate::app::devices::Purpose;
use crate::app::layout::{PanelKind, Room};
use crate::app::look::ThemeChoice;
use crate::app::request::Request;
use crate::app::storage::Recovery;
use eframe::egui::{Key, Modifiers, vec2};
use std::env;
use std::fs;
use std::io::{self, BufRead, BufReader};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};

const PROGRAM: &str = "int a;\na = 6;\na = a * 7;\nwrite(a);\n";
const FOLDER_VARIABLE: &str = "CYCLESCOPE_TEST_FOLDER";

impl Window {
    fn add_line(&mut self, text: &str) {
        self.go_to_line("2");
        self.type_text(&format!("{text}\n"));
    }
}

/// The process that `edits_survive_a_killed_process` starts and kills.
#[test]
#[ignore = "a part of another test"]
fn edit_and_wait_to_be_killed() {
    let Some(folder) = env::var_os(FOLDER_VARIABLE) else {
        return;
    };
    let folder = PathBuf::from(folder);
    let mut window = Window::new();
    window.app().recovery = Recovery::new(&folder);
    window.request(Request::Open(folder.join("p.src")));
    window.add_line("/* precious */");
    window.key(Key::F9);
    window.wait(1.5);
    println!("edited");
    // Nothing is ever typed, so this waits until the other test has ended.
    io::stdin().read_line(&mut String::new()).unwrap();
}

/// Returns once that process has made its edit.
fn start_editing_process(folder: &Path) -> Child {
    let mut process = Command::new(env::current_exe().unwrap())
        .args(["edit_and_wait_to_be_killed", "--ignored", "--nocapture"])
        .env(FOLDER_VARIABLE, folder)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    let mut lines = BufReader::new(process.stdout.as_mut().unwrap()).lines();
    assert!(lines.any(|line| line.unwrap().ends_with("edited")));
    process
}

#[test]
fn edits_survive_a_killed_process() {
    let first = Window::new();
    first.write("p.src", PROGRAM);
    let mut process = start_editing_process(first.folder.path());
    assert!(
        first.another().app().tabs.is_empty(),
        "the copy of a living window is not taken"
    );
    process.kill().unwrap();
    process.wait().unwrap();

    let mut window = first.another();
    let edited = PROGRAM.replace("a = 6", "/* precious */\na = 6");
    window.assert_shows("Recovered");
    assert_eq!(window.text(), edited);
    assert_eq!(window.document().draft().unwrap().breakpoints, [3]);

    window.press(Modifiers::COMMAND, Key::S);
    assert_eq!(window.read_text("p.src"), edited);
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
    window.enter_path("no such folder/p.src");
    window.assert_shows("Not saved: cannot write");
    assert!(window.document().is_unsaved());

    window.press(Modifiers::COMMAND, Key::W);
    window.click("Save");
    assert!(window.app().tabs.is_empty());
    assert!(window.read_text("p.src").contains("a = 1;"));
}

#[test]
fn saving_keeps_the_encoding_and_the_line_ends() {
    let mut window = Window::with_file("p.src", b"int a; /* \xE9 */\r\nwrite(a);\r\n");
    window.add_line("/* ü */");
    window.press(Modifiers::COMMAND, Key::S);
    let saved = b"int a; /* \xE9 */\r\n/* \xFC */\r\nwrite(a);\r\n";
    assert_eq!(window.read("p.src"), saved);

    window.add_line("/* λ */");
    window.press(Modifiers::COMMAND, Key::S);
    assert_eq!(window.read("p.src"), saved);
    window.click("Save as UTF-8");
    assert!(window.read_text("p.src").contains("λ */\r\n"));
}

#[test]
fn a_changed_file_reloads_or_asks() {
    let mut window = Window::with_file("p.src", PROGRAM);
    window.click("Breakpoint on line 4");
    window.rewrite("p.src", PROGRAM.replace("a = 6;", "a = 1;\na = a + 1;"));
    window.key(Key::F5);
    assert_eq!(window.value("$line"), 5);
    assert_eq!(window.value("a"), 14);

    window.add_line("a = 0;");
    window.write("p.src", PROGRAM);
    window.press(Modifiers::COMMAND, Key::S);
    assert_eq!(window.read_text("p.src"), PROGRAM);
    window.click("Load the file");
    assert_eq!(window.text(), PROGRAM);
}

fn mace_object(words: &[u32]) -> Vec<u8> {
    let mut bytes = b"LFCM".to_vec();
    bytes.extend([0; 16]);
    for word in words {
        bytes.extend(word.to_le_bytes());
    }
    bytes
}

#[test]
fn a_rewritten_binary_reloads_by_itself() {
    const NOP: u32 = 0x8000_0000;
    const HALT: u32 = 0x9800_0000;
    let mut window = Window::with_file("p.o", mace_object(&[HALT]));
    window.rewrite("p.o", b"LFCM");
    window.assert_shows("What was loaded before is still shown");

    window.write("p.o", mace_object(&[NOP, HALT]));
    while !window.shows("Reloaded p.o") {
        window.settle();
    }
    window.assert_shows("1: HALT");
    assert!(!window.shows("still shown"));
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
    elsewhere.write("sent.cyclescope", window.read("p.cyclescope"));
    elsewhere.press(Modifiers::COMMAND, Key::O);
    elsewhere.enter_path("sent.cyclescope");
    elsewhere.assert_shows("Why 42?");
    assert_eq!(elsewhere.value("a"), 42);
    elsewhere.press(Modifiers::SHIFT, Key::F11);
    assert_eq!(elsewhere.value("$line"), 3);
    assert_eq!(elsewhere.value("a"), 6);
}

#[test]
fn settings_persist_and_a_newer_file_is_left_alone() {
    let mut window = Window::with_file("p.src", PROGRAM);
    window.press(Modifiers::COMMAND, Key::Plus);
    window.app().settings.theme = ThemeChoice::Light;
    window.settle();
    let mut next = window.another();
    assert_eq!(next.app().settings.zoom, 1.1);
    assert_eq!(next.app().settings.theme, ThemeChoice::Light);
    next.assert_shows("p.src");

    let newer = "(version: 3, zoom: \"large\")";
    window.write("settings.ron", newer);
    let mut next = window.another();
    next.assert_shows("from a newer Cyclescope");
    next.press(Modifiers::COMMAND, Key::Plus);
    assert_eq!(window.read_text("settings.ron"), newer);
}

/// These files are format 1 as it was released, and are never rewritten.
#[test]
fn stored_files_of_format_1_open_whole() {
    let first = Window::new();
    first.write("settings.ron", include_str!("settings-1.ron"));
    first.write("recovery/window-a.0.ron", include_str!("recovery-1.ron"));
    let mut window = first.another();

    let settings = &window.app().settings;
    assert_eq!(settings.zoom, 1.25);
    assert_eq!(settings.theme, ThemeChoice::Dark);
    assert_eq!(settings.volume, 0.25);
    assert_eq!(settings.layouts.len(), 1);
    assert_eq!(settings.bindings.name_for(Purpose::Rewind), "R");

    let draft = window.document().draft().unwrap();
    assert_eq!(draft.text, "int a;\nwrite(a);\n");
    assert_eq!(draft.breakpoints, [2]);
    assert_eq!(draft.format.describe(), "Windows-1252, CRLF");
}

#[test]
fn an_arrangement_of_format_1_keeps_its_shape_and_gains_the_new_panels() {
    let first = Window::new();
    first.write("settings.ron", include_str!("settings-1.ron"));
    let mut window = first.another();
    window.harness.set_size(vec2(1600.0, 1000.0));
    window.open_example("riscv/factorial.s");
    let dock = &window.app().tab().unwrap().dock;
    assert!(dock.panels().contains(&PanelKind::Graph));
    let in_view = PanelKind::ALL.map(|kind| dock.shows(kind).then_some(kind));
    let expected = [PanelKind::Source, PanelKind::Stack, PanelKind::Console];
    assert_eq!(Vec::from_iter(in_view.into_iter().flatten()), expected);

    window.press(Modifiers::COMMAND, Key::M);
    assert!(window.read_text("settings.ron").contains("version: 2"));
}

/// This is format 2 as it was released, and is never rewritten.
#[test]
fn settings_of_format_2_open_whole() {
    let first = Window::new();
    first.write("settings.ron", include_str!("settings-2.ron"));
    let mut window = first.another();
    assert!(window.app().problems.is_empty());
    let settings = &window.app().settings;
    assert!(settings.wraps_lines);
    assert_eq!(settings.layouts[0].room, Room::TightPresentation);
    assert_eq!(settings.layouts[0].arrangement.panels().len(), 7);
}

/// The file has the name that the first release gave to this program's quick-save.
#[test]
fn a_quick_save_of_format_1_is_found_and_replaced() {
    let name = "quick-saves/mace-2867974207e9c3a1.cyclescope";
    let saved = include_str!("../../../saves/4-code-is-data.cyclescope");
    let mut window = Window::with_example("mace/rewrite.asm");
    window.write(name, saved);
    window.key(Key::F3);
    assert_eq!(window.value("$steps"), 5);

    window.key(Key::F2);
    assert!(window.read_text(name).contains("version: 2"));
    let quick_saves = fs::read_dir(window.path("quick-saves")).unwrap();
    assert_eq!(quick_saves.count(), 1);
}
