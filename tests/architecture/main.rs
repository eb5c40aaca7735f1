//! The shape of the code: which way its dependencies point, and how its machines are laid out.

mod circles;
mod imports;

use imports::{Crate, ModulePath};
use std::fs;
use std::path::{Path, PathBuf};

/// Each top-level module, and all that it may use.
const LAYERS: &[(&str, &[&str])] = &[
    ("files", &[]),
    ("file_types", &["files"]),
    ("source", &[]),
    ("stored", &["source"]),
    ("lesson", &["source"]),
    ("machine", &["source"]),
    ("media", &["machine"]),
    ("lance", &["source", "machine"]),
    ("machines", &["files", "source", "machine", "lance"]),
    ("debug", &["files", "source", "stored", "machine", "media"]),
    (
        "open",
        &["files", "source", "stored", "machine", "machines", "debug"],
    ),
    (
        "compare",
        &["files", "source", "machine", "machines", "debug", "open"],
    ),
    (
        "grade",
        &[
            "files", "source", "machine", "media", "debug", "open", "compare",
        ],
    ),
    ("debugger", &["debug", "machine", "open"]),
    (
        "fuzzing",
        &[
            "source", "machine", "machines", "debug", "open", "debugger", "grade", "lesson",
        ],
    ),
    (
        "app",
        &[
            "files",
            "source",
            "stored",
            "machine",
            "media",
            "machines",
            "debug",
            "open",
            "compare",
            "lesson",
            "file_types",
        ],
    ),
    (
        "cli",
        &[
            "files",
            "source",
            "machine",
            "media",
            "machines",
            "debug",
            "open",
            "compare",
            "grade",
            "app",
            "file_types",
        ],
    ),
];

const MACHINES: [&str; 5] = ["mace", "riscv", "nobeard", "lion", "csc488"];
const WINDOW_CRATES: [&str; 6] = ["eframe", "egui", "egui_dock", "cpal", "gilrs", "rfd"];

/// What every machine's folder has. Each is a file, or a folder if it has grown.
const MACHINE_LAYOUT: [&str; 15] = [
    "isa",
    "registers",
    "disassemble",
    "asm/parse",
    "asm/layout",
    "cpu/state",
    "cpu/execute",
    "cpu/fast",
    "cpu/stack",
    "cpu/explain",
    "tests/assembly",
    "tests/instructions",
    "tests/fast_path",
    "tests/explanations",
    "tests/examples",
];

const LONGEST_LINE: usize = 100;

#[test]
fn each_module_uses_only_those_below_it() {
    let mut strays = Vec::new();
    for import in Crate::read(Path::new("src")).imports() {
        let (Some(user), Some(used)) = (import.from.first(), import.to.first()) else {
            continue;
        };
        let Some((_, allowed)) = LAYERS.iter().find(|(name, _)| name == user) else {
            panic!("{user} has no layer");
        };
        if used != user && !allowed.contains(&used.as_str()) {
            strays.push(import.to_string());
        }
    }
    assert!(strays.is_empty(), "{}", strays.join("\n"));
}

#[test]
fn no_files_import_each_other_in_a_circle() {
    let found = circles::find(&Crate::read(Path::new("src")).imports());
    assert!(found.is_empty(), "{}", found.join("\n"));
}

#[test]
fn only_the_window_knows_its_libraries() {
    for module in Crate::read(Path::new("src")).modules() {
        if module.path.first().is_some_and(|layer| layer == "app") {
            continue;
        }
        for name in WINDOW_CRATES {
            assert!(!module.mentions(name), "{:?} uses {name}", module.path);
        }
    }
}

/// The machine whose folder holds the module.
fn machine_of(module: &ModulePath) -> Option<&str> {
    match module.as_slice() {
        [layer, name, ..] if layer == "machines" && MACHINES.contains(&name.as_str()) => Some(name),
        _ => None,
    }
}

#[test]
fn only_the_table_of_machines_knows_any_one_of_them() {
    let table = ["machines", "table"];
    let source = Crate::read(Path::new("src"));
    for import in source.imports() {
        let used = machine_of(&import.to);
        let is_allowed = used.is_none() || used == machine_of(&import.from) || import.from == table;
        assert!(is_allowed, "{import}");
    }
    for module in source.modules() {
        for id in MACHINES {
            let is_own = machine_of(&module.path) == Some(id);
            assert!(is_own || !module.quotes(id), "{:?}: {id}", module.path);
        }
    }
}

#[test]
fn every_machine_is_laid_out_alike() {
    let mut missing = Vec::new();
    for machine in MACHINES {
        let folder = Path::new("src/machines").join(machine);
        for job in MACHINE_LAYOUT {
            let path = folder.join(job);
            if !path.is_dir() && !path.with_extension("rs").is_file() {
                missing.push(path);
            }
        }
    }
    assert!(missing.is_empty(), "missing: {missing:#?}");
}

/// rustfmt leaves comments, strings and macros as they are, however long.
#[test]
fn no_line_is_too_long() {
    let mut too_long = Vec::new();
    for folder in ["src", "tests", "benches"] {
        for path in rust_files_in(Path::new(folder)) {
            let text = fs::read_to_string(&path).unwrap();
            for (index, line) in text.lines().enumerate() {
                if line.chars().count() > LONGEST_LINE {
                    too_long.push(format!("{}:{}", path.display(), index + 1));
                }
            }
        }
    }
    assert!(too_long.is_empty(), "{}", too_long.join("\n"));
}

fn rust_files_in(folder: &Path) -> Vec<PathBuf> {
    let mut found = Vec::new();
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        if path.is_dir() {
            found.extend(rust_files_in(&path));
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            found.push(path);
        }
    }
    found
}
