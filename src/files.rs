//! Reading that always ends, and writing that never leaves half a file.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Read, Write};
use std::path::{Path, PathBuf};

/// The most that a program, a key script or a program's input may hold.
pub const LARGEST_FILE: u64 = 8 << 20;

#[derive(Debug, thiserror::Error)]
#[error("cannot {action} {}: {}", path.display(), plainly(cause))]
pub struct FileError {
    action: &'static str,
    path: PathBuf,
    cause: io::Error,
}

impl FileError {
    pub fn reading(path: &Path, cause: io::Error) -> Self {
        Self {
            action: "read",
            path: path.to_owned(),
            cause,
        }
    }

    pub fn writing(path: &Path, cause: io::Error) -> Self {
        Self {
            action: "write",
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
        _ => error
            .to_string()
            .split(" (os error")
            .next()
            .unwrap_or_default()
            .to_owned(),
    }
}

pub fn read(path: &Path) -> Result<Vec<u8>, FileError> {
    read_up_to(path, LARGEST_FILE)
}

/// Refuses a file of more than `limit` bytes without reading the rest, which may never end.
pub fn read_up_to(path: &Path, limit: u64) -> Result<Vec<u8>, FileError> {
    let attempt = || {
        if path.is_dir() {
            return Err(ErrorKind::IsADirectory.into());
        }
        let mut bytes = Vec::new();
        if File::open(path)?.take(limit + 1).read_to_end(&mut bytes)? as u64 > limit {
            return Err(io::Error::other(format!(
                "it is larger than the limit of {} MB",
                limit >> 20
            )));
        }
        Ok(bytes)
    };
    attempt().map_err(|cause| FileError::reading(path, cause))
}

/// Replaces the file whole, or leaves it as it was. A link still links, and permissions are kept.
pub fn write(path: &Path, bytes: &[u8]) -> Result<(), FileError> {
    write_with(path, |file| file.write_all(bytes))
}

/// As [`write`], for contents too large to hold in memory.
pub fn write_with(
    path: &Path,
    fill: impl FnOnce(&mut File) -> io::Result<()>,
) -> Result<(), FileError> {
    let attempt = || {
        let existing = fs::metadata(path).ok();
        match &existing {
            Some(existing) if existing.is_dir() => return Err(ErrorKind::IsADirectory.into()),
            // A device or a pipe must not be replaced by a file.
            Some(existing) if !existing.is_file() => {
                return fill(&mut File::options().write(true).open(path)?);
            }
            Some(existing) if existing.permissions().readonly() => {
                return Err(io::Error::other("it is read-only"));
            }
            _ => {}
        }
        let target = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
        let create = |draft: &Path| File::create_new(draft);
        let mut draft = tempfile::Builder::new()
            .prefix(".cyclescope-")
            .make_in(folder_of(&target), create)?;
        fill(draft.as_file_mut())?;
        if let Some(existing) = existing {
            draft.as_file().set_permissions(existing.permissions())?;
        }
        draft.as_file().sync_all()?;
        draft
            .persist(&target)
            .map(drop)
            .map_err(|failure| failure.error)
    };
    attempt().map_err(|cause| FileError::writing(path, cause))
}

pub fn folder_of(path: &Path) -> &Path {
    path.parent()
        .filter(|folder| !folder.as_os_str().is_empty())
        .unwrap_or(Path::new("."))
}

pub fn name_of(path: &Path) -> String {
    path.file_name()
        .unwrap_or(path.as_os_str())
        .to_string_lossy()
        .into_owned()
}

/// In lower case, and empty if there is none.
pub fn extension_of(path: &Path) -> String {
    path.extension()
        .unwrap_or_default()
        .to_string_lossy()
        .to_lowercase()
}

/// Whether both paths exist and lead to one file.
pub fn is_same_file(first: &Path, second: &Path) -> bool {
    matches!((fs::canonicalize(first), fs::canonicalize(second)), (Ok(first), Ok(second)) if first == second)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_failed_write_leaves_the_old_file_and_no_draft() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("work.src");
        write(&path, b"old").unwrap();
        let error = write_with(&path, |file| {
            file.write_all(b"ne")
                .and(Err(ErrorKind::StorageFull.into()))
        });
        assert!(
            error
                .unwrap_err()
                .to_string()
                .ends_with("work.src: the disk is full")
        );
        assert_eq!(read(&path).unwrap(), b"old");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    }

    #[cfg(unix)]
    #[test]
    fn endless_files_and_folders_are_refused() {
        let message = |path: &str| read(Path::new(path)).unwrap_err().to_string();
        assert_eq!(
            message("/dev/zero"),
            "cannot read /dev/zero: it is larger than the limit of 8 MB"
        );
        assert_eq!(message("/"), "cannot read /: it is a folder");
    }

    #[cfg(unix)]
    #[test]
    fn a_link_is_written_through() {
        let folder = tempfile::tempdir().unwrap();
        let [target, link] = ["target", "link"].map(|name| folder.path().join(name));
        write(&target, b"old").unwrap();
        std::os::unix::fs::symlink(&target, &link).unwrap();
        write(&link, b"new").unwrap();
        assert_eq!(read(&target).unwrap(), b"new");
    }
}
