//! The list of suggestions, and the keys that it must leave alone.

use super::driver::Window;
use eframe::egui::{Key, Modifiers};

fn having_typed(text: &str) -> Window {
    let mut window = Window::with_file("p.asm", "halve: NOP\n");
    window.go_to_line("2");
    window.type_text(text);
    window
}

fn having_paused_after(text: &str) -> Window {
    let mut window = having_typed(text);
    window.wait(0.5);
    window
}

#[track_caller]
fn assert_typed(window: &mut Window, expected: &str) {
    assert_eq!(window.text(), format!("halve: NOP\n{expected}"));
}

#[test]
fn a_fast_typist_meets_no_list() {
    let mut window = having_typed("HA");
    assert!(!window.shows("Complete to"));
    window.key(Key::Tab);
    assert_typed(&mut window, "HA  ");
}

#[test]
fn a_whole_word_is_not_completed_unasked() {
    let mut window = having_paused_after("ADD");
    window.key(Key::Tab);
    assert_typed(&mut window, "ADD ");
}

#[test]
fn an_offer_leaves_enter_alone_until_the_list_is_entered() {
    let mut window = having_paused_after("HA");
    window.assert_shows("Complete to HALT");
    window.key(Key::Enter);
    window.type_text("HAL");
    window.wait(0.5);
    window.repeat_key(Key::ArrowDown, 2);
    window.key(Key::Enter);
    assert_typed(&mut window, "HA\nhalve");
}

#[test]
fn tab_takes_an_offer_and_escape_declines_it() {
    let mut window = having_paused_after("HA");
    window.key(Key::Tab);
    window.type_text(" HA");
    window.wait(0.5);
    window.key(Key::Escape);
    window.key(Key::Tab);
    assert_typed(&mut window, "HALT HA ");
}

#[test]
fn a_list_that_was_asked_for_narrows_and_takes_enter() {
    let mut window = having_typed("BT ");
    window.press(Modifiers::CTRL, Key::Space);
    window.type_text("h");
    window.key(Key::Enter);
    assert_typed(&mut window, "BT halve");
}

#[test]
fn a_click_takes_a_suggestion_and_typing_goes_on() {
    let mut window = having_paused_after("HA");
    window.click("Complete to halve");
    window.type_text("!");
    assert_typed(&mut window, "halve!");
}
