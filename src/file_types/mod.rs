//! Tells the system to open our own kinds of file with this program, for this user alone.

mod error;
#[cfg(not(windows))]
mod freedesktop;
#[cfg(windows)]
mod windows;

pub use error::RegistrationError;
#[cfg(not(windows))]
use freedesktop as system;
#[cfg(windows)]
use windows as system;

use std::env;

/// Only those that are these machines' own. Other programs use `.o`, `.asm` and `.src` too.
const EXTENSIONS: [&str; 5] = [".cyclescope", ".no", ".na", ".lion", ".lasm"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Registration {
    Add,
    Remove,
}

impl Registration {
    /// Gives a sentence that says what has been done.
    pub fn carry_out(self) -> Result<String, RegistrationError> {
        if cfg!(target_os = "macos") {
            return Err(RegistrationError::DoneByBundle);
        }
        let kinds = EXTENSIONS.join(" ");
        match self {
            Self::Add => {
                let path = env::current_exe().map_err(RegistrationError::NoPath)?;
                let Some(program) = path.to_str() else {
                    return Err(RegistrationError::OddPath(path));
                };
                system::add(program, &EXTENSIONS)?;
                Ok(format!("Registered {program} for {kinds}."))
            }
            Self::Remove => {
                system::remove(&EXTENSIONS)?;
                Ok(format!("Cyclescope is no longer registered for {kinds}."))
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::EXTENSIONS;

    #[test]
    fn every_system_is_told_of_the_same_extensions() {
        let for_linux = include_str!("../../assets/cyclescope-mime.xml");
        let for_macos = include_str!("../../assets/Info.plist");
        assert_eq!(for_linux.matches("<glob ").count(), EXTENSIONS.len());
        for extension in EXTENSIONS {
            assert!(for_linux.contains(&format!("\"*{extension}\"")));
            assert!(for_macos.contains(&format!("<string>{}</string>", &extension[1..])));
        }
    }
}
