//! A document's life, at random, in which no text may be lost.
//!
//! Whatever the user types, and whatever another program writes, is a *mark*: a word that occurs
//! nowhere else. The invariant is that every mark is on the disk, in a buffer or in a recovery
//! copy, until somebody has chosen to throw it away. The user chooses by undoing or by answering a
//! question. Another program chooses by overwriting or deleting a file, but that does not cover
//! what is unsaved in a buffer, or what a buffer has kept of a deleted file.

use crate::app::document::{Conflict, Document};
use crate::app::request::{Closing, Errand, Request};
use crate::app::state::App;
use crate::app::storage::{Folders, Recovery};
use crate::files;
use eframe::egui::Context;
use fastrand::Rng;
use std::collections::BTreeSet;
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};
use tempfile::TempDir;

const LIVES: u64 = 150;
const STEPS_A_LIFE: usize = 50;
const FILES: [&str; 2] = ["a.src", "b.src"];

type Marks = BTreeSet<String>;

/// A mark is `m`, five digits and `m`, so that any two are of one length.
fn marks_in(bytes: &[u8]) -> Marks {
    let mut marks = Marks::new();
    for word in bytes.windows(7) {
        if word[0] == b'm' && word[6] == b'm' && word[1..6].iter().all(u8::is_ascii_digit) {
            marks.insert(String::from_utf8_lossy(word).into_owned());
        }
    }
    marks
}

fn marks_in_file(path: &Path) -> Marks {
    marks_in(&fs::read(path).unwrap_or_default())
}

fn marks_in_buffer(document: &Document) -> Marks {
    marks_in(document.main.source_text().unwrap_or_default().as_bytes())
}

#[derive(Clone, Copy, Debug)]
enum Step {
    Open,
    Type,
    Undo,
    Save,
    SaveAs,
    SaveWhereItFails,
    Answer,
    Close,
    Kill,
    /// As on a file system where the other window cannot tell that this one lives.
    LoseLocks,
    WatcherLooks,
    OutsideEdit,
    /// Leaves the file's size and time as they were.
    OutsideEditInDisguise,
    OutsideGarbage,
    OutsideHalfWrite,
    OutsideDelete,
}

const STEPS: [Step; 20] = [
    Step::Open,
    Step::Open,
    Step::Type,
    Step::Type,
    Step::Undo,
    Step::Save,
    Step::Save,
    Step::SaveAs,
    Step::SaveWhereItFails,
    Step::Answer,
    Step::Close,
    Step::Kill,
    Step::LoseLocks,
    Step::WatcherLooks,
    Step::WatcherLooks,
    Step::OutsideEdit,
    Step::OutsideEditInDisguise,
    Step::OutsideGarbage,
    Step::OutsideHalfWrite,
    Step::OutsideDelete,
];

struct World {
    folder: TempDir,
    context: Context,
    windows: Vec<App>,
    random: Rng,
    marks_made: u32,
    /// The marks that nobody has chosen to throw away.
    precious: Marks,
}

impl World {
    fn new(seed: u64, context: &Context) -> Self {
        let mut world = Self {
            folder: tempfile::tempdir().unwrap(),
            context: context.clone(),
            windows: Vec::new(),
            random: Rng::with_seed(seed),
            marks_made: 0,
            precious: Marks::new(),
        };
        world.start_window();
        world.start_window();
        world
    }

    fn start_window(&mut self) {
        let folders = Folders::within(self.folder.path());
        self.windows.push(App::new(&self.context, folders));
    }

    fn new_mark(&mut self) -> String {
        self.marks_made += 1;
        let mark = format!("m{:05}m", self.marks_made);
        self.precious.insert(mark.clone());
        mark
    }

    fn any_file(&mut self) -> PathBuf {
        self.folder.path().join(self.random.choice(FILES).unwrap())
    }

    fn grant(&mut self, request: Request) {
        self.windows[0].grant(&self.context, request);
    }

    fn forgive(&mut self, marks: &Marks) {
        self.precious.retain(|mark| !marks.contains(mark));
    }

    fn recovery_files(&self, extension: &str) -> Vec<PathBuf> {
        let mut paths = files::entries_of(&self.folder.path().join("recovery")).unwrap_or_default();
        paths.retain(|path| files::extension_of(path) == extension);
        paths
    }

    /// The marks in buffers that do not count on their files to have them.
    fn marks_at_stake(&self) -> Marks {
        let mut marks = Marks::new();
        for tab in self.windows.iter().flat_map(|window| &window.tabs) {
            let mut in_buffer = marks_in_buffer(&tab.document);
            if !matches!(
                tab.document.conflict,
                Some(Conflict::Removed | Conflict::Changed(..))
            ) {
                let saved_text = &tab.document.main.buffer.as_ref().unwrap().saved_text;
                in_buffer.retain(|mark| !saved_text.contains(mark));
            }
            marks.extend(in_buffer);
        }
        marks
    }

    fn marks_to_be_found(&self) -> Marks {
        let mut marks = Marks::new();
        for name in FILES {
            marks.extend(marks_in_file(&self.folder.path().join(name)));
        }
        for copy in self.recovery_files("ron") {
            let draft = Recovery::read(&copy).unwrap();
            marks.extend(marks_in(draft.text.as_bytes()));
        }
        for tab in self.windows.iter().flat_map(|window| &window.tabs) {
            marks.extend(marks_in_buffer(&tab.document));
        }
        marks
    }

