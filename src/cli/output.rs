//! Standard output and standard error.

use super::failure::Failure;
use crate::source::Colour;
use std::env;
use std::io::{self, IsTerminal, Write};

/// Writes a line to standard error, unless it is empty.
pub fn say(text: &str) {
    if !text.is_empty() {
        // If this fails, there is nowhere left to say so.
        let _ = writeln!(io::stderr(), "{text}");
    }
}

/// Writes to standard output at once.
pub fn print(bytes: &[u8]) -> Result<(), Failure> {
    let mut stdout = io::stdout().lock();
    stdout.write_all(bytes).map_err(Failure::OutputBroken)?;
    stdout.flush().map_err(Failure::OutputBroken)
}

/// Whether diagnostics on standard error get colour.
pub fn colour() -> Colour {
    let is_unwanted = env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty());
    if io::stderr().is_terminal() && !is_unwanted {
        Colour::Terminal
    } else {
        Colour::Plain
    }
}
