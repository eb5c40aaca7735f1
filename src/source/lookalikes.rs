//! Characters that slides and word processors put in place of the plain ones.

use super::{Diagnostic, Span};

/// The error for a character that starts no token.
pub fn stray_character(character: char, span: Span) -> Diagnostic {
    let code = format!("U+{:04X}", u32::from(character));
    match lookalike(character) {
        Some((name, "")) => {
            Diagnostic::error(span, format!("here is {name} ({code})")).hint("delete it")
        }
        Some((name, plain)) => Diagnostic::error(span, format!("`{character}` is {name} ({code})"))
            .hint(format!(
                "type a plain `{plain}`; text pasted from slides often has these"
            )),
        None if character.is_ascii_graphic() => {
            Diagnostic::error(span, format!("`{character}` has no meaning here"))
        }
        None if character.is_alphabetic() => {
            Diagnostic::error(span, format!("`{character}` ({code}) cannot be in a name"))
                .hint("names use the letters A to Z, digits and `_`")
        }
        None => Diagnostic::error(
            span,
            format!(
                "`{}` ({code}) has no meaning here",
                character.escape_debug()
            ),
        ),
    }
}

/// Its name, and what to type instead.
pub fn lookalike(character: char) -> Option<(&'static str, &'static str)> {
    const PRINTABLE: &str = r##"!"#$%&'()*+,-./0123456789:;<=>?@ABCDEFGHIJKLMNOPQRSTUVWXYZ[\]^_`abcdefghijklmnopqrstuvwxyz{|}~"##;
    Some(match character {
        '“' | '”' | '„' | '‟' => ("a curly quotation mark", "\""),
        '«' | '»' | '″' => ("a typographic quotation mark", "\""),
        '‘' | '’' | '‚' | '‛' => ("a curly single quotation mark", "'"),
        '´' | '′' => ("an accent, not a quotation mark", "'"),
        '–' => ("an en dash", "-"),
        '—' => ("an em dash", "-"),
        '−' => ("a typographic minus sign", "-"),
        '‐' | '‑' | '‒' => ("a typographic hyphen", "-"),
        '×' | '∗' | '·' => ("a multiplication sign", "*"),
        '÷' | '∕' | '⁄' => ("a division sign", "/"),
        '≤' => ("a less-or-equal sign", "<="),
        '≥' => ("a greater-or-equal sign", ">="),
        '≠' => ("a not-equal sign", "!="),
        '→' => ("an arrow", "->"),
        '…' => ("an ellipsis", "..."),
        'ﬁ' => ("a ligature", "fi"),
        'ﬂ' => ("a ligature", "fl"),
        '\u{37E}' => ("a Greek question mark", ";"),
        '\u{AD}' => ("an invisible soft hyphen", ""),
        '\u{200B}'..='\u{200F}' | '\u{2060}' => ("an invisible zero-width character", ""),
        '\u{FF01}'..='\u{FF5E}' => {
            let index = character as usize - 0xFF01;
            ("a full-width character", &PRINTABLE[index..=index])
        }
        _ => return None,
    })
}
