//! What a file's extension says, for a caller that has to choose among files without reading them.

use crate::machine::Level;
use crate::machines::{Dialect, MODELS};

/// `extension` is in lower case.
pub fn is_program_extension(extension: &str) -> bool {
    let mut formats = MODELS.iter().filter_map(|model| model.binary.as_ref());
    let is_binary = formats.any(|format| format.extensions.contains(&extension));
    is_binary || Dialect::with_extension(extension).is_some()
}

/// Whether such a file is what a compiler reads, rather than what one makes.
pub fn is_source_extension(extension: &str) -> bool {
    let dialect = Dialect::with_extension(extension);
    dialect.is_some_and(|dialect| dialect.language.level == Level::Compiled)
}
