//! Embeds every file of `roms/` and `saves/`, so that a new example needs no code and the binary needs no files.

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::{env, fs};

fn main() {
    embed(
        "roms",
        entries(Path::new("roms"))
            .iter()
            .flat_map(|machine| entries(machine)),
    );
    embed("saves", entries(Path::new("saves")).into_iter());
}

/// Writes `FOLDER.rs`, which is an array with an `Example` for each file.
fn embed(folder: &str, files: impl Iterator<Item = PathBuf>) {
    println!("cargo::rerun-if-changed={folder}");
    let mut table = String::from("[\n");
    for file in files.filter(|file| file.is_file()) {
        let path = file.to_string_lossy().replace('\\', "/");
        let bytes =
            format!("include_bytes!(concat!(env!(\"CARGO_MANIFEST_DIR\"), \"/\", {path:?}))");
        let path = &path[folder.len() + 1..];
        writeln!(table, "Example {{ path: {path:?}, bytes: {bytes} }},")
            .expect("a String takes every write");
    }
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR"));
    fs::write(out.join(format!("{folder}.rs")), table + "]").expect("OUT_DIR is writable");
}

fn entries(folder: &Path) -> Vec<PathBuf> {
    let mut paths: Vec<_> = fs::read_dir(folder)
        .into_iter()
        .flatten()
        .flatten()
        .map(|entry| entry.path())
        .collect();
    paths.retain(|path| !name(path).starts_with('.'));
    paths.sort();
    paths
}

fn name(path: &Path) -> String {
    path.file_name()
        .unwrap_or_default()
        .to_string_lossy()
        .into_owned()
}
