//! Embeds every file of `roms/`, so that a new example needs no code and the binary needs no files.

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::{env, fs};

fn main() {
    println!("cargo::rerun-if-changed=roms");
    let mut table = String::from("[\n");
    for machine in entries(Path::new("roms")) {
        for file in entries(&machine).iter().filter(|file| file.is_file()) {
            let path = format!("{}/{}", name(&machine), name(file));
            let bytes = format!("include_bytes!(concat!(env!(\"CARGO_MANIFEST_DIR\"), \"/roms/\", {path:?}))");
            writeln!(table, "Example {{ path: {path:?}, bytes: {bytes} }},").expect("a String takes every write");
        }
    }
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR"));
    fs::write(out.join("examples.rs"), table + "]").expect("OUT_DIR is writable");
}

fn entries(folder: &Path) -> Vec<PathBuf> {
    let mut paths: Vec<_> = fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path()).collect();
    paths.retain(|path| !name(path).starts_with('.'));
    paths.sort();
    paths
}

fn name(path: &Path) -> String {
    path.file_name().unwrap_or_default().to_string_lossy().into_owned()
}
