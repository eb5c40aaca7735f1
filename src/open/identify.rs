//! Tells what a file is: by its magic number, else by its extension, else by its content.

use super::remark::Remark;
use crate::files::{LARGEST_FILE, extension_of};
use crate::machine::{
    Address, BinaryFormat, Flow, FormatError, Image, Labels, Model, Space, WordClass, discover,
};
use crate::machines::{Dialect, MODELS};
use crate::source::{Decoded, Lexer, LineIndex, NotText, Report, TokenKind, decode};
use std::cmp::Reverse;
use std::path::Path;

/// Extensions that many machines use.
const VAGUE_EXTENSIONS: [&str; 4] = ["", "asm", "s", "txt"];
/// This many tokens are enough to tell a language by.
const SAMPLED_TOKENS: usize = 20_000;
const HOW_TO_TELL: &str =
    "if it is a program, give it its usual extension, or name its machine with --machine";

pub enum Contents {
    /// `labels` are those that the file itself has.
    Binary {
        model: &'static Model,
        image: Image,
        labels: Labels,
    },
    Text {
        dialect: Dialect,
        decoded: Decoded,
    },
}

/// What is wrong with a file, without naming it.
#[derive(Debug, thiserror::Error)]
pub enum IdentifyError {
    #[error("it is larger than the limit of {} MB", LARGEST_FILE >> 20)]
    TooLarge,
    #[error("the file is empty")]
    Empty,
    #[error("it is a {found} file, not one for {chosen}")]
    OtherMachine {
        found: &'static str,
        chosen: &'static str,
    },
    #[error("{0}")]
    Refused(&'static str),
    #[error(transparent)]
    BadBinary(#[from] FormatError),
    /// Its extension is a language's.
    #[error(transparent)]
    NotText(NotText),
    #[error("{0}; {HOW_TO_TELL}")]
    UnknownBinary(NotText),
    #[error("its text is in none of the languages that Cyclescope reads; {HOW_TO_TELL}")]
    UnknownLanguage,
}

/// `chosen` is the machine that the user named, if any.
pub fn identify(
    path: &Path,
    bytes: &[u8],
    chosen: Option<&'static Model>,
) -> Result<Contents, IdentifyError> {
    if bytes.len() as u64 > LARGEST_FILE {
        return Err(IdentifyError::TooLarge);
    }
    if let Some(binary) = by_magic_number(bytes, chosen)? {
        return Ok(binary);
    }
    let extension = extension_of(path);
    if let Some(binary) = by_binary_extension(&extension, bytes, chosen)? {
        return Ok(binary);
    }
    refuse_by_extension(&extension)?;
    let mut namesakes = Dialect::all();
    namesakes.retain(|dialect| {
        dialect.language.extension == extension && is_allowed(dialect.model, chosen)
    });
    let named = namesakes.first().copied();
    let decoded = match decode(bytes) {
        Ok(decoded) => decoded,
        Err(cause) if named.is_some() => return Err(IdentifyError::NotText(cause)),
        Err(cause) => {
            let guessed = guess_binary(bytes, chosen)?;
            return guessed.ok_or(IdentifyError::UnknownBinary(cause));
        }
    };
    let is_vague = VAGUE_EXTENSIONS.contains(&extension.as_str());
    let dialect = match named {
        Some(first) if !is_vague => {
            let mut later = namesakes.into_iter().skip(1);
            let needed = later.find(|other| other.first_extra(first, &decoded.text).is_some());
            needed.unwrap_or(first)
        }
        _ => by_text(&decoded.text, named, chosen)?,
    };
    Ok(Contents::Text { dialect, decoded })
}

/// `None` if `dialect` is the usual one for its extension.
pub fn why_not_the_usual(dialect: Dialect, text: &str) -> Option<Remark> {
    let usual = Dialect::with_extension(dialect.language.extension)?;
    if usual.model.id == dialect.model.id {
        return None;
    }
    let operator = dialect.first_extra(usual, text)?;
    Some(Remark::OtherMachine {
        operator: operator.describe(),
        line: LineIndex::new(text).line_of(operator.span.start),
        language: dialect.language.name,
        machine: dialect.model.name,
    })
}

fn is_allowed(model: &Model, chosen: Option<&Model>) -> bool {
    chosen.is_none_or(|chosen| chosen.id == model.id)
}

fn read_binary(
    model: &'static Model,
    format: &BinaryFormat,
    bytes: &[u8],
) -> Result<Contents, FormatError> {
    // Each machine names its reader in the `FORMAT` of its `format.rs`.
    let image = (format.read)(bytes)?;
    let labels = (format.labels)(bytes, &image);
    Ok(Contents::Binary {
        model,
        image,
        labels,
    })
}

/// `None` if the file starts with no magic number that is known.
fn by_magic_number(
    bytes: &[u8],
    chosen: Option<&Model>,
) -> Result<Option<Contents>, IdentifyError> {
    for &model in MODELS {
        let Some(format) = &model.binary else {
            continue;
        };
        if !format.magic.is_some_and(|magic| bytes.starts_with(magic)) {
            continue;
        }
        // Reading comes first, since it may find that the file is not this machine's either.
        let binary = read_binary(model, format, bytes)?;
        if let Some(chosen) = chosen
            && chosen.id != model.id
        {
            return Err(IdentifyError::OtherMachine {
                found: model.name,
                chosen: chosen.name,
            });
        }
        return Ok(Some(binary));
    }
    Ok(None)
}

/// `None` if the extension is that of no binary format.
fn by_binary_extension(
    extension: &str,
    bytes: &[u8],
    chosen: Option<&Model>,
) -> Result<Option<Contents>, IdentifyError> {
    for &model in MODELS {
        if let Some(format) = &model.binary
            && format.extensions.contains(&extension)
            && is_allowed(model, chosen)
        {
            if bytes.is_empty() {
                return Err(IdentifyError::Empty);
            }
            return Ok(Some(read_binary(model, format, bytes)?));
        }
    }
    Ok(None)
}

fn refuse_by_extension(extension: &str) -> Result<(), IdentifyError> {
    for model in MODELS {
        for refused in model.other_files.refused {
            if refused.extension == extension {
                return Err(IdentifyError::Refused(refused.explanation));
            }
        }
    }
    Ok(())
}

/// The language of a text whose extension does not settle it. `named` is what that suggests.
fn by_text(
    text: &str,
    named: Option<Dialect>,
    chosen: Option<&'static Model>,
) -> Result<Dialect, IdentifyError> {
    for &model in MODELS {
        if is_allowed(model, chosen) && (model.other_files.recognises)(text) {
            let language = &model.languages[0];
            return Ok(Dialect { model, language });
        }
    }
    let candidates = likeliest_first(text, named, chosen);
    for (rank, candidate) in candidates.iter().enumerate() {
        let Some(built) = (candidate.dialect.language.build)(text, &mut Report::default()) else {
            continue;
        };
        // Mere data builds in several assemblies, which is no reason to pass over the likeliest.
        let has_code = built
            .debug
            .assembly
            .is_some_and(|code| !code.ranges().is_empty());
        if has_code || rank == 0 {
            return Ok(candidate.dialect);
        }
    }
    // It builds in none, and the errors of the likeliest will make the most sense.
    if let Some(likeliest) = candidates.first() {
        return Ok(likeliest.dialect);
    }
    if let Some(model) = chosen {
        let language = &model.languages[0];
        return Ok(Dialect { model, language });
    }
    if text.trim().is_empty() {
        return Err(IdentifyError::Empty);
    }
    Err(IdentifyError::UnknownLanguage)
}

/// A language that a text may be in.
struct Candidate {
    dialect: Dialect,
    likeness: i64,
    /// Whether the extension suggests it, which settles a tie.
    is_named: bool,
}

fn likeliest_first(text: &str, named: Option<Dialect>, chosen: Option<&Model>) -> Vec<Candidate> {
    let mut candidates = Vec::new();
    for dialect in Dialect::all() {
        if !is_allowed(dialect.model, chosen) {
            continue;
        }
        let likeness = likeness(text, dialect);
        let is_named = named.is_some_and(|named| named.language.name == dialect.language.name);
        if likeness > 0 || is_named {
            candidates.push(Candidate {
                dialect,
                likeness,
                is_named,
            });
        }
    }
    candidates.sort_by_key(|candidate| Reverse((candidate.likeness, candidate.is_named)));
    // `addi t0, t0, 5000` in a `.s` file is a mistake in RISC-V, although LION would take it.
    if let Some(first) = candidates.first()
        && first.is_named
    {
        let tied = first.likeness;
        candidates.retain(|candidate| candidate.is_named || candidate.likeness < tied);
    }
    candidates
}

/// How much of `text` reads as this language. Its own words and comments speak for it, and what it
/// cannot make a token of speaks against it.
fn likeness(text: &str, dialect: Dialect) -> i64 {
    let language = dialect.language;
    let mut score = 0;
    for token in Lexer::new(language.syntax, text).take(SAMPLED_TOKENS) {
        score += match token.kind {
            TokenKind::Word => match (language.classify)(token.text) {
                WordClass::Name | WordClass::Label => 0,
                _ => 2,
            },
            TokenKind::Comment => 1,
            TokenKind::Stray | TokenKind::UnclosedQuote | TokenKind::UnclosedComment => -1,
            _ => 0,
        };
    }
    score
}

/// Reads bytes that have no magic number as the chosen machine's, or else as those of the machine
/// on which they make the most sense.
fn guess_binary(
    bytes: &[u8],
    chosen: Option<&'static Model>,
) -> Result<Option<Contents>, FormatError> {
    if let Some(model) = chosen {
        return match &model.binary {
            Some(format) => Ok(Some(read_binary(model, format, bytes)?)),
            None => Ok(None),
        };
    }
    let mut best = None;
    let mut most_instructions = 0;
    for &model in MODELS {
        if let Some(format) = &model.binary
            && let Ok(image) = (format.read)(bytes)
            && let Some(count) = sound_instructions(model, &image)
            && count >= most_instructions
        {
            most_instructions = count;
            let labels = Labels::default();
            best = Some(Contents::Binary {
                model,
                image,
                labels,
            });
        }
    }
    Ok(best)
}

/// How many instructions can be reached. `None` if that is too few to tell by, or if one of them
/// runs on into something that is no instruction.
fn sound_instructions(model: &Model, image: &Image) -> Option<usize> {
    let found = discover(model.decode, image).instructions;
    if found.len() < 2 {
        return None;
    }
    for (&address, &length) in &found {
        let cells = image.cells_from(Space::Code, address);
        let instruction = (model.decode)(cells, address, &Labels::default())?;
        let next = address + Address::from(length);
        if instruction.flow == Flow::Next && !found.contains_key(&next) {
            return None;
        }
    }
    Some(found.len())
}
