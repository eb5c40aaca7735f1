//! The room goes to what the program uses, and all fits a small window.

use super::driver::Window;
use crate::app::action::{Action, Reach};
use crate::app::layout::PanelKind::{self, Calls, Console, Explanation, Screen, Source, Stack};
use crate::debug::Direction;
use eframe::egui::{Key, Modifiers, vec2};
use std::collections::HashSet;

fn has(window: &mut Window, kind: PanelKind) -> bool {
    window.app().tab().unwrap().dock.panels().contains(&kind)
}

#[test]
fn a_panel_that_the_program_has_no_use_for_is_absent_until_it_is_asked_for() {
    let mut window = Window::with_example("lion/factorial.lion");
    assert!(!has(&mut window, Screen) && has(&mut window, Stack));
    window.show_panel("Screen");
    assert!(window.is_in_view(Screen));

    window.open_example("lion/palette.lasm");
    assert!(window.is_in_view(Screen));
    window.open_example("mace/gcd.src");
    assert!(!has(&mut window, Stack) && !has(&mut window, Calls));
}

#[test]
fn the_screen_appears_when_a_program_first_draws_late() {
    let text = "fn main() {\nfor (let i: int = 0; i < 1000; i++) {\n\
        for (let j: int = 0; j < 200; j++) { }\n}\nVRAM[5] = 1;\n}\n";
    let mut window = Window::with_file("late.lion", text);
    assert!(!has(&mut window, Screen));
    window.key(Key::F5);
    while window.session().is_moving() {
        window.harness.step();
    }
    window.settle();
    assert!(window.is_in_view(Screen));
}

#[test]
fn one_key_fills_the_window_with_the_panel_in_use_and_gives_it_back() {
    let mut window = Window::with_example("mace/gcd.src");
    window.press(Modifiers::COMMAND, Key::L);
    assert!(window.is_in_view(Explanation) && !window.is_in_view(Source));
    window.press(Modifiers::CTRL, Key::Tab);
    assert!(window.is_in_view(PanelKind::Graph) && !window.is_in_view(Source));
    window.press(Modifiers::COMMAND, Key::L);
    assert!(window.is_in_view(PanelKind::Graph) && window.is_in_view(Source));

    window.click_containing("$R1 = 0");
    window.key(Key::Escape);
    window.press(Modifiers::COMMAND, Key::L);
    assert!(window.is_in_view(PanelKind::Registers) && !window.is_in_view(Source));
    // A program that waits for input must not do so out of sight.
    window.key(Key::F5);
    assert!(window.is_in_view(Console));
}

#[test]
fn every_way_of_moving_is_in_the_window_at_any_zoom() {
    for width in [426.0, 575.0, 605.0, 640.0, 795.0, 853.0, 1015.0, 1280.0] {
        let mut window = Window::with_example("lion/factorial.lion");
        window.harness.set_size(vec2(width, 400.0));
        for _ in 0..2 {
            window.settle();
            for reach in Reach::ALL
                .into_iter()
                .filter(|&reach| reach != Reach::Cursor)
            {
                for direction in [Direction::Backward, Direction::Forward] {
                    let name = Action::Move(direction, reach).name();
                    assert!(
                        window.node(name).rect().right() <= width,
                        "{name} at {width}"
                    );
                }
            }
            assert!(window.node("Timeline").rect().width() > 50.0, "at {width}");
            window.app().settings.presentation_zoom = 1.0;
            window.press(Modifiers::COMMAND, Key::P);
        }
    }
}

#[test]
fn a_presentation_on_a_small_projector_has_what_matters_and_says_nothing_twice() {
    let faulty = "lit 1\nlit 0\ndiv\nhalt\n";
    let mut window = Window::with_file("zero.na", faulty);
    window.harness.set_size(vec2(640.0, 360.0));
    window.app().settings.presentation_zoom = 1.0;
    window.press(Modifiers::COMMAND, Key::P);
    for _ in 0..14 {
        assert!(
            [PanelKind::Instructions, Explanation, Console]
                .iter()
                .all(|&kind| window.is_in_view(kind))
        );
        let mut seen = HashSet::new();
        for words in window.sentences() {
            assert!(seen.insert(words.clone()), "{words:?} stands twice");
        }
        window.key(Key::F7);
    }
    window.assert_shows("The marked instruction has not run");
}
