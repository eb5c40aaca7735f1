//! Reads a zip archive. Nothing is ever unpacked to the disk, so no name in it can do harm there.

use super::trouble::Trouble;
use crate::files::{FileError, MEGABYTE};
use std::fs::File;
use std::io::{self, BufReader, Cursor, Read, Seek, SeekFrom};
use std::path::Path;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, Mutex};
use zip::ZipArchive;
use zip::result::ZipError;

/// The list of an archive's files is held in memory. This is enough for about 100,000.
const LONGEST_INDEX: u64 = 12 * MEGABYTE;
/// A path with more names than this is refused as too deep, so the rest of it is not kept.
const MOST_NAMES: usize = 40;

trait Source: Read + Seek + Send {}

impl<T: Read + Seek + Send> Source for T {}

/// The zip crate reads the whole index, however long. This makes it stop.
struct Metered {
    source: Box<dyn Source>,
    /// Shared, so that it can be changed while the crate has the reader.
    bytes_left: Arc<AtomicU64>,
}

impl Read for Metered {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let left = self.bytes_left.load(Ordering::Relaxed);
        if left == 0 {
            return Err(io::ErrorKind::QuotaExceeded.into());
        }
        let count = self.source.read(buffer)?;
        self.bytes_left
            .store(left.saturating_sub(count as u64), Ordering::Relaxed);
        Ok(count)
    }
}

impl Seek for Metered {
    fn seek(&mut self, position: SeekFrom) -> io::Result<u64> {
        self.source.seek(position)
    }
}

/// A file in an archive. Each keeps the archive open.
#[derive(Clone)]
pub struct Member {
    archive: Arc<Mutex<ZipArchive<Metered>>>,
    index: usize,
    /// What the archive claims that it unpacks to.
    pub size: u64,
}

/// A member, with the names of its folders and then its own.
pub struct Listed {
    pub names: Vec<String>,
    /// `None` for a folder.
    pub member: Option<Member>,
}

pub struct Index {
    pub listed: Vec<Listed>,
    /// The crate lists only the last of them, and does not say which name it is.
    pub has_duplicate_names: bool,
}

pub fn list_on_disk(path: &Path) -> Result<Index, Trouble> {
    let file = File::open(path).map_err(|cause| FileError::reading(path, cause))?;
    list(Box::new(BufReader::new(file)))
}

pub fn list_in_memory(bytes: Vec<u8>) -> Result<Index, Trouble> {
    list(Box::new(Cursor::new(bytes)))
}

fn list(source: Box<dyn Source>) -> Result<Index, Trouble> {
    let bytes_left = Arc::new(AtomicU64::new(LONGEST_INDEX));
    let metered = Metered {
        source,
        bytes_left: bytes_left.clone(),
    };
    let opened = ZipArchive::new(metered);
    if bytes_left.swap(u64::MAX, Ordering::Relaxed) == 0 {
        return Err(Trouble::IndexTooLong);
    }
    let archive = opened?;
    let has_duplicate_names = archive.has_duplicate_names();
    let metadata = archive.metadata();
    let archive = Arc::new(Mutex::new(archive));
    let mut listed = Vec::new();
    for index in 0..metadata.len() {
        let entry = metadata.entry(index)?;
        let member = Member {
            archive: archive.clone(),
            index,
            size: entry.size(),
        };
        listed.push(Listed {
            names: names_in(&entry.name()?),
            member: (!entry.is_dir()).then_some(member),
        });
    }
    Ok(Index {
        listed,
        has_duplicate_names,
    })
}

/// Some tools on Windows write `\` between the names.
fn names_in(path: &str) -> Vec<String> {
    let names = path.split(['/', '\\']);
    let real_names = names.filter(|name| !matches!(*name, "" | "." | ".."));
    real_names.take(MOST_NAMES).map(str::to_owned).collect()
}

impl Member {
    /// Check [`Self::size`] first: that much is read, and no more.
    pub fn read(&self) -> Result<Vec<u8>, Trouble> {
        let mut archive = self
            .archive
            .lock()
            .expect("nothing panics while it holds the lock");
        let contents = archive.by_index(self.index)?;
        let mut bytes = Vec::new();
        // Asking for one byte more makes the crate come to the end, where it tests the checksum.
        let mut limited = contents.take(self.size.saturating_add(1));
        limited.read_to_end(&mut bytes).map_err(ZipError::Io)?;
        if bytes.len() as u64 != self.size {
            return Err(ZipError::InvalidArchive("wrong size".into()).into());
        }
        Ok(bytes)
    }
}
