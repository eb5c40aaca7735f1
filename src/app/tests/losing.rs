//! Hurried hands and bad luck, none of which may lose any text.

use super::driver::Window;
use eframe::egui::{Event, Key, Modifiers, PointerButton};
use std::fs;

const LINES: &str = "int a;\n  a = 1;\n\n\ta = 2;\nwrite(a);";

fn key_event(modifiers: Modifiers, key: Key, pressed: bool) -> Event {
    Event::Key {
        key,
        physical_key: None,
        pressed,
        repeat: false,
        modifiers,
    }
}

impl Window {
    /// All within one repaint, as on a slow machine.
    fn press_at_once(&mut self, keys: &[(Modifiers, Key)]) {
        for &(modifiers, key) in keys {
            for pressed in [true, false] {
                self.harness
                    .input_mut()
                    .events
                    .push(key_event(modifiers, key, pressed));
            }
        }
        self.settle();
    }

    fn hold(&mut self, key: Key) {
        for _ in 0..30 {
            self.harness.event(key_event(Modifiers::NONE, key, true));
            self.settle();
        }
        self.harness.event(key_event(Modifiers::NONE, key, false));
        self.settle();
    }

    fn double_click(&mut self, name: &str) {
        let pos = self.node(name).rect().center();
        for pressed in [true, false, true, false] {
            self.harness.event(Event::PointerButton {
                pos,
                button: PointerButton::Primary,
                pressed,
                modifiers: Modifiers::NONE,
            });
            self.harness.run_steps(3);
        }
        self.settle();
    }

    fn edited(name: &str) -> Self {
        let mut window = Self::with_file(name, LINES);
        window.go_to_line("1");
        window.type_text("/* mine */");
        window
    }

    fn start_saving_as(&mut self, name: &str) {
        self.press(Modifiers::COMMAND | Modifiers::SHIFT, Key::S);
        self.press(Modifiers::COMMAND, Key::A);
        self.type_text(&self.path(name).display().to_string());
    }
}

#[test]
fn tab_and_shift_tab_shift_the_selected_lines() {
    let mut window = Window::with_file("p.src", LINES);
    window.go_to_line("2");
    for _ in 0..3 {
        window.press(Modifiers::SHIFT, Key::ArrowDown);
    }
    window.key(Key::Tab);
    assert_eq!(
        window.text(),
        "int a;\n      a = 1;\n\n\t\ta = 2;\nwrite(a);"
    );
    for modifiers in [Modifiers::SHIFT, Modifiers::ALT, Modifiers::SHIFT] {
        window.press(modifiers, Key::Tab);
    }
    assert_eq!(window.text(), "int a;\na = 1;\n\na = 2;\nwrite(a);");
    window.press(Modifiers::COMMAND, Key::Z);
    assert_eq!(window.text(), LINES);
}

#[test]
fn a_key_sees_the_selection_that_was_made_in_the_same_repaint() {
    let mut window = Window::with_file("p.src", "a\nb");
    window.go_to_line("1");
    window.type_text("é");
    let tab = (Modifiers::NONE, Key::Tab);
    window.press_at_once(&[(Modifiers::COMMAND, Key::A), tab, tab]);
    assert_eq!(window.text(), "        éa\n        b");

    let end = (Modifiers::NONE, Key::End);
    let enter = (Modifiers::NONE, Key::Enter);
    window.press_at_once(&[end, enter, (Modifiers::SHIFT, Key::Tab)]);
    window.press(Modifiers::SHIFT, Key::ArrowLeft);
    window.type_text("}");
    assert_eq!(window.text(), "        éa\n        b\n   }");
}

#[test]
fn neither_a_held_enter_nor_a_double_click_replaces_a_file() {
    let mut window = Window::edited("p.src");
    window.write("other.src", "theirs");
    window.start_saving_as("other.src");
    window.hold(Key::Enter);
    window.key(Key::Enter);
    window.double_click("Save");
    assert_eq!(window.read_text("other.src"), "theirs");
    window.click("Replace");
    assert!(window.read_text("other.src").starts_with("/* mine */"));
}

#[test]
fn one_answer_discards_only_one_document() {
    for hurry in [
        |window: &mut Window| window.double_click("Discard changes"),
        |window: &mut Window| {
            window.key(Key::Tab);
            window.hold(Key::Enter);
        },
    ] {
        let mut window = Window::edited("p.src");
        window.write("q.src", LINES);
        window.open("q.src");
        window.go_to_line("1");
        window.type_text("/* more */");
        window.press(Modifiers::COMMAND, Key::Q);
        hurry(&mut window);
        assert_eq!(window.app().tabs.len(), 1);
        window.assert_shows("Save the changes to q.src?");
    }
}

#[test]
fn a_file_that_cannot_be_decoded_is_replaced_only_on_request() {
    let mut window = Window::edited("p.src");
    window.write("p.src", b"\xFF\xFEa");
    window.press(Modifiers::COMMAND, Key::S);
    assert_eq!(window.read("p.src"), b"\xFF\xFEa");
    window.click("Replace the file");
    assert!(window.read_text("p.src").starts_with("/* mine */"));
}

#[test]
fn a_save_that_its_encoding_stopped_goes_on_to_the_file_that_was_chosen() {
    let mut window = Window::with_file("p.src", b"/* \xE9 */");
    window.go_to_line("1");
    window.type_text("/* λ */");
    window.start_saving_as("q.src");
    window.key(Key::Enter);
    window.click("Save as UTF-8");
    assert_eq!(window.read("p.src"), b"/* \xE9 */");
    assert_eq!(window.read_text("q.src"), "/* λ *//* é */");
}

#[test]
fn the_last_copy_of_a_deleted_file_outlives_whatever_takes_its_name() {
    for usurper in [&b"write(2);"[..], b"\0\0\0"] {
        let mut window = Window::with_file("p.src", LINES);
        fs::remove_file(window.path("p.src")).unwrap();
        window.press(Modifiers::COMMAND, Key::W);
        window.click("Cancel");
        window.write("p.src", usurper);
        for _ in 0..2 {
            window = window.killed_and_started_again();
            assert_eq!(window.text(), LINES);
            assert!(window.document().is_unsaved());
        }
    }
}

#[test]
fn a_quick_save_is_found_after_the_compiler_has_changed() {
    let source = "fn main() { main(); }";
    let mut older = Window::with_file("p.lion", "fn main() { puti(1); }");
    older.key(Key::F8);
    let saved = older
        .session()
        .to_ron()
        .replace("fn main() { puti(1); }", source);

    let mut window = Window::with_file("p.lion", source);
    window.write("quick-saves/lion-0.cyclescope", saved);
    window.key(Key::F3);
    assert_eq!(window.app().tabs.len(), 2);
    assert_eq!(window.value("$steps"), 1);
}

#[cfg(target_os = "linux")]
#[test]
fn a_name_that_is_not_unicode_can_be_opened_from_our_own_dialog() {
    use std::ffi::OsStr;
    use std::os::unix::ffi::OsStrExt;

    let mut window = Window::new();
    window
        .harness
        .ctx
        .set_missing_glyph_policy(eframe::egui::MissingGlyphPolicy::Tofu);
    fs::write(window.path("").join(OsStr::from_bytes(b"\xE9.src")), LINES).unwrap();
    window.press(Modifiers::COMMAND, Key::O);
    window.enter_path("\u{FFFD}.src");
    assert_eq!(window.text(), LINES);
}
