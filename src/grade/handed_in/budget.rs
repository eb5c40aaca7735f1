//! How much one student's archives may unpack to.
//!
//! A *zip bomb* is a small archive that unpacks to gigabytes, often through further archives. So
//! all that is inside one student's share draws on one budget, by the sizes that the archives
//! claim, before any of it is unpacked. Reading then holds each file to its claim.

use super::trouble::Trouble;
use crate::files::MEGABYTE;

pub const MOST_BYTES: u64 = 32 * MEGABYTE;
const MOST_FILES: usize = 5000;

#[derive(Default)]
pub struct Budget {
    bytes: u64,
    files: usize,
}

impl Budget {
    /// `bytes` is 0 for a file that will not be read.
    pub fn charge_file(&mut self, bytes: u64) -> Result<(), Trouble> {
        self.files += 1;
        self.bytes = self.bytes.saturating_add(bytes);
        if self.files > MOST_FILES {
            return Err(Trouble::TooManyFiles(MOST_FILES));
        }
        if self.bytes > MOST_BYTES {
            return Err(Trouble::TooManyBytes(MOST_BYTES));
        }
        Ok(())
    }

    pub const fn bytes(&self) -> u64 {
        self.bytes
    }
}
