//! The editor, and how it keeps the source and the run in step.

use super::driver::Window;
use crate::app::request::Request;
use crate::machines::Dialect;
use eframe::egui::{Key, Modifiers, Role, vec2};
use egui_kittest::kittest::Queryable;

#[test]
fn a_breakpoint_survives_errors_edits_and_rebuilds() {
    let mut window = Window::with_file("p.src", "int total;\ntotal = 1;\nwrite(total);\n");
    window.go_to_line("3");
    window.type_text("totl = total + 4;\n");
    window.wait(0.6);
    window.assert_shows("did you mean `total`?");
    window.key(Key::F5);
    window.assert_shows("has an error");

    window.click_containing("Error on line 3");
    window.repeat_key(Key::ArrowRight, 3);
    window.type_text("a");
    window.click("Breakpoint on line 4");
    window.key(Key::F5);
    assert_eq!(window.value("$line"), 4);
    assert_eq!(window.value("total"), 5);

    window.go_to_line("3");
    window.type_text("/* more */\ntotal = total * 10;\n");
    window.key(Key::F5);
    assert_eq!(window.value("$line"), 6);
    assert_eq!(window.value("total"), 14);
    window.key(Key::F5);
    assert_eq!(window.output(), "14\n");
}

#[test]
fn a_breakpoint_on_the_very_first_instruction_fires_too() {
    let mut window = Window::with_file("p.asm", "WRITE R0 0\nHALT");
    window.click("Breakpoint on line 1");
    for expected in ["", "0\n", ""] {
        window.key(Key::F5);
        assert_eq!(window.output(), expected);
    }
}

#[test]
fn editing_a_comment_keeps_the_run() {
    let mut window = Window::with_file("p.lasm", "li $t0, 1\nli $t0, 2\nhlt");
    window.key(Key::F11);
    window.go_to_line("1");
    window.type_text("// a note\n");
    window.key(Key::F11);
    assert_eq!(window.value("$t0"), 2);
    assert_eq!(window.value("$line"), 4);
}

#[test]
fn typing_indents_and_undoes() {
    let mut window = Window::with_file("p.lion", "fn main() {");
    window.go_to_line("1");
    window.key(Key::End);
    window.wait(1.5);
    window.key(Key::Enter);
    window.type_text("puti(1);");
    window.key(Key::Enter);
    window.type_text("}");
    assert_eq!(window.text(), "fn main() {\n    puti(1);\n}");
    window.press(Modifiers::COMMAND, Key::Z);
    assert_eq!(window.text(), "fn main() {\n    puti(1);");
    window.press(Modifiers::COMMAND, Key::Z);
    assert_eq!(window.text(), "fn main() {");
    window.press(Modifiers::COMMAND, Key::Y);
    assert_eq!(window.text(), "fn main() {\n    puti(1);");
}

#[test]
fn tab_passes_through_the_source_until_it_is_worked_in() {
    let mut window = Window::with_file("p.asm", "HALT");
    window.show_panel("Source");
    window.key(Key::Tab);
    assert!(!window.node("Source text").is_focused());
    assert_eq!(window.text(), "HALT");

    window.go_to_line("1");
    window.type_text("a:");
    window.key(Key::Tab);
    window.key(Key::Escape);
    window.key(Key::Tab);
    assert!(!window.node("Source text").is_focused());
    assert_eq!(window.text(), "a:  HALT");

    window.click("Edit");
    window.click_containing("Undo");
    assert_eq!(window.text(), "HALT");
    window.show_panel("Commands");
    assert!(window.node("Debugger command").is_focused());
}

#[test]
fn text_is_found_replaced_and_followed_to_its_definition() {
    let mut window = Window::with_file("p.src", "int a,\n    Count;\nCount = 2;\nwrite(Count);\n");
    window.press(Modifiers::COMMAND, Key::F);
    window.type_text("count");
    window.key(Key::Enter);
    window.assert_shows("2 of 3");
    window.enter("Replace with", "n");
    assert_eq!(window.text(), "int a,\n    Count;\nn = 2;\nwrite(Count);\n");
    window.click("Replace all");
    window.click("Close find");
    window.go_to_line("3");
    window.press(Modifiers::COMMAND, Key::D);
    window.type_text("m");
    assert_eq!(window.text(), "int a,\n    m;\nn = 2;\nwrite(n);\n");
}

