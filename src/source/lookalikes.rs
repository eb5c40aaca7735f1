//! Characters that slides and word processors put in place of the plain ones.

use super::{Diagnostic, Span};

/// East Asian keyboards type a wide form of each of `PRINTABLE_ASCII`. These have the same order.
const FIRST_FULL_WIDTH: char = '\u{FF01}';
const LAST_FULL_WIDTH: char = '\u{FF5E}';
const PRINTABLE_ASCII: &str = concat!(
    r##"!"#$%&'()*+,-./0123456789:;<=>?@"##,
    r"ABCDEFGHIJKLMNOPQRSTUVWXYZ[\]^_`",
    "abcdefghijklmnopqrstuvwxyz{|}~",
);

pub struct Lookalike {
    /// Such as "an en dash".
    pub name: &'static str,
    /// What to type instead. It is empty for an invisible character, which only has to go.
    pub plain: &'static str,
}

pub fn lookalike(character: char) -> Option<Lookalike> {
    let (name, plain) = match character {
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
        FIRST_FULL_WIDTH..=LAST_FULL_WIDTH => {
            let index = character as usize - FIRST_FULL_WIDTH as usize;
            ("a full-width character", &PRINTABLE_ASCII[index..=index])
        }
        _ => return None,
    };
    Some(Lookalike { name, plain })
}

/// Whether it stands in for a plain quotation mark, single or double.
pub fn is_lookalike_quote(character: char) -> bool {
    lookalike(character).is_some_and(|found| matches!(found.plain, "\"" | "'"))
}

/// The error for a character that starts no token.
pub fn stray_character(character: char, span: Span) -> Diagnostic {
    let code = format!("U+{:04X}", u32::from(character));
    if let Some(Lookalike { name, plain }) = lookalike(character) {
        if plain.is_empty() {
            return Diagnostic::error(span, format!("here is {name} ({code})")).hint("delete it");
        }
        let message = format!("`{character}` is {name} ({code})");
        let hint = format!("type a plain `{plain}`; text pasted from slides often has these");
        return Diagnostic::error(span, message).hint(hint);
    }
    if character.is_ascii_graphic() {
        return Diagnostic::error(span, format!("`{character}` has no meaning here"));
    }
    if character.is_alphabetic() {
        let message = format!("`{character}` ({code}) cannot be in a name");
        let hint = "names use the letters A to Z, digits and `_`";
        return Diagnostic::error(span, message).hint(hint);
    }
    let escaped = character.escape_debug();
    Diagnostic::error(span, format!("`{escaped}` ({code}) has no meaning here"))
}
