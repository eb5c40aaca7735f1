//! Embeds every file of `roms/`, `lessons/` and `saves/`, so that a new example needs no code and
//! the binary needs no files. For Windows it embeds the icon and the version too. Cargo runs this
//! before it compiles the crate.

use std::path::{Path, PathBuf};
use std::{env, fs};

fn main() {
    let mut roms = Vec::new();
    for machine_folder in visible_entries(Path::new("roms")) {
        roms.extend(visible_entries(&machine_folder));
    }
    embed("roms", &roms);

    for folder in ["lessons", "saves"] {
        embed(folder, &visible_entries(Path::new(folder)));
    }

    // `cfg!(windows)` would tell of the system that builds, which may be another.
    let is_for_windows = env::var_os("CARGO_CFG_WINDOWS").is_some();
    if is_for_windows {
        embed_windows_resources();
    }
}

/// The crate takes the version from `Cargo.toml`.
fn embed_windows_resources() {
    println!("cargo::rerun-if-changed=assets");
    let mut resources = winresource::WindowsResource::new();
    resources.set("ProductName", "Cyclescope");
    resources.set("FileDescription", "Cyclescope");
    resources.set_icon("assets/cyclescope.ico");
    resources.set_manifest(include_str!("assets/cyclescope.manifest"));
    if let Err(error) = resources.compile() {
        println!("cargo::warning=cyclescope.exe gets no icon and no version: {error}");
    }
}

/// Writes `FOLDER.rs` for the crate to `include!`. It is an array with an `Example` for each file.
fn embed(folder: &str, paths: &[PathBuf]) {
    println!("cargo::rerun-if-changed={folder}");
    let mut code = String::from("[\n");
    for path in paths {
        if path.is_file() {
            code += &example_code(folder, path);
        }
    }
    code += "]";

    let out_folder = env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR");
    let out_file = Path::new(&out_folder).join(format!("{folder}.rs"));
    fs::write(out_file, code).expect("OUT_DIR is writable");
}

/// One line of the array. `{:?}` writes a string as Rust would, with its quotes and escapes.
fn example_code(folder: &str, file: &Path) -> String {
    // An example has the same name on Windows as anywhere else.
    let in_project = file.to_string_lossy().replace('\\', "/");
    let in_folder = &in_project[folder.len() + "/".len()..];
    let whole_path = format!(r#"concat!(env!("CARGO_MANIFEST_DIR"), "/", {in_project:?})"#);
    format!("Example {{ path: {in_folder:?}, bytes: include_bytes!({whole_path}) }},\n")
}

/// In order of name. What is not a folder has none.
fn visible_entries(folder: &Path) -> Vec<PathBuf> {
    let Ok(entries) = fs::read_dir(folder) else {
        return Vec::new();
    };
    let mut paths = Vec::new();
    for entry in entries {
        let Ok(entry) = entry else {
            continue;
        };
        let is_hidden = entry.file_name().to_string_lossy().starts_with('.');
        if !is_hidden {
            paths.push(entry.path());
        }
    }
    paths.sort();
    paths
}
