//! Standard output and standard error. Only a terminal ever gets colour.

use super::failure::Failure;
use super::input::to_utf8;
use super::paint::with_painted_label;
use crate::source::Colour;
use anstream::AutoStream;
use encoding_rs::{Decoder, UTF_8};
use std::cell::RefCell;
use std::env;
use std::io::{self, IsTerminal, Write};

thread_local! {
    /// It keeps half a character from one piece of output to the next.
    static FOR_CONSOLE: RefCell<Decoder> = RefCell::new(UTF_8.new_decoder_without_bom_handling());
}

/// Writes a line to standard error, unless it is empty.
pub fn say(text: &str) {
    if text.is_empty() {
        return;
    }
    // If this fails, there is nowhere left to say so.
    let _ = match colour() {
        Colour::Plain => writeln!(io::stderr(), "{text}"),
        Colour::Terminal => {
            // The stream translates the colours for a Windows console that does not know them.
            let mut stderr = AutoStream::always(io::stderr());
            writeln!(stderr, "{}", with_painted_label(text))
        }
    };
}

/// Writes to standard output at once.
pub fn print(bytes: &[u8]) -> Result<(), Failure> {
    let stdout = io::stdout();
    // A program may print any bytes, and a Windows console refuses those that are not UTF-8.
    if cfg!(windows) && stdout.is_terminal() {
        let mended = FOR_CONSOLE.with_borrow_mut(|decoder| to_utf8(decoder, bytes));
        return write_at_once(stdout, &mended);
    }
    write_at_once(stdout, bytes)
}

/// For text with colours in it.
pub fn print_painted(text: &str) -> Result<(), Failure> {
    write_at_once(AutoStream::always(io::stdout()), text.as_bytes())
}

fn write_at_once(mut stream: impl Write, bytes: &[u8]) -> Result<(), Failure> {
    stream.write_all(bytes).map_err(Failure::OutputBroken)?;
    stream.flush().map_err(Failure::OutputBroken)
}

/// Whether diagnostics on standard error get colour.
pub fn colour() -> Colour {
    colour_of(&io::stderr())
}

pub fn colour_of(stream: &impl IsTerminal) -> Colour {
    let is_unwanted = env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty());
    let is_unable = env::var_os("TERM").is_some_and(|kind| kind == "dumb");
    if stream.is_terminal() && !is_unwanted && !is_unable {
        Colour::Terminal
    } else {
        Colour::Plain
    }
}
