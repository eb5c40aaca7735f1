//! File types on Linux are three files in the user's data folder, which the desktop indexes.

use super::error::RegistrationError;
use crate::files::{self, FileError};
use directories::BaseDirs;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

const ENTRY: &str = "applications/cyclescope.desktop";
const TYPES: &str = "mime/packages/cyclescope.xml";
const ICON: &str = "icons/hicolor/scalable/apps/cyclescope.svg";

/// The extensions are listed in the file of types.
pub fn add(program: &str, _extensions: &[&str]) -> Result<(), RegistrationError> {
    if program.contains(char::is_control) {
        return Err(RegistrationError::OddPath(program.into()));
    }
    let folder = data_folder()?;
    let entry = include_str!("../../assets/cyclescope.desktop");
    let entry = entry.replace("Exec=cyclescope", &format!("Exec={}", quoted(program)));
    let types = include_str!("../../assets/cyclescope-mime.xml");
    let icon = include_str!("../../assets/cyclescope.svg");
    for (name, text) in [(ENTRY, entry.as_str()), (TYPES, types), (ICON, icon)] {
        let path = folder.join(name);
        files::create_folder_for(&path)?;
        files::write(&path, text.as_bytes())?;
    }
    refresh_indexes(&folder)
}

pub fn remove(_extensions: &[&str]) -> Result<(), RegistrationError> {
    let folder = data_folder()?;
    let was_registered = folder.join(TYPES).exists();
    for name in [ENTRY, TYPES, ICON] {
        let path = folder.join(name);
        if path.exists() {
            fs::remove_file(&path).map_err(|cause| FileError::writing(&path, cause))?;
        }
    }
    if !was_registered {
        return Ok(());
    }
    refresh_indexes(&folder)
}

fn data_folder() -> Result<PathBuf, RegistrationError> {
    let folders = BaseDirs::new().ok_or(RegistrationError::NoHome)?;
    Ok(folders.data_dir().to_owned())
}

fn refresh_indexes(folder: &Path) -> Result<(), RegistrationError> {
    let indexes = [
        ("update-mime-database", "mime"),
        ("update-desktop-database", "applications"),
    ];
    for (tool, part) in indexes {
        let ran = Command::new(tool).arg(folder.join(part)).output();
        if !ran.is_ok_and(|output| output.status.success()) {
            return Err(RegistrationError::NotRefreshed(tool));
        }
    }
    Ok(())
}

/// A desktop entry's command is unescaped twice: once as a value, and once as a command.
fn quoted(program: &str) -> String {
    let mut quoted = String::from('"');
    for character in program.chars() {
        match character {
            '"' | '`' | '$' => quoted += &format!(r"\\{character}"),
            '\\' => quoted += r"\\\\",
            '%' => quoted += "%%",
            _ => quoted.push(character),
        }
    }
    quoted + "\""
}

#[cfg(test)]
mod tests {
    use super::quoted;

    #[test]
    fn a_path_stays_one_argument() {
        assert_eq!(quoted("/é 1/c"), r#""/é 1/c""#);
        assert_eq!(quoted(r#"/$"5%\"#), r#""/\\$\\"5%%\\\\""#);
    }
}
