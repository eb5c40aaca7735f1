//! Reading that always ends, and writing that never leaves half a file.

use directories::ProjectDirs;
use std::env;
use std::fs::{self, File, Permissions};
use std::io::{self, ErrorKind, Read, Write};
use std::path::{Path, PathBuf};

pub const MEGABYTE: u64 = 1024 * 1024;

/// The most that a program, a key script or a program's input may hold.
pub const LARGEST_FILE: u64 = 8 * MEGABYTE;

#[derive(Debug, thiserror::Error)]
#[error("cannot {} {}: {}", action.verb(), path.display(), plainly(cause))]
pub struct FileError {
    action: Action,
    path: PathBuf,
    cause: io::Error,
}

#[derive(Clone, Copy, Debug)]
enum Action {
    Read,
    Write,
}

impl Action {
    fn verb(self) -> &'static str {
        match self {
            Self::Read => "read",
            Self::Write => "write",
        }
    }
}

impl FileError {
    pub fn reading(path: &Path, cause: io::Error) -> Self {
        Self {
            action: Action::Read,
            path: path.to_owned(),
            cause,
        }
    }

    pub fn writing(path: &Path, cause: io::Error) -> Self {
        Self {
            action: Action::Write,
            path: path.to_owned(),
            cause,
        }
    }

    pub fn is_not_found(&self) -> bool {
        self.cause.kind() == ErrorKind::NotFound
    }
}

/// The system's words for an error, without its number.
pub fn plainly(error: &io::Error) -> String {
    match error.kind() {
        ErrorKind::NotFound => "there is no such file or folder".to_owned(),
        ErrorKind::IsADirectory => "it is a folder".to_owned(),
        ErrorKind::PermissionDenied => "permission is denied".to_owned(),
        ErrorKind::ReadOnlyFilesystem => "the disk is read-only".to_owned(),
        ErrorKind::StorageFull => "the disk is full".to_owned(),
        ErrorKind::BrokenPipe => "the pipe was closed".to_owned(),
        _ => without_error_number(&error.to_string()).to_owned(),
    }
}

fn without_error_number(message: &str) -> &str {
    match message.split_once(" (os error") {
        Some((words, _number)) => words,
        None => message,
    }
}

pub fn read(path: &Path) -> Result<Vec<u8>, FileError> {
    read_up_to(path, LARGEST_FILE)
}

/// Refuses a file of more than `limit` bytes without reading the rest, which may never end.
pub fn read_up_to(path: &Path, limit: u64) -> Result<Vec<u8>, FileError> {
    try_to_read(path, limit).map_err(|cause| FileError::reading(path, cause))
}

fn try_to_read(path: &Path, limit: u64) -> io::Result<Vec<u8>> {
    if path.is_dir() {
        return Err(ErrorKind::IsADirectory.into());
    }
    let file = File::open(path)?;
    let mut bytes = Vec::new();
    // One byte more than the limit is enough to show that there are too many.
    file.take(limit + 1).read_to_end(&mut bytes)?;
    if bytes.len() as u64 > limit {
        let message = format!("it is larger than the limit of {} MB", limit / MEGABYTE);
        return Err(io::Error::other(message));
    }
    Ok(bytes)
}

/// Replaces the file whole, or leaves it as it was. A link still links, and permissions are kept.
pub fn write(path: &Path, bytes: &[u8]) -> Result<(), FileError> {
    write_with(path, |file| file.write_all(bytes))
}

/// As [`write`], for contents too large to hold in memory. `fill` writes them.
pub fn write_with(
    path: &Path,
    fill: impl FnOnce(&mut File) -> io::Result<()>,
) -> Result<(), FileError> {
    try_to_write(path, fill).map_err(|cause| FileError::writing(path, cause))
}

fn try_to_write(path: &Path, fill: impl FnOnce(&mut File) -> io::Result<()>) -> io::Result<()> {
    let existing = match fs::metadata(path) {
        Ok(existing) => existing,
        Err(error) if error.kind() == ErrorKind::NotFound => {
            return write_by_renaming(path, None, fill);
        }
        // Something may be there that we cannot see, and it must not be replaced.
        Err(error) => return Err(error),
    };
    if existing.is_dir() {
        return Err(ErrorKind::IsADirectory.into());
    }
    if !existing.is_file() {
        // A device or a pipe must not be replaced by a file.
        let mut device = File::options().write(true).open(path)?;
        return fill(&mut device);
    }
    if existing.permissions().readonly() {
        return Err(io::Error::other("it is read-only"));
    }
    // `readonly` only says that nobody may write it. A rename asks the folder's leave and not the
    // file's, so this finds out whether we may.
    File::options().write(true).open(path)?;
    write_by_renaming(path, Some(existing.permissions()), fill)
}

