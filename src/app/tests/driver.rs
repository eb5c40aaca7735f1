//! A window with no screen, and what a user can do to it.

use crate::app::document::Document;
use crate::app::layout::PanelKind;
use crate::app::request::Request;
use crate::app::state::App;
use crate::app::storage::Folders;
use crate::debug::Session;
use crate::debug::commands::{Reply, execute};
use crate::machines::Example;
use eframe::egui::{Event, Key, Modifiers, Role, Ui};
use egui_kittest::kittest::{NodeT, Queryable};
use egui_kittest::{Harness, Node};
use std::fs;
use std::path::PathBuf;
use std::rc::Rc;
use tempfile::TempDir;

/// In seconds.
pub const FRAME: f32 = 1.0 / 60.0;

pub struct Window {
    pub harness: Harness<'static, Option<App>>,
    /// Holds the user's files, and the window's own.
    pub folder: Rc<TempDir>,
}

impl Window {
    pub fn new() -> Self {
        Self::repainting_every(FRAME)
    }

    pub fn repainting_every(seconds: f32) -> Self {
        Self::within(Rc::new(tempfile::tempdir().unwrap()), seconds)
    }

    /// A second window of the same user, or the next start.
    pub fn another(&self) -> Self {
        Self::within(self.folder.clone(), FRAME)
    }

    /// Ends it with no questions, a second after the last key, and gives the next start.
    pub fn killed_and_started_again(mut self) -> Self {
        self.wait(1.1);
        let folder = self.folder.clone();
        drop(self);
        Self::within(folder, FRAME)
    }

    fn within(folder: Rc<TempDir>, seconds_a_repaint: f32) -> Self {
        let folders = Folders::within(folder.path());
        let show = move |ui: &mut Ui, app: &mut Option<App>| match app {
            Some(app) => {
                app.guard(ui);
                app.show(ui);
            }
            // The fonts that it installs are there from the next frame on.
            None => *app = Some(App::new(ui, folders.clone())),
        };
        // The dock's splitters have no names. A test of ours checks the other controls.
        let harness = Harness::builder()
            .with_size([1280.0, 800.0])
            .with_accessibility_check(false)
            .with_step_dt(seconds_a_repaint)
            .build_ui_state(show, None);
        let mut window = Self { harness, folder };
        window.settle();
        window
    }

    pub fn with_example(path: &str) -> Self {
        let mut window = Self::new();
        window.open_example(path);
        window
    }

