//! File types on Windows are keys in the registry. An extension names a *class*, and the class has
//! the icon and the command.

use super::error::RegistrationError;
use windows_registry::{CURRENT_USER, Key, Result as RegistryResult};

const CLASSES: &str = r"Software\Classes";
const OUR_CLASS: &str = "Cyclescope.File";
/// The classes that *Open with* offers for an extension.
const OFFERED: &str = "OpenWithProgids";
/// A key's own value has no name.
const DEFAULT: &str = "";

pub fn add(program: &str, extensions: &[&str]) -> Result<(), RegistrationError> {
    let written = write_keys(program, extensions);
    written.map_err(|error| RegistrationError::Registry(error.into()))
}

pub fn remove(extensions: &[&str]) -> Result<(), RegistrationError> {
    let removed = remove_keys(extensions);
    removed.map_err(|error| RegistrationError::Registry(error.into()))
}

fn write_keys(program: &str, extensions: &[&str]) -> RegistryResult<()> {
    let classes = CURRENT_USER.create(CLASSES)?;
    let class = classes.create(OUR_CLASS)?;
    class.set_string(DEFAULT, "Cyclescope file")?;
    let icon = class.create("DefaultIcon")?;
    icon.set_string(DEFAULT, format!("{program},0"))?;
    let command = class.create(r"shell\open\command")?;
    command.set_string(DEFAULT, format!("\"{program}\" \"%1\""))?;

    for extension in extensions {
        let key = classes.create(extension)?;
        key.create(OFFERED)?.set_string(OUR_CLASS, "")?;
        // An extension that the user has given to another program stays with it.
        if class_of(&key).is_empty() {
            key.set_string(DEFAULT, OUR_CLASS)?;
        }
    }
    Ok(())
}

fn remove_keys(extensions: &[&str]) -> RegistryResult<()> {
    let classes = CURRENT_USER.create(CLASSES)?;
    for extension in extensions {
        if classes.open(extension).is_err() {
            continue;
        }
        let key = classes.create(extension)?;
        if class_of(&key) == OUR_CLASS {
            key.remove_value(DEFAULT)?;
        }
        let offered = key.create(OFFERED)?;
        if offered.get_type(OUR_CLASS).is_ok() {
            offered.remove_value(OUR_CLASS)?;
        }
        remove_if_empty(&key, OFFERED)?;
        remove_if_empty(&classes, extension)?;
    }
    if classes.open(OUR_CLASS).is_ok() {
        classes.remove_tree(OUR_CLASS)?;
    }
    Ok(())
}

fn class_of(extension: &Key) -> String {
    extension.get_string(DEFAULT).unwrap_or_default()
}

fn remove_if_empty(parent: &Key, name: &str) -> RegistryResult<()> {
    let key = parent.open(name)?;
    let has_values = key.values()?.next().is_some();
    let has_keys = key.keys()?.next().is_some();
    if has_values || has_keys {
        return Ok(());
    }
    parent.remove_tree(name)
}