    /// Takes one step, in either window and any of its tabs.
    fn take(&mut self, step: Step) {
        self.random.shuffle(&mut self.windows);
        let tab_count = self.windows[0].tabs.len();
        if tab_count > 0 {
            self.windows[0].activate(Some(self.random.usize(..tab_count)));
        }
        let path = self.any_file();
        match step {
            Step::Open => self.grant(Request::Open(path)),
            Step::Kill => self.kill(),
            Step::LoseLocks => {
                for lock in self.recovery_files("lock") {
                    let _ = fs::remove_file(lock);
                }
            }
            Step::WatcherLooks => self.windows[0].follow_disk_now(),
            Step::OutsideEdit
            | Step::OutsideEditInDisguise
            | Step::OutsideGarbage
            | Step::OutsideHalfWrite
            | Step::OutsideDelete => self.meddle(step, &path),
            _ if tab_count > 0 => self.work(step, path),
            _ => {}
        }
        for window in &mut self.windows {
            window.dialog = None;
            window.keep_drafts_now();
        }
    }

    fn kill(&mut self) {
        self.windows.remove(0);
        self.start_window();
    }

    fn document(&mut self) -> &mut Document {
        self.windows[0].document_mut().unwrap()
    }

    fn work(&mut self, step: Step, path: PathBuf) {
        let text = self.document().main.source_text().unwrap().to_owned();
        match step {
            Step::Type => {
                let mark = self.new_mark();
                self.document().main.edit(format!("{text}{mark}\n"));
            }
            Step::Undo => {
                let last_line = text
                    .trim_end()
                    .rfind('\n')
                    .map_or(0, |line_end| line_end + 1);
                self.forgive(&marks_in(&text.as_bytes()[last_line..]));
                self.document().main.edit(text[..last_line].to_owned());
            }
            Step::Save => self.windows[0].save(&self.context, None),
            Step::SaveAs => {
                // The dialog has asked before it gives the name of a file that exists.
                self.forgive(&marks_in_file(&path));
                self.grant(Request::Picked(Errand::SaveSource(None), path));
            }
            Step::SaveWhereItFails => {
                let closing = Closing::Tab(self.document().id);
                let nowhere = path.join("no such folder/p.src");
                self.grant(Request::Picked(Errand::SaveSource(Some(closing)), nowhere));
            }
            Step::Answer => self.answer_banner(),
            _ => self.close(),
        }
    }

    fn answer_banner(&mut self) {
        let in_buffer = marks_in_buffer(self.document());
        let keeps_own = self.random.bool();
        let path = self.document().path.clone();
        match &self.document().conflict {
            Some(Conflict::Changed(theirs, _)) if keeps_own => {
                let shown = marks_in(theirs.as_bytes());
                self.forgive(&shown);
                self.document().keep_own_version();
            }
            Some(Conflict::Changed(..)) => {
                self.forgive(&in_buffer);
                self.document().take_conflicting_version();
            }
            Some(Conflict::Unreadable(_)) => {
                let watched = self.document().watched_files();
                let is_what_was_asked_about = !watched.iter().any(|file| file.has_changed());
                if is_what_was_asked_about {
                    self.forgive(&marks_in_file(&path.unwrap()));
                }
                self.document().replace_unreadable_file();
            }
            Some(Conflict::Removed) | None => {}
        }
    }

    fn close(&mut self) {
        let id = self.document().id;
        self.grant(Request::Close(id));
        if self.windows[0].dialog.is_none() {
            return;
        }
        let closing = Closing::Tab(id);
        match self.random.u8(..3) {
            0 => self.grant(Request::SaveThenClose(id, closing)),
            1 => {
                let in_buffer = marks_in_buffer(self.document());
                self.forgive(&in_buffer);
                self.grant(Request::DiscardThenClose(id, closing));
            }
            _ => {}
        }
    }

    fn meddle(&mut self, step: Step, path: &Path) {
        let old = fs::read(path).unwrap_or_default();
        let modified = fs::metadata(path).and_then(|metadata| metadata.modified());
        let is_deleting = matches!(step, Step::OutsideDelete);
        if is_deleting {
            let _ = fs::remove_file(path);
            for window in &mut self.windows {
                window.follow_disk_now();
            }
        }
        let at_stake = self.marks_at_stake();
        let overwritten = marks_in(&old).difference(&at_stake).cloned().collect();
        self.forgive(&overwritten);
        if is_deleting {
            return;
        }
        let mark = self.new_mark();
        let bytes = match step {
            Step::OutsideGarbage => format!("\0{mark}\n").into_bytes(),
            Step::OutsideHalfWrite => [b"\xEF\xBB\xBF", mark.as_bytes(), b"\xC3"].concat(),
            Step::OutsideEditInDisguise if old.len() > mark.len() => {
                [mark.as_bytes(), &old[mark.len()..]].concat()
            }
            _ => format!("{mark}\n").into_bytes(),
        };
        fs::write(path, bytes).unwrap();
        // The host's own clock is too coarse to tell two steps apart.
        let fresh = SystemTime::UNIX_EPOCH + Duration::from_secs(self.marks_made.into());
        let time = match step {
            Step::OutsideEditInDisguise => modified.unwrap_or(fresh),
            _ => fresh,
        };
        File::options()
            .write(true)
            .open(path)
            .unwrap()
            .set_modified(time)
            .unwrap();
    }
}

#[test]
fn no_text_is_lost_until_somebody_has_chosen_to_throw_it_away() {
    let context = Context::default();
    for seed in 0..LIVES {
        let mut world = World::new(seed, &context);
        let mut story = Vec::new();
        for _ in 0..STEPS_A_LIFE {
            let step = world.random.choice(STEPS).unwrap();
            story.push(step);
            world.take(step);
            let found = world.marks_to_be_found();
            let lost = Vec::from_iter(world.precious.difference(&found));
            assert!(lost.is_empty(), "seed {seed} lost {lost:?} in {story:?}");
        }
    }
}
