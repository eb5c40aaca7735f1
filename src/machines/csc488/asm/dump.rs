//! Loads the dump that the course's machine prints before it runs a program.
//!
//! ```text
//! memory[ 0 .. 1 ] = PUSH 42              memory[ 2 .. 2 ] = PRINTI
//! memory[ 3 .. 3 ] = HALT                 memory[ 4 .. 4 ] = not an instruction: 104
//! Start Execution  pc = 0, msp = 5, mlp = 16383
//! ```
//!
//! Round it stands whatever else the compiler and the run have printed. So this is no grammar: each
//! line is searched for those two shapes, and the rest is passed over.

use crate::machine::{self, Address, Built, DebugInfo, Image, LineRange, Listing};
use crate::machines::csc488::edition::Edition;
use crate::machines::csc488::isa::{Opcode, UNDEFINED, Word, bits};
use crate::source::{Diagnostic, LineIndex, LineNumber, Report, Span};

/// The text is searched in lower case.
const ENTRY_OPENING: &str = "memory[";
pub const NO_INSTRUCTION: &str = "not an instruction:";

/// `memory[ FIRST .. LAST ] = CONTENTS`
struct Entry<'a> {
    first: usize,
    last: usize,
    contents: &'a str,
    span: Span,
}

/// `Start Execution  pc = PC, msp = BOTTOM, mlp = LAST_ADDRESS`
struct Start {
    pc: usize,
    bottom: usize,
    last_address: usize,
    span: Span,
}

pub fn is_undefined(word: &str) -> bool {
    word.eq_ignore_ascii_case(machine::UNDEFINED)
}

pub fn is_dump(text: &str) -> bool {
    // IR may quote an entry in a comment or a string, but never starts a line with one.
    text.lines().any(|line| {
        let lower_case = line.trim_start().to_ascii_lowercase();
        lower_case.starts_with(ENTRY_OPENING) && entry_at(&lower_case, 0).is_some()
    })
}

pub fn is_of_2017(text: &str) -> bool {
    if !is_dump(text) {
        return false;
    }
    let start = find_start(&text.to_ascii_lowercase());
    edition_of(start.as_ref()) == Edition::OF_2017
}

fn edition_of(start: Option<&Start>) -> Edition {
    match start {
        Some(start) if start.last_address == Edition::OF_2017.last_address() => Edition::OF_2017,
        _ => Edition::USUAL,
    }
}

/// Gives `None` if there are errors, which are then in `report`.
pub fn load(text: &str, report: &mut Report) -> Option<Built> {
    // This keeps every byte in its place, so a span of the one is a span of the other.
    let lower_case = text.to_ascii_lowercase();
    let start = find_start(&lower_case);
    let mut loader = Loader {
        edition: edition_of(start.as_ref()),
        words: Vec::new(),
        ranges: Vec::new(),
        report,
    };
    loader.load_entries(&lower_case);
    let mut entry = 0;
    if let Some(start) = &start {
        loader.apply(start);
        entry = start.pc as Address;
    }
    if loader.words.is_empty() && !loader.report.has_errors() {
        let message = "this dump has no instructions: the compiler prints those with `-D x`";
        loader.report.error(Span::default(), message);
    }
    if loader.report.has_errors() {
        return None;
    }

    let words = loader.words.iter().map(|word| word.unwrap_or(UNDEFINED));
    Some(Built {
        image: Image {
            entry,
            ..Image::of_code(words.map(bits).collect())
        },
        debug: DebugInfo {
            assembly: Some(Listing::new(text, loader.ranges)),
            ..DebugInfo::default()
        },
    })
}

struct Loader<'r> {
    edition: Edition,
    /// `None` at an address that no entry has named.
    words: Vec<Option<Word>>,
    ranges: Vec<LineRange>,
    report: &'r mut Report,
}