#[test]
fn replacing_all_is_done_by_keys_and_undone_in_one_step() {
    const TEXT: &str = "int i;\nwhile (i) i = 0;";
    let mut window = Window::with_file("p.src", TEXT);
    window.press(Modifiers::CTRL, Key::H);
    window.type_text("i");
    window.click("Whole words only");
    window.assert_shows("of 3");
    window.node("Find").focus();
    window.settle();
    window.key(Key::Tab);
    window.type_text("n");
    window.press(Modifiers::ALT, Key::Enter);
    assert_eq!(window.text(), "int n;\nwhile (n) n = 0;");
    window.assert_shows("Replaced 3 matches.");
    window.press(Modifiers::COMMAND, Key::Z);
    assert_eq!(window.text(), TEXT);
}

#[test]
fn a_comment_is_toggled_and_a_bracket_is_followed() {
    let mut window = Window::with_file("p.src", "write((1) /* ) */);");
    window.go_to_line("1");
    window.press(Modifiers::COMMAND, Key::J);
    window.assert_shows("The cursor is not at a bracket.");
    window.press(Modifiers::CTRL, Key::ArrowRight);
    window.press(Modifiers::COMMAND, Key::J);
    window.type_text("+2");
    window.press(Modifiers::COMMAND, Key::Slash);
    assert_eq!(window.text(), "// write((1) /* ) */+2);");
}

#[test]
fn the_keyboard_asks_what_the_pointer_can() {
    let mut window = Window::with_file("p.asm", "ADDI R1 R0 #42\nHALT");
    window.key(Key::F8);
    window.go_to_line("1");
    window.repeat_key(Key::ArrowRight, 5);
    window.press(Modifiers::COMMAND, Key::I);
    window.assert_shows("$R1 = 42\nTimes run, up to the end of the timeline: 1.");
    window.key(Key::Escape);
    assert!(!window.shows("Times run"));
    window.key(Key::ArrowDown);

    window.type_text("\nBT nowhere");
    window.go_to_line("1");
    window.press(Modifiers::ALT, Key::ArrowDown);
    window.type_text("?");
    assert_eq!(window.text(), "ADDI R1 R0 #42\nHALT\nBT ?nowhere");
}

/// The labels that show while the pointer rests on this column of the first line.
fn labels_when_hovering(window: &mut Window, column: f32) -> Vec<String> {
    let corner = window.node("Source text").rect().min;
    window.harness.hover_at(corner + vec2(column * 7.5, 8.0));
    window.wait(1.0);
    let labels = window.harness.query_all_by_role(Role::Label);
    labels.filter_map(|label| label.value()).collect()
}

#[test]
fn hovering_tells_a_value_or_a_meaning() {
    let mut window = Window::with_file("p.asm", "ADDI R1 R0 #42\nHALT");
    window.key(Key::F8);
    let on_register = labels_when_hovering(&mut window, 6.0);
    assert!(on_register.iter().any(|text| text.starts_with("$R1 = 42")));
    let on_mnemonic = labels_when_hovering(&mut window, 2.0);
    assert!(on_mnemonic.iter().any(|text| text.starts_with("ADDI R")));
}

#[test]
fn each_language_has_a_starter_and_each_tab_keeps_its_machine() {
    let mut window = Window::new();
    for dialect in Dialect::all() {
        window.request(Request::New(dialect));
        window.key(Key::F8);
    }
    let tabs = &window.app().tabs;
    assert_eq!(tabs.len(), Dialect::all().len());
    for tab in tabs {
        assert_eq!(tab.document.main.session.now(), 1);
    }
}
