//! Runs the programs and commands that the docs show, and holds them to the output that is shown.

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};

const ROOT: &str = env!("CARGO_MANIFEST_DIR");
const BINARY: &str = env!("CARGO_BIN_EXE_cyclescope");
const LANGUAGES: [&str; 8] = ["asm", "src", "na", "nb", "lasm", "lion", "ir", "s"];
/// Markdown puts this before and after a block of code.
const FENCE: &str = "```";

struct Page {
    path: PathBuf,
    text: String,
}

/// What stands between two fences.
struct Block<'a> {
    /// The word after the opening fence, such as `console`.
    kind: &'a str,
    text: &'a str,
}

impl Page {
    fn read(path: PathBuf) -> Self {
        let text = fs::read_to_string(&path).unwrap().replace('\r', "");
        Self { path, text }
    }

    /// Cut at its fences, a page is prose and blocks by turns.
    fn pieces(&self) -> Vec<&str> {
        let mut pieces = Vec::new();
        let mut rest = self.text.as_str();
        while let Some((prose, opened)) = rest.split_once(&format!("\n{FENCE}")) {
            // A longer fence holds a block that has fences of its own.
            let fenced = opened.trim_start_matches('`');
            let extra = &opened[..opened.len() - fenced.len()];
            let length = fenced.find(&format!("\n{FENCE}{extra}")).unwrap() + 1;
            pieces.extend([prose, &fenced[..length]]);
            rest = fenced[length..].trim_start_matches('`');
        }
        pieces.push(rest);
        pieces
    }

    fn blocks(&self) -> Vec<Block<'_>> {
        let mut blocks = Vec::new();
        for fenced in self.pieces().into_iter().skip(1).step_by(2) {
            let (kind, text) = fenced.split_once('\n').unwrap();
            blocks.push(Block { kind, text });
        }
        blocks
    }

    /// The page without its blocks, and without the code between single backticks.
    fn prose(&self) -> String {
        let mut prose = String::new();
        for unfenced in self.pieces().into_iter().step_by(2) {
            for words in unfenced.replace(FENCE, "").split('`').step_by(2) {
                prose += words;
            }
        }
        prose
    }
}

fn pages() -> Vec<Page> {
    let root = Path::new(ROOT);
    let mut pages = Vec::new();
    for entry in fs::read_dir(root.join("docs")).unwrap() {
        let path = entry.unwrap().path();
        if path.is_file() {
            pages.push(Page::read(path));
        }
    }
    pages.push(Page::read(root.join("README.md")));
    pages
}

fn run(command: &mut Command, input: &str) -> Output {
    let mut child = command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    let stdin = child.stdin.as_mut().unwrap();
    // A program need not read its input, so this may fail.
    let _ = stdin.write_all(input.as_bytes());
    child.wait_with_output().unwrap()
}

/// A page cannot show blanks at the end of a line, or of the whole text.
fn without_trailing_blanks(text: &str) -> String {
    let lines: Vec<&str> = text.trim_end().lines().map(str::trim_end).collect();
    lines.join("\n")
}

#[track_caller]
fn assert_prints(output: &Output, expected: &str, context: &str) {
    let printed = String::from_utf8_lossy(&output.stdout);
    let errors = String::from_utf8_lossy(&output.stderr);
    assert_eq!(
        without_trailing_blanks(&printed),
        without_trailing_blanks(expected),
        "{context}\n{errors}"
    );
}

/// A block in one of our languages, then perhaps an `input` block, and then an `output` block.
struct ShownProgram<'a> {
    extension: &'a str,
    text: &'a str,
    input: &'a str,
    output: &'a str,
}

fn programs_of(page: &Page) -> Vec<ShownProgram<'_>> {
    let mut programs = Vec::new();
    let mut blocks = page.blocks().into_iter().peekable();
    while let Some(block) = blocks.next() {
        if !LANGUAGES.contains(&block.kind) {
            continue;
        }
        let input = match blocks.next_if(|next| next.kind == "input") {
            Some(input) => input.text,
            None => "",
        };
        let Some(output) = blocks.next_if(|next| next.kind == "output") else {
            let path = page.path.display();
            panic!("{path}: a program has no output block:\n{}", block.text);
        };
        programs.push(ShownProgram {
            extension: block.kind,
            text: block.text,
            input,
            output: output.text,
        });
    }
    programs
}

