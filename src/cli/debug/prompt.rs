//! Where the commands come from: a line editor at a terminal, and else plain lines.

use super::completion::Words;
use crate::cli::failure::Failure;
use crate::cli::input::StandardInput;
use crate::cli::output::{print, say};
use crate::debug::Session;
use crate::files;
use crate::source::decode;
use rustyline::error::ReadlineError;
use rustyline::history::FileHistory;
use rustyline::{CompletionType, Config, Editor};
use std::collections::VecDeque;
use std::error::Error;
use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

const PROMPT: &str = "(cyclescope) ";
const MOST_REMEMBERED: usize = 1000;

pub enum Prompt {
    Editing(Box<LineEditor>),
    /// Someone is typing, but the answers go to a file or a pipe.
    Shown(StandardInput),
    Silent(StandardInput),
}

impl Prompt {
    pub fn for_standard_input() -> Self {
        if !io::stdin().is_terminal() {
            return Self::Silent(StandardInput::default());
        }
        match LineEditor::new() {
            Some(editor) => Self::Editing(Box::new(editor)),
            None => Self::Shown(StandardInput::default()),
        }
    }

    /// `None` at the end.
    pub fn next_line(&mut self, session: &Session) -> Result<Option<String>, Failure> {
        let bytes = match self {
            Self::Editing(editor) => return editor.next_line(session),
            Self::Shown(input) => {
                print(PROMPT.as_bytes())?;
                input.next_line()?
            }
            Self::Silent(input) => input.next_line()?,
        };
        Ok(bytes.as_deref().map(text_of))
    }
}

fn text_of(line: &[u8]) -> String {
    match decode(line) {
        Ok(decoded) => decoded.text,
        Err(_) => String::from_utf8_lossy(line).into_owned(),
    }
}

pub struct LineEditor {
    editor: Editor<Words, FileHistory>,
    /// `None` once it has turned out that the history cannot be kept.
    history_file: Option<PathBuf>,
    /// Several lines that are pasted arrive as one.
    pending: VecDeque<String>,
}

impl LineEditor {
    /// `None` unless the output is a terminal that it can draw on.
    fn new() -> Option<Self> {
        let config = Config::builder()
            .completion_type(CompletionType::List)
            .max_history_size(MOST_REMEMBERED)
            .ok()?;
        let mut editor = Editor::with_config(config.build()).ok()?;
        editor.dimensions()?;

        let path = files::data_folder().join("history");
        let mut history_file = Some(path.clone());
        if path.exists()
            && let Err(error) = editor.load_history(&path)
        {
            warn_of_history(&path, &error);
            history_file = None;
        }
        Some(Self {
            editor,
            history_file,
            pending: VecDeque::new(),
        })
    }

    fn next_line(&mut self, session: &Session) -> Result<Option<String>, Failure> {
        self.editor.set_helper(Some(Words::of(session)));
        while self.pending.is_empty() {
            match self.editor.readline(PROMPT) {
                Ok(typed) if typed.is_empty() => return Ok(Some(typed)),
                Ok(typed) => self.pending.extend(typed.lines().map(str::to_owned)),
                // Ctrl+C drops what has been typed, as in a shell.
                Err(ReadlineError::Interrupted) => {}
                Err(ReadlineError::Eof) => return Ok(None),
                Err(ReadlineError::Io(cause)) if cause.kind() == io::ErrorKind::InvalidData => {
                    say("error: what the terminal sent is not UTF-8");
                }
                Err(error) => return Err(Failure::InputBroken(io::Error::other(error))),
            }
        }
        let line = self.pending.pop_front().unwrap_or_default();
        self.remember(&line);
        Ok(Some(line))
    }

    /// At once, since the terminal may be closed at any time.
    fn remember(&mut self, line: &str) {
        let is_new = self.editor.add_history_entry(line.trim()).unwrap_or(false);
        if is_new
            && let Some(path) = self.history_file.clone()
            && let Err(error) = self.append_history(&path)
        {
            warn_of_history(&path, &*error);
            self.history_file = None;
        }
    }

    fn append_history(&mut self, path: &Path) -> Result<(), Box<dyn Error>> {
        files::create_folder_for(path)?;
        self.editor.append_history(path)?;
        Ok(())
    }
}

fn warn_of_history(path: &Path, error: &dyn Error) {
    let path = path.display();
    say(&format!(
        "warning: commands will not be kept in {path}: {error}"
    ));
}
