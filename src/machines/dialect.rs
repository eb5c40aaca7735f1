//! A language, with the machine that it is for.

use super::MODELS;
use crate::machine::{Built, Language, Model, Program};
use crate::source::{Lexer, Report, Token, TokenKind};
use std::fmt;

#[derive(Clone, Copy)]
pub struct Dialect {
    pub model: &'static Model,
    pub language: &'static Language,
}

impl Dialect {
    /// Every language of every machine.
    pub fn all() -> Vec<Self> {
        let mut all = Vec::new();
        for &model in MODELS {
            for language in model.languages {
                all.push(Self { model, language });
            }
        }
        all
    }

    pub fn with_extension(extension: &str) -> Option<Self> {
        let mut all = Self::all().into_iter();
        all.find(|dialect| dialect.language.extension == extension)
    }

    /// What a stored file calls it: its extension, with its machine's id if it is not the first
    /// that has that extension.
    #[cfg(feature = "app")]
    pub fn id(self) -> String {
        let extension = self.language.extension;
        match Self::with_extension(extension) {
            Some(first) if first.language.name == self.language.name => extension.to_owned(),
            _ => format!("{}.{extension}", self.model.id),
        }
    }

    #[cfg(feature = "app")]
    pub fn with_id(id: &str) -> Option<Self> {
        Self::all().into_iter().find(|dialect| dialect.id() == id)
    }

    /// The first operator in `text` that this language has and `other` lacks.
    pub fn first_extra(self, other: Self, text: &str) -> Option<Token<'_>> {
        let known_to_other = other.language.syntax.punctuation;
        let mut tokens = Lexer::new(self.language.syntax, text);
        tokens.find(|token| {
            token.kind == TokenKind::Punctuation && !known_to_other.contains(&token.text)
        })
    }

    /// Builds `text`, which is in the file `name`. Gives `None` exactly when it reports an error.
    pub fn build(self, name: &str, text: &str, report: &mut Report) -> Option<Program> {
        let Built { image, mut debug } = (self.language.build)(text, report)?;
        // The file is the source if there is one, and otherwise the assembly.
        if let Some(listing) = debug.source.as_mut().or(debug.assembly.as_mut()) {
            listing.name = name.to_owned();
        }
        Some(Program {
            model: self.model.variant_for(text),
            name: name.to_owned(),
            image,
            debug,
        })
    }
}

impl fmt::Debug for Dialect {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "{} on {}", self.language.name, self.model.name)
    }
}
