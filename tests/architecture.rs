//! Dependencies between the modules point one way.

use std::fs;
use std::path::{Path, PathBuf};

/// Each top-level module, and all that it may use.
const LAYERS: &[(&str, &[&str])] = &[
    ("files", &[]),
    ("source", &[]),
    ("stored", &["source"]),
    ("machine", &["source"]),
    ("media", &["machine"]),
    ("lance", &["source", "machine"]),
    ("machines", &["files", "source", "machine", "lance"]),
    ("debug", &["files", "source", "stored", "machine", "media"]),
    (
        "grade",
        &["files", "source", "machine", "media", "machines", "debug"],
    ),
    (
        "debugger",
        &["files", "stored", "machine", "machines", "debug"],
    ),
    (
        "fuzzing",
        &["source", "machine", "machines", "debug", "Debugger"],
    ),
    (
        "app",
        &[
            "files", "source", "stored", "machine", "media", "machines", "debug",
        ],
    ),
    (
        "cli",
        &[
            "files", "source", "stored", "machine", "media", "machines", "debug", "grade", "app",
        ],
    ),
    ("lib", &[]),
    ("main", &[]),
];
const MACHINES: [&str; 4] = ["mace", "nobeard", "lion", "csc488"];
const WINDOW_CRATES: [&str; 6] = ["eframe", "egui", "egui_dock", "cpal", "gilrs", "rfd"];

/// Each file's path from `src/`, and its code without comments or tests.
fn sources() -> Vec<(PathBuf, String)> {
    fn walk(folder: &Path, found: &mut Vec<PathBuf>) {
        for path in fs::read_dir(folder)
            .unwrap()
            .map(|entry| entry.unwrap().path())
        {
            match path.file_stem().unwrap().to_str().unwrap() {
                "tests" | "testing" => {}
                _ if path.is_dir() => walk(&path, found),
                _ => found.push(path),
            }
        }
    }
    let (root, mut paths) = (
        Path::new(env!("CARGO_MANIFEST_DIR")).join("src"),
        Vec::new(),
    );
    walk(&root, &mut paths);
    let read = |path: PathBuf| {
        let text = fs::read_to_string(&path).unwrap();
        let lines = text
            .lines()
            .take_while(|&line| line != "mod tests {")
            .filter(|line| !line.trim_start().starts_with("//"));
        (
            path.strip_prefix(&root).unwrap().with_extension(""),
            lines.collect::<Vec<_>>().join("\n"),
        )
    };
    paths
        .into_iter()
        .filter(|path| path.extension().is_some_and(|it| it == "rs"))
        .map(read)
        .collect()
}

/// The first name of each path that starts with `crate::`.
fn modules_used(code: &str) -> Vec<&str> {
    let word = |text: &'_ str| {
        text.find(|it: char| !it.is_alphanumeric() && it != '_')
            .unwrap_or(text.len())
    };
    let paths = code
        .split("crate::")
        .skip(1)
        .flat_map(|rest| match rest.strip_prefix('{') {
            Some(group) => group[..group.find('}').unwrap()]
                .split(',')
                .map(str::trim)
                .collect(),
            None => vec![rest],
        });
    paths.map(|path| &path[..word(path)]).collect()
}

fn part(path: &Path, index: usize) -> &str {
    path.iter()
        .nth(index)
        .map_or("", |part| part.to_str().unwrap())
}

#[test]
fn each_module_uses_only_those_below_it() {
    for (path, code) in sources() {
        let own = part(&path, 0);
        let (_, allowed) = LAYERS
            .iter()
            .find(|(name, _)| *name == own)
            .unwrap_or_else(|| panic!("{own} has no layer"));
        for used in modules_used(&code) {
            assert!(
                used == own || allowed.contains(&used),
                "{} uses {used}",
                path.display()
            );
        }
        for name in WINDOW_CRATES.iter().filter(|_| own != "app") {
            assert!(
                !code.contains(&format!("{name}::")),
                "{} uses {name}",
                path.display()
            );
        }
    }
}

#[test]
fn only_the_table_of_machines_knows_any_one_of_them() {
    for (path, code) in sources()
        .into_iter()
        .filter(|(path, _)| path != Path::new("machines/mod"))
    {
        let own = if part(&path, 0) == "machines" {
            part(&path, 1)
        } else {
            ""
        };
        for other in MACHINES.into_iter().filter(|&machine| machine != own) {
            for mention in [format!("::{other}::"), format!("\"{other}\"")] {
                assert!(
                    !code.contains(&mention),
                    "{} mentions {other}",
                    path.display()
                );
            }
        }
    }
}
