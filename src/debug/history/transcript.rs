//! The program's output, as the user sees it.
//!
//! A replay prints the same output again. So every byte is known by its offset in the whole output,
//! and only bytes beyond the furthest offset so far count as new. Of the text itself only a recent
//! stretch is kept, since a program may print for ever.

/// Between this many bytes and twice as many are kept.
const SCROLLBACK: usize = 256 << 10;

#[derive(Default)]
pub struct Transcript {
    /// The offset of `text` in the whole output.
    start: u64,
    text: Vec<u8>,
    /// How much output this future has ever had.
    produced: u64,
    /// What has appeared for the first time, and has not been taken.
    new: Vec<u8>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Scrollback<'a> {
    /// How many bytes came before `text`.
    pub dropped: u64,
    pub text: &'a [u8],
}

impl Transcript {
    /// Notes that the output is now `written` bytes long, and ends with `bytes`.
    pub fn record(&mut self, written: u64, bytes: &[u8]) {
        let from = written - bytes.len() as u64;
        let never_seen = without_first(bytes, self.produced.saturating_sub(from));
        self.new.extend_from_slice(never_seen);
        self.produced = self.produced.max(written);

        // After a long jump in time, what is kept does not join up with these bytes.
        let joins_up = (self.start..=self.end()).contains(&from);
        if !joins_up {
            self.start = from;
            self.text = Vec::new();
        }
        let not_kept = without_first(bytes, self.end() - from);
        self.text.extend_from_slice(not_kept);

        if self.text.len() > 2 * SCROLLBACK {
            let excess = self.text.len() - SCROLLBACK;
            self.text.drain(..excess);
            self.start += excess as u64;
        }
    }

    pub fn forget_after(&mut self, written: u64) {
        let kept = written.saturating_sub(self.start);
        self.text.truncate(kept as usize);
        self.produced = written;
    }

    /// What is kept of the first `written` bytes of the output.
    pub fn up_to(&self, written: u64) -> Scrollback<'_> {
        if !(self.start..=self.end()).contains(&written) {
            return Scrollback {
                dropped: written,
                text: &[],
            };
        }
        let length = (written - self.start) as usize;
        Scrollback {
            dropped: self.start,
            text: &self.text[..length],
        }
    }

    /// The output that has appeared for the first time since the last call.
    pub fn take_new(&mut self) -> Vec<u8> {
        std::mem::take(&mut self.new)
    }

    pub const fn bytes(&self) -> usize {
        self.text.capacity() + self.new.capacity()
    }

    const fn end(&self) -> u64 {
        self.start + self.text.len() as u64
    }
}

fn without_first(bytes: &[u8], count: u64) -> &[u8] {
    let count = count.min(bytes.len() as u64);
    &bytes[count as usize..]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn replayed_output_is_new_only_once() {
        let mut transcript = Transcript::default();
        transcript.record(3, b"abc");
        transcript.record(5, b"bcde");
        assert_eq!(transcript.take_new(), b"abcde");
        assert_eq!(transcript.up_to(2).dropped, 0);
        assert_eq!(transcript.up_to(2).text, b"ab");
        transcript.forget_after(2);
        transcript.record(3, b"X");
        assert_eq!(transcript.take_new(), b"X");
        assert_eq!(transcript.up_to(3).text, b"abX");
    }

    #[test]
    fn endless_output_is_dropped_from_the_front() {
        let mut transcript = Transcript::default();
        for count in 1..=100 {
            transcript.record(count * 100_000, &[b'x'; 100_000]);
        }
        let Scrollback { dropped, text } = transcript.up_to(10_000_000);
        assert!((SCROLLBACK..=2 * SCROLLBACK).contains(&text.len()));
        assert_eq!(dropped + text.len() as u64, 10_000_000);
    }
}
