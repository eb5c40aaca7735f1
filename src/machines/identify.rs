//! Tells what a file is: by its magic number, else by its extension, else by its content.

use super::MODELS;
use crate::files::{LARGEST_FILE, extension_of};
use crate::machine::{Flow, Image, Labels, Language, Model, Program, WordClass, discover};
use crate::source::{Lexer, Report, TextFormat, TokenKind, decode};
use std::cmp::Reverse;
use std::path::Path;

/// Extensions that many machines use.
const VAGUE_EXTENSIONS: [&str; 4] = ["", "asm", "s", "txt"];

/// A language, with the machine that it is for.
#[derive(Clone, Copy)]
pub struct Dialect {
    pub model: &'static Model,
    pub language: &'static Language,
}

impl Dialect {
    pub fn all() -> impl Iterator<Item = Self> {
        MODELS.iter().flat_map(|&model| {
            model
                .languages
                .iter()
                .map(move |language| Self { model, language })
        })
    }

    pub fn with_extension(extension: &str) -> Option<Self> {
        Self::all().find(|dialect| dialect.language.extension == extension)
    }

    /// Builds `text`, which is in the file `name`.
    pub fn build(self, name: &str, text: &str, report: &mut Report) -> Option<Program> {
        let mut built = (self.language.build)(text, report)?;
        match (&mut built.debug.source, &mut built.debug.assembly) {
            (Some(listing), _) | (None, Some(listing)) => name.clone_into(&mut listing.name),
            (None, None) => {}
        }
        Some(Program {
            model: self.model,
            name: name.to_owned(),
            image: built.image,
            debug: built.debug,
        })
    }

    /// How much of `text` reads as this language.
    fn likeness(self, text: &str) -> i64 {
        let tokens = Lexer::new(self.language.syntax, text).take(20_000);
        let weights = tokens.map(|token| match token.kind {
            TokenKind::Word
                if !matches!(
                    (self.language.classify)(token.text),
                    WordClass::Name | WordClass::Label
                ) =>
            {
                2
            }
            TokenKind::Comment => 1,
            TokenKind::Stray | TokenKind::UnclosedQuote | TokenKind::UnclosedComment => -1,
            _ => 0,
        });
        weights.sum()
    }
}

pub enum Contents {
    Binary {
        model: &'static Model,
        image: Image,
    },
    Text {
        dialect: Dialect,
        text: String,
        format: TextFormat,
    },
}

/// `machine` narrows the choice to one model. The error says what is wrong, without naming the file.
pub fn identify(
    path: &Path,
    bytes: &[u8],
    machine: Option<&'static Model>,
) -> Result<Contents, String> {
    if bytes.len() as u64 > LARGEST_FILE {
        return Err(format!(
            "it is larger than the limit of {} MB",
            LARGEST_FILE >> 20
        ));
    }
    let allowed = |model: &Model| machine.is_none_or(|chosen| chosen.id == model.id);
    let formats = || {
        MODELS
            .iter()
            .filter_map(|&model| Some((model, model.binary.as_ref()?)))
    };
    if let Some((model, format)) =
        formats().find(|(_, it)| it.magic.is_some_and(|magic| bytes.starts_with(magic)))
    {
        return match machine {
            Some(chosen) if !allowed(model) => Err(format!(
                "it is a {} file, not one for {}",
                model.name, chosen.name
            )),
            _ => (format.read)(bytes)
                .map_err(|e| e.to_string())
                .map(|image| Contents::Binary { model, image }),
        };
    }
    if bytes.starts_with(b"\x7FELF") {
        return Err("it is an ELF file, such as ACSE 2 writes for RISC-V; MACE object files come from ACSE 1".into());
    }

    let extension = extension_of(path);
    if let Some((model, format)) =
        formats().find(|(model, it)| allowed(model) && it.extensions.contains(&&*extension))
    {
        let image = if bytes.is_empty() {
            Err("the file is empty".to_owned())
        } else {
            (format.read)(bytes).map_err(|e| e.to_string())
        };
        return image.map(|image| Contents::Binary { model, image });
    }
    let named = Dialect::with_extension(&extension).filter(|dialect| allowed(dialect.model));
    let (text, format) = match decode(bytes) {
        Ok(decoded) => decoded,
        Err(not_text) if named.is_some() => return Err(not_text.to_string()),
        Err(not_text) => {
            return guess_binary(bytes, machine)
                .unwrap_or_else(|| Err(unknown(&not_text.to_string())));
        }
    };
    let dialect = match named {
        Some(dialect) if !VAGUE_EXTENSIONS.contains(&&*extension) => Some(dialect),
        _ => guess_dialect(
            &text,
            Dialect::all().filter(|dialect| allowed(dialect.model)),
            named,
        ),
    };
    let fallback = machine.map(|model| Dialect {
        model,
        language: &model.languages[0],
    });
    match dialect.or(fallback) {
        Some(dialect) => Ok(Contents::Text {
            dialect,
            text,
            format,
        }),
        None if text.trim().is_empty() => Err("the file is empty".to_owned()),
        None => Err(unknown(
            "its text is in none of the languages that Cyclescope reads",
        )),
    }
}

fn unknown(cause: &str) -> String {
    format!(
        "{cause}; if it is a program, give it its usual extension, or name its machine with --machine"
    )
}

/// The likeliest language in which `text` builds, or else the likeliest: its errors will make the most sense.
fn guess_dialect(
    text: &str,
    dialects: impl Iterator<Item = Dialect>,
    named: Option<Dialect>,
) -> Option<Dialect> {
    let is_named =
        |dialect: Dialect| named.is_some_and(|named| named.language.name == dialect.language.name);
    let mut likely: Vec<_> = dialects
        .map(|dialect| (dialect.likeness(text), dialect))
        .collect();
    likely.retain(|&(likeness, dialect)| likeness > 0 || is_named(dialect));
    likely.sort_by_key(|&(likeness, dialect)| Reverse((likeness, is_named(dialect))));
    let builds =
        |dialect: &Dialect| (dialect.language.build)(text, &mut Report::default()).is_some();
    let mut likely = likely.into_iter().map(|(_, dialect)| dialect);
    likely.clone().find(builds).or_else(|| likely.next())
}

/// Reads bytes that have no magic number as the chosen machine's, or as those of the one they make sense on.
fn guess_binary(bytes: &[u8], machine: Option<&'static Model>) -> Option<Result<Contents, String>> {
    let read = |model: &'static Model| {
        Some((model.binary.as_ref()?.read)(bytes).map_err(|e| e.to_string()))
    };
    if let Some(model) = machine {
        return Some(read(model)?.map(|image| Contents::Binary { model, image }));
    }
    let images = MODELS
        .iter()
        .filter_map(|&model| Some((model, read(model)?.ok()?)));
    let sensible = images
        .filter_map(|(model, image)| Some((sound_instructions(model, &image)?, model, image)));
    sensible
        .max_by_key(|&(count, ..)| count)
        .map(|(_, model, image)| Ok(Contents::Binary { model, image }))
}

/// How many instructions can be reached, unless one of them runs on into something that is none.
fn sound_instructions(model: &Model, image: &Image) -> Option<usize> {
    let found = discover(model.decode, image).instructions;
    let is_sound = |(&address, &length): (&u32, &u8)| {
        let instruction = (model.decode)(
            &image.code()[address as usize..],
            address,
            &Labels::default(),
        );
        instruction.is_some_and(|it| {
            it.flow != Flow::Next || found.contains_key(&(address + u32::from(length)))
        })
    };
    (found.len() > 1 && found.iter().all(is_sound)).then_some(found.len())
}
