//! The window, driven by label as a user of a screen reader would drive it.

mod debugging;
mod editing;
mod keeping;
mod playing;

use super::document::Document;
use super::storage::Folders;
use crate::app::request::Request;
use crate::app::state::App;
use crate::machines::Example;
use eframe::egui::{Key, Modifiers, Role};
use egui_kittest::kittest::{NodeT, Queryable};
use egui_kittest::{Harness, Node};
use std::path::{Path, PathBuf};
use std::rc::Rc;
use tempfile::TempDir;

const FRAME: f32 = 1.0 / 60.0;

struct Window {
    harness: Harness<'static, Option<App>>,
    folder: Rc<TempDir>,
}

impl Window {
    fn new() -> Self {
        Self::within(Rc::new(tempfile::tempdir().unwrap()), FRAME)
    }

    fn within(folder: Rc<TempDir>, seconds_a_repaint: f32) -> Self {
        let folders = Folders::within(folder.path());
        let show = move |ui: &mut eframe::egui::Ui, app: &mut Option<App>| match app {
            Some(app) => {
                app.guard(ui);
                app.show(ui);
            }
            // The fonts that it installs are there from the next frame on.
            None => *app = Some(App::new(ui, folders.clone())),
        };
        // The dock's splitters have no names; `assert_controls_have_names` checks the rest.
        let builder = Harness::builder()
            .with_size([1280.0, 800.0])
            .with_accessibility_check(false);
        let mut window = Self {
            harness: builder
                .with_step_dt(seconds_a_repaint)
                .build_ui_state(show, None),
            folder,
        };
        window.settle();
        window
    }

    fn with_example(path: &str) -> Self {
        let mut window = Self::new();
        window.request(Request::OpenExample(Example::at(path).unwrap()));
        window
    }

    fn with_file(name: &str, bytes: impl AsRef<[u8]>) -> Self {
        let mut window = Self::new();
        std::fs::write(window.path(name), bytes).unwrap();
        window.request(Request::Open(window.path(name)));
        window
    }

    fn path(&self, name: impl AsRef<Path>) -> PathBuf {
        self.folder.path().join(name)
    }

    fn app(&mut self) -> &mut App {
        self.harness.state_mut().as_mut().unwrap()
    }

    fn document(&mut self) -> &mut Document {
        &mut self.app().tab_mut().unwrap().document
    }

    #[track_caller]
    fn value(&mut self, expression: &str) -> i64 {
        self.document().main.session.number(expression).unwrap()
    }

    fn output(&mut self) -> String {
        String::from_utf8_lossy(self.document().main.session.scrollback().text).into_owned()
    }

    fn settle(&mut self) {
        self.harness.run_steps(4);
        let is_searching = |tab: &super::state::Tab| {
            tab.document.main.session.pause().is_none() && !tab.document.main.session.is_running()
        };
        while self.app().dialog.is_none() && self.app().tab().is_some_and(is_searching) {
            self.harness.run_steps(2);
        }
    }

    fn wait(&mut self, seconds: f32) {
        self.harness.run_steps((seconds / FRAME).round() as usize);
    }

    fn request(&mut self, request: Request) {
        self.app().requests.push(request);
        self.settle();
    }

    fn press(&mut self, modifiers: Modifiers, key: Key) {
        self.harness.key_press_modifiers(modifiers, key);
        self.settle();
    }

    fn key(&mut self, key: Key) {
        self.press(Modifiers::NONE, key);
    }

    /// The last node with this name, which is the one in front.
    #[track_caller]
    fn node<'a>(&'a self, name: &'a str) -> Node<'a> {
        self.harness.get_all_by_label(name).next_back().unwrap()
    }

    #[track_caller]
    fn click(&mut self, name: &str) {
        self.node(name).click();
        self.settle();
    }

    #[track_caller]
    fn click_containing(&mut self, part: &str) {
        self.harness
            .get_all_by_label_contains(part)
            .next()
            .unwrap()
            .click();
        self.settle();
    }

    fn type_text(&mut self, text: &str) {
        self.harness
            .event(eframe::egui::Event::Text(text.to_owned()));
        self.settle();
    }

    #[track_caller]
    fn enter(&mut self, field: &str, text: &str) {
        self.node(field).focus();
        self.settle();
        self.press(Modifiers::COMMAND, Key::A);
        self.type_text(text);
        self.key(Key::Enter);
    }

    #[track_caller]
    fn show_panel(&mut self, title: &str) {
        self.click("View");
        self.click_containing("Panels");
        self.click(&format!("Show {title}"));
    }

    fn shows(&self, part: &str) -> bool {
        self.harness
            .query_all_by_label_contains(part)
            .next()
            .is_some()
    }

    #[track_caller]
    fn assert_shows(&self, part: &str) {
        let names = || {
            self.harness
                .root()
                .children_recursive()
                .filter_map(|node| node.accesskit_node().label().or(node.value()))
                .collect::<Vec<_>>()
        };
        assert!(self.shows(part), "{part:?} is not among {:?}", names());
    }
}

#[test]
fn every_example_opens_from_the_start_page_and_every_panel_shows_it() {
    let mut window = Window::new();
    for example in Example::ALL.iter().chain(Example::LESSONS) {
        window.assert_shows(&format!("({})", example.path.rsplit('/').next().unwrap()));
    }
    for path in [
        "mace/gcd.src",
        "nobeard/sum.no",
        "lion/pong.lion",
        "csc488/factorial.ir",
    ] {
        window.request(Request::OpenExample(Example::at(path).unwrap()));
        window.document().face = super::document::Face::Debug;
        (0..3).for_each(|_| window.key(Key::F8));
        for kind in window.app().tab().unwrap().dock.panels() {
            window.app().tab_mut().unwrap().links.raise = Some(kind);
            window.harness.run_steps(2);
            assert_controls_have_names(&window);
        }
    }
    assert_eq!(window.app().problems, [""; 0]);
}

fn assert_controls_have_names(window: &Window) {
    let roles = [
        Role::Button,
        Role::CheckBox,
        Role::Slider,
        Role::TextInput,
        Role::MultilineTextInput,
        Role::ComboBox,
    ];
    for node in window
        .harness
        .root()
        .children_recursive()
        .filter(|node| roles.contains(&node.accesskit_node().role()))
    {
        assert!(
            node.accesskit_node()
                .label()
                .is_some_and(|name| !name.is_empty()),
            "{node:?}"
        );
    }
}

#[test]
fn an_idle_window_stops_repainting() {
    let mut window = Window::with_example("nobeard/sum.no");
    window.key(Key::F5);
    window.wait(1.0);
    assert_eq!(window.harness.try_run().ok(), Some(1));
}
