//! Games: their pace, their keys, and what can be done with their screen.

use super::driver::{FRAME, Window};
use crate::app::document::Face;
use eframe::egui::{Event, Key, Modifiers, vec2};

/// Counts the frames in which key 1 is held, and lights one more pixel every frame.
const GAME: &str = "\
// Tally: counts a key.
// Keys: 1 = count
let held: int;
fn main() {
    while true {
        let frame: int = *FRAME;
        while *FRAME == frame {}
        held += KEYS[1];
        VRAM[1056] = frame + 1;
    }
}
";

#[test]
fn game_speed_follows_the_clock_not_the_repaints() {
    for repaints_a_second in [30, 144] {
        let mut window = Window::repainting_every(1.0 / repaints_a_second as f32);
        window.write("g.lion", GAME);
        window.open("g.lion");
        let before = window.value("$frames");
        window.harness.run_steps(repaints_a_second);
        let frames = window.value("$frames") - before;
        assert!((59..=61).contains(&frames), "at {repaints_a_second}");
    }
}

#[test]
fn a_stall_is_not_made_up_for() {
    let mut window = Window::with_file("g.lion", GAME);
    let before = window.value("$frames");
    window.harness.input_mut().time = Some(window.harness.ctx.time() + 5.0);
    window.settle();
    assert!(window.value("$frames") - before <= 5);
}

#[test]
fn a_tap_registers_and_losing_focus_releases_the_keys() {
    let mut window = Window::with_file("g.lion", GAME);
    window.assert_shows("W\u{A0}\u{A0}count");
    // Down and up again within one repaint.
    for pressed in [true, false] {
        window.harness.input_mut().events.push(Event::Key {
            key: Key::W,
            physical_key: None,
            pressed,
            repeat: false,
            modifiers: Modifiers::NONE,
        });
    }
    window.wait(10.0 * FRAME);
    assert_eq!(window.value("held"), 1);

    window.harness.key_down(Key::W);
    window.settle();
    assert_eq!(window.value("KEYS[1]"), 1);
    window.harness.input_mut().focused = false;
    window.settle();
    assert_eq!(window.value("KEYS[1]"), 0);
}

#[test]
fn holding_a_key_rewinds_and_a_pixel_leads_to_its_line() {
    let mut window = Window::with_file("g.lion", GAME);
    window.wait(1.0);
    let before = window.value("$frames");
    window.harness.key_down(Key::Backspace);
    window.wait(0.25);
    window.harness.key_up(Key::Backspace);
    window.settle();
    assert!((before - 32..before - 24).contains(&window.value("$frames")));
    assert!(window.session().is_running());

    window.harness.key_down(Key::Backspace);
    window.key(Key::F5);
    window.harness.key_up(Key::Backspace);
    window.settle();
    assert!(
        !window.session().is_running(),
        "a pause during a rewind holds"
    );
    let centre = window.node("The machine's screen").rect().center() + vec2(2.0, 2.0);
    window.harness.drag_at(centre);
    window.harness.drop_at(centre);
    window.settle();
    assert_eq!(window.value("$line"), 9);
    assert_eq!(window.document().face, Face::Debug);
}

#[test]
fn a_quick_save_plays_on_and_keys_can_be_remapped() {
    let mut window = Window::with_file("g.lion", GAME);
    window.click("View");
    window.click_containing("Keys and gamepads");
    let frame = window.value("$frames");
    window.click("Add to Key 1");
    assert_eq!(
        window.value("$frames"),
        frame,
        "a game waits behind a dialog"
    );
    window.key(Key::J);
    window.key(Key::Escape);
    window.key(Key::J);
    window.key(Key::F2);
    window.key(Key::J);
    assert_eq!(window.value("held"), 2);
    window.key(Key::F3);
    assert_eq!(window.value("held"), 1);
    assert!(window.session().is_running());
}

/// Gives what was written under the suggested name, `file`.
fn export(window: &mut Window, menu_entry: &str, file: &str) -> Vec<u8> {
    window.click("File");
    window.click_containing(menu_entry);
    window.click("Save");
    window.read(file)
}

#[test]
fn the_screen_and_the_trace_are_exported() {
    let mut window = Window::with_file("g.lion", GAME);
    window.wait(0.5);
    let screenshot = export(&mut window, "Export screenshot", "g.png");
    assert!(screenshot.starts_with(b"\x89PNG"));

    let film = export(&mut window, "Export GIF", "g.gif");
    assert!(film.starts_with(b"GIF89a"));
    let frames = gif::DecodeOptions::new().read_info(&film[..]).unwrap();
    assert!(frames.into_iter().count() > 10);

    let trace = export(&mut window, "Export trace", "g.csv");
    assert!(trace.starts_with(b"step,address"));
}
