//! The `.o` object file, which is an ELF executable.
//!
//! An ELF file has two tables of contents. Its *program headers* tell a loader which bytes go to
//! which address, and are all that `read` needs. Its *section headers* are for other tools, and
//! lead to the `symbols`. `write` makes the very bytes that ACSE 2's assembler does.

mod error;
mod read;
mod symbols;
mod write;

pub use read::read;

use crate::machine::{BinaryFormat, FormatError};

pub const FORMAT: BinaryFormat = BinaryFormat {
    extensions: &["o", "elf"],
    magic: Some(&object::elf::ELFMAG),
    read: |bytes| read(bytes).map_err(FormatError::new),
    labels: symbols::labels,
    write: write::write,
};
