//! A bounded window on a program's output, which replays write again and again.

/// Between this much and twice as much is kept.
const SCROLLBACK: usize = 256 << 10;

#[derive(Default)]
pub struct Transcript {
    /// The offset of `text` in the whole output.
    start: u64,
    text: Vec<u8>,
    /// How much output this future has ever had.
    produced: u64,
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
        let beyond =
            |known: u64| &bytes[known.saturating_sub(from).min(bytes.len() as u64) as usize..];
        self.new.extend_from_slice(beyond(self.produced));
        self.produced = self.produced.max(written);

        if !(self.start..=self.end()).contains(&from) {
            (self.start, self.text) = (from, Vec::new());
        }
        self.text.extend_from_slice(beyond(self.end()));
        if self.text.len() > 2 * SCROLLBACK {
            let excess = self.text.len() - SCROLLBACK;
            self.text.drain(..excess);
            self.start += excess as u64;
        }
    }

    pub fn forget_after(&mut self, written: u64) {
        self.text
            .truncate(written.saturating_sub(self.start) as usize);
        self.produced = written;
    }

    pub fn up_to(&self, written: u64) -> Scrollback<'_> {
        match written
            .checked_sub(self.start)
            .and_then(|length| self.text.get(..length as usize))
        {
            Some(text) => Scrollback {
                dropped: self.start,
                text,
            },
            None => Scrollback {
                dropped: written,
                text: &[],
            },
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn replayed_output_is_new_only_once() {
        let mut transcript = Transcript::default();
        transcript.record(3, b"abc");
        transcript.record(5, b"bcde");
        assert_eq!(transcript.take_new(), b"abcde");
        assert_eq!(
            transcript.up_to(2),
            Scrollback {
                dropped: 0,
                text: b"ab"
            }
        );
        transcript.forget_after(2);
        transcript.record(3, b"X");
        assert_eq!(
            (transcript.take_new().as_slice(), transcript.up_to(3).text),
            (&b"X"[..], &b"abX"[..])
        );
    }

    #[test]
    fn endless_output_is_dropped_from_the_front() {
        let mut transcript = Transcript::default();
        (1..=100).for_each(|count| transcript.record(count * 100_000, &[b'x'; 100_000]));
        let Scrollback { dropped, text } = transcript.up_to(10_000_000);
        assert!((SCROLLBACK..=2 * SCROLLBACK).contains(&text.len()));
        assert_eq!(dropped + text.len() as u64, 10_000_000);
    }
}
