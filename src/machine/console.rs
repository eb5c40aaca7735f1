//! A machine's text input and output. Reading never blocks: it says when it needs more.

use std::sync::Arc;

/// A longer word is cut here, so that endless input with no blank in it ends in a fault.
const LONGEST_WORD: usize = 4096;
/// No more characters of the input than this are quoted in a message.
const LONGEST_QUOTE: usize = 40;
/// This many bytes of output that the host has not taken make a console full.
const MOST_PENDING: usize = 1 << 20;

/// The input so far is not enough to tell, and more may come.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct NeedsInput;

/// A word of the unread input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct InputWord<'a> {
    pub bytes: &'a [u8],
    /// How many bytes to consume to get past it, with the blanks before it.
    pub end: usize,
}

/// The console's state apart from its pending output: cheap to keep in every checkpoint.
#[derive(Clone, Debug, Default)]
pub struct ConsoleMark {
    input: Arc<[u8]>,
    consumed: usize,
    /// Whether the input has ended, so that no more will come.
    closed: bool,
    /// Whether the instruction that waits for input has written its prompt.
    prompted: bool,
    /// Bytes of output taken so far.
    taken: u64,
}

#[derive(Clone, Debug, Default)]
pub struct Console {
    mark: ConsoleMark,
    output: Vec<u8>,
    /// What the machine says about itself, if the host listens.
    trace: Option<String>,
}

/// The machine's side. An instruction first looks, and consumes only once it is sure to succeed.
impl Console {
    #[inline]
    pub fn write(&mut self, bytes: &[u8]) {
        self.output.extend_from_slice(bytes);
    }

    pub fn write_integer(&mut self, value: i32) {
        use std::io::Write;
        write!(self.output, "{value}").expect("a Vec takes every write");
    }

    /// Writes `text` once, however often the instruction is retried before it consumes input.
    pub fn prompt(&mut self, text: &str) {
        if !self.mark.prompted {
            self.mark.prompted = true;
            self.write(text.as_bytes());
        }
    }

    /// Adds a line to the machine's trace, which is no part of the program's output.
    pub fn trace(&mut self, line: impl FnOnce() -> String) {
        if let Some(trace) = &mut self.trace {
            trace.push_str(&line());
            trace.push('\n');
        }
    }

    pub fn unread(&self) -> &[u8] {
        &self.mark.input[self.mark.consumed..]
    }

    /// The offset of the first unread byte from `from` on that `wanted` accepts, or `None` at the
    /// end of input.
    pub fn find(
        &self,
        from: usize,
        wanted: impl Fn(u8) -> bool,
    ) -> Result<Option<usize>, NeedsInput> {
        for (offset, &byte) in self.unread().iter().enumerate().skip(from) {
            if wanted(byte) {
                return Ok(Some(offset));
            }
        }
        if self.mark.closed {
            Ok(None)
        } else {
            Err(NeedsInput)
        }
    }

    /// The next whitespace-separated word, or `None` at the end of input.
    pub fn peek_word(&self) -> Result<Option<InputWord<'_>>, NeedsInput> {
        let unread = self.unread();
        let Some(start) = self.find(0, |byte| !byte.is_ascii_whitespace())? else {
            return Ok(None);
        };
        let latest_end = start + LONGEST_WORD;
        let end = match self.find(start, |byte| byte.is_ascii_whitespace()) {
            Ok(Some(blank)) => blank,
            Ok(None) => unread.len(),
            Err(NeedsInput) if unread.len() >= latest_end => latest_end,
            Err(NeedsInput) => return Err(NeedsInput),
        };
        let end = end.min(latest_end);
        let bytes = &unread[start..end];
        Ok(Some(InputWord { bytes, end }))
    }

    pub fn consume(&mut self, count: usize) {
        let consumed = self.mark.consumed + count;
        self.mark.consumed = consumed.min(self.mark.input.len());
        self.mark.prompted = false;
    }

    /// A word of input as a fault message quotes it.
    pub fn quote(word: &[u8]) -> String {
        let text = String::from_utf8_lossy(word);
        let mut shown = String::new();
        for character in text.chars().take(LONGEST_QUOTE) {
            shown.extend(character.escape_debug());
        }
        if text.chars().count() > LONGEST_QUOTE {
            shown.push('…');
        }
        format!("`{shown}`")
    }
}

/// The host's side.
impl Console {
    /// A console whose whole input is known from the start.
    pub fn with_input(input: &[u8]) -> Self {
        let mut console = Self::default();
        console.feed(input);
        console.close();
        console
    }

    pub fn feed(&mut self, bytes: &[u8]) {
        self.mark.input = [self.unread(), bytes].concat().into();
        self.mark.consumed = 0;
        self.mark.closed = false;
    }

    /// Marks the end of input.
    pub fn close(&mut self) {
        self.mark.closed = true;
    }

    /// Forgets the unread input, and waits for new.
    pub fn discard(&mut self) {
        self.mark.consumed = self.mark.input.len();
        self.mark.closed = false;
    }

    /// Whether an instruction has prompted, and still waits.
    pub fn has_prompted(&self) -> bool {
        self.mark.prompted
    }

    /// How many bytes of output there have been since reset.
    pub fn written(&self) -> u64 {
        self.mark.taken + self.output.len() as u64
    }

    /// Whether so much output is pending that the host should take it before going on.
    #[inline]
    pub fn is_full(&self) -> bool {
        let trace_length = self.trace.as_ref().map_or(0, String::len);
        self.output.len() + trace_length >= MOST_PENDING
    }

    pub fn take_output(&mut self) -> Vec<u8> {
        self.mark.taken = self.written();
        std::mem::take(&mut self.output)
    }

    /// The trace since the last call. None is kept before the first.
    pub fn take_trace(&mut self) -> String {
        self.trace.replace(String::new()).unwrap_or_default()
    }

    pub fn mark(&self) -> ConsoleMark {
        ConsoleMark {
            taken: self.written(),
            ..self.mark.clone()
        }
    }

    pub fn restore(&mut self, mark: &ConsoleMark) {
        self.mark = mark.clone();
        self.output.clear();
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn word(bytes: &[u8], end: usize) -> Result<Option<InputWord<'_>>, NeedsInput> {
        Ok(Some(InputWord { bytes, end }))
    }

    #[test]
    fn a_word_is_only_whole_at_a_blank_or_the_end() {
        let mut console = Console::default();
        console.feed(b" 12");
        assert_eq!(console.peek_word(), Err(NeedsInput));
        console.feed(b"3\n4");
        assert_eq!(console.peek_word(), word(b"123", 4));
        console.consume(4);
        console.close();
        assert_eq!(console.peek_word(), word(b"4", 2));
        console.consume(2);
        assert_eq!(console.peek_word(), Ok(None));
    }

    #[test]
    fn a_retried_instruction_prompts_once() {
        let mut console = Console::default();
        console.prompt(">");
        console.prompt(">");
        console.consume(0);
        console.prompt("?");
        assert_eq!(console.take_output(), b">?");
    }
}
