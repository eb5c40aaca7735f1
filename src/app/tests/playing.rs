use super::{FRAME, Window};
use crate::app::document::Face;
use crate::app::request::Request;
use eframe::egui::{Event, Key};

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
        let mut window = Window::within(Window::new().folder, 1.0 / repaints_a_second as f32);
        std::fs::write(window.path("g.lion"), GAME).unwrap();
        window.request(Request::Open(window.path("g.lion")));
        let before = window.value("$frames");
        window.harness.run_steps(repaints_a_second);
        assert!(
            (59..=61).contains(&(window.value("$frames") - before)),
            "at {repaints_a_second}"
        );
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
    let key = |pressed| Event::Key {
        key: Key::W,
        physical_key: None,
        pressed,
        repeat: false,
        modifiers: Default::default(),
    };
    window
        .harness
        .input_mut()
        .events
        .extend([key(true), key(false)]);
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
    assert!(window.document().main.session.is_running());

    window.harness.key_down(Key::Backspace);
    window.key(Key::F5);
    window.harness.key_up(Key::Backspace);
    window.settle();
    assert!(
        !window.document().main.session.is_running(),
        "a pause during a rewind holds"
    );
    let centre = window.node("The machine's screen").rect().center() + [2.0, 2.0].into();
    window.harness.drag_at(centre);
    window.harness.drop_at(centre);
    window.settle();
    assert_eq!(
        (window.value("$line"), window.document().face),
        (9, Face::Debug)
    );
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
    assert!(window.document().main.session.is_running());
}

#[test]
fn the_screen_and_the_trace_are_exported() {
    let mut window = Window::with_file("g.lion", GAME);
    window.wait(0.5);
    for (item, file, start) in [
        ("screenshot", "g.png", &b"\x89PNG"[..]),
        ("GIF", "g.gif", b"GIF89a"),
        ("trace", "g.csv", b"step,address"),
    ] {
        window.click("File");
        window.click_containing(&format!("Export {item}"));
        window.click("Save");
        assert!(
            std::fs::read(window.path(file)).unwrap().starts_with(start),
            "{file}"
        );
    }
    let gif = gif::DecodeOptions::new()
        .read_info(std::fs::File::open(window.path("g.gif")).unwrap())
        .unwrap();
    assert!(gif.into_iter().count() > 10);
}
