//! Standard input, as it arrives. A byte-order mark at its start says that it is text in that
//! encoding; without one, its bytes are passed on as they are.

use super::failure::Failure;
use encoding_rs::{Decoder, Encoding};
use std::io::{self, BufRead};
use std::mem;

const LONGEST_LINE: usize = 1 << 20;

#[derive(Default)]
pub struct StandardInput {
    has_started: bool,
    decoder: Option<Decoder>,
    /// What has arrived beyond the last line that was taken.
    pending: Vec<u8>,
    /// Whether that line ended in `\r`, so that a `\n` may be the rest of its end.
    is_after_carriage_return: bool,
}

impl StandardInput {
    /// Waits for some more. `None` at the end.
    pub fn next_bytes(&mut self) -> Result<Option<Vec<u8>>, Failure> {
        let mut stdin = io::stdin().lock();
        let bytes = stdin.fill_buf().map_err(Failure::InputBroken)?.to_vec();
        stdin.consume(bytes.len());
        if bytes.is_empty() {
            return Ok(None);
        }
        if !self.has_started
            && let Some((encoding, _mark_length)) = Encoding::for_bom(&bytes)
        {
            self.decoder = Some(encoding.new_decoder());
        }
        self.has_started = true;
        match &mut self.decoder {
            Some(decoder) => Ok(Some(to_utf8(decoder, &bytes))),
            None => Ok(Some(bytes)),
        }
    }

    /// Without its line end, whichever kind that is. `None` at the end.
    pub fn next_line(&mut self) -> Result<Option<Vec<u8>>, Failure> {
        loop {
            if let Some(line) = self.take_pending_line() {
                return Ok(Some(line));
            }
            if self.pending.len() > LONGEST_LINE {
                return Err(Failure::EndlessLine);
            }
            match self.next_bytes()? {
                Some(bytes) => self.pending.extend(bytes),
                None if self.pending.is_empty() => return Ok(None),
                None => return Ok(Some(mem::take(&mut self.pending))),
            }
        }
    }

    /// `None` until a whole line has arrived.
    fn take_pending_line(&mut self) -> Option<Vec<u8>> {
        if self.is_after_carriage_return && self.pending.first() == Some(&b'\n') {
            self.pending.remove(0);
            self.is_after_carriage_return = false;
        }
        let is_line_end = |&byte: &u8| byte == b'\r' || byte == b'\n';
        let length = self.pending.iter().position(is_line_end)?;
        self.is_after_carriage_return = self.pending[length] == b'\r';
        let line = self.pending[..length].to_vec();
        self.pending.drain(..=length);
        Some(line)
    }
}

/// The decoder keeps half a character until the rest of it arrives.
pub fn to_utf8(decoder: &mut Decoder, bytes: &[u8]) -> Vec<u8> {
    let room = decoder.max_utf8_buffer_length(bytes.len()).unwrap_or(0);
    let mut text = String::with_capacity(room);
    let is_last = false;
    // With that much room it takes all of the bytes, so its account of them is of no interest.
    let _ = decoder.decode_to_string(bytes, &mut text, is_last);
    text.into_bytes()
}
