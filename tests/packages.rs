//! What puts Cyclescope on a system: the bundle for macOS, and the file types on Linux.
#![cfg(unix)]

use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::path::Path;
use std::process::Command;

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

/// The string that follows `key` in a property list.
fn property<'a>(list: &'a str, key: &str) -> &'a str {
    let before = format!("<key>{key}</key><string>");
    let (_, rest) = list.split_once(&before).unwrap();
    rest.split('<').next().unwrap()
}

#[test]
fn the_bundle_has_the_files_that_its_property_list_names() {
    let folder = tempfile::Builder::new().prefix("a b").tempdir().unwrap();
    let program = folder.path().join("program");
    fs::write(&program, "code").unwrap();
    let mut bundle = Command::new(Path::new(ROOT).join("scripts/bundle"));
    bundle.arg(&program).arg("1.2.3").arg(folder.path());
    assert!(bundle.status().unwrap().success());

    let contents = folder.path().join("Cyclescope.app/Contents");
    let list = fs::read_to_string(contents.join("Info.plist")).unwrap();
    assert_eq!(property(&list, "CFBundleShortVersionString"), "1.2.3");
    assert!(!list.contains('@'));

    let executable = contents
        .join("MacOS")
        .join(property(&list, "CFBundleExecutable"));
    assert_eq!(fs::read(&executable).unwrap(), b"code");
    assert_eq!(
        fs::metadata(executable).unwrap().permissions().mode() & 0o777,
        0o755
    );

    // An icon file starts with its kind and its own length.
    let icon = contents
        .join("Resources")
        .join(property(&list, "CFBundleIconFile"));
    let icon = fs::read(icon).unwrap();
    assert_eq!(icon[..4], *b"icns");
    assert_eq!(icon[4..8], (icon.len() as u32).to_be_bytes());
}

#[cfg(target_os = "linux")]
#[test]
fn registering_writes_an_entry_for_this_program_and_undoing_removes_it() {
    const BINARY: &str = env!("CARGO_BIN_EXE_cyclescope");
    let home = tempfile::tempdir().unwrap();
    // With this as the path, the desktop's own tools are not found.
    let register = |arguments: &[&str]| {
        let mut command = Command::new(BINARY);
        command.arg("register").args(arguments);
        command.env("XDG_DATA_HOME", home.path());
        command.env("PATH", home.path());
        command.output().unwrap()
    };
    let entry = home.path().join("applications/cyclescope.desktop");

    let without_tools = register(&[]);
    assert_eq!(without_tools.status.code(), Some(1));
    assert!(String::from_utf8_lossy(&without_tools.stderr).contains("update-mime-database"));

    for tool in ["update-mime-database", "update-desktop-database"] {
        std::os::unix::fs::symlink("/bin/true", home.path().join(tool)).unwrap();
    }
    assert!(register(&[]).status.success());
    let program = fs::canonicalize(BINARY).unwrap();
    let command = format!("Exec=\"{}\" %f", program.display());
    assert!(fs::read_to_string(&entry).unwrap().contains(&command));

    for _ in 0..2 {
        assert!(register(&["--undo"]).status.success());
        assert!(!entry.exists());
    }
}