    pub fn with_file(name: &str, bytes: impl AsRef<[u8]>) -> Self {
        let mut window = Self::new();
        window.write(name, bytes);
        window.open(name);
        window
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    /// As another program would.
    pub fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, bytes).unwrap();
    }

    #[track_caller]
    /// Changes a file from outside, and does not wait for the watcher to notice.
    pub fn rewrite(&mut self, name: &str, bytes: impl AsRef<[u8]>) {
        self.write(name, bytes);
        self.document().follow_disk();
        self.settle();
    }

    pub fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap()
    }

    #[track_caller]
    pub fn read_text(&self, name: &str) -> String {
        String::from_utf8(self.read(name)).unwrap()
    }

    pub fn app(&mut self) -> &mut App {
        self.harness.state_mut().as_mut().unwrap()
    }

    pub fn document(&mut self) -> &mut Document {
        self.app().document_mut().unwrap()
    }

    pub fn session(&mut self) -> &mut Session {
        &mut self.document().main.session
    }

    #[track_caller]
    pub fn value(&mut self, expression: &str) -> i64 {
        self.session().number(expression).unwrap()
    }

    pub fn output(&mut self) -> String {
        String::from_utf8_lossy(self.session().scrollback().text).into_owned()
    }

    /// What the editor holds.
    pub fn text(&mut self) -> String {
        self.document().main.source_text().unwrap().to_owned()
    }

    /// Repaints until what was asked for has happened. A running program runs on.
    pub fn settle(&mut self) {
        self.harness.run_steps(4);
        while self.is_searching() {
            self.harness.run_steps(2);
        }
    }

    fn is_searching(&mut self) -> bool {
        if self.app().dialog.is_some() || self.app().active.is_none() {
            return false;
        }
        self.session().is_moving() && !self.session().is_running()
    }

    pub fn wait(&mut self, seconds: f32) {
        self.harness.run_steps((seconds / FRAME).round() as usize);
    }

    pub fn request(&mut self, request: Request) {
        self.app().requests.push(request);
        self.settle();
    }

    pub fn open(&mut self, name: &str) {
        self.request(Request::Open(self.path(name)));
    }

    pub fn open_example(&mut self, path: &str) {
        self.request(Request::OpenExample(Example::at(path).unwrap()));
    }

    pub fn press(&mut self, modifiers: Modifiers, key: Key) {
        self.harness.key_press_modifiers(modifiers, key);
        self.settle();
    }

    pub fn key(&mut self, key: Key) {
        self.press(Modifiers::NONE, key);
    }

    pub fn repeat_key(&mut self, key: Key, times: usize) {
        for _ in 0..times {
            self.key(key);
        }
    }

    /// The last node with this name, which is the one in front.
    #[track_caller]
    pub fn node<'a>(&'a self, name: &'a str) -> Node<'a> {
        self.harness.get_all_by_label(name).next_back().unwrap()
    }

    #[track_caller]
    pub fn click(&mut self, name: &str) {
        self.node(name).click();
        self.settle();
    }

    #[track_caller]
    pub fn click_containing(&mut self, part: &str) {
        let first = self.harness.get_all_by_label_contains(part).next();
        first.unwrap().click();
        self.settle();
    }

    /// The first link with just this text.
    #[track_caller]
    pub fn click_link(&mut self, text: &str) {
        let link = self
            .harness
            .get_all_by_role_and_label(Role::Link, text)
            .next();
        link.unwrap().click_accesskit();
        self.settle();
    }

    pub fn links(&self) -> Vec<String> {
        let links = self.harness.query_all_by_role(Role::Link);
        links
            .filter_map(|link| link.accesskit_node().label())
            .collect()
    }

    pub fn type_text(&mut self, text: &str) {
        self.harness.event(Event::Text(text.to_owned()));
        self.settle();
    }

    /// Replaces what the field holds, and presses Enter.
    #[track_caller]
    pub fn enter(&mut self, field: &str, text: &str) {
        self.node(field).focus();
        self.settle();
        self.press(Modifiers::COMMAND, Key::A);
        self.type_text(text);
        self.key(Key::Enter);
    }

    /// Answers our own file dialog with a file of the window's folder.
    #[track_caller]
    pub fn enter_path(&mut self, name: &str) {
        let path = self.path(name).display().to_string();
        self.enter("Path", &path);
    }

    pub fn go_to_line(&mut self, line: &str) {
        self.press(Modifiers::COMMAND, Key::G);
        self.type_text(line);
        self.key(Key::Enter);
    }

    #[track_caller]
    pub fn show_panel(&mut self, title: &str) {
        self.click("View");
        self.click_containing("Panels");
        self.click(&format!("Show {title}"));
    }

    pub fn raise(&mut self, kind: PanelKind) {
        self.app().tab_mut().unwrap().links.raise(kind);
        self.settle();
    }

    pub fn is_in_view(&mut self, kind: PanelKind) -> bool {
        self.app().tab().unwrap().dock.shows(kind)
    }

    /// Runs debugger commands that are separated by `;`.
    #[track_caller]
    pub fn command(&mut self, commands: &str) {
        for command in commands.split(';') {
            if let Reply::Move(motion) = execute(self.session(), command).unwrap() {
                self.session().perform(motion).unwrap();
            }
        }
        self.settle();
    }

    /// Repaints until a picture has done the work that it does in slices.
    #[track_caller]
    pub fn wait_until_gone(&mut self, part: &str) {
        for _ in 0..10_000 {
            if !self.shows(part) {
                return;
            }
            self.harness.step();
        }
        panic!("{part:?} stays");
    }

    pub fn shows(&self, part: &str) -> bool {
        let mut nodes = self.harness.query_all_by_label_contains(part);
        nodes.next().is_some()
    }

    #[track_caller]
    pub fn assert_shows(&self, part: &str) {
        assert!(self.shows(part), "{part:?} is not in {:?}", self.words());
    }

    /// The labels that have several words.
    pub fn sentences(&self) -> Vec<String> {
        let mut sentences = Vec::new();
        for node in self.harness.query_all_by_role(Role::Label) {
            sentences.extend(node.value().filter(|text| text.split(' ').count() > 3));
        }
        sentences
    }

    /// All that a screen reader could say.
    fn words(&self) -> Vec<String> {
        let mut words = Vec::new();
        for node in self.harness.root().children_recursive() {
            if let Some(text) = node.accesskit_node().label().or(node.value()) {
                words.push(text);
            }
        }
        words
    }
}
