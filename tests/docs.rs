//! Runs the programs and commands that the docs show, and holds them to the output that is shown.

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};

const ROOT: &str = env!("CARGO_MANIFEST_DIR");
const BINARY: &str = env!("CARGO_BIN_EXE_cyclescope");
const LANGUAGES: [&str; 7] = ["asm", "src", "na", "nb", "lasm", "lion", "ir"];

fn pages() -> Vec<(PathBuf, String)> {
    let docs = fs::read_dir(Path::new(ROOT).join("docs"))
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let paths = docs
        .filter(|path| path.is_file())
        .chain([Path::new(ROOT).join("README.md")]);
    paths
        .map(|path| {
            (
                path.clone(),
                fs::read_to_string(path).unwrap().replace('\r', ""),
            )
        })
        .collect()
}

/// Each fenced block's info string and text.
fn blocks(page: &str) -> Vec<(&str, &str)> {
    page.split("```")
        .skip(1)
        .step_by(2)
        .map(|block| block.split_once('\n').unwrap())
        .collect()
}

fn run(command: &mut Command, input: &str) -> Output {
    let mut child = command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    // A program need not read its input.
    let _ = child.stdin.take().unwrap().write_all(input.as_bytes());
    child.wait_with_output().unwrap()
}

#[track_caller]
fn assert_prints(output: &Output, expected: &str, context: &str) {
    let trimmed = |text: &str| {
        text.trim_end()
            .lines()
            .map(str::trim_end)
            .collect::<Vec<_>>()
            .join("\n")
    };
    let errors = String::from_utf8_lossy(&output.stderr);
    assert_eq!(
        trimmed(&String::from_utf8_lossy(&output.stdout)),
        trimmed(expected),
        "{context}\n{errors}"
    );
}

#[test]
fn programs_print_what_is_shown() {
    let (folder, mut count) = (tempfile::tempdir().unwrap(), 0);
    for (path, page) in pages() {
        let blocks = blocks(&page);
        for (index, (language, text)) in blocks
            .iter()
            .enumerate()
            .filter(|(_, (info, _))| LANGUAGES.contains(info))
        {
            let (input, expected) = match blocks[index + 1..] {
                [("input", input), ("output", output), ..] => (input, output),
                [("output", output), ..] => ("", output),
                _ => panic!("{}: a program has no output block:\n{text}", path.display()),
            };
            let file = folder.path().join("program").with_extension(language);
            fs::write(&file, text).unwrap();
            let output = run(Command::new(BINARY).arg("run").arg(&file), input);
            assert_prints(&output, expected, text);
            assert!(output.status.success(), "{text}");
            count += 1;
        }
    }
    assert!(count >= LANGUAGES.len());
}

/// A page's commands run one after another, in a folder with the examples. Lines after the debugger's prompt
/// are typed to the command above them.
#[cfg(unix)]
#[test]
fn commands_print_what_is_shown() {
    let search_path = format!(
        "{}:{}",
        Path::new(BINARY).parent().unwrap().display(),
        std::env::var("PATH").unwrap()
    );
    let mut count = 0;
    for (path, page) in pages() {
        let folder = tempfile::tempdir().unwrap();
        assert!(
            Command::new("cp")
                .args(["-R", "roms", "saves"])
                .arg(folder.path())
                .current_dir(ROOT)
                .status()
                .unwrap()
                .success()
        );
        let sessions: String = blocks(&page)
            .into_iter()
            .filter(|(info, _)| *info == "console")
            .map(|(_, text)| text)
            .collect();
        for exchange in format!("\n{sessions}").split("\n$ ").skip(1) {
            let mut lines = exchange.lines();
            let command = lines.next().unwrap();
            let (typed, shown): (Vec<_>, Vec<_>) =
                lines.partition(|line| line.starts_with("(cyclescope) "));
            let input: String = typed
                .iter()
                .map(|line| line.replacen("(cyclescope) ", "", 1) + "\n")
                .collect();
            let output = run(
                Command::new("sh")
                    .args(["-c", command])
                    .env("PATH", &search_path)
                    .current_dir(&folder),
                &input,
            );
            assert_prints(
                &output,
                &shown.join("\n"),
                &format!("{}: {command}", path.display()),
            );
            assert!(
                output.status.success() || !shown.is_empty(),
                "{command}: {output:?}"
            );
            count += 1;
        }
    }
    assert!(count > 10);
}

#[test]
fn links_lead_somewhere() {
    for (path, page) in pages() {
        let prose: String = page
            .split("```")
            .step_by(2)
            .flat_map(|part| part.split('`').step_by(2))
            .collect();
        for link in prose
            .split("](")
            .skip(1)
            .map(|rest| rest.split([')', '#']).next().unwrap())
        {
            assert!(
                link.contains("://") || path.with_file_name(link).exists(),
                "{}: {link}",
                path.display()
            );
        }
    }
}