impl Loader<'_> {
    fn load_entries(&mut self, text: &str) {
        let lines = LineIndex::new(text);
        let end_of_run = find_banner(text, "end").unwrap_or(text.len());
        for (offset, _) in text.match_indices(ENTRY_OPENING) {
            let Some(entry) = entry_at(text, offset) else {
                continue;
            };
            let words = words_of(&entry);
            // After the run the machine prints its stack, as entries with mere numbers.
            if is_stack(&entry) || (offset > end_of_run && words.is_err()) {
                continue;
            }
            if let Some(Some(_)) = self.words.get(entry.first) {
                let message = "a second program starts here, and only the first is loaded";
                let warning = Diagnostic::warning(entry.span, message);
                self.report
                    .push(warning.hint("give each dump a file of its own"));
                return;
            }
            match words {
                Ok(words) => self.store(&entry, &words, lines.line_of(offset)),
                Err(error) => self.report.push(*error),
            }
        }
    }

    fn store(&mut self, entry: &Entry, words: &[Word], line: LineNumber) {
        let last_address = self.edition.last_address();
        if entry.last >= last_address {
            let message = format!("this does not fit: a program may have {last_address} words");
            self.report.error(entry.span, message);
            return;
        }
        self.words
            .resize(self.words.len().max(entry.last + 1), None);
        for (address, &word) in (entry.first..).zip(words) {
            self.words[address] = Some(word);
        }
        if !entry.contents.starts_with(NO_INSTRUCTION) {
            self.ranges.push(LineRange {
                addresses: entry.first as Address..entry.last as Address + 1,
                line,
                is_stop: true,
            });
        }
    }

    /// The stack starts where the program ends, so the program is made to end at `msp`.
    fn apply(&mut self, start: &Start) {
        let last_address = self.edition.last_address();
        if start.pc.max(start.bottom).max(start.last_address) > last_address {
            let message = format!("this is outside the memory, which ends at {last_address}");
            self.report.error(start.span, message);
            return;
        }
        if start.last_address != last_address {
            let message = format!(
                "the stack may grow up to {last_address} here, and not only to {}",
                start.last_address
            );
            self.report.push(Diagnostic::warning(start.span, message));
        }
        // Data at the very end may look like an opcode, whose operands are then empty stack.
        let mut beyond = self.words.iter().skip(start.bottom).flatten();
        if beyond.any(|&word| word != UNDEFINED) {
            let message = format!("the stack starts at {}, within the program", start.bottom);
            let hint = "`msp` has to be the first address after the code";
            self.report
                .push(Diagnostic::error(start.span, message).hint(hint));
        }
        self.words.resize(start.bottom, None);
    }
}

/// The entry whose opening is at `offset`, if the rest has an entry's shape.
fn entry_at(text: &str, offset: usize) -> Option<Entry<'_>> {
    const LONGEST_ENTRY: usize = 200;
    let rest = &text[offset + ENTRY_OPENING.len()..];
    let line = rest[..rest.floor_char_boundary(LONGEST_ENTRY)]
        .lines()
        .next()?;
    let own = line.split(ENTRY_OPENING).next()?.trim_end();
    let (addresses, after) = own.split_once(']')?;
    let (first, last) = addresses.split_once("..")?;
    Some(Entry {
        first: first.trim().parse().ok()?,
        last: last.trim().parse().ok()?,
        contents: after.trim_start().strip_prefix('=')?.trim_start(),
        span: Span::new(offset, offset + ENTRY_OPENING.len() + own.len()),
    })
}

fn is_stack(entry: &Entry) -> bool {
    let first = entry.contents.split_whitespace().next();
    first.is_none_or(|word| word_named(word).is_some())
}

fn words_of(entry: &Entry) -> Result<Vec<Word>, Box<Diagnostic>> {
    let fail = |message: String| Box::new(Diagnostic::error(entry.span, message));
    let mut words = Vec::new();
    let mut length = 1;
    let operands = match entry.contents.strip_prefix(NO_INSTRUCTION) {
        Some(number) => number,
        None => {
            let mnemonic = entry.contents.split_whitespace().next().unwrap_or_default();
            let mut all = Opcode::ALL.iter();
            let Some(&opcode) = all.find(|known| known.mnemonic().eq_ignore_ascii_case(mnemonic))
            else {
                let shown = mnemonic.to_ascii_uppercase();
                return Err(fail(format!("there is no instruction `{shown}`")));
            };
            words.push(opcode as Word);
            length = opcode.length();
            &entry.contents[mnemonic.len()..]
        }
    };
    for operand in operands.split_whitespace() {
        let Some(word) = word_named(operand) else {
            return Err(fail(format!(
                "`{operand}` is no number from -32768 to 32767"
            )));
        };
        words.push(word);
    }
    if words.len() != length {
        return Err(fail(format!(
            "this has {} words, and should have {length}",
            words.len()
        )));
    }
    if entry.last.checked_sub(entry.first) != Some(length - 1) {
        return Err(fail(format!(
            "these addresses are not those of {length} words"
        )));
    }
    Ok(words)
}

fn word_named(text: &str) -> Option<Word> {
    if is_undefined(text) {
        return Some(UNDEFINED);
    }
    text.parse().ok()
}

/// Where `word` stands before "execution", with any kind of blank between them.
fn find_banner(text: &str, word: &str) -> Option<usize> {
    for (offset, _) in text.match_indices("execution") {
        if let Some(before) = text[..offset].trim_end().strip_suffix(word) {
            return Some(before.len());
        }
    }
    None
}

fn find_start(text: &str) -> Option<Start> {
    let offset = find_banner(text, "start")?;
    let line = text[offset..].lines().next()?;
    let value_of = |name: &str| {
        let (_, after_name) = line.split_once(name)?;
        let value = after_name.trim_start().strip_prefix('=')?.trim_start();
        let digits = value.split(|next: char| !next.is_ascii_digit()).next()?;
        digits.parse().ok()
    };
    Some(Start {
        pc: value_of("pc")?,
        bottom: value_of("msp")?,
        last_address: value_of("mlp")?,
        span: Span::new(offset, offset + line.len()),
    })
}
