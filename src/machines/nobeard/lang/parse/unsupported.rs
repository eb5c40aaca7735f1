//! Errors for what other languages have, and this one lacks.

use crate::source::{Diagnostic, Token};

/// The error for a word that would start a loop or a function.
pub fn missing_feature(token: Token) -> Option<Diagnostic> {
    let word = token.text;
    let (feature, hint) = match word {
        "while" | "for" | "repeat" => ("loops", "a loop needs assembly, and its `jmp`"),
        "function" => ("functions", "the machine has no call instruction"),
        _ => return None,
    };
    let message = format!("`{word}` is not supported: the NoBeard language has no {feature}");
    Some(Diagnostic::error(token.span, message).hint(hint))
}