#[test]
fn programs_print_what_is_shown() {
    let folder = tempfile::tempdir().unwrap();
    let mut count = 0;
    for page in pages() {
        for program in programs_of(&page) {
            let file = folder.path().join(format!("program.{}", program.extension));
            fs::write(&file, program.text).unwrap();
            let output = run(Command::new(BINARY).arg("run").arg(&file), program.input);
            assert_prints(&output, program.output, program.text);
            assert!(output.status.success(), "{}", program.text);
            count += 1;
        }
    }
    assert!(count >= LANGUAGES.len());
}

/// The `console` blocks need a Unix shell.
#[cfg(unix)]
mod console {
    use super::{BINARY, Page, ROOT, assert_prints, pages, run};
    use std::env;
    use std::path::Path;
    use std::process::Command;
    use tempfile::TempDir;

    const SHELL_PROMPT: &str = "$ ";
    const DEBUGGER_PROMPT: &str = "(cyclescope) ";

    /// A command after the shell's prompt, and the lines below it.
    struct Exchange {
        command: String,
        /// The lines after the debugger's prompt, which are typed to the command.
        typed: String,
        /// The other lines, which it prints.
        shown: String,
    }

    fn exchanges_of(page: &Page) -> Vec<Exchange> {
        let mut transcript = String::new();
        for block in page.blocks() {
            if block.kind == "console" {
                transcript += block.text;
            }
        }

        let mut exchanges = Vec::new();
        for line in transcript.lines() {
            if let Some(command) = line.strip_prefix(SHELL_PROMPT) {
                exchanges.push(Exchange {
                    command: command.to_owned(),
                    typed: String::new(),
                    shown: String::new(),
                });
                continue;
            }
            let exchange = exchanges.last_mut().expect("a command comes first");
            match line.strip_prefix(DEBUGGER_PROMPT) {
                Some(typed) => exchange.typed += &format!("{typed}\n"),
                None => exchange.shown += &format!("{line}\n"),
            }
        }
        exchanges
    }

    fn folder_with_the_examples() -> TempDir {
        let folder = tempfile::tempdir().unwrap();
        let mut copy = Command::new("cp");
        copy.current_dir(ROOT);
        copy.args(["-R", "docs", "roms", "saves"])
            .arg(folder.path());
        assert!(copy.status().unwrap().success());
        folder
    }

    /// Runs `command` in a shell where `cyclescope` is the binary under test.
    fn shell(command: &str, folder: &Path) -> Command {
        let binary_folder = Path::new(BINARY).parent().unwrap();
        let usual_path = env::var("PATH").unwrap();
        let mut shell = Command::new("sh");
        shell.args(["-c", command]);
        shell.env("PATH", format!("{}:{usual_path}", binary_folder.display()));
        shell.current_dir(folder);
        shell
    }

    /// A page's commands run one after another, in one folder.
    #[test]
    fn commands_print_what_is_shown() {
        let mut count = 0;
        for page in pages() {
            let folder = folder_with_the_examples();
            for exchange in exchanges_of(&page) {
                let command = &exchange.command;
                let output = run(&mut shell(command, folder.path()), &exchange.typed);
                let context = format!("{}: {command}", page.path.display());
                assert_prints(&output, &exchange.shown, &context);
                // With no output to compare, only the exit code can show that it worked.
                if exchange.shown.trim().is_empty() {
                    assert!(output.status.success(), "{command}: {output:?}");
                }
                count += 1;
            }
        }
        assert!(count > 10);
    }
}

#[test]
fn links_lead_somewhere() {
    for page in pages() {
        // A link is written `[words](target)` or `[words](target#heading)`.
        for after_words in page.prose().split("](").skip(1) {
            let target = after_words.split([')', '#']).next().unwrap();
            let is_on_the_web = target.contains("://");
            let is_a_file = page.path.with_file_name(target).exists();
            assert!(
                is_on_the_web || is_a_file,
                "{}: {target}",
                page.path.display()
            );
        }
    }
}
