//! Standard input, as it arrives. A byte-order mark at its start says that it is text in that encoding.

use super::failure::{Exit, Failure};
use crate::files::plainly;
use encoding_rs::{Decoder, Encoding};
use std::io::{self, BufRead};

const LONGEST_LINE: usize = 1 << 20;

#[derive(Default)]
pub struct StandardInput {
    has_started: bool,
    decoder: Option<Decoder>,
    /// What has arrived beyond the last line that was taken.
    pending: Vec<u8>,
    is_after_carriage_return: bool,
}

impl StandardInput {
    /// Waits for some more. `None` at the end.
    pub fn next_bytes(&mut self) -> Result<Option<Vec<u8>>, Failure> {
        let mut stdin = io::stdin().lock();
        let bytes = stdin
            .fill_buf()
            .map_err(|error| unreadable(&plainly(&error)))?
            .to_vec();
        stdin.consume(bytes.len());
        if !std::mem::replace(&mut self.has_started, true) {
            self.decoder = Encoding::for_bom(&bytes).map(|(encoding, _)| encoding.new_decoder());
        }
        Ok(match &mut self.decoder {
            _ if bytes.is_empty() => None,
            None => Some(bytes),
            Some(decoder) => {
                let mut text =
                    String::with_capacity(decoder.max_utf8_buffer_length(bytes.len()).unwrap_or(0));
                let _ = decoder.decode_to_string(&bytes, &mut text, false);
                Some(text.into_bytes())
            }
        })
    }

    /// Without its line end, whichever kind that is.
    pub fn next_line(&mut self) -> Result<Option<Vec<u8>>, Failure> {
        loop {
            if let Some(length) = self.pending.iter().position(|byte| b"\r\n".contains(byte)) {
                let mut line: Vec<_> = self.pending.drain(..=length).collect();
                let is_carriage_return = line.pop() == Some(b'\r');
                let was_after =
                    std::mem::replace(&mut self.is_after_carriage_return, is_carriage_return);
                if is_carriage_return || !was_after || !line.is_empty() {
                    return Ok(Some(line));
                }
            } else if self.pending.len() > LONGEST_LINE {
                return Err(unreadable("it goes on for over 1 MB with no line end"));
            } else {
                match self.next_bytes()? {
                    Some(bytes) => self.pending.extend(bytes),
                    None => {
                        return Ok(
                            Some(std::mem::take(&mut self.pending)).filter(|line| !line.is_empty())
                        );
                    }
                }
            }
        }
    }
}

pub fn unreadable(cause: &str) -> Failure {
    Failure::new(Exit::Failed, format!("cannot read standard input: {cause}"))
}