/// Fills a draft in the same folder, and gives it the file's name once it is safely on the disk.
/// Renaming is *atomic*: it happens whole or not at all. After a failure the draft deletes itself.
fn write_by_renaming(
    path: &Path,
    permissions: Option<Permissions>,
    fill: impl FnOnce(&mut File) -> io::Result<()>,
) -> io::Result<()> {
    let target = end_of_links(path);
    let mut draft = tempfile::Builder::new()
        .prefix(".cyclescope-")
        .make_in(folder_of(&target), |name| File::create_new(name))?;
    if let Some(permissions) = permissions {
        // A memory stick or a network drive may have no permissions to set.
        let _ = draft.as_file().set_permissions(permissions);
    }
    fill(draft.as_file_mut())?;
    match draft.as_file().sync_all() {
        // Nor can every network drive be asked to hurry.
        Err(error)
            if matches!(
                error.kind(),
                ErrorKind::Unsupported | ErrorKind::InvalidInput
            ) => {}
        outcome => outcome?,
    }
    draft.persist(&target).map_err(|failure| failure.error)?;
    Ok(())
}

/// What a link leads to is replaced, and not the link itself. Unlike `canonicalize`, this also
/// follows a link to a file that is not there yet.
fn end_of_links(path: &Path) -> PathBuf {
    /// No system follows more, so a longer chain has been refused already.
    const MOST_LINKS: usize = 64;
    let mut end = path.to_owned();
    for _ in 0..MOST_LINKS {
        match fs::read_link(&end) {
            Ok(next) => end = folder_of(&end).join(next),
            Err(_) => break,
        }
    }
    end
}

/// Refuses a pipe or a device, for a caller that cannot wait for one.
#[cfg(feature = "app")]
pub fn require_plain(path: &Path) -> Result<(), FileError> {
    if path.exists() && !path.is_file() && !path.is_dir() {
        let cause = io::Error::other("it is a device or a pipe, and no file");
        return Err(FileError::reading(path, cause));
    }
    Ok(())
}

/// Makes the folder that `path` is to be in, and any above it that are missing.
pub fn create_folder_for(path: &Path) -> Result<(), FileError> {
    fs::create_dir_all(folder_of(path)).map_err(|cause| FileError::writing(path, cause))
}

/// What is in `folder`, in order of name.
pub fn entries_of(folder: &Path) -> Result<Vec<PathBuf>, FileError> {
    let unreadable = |cause| FileError::reading(folder, cause);
    let mut paths = Vec::new();
    for entry in fs::read_dir(folder).map_err(unreadable)? {
        paths.push(entry.map_err(unreadable)?.path());
    }
    paths.sort();
    Ok(paths)
}

/// The folder of a bare name is `.`.
pub fn folder_of(path: &Path) -> &Path {
    match path.parent() {
        Some(folder) if !folder.as_os_str().is_empty() => folder,
        _ => Path::new("."),
    }
}

/// The last part of the path, or all of a path such as `..` that ends in no name.
pub fn name_of(path: &Path) -> String {
    let name = path.file_name().unwrap_or(path.as_os_str());
    name.to_string_lossy().into_owned()
}

/// The extension in lower case, or nothing if there is none.
pub fn extension_of(path: &Path) -> String {
    let extension = path.extension().unwrap_or_default();
    extension.to_string_lossy().to_lowercase()
}

/// Whether both paths exist and lead to one file.
pub fn is_same_file(first: &Path, second: &Path) -> bool {
    let Ok(first) = fs::canonicalize(first) else {
        return false;
    };
    let Ok(second) = fs::canonicalize(second) else {
        return false;
    };
    first == second
}

/// Where Cyclescope keeps the user's settings.
pub fn settings_folder() -> PathBuf {
    own_folder(ProjectDirs::config_dir)
}

/// Where it keeps everything else.
pub fn data_folder() -> PathBuf {
    own_folder(ProjectDirs::data_local_dir)
}

/// A user with no home folder gets a temporary one.
fn own_folder(choose: fn(&ProjectDirs) -> &Path) -> PathBuf {
    match ProjectDirs::from("", "", "Cyclescope") {
        Some(folders) => choose(&folders).to_owned(),
        None => env::temp_dir().join("cyclescope"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_failed_write_leaves_the_old_file_and_no_draft() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("work.src");
        write(&path, b"old").unwrap();

        let result = write_with(&path, |file| {
            file.write_all(b"ne")?;
            Err(ErrorKind::StorageFull.into())
        });
        let message = result.unwrap_err().to_string();
        assert!(message.ends_with("work.src: the disk is full"), "{message}");
        assert_eq!(read(&path).unwrap(), b"old");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    }

    #[cfg(unix)]
    #[test]
    fn endless_files_and_folders_are_refused() {
        let endless = read(Path::new("/dev/zero")).unwrap_err();
        assert_eq!(
            endless.to_string(),
            "cannot read /dev/zero: it is larger than the limit of 8 MB"
        );
        let folder = read(Path::new("/")).unwrap_err();
        assert_eq!(folder.to_string(), "cannot read /: it is a folder");
    }

    #[cfg(unix)]
    #[test]
    fn a_link_is_written_through() {
        use std::os::unix::fs::symlink;

        let folder = tempfile::tempdir().unwrap();
        let target = folder.path().join("target");
        let link = folder.path().join("link");
        symlink("target", &link).unwrap();

        // The first time, there is nothing at its end yet.
        for bytes in [b"old", b"new"] {
            write(&link, bytes).unwrap();
            assert_eq!(read(&target).unwrap(), bytes);
        }

        let circle = folder.path().join("circle");
        symlink("circle", &circle).unwrap();
        assert!(write(&circle, b"").is_err());
        assert!(circle.is_symlink());
    }
}
