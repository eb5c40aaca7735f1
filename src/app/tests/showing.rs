//! What holds of the window whatever is open in it.

use super::driver::Window;
use crate::app::document::Face;
use crate::files;
use crate::machines::Example;
use eframe::egui::{Key, Role};
use egui_kittest::kittest::NodeT;
use std::path::Path;

const ONE_OF_EACH_MACHINE: [&str; 5] = [
    "riscv/sieve.src",
    "mace/gcd.src",
    "nobeard/sum.no",
    "lion/pong.lion",
    "csc488/factorial.ir",
];

const CONTROLS: [Role; 6] = [
    Role::Button,
    Role::CheckBox,
    Role::Slider,
    Role::TextInput,
    Role::MultilineTextInput,
    Role::ComboBox,
];

#[test]
fn the_start_page_offers_every_example_and_lesson() {
    let window = Window::new();
    for example in [Example::ALL, Example::LESSONS, Example::SESSIONS]
        .into_iter()
        .flatten()
    {
        let file = files::name_of(Path::new(example.path));
        window.assert_shows(&format!("({file})"));
    }
}

#[test]
fn every_panel_shows_every_machine_and_names_its_controls() {
    let mut window = Window::new();
    for path in ONE_OF_EACH_MACHINE {
        window.open_example(path);
        window.document().face = Face::Debug;
        window.repeat_key(Key::F8, 3);
        for kind in window.app().tab().unwrap().dock.panels() {
            window.app().tab_mut().unwrap().links.raise(kind);
            window.harness.run_steps(2);
            assert_controls_have_names(&window);
        }
    }
    assert_eq!(window.app().problems, Vec::<String>::new());
}

fn assert_controls_have_names(window: &Window) {
    for node in window.harness.root().children_recursive() {
        if CONTROLS.contains(&node.accesskit_node().role()) {
            let name = node.accesskit_node().label().unwrap_or_default();
            assert!(!name.is_empty(), "{node:?}");
        }
    }
}

#[test]
fn an_idle_window_stops_repainting() {
    let mut window = Window::with_example("lion/sorting.lion");
    window.key(Key::F5);
    window.wait(1.0);
    for kind in window.app().tab().unwrap().dock.panels() {
        window.raise(kind);
        window.wait(0.5);
        let repaints = window.harness.try_run().ok();
        assert_eq!(repaints, Some(1), "{kind:?}");
    }
}
