//! Opens a lesson as a document, and takes it anew when its teacher saves it.

use super::Document;
use super::lesson::{OpenLesson, Unteachable, read_lesson, run_of};
use crate::app::notice::{Notice, sentence};
use crate::app::storage::{Stamp, WatchedFile};
use crate::files::{self, FileError};
use crate::lesson::EXTENSIONS;
use std::path::{self, Path};

#[derive(Debug, thiserror::Error)]
pub enum LessonFileError {
    #[error(transparent)]
    File(#[from] FileError),
    #[error("cannot open the lesson {name}: {cause}")]
    Contents { name: String, cause: Unteachable },
}

pub fn is_lesson(path: &Path) -> bool {
    EXTENSIONS.contains(&files::extension_of(path).as_str())
}

impl Document {
    /// Its `path` stays `None`: saving writes source, which must never replace the lesson.
    pub fn of_lesson(name: &str, bytes: &[u8]) -> Result<Self, LessonFileError> {
        let of_contents = |cause| LessonFileError::Contents {
            name: name.to_owned(),
            cause,
        };
        let text = read_lesson(bytes).map_err(of_contents)?;
        let mut document = Self::new(run_of(&text).map_err(of_contents)?);
        document.session_name = Some(name.to_owned());
        document.is_note_hidden = true;
        let lesson = document.lesson.insert(OpenLesson::new(text));
        if let Err(error) = lesson.prepare(&mut document.main) {
            document.main.notices.push(Notice::problem(error));
        }
        Ok(document)
    }

    pub fn open_lesson(path: &Path) -> Result<Self, LessonFileError> {
        files::require_plain(path)?;
        let file = WatchedFile {
            stamp: Stamp::of(path),
            path: path::absolute(path).unwrap_or_else(|_| path.to_owned()),
        };
        let mut document = Self::of_lesson(&files::name_of(path), &files::read(path)?)?;
        if let Some(lesson) = &mut document.lesson {
            lesson.file = Some(file);
        }
        Ok(document)
    }

    pub(super) fn follow_lesson(&mut self) {
        let Some(OpenLesson {
            file: Some(file), ..
        }) = &mut self.lesson
        else {
            return;
        };
        if !file.has_changed() {
            return;
        }
        file.stamp = Stamp::of(&file.path);
        let path = file.path.clone();
        match Self::open_lesson(&path) {
            Ok(fresh) => {
                self.set_lesson_problem(None);
                self.take_lesson_of(fresh);
            }
            // An editor may remove the file before it writes it again.
            Err(LessonFileError::File(error)) if error.is_not_found() => {}
            Err(error) => self.set_lesson_problem(Some(sentence(error))),
        }
    }

    /// Only the latest is still true of the file.
    fn set_lesson_problem(&mut self, problem: Option<String>) {
        let Some(lesson) = &mut self.lesson else {
            return;
        };
        if let Some(past) = lesson.problem.take() {
            self.main.notices.push(Notice::Solved(past));
        }
        if let Some(problem) = problem {
            self.main.notices.push(Notice::Problem(problem.clone()));
            lesson.problem = Some(problem);
        }
    }

    /// If only the words have changed, the run stays where it is. A program that the user has
    /// edited or saved stays in any case.
    fn take_lesson_of(&mut self, mut fresh: Self) {
        let is_users_own = self.is_unsaved() || self.path.is_some();
        let (Some(old), Some(new)) = (&mut self.lesson, fresh.lesson) else {
            return;
        };
        let has_same_run = old.text.program == new.text.program
            && old.text.source == new.text.source
            && old.text.input == new.text.input;
        if has_same_run || is_users_own {
            old.text = new.text;
            let kept = if has_same_run {
                ""
            } else {
                " Your edits of its program are kept."
            };
            self.main
                .say(format!("Reloaded the text of the lesson.{kept}"));
            return;
        }
        *old = new;
        // The panels forget what they know only when this changes.
        fresh.main.generation += self.main.generation;
        fresh.main.notices.append(&mut self.main.notices);
        self.main = fresh.main;
        self.stop_comparing();
        self.main.say("Reloaded the lesson.".to_owned());
    }
}
